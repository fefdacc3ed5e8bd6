// Checks that the words of the strategy options and the presets set what they name.
#include "opt/api/options.h"
#include "opt/schedule/optimizer.h"
#include "tests/support/rounds.h"

#include <string.h>

static void set(Settings *settings, const char *name, const char *value) {
  char message[256];
  if (!options_set(settings, name, value, message, sizeof message))
    fail_msg("%s", message);
}

static CdclSettings with(const char *name, const char *value) {
  Settings settings = default_settings();
  set(&settings, name, value);
  return settings.cdcl;
}

// The table relies on the order of the enumerations.
static void each_word_names_its_value(void **state) {
  (void)state;
  static const struct {
    const char *word;
    Measure measure;
  } measures[] = {{"degree", MEASURE_DEGREE}, {"degree-bits", MEASURE_DEGREE_BITS},
                  {"lbd-a", MEASURE_LBD_A},   {"lbd-s", MEASURE_LBD_S},
                  {"lbd-d", MEASURE_LBD_D},   {"lbd-f", MEASURE_LBD_F},
                  {"lbd-e", MEASURE_LBD_E}};
  for (size_t i = 0; i < LENGTH(measures); i++) {
    const char *word = measures[i].word;
    assert_int_equal(reduce_measure(with("reduce", word).strategy.reduce), measures[i].measure);
    assert_int_equal(restart_measure(with("restart", word).strategy.restart), measures[i].measure);
  }
  // The presets below cover the words that are missing here.
  assert_int_equal(with("analysis", "resolution").strategy.analysis, ANALYSIS_RESOLUTION);
  assert_int_equal(with("bump", "falsified").strategy.bump, BUMP_FALSIFIED);
  assert_int_equal(with("bump", "ratio").strategy.bump, BUMP_RATIO);
  assert_int_equal(with("reduce", "psm").strategy.reduce, REDUCE_PSM);
  assert_int_equal(with("reduce", "freeze").strategy.reduce, REDUCE_FREEZE);
  assert_int_equal(with("reduce", "never").strategy.reduce, REDUCE_NEVER);
  assert_int_equal(with("restart", "geometric").strategy.restart, RESTART_GEOMETRIC);
  assert_int_equal(with("restart", "never").strategy.restart, RESTART_NEVER);
  assert_int_equal(with("initial-scores", "degree").initial_scores, INITIAL_SCORES_DEGREE);
  assert_true(with("extended-resolution", "on").extended_resolution);
  assert_false(with("extended-resolution", "off").extended_resolution);
}

static void each_preset_is_its_row_of_the_table(void **state) {
  (void)state;
  static const char *const columns[] = {"preset",     "analysis", "bump",
                                        "bump-count", "reduce",   "restart"};
  static const char *const rows[][LENGTH(columns)] = {
      {"default", "auto", "auto", "auto", "auto", "auto"},
      {"sat4j", "saturation", "all", "each", "activity", "picosat"},
      {"sat4j-best", "saturation", "effective", "each", "lbd-s", "degree"},
      {"sat4j-division", "division", "all", "each", "activity", "picosat"},
      {"sat4j-division-best", "division", "assigned", "each", "degree-bits", "picosat"},
      {"sat4j-partial", "partial", "all", "each", "activity", "picosat"},
      {"sat4j-partial-best", "partial", "assigned", "each", "degree-bits", "picosat"},
      {"roundingsat", "division", "all", "once", "lbd-f", "luby"},
      {"roundingsat-best", "division", "assigned", "each", "lbd-e", "lbd-e"}};
  for (size_t row = 0; row < LENGTH(rows); row++) {
    Settings spelt = default_settings();
    for (size_t column = 1; column < LENGTH(columns); column++)
      set(&spelt, columns[column], rows[row][column]);
    const Strategy preset = with("preset", rows[row][0]).strategy;
    if (memcmp(&preset, &spelt.cdcl.strategy, sizeof preset) != 0)
      fail_msg("%s is not its row", rows[row][0]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_word_names_its_value),
      cmocka_unit_test(each_preset_is_its_row_of_the_table),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
