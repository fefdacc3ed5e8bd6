// The incumbent and the lower bound, and the one way into the core that keeps both up to date.
#ifndef PBOPT_OPT_BOUNDS_H
#define PBOPT_OPT_BOUNDS_H

#include "opt/state.h"

// Searches within the budget and the user's limits. A solution goes through the exact gate and
// tightens the objective constraint; a refutation finishes the optimisation.
CdclResult search(Optimizer *optimizer, Assumptions *assumptions, Budget budget);

// What follows a search, for a caller that has steered the core to a result itself.
void take_result(Optimizer *optimizer, CdclResult result);

typedef enum {
  ORIGIN_CDCL,
  ORIGIN_OTHER,
  ORIGIN_GUESS // too poor for the search to follow
} Origin;

// Values from elsewhere go through the same gate: fill these in, by model variable, and offer them.
// Returns whether they are a solution.
bool *candidate_values(Optimizer *optimizer);
bool offer_candidate(Optimizer *optimizer, Origin origin);
// Both in one.
bool offer_values(Optimizer *optimizer, const bool *values);

// Has the loaded core seek only what beats the incumbent.
void enforce_incumbent(Optimizer *optimizer, Origin origin);

// Tells the listener, if enough ticks have passed.
void report_progress(Optimizer *optimizer);

// For a cost that no solution better than the incumbent can be below.
void raise_lower(Optimizer *optimizer, Integer cost);

#endif
