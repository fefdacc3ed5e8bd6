#include "src/core/strategy/bump.h"

// The clausal decay is MiniSat's. Under cutting planes, scores fade a little faster.
static const double DECAY = 0.92;
static const double CLAUSAL_DECAY = 0.95;
// A focused phase on clauses keeps to the latest conflicts.
static const double FOCUSED_DECAY = 0.85;
// About the square root of the largest double, so no sum of bumps overflows before a rescaling.
static const double MAX_INCREMENT = 1e150;

void bumper_release(Bumper *bumper) { VECTOR_RELEASE(bumper->last_conflicts); }

static inline void raise_score(Cdcl *cdcl, Variable variable, double increase) {
  assert(increase >= 0);
  Decider *decider = &cdcl->decider;
  heap_raise(&decider->heap, variable, increase);
  cdcl->statistics.ticks += 2;
  Preference *preference = &decider->preferences.data[variable];
  if (!preference->bumped) {
    preference->bumped = true;
    heap_insert(&decider->heap, variable);
  }
}

static inline void bump(Cdcl *cdcl, Variable variable, double share) {
  raise_score(cdcl, variable, share * cdcl->decider.increment);
  cdcl->statistics.bumps++;
}

// The literal's value when the trail ended at that position.
static inline int8_t value_until(const Cdcl *cdcl, Literal literal, uint32_t position) {
  return (int8_t)(assignment_of(cdcl, literal)->position <= position ? value_of(cdcl, literal) : 0);
}

// A false literal with this coefficient would, if true, undo the conflict or the propagation.
static Int128 least_effective(const Cdcl *cdcl, const Row *row, Literal implied, uint32_t until) {
  Int128 missing = row->degree;
  FOR_EACH (term, row->terms)
    if (term->literal != implied && value_until(cdcl, term->literal, until) >= 0)
      missing -= term->coefficient;
  return missing;
}

static inline bool is_chosen(Bump rule, int8_t value, bool is_large) {
  switch (rule) {
  case BUMP_ASSIGNED:
    return value;
  case BUMP_FALSIFIED:
    return value < 0;
  case BUMP_EFFECTIVE:
    return value < 0 && is_large;
  default:
    return true;
  }
}

static inline bool is_first_meeting(Cdcl *cdcl, Variable variable) {
  uint32_t *last = &cdcl->bumper.last_conflicts.data[variable];
  const bool is_first = *last != (uint32_t)cdcl->statistics.conflicts;
  *last = (uint32_t)cdcl->statistics.conflicts;
  return is_first;
}

void bump_met(Cdcl *cdcl, const Row *row, Literal implied) {
  assert(row->degree > 0);
  if (implied != NO_LITERAL && !is_true(cdcl, implied))
    implied = NO_LITERAL;
  const Bump rule = cdcl->strategy.bump;
  const bool once = cdcl->strategy.bump_count == BUMP_ONCE;
  const uint32_t until =
      implied == NO_LITERAL ? UINT32_MAX : assignment_of(cdcl, implied)->position;
  const Int128 least = rule == BUMP_EFFECTIVE ? least_effective(cdcl, row, implied, until) : 0;
  if (once)
    VECTOR_EXTEND(cdcl->bumper.last_conflicts, cdcl->assignments.size);
  FOR_EACH (term, row->terms) {
    const Variable variable = variable_of(term->literal);
    const int8_t value = value_until(cdcl, term->literal, until);
    if (!term->coefficient || (value && !level_of(cdcl, term->literal)))
      continue;
    const double share = rule == BUMP_RATIO ? (double)term->coefficient / (double)row->degree : 1;
    if (is_chosen(rule, value, term->coefficient >= least) &&
        (!once || is_first_meeting(cdcl, variable)))
      bump(cdcl, variable, share);
    if (once && term->literal == implied)
      bump(cdcl, variable, share);
  }
  cdcl->statistics.ticks += row->terms.size / 2;
}

void bump_marked(Cdcl *cdcl) {
  if (cdcl->bumper.at_meetings)
    return;
  FOR_EACH (variable, cdcl->marked)
    bump(cdcl, *variable, 1);
}

void bump_cut(Cdcl *cdcl) {
  if (cdcl->bumper.at_meetings)
    return;
  FOR_EACH (term, cdcl->cut.row.terms)
    if (term->false_at != NOT_FALSE)
      bump(cdcl, variable_of(term->literal), 1);
}

void bump_decay(Cdcl *cdcl) {
  Decider *decider = &cdcl->decider;
  const bool is_focused = cdcl->strategy.restart == RESTART_AUTO;
  decider->increment /= !cdcl->clauses_only ? DECAY : is_focused ? FOCUSED_DECAY : CLAUSAL_DECAY;
  assert(decider->increment > 0);
  if (decider->increment < MAX_INCREMENT)
    return;
  FOR_EACH (score, decider->heap.scores)
    *score = *score < 1 / MAX_INCREMENT ? 0 : *score / MAX_INCREMENT;
  decider->increment /= MAX_INCREMENT;
}

static void add_degree(Cdcl *cdcl, Literal literal, uint32_t degree) {
  const Variable variable = variable_of(literal);
  cdcl->statistics.initial_scores += !cdcl->decider.preferences.data[variable].bumped;
  raise_score(cdcl, variable, degree);
}

void bump_by_degrees(Cdcl *cdcl) {
  for (Literal literal = 0; literal < cdcl->watches.size; literal++)
    FOR_EACH (watch, cdcl->watches.data[literal].clausal)
      if (watch_kind(*watch) == WATCH_BINARY)
        add_degree(cdcl, literal, 1);
  for (size_t ref = 0; ref < cdcl->arena.size;) {
    const Constraint *constraint = constraint_at(cdcl, (Ref)ref);
    ref += constraint_words(constraint);
    if (is_linear(constraint))
      continue;
    for (uint32_t i = 0; i < constraint->size; i++)
      add_degree(cdcl, literal_at(constraint, layout_of(constraint), i),
                 (uint32_t)narrow_degree(constraint));
  }
}
