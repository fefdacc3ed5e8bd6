#include "opt/parallel/profile.h"

#include "src/base/random.h"

// Each pair is with cutting planes, and with clauses.
static const WorkerProfile profiles[] = {
    // The first worker finds some cores, which make its bound on the objective propagate.
    {.improving = {1, 1}, .bounding = {0.5, 0.5}, .deciding = {1, 0}, .dividing = 1},
    {.bounding = {1, 1}, .deciding = {0, 1}},
    // These two fall back on linear search as far as their own engines do not pay.
    {.improving = {1, 0}, .deciding = {1, 0}, .relaxing = 20},
    {.improving = {0, 1}, .deciding = {0, 1}, .heuristic = 20},
    // The rest repeat.
    {.bounding = {0, 1}, .deciding = {0, 1}},
    {.improving = {1, 0}, .deciding = {1, 0}},
    {.improving = {0, 1}, .deciding = {0, 1}},
    {.bounding = {1, 0}, .deciding = {1, 0}},
    {.improving = {0, 1}, .deciding = {0, 1}, .heuristic = 20},
    {.improving = {1, 1}, .bounding = {1, 1}, .deciding = {1, 1}, .heuristic = 1, .relaxing = 1}};

enum { LP_WORKER = 2, HEURISTIC_WORKER = 3, FIRST_REPEATED = 4 };
#define REPEATED (sizeof profiles / sizeof *profiles - FIRST_REPEATED)

// What the first two take on in a team too small for the next two.
#define SPARE_LP 4
#define SPARE_HEURISTICS 2

WorkerProfile profile_of(uint64_t worker, uint64_t workers) {
  if (workers == 1)
    return sole_profile;
  WorkerProfile profile =
      profiles[worker < FIRST_REPEATED ? worker
                                       : FIRST_REPEATED + (worker - FIRST_REPEATED) % REPEATED];
  if (worker == 0 && workers <= LP_WORKER)
    profile.relaxing = SPARE_LP;
  if (worker == 1 && workers <= HEURISTIC_WORKER)
    profile.heuristic = SPARE_HEURISTICS;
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
