// The table of which counter belongs to which value.
#include "tests/support/coverage.h"

#include "tests/support/rounds.h"

typedef enum { ANALYSIS, PROPAGATION, BUMP, BUMP_COUNT, SCORES, REDUCE, RESTART, EXTENSION } Option;

// Sets of values, one bit each.
#define ONLY(value) (1U << (value))
#define RANGE(first, last) (2 * ONLY(last) - ONLY(first))

typedef struct {
  Option option;
  const char *option_name;
  size_t offset;
  const char *counter_name;
  unsigned fires, silent;
} Expectation;

#define EXPECT(option, counter, fires, silent)                                                     \
  { option, #option, offsetof(CdclStatistics, counter), #counter, fires, silent }

static const Expectation expectations[] = {
    EXPECT(ANALYSIS, switches, ONLY(ANALYSIS_AUTO), 0),
    EXPECT(ANALYSIS, exact_reasons, ONLY(ANALYSIS_AUTO),
           RANGE(ANALYSIS_SATURATION, ANALYSIS_RESOLUTION)),
    EXPECT(ANALYSIS, saturated_reasons, ONLY(ANALYSIS_SATURATION),
           RANGE(ANALYSIS_DIVISION, ANALYSIS_RESOLUTION)),
    EXPECT(ANALYSIS, divided_reasons, ONLY(ANALYSIS_DIVISION),
           RANGE(ANALYSIS_PARTIAL, ANALYSIS_RESOLUTION)),
    // Saturation falls back on it when the numbers grow too large.
    EXPECT(ANALYSIS, partial_reasons, ONLY(ANALYSIS_PARTIAL),
           ONLY(ANALYSIS_DIVISION) | ONLY(ANALYSIS_RESOLUTION)),
    EXPECT(ANALYSIS, explained_reasons, ONLY(ANALYSIS_RESOLUTION),
           RANGE(ANALYSIS_SATURATION, ANALYSIS_PARTIAL)),
    EXPECT(PROPAGATION, counted, ONLY(PROPAGATION_COUNTER), 0),
    EXPECT(PROPAGATION, watched, ONLY(PROPAGATION_WATCHED), ONLY(PROPAGATION_COUNTER)),
    EXPECT(BUMP, bumps, RANGE(BUMP_AUTO, BUMP_RATIO), 0),
    EXPECT(BUMP, bump_switches, ONLY(BUMP_AUTO), 0),
    EXPECT(BUMP_COUNT, bumps, RANGE(BUMP_COUNT_AUTO, BUMP_EACH), 0),
    EXPECT(SCORES, initial_scores, ONLY(INITIAL_SCORES_DEGREE), ONLY(INITIAL_SCORES_ZERO)),
    EXPECT(REDUCE, deleted, RANGE(REDUCE_AUTO, REDUCE_FREEZE), ONLY(REDUCE_NEVER)),
    EXPECT(REDUCE, frozen, ONLY(REDUCE_FREEZE),
           RANGE(REDUCE_DEGREE, REDUCE_PSM) | ONLY(REDUCE_NEVER)),
    EXPECT(REDUCE, thawed, ONLY(REDUCE_FREEZE),
           RANGE(REDUCE_DEGREE, REDUCE_PSM) | ONLY(REDUCE_NEVER)),
    EXPECT(RESTART, restarts, RANGE(RESTART_AUTO, RESTART_PICOSAT), ONLY(RESTART_NEVER)),
    EXPECT(RESTART, focused_restarts, ONLY(RESTART_AUTO), RANGE(RESTART_DEGREE, RESTART_NEVER)),
    EXPECT(EXTENSION, extensions, ONLY(true), ONLY(false)),
    EXPECT(EXTENSION, substitutions, ONLY(true), ONLY(false)),
    EXPECT(EXTENSION, dropped_extensions, ONLY(true), ONLY(false)),
};

_Static_assert(LENGTH(expectations) <= MAX_EXPECTATIONS, "Coverage needs more room");

void coverage_note(Coverage *coverage, const CdclSettings *settings,
                   const CdclStatistics *statistics) {
  const unsigned values[] = {
      [ANALYSIS] = settings->strategy.analysis, [PROPAGATION] = settings->propagation,
      [BUMP] = settings->strategy.bump,         [BUMP_COUNT] = settings->strategy.bump_count,
      [SCORES] = settings->initial_scores,      [REDUCE] = settings->strategy.reduce,
      [RESTART] = settings->strategy.restart,   [EXTENSION] = settings->extended_resolution};
  for (size_t i = 0; i < LENGTH(expectations); i++)
    coverage->sums[i][values[expectations[i].option]] +=
        *(const uint64_t *)((const char *)statistics + expectations[i].offset);
}

size_t coverage_gaps(const Coverage *coverage, const char *title) {
  size_t gaps = 0;
  for (size_t i = 0; i < LENGTH(expectations); i++) {
    const Expectation *expected = &expectations[i];
    for (unsigned value = 0; value < MAX_OPTION_VALUES; value++) {
      const bool fired = coverage->sums[i][value];
      if (!((fired ? expected->silent : expected->fires) & ONLY(value)))
        continue;
      print_error("%s: under value %u of %s, %s %s\n", title, value, expected->option_name,
                  expected->counter_name, fired ? "fired" : "stayed at 0");
      gaps++;
    }
  }
  return gaps;
}
