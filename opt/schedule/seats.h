// The seats at which the engines take their turns, and what each bids. An engine has one for each
// style that it runs in.
#ifndef PBOPT_OPT_SCHEDULE_SEATS_H
#define PBOPT_OPT_SCHEDULE_SEATS_H

#include "opt/schedule/engines.h"
#include "opt/schedule/policy.h"

// What a worker concentrates on: factors on what the engines get from one that works alone. 0
// leaves them out.
typedef struct {
  double improving[STYLES], bounding[STYLES];
  double deciding[STYLES]; // in place of improving, without an objective
  double heuristic, branching, relaxing, dividing;
  bool splits_linear_search;
} WorkerProfile;

extern const WorkerProfile sole_profile;

typedef struct {
  size_t row;
  Style style;
  uint8_t focus_kind;
} Seat;

typedef struct {
  Seat all[MOST_SEATS];
  size_t count;
} Seats;

Seats seats_of_table(void);
bool is_complete_search(Seat seat);
bool seat_is_ready(const Engines *engines, Seat seat);
double seat_suitability(const Engines *engines, Seat seat);
uint64_t seat_price(const Engines *engines, Seat seat);
// Fills in one bid for each.
void seats_bid(const Seats *seats, const Engines *engines, const WorkerProfile *profile, Bid *bids);

#endif
