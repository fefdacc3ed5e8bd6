#include "src/core/strategy/phases.h"

#include "src/core/propagate/trail.h"

void cdcl_remember_solution(Cdcl *cdcl) {
  assert(cdcl->trail.size == cdcl->assignments.size);
  FOR_EACH (literal, cdcl->trail)
    cdcl->decider.preferences.data[variable_of(*literal)].solution = is_negative(*literal) ? -1 : 1;
  cdcl->decider.solved = true;
  update_phase_saving(cdcl);
}

bool cdcl_is_remembered(const Cdcl *cdcl, Literal literal) {
  assert(is_in_range(cdcl, literal));
  return cdcl->decider.preferences.data[variable_of(literal)].solution ==
         (is_negative(literal) ? -1 : 1);
}

void cdcl_prefer(Cdcl *cdcl, Literal literal) {
  assert(is_in_range(cdcl, literal));
  backtrack(cdcl, 0);
  Preference *preference = &cdcl->decider.preferences.data[variable_of(literal)];
  preference->preferred = is_negative(literal) ? -1 : 1;
  preference->saved_true = !is_negative(literal);
}

void cdcl_suggest(Cdcl *cdcl, Literal literal, bool in_solution) {
  assert(is_in_range(cdcl, literal));
  backtrack(cdcl, 0);
  Preference *preference = &cdcl->decider.preferences.data[variable_of(literal)];
  preference->saved_true = !is_negative(literal);
  cdcl->decider.aims_by_variable.data[variable_of(literal)].target = 0;
  cdcl->decider.target_size = 0;
  if (in_solution) {
    preference->solution = is_negative(literal) ? -1 : 1;
    cdcl->decider.solved = true;
  }
}

void cdcl_forget_phases(Cdcl *cdcl) {
  backtrack(cdcl, 0);
  FOR_EACH (preference, cdcl->decider.preferences) {
    if (preference->solution)
      preference->saved_true = preference->solution > 0;
    preference->solution = preference->preferred = 0;
  }
  cdcl->decider.solved = false;
  update_phase_saving(cdcl);
}

// A search that follows the solution leaves the saved phases to those that use them, unless
// deletion goes by them.
void update_phase_saving(Cdcl *cdcl) {
  const Reduce reduce = cdcl->settings.strategy.reduce;
  cdcl->decider.saving = !(cdcl->focus.follows_solution && cdcl->decider.solved) ||
                         reduce == REDUCE_PSM || reduce == REDUCE_FREEZE;
}

void retract_probe(Cdcl *cdcl) {
  cdcl->decider.saving = false;
  backtrack(cdcl, 0);
  update_phase_saving(cdcl);
}
