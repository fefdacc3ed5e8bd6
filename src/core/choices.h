// The strategies that a caller may choose. docs/strategies.md says what each one does.
#ifndef PBOPT_CORE_CHOICES_H
#define PBOPT_CORE_CHOICES_H

typedef enum {
  ANALYSIS_AUTO,
  ANALYSIS_SATURATION,
  ANALYSIS_DIVISION,
  ANALYSIS_PARTIAL,
  ANALYSIS_RESOLUTION
} Analysis;

typedef enum {
  BUMP_AUTO,
  BUMP_ALL,
  BUMP_ASSIGNED,
  BUMP_FALSIFIED,
  BUMP_EFFECTIVE,
  BUMP_RATIO
} Bump;
typedef enum { BUMP_COUNT_AUTO, BUMP_ONCE, BUMP_EACH } BumpCount;
typedef enum { INITIAL_SCORES_ZERO, INITIAL_SCORES_DEGREE } InitialScores;

typedef enum {
  MEASURE_NONE,
  MEASURE_DEGREE,
  MEASURE_DEGREE_BITS,
  MEASURE_LBD_A,
  MEASURE_LBD_S,
  MEASURE_LBD_D,
  MEASURE_LBD_F,
  MEASURE_LBD_E
} Measure;

// Both of these begin with the measures, under the same numbers.
typedef enum {
  REDUCE_AUTO,
  REDUCE_DEGREE,
  REDUCE_DEGREE_BITS,
  REDUCE_LBD_A,
  REDUCE_LBD_S,
  REDUCE_LBD_D,
  REDUCE_LBD_F,
  REDUCE_LBD_E,
  REDUCE_ACTIVITY,
  REDUCE_PSM,
  REDUCE_FREEZE,
  REDUCE_NEVER
} Reduce;

typedef enum {
  RESTART_AUTO,
  RESTART_DEGREE,
  RESTART_DEGREE_BITS,
  RESTART_LBD_A,
  RESTART_LBD_S,
  RESTART_LBD_D,
  RESTART_LBD_F,
  RESTART_LBD_E,
  RESTART_LUBY,
  RESTART_GEOMETRIC,
  RESTART_PICOSAT,
  RESTART_NEVER
} Restart;

static inline Measure reduce_measure(Reduce reduce) {
  return reduce <= REDUCE_LBD_E ? (Measure)reduce : MEASURE_NONE;
}

static inline Measure restart_measure(Restart restart) {
  return restart <= RESTART_LBD_E ? (Measure)restart : MEASURE_NONE;
}

// What a preset names.
typedef struct {
  Analysis analysis;
  Bump bump;
  BumpCount bump_count;
  Reduce reduce;
  Restart restart;
} Strategy;

#endif
