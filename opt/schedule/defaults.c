#include "opt/schedule/optimizer.h"

#define DEFAULT_EFFORT(engine, role, name, effort, purpose) effort,

// A second is one or two hundred million ticks.
Settings default_settings(void) {
  return (Settings){
      .mode = MODE_HYBRID,
      .conflict_limit = UINT64_MAX,
      .tick_limit = UINT64_MAX,
      .retreats = true,
      .threads = 1,
      .integers = true,
      .lazy_clauses = true,
      .totalizers = true,
      .core_minimization = true,
      .greedy = true,
      .local_search = true,
      .neighbourhoods = true,
      .polish = true,
      .mutation = true,
      .pump = true,
      .presolve = true,
      .techniques = {true, true, true, true, true, true, true, true, true},
      .symmetry = true,
      .components = true,
      .lp = true,
      .cuts = true,
      .first_order = true,
      .memory_mib = UINT64_MAX,
      .cdcl = cdcl_default_settings(),
      .efforts = {ENGINE_TABLE(DEFAULT_EFFORT)},
      // An engine that alone improves solutions gets two thirds of the time.
      .gain_bonus = 300,
      // A second or two, so that each engine soon hears of the others' results.
      .longest_round = 200000000,
      // Some hundredths of a second: long against the trail that a change of turn costs.
      .slice_ticks = 8000000,
      // These two are too short for a user to notice, and are enough for most instances.
      .presolve_grant = 20000000,
      .symmetry_ticks = 50000000,
      .least_symmetries = 5,
      .sifted_columns = 1500,
      // A few times what the copy takes, so that it never dominates a short run.
      .waiting_ticks = 30,
      .stalling_ticks = 5000000000,
      .patience = 500};
}
