// The linear relaxation, as cuts, heuristics and the tree share it.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_STATE_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_STATE_H

#include "opt/engines/lp/relaxation/combination.h"
#include "opt/engines/lp/relaxation/counters.h"
#include "opt/engines/lp/relaxation/duals.h"
#include "opt/engines/lp/relaxation/goal.h"
#include "opt/engines/lp/relaxation/integers.h"
#include "opt/engines/lp/relaxation/pool.h"
#include "opt/engines/lp/relaxation/pseudo_costs.h"
#include "opt/engines/lp/relaxation/relaxation.h"
#include "src/base/random.h"

typedef enum { STAGE_UNLOADED, STAGE_ROOT, STAGE_TREE, STAGE_UNFIT } Stage;

typedef struct {
  double value;
  uint32_t row;
} Weight;

// With only its first three fields set, it is not loaded yet.
struct Lp {
  Context *context;
  LpCounters *counters;
  bool is_first_order; // its solver has all rows, and no basis

  uint32_t failures; // of earlier tries
  Stage stage;
  LpIntegers integers;
  Pool pool;
  LpGoal goal;
  Relaxation relaxation;
  RootDuals root;
  PseudoCosts pseudo_costs;
  Assumptions no_assumptions;
  Random random;

  bool has_root; // the root has had an optimum
  double root_value;
  bool is_stale;     // it has yet to follow a change of the question
  size_t model_rows; // that it has seen
  size_t fixed_seen;
  int64_t enforced_limit;
  uint64_t ticks, root_ticks; // the engine's in all, and up to the first optimum
  uint64_t next_check;        // the tick at which another search next asks the LP
  double patience;            // how many times a check's ticks that search runs in between

  // Scratch.
  Row row;
  Derivation steps;
  Combination sum;
  VECTOR(Weight) weights;
  Reals reals;
  Keys keys;
};

// Leaves it unloaded.
void lp_release(Lp *lp);

#endif
