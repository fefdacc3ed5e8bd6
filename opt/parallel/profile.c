#include "opt/parallel/profile.h"

#include "src/base/random.h"

// Each pair is with cutting planes, and with clauses. A worker leans towards some engines, and its
// scheduler still follows what gains. So several join an engine whose work adds up: the LP's tree,
// linear search in cubes, and cores, through what they learn. All but the heuristics' worker find
// cores, as an LP's cuts and a bound on the objective are much stronger with the worker's own.
static const WorkerProfile profiles[] = {
    {.improving = {1, 1},
     .bounding = {0.5, 0.5},
     .deciding = {1, 1},
     .branching = 0.7,
     .dividing = 1},
    {.bounding = {1, 1}, .deciding = {0.5, 1}, .branching = 2},
    {.improving = {1, 1},
     .bounding = {0.5, 0.5},
     .deciding = {1, 1},
     .branching = 4,
     .splits_linear_search = true},
    {.improving = {1, 1}, .deciding = {1, 1}, .heuristic = 6, .branching = 1},
    {.improving = {1, 1},
     .bounding = {0.5, 0.5},
     .deciding = {1, 1},
     .branching = 1,
     .relaxing = 10,
     .splits_linear_search = true},
    // For all the rest.
    {.improving = {1, 1},
     .bounding = {0.3, 0.3},
     .deciding = {1, 1},
     .heuristic = 0.3,
     .branching = 1,
     .splits_linear_search = true}};

enum { HEURISTIC_WORKER = 3, RELAXING_WORKER = 4, FIRST_REPEATED = 5 };

// What the first worker takes on in a team too small for those two.
#define SPARE_HEURISTICS 1.5
#define SPARE_RELAXING 2

WorkerProfile profile_of(uint64_t worker, uint64_t workers) {
  if (workers == 1)
    return sole_profile;
  WorkerProfile profile = profiles[least_of(worker, FIRST_REPEATED)];
  if (worker == 0 && workers <= HEURISTIC_WORKER)
    profile.heuristic = SPARE_HEURISTICS;
  if (worker == 0 && workers <= RELAXING_WORKER)
    profile.relaxing = SPARE_RELAXING;
  // It takes two to share cubes.
  profile.splits_linear_search &= workers > RELAXING_WORKER;
  return profile;
}

// Only what the user has left to pbopt is varied.
static void vary_strategies(Settings *settings, Random *random) {
  static const Bump bumps[] = {BUMP_AUTO, BUMP_ASSIGNED, BUMP_FALSIFIED, BUMP_EFFECTIVE};
  static const Restart restarts[] = {RESTART_AUTO, RESTART_AUTO, RESTART_LUBY, RESTART_LBD_F};
  Strategy *strategy = &settings->cdcl.strategy;
  if (strategy->bump == BUMP_AUTO)
    strategy->bump = bumps[random_below(random, sizeof bumps / sizeof *bumps)];
  if (strategy->restart == RESTART_AUTO)
    strategy->restart = restarts[random_below(random, sizeof restarts / sizeof *restarts)];
}

Settings helper_settings(const Settings *common, uint64_t worker) {
  assert(worker > 0);
  Settings settings = *common;
  Random random = {common->cdcl.seed + worker};
  settings.threads = 1;
  // Two workers could each cut off the optima that the other has kept.
  settings.symmetry = settings.techniques.dominance = false;
  settings.cdcl.observer = (Observer){0};
  settings.cdcl.seed = random_next(&random);
  if (worker >= FIRST_REPEATED)
    vary_strategies(&settings, &random);
  return settings;
}
