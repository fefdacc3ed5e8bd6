// The LP-led engine, and the state that the files of this folder share.
#ifndef PBOPT_OPT_LP_LP_H
#define PBOPT_OPT_LP_LP_H

#include "opt/lp/branch.h"
#include "opt/lp/combination.h"
#include "opt/lp/duals.h"
#include "opt/lp/goal.h"
#include "opt/lp/heuristics.h"
#include "opt/lp/pool.h"
#include "opt/lp/relaxation.h"
#include "opt/lp/rounding_cut.h"
#include "opt/lp/separators.h"
#include "opt/lp/tree.h"
#include "src/base/random.h"

typedef enum { STAGE_UNLOADED, STAGE_ROOT, STAGE_TREE, STAGE_UNFIT } Stage;

typedef struct {
  double value;
  uint32_t row;
} Weight;

// A zeroed one is not loaded yet.
typedef struct {
  Stage stage;
  Pool pool;
  LpGoal goal;
  Relaxation relaxation;
  RootDuals root;
  Tree tree;
  Brancher brancher;
  Assumptions no_assumptions;
  Random random;

  bool has_root; // the root has had an optimum
  double first_value, root_value;
  double progress; // the share of the gap that it has closed lately
  uint32_t rounds, stalled_rounds, pauses;
  size_t root_columns; // when the tree began
  size_t fixed_seen;
  int64_t enforced_limit;
  uint64_t ticks, root_ticks; // the engine's in all, and up to the first optimum
  uint64_t node_solves, node_iterations, next_pool_scan;
  size_t spared; // by the neighbourhoods
  Effort diving, rounding, nearing;
  uint64_t next_check; // the tick at which another search next asks the LP
  double patience;     // how many times a check's ticks that search runs in between

  // Scratch.
  Row row, spare_row;
  Derivation steps, side_steps;
  Combination sum;
  Equation equation;
  Separation separation;
  VECTOR(Weight) weights;
  Reals reals;
  Reals spread; // by variable; all 0 between uses
  Keys keys;
} Lp;

void lp_release(Optimizer *optimizer);

bool lp_takes_part(const Optimizer *optimizer);
// Runs until about that tick.
void lp_run(Optimizer *optimizer, uint64_t turn_end);

#endif
