#include "opt/schedule/optimizer.h"

Settings default_settings(void) {
  return (Settings){.mode = MODE_HYBRID,
                    .conflict_limit = UINT64_MAX,
                    .tick_limit = UINT64_MAX,
                    .retreats = true,
                    .threads = 1,
                    .greedy = true,
                    .local_search = true,
                    .neighbourhoods = true,
                    .polish = true,
                    .presolve = true,
                    .techniques = {true, true, true, true, true, true, true, true, true},
                    .presolve_grant = 20000000,
                    .symmetry = true,
                    .components = true,
                    .symmetry_ticks = 50000000,
                    .least_symmetries = 5,
                    .lp = true,
                    .cuts = true,
                    .memory_mib = UINT64_MAX,
                    .cdcl = cdcl_default_settings(),
                    .slice_ticks = 8000000,
                    .waiting_ticks = 30,
                    .stalling_ticks = 5000000000,
                    .patience = 500};
}
