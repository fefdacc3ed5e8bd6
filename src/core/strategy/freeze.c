#include "src/core/strategy/freeze.h"

#include "src/core/store/park.h"
#include "src/core/store/store.h"

// As in the paper on freezing: an LBD of 3 stays active, 7 idle cleanings delete, and an interval
// of 500 conflicts grows by 100.
enum { ALWAYS_ACTIVE_QUALITY = 3, MOST_IDLE_CLEANINGS = 7, INTERVAL_GROWTH_DIVISOR = 5 };

static bool phase_satisfies(const Cdcl *cdcl, Literal literal) {
  if (value_of(cdcl, literal))
    return is_true(cdcl, literal);
  return cdcl->decider.preferences.data[variable_of(literal)].saved_true != is_negative(literal);
}

double satisfied_share(Cdcl *cdcl, const Constraint *constraint) {
  assert(constraint->form <= FORM_32);
  const Layout layout = layout_of(constraint);
  int64_t satisfied = 0;
  int64_t total = 0;
  for (uint32_t i = 0; i < constraint->size; i++) {
    const int64_t coefficient =
        is_linear(constraint) ? ((const Linear32 *)constraint)->terms[i].coefficient : 1;
    total += coefficient;
    satisfied += phase_satisfies(cdcl, literal_at(constraint, layout, i)) ? coefficient : 0;
  }
  cdcl->statistics.ticks += constraint->size / 2;
  return total ? (double)satisfied / (double)total : 0;
}

// Nothing reads the level of a free variable, so clearing it here shows next time whether the
// variable was assigned in between, at no cost to the search.
static void update_deviation(Cdcl *cdcl) {
  assert(!cdcl->level);
  Freezer *freezer = &cdcl->reducer.freezer;
  VECTOR_EXTEND(freezer->phases, cdcl->assignments.size);
  size_t assigned = 0;
  size_t flipped = 0;
  for (Variable variable = 0; variable < cdcl->assignments.size; variable++) {
    const bool phase = cdcl->decider.preferences.data[variable].saved_true;
    if (cdcl->assignments.data[variable].level) {
      assigned++;
      flipped += phase != freezer->phases.data[variable];
    }
    cdcl->assignments.data[variable].level = 0;
    freezer->phases.data[variable] = phase;
  }
  cdcl->statistics.ticks += cdcl->assignments.size / 2;
  if (assigned && (double)flipped / (double)assigned < freezer->least_deviation)
    freezer->least_deviation = (double)flipped / (double)assigned;
}

static void clean(Cdcl *cdcl, Constraint *constraint) {
  assert(constraint->learnt && !cdcl->reducer.by_activity);
  const Freezer *freezer = &cdcl->reducer.freezer;
  const bool freezes = satisfied_share(cdcl, constraint) > freezer->least_deviation;
  const uint32_t unused = (uint32_t)cdcl->statistics.conflicts - constraint->last_used;
  if (freezes != constraint->frozen) {
    constraint->frozen = freezes;
    constraint->idle_cleanings = 0;
    ++*(freezes ? &cdcl->statistics.frozen : &cdcl->statistics.thawed);
  } else if (!freezes && unused < cdcl->statistics.conflicts - freezer->last_cleaning) {
    constraint->idle_cleanings = 0;
  } else if (constraint->idle_cleanings < MOST_IDLE_CLEANINGS - 1) {
    constraint->idle_cleanings++;
  } else {
    discard(cdcl, constraint);
    cdcl->statistics.deleted++;
  }
}

Ref freezer_clean(Cdcl *cdcl) {
  Freezer *freezer = &cdcl->reducer.freezer;
  update_deviation(cdcl);
  Ref first_frozen = NO_REF;
  FOR_EACH (ref, cdcl->learnts) {
    Constraint *constraint = constraint_at(cdcl, *ref);
    if (constraint->quality <= ALWAYS_ACTIVE_QUALITY || !is_in_focus(cdcl, constraint))
      continue;
    clean(cdcl, constraint);
    if (constraint->frozen && !constraint->parked && first_frozen == NO_REF)
      first_frozen = *ref;
  }
  freezer->last_cleaning = cdcl->statistics.conflicts;
  freezer->interval += (cdcl->settings.freeze_interval - 1) / INTERVAL_GROWTH_DIVISOR + 1;
  return first_frozen;
}

bool freezer_wake_thawed(Cdcl *cdcl) {
  assert(is_at_settled_root(cdcl));
  FOR_EACH (ref, cdcl->learnts) {
    Constraint *constraint = constraint_at(cdcl, *ref);
    if (constraint->parked && !constraint->frozen && is_in_focus(cdcl, constraint) &&
        !wake(cdcl, constraint))
      return false;
  }
  return true;
}
