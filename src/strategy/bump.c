#include "src/strategy/bump.h"

#include "src/core/state.h"

static const double DECAY = 0.92;
static const double CLAUSAL_DECAY = 0.95;
static const double MAX_INCREMENT = 1e150;

void bumper_release(Bumper *bumper) { VECTOR_RELEASE(bumper->last_conflicts); }

static inline void raise_score(Core *core, Variable variable, double increase) {
  Decider *decider = &core->decider;
  heap_raise(&decider->heap, variable, increase);
  core->statistics.ticks += 2;
  Preference *preference = &decider->preferences.data[variable];
  if (!preference->bumped) {
    preference->bumped = true;
    heap_insert(&decider->heap, variable);
  }
}

static inline void bump(Core *core, Variable variable, double share) {
  raise_score(core, variable, share * core->decider.increment);
  core->statistics.bumps++;
}

// The literal's value when the trail ended at that position.
static inline int8_t value_until(const Core *core, Literal literal, uint32_t position) {
  return (int8_t)(assignment_of(core, literal)->position <= position ? value_of(core, literal) : 0);
}

// A false literal with this coefficient would, if true, undo the conflict or the propagation.
static Int128 least_effective(const Core *core, const Row *row, Literal implied, uint32_t until) {
  Int128 missing = row->degree;
  FOR_EACH (term, row->terms)
    if (term->literal != implied && value_until(core, term->literal, until) >= 0)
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

static inline bool is_first_meeting(Core *core, Variable variable) {
  uint32_t *last = &core->bumper.last_conflicts.data[variable];
  const bool is_first = *last != (uint32_t)core->statistics.conflicts;
  *last = (uint32_t)core->statistics.conflicts;
  return is_first;
}

void bump_met(Core *core, const Row *row, Literal implied) {
  if (implied != NO_LITERAL && !is_true(core, implied))
    implied = NO_LITERAL;
  const Bump rule = core->strategy.bump;
  const bool once = core->strategy.bump_count == BUMP_ONCE;
  const uint32_t until =
      implied == NO_LITERAL ? UINT32_MAX : assignment_of(core, implied)->position;
  const Int128 least = rule == BUMP_EFFECTIVE ? least_effective(core, row, implied, until) : 0;
  if (once)
    VECTOR_EXTEND(core->bumper.last_conflicts, core->assignments.size);
  FOR_EACH (term, row->terms) {
    const Variable variable = variable_of(term->literal);
    const int8_t value = value_until(core, term->literal, until);
    if (!term->coefficient || (value && !level_of(core, term->literal)))
      continue;
    const double share = rule == BUMP_RATIO ? (double)term->coefficient / (double)row->degree : 1;
    if (is_chosen(rule, value, term->coefficient >= least) &&
        (!once || is_first_meeting(core, variable)))
      bump(core, variable, share);
    if (once && term->literal == implied)
      bump(core, variable, share);
  }
  core->statistics.ticks += row->terms.size / 2;
}

void bump_marked(Core *core) {
  if (core->bumper.at_meetings)
    return;
  FOR_EACH (variable, core->marked)
    bump(core, *variable, 1);
}

void bump_cut(Core *core) {
  if (core->bumper.at_meetings)
    return;
  FOR_EACH (term, core->cut.row.terms)
    if (term->false_at != NOT_FALSE)
      bump(core, variable_of(term->literal), 1);
}

void bump_decay(Core *core) {
  Decider *decider = &core->decider;
  decider->increment /= core->clauses_only ? CLAUSAL_DECAY : DECAY;
  if (decider->increment < MAX_INCREMENT)
    return;
  FOR_EACH (score, decider->heap.scores)
    *score = *score < 1 / MAX_INCREMENT ? 0 : *score / MAX_INCREMENT;
  decider->increment /= MAX_INCREMENT;
}

static void add_degree(Core *core, Literal literal, uint32_t degree) {
  const Variable variable = variable_of(literal);
  core->statistics.initial_scores += !core->decider.preferences.data[variable].bumped;
  raise_score(core, variable, degree);
}

void bump_by_degrees(Core *core) {
  for (Literal literal = 0; literal < core->watches.size; literal++)
    FOR_EACH (watch, core->watches.data[literal].clausal)
      if (watch_kind(*watch) == WATCH_BINARY)
        add_degree(core, literal, 1);
  for (size_t ref = 0; ref < core->arena.size;) {
    const Constraint *constraint = constraint_at(core, (Ref)ref);
    ref += constraint_words(constraint);
    if (is_linear(constraint))
      continue;
    for (uint32_t i = 0; i < constraint->size; i++)
      add_degree(core, literal_at(constraint, layout_of(constraint), i),
                 (uint32_t)narrow_degree(constraint));
  }
}
