#include "opt/engines/local/portfolio.h"

#include <math.h>

// In the order of their first turns.
static const WalkerKind kinds[WALKERS] = {{&weighting_method, TERRAIN_COSTLESS, START_BEST},
                                          {&meeting_method, TERRAIN_COSTLESS, START_CHEAP},
                                          {&focused_method, TERRAIN_COSTLESS, START_RANDOM},
                                          {&rising_method, TERRAIN_COSTLESS, START_CHEAP},
                                          {&annealing_method, TERRAIN_COSTLESS, START_CHEAP},
                                          {&meeting_method, TERRAIN_WHOLE, START_CHEAP},
                                          {&covering_method, TERRAIN_WHOLE, START_CHEAP},
                                          {&chains_method, TERRAIN_WHOLE, START_BEST},
                                          {&weighting_method, TERRAIN_WHOLE, START_BEST},
                                          {&rising_method, TERRAIN_WHOLE, START_CHEAP},
                                          {&annealing_method, TERRAIN_WHOLE, START_CHEAP},
                                          {&covering_method, TERRAIN_CHEAP, START_CHEAP},
                                          {&annealing_method, TERRAIN_CHEAP, START_CHEAP},
                                          {&weighting_method, TERRAIN_CHEAP, START_BEST}};

// A walker's weight is 1, and these more: for its part of the recent gains, for the best record
// from a fresh start, and for a record that it still improves. Gains are rare in the end, and then
// the record is what tells who is likely to make the next.
#define GAIN_WEIGHT 12
#define LEADING_WEIGHT 10
#define PROGRESS_WEIGHT 2
// And for a method that suits few problems, as on those it is nearly always the best.
#define SPECIALIST_WEIGHT 6
// A pace that would gain this much in all the ticks so far earns half of its weight.
#define FAINT_GAIN 0.3
// Of a first stint: how far apart the untried walkers line up behind it.
#define QUEUING_PART 0.25

void portfolio_begin(Portfolio *portfolio, Random *random) {
  for (size_t i = 0; i < WALKERS; i++) {
    portfolio->walkers[i].kind = kinds[i];
    portfolio->walkers[i].episode.random = (Random){random_next(random)};
  }
}

// One that joins late, or had to wait, is owed nothing.
Walker *portfolio_choose(Portfolio *portfolio, bool may_begin) {
  Walker *best = NULL;
  for (Walker *walker = portfolio->walkers; walker != portfolio->walkers + WALKERS; walker++)
    if (walker->is_suited && (may_begin || walker->state) && (!best || walker->clock < best->clock))
      best = walker;
  for (Walker *walker = portfolio->walkers; best && walker != portfolio->walkers + WALKERS;
       walker++)
    if (!walker->is_suited)
      walker->clock = best->clock;
  return best;
}

const Walker *portfolio_leader(const Portfolio *portfolio) {
  const Walker *leader = NULL;
  for (const Walker *walker = portfolio->walkers; walker != portfolio->walkers + WALKERS; walker++)
    if (walker->is_suited && is_fresh(walker) && walker->ticks &&
        (!leader || is_better(walker->record, leader->record) ||
         (!is_better(leader->record, walker->record) && walker->record_at < leader->record_at)))
      leader = walker;
  return leader;
}

static bool progresses(const Walker *walker) {
  return is_fresh(walker) && 2 * walker->record_at > walker->ticks;
}

bool portfolio_is_unsettled(const Portfolio *portfolio) {
  for (size_t i = 0; i < WALKERS; i++)
    if (portfolio->walkers[i].is_suited && !portfolio->walkers[i].ticks)
      return true;
  const Walker *leader = portfolio_leader(portfolio);
  return leader && progresses(leader);
}

static double pace_of(const Walker *walker) {
  return walker->is_suited ? walker->gain / (walker->duration + 1) : 0;
}

static double weight_of(const Portfolio *portfolio, const Walker *walker) {
  double paces = FAINT_GAIN / (double)portfolio->ticks;
  for (size_t i = 0; i < WALKERS; i++)
    paces += pace_of(&portfolio->walkers[i]);
  return 1 + GAIN_WEIGHT * pace_of(walker) / paces +
         LEADING_WEIGHT * (walker == portfolio_leader(portfolio)) +
         PROGRESS_WEIGHT * progresses(walker) +
         SPECIALIST_WEIGHT * walker->kind.method->is_specialist;
}

// On a large model a stint is long, and one that gains should not wait for all the others' first.
static void line_up_untried(Portfolio *portfolio, Walker *first, uint64_t ticks) {
  double place = first->clock;
  for (Walker *walker = first + 1; walker != portfolio->walkers + WALKERS; walker++)
    if (walker->is_suited && !walker->ticks)
      walker->clock = fmax(walker->clock, place += QUEUING_PART * (double)ticks);
}

// A gain fades with the sixth power of its time over the present, and its ticks only with the
// second, so that the great gains of the first descent are soon forgotten.
void portfolio_record(Portfolio *portfolio, Walker *walker, uint64_t ticks, double gain) {
  assert(ticks && gain >= 0);
  const double age = (double)portfolio->ticks / (double)(portfolio->ticks + ticks);
  const double square = age * age;
  portfolio->ticks += ticks;
  for (size_t i = 0; i < WALKERS; i++) {
    portfolio->walkers[i].gain *= square * square * square;
    portfolio->walkers[i].duration *= square;
  }
  if (walker->duration == 0)
    line_up_untried(portfolio, walker, ticks);
  walker->gain += gain;
  walker->duration += (double)ticks;
  walker->clock += (double)ticks / weight_of(portfolio, walker);
}
