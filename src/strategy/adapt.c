#include "src/strategy/adapt.h"

#include "src/strategy/measure.h"

enum {
  RECENT_WINDOW = 32,
  USUAL_WINDOW = 8192,
  // In restart intervals. The n-th phase of each kind is n times as long.
  STABLE_INTERVALS = 30,
  FOCUSED_INTERVALS = 10
};
static const double RISE_MARGIN = 1.1;

// Each is far ahead on some families. The first bumps at the end of analysis, which is cheapest.
static const Strategy bump_arms[BANDIT_ARMS] = {{.bump = BUMP_FALSIFIED, .bump_count = BUMP_ONCE},
                                                {.bump = BUMP_ASSIGNED, .bump_count = BUMP_EACH},
                                                {.bump = BUMP_ALL, .bump_count = BUMP_ONCE}};

static Experience *experience_of(Core *core) {
  return &core->adapter.experiences[core->focus.kind];
}

// On clauses the rules hardly differ, and neither the bandit nor the phases pay.
static bool adapts_bumps(const Core *core) {
  const Strategy *chosen = &core->settings.strategy;
  return !core->clauses_only && (!chosen->bump || !chosen->bump_count);
}

static bool adapts_restarts(const Core *core) {
  return !core->clauses_only && !core->settings.strategy.restart;
}

static bool is_focused(const Experience *experience) { return experience->phases & 1; }

static bool phase_is_over(const Core *core, const Experience *experience) {
  const uint64_t intervals = is_focused(experience) ? FOCUSED_INTERVALS : STABLE_INTERVALS;
  return experience->learnt - experience->phase_start >=
         (experience->phases / 2 + 1) * intervals * core->settings.restart_interval;
}

void adapt_to_focus(Core *core) {
  const Strategy *chosen = &core->settings.strategy;
  const Experience *experience = experience_of(core);
  const bool clauses_only =
      chosen->analysis ? chosen->analysis == ANALYSIS_RESOLUTION : core->focus.clauses_only;
  core->statistics.switches += core->searched && clauses_only != core->clauses_only;
  core->clauses_only = clauses_only;
  core->adapter.observes = adapts_bumps(core) || adapts_restarts(core);

  const unsigned arm = adapts_bumps(core) ? experience->bumps.arm : 0;
  Strategy *strategy = &core->strategy;
  *strategy = *chosen;
  if (!chosen->bump)
    strategy->bump = bump_arms[arm].bump;
  if (!chosen->bump_count)
    strategy->bump_count = bump_arms[arm].bump_count;
  if (!chosen->restart && !(adapts_restarts(core) && is_focused(experience)))
    strategy->restart = RESTART_LUBY;
  core->bumper.at_meetings = arm || chosen->bump || chosen->bump_count;
}

// A plain mean until the window is full.
static void move_average(double *average, uint64_t value, uint64_t count, uint64_t window) {
  *average += ((double)value - *average) / (double)(count < window ? count : window);
}

void adapt_learnt(Core *core, const Constraint *constraint, Literal implied) {
  if (!core->adapter.observes)
    return;
  const uint64_t levels = constraint && core->reducer.measure == MEASURE_LBD_F
                              ? constraint->quality
                              : measure_learnt(core, MEASURE_LBD_F, constraint, implied);
  Experience *experience = experience_of(core);
  experience->learnt++;
  experience->play_learnt++;
  experience->play_levels += levels;
  move_average(&experience->recent_levels, levels, experience->learnt, RECENT_WINDOW);
  move_average(&experience->usual_levels, levels, experience->learnt, USUAL_WINDOW);
}

bool adapt_levels_rise(const Core *core) {
  const Experience *experience = &core->adapter.experiences[core->focus.kind];
  return experience->recent_levels > RISE_MARGIN * experience->usual_levels ||
         phase_is_over(core, experience);
}

static void play_bandit(Core *core, Experience *experience) {
  const unsigned arm = experience->bumps.arm;
  bandit_play(&experience->bumps,
              (double)experience->play_levels / (double)experience->play_learnt);
  experience->play_levels = experience->play_learnt = 0;
  core->statistics.bump_switches += arm != experience->bumps.arm;
  core->statistics.switches += arm != experience->bumps.arm;
}

static void switch_phase(Core *core, Experience *experience) {
  experience->phases++;
  experience->phase_start = experience->learnt;
  core->statistics.switches++;
}

void adapt_at_restart(Core *core) {
  if (!core->adapter.observes)
    return;
  Experience *experience = experience_of(core);
  core->statistics.focused_restarts += core->strategy.restart == RESTART_AUTO;
  if (adapts_bumps(core) && experience->play_learnt >= core->settings.restart_interval)
    play_bandit(core, experience);
  if (adapts_restarts(core) && phase_is_over(core, experience))
    switch_phase(core, experience);
  adapt_to_focus(core);
}
