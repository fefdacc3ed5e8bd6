// The search loop, and probing.
#include "src/core/search.h"

#include "src/core/analyze.h"
#include "src/core/collect.h"
#include "src/core/propagate.h"
#include "src/core/prover.h"
#include "src/core/trail.h"

void take_up_assumptions(Core *core, Assumptions *assumptions) {
  if (assumptions != core->assumptions || assumptions->changed)
    backtrack(core, 0);
  assumptions->changed = false;
  core->assumptions = assumptions;
  core->assumption_level = assumptions->count > 0;
}

static bool is_spent(const Core *core, Budget budget) {
  return core->statistics.ticks >= budget.ticks || core->statistics.conflicts >= budget.conflicts ||
         stop_requested(core->stop);
}

static bool assumption_due(const Core *core) {
  return core->assumption_level && (!core->level || core->assumptions_left);
}

static CoreResult assume_next(Core *core) {
  if (!core->level) {
    open_level(core);
    core->assumptions_left = assumptions_begin(core->assumptions);
  }
  core->assumptions_left--;
  core->statistics.ticks++;
  const Literal literal = assumptions_next(core->assumptions);
  if (literal == NO_LITERAL || is_true(core, literal))
    return CORE_UNDECIDED;
  if (is_false(core, literal))
    return analyze_false_assumption(core, literal);
  assign(core, literal, REASON_ASSUMPTION);
  return CORE_UNDECIDED;
}

bool keep_house(Core *core) {
  if (core->reducer.due)
    reduce(core);
  else if (core->extender.due)
    extender_define(core);
  else if (collection_due(core))
    collect(core, core->first_garbage);
  else
    return false;
  return true;
}

void make_decision(Core *core, Literal literal) {
  core->statistics.decisions++;
  open_level(core);
  assign(core, literal, REASON_DECISION);
}

static CoreResult decide(Core *core) {
  if (core->trail.size == core->assignments.size)
    return CORE_SATISFIABLE;
  make_decision(core, decider_choose(core));
  return CORE_UNDECIDED;
}

CoreResult core_solve(Core *core, Assumptions *assumptions, Budget budget) {
  take_up_assumptions(core, assumptions);
  if (!core->searched && core->settings.initial_scores == INITIAL_SCORES_DEGREE)
    bump_by_degrees(core);
  core->searched = true;
  CoreResult result = core->unsatisfiable ? CORE_UNSATISFIABLE : CORE_UNDECIDED;
  while (result == CORE_UNDECIDED && !is_spent(core, budget)) {
    if (proof_deletion_due(core))
      core_delete_forgotten(core);
    if (!propagate(core))
      result = analyze(core);
    else if (keep_house(core))
      result = core->unsatisfiable ? CORE_UNSATISFIABLE : CORE_UNDECIDED;
    else if (assumption_due(core))
      result = assume_next(core);
    else if (restart_due(core))
      restart(core);
    else
      result = decide(core);
  }
  return result;
}

Literals core_probe(Core *core, Literal literal) {
  const Literals nothing = {NULL, 0};
  if (!settle_root(core) || value_of(core, literal))
    return nothing;
  const size_t start = core->trail.size;
  open_level(core);
  assign(core, literal, REASON_DECISION);
  const bool consistent = propagate(core);
  const Literals implied = {core->trail.data + start, core->trail.size - start};
  retract_probe(core);
  if (consistent)
    return implied;
  core_add_unit(core, negation(literal));
  return nothing;
}
