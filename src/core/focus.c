#include "src/core/focus.h"

#include "src/core/collect.h"
#include "src/core/linear.h"
#include "src/core/propagate.h"
#include "src/core/store.h"
#include "src/core/trail.h"

static bool is_wanted(const Core *core, const Slot *slot) {
  return !slot->shelf || (slot->shelf & core->focus.active);
}

bool is_in_focus(const Core *core, const Constraint *constraint) {
  return !is_linear(constraint) ||
         is_wanted(core, &core->slots.data[((const LinearHead *)constraint)->slot]);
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

static bool wake_clausal(Core *core, Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  const int64_t degree = narrow_degree(constraint);
  uint32_t not_false = 0;
  for (uint32_t i = 0; i < constraint->size; i++)
    not_false += !is_false(core, literal_at(constraint, layout, i));
  if (not_false >= degree)
    attach(core, constraint);
  return not_false >= degree;
}

bool wake(Core *core, Constraint *constraint) {
  constraint->parked = false;
  if (!is_linear(constraint))
    return wake_clausal(core, constraint) && propagate(core);
  core->slots.data[((LinearHead *)constraint)->slot].parked = false;
  return linear_watch(core, constraint) && propagate(core);
}

static bool wake_wanted(Core *core) {
  FOR_EACH (slot, core->slots) {
    Constraint *constraint = constraint_at(core, slot->ref);
    if (slot->parked && is_wanted(core, slot) && !constraint->frozen && !wake(core, constraint))
      return false;
  }
  return true;
}

void core_focus(Core *core, Focus focus) {
  const bool changes = focus.active != core->focus.active;
  backtrack(core, 0);
  core->focus = focus;
  adapt_to_focus(core);
  decider_focused(core);
  if (!changes || !settle_root(core))
    return;
  park_unwanted(core);
  core->unsatisfiable = !wake_wanted(core);
}
