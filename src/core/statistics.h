// The counters of the decision core, each with the name it is reported under.
#ifndef PBOPT_CORE_STATISTICS_H
#define PBOPT_CORE_STATISTICS_H

#include <stdint.h>

#define CDCL_COUNTERS(COUNTER)                                                                     \
  COUNTER(conflicts, "conflicts")                                                                  \
  COUNTER(decisions, "decisions")                                                                  \
  COUNTER(propagations, "propagations")                                                            \
  COUNTER(ticks, "ticks")                                                                          \
  COUNTER(restarts, "restarts")                                                                    \
  COUNTER(focused_restarts, "focused-restarts")                                                    \
  COUNTER(targets, "target-phases")                                                                \
  COUNTER(phase_resets, "phase-resets")                                                            \
  COUNTER(switches, "switches")                                                                    \
  COUNTER(bump_switches, "bump-switches")                                                          \
  COUNTER(bumps, "bumps")                                                                          \
  COUNTER(initial_scores, "initial-scores")                                                        \
  COUNTER(reused_levels, "reused-levels")                                                          \
  COUNTER(short_jumps, "shortened-jumps")                                                          \
  COUNTER(reductions, "reductions")                                                                \
  COUNTER(deleted, "deleted")                                                                      \
  COUNTER(shed, "shed-for-memory")                                                                 \
  COUNTER(inherited, "inherited")                                                                  \
  COUNTER(confirmed, "inherited-after-check")                                                      \
  COUNTER(frozen, "frozen")                                                                        \
  COUNTER(thawed, "thawed")                                                                        \
  COUNTER(extensions, "extension-variables")                                                       \
  COUNTER(substitutions, "substitutions")                                                          \
  COUNTER(dropped_extensions, "dropped-extensions")                                                \
  COUNTER(simplifications, "simplifications")                                                      \
  COUNTER(presolve_rounds, "presolve-rounds")                                                      \
  COUNTER(presolve_ticks, "presolve-ticks")                                                        \
  COUNTER(failed_literals, "failed-literals")                                                      \
  COUNTER(lifted_literals, "lifted-literals")                                                      \
  COUNTER(equivalent_variables, "equivalent-variables")                                            \
  COUNTER(hidden_tautologies, "hidden-tautologies")                                                \
  COUNTER(hidden_literals, "hidden-literals")                                                      \
  COUNTER(parity_clauses, "parity-clauses")                                                        \
  COUNTER(tightened_rows, "tightened-rows")                                                        \
  COUNTER(probed_coefficients, "probed-coefficients")                                              \
  COUNTER(disaggregated_rows, "disaggregated-rows")                                                \
  COUNTER(lifted_rows, "lifted-rows")                                                              \
  COUNTER(divided_rows, "divided-rows")                                                            \
  COUNTER(duplicate_rows, "duplicate-rows")                                                        \
  COUNTER(dominated_rows, "dominated-rows")                                                        \
  COUNTER(subsumed, "subsumed-clauses")                                                            \
  COUNTER(strengthened, "strengthened-clauses")                                                    \
  COUNTER(vivified, "vivified-clauses")                                                            \
  COUNTER(recovered_cliques, "recovered-at-most-ones")                                             \
  COUNTER(decoded_cliques, "decoded-at-most-ones")                                                 \
  COUNTER(merged_cliques, "merged-cliques")                                                        \
  COUNTER(recovered_cardinalities, "recovered-cardinalities")                                      \
  COUNTER(dual_fixed, "dual-fixed")                                                                \
  COUNTER(dominated_variables, "dominated-variables")                                              \
  COUNTER(eliminated, "eliminated-variables")                                                      \
  COUNTER(eliminated_gates, "eliminated-gates")                                                    \
  COUNTER(blocked, "blocked-clauses")                                                              \
  COUNTER(rebuilt_values, "rebuilt-values")                                                        \
  COUNTER(parked, "parked")                                                                        \
  COUNTER(clausal_analyses, "clausal-analyses")                                                    \
  COUNTER(cutting_analyses, "cutting-analyses")                                                    \
  COUNTER(exact_reasons, "exact-reasons")                                                          \
  COUNTER(saturated_reasons, "saturated-reasons")                                                  \
  COUNTER(divided_reasons, "divided-reasons")                                                      \
  COUNTER(partial_reasons, "partial-reasons")                                                      \
  COUNTER(explained_reasons, "explained-reasons")                                                  \
  COUNTER(narrowed_reasons, "narrowed-reasons")                                                    \
  COUNTER(overflow_divisions, "overflow-divisions")                                                \
  COUNTER(minimized_literals, "minimized-literals")                                                \
  COUNTER(shrunken_literals, "shrunken-literals")                                                  \
  COUNTER(weakened_literals, "weakened-literals")                                                  \
  COUNTER(learnt_literals, "learnt-literals")                                                      \
  COUNTER(learnt_stronger, "learnt-non-clauses")                                                   \
  COUNTER(units, "stored-units")                                                                   \
  COUNTER(binaries, "stored-binaries")                                                             \
  COUNTER(clauses, "stored-clauses")                                                               \
  COUNTER(cardinalities, "stored-cardinalities")                                                   \
  COUNTER(linear32, "stored-32-bit")                                                               \
  COUNTER(linear64, "stored-64-bit")                                                               \
  COUNTER(linear_big, "stored-big")                                                                \
  COUNTER(counted, "attached-counter")                                                             \
  COUNTER(watched, "attached-watched")

#define COUNTER_FIELD(field, name) uint64_t field;

typedef struct {
  CDCL_COUNTERS(COUNTER_FIELD)
} CdclStatistics;

#endif
