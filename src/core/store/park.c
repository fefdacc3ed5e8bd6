#include "src/core/store/park.h"

#include "src/core/propagate/attach.h"
#include "src/core/propagate/linear.h"
#include "src/core/propagate/propagate.h"
#include "src/core/store/collect.h"

static bool is_wanted(const Cdcl *cdcl, const Slot *slot) {
  return !slot->group || (slot->group & cdcl->focus.active);
}

bool is_in_focus(const Cdcl *cdcl, const Constraint *constraint) {
  return !is_linear(constraint) ||
         is_wanted(cdcl, &cdcl->slots.data[((const LinearHead *)constraint)->slot]);
}

void park_unwanted(Cdcl *cdcl) {
  assert(is_at_settled_root(cdcl) && !cdcl->marked.size);
  FOR_EACH (slot, cdcl->slots) {
    if (!slot->parked && !is_wanted(cdcl, slot)) {
      Constraint *constraint = constraint_at(cdcl, slot->ref);
      slot->parked = constraint->parked = true;
      mark_watched(cdcl, constraint);
      cdcl->statistics.parked++;
    }
  }
  sweep_marked(cdcl, NO_REF);
}

static bool wake_clausal(Cdcl *cdcl, Constraint *constraint) {
  assert(!is_linear(constraint));
  const Layout layout = layout_of(constraint);
  const int64_t degree = narrow_degree(constraint);
  uint32_t not_false = 0;
  for (uint32_t i = 0; i < constraint->size; i++)
    not_false += !is_false(cdcl, literal_at(constraint, layout, i));
  if (not_false >= degree)
    attach(cdcl, constraint);
  return not_false >= degree;
}

bool wake(Cdcl *cdcl, Constraint *constraint) {
  assert(is_at_settled_root(cdcl));
  assert(constraint->parked && !constraint->frozen);
  assert(is_in_focus(cdcl, constraint));
  constraint->parked = false;
  if (!is_linear(constraint))
    return wake_clausal(cdcl, constraint) && propagate(cdcl);
  cdcl->slots.data[((LinearHead *)constraint)->slot].parked = false;
  return linear_watch(cdcl, constraint) && propagate(cdcl);
}

bool wake_wanted(Cdcl *cdcl) {
  FOR_EACH (slot, cdcl->slots) {
    Constraint *constraint = constraint_at(cdcl, slot->ref);
    if (slot->parked && is_wanted(cdcl, slot) && !constraint->frozen && !wake(cdcl, constraint))
      return false;
  }
  return true;
}
