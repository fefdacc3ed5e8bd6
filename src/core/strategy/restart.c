#include "src/core/strategy/restart.h"

#include "src/core/propagate/trail.h"
#include "src/core/strategy/adapt.h"
#include "src/core/strategy/decide.h"
#include "src/core/strategy/measure.h"
#include "src/core/strategy/rephase.h"

// Restarts in one interval: at most in a focused phase, and in a clausal search for unsatisfiable
// cores.
enum { FOCUSED_SPEEDUP = 10, REFUTING_SPEEDUP = 3 };
// A search for the target phases needs long runs to get near them.
enum { AIMING_SLOWDOWN = 5 };
// These three define the published strategies that docs/strategies.md names.
static const double GEOMETRIC_GROWTH = 1.5;
static const double PICOSAT_GROWTH = 1.1;
static const double TREND_MARGIN = 0.7;

void restarter_initialise(Restarter *restarter) {
  *restarter = (Restarter){.luby_index = 1, .luby_value = 1, .inner = 1, .outer = 1};
}

void restarter_release(Restarter *restarter) { VECTOR_RELEASE(restarter->trend.latest); }

// Whether the latest constraints are clearly worse than usual.
static bool worsens(Cdcl *cdcl, uint64_t quality) {
  Trend *trend = &cdcl->restarter.trend;
  const uint32_t window = cdcl->settings.restart_interval;
  assert(window && trend->latest.size <= window);
  if (trend->latest.size < window) {
    VECTOR_PUSH(trend->latest, quality);
  } else {
    uint64_t *oldest = &trend->latest.data[(cdcl->restarter.conflicts - 1) % window];
    trend->latest_sum -= *oldest;
    *oldest = quality;
  }
  trend->latest_sum += quality;
  trend->sum += quality;
  trend->count++;
  return trend->latest.size == window && TREND_MARGIN * (double)trend->latest_sum / window >
                                             (double)trend->sum / (double)trend->count;
}

// Frequent restarts shorten the refutation of assumptions, but hinder the search for a solution.
static bool luby_is_due(const Cdcl *cdcl) {
  const bool refutes =
      !cdcl->settings.strategy.restart && cdcl->focus.clauses_only && !cdcl->focus.follows_solution;
  return cdcl->restarter.conflicts * (refutes ? REFUTING_SPEEDUP : 1) >=
         cdcl->settings.restart_interval * cdcl->restarter.luby_value *
             (cdcl->decider.aims ? AIMING_SLOWDOWN : 1);
}

void restarter_learnt(Cdcl *cdcl, const Constraint *constraint, Literal implied) {
  Restarter *restarter = &cdcl->restarter;
  const Restart rule = cdcl->strategy.restart;
  const uint64_t interval = cdcl->settings.restart_interval;
  restarter->conflicts++;
  if (rule == RESTART_AUTO)
    restarter->due = restarter->conflicts >= interval / FOCUSED_SPEEDUP && adapt_levels_rise(cdcl);
  else if (rule == RESTART_LUBY)
    restarter->due = luby_is_due(cdcl);
  else if (rule == RESTART_GEOMETRIC || rule == RESTART_PICOSAT)
    restarter->due = (double)restarter->conflicts >= (double)interval * restarter->inner;
  else if (rule != RESTART_NEVER)
    restarter->due |=
        worsens(cdcl, measure_learnt(cdcl, restart_measure(rule), constraint, implied));
}

bool restart_due(const Cdcl *cdcl) {
  return cdcl->restarter.due && cdcl->trail.size < cdcl->assignments.size;
}

// Knuth's reluctant doubling yields the Luby sequence.
static void advance_luby(Restarter *restarter) {
  assert(restarter->luby_value && !(restarter->luby_value & (restarter->luby_value - 1)));
  if ((restarter->luby_index & -restarter->luby_index) == restarter->luby_value) {
    restarter->luby_index++;
    restarter->luby_value = 1;
  } else {
    restarter->luby_value *= 2;
  }
}

static void advance_schedule(Restarter *restarter, Restart rule) {
  if (rule == RESTART_LUBY) {
    advance_luby(restarter);
  } else if (rule == RESTART_GEOMETRIC) {
    restarter->inner *= GEOMETRIC_GROWTH;
  } else if (rule == RESTART_PICOSAT && restarter->inner < restarter->outer) {
    restarter->inner *= PICOSAT_GROWTH;
  } else if (rule == RESTART_PICOSAT) {
    restarter->outer *= PICOSAT_GROWTH;
    restarter->inner = 1;
  }
  restarter->due = false;
  restarter->conflicts = 0;
  restarter->trend.latest.size = 0;
  restarter->trend.latest_sum = 0;
}

// Decisions that outscore every free variable would be made again.
static uint32_t reusable_level(Cdcl *cdcl) {
  const double next = decider_top_score(cdcl);
  const double *scores = cdcl->decider.heap.scores.data;
  uint32_t level = cdcl->assumption_level;
  while (level < cdcl->level &&
         scores[variable_of(cdcl->trail.data[cdcl->levels.data[level + 1].start])] > next)
    level++;
  return level;
}

void restart(Cdcl *cdcl) {
  assert(is_propagated(cdcl) && cdcl->level >= cdcl->assumption_level);
  const uint32_t level = reusable_level(cdcl);
  cdcl->statistics.restarts++;
  cdcl->statistics.reused_levels += level - cdcl->assumption_level;
  TRACE("restart", "%" PRIu64 " after %" PRIu64 " conflicts, from level %u to %u",
        cdcl->statistics.restarts, cdcl->restarter.conflicts, cdcl->level, level);
  backtrack(cdcl, level);
  advance_schedule(&cdcl->restarter, cdcl->strategy.restart);
  adapt_at_restart(cdcl);
  rephase_if_due(cdcl);
}
