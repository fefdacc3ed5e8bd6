// Settles what `auto` means at the moment for bumping and restarts, by the levels (lbd-f) of what
// the search learns.
#ifndef PBOPT_STRATEGY_ADAPT_H
#define PBOPT_STRATEGY_ADAPT_H

#include "src/core/cdcl.h"
#include "src/core/constraint.h"
#include "src/strategy/bandit.h"

// What has been observed under one kind of focus.
typedef struct {
  uint64_t learnt;
  double recent_levels, usual_levels; // moving averages
  // Restarts follow Luby in a stable phase, and those averages in a focused one.
  uint64_t phases, phase_start;
  Bandit bumps;
  uint64_t play_learnt, play_levels; // since the bandit last played
} Experience;

typedef struct {
  bool observes;
  Experience experiences[FOCUS_KINDS];
} Adapter;

// Sets the strategy in force.
void adapt_to_focus(Cdcl *cdcl);
// The constraint has implied the literal; NULL is a unit or a binary clause.
void adapt_learnt(Cdcl *cdcl, const Constraint *constraint, Literal implied);
// For the automatic restarts of a focused phase.
bool adapt_levels_rise(const Cdcl *cdcl);
void adapt_at_restart(Cdcl *cdcl);

#endif
