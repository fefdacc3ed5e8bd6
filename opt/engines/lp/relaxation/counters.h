// The counters of the LP-led engine.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_COUNTERS_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_COUNTERS_H

#include "opt/problem/engine.h"

#define LP_BINARY_COUNTERS(COUNTER)                                                                \
  BOOKED_COUNTERS(COUNTER, "lp-turns", "lp-ticks", "lp-improvements")                              \
  COUNTER(retries, "lp-retries")                                                                   \
  COUNTER(takeovers, "lp-takeovers")                                                               \
  COUNTER(trailing_gains, "lp-trailing-gains")                                                     \
  COUNTER(builds, "lp-builds")                                                                     \
  COUNTER(clp_builds, "lp-clp-builds")                                                             \
  COUNTER(restarts, "lp-restarts")                                                                 \
  COUNTER(disguised_goals, "lp-row-objectives")                                                    \
  COUNTER(narrowed_rows, "lp-narrowed-rows")                                                       \
  COUNTER(lazy_rows, "lp-added-rows")                                                              \
  COUNTER(removed_rows, "lp-removed-rows")                                                         \
  COUNTER(solves, "lp-solves")                                                                     \
  COUNTER(iterations, "lp-iterations")                                                             \
  COUNTER(sifted_iterations, "lp-sifted-iterations")                                               \
  COUNTER(bounds, "lp-bounds")                                                                     \
  COUNTER(bound_conflicts, "lp-bound-conflicts")                                                   \
  COUNTER(rays, "lp-ray-conflicts")                                                                \
  COUNTER(unconfirmed, "lp-unconfirmed")                                                           \
  COUNTER(fixings, "lp-fixings")                                                                   \
  COUNTER(checks, "lp-checks")                                                                     \
  COUNTER(check_conflicts, "lp-check-conflicts")                                                   \
  COUNTER(phases, "lp-phases")                                                                     \
  COUNTER(roundings, "lp-roundings")                                                               \
  COUNTER(nodes, "nodes")                                                                          \
  COUNTER(pair_branches, "row-pair-branches")                                                      \
  COUNTER(warm_starts, "node-bases")                                                               \
  COUNTER(tree_bounds, "tree-bounds")                                                              \
  COUNTER(tree_rounds, "tree-cut-rounds")                                                          \
  COUNTER(strong_branchings, "strong-branchings")                                                  \
  COUNTER(rescored_branches, "rescored-branches")                                                  \
  COUNTER(dives, "dives")                                                                          \
  COUNTER(rins, "rins")                                                                            \
  COUNTER(rens, "rens")                                                                            \
  COUNTER(gomory_cuts, "gomory-cuts")                                                              \
  COUNTER(rounding_cuts, "mir-cuts")                                                               \
  COUNTER(cover_cuts, "cover-cuts")                                                                \
  COUNTER(zero_half_cuts, "zero-half-cuts")                                                        \
  COUNTER(cycle_cuts, "odd-cycle-cuts")                                                            \
  COUNTER(implied_cuts, "implied-bound-cuts")                                                      \
  COUNTER(core_cuts, "core-cuts")                                                                  \
  COUNTER(product_cuts, "product-cuts")                                                            \
  COUNTER(clique_cuts, "clique-cuts")                                                              \
  COUNTER(learnt_cuts, "learnt-cuts")                                                              \
  COUNTER(used_cuts, "used-cuts")                                                                  \
  COUNTER(dropped_cuts, "dropped-cuts")

// These stay at 0 in a model without integers.
#define LP_INTEGER_COUNTERS(COUNTER)                                                               \
  COUNTER(integers, "lp-integers")                                                                 \
  COUNTER(tightenings, "lp-tightened-bounds")                                                      \
  COUNTER(integer_branches, "lp-integer-branches")                                                 \
  COUNTER(thresholds, "lp-thresholds")                                                             \
  COUNTER(spelt_points, "lp-spelt-points")                                                         \
  COUNTER(aggregated_cuts, "aggregated-cuts")                                                      \
  COUNTER(path_cuts, "path-cuts")

#define LP_COUNTERS(COUNTER) LP_BINARY_COUNTERS(COUNTER) LP_INTEGER_COUNTERS(COUNTER)

typedef struct {
  LP_COUNTERS(COUNTER_FIELD)
} LpCounters;

#endif
