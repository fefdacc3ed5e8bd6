#include "opt/schedule/wins.h"

#include <assert.h>
#include <math.h>

// Of the leader's weight, for a seat that never wins.
#define CHALLENGING 0.03
// With each question, so that a slow start is forgotten after some tens of them.
#define FADING 0.9

static double rate_of(const Record *record) { return record->wins / (record->ticks + 1); }

static void compute_shares(Wins *wins, const Entrant *entrants) {
  double best = 0, sum = 0;
  for (size_t seat = 0; seat < wins->seats; seat++)
    if (entrants[seat].suitability > 0)
      best = fmax(best, rate_of(&wins->records[seat]));
  for (size_t seat = 0; seat < wins->seats; seat++) {
    Record *record = &wins->records[seat];
    const double merit = best > 0 ? rate_of(record) / best : 0;
    const bool takes_part = entrants[seat].suitability > 0 && entrants[seat].price != UINT64_MAX;
    record->share = takes_part ? CHALLENGING * entrants[seat].suitability + merit * merit : 0;
    sum += record->share;
  }
  assert(sum > 0);
  for (size_t seat = 0; seat < wins->seats; seat++)
    wins->records[seat].share /= sum;
}

// The turn goes to the seat that would have earned it soonest.
Grant wins_grant(Wins *wins, const Entrant *entrants, uint64_t turn_ticks) {
  compute_shares(wins, entrants);
  Grant grant = {wins->seats, turn_ticks};
  double soonest = INFINITY;
  for (size_t seat = 0; seat < wins->seats; seat++) {
    const Record *record = &wins->records[seat];
    const double price = (double)entrants[seat].price;
    if (record->share == 0 || (price > 0 && record->credit < price))
      continue;
    const double wait = ((double)turn_ticks - record->credit) / record->share;
    if (wait < soonest) {
      soonest = wait;
      grant.seat = seat;
    }
  }
  assert(grant.seat < wins->seats);
  if (grant.ticks < entrants[grant.seat].price)
    grant.ticks = entrants[grant.seat].price;
  return grant;
}

void wins_charge(Wins *wins, size_t seat, uint64_t ticks, uint64_t forfeited) {
  for (Record *record = wins->records; record != wins->records + wins->seats; record++)
    record->credit += record->share * (double)(ticks + forfeited);
  wins->records[seat].credit -= (double)(ticks + forfeited);
  wins->records[seat].ticks += (double)ticks;
}

void wins_award(Wins *wins, size_t seat, uint64_t ticks) {
  for (Record *record = wins->records; record != wins->records + wins->seats; record++) {
    record->wins *= FADING;
    record->ticks *= FADING;
  }
  wins->records[seat].wins++;
  wins->usual_ticks = FADING * wins->usual_ticks + (1 - FADING) * (double)ticks;
}

void wins_seed(Wins *wins, size_t seat, uint64_t ticks) {
  Record *record = &wins->records[seat];
  record->wins++;
  record->ticks += (double)ticks;
  record->credit = fmax(record->credit, (double)ticks);
}
