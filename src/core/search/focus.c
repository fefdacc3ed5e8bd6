// Turns the core to another kind of search.
#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "src/core/search/check.h"
#include "src/core/store/park.h"
#include "src/core/strategy/adapt.h"
#include "src/core/strategy/phases.h"

void cdcl_focus(Cdcl *cdcl, Focus focus) {
  assert(focus.kind < FOCUS_KINDS && -1 <= focus.bias && focus.bias <= 1);
  assert((focus.learnt & focus.active) == focus.learnt);
  const bool changes = focus.active != cdcl->focus.active;
  backtrack(cdcl, 0);
  cdcl->focus = focus;
  TRACE("focus", "kind %d, active groups %#x, %s", focus.kind, (unsigned)focus.active,
        focus.clauses_only ? "clauses" : "cutting planes");
  adapt_to_focus(cdcl);
  update_phase_saving(cdcl);
  if (!changes || !settle_root(cdcl))
    return;
  park_unwanted(cdcl);
  cdcl->unsatisfiable = !wake_wanted(cdcl);
  CHECK_CDCL(cdcl, AFTER_FOCUS);
}
