// Changes the focus, and parks the linear constraints that would only slow the coming searches.
#include "src/core/collect.h"
#include "src/core/linear.h"
#include "src/core/propagate.h"
#include "src/core/trail.h"

static bool is_wanted(const Core *core, const Slot *slot) {
  return !slot->shelf || (slot->shelf & core->focus.active);
}

static void park_unwanted(Core *core) {
  FOR_EACH (slot, core->slots) {
    if (!slot->parked && !is_wanted(core, slot)) {
      Constraint *constraint = constraint_at(core, slot->ref);
      slot->parked = constraint->parked = true;
      mark_watched(core, constraint);
      core->statistics.parked++;
    }
  }
  sweep_marked(core, NO_REF);
}

// The root may have changed meanwhile, so each may imply something or be violated.
static bool wake_wanted(Core *core) {
  FOR_EACH (slot, core->slots) {
    if (slot->parked && is_wanted(core, slot)) {
      Constraint *constraint = constraint_at(core, slot->ref);
      slot->parked = constraint->parked = false;
      if (!linear_watch(core, constraint) || !propagate(core))
        return false;
    }
  }
  return true;
}

void core_focus(Core *core, Focus focus) {
  const bool changes = focus.active != core->focus.active;
  backtrack(core, 0);
  core->focus = focus;
  decider_focused(core);
  if (!changes || core->unsatisfiable)
    return;
  core->unsatisfiable = !propagate(core);
  if (core->unsatisfiable)
    return;
  park_unwanted(core);
  core->unsatisfiable = !wake_wanted(core);
}
