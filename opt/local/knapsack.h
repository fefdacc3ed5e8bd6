// The greedy rule for a model of one inequality. It needs no matrix, which for so few terms to a
// variable would cost several times as much as reading.
#ifndef PBOPT_OPT_LOCAL_KNAPSACK_H
#define PBOPT_OPT_LOCAL_KNAPSACK_H

#include "opt/optimizer.h"
#include "src/base/sort.h"

typedef struct {
  int64_t cost, weight; // what being true adds to the cost, and to the row as an upper limit
} Item;

typedef struct {
  VECTOR(Item) items; // by variable
  Keys order;
} Knapsack;

void knapsack_release(Knapsack *knapsack);

// Takes each item that still fits, by falling profit for its weight, and offers the result. False
// if the model is no knapsack in machine words, or has no solution.
bool fill_knapsack(Optimizer *optimizer);

#endif
