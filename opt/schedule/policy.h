// The one rule that turns what the engines gain into ticks.
//
// Time goes in rounds, which grow from a first length to a longest. In each, the seats are visited
// in order, and each ready one is credited with its part of the round. That part goes by its share:
//
//     share = effort + bonus * (primal merit + 2 * dual merit) + hope * (1 - all dual merits)
//
// A seat's pace on a side is the share of the gap that it would have closed lately with all the
// ticks, and its merit is its part of the sum of all paces and a floor. One that is saving for its
// first turn is taken to have some merit. A seat takes a turn once its credit pays its price. What
// it leaves unspent is lost, beyond its advance, and what it overruns it owes, up to a few rounds'
// worth. One that has waited for ten longest rounds takes a turn anyway, if its price fits in one.
#ifndef PBOPT_OPT_SCHEDULE_POLICY_H
#define PBOPT_OPT_SCHEDULE_POLICY_H

#include "opt/problem/bounds.h"

enum { MOST_SEATS = 32 };

// What a seat asks for at the moment.
typedef struct {
  double effort; // 0 if it is not ready
  double bonus;
  uint64_t price;
  double hope; // more effort, as far as no bound is on course
} Bid;

typedef struct {
  double credit;  // in ticks
  double advance; // what it starts with, and may keep unspent
  double allowed_debt;
  bool has_run;
  double idle_since; // by the clock
  // Fading sums.
  Gain gain;
  double primal_ticks, dual_ticks;
} Account;

typedef struct {
  Account accounts[MOST_SEATS];
  size_t seats, next;
  uint64_t round;
  double clock;
} Policy;

typedef struct {
  size_t seat;
  uint64_t ticks; // from 1 to the longest round
} Grant;

// The advances are by seat.
void policy_begin(Policy *policy, size_t seats, const uint64_t *advances, uint64_t first_round);
// The bids are by seat, and one that is ready must have no price.
Grant policy_grant(Policy *policy, const Bid *bids, uint64_t longest_round);
// After each turn.
void policy_record(Policy *policy, size_t seat, uint64_t ticks, Gain gain);

#endif
