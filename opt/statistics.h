// The counters of the optimisation loop, each with the name it is reported under.
#ifndef PBOPT_OPT_STATISTICS_H
#define PBOPT_OPT_STATISTICS_H

#include "src/core/statistics.h"

#include <stdbool.h>
#include <stddef.h>

#define LP_COUNTERS(COUNTER)                                                                       \
  COUNTER(lp_ticks, "lp-ticks")                                                                    \
  COUNTER(lp_solutions, "lp-improvements")                                                         \
  COUNTER(lp_builds, "lp-builds")                                                                  \
  COUNTER(lp_restarts, "lp-restarts")                                                              \
  COUNTER(lp_disguised_goals, "lp-row-objectives")                                                 \
  COUNTER(lp_narrowed_rows, "lp-narrowed-rows")                                                    \
  COUNTER(lp_lazy_rows, "lp-added-rows")                                                           \
  COUNTER(lp_removed_rows, "lp-removed-rows")                                                      \
  COUNTER(lp_solves, "lp-solves")                                                                  \
  COUNTER(lp_iterations, "lp-iterations")                                                          \
  COUNTER(lp_bounds, "lp-bounds")                                                                  \
  COUNTER(lp_bound_conflicts, "lp-bound-conflicts")                                                \
  COUNTER(lp_rays, "lp-ray-conflicts")                                                             \
  COUNTER(lp_unconfirmed, "lp-unconfirmed")                                                        \
  COUNTER(lp_fixings, "lp-fixings")                                                                \
  COUNTER(lp_checks, "lp-checks")                                                                  \
  COUNTER(lp_check_conflicts, "lp-check-conflicts")                                                \
  COUNTER(lp_phases, "lp-phases")                                                                  \
  COUNTER(lp_roundings, "lp-roundings")                                                            \
  COUNTER(nodes, "nodes")                                                                          \
  COUNTER(strong_branchings, "strong-branchings")                                                  \
  COUNTER(dives, "dives")                                                                          \
  COUNTER(rins, "rins")                                                                            \
  COUNTER(rens, "rens")                                                                            \
  COUNTER(gomory_cuts, "gomory-cuts")                                                              \
  COUNTER(rounding_cuts, "mir-cuts")                                                               \
  COUNTER(cover_cuts, "cover-cuts")                                                                \
  COUNTER(zero_half_cuts, "zero-half-cuts")                                                        \
  COUNTER(clique_cuts, "clique-cuts")                                                              \
  COUNTER(learnt_cuts, "learnt-cuts")                                                              \
  COUNTER(used_cuts, "used-cuts")                                                                  \
  COUNTER(dropped_cuts, "dropped-cuts")

#define PARALLEL_COUNTERS(COUNTER)                                                                 \
  COUNTER(helpers, "helper-threads")                                                               \
  COUNTER(imported_solutions, "imported-solutions")                                                \
  COUNTER(imported_bounds, "imported-bounds")                                                      \
  COUNTER(imported_verdicts, "imported-refutations")                                               \
  COUNTER(exported_constraints, "exported-constraints")                                            \
  COUNTER(imported_constraints, "imported-constraints")                                            \
  COUNTER(imported_units, "imported-units")                                                        \
  COUNTER(imported_leaders, "imported-symmetry-clauses")                                           \
  COUNTER(relayed_bytes, "relayed-bytes")

#define LOOP_COUNTERS(COUNTER)                                                                     \
  COUNTER(solutions, "solutions")                                                                  \
  COUNTER(given_solutions, "given-solutions")                                                      \
  COUNTER(reloads, "reloads")                                                                      \
  COUNTER(retreats, "memory-reloads")                                                              \
  COUNTER(ticks_without_cdcl, "local-search-alone-ticks")                                          \
  COUNTER(shortened_turns, "shortened-turns")                                                      \
  COUNTER(brief_openings, "brief-openings")                                                        \
  COUNTER(linear_ticks, "linear-ticks")                                                            \
  COUNTER(steps, "large-steps")                                                                    \
  COUNTER(failed_steps, "failed-steps")                                                            \
  COUNTER(reformulated_bounds, "reformulated-bounds")                                              \
  COUNTER(guided_ticks, "core-guided-ticks")                                                       \
  COUNTER(cores, "cores")                                                                          \
  COUNTER(cardinality_cores, "cardinality-cores")                                                  \
  COUNTER(independent_cores, "independent-cores")                                                  \
  COUNTER(trimmed_literals, "trimmed-literals")                                                    \
  COUNTER(exhausted, "exhausted-counts")                                                           \
  COUNTER(counting_variables, "counting-variables")                                                \
  COUNTER(strata, "strata")                                                                        \
  COUNTER(at_most_ones, "at-most-ones")                                                            \
  COUNTER(hardened, "hardened")                                                                    \
  COUNTER(linear_solutions, "linear-improvements")                                                 \
  COUNTER(guided_solutions, "core-guided-improvements")                                            \
  COUNTER(trivial_solutions, "trivial-solutions")                                                  \
  COUNTER(greedy_ticks, "greedy-ticks")                                                            \
  COUNTER(greedy_solutions, "greedy-improvements")                                                 \
  COUNTER(knapsacks, "greedy-knapsacks")                                                           \
  COUNTER(covers, "greedy-covers")                                                                 \
  COUNTER(annealing_moves, "annealing-moves")                                                      \
  COUNTER(local_ticks, "local-search-ticks")                                                       \
  COUNTER(local_solutions, "local-search-improvements")                                            \
  COUNTER(flips, "moves")                                                                          \
  COUNTER(pair_moves, "pair-moves")                                                                \
  COUNTER(weightings, "weightings")                                                                \
  COUNTER(rephasings, "rephasings")                                                                \
  COUNTER(neighbourhood_ticks, "lns-ticks")                                                        \
  COUNTER(neighbourhood_solutions, "lns-improvements")                                             \
  COUNTER(neighbourhoods, "neighbourhoods")                                                        \
  COUNTER(symmetry_ticks, "symmetry-ticks")                                                        \
  COUNTER(symmetries, "symmetries")                                                                \
  COUNTER(symmetry_clauses, "symmetry-clauses")                                                    \
  COUNTER(components, "components")                                                                \
  COUNTER(component_ticks, "component-ticks")                                                      \
  COUNTER(component_solutions, "component-improvements")                                           \
  COUNTER(component_bounds, "component-bounds")                                                    \
  LP_COUNTERS(COUNTER)                                                                             \
  COUNTER(polish_ticks, "polish-ticks")                                                            \
  COUNTER(polished, "polish-improvements")                                                         \
  PARALLEL_COUNTERS(COUNTER)

typedef struct {
  LOOP_COUNTERS(COUNTER_FIELD)
} LoopStatistics;

typedef struct {
  CdclStatistics cdcl;
  LoopStatistics loop;
} Totals;

void totals_add(Totals *totals, const Totals *more);
// The counters in turn, "conflicts" among them; false past the last.
bool totals_counter(const Totals *totals, size_t index, const char **name, uint64_t *value);

#endif
