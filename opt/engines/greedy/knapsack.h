// The greedy rule for a model of one inequality. It needs no matrix, which for so few terms to a
// variable would cost several times as much as reading.
#ifndef PBOPT_OPT_ENGINES_GREEDY_KNAPSACK_H
#define PBOPT_OPT_ENGINES_GREEDY_KNAPSACK_H

#include "opt/engines/greedy/state.h"

void knapsack_release(Knapsack *knapsack);

// Takes each item that still fits, by falling profit for its weight, and offers the result. False
// if the model is no knapsack in machine words, or has no solution.
bool fill_knapsack(Greedy *greedy);

#endif
