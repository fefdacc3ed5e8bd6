// Starts from the defaults, so that settings unknown here keep a sensible value.
#include "tests/support/settings.h"

#include "tests/support/rounds.h"

// From 1 to 2^bits, with each magnitude as likely as another.
static uint32_t random_interval(Random *random, uint32_t bits) {
  return random_between(random, 1, UINT32_C(1) << random_below(random, bits + 1));
}

// Freezing has a life cycle, so it comes up more often than the other ways to reduce.
static void choose_strategies(Random *random, CoreSettings *settings) {
  Strategy *strategy = &settings->strategy;
  strategy->analysis = (Analysis)random_below(random, ANALYSIS_RESOLUTION + 1);
  strategy->bump = (Bump)random_below(random, BUMP_RATIO + 1);
  strategy->bump_count = (BumpCount)random_below(random, BUMP_EACH + 1);
  strategy->reduce =
      one_in(random, 5) ? REDUCE_FREEZE : (Reduce)random_below(random, REDUCE_NEVER + 1);
  strategy->restart = (Restart)random_below(random, RESTART_NEVER + 1);
  settings->initial_scores = (InitialScores)random_below(random, INITIAL_SCORES_DEGREE + 1);
  settings->extended_resolution = one_in(random, 2);
  // On small problems only the shortest windows stray far enough from the mean.
  if (restart_measure(strategy->restart) != MEASURE_NONE && !one_in(random, 4))
    settings->restart_interval = random_interval(random, 1);
}

CoreSettings random_core_settings(Random *random) {
  static const Propagation propagations[] = {PROPAGATION_AUTO, PROPAGATION_COUNTER,
                                             PROPAGATION_WATCHED};
  CoreSettings settings = core_default_settings();
  settings.seed = one_in(random, 4) ? 0 : random_next(random);
  settings.propagation = RANDOM_ITEM(random, propagations);
  if (!one_in(random, 5))
    settings.restart_interval = random_interval(random, 5);
  if (!one_in(random, 5))
    settings.reduce_interval = random_interval(random, 7);
  if (!one_in(random, 5))
    settings.freeze_interval = random_interval(random, one_in(random, 2) ? 0 : 4);
  if (one_in(random, 2))
    settings.longest_jump = random_interval(random, 3);
  if (one_in(random, 2))
    settings.degree_bits = random_between(random, 4, one_in(random, 2) ? 10 : 60);
  if (!one_in(random, 3))
    choose_strategies(random, &settings);
  return settings;
}

Settings random_settings(Random *random, Mode mode) {
  Settings settings = default_settings();
  settings.mode = mode;
  settings.core = random_core_settings(random);
  if (!one_in(random, 5))
    settings.slice_ticks = random_interval(random, 14);
  if (!one_in(random, 5))
    settings.patience = random_interval(random, 6);
  return settings;
}
