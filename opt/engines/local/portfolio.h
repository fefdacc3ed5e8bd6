// The walkers, and how they share the ticks of local search.
#ifndef PBOPT_OPT_ENGINES_LOCAL_PORTFOLIO_H
#define PBOPT_OPT_ENGINES_LOCAL_PORTFOLIO_H

#include "opt/engines/local/walker.h"

enum { WALKERS = 14 };

typedef struct {
  Walker walkers[WALKERS];
  uint64_t ticks;
} Portfolio;

void portfolio_begin(Portfolio *portfolio, Random *random);
// Whether a walker has had no turn yet, or the best from a fresh start still improves or is a
// specialist.
bool portfolio_is_unsettled(const Portfolio *portfolio);
// The suited walker that is furthest behind its share, or NULL.
Walker *portfolio_choose(Portfolio *portfolio, bool may_begin);
// `gain` is what it took off the incumbent, in typical costs, or off the nearest miss, in rows.
void portfolio_record(Portfolio *portfolio, Walker *walker, uint64_t ticks, double gain);
// The best that a suited walker has reached from a fresh start.
Quality portfolio_fresh_record(const Portfolio *portfolio);

#endif
