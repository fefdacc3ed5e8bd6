// What the greedy rules share.
#ifndef PBOPT_OPT_ENGINES_GREEDY_STATE_H
#define PBOPT_OPT_ENGINES_GREEDY_STATE_H

#include "opt/problem/engine.h"
#include "opt/problem/primal/primal.h"
#include "opt/problem/primal/walk.h"
#include "src/base/key_queue.h"

#define GREEDY_COUNTERS(COUNTER)                                                                   \
  BOOKED_COUNTERS(COUNTER, "greedy-turns", "greedy-ticks", "greedy-improvements")                  \
  COUNTER(trivial_solutions, "trivial-solutions")                                                  \
  COUNTER(knapsacks, "greedy-knapsacks")                                                           \
  COUNTER(covers, "greedy-covers")                                                                 \
  COUNTER(annealing_moves, "annealing-moves")                                                      \
  COUNTER(polish_ticks, "polish-ticks")                                                            \
  COUNTER(polished, "polish-improvements")

typedef struct {
  GREEDY_COUNTERS(COUNTER_FIELD)
} GreedyCounters;

typedef struct {
  int64_t cost, weight; // what being true adds to the cost, and to the row as an upper limit
} Item;

typedef struct {
  VECTOR(Item) items; // by variable
  Keys order;
} Knapsack;

typedef struct {
  Context *context;
  GreedyCounters *counters;

  uint32_t constructions;

  // Scratch.
  Keys order;
  KeyQueue flips;           // that covering may take
  VECTOR(int64_t) mendings; // the same, by variable
  VECTOR(int64_t) slacks;   // by row
  Knapsack knapsack;
  Walk walk;
} Greedy;

// Makes a false literal true in the values, and keeps the slacks up to date.
static inline void greedy_flip(Greedy *greedy, Literal literal) {
  Primal *primal = greedy->context->primal;
  assert(!holds_in(primal->values.data, literal));
  primal->values.data[variable_of(literal)] = !is_negative(literal);
  FOR_ENTRIES (entry, matrix_column(&primal->matrix, literal))
    greedy->slacks.data[entry->index] += entry->coefficient;
  FOR_ENTRIES (entry, matrix_column(&primal->matrix, negation(literal)))
    greedy->slacks.data[entry->index] -= entry->coefficient;
}

#endif
