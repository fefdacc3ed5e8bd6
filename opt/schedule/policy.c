#include "opt/schedule/policy.h"

#include <assert.h>
#include <math.h>

// A pace at the floor earns half of the merit. Any improvement of the cost counts at a timeout, but
// a bound is only of use if it is on course to close the gap.
#define PRIMAL_FLOOR 0.003
#define DUAL_FLOOR 0.3

// A bound that is on course ends the search, which no solution does alone.
#define DUAL_WEIGHT 2
// Else those that gain early would keep an engine from ever showing what it can do.
#define UNTRIED_MERIT 0.3

// A gain fades with this power of its time over the present. Solutions come in streaks, while the
// last cores and nodes take many turns each. No length of time enters, so an hour is like a second.
enum { PRIMAL_FADING = 6, DUAL_FADING = 2 };
enum {
  // Each turn costs the trail, so the rounds grow by this part. Then a run has some twenty of them
  // for each tenfold of its length, to see who gains.
  GROWTH = 8,
  // A turn shorter than this part of the round would go on starting.
  SHORTEST_TURN = 32,
  // A debt is forgiven beyond this many of the longest rounds, so that no overrun keeps a seat out.
  DEBT_ROUNDS = 4,
  // After this many longest rounds a seat is overdue. That is well within a minute, and what it
  // is granted for it is a tenth of the time at most.
  OVERDUE_ROUNDS = 10
};

void policy_begin(Policy *policy, size_t seats, const uint64_t *advances, uint64_t first_round) {
  assert(seats <= MOST_SEATS && first_round);
  *policy = (Policy){.seats = seats, .round = first_round, .clock = (double)first_round};
  for (size_t seat = 0; seat < seats; seat++)
    policy->accounts[seat].credit = policy->accounts[seat].advance = (double)advances[seat];
}

// Fills in each seat's share, and returns their sum.
static double compute_shares(const Policy *policy, const Bid *bids, double *shares) {
  double primal_ticks = 0, dual_ticks = 0;
  for (size_t seat = 0; seat < policy->seats; seat++) {
    primal_ticks += policy->accounts[seat].primal_ticks;
    dual_ticks += policy->accounts[seat].dual_ticks;
  }
  Gain paces[MOST_SEATS] = {0};
  Gain sum = {PRIMAL_FLOOR, DUAL_FLOOR};
  for (size_t seat = 0; seat < policy->seats; seat++) {
    const Account *account = &policy->accounts[seat];
    if (bids[seat].effort == 0)
      continue;
    sum.primal += paces[seat].primal =
        account->gain.primal * primal_ticks / (account->primal_ticks + 1);
    sum.dual += paces[seat].dual = account->gain.dual * dual_ticks / (account->dual_ticks + 1);
  }
  double total = 0;
  for (size_t seat = 0; seat < policy->seats; seat++) {
    assert(bids[seat].effort >= 0 && bids[seat].bonus >= 0);
    const Account *account = &policy->accounts[seat];
    const bool saves_for_first_turn =
        !account->has_run && account->credit < (double)bids[seat].price;
    const double merit = saves_for_first_turn ? UNTRIED_MERIT
                                              : paces[seat].primal / sum.primal +
                                                    DUAL_WEIGHT * paces[seat].dual / sum.dual;
    total += shares[seat] =
        bids[seat].effort + bids[seat].bonus * merit + bids[seat].hope * DUAL_FLOOR / sum.dual;
  }
  return total;
}

// Returns whether it then takes a turn.
static bool visit(Policy *policy, size_t seat, Bid bid, double part, uint64_t longest_round) {
  Account *account = &policy->accounts[seat];
  account->credit += part * (double)policy->round;
  account->allowed_debt = DEBT_ROUNDS * part * (double)longest_round;
  if (bid.effort == 0)
    return false;
  const double needed = fmax((double)bid.price, fmax(1, (double)policy->round / SHORTEST_TURN));
  if (bid.price <= longest_round &&
      policy->clock - account->idle_since >= OVERDUE_ROUNDS * (double)longest_round)
    account->credit = fmax(account->credit, needed);
  return account->credit >= needed;
}

Grant policy_grant(Policy *policy, const Bid *bids, uint64_t longest_round) {
  double shares[MOST_SEATS] = {0};
  const double total = compute_shares(policy, bids, shares);
  assert(total > 0 && longest_round);
  for (;;) {
    if (policy->next == policy->seats) {
      policy->next = 0;
      policy->round += policy->round / GROWTH + 1;
    }
    if (policy->round > longest_round)
      policy->round = longest_round;
    const size_t seat = policy->next++;
    if (visit(policy, seat, bids[seat], shares[seat] / total, longest_round))
      return (Grant){seat, (uint64_t)fmin(policy->accounts[seat].credit, (double)longest_round)};
  }
}

// By multiplying, which rounds alike on every system.
static double power(double base, int exponent) {
  double result = 1;
  while (exponent--)
    result *= base;
  return result;
}

void policy_record(Policy *policy, size_t seat, uint64_t ticks, Gain gain) {
  assert(seat < policy->seats);
  assert(0 <= gain.primal && gain.primal <= 1 && 0 <= gain.dual && gain.dual <= 1);
  const double age = policy->clock / (policy->clock + (double)ticks);
  const double primal_fading = power(age, PRIMAL_FADING);
  const double dual_fading = power(age, DUAL_FADING);
  policy->clock += (double)ticks;
  for (Account *other = policy->accounts; other != policy->accounts + policy->seats; other++) {
    other->gain.primal *= primal_fading;
    other->primal_ticks *= primal_fading;
    other->gain.dual *= dual_fading;
    other->dual_ticks *= dual_fading;
  }
  Account *account = &policy->accounts[seat];
  account->has_run = true;
  account->idle_since = policy->clock;
  account->gain.primal += gain.primal;
  account->gain.dual += gain.dual;
  account->primal_ticks += (double)ticks;
  account->dual_ticks += (double)ticks;
  account->credit =
      fmin(fmax(account->credit - (double)ticks, -account->allowed_debt), account->advance);
}
