// What the engines in this folder share: the matrix, and the incumbent as they see it.
#ifndef PBOPT_OPT_LOCAL_LOCAL_H
#define PBOPT_OPT_LOCAL_LOCAL_H

#include "opt/local/fixing.h"
#include "opt/local/knapsack.h"
#include "opt/local/local_search.h"
#include "opt/local/neighbourhood_search.h"
#include "src/base/key_queue.h"

typedef VECTOR(bool) Values;

// A zeroed one has no matrix yet.
typedef struct {
  Matrix matrix;
  bool is_built, is_unfit;
  Random random;
  Fixing fixing;
  Keys order;
  KeyQueue flips;           // that covering may take
  VECTOR(int64_t) mendings; // the same, by variable
  Knapsack knapsack;
  Values values; // by the matrix's variable: a solution in the making
  VECTOR(int64_t) slacks;
  VECTOR(Literal) facts; // of the model's variables: they hold in any solution that is still wanted
  size_t fixed_seen;     // of the core's literals

  uint32_t constructions;
  LocalSearch search;
  NeighbourhoodSearch neighbourhoods;
} Local;

void local_release(Local *local);

// Whether the memory limit easily allows one more copy of the model, in any engine's form.
bool local_has_room(const Model *model);

// Builds the matrix if need be, and brings the facts up to date. False if the engines cannot run.
bool local_prepare(Optimizer *optimizer);
// Starts local.fixing afresh, with the facts.
void local_fix_facts(Local *local);
// Makes a false literal true in local.values, and keeps local.slacks up to date.
void local_flip(Local *local, Literal literal);
// Copies the incumbent into local.values.
void local_load_incumbent(Optimizer *optimizer);

#endif
