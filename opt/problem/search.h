// The one way into the CDCL core that keeps the bounds up to date.
#ifndef PBOPT_OPT_PROBLEM_SEARCH_H
#define PBOPT_OPT_PROBLEM_SEARCH_H

#include "src/core/cdcl.h"

typedef struct Context Context;

// A check that a search calls under its trail.
typedef struct {
  // The tick at which the search should pause for it.
  uint64_t (*next_check)(const void *state);
  // Hands the CDCL core a conflict or implied literals, if it finds any.
  CdclResult (*check)(void *state);
  void *state;
} Propagator;

// Searches within the budget and the user's limits. A solution goes through the gate, and a
// refutation, also one of the premises, finishes the optimisation.
CdclResult search(Context *context, Assumptions *assumptions, Budget budget);
// The same with the context's propagators, whose conflicts need cutting planes to be of use.
CdclResult search_with_propagators(Context *context, Assumptions *assumptions, Budget budget);

// What follows a search, for a caller that has steered the CDCL core to a result itself.
void take_result(Context *context, CdclResult result);
// The same for a caller that has refuted the premises itself. A short search names the assumptions.
void take_refuted_premises(Context *context);

// Tells the listener, if enough ticks have passed.
void report_progress(Context *context);

#endif
