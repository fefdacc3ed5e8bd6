// Starts from the defaults, so that settings unknown here keep a sensible value.
#include "tests/support/settings.h"

#include "tests/support/rounds.h"

// From 1 to 2^bits, with each magnitude as likely as another.
static uint32_t random_interval(Random *random, uint32_t bits) {
  return random_between(random, 1, UINT32_C(1) << random_below(random, bits + 1));
}

// Freezing has a life cycle, so it comes up more often than the other ways to reduce.
static void choose_strategies(Random *random, CdclSettings *settings) {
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

CdclSettings random_cdcl_settings(Random *random) {
  static const Propagation propagations[] = {PROPAGATION_AUTO, PROPAGATION_COUNTER,
                                             PROPAGATION_WATCHED};
  CdclSettings settings = cdcl_default_settings();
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
  if (one_in(random, 6)) {
    settings.scarce_bytes = SIZE_MAX;
    settings.shed_words = 20 * (size_t)random_interval(random, 5);
  }
  if (!one_in(random, 3))
    choose_strategies(random, &settings);
  return settings;
}

// A grant that is too small for some rounds leaves techniques cut short.
static void choose_presolve(Random *random, Settings *settings) {
  Techniques *wanted = &settings->techniques;
  bool *const switches[] = {&settings->presolve,   &wanted->probing,
                            &wanted->parity,       &wanted->tightening,
                            &wanted->subsumption,  &wanted->cardinality_recovery,
                            &wanted->vivification, &wanted->dominance,
                            &wanted->elimination,  &wanted->blocked_clauses};
  for (size_t i = 0; i < LENGTH(switches); i++)
    *switches[i] = !one_in(random, 4);
  if (one_in(random, 3))
    settings->presolve_grant = random_interval(random, 16);
}

// Short rounds keep the turns short on small problems, where each is longer by some passes.
static void choose_policy(Random *random, Settings *settings) {
  if (one_in(random, 2))
    settings->longest_round = 1000 * (uint64_t)random_interval(random, 6);
  if (one_in(random, 2))
    return;
  settings->gain_bonus = random_interval(random, 10) - 1;
  for (size_t row = 0; row < ENGINE_COUNT; row++)
    settings->efforts[row] = 10 * random_interval(random, 5);
}

Settings random_settings(Random *random, Mode mode) {
  Settings settings = default_settings();
  settings.mode = mode;
  settings.cdcl = random_cdcl_settings(random);
  if (!one_in(random, 5))
    settings.slice_ticks = random_interval(random, 14);
  if (!one_in(random, 5))
    settings.patience = random_interval(random, 6);
  // The heuristics would leave the CDCL core few solutions to find, so half of the runs have none.
  const bool has_heuristics = one_in(random, 2);
  choose_presolve(random, &settings);
  settings.components = !one_in(random, 3);
  settings.least_symmetries = 1;
  settings.symmetry_ticks =
      one_in(random, 3) ? random_interval(random, 14) : settings.symmetry_ticks;
  settings.waiting_ticks = 0;
  settings.stalling_ticks = 1000;
  settings.head_start = random_interval(random, 14);
  settings.greedy = has_heuristics && one_in(random, 2);
  settings.local_search = has_heuristics && !one_in(random, 3);
  settings.neighbourhoods = has_heuristics && !one_in(random, 3);
  settings.polish = has_heuristics && !one_in(random, 3);
  settings.mutation = has_heuristics && !one_in(random, 3);
  settings.pump = has_heuristics && !one_in(random, 3);
  settings.lp = one_in(random, 3);
  settings.lp_head_start = random_interval(random, 18);
  settings.cuts = one_in(random, 2);
  choose_policy(random, &settings);
  settings.integers = !one_in(random, 8);
  settings.lazy_clauses = !one_in(random, 4);
  settings.first_order = one_in(random, 2);
  settings.simplex = one_in(random, 4) ? SOLVER_CLP : SOLVER_OWN;
  settings.sifted_columns = random_interval(random, 4);
  settings.totalizers = !one_in(random, 4);
  settings.core_minimization = !one_in(random, 4);
  return settings;
}
