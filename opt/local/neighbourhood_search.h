// Large neighbourhood search: keeps part of the incumbent, and gives the rest to a small optimizer
// of its own, so that nothing learnt under that restriction burdens the main core.
#ifndef PBOPT_OPT_LOCAL_NEIGHBOURHOOD_SEARCH_H
#define PBOPT_OPT_LOCAL_NEIGHBOURHOOD_SEARCH_H

#include "opt/local/neighbourhood.h"
#include "opt/local/subproblem.h"

typedef struct {
  double share;   // of the variables that stay free
  double reward;  // recent improvements
  uint64_t ticks; // spent, less a discount for its reward
  uint64_t plays;
} Arm;

enum { ARMS = SHAPES * KEEPS };

typedef struct {
  Arm arms[ARMS];
  uint64_t budget;   // of one subproblem, in ticks
  uint64_t failures; // in a row; they raise the budget
  Neighbourhood neighbourhood;
  Subproblem subproblem;
} NeighbourhoodSearch;

void neighbourhood_search_release(NeighbourhoodSearch *search);
// Needs an incumbent. Runs until that tick.
void neighbourhood_search_run(Optimizer *optimizer, uint64_t turn_end);

#endif
