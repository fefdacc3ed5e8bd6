// The counters that belong to no engine, each with the name it is reported under.
#ifndef PBOPT_OPT_PROBLEM_STATISTICS_H
#define PBOPT_OPT_PROBLEM_STATISTICS_H

#include "src/core/statistics.h"

#define PARALLEL_COUNTERS(COUNTER)                                                                 \
  COUNTER(helpers, "helper-threads")                                                               \
  COUNTER(imported_solutions, "imported-solutions")                                                \
  COUNTER(imported_bounds, "imported-bounds")                                                      \
  COUNTER(imported_verdicts, "imported-refutations")                                               \
  COUNTER(exported_constraints, "exported-constraints")                                            \
  COUNTER(imported_constraints, "imported-constraints")                                            \
  COUNTER(imported_units, "imported-units")                                                        \
  COUNTER(imported_leaders, "imported-symmetry-clauses")                                           \
  COUNTER(imported_formulas, "imported-presolves")                                                 \
  COUNTER(imported_cores, "imported-cores")                                                        \
  COUNTER(imported_cuts, "imported-cuts")                                                          \
  COUNTER(imported_rates, "imported-pseudo-costs")                                                 \
  COUNTER(imported_elite, "imported-pool-solutions")                                               \
  COUNTER(duplicates, "duplicate-constraints")                                                     \
  COUNTER(refused_constraints, "refused-constraints")                                              \
  COUNTER(lp_splits, "lp-subproblem-splits")                                                       \
  COUNTER(conflict_splits, "linear-subproblem-splits")                                             \
  COUNTER(moved_cubes, "moved-subproblems")                                                        \
  COUNTER(joined_cubes, "joined-subproblems")                                                      \
  COUNTER(closed_cubes, "closed-subproblems")                                                      \
  COUNTER(cube_bounds, "subproblem-bounds")                                                        \
  COUNTER(cube_refutations, "subproblem-refutations")                                              \
  COUNTER(relayed_bytes, "relayed-bytes")

// These stay at 0 in a first question without assumptions.
#define REUSE_COUNTERS(COUNTER)                                                                    \
  COUNTER(recalled_solutions, "recalled-solutions")                                                \
  COUNTER(recalled_bounds, "recalled-bounds")                                                      \
  COUNTER(recalled_refutations, "recalled-refutations")                                            \
  COUNTER(incremental_loads, "incremental-loads")                                                  \
  COUNTER(incremental_answers, "incremental-answers")                                              \
  COUNTER(guards, "guarded-bounds")                                                                \
  COUNTER(conditional_cores, "conditional-cores")                                                  \
  COUNTER(reused_cores, "reused-cores")                                                            \
  COUNTER(reused_relaxations, "reused-relaxations")                                                \
  COUNTER(refusals, "refused-solutions")

#define RESUME_COUNTERS(COUNTER)                                                                   \
  COUNTER(resumed_solutions, "resumed-solutions")                                                  \
  COUNTER(resumed_bounds, "resumed-bounds")                                                        \
  COUNTER(resumed_cores, "resumed-cores")                                                          \
  COUNTER(resumed_leaders, "resumed-symmetry-clauses")                                             \
  COUNTER(resumed_constraints, "resumed-constraints")

#define LOOP_COUNTERS(COUNTER)                                                                     \
  COUNTER(solutions, "solutions")                                                                  \
  COUNTER(given_solutions, "given-solutions")                                                      \
  COUNTER(reloads, "reloads")                                                                      \
  COUNTER(retreats, "memory-reloads")                                                              \
  COUNTER(ticks_without_cdcl, "local-search-alone-ticks")                                          \
  COUNTER(shortened_turns, "shortened-turns")                                                      \
  COUNTER(totalizer_variables, "totalizer-variables")                                              \
  COUNTER(counting_variables, "counting-variables")                                                \
  COUNTER(shed_inputs, "shed-counter-inputs")                                                      \
  PARALLEL_COUNTERS(COUNTER)                                                                       \
  REUSE_COUNTERS(COUNTER)                                                                          \
  RESUME_COUNTERS(COUNTER)

typedef struct {
  LOOP_COUNTERS(COUNTER_FIELD)
} LoopStatistics;

#endif
