// The counters of the optimisation loop, each with the name it is reported under.
#ifndef PBOPT_OPT_STATISTICS_H
#define PBOPT_OPT_STATISTICS_H

#include "src/core/statistics.h"

#define LOOP_COUNTERS(COUNTER)                                                                     \
  COUNTER(solutions, "solutions")                                                                  \
  COUNTER(shortened_turns, "shortened-turns")                                                      \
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
  COUNTER(hardened, "hardened")

typedef struct {
  LOOP_COUNTERS(COUNTER_FIELD)
} LoopStatistics;

#endif
