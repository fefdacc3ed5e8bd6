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
// Whether a walker has had no turn yet, or the best from a fresh start still improves.
bool portfolio_is_unsettled(const Portfolio *portfolio);
// The suited walker that is furthest behind its share, or NULL.
Walker *portfolio_choose(Portfolio *portfolio, bool may_begin);
// `gain` is what it took off the incumbent, in typical costs, or off the nearest miss, in rows.
void portfolio_record(Portfolio *portfolio, Walker *walker, uint64_t ticks, double gain);
// The walker with the best record from a fresh start, and of equals the faster; or NULL.
const Walker *portfolio_leader(const Portfolio *portfolio);

#endif
