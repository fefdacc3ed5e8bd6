#include "src/core/strategy/adapt.h"

#include "src/core/strategy/bandit.h"
#include "src/core/strategy/measure.h"

enum {
  // In learnt constraints: a fast and a slow moving average, as in Glucose-style restarts.
  RECENT_WINDOW = 32,
  USUAL_WINDOW = 8192,
  // In restart intervals. The n-th phase of each kind is n times as long. On clauses both
  // kinds take the first.
  STABLE_INTERVALS = 30,
  FOCUSED_INTERVALS = 10
};
// Without a margin, noise alone would restart at about every chance.
static const double RISE_MARGIN = 1.1;

// Each is far ahead on some families. The first bumps at the end of analysis, which is cheapest.
static const Strategy bump_arms[BANDIT_ARMS] = {{.bump = BUMP_FALSIFIED, .bump_count = BUMP_ONCE},
                                                {.bump = BUMP_ASSIGNED, .bump_count = BUMP_EACH},
                                                {.bump = BUMP_ALL, .bump_count = BUMP_ONCE}};

static Experience *experience_of(Cdcl *cdcl) {
  assert(cdcl->focus.kind < FOCUS_KINDS);
  return &cdcl->adapter.experiences[cdcl->focus.kind];
}

// On clauses the rules hardly differ, and the bandit does not pay.
static bool adapts_bumps(const Cdcl *cdcl) {
  const Strategy *chosen = &cdcl->settings.strategy;
  return !cdcl->clauses_only && (!chosen->bump || !chosen->bump_count);
}

static bool adapts_restarts(const Cdcl *cdcl) { return !cdcl->settings.strategy.restart; }

static bool is_focused(const Experience *experience) { return experience->phases & 1; }

static bool phase_is_over(const Cdcl *cdcl, const Experience *experience) {
  const uint64_t intervals =
      is_focused(experience) && !cdcl->clauses_only ? FOCUSED_INTERVALS : STABLE_INTERVALS;
  return experience->learnt - experience->phase_start >=
         (experience->phases / 2 + 1) * intervals * cdcl->settings.restart_interval;
}

void adapt_to_focus(Cdcl *cdcl) {
  const Strategy *chosen = &cdcl->settings.strategy;
  const Experience *experience = experience_of(cdcl);
  const bool clauses_only =
      chosen->analysis ? chosen->analysis == ANALYSIS_RESOLUTION : cdcl->focus.clauses_only;
  cdcl->statistics.switches += cdcl->searched && clauses_only != cdcl->clauses_only;
  cdcl->clauses_only = clauses_only;
  cdcl->adapter.observes = adapts_bumps(cdcl) || adapts_restarts(cdcl);

  const unsigned arm = adapts_bumps(cdcl) ? experience->bumps.arm : 0;
  Strategy *strategy = &cdcl->strategy;
  *strategy = *chosen;
  if (!chosen->bump)
    strategy->bump = bump_arms[arm].bump;
  if (!chosen->bump_count)
    strategy->bump_count = bump_arms[arm].bump_count;
  if (!chosen->restart && !(adapts_restarts(cdcl) && is_focused(experience)))
    strategy->restart = RESTART_LUBY;
  cdcl->decider.aims = clauses_only && !chosen->restart && !is_focused(experience) &&
                       !(cdcl->focus.follows_solution && cdcl->decider.solved);
  cdcl->bumper.at_meetings = arm || chosen->bump || chosen->bump_count;
  assert(strategy->bump != BUMP_AUTO && strategy->bump_count != BUMP_COUNT_AUTO);
}

// A plain mean until the window is full.
static void move_average(double *average, uint64_t value, uint64_t count, uint64_t window) {
  assert(count && window);
  *average += ((double)value - *average) / (double)(count < window ? count : window);
}

void adapt_learnt(Cdcl *cdcl, const Constraint *constraint, Literal implied) {
  if (!cdcl->adapter.observes)
    return;
  const uint64_t levels = constraint && cdcl->reducer.measure == MEASURE_LBD_F
                              ? constraint->quality
                              : measure_learnt(cdcl, MEASURE_LBD_F, constraint, implied);
  Experience *experience = experience_of(cdcl);
  experience->learnt++;
  experience->play_learnt++;
  experience->play_levels += levels;
  move_average(&experience->recent_levels, levels, experience->learnt, RECENT_WINDOW);
  move_average(&experience->usual_levels, levels, experience->learnt, USUAL_WINDOW);
}

bool adapt_levels_rise(const Cdcl *cdcl) {
  const Experience *experience = &cdcl->adapter.experiences[cdcl->focus.kind];
  return experience->recent_levels > RISE_MARGIN * experience->usual_levels ||
         phase_is_over(cdcl, experience);
}

static void play_bandit(Cdcl *cdcl, Experience *experience) {
  assert(experience->play_learnt);
  const unsigned arm = experience->bumps.arm;
  bandit_play(&experience->bumps,
              (double)experience->play_levels / (double)experience->play_learnt);
  experience->play_levels = experience->play_learnt = 0;
  cdcl->statistics.bump_switches += arm != experience->bumps.arm;
  cdcl->statistics.switches += arm != experience->bumps.arm;
}

static void switch_phase(Cdcl *cdcl, Experience *experience) {
  experience->phases++;
  TRACE("restart", "a %s phase begins", is_focused(experience) ? "focused" : "stable");
  experience->phase_start = experience->learnt;
  cdcl->statistics.switches++;
}

void adapt_at_restart(Cdcl *cdcl) {
  if (!cdcl->adapter.observes)
    return;
  Experience *experience = experience_of(cdcl);
  cdcl->statistics.focused_restarts += cdcl->strategy.restart == RESTART_AUTO;
  if (adapts_bumps(cdcl) && experience->play_learnt >= cdcl->settings.restart_interval)
    play_bandit(cdcl, experience);
  if (adapts_restarts(cdcl) && phase_is_over(cdcl, experience))
    switch_phase(cdcl, experience);
  adapt_to_focus(cdcl);
}
