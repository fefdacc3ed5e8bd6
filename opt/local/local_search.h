// Weighted local search as an engine: its tactics, its restarts, and its trade with the others.
#ifndef PBOPT_OPT_LOCAL_LOCAL_SEARCH_H
#define PBOPT_OPT_LOCAL_LOCAL_SEARCH_H

#include "opt/local/tactics.h"
#include "opt/optimizer.h"

typedef struct {
  bool started;
  Mover mover;
  size_t facts_seen;
  uint64_t solutions_seen;

  // The best assignment: the cheapest solution, or without one, that with the fewest violated rows.
  VECTOR(bool) best;
  size_t least_violated;
  uint64_t saved_at;  // in flips
  bool is_unreported; // the optimizer has not seen it

  // An episode keeps one tactic, for as long as that makes progress. All in the walk's ticks.
  Tactics tactics;
  uint64_t began_at, patience;
  uint64_t deadline; // 0 when the aim has changed, and the tactics must start over
  double gained;     // in cost, or without a solution in violated rows
} LocalSearch;

void local_search_release(LocalSearch *search);
// Runs until that tick.
void local_search_run(Optimizer *optimizer, uint64_t turn_end);

#endif
