// A clause is watched at its first two literals. Any other constraint is watched at all of them,
// and keeps its slack under the propagated part of the trail.
#include "check/propagator.h"

enum {
  MAX_WATCHED_CLAUSE = 1024, // beyond it, seeking new watches could take quadratic time
  BATCH_GROWTH = 8
};

// A watch's detail is another literal of the clause, or this flag plus the index of the term.
#define COUNTING (UINT32_C(1) << 31)

void propagator_release(Propagator *propagator) {
  assignment_release(&propagator->assignment);
  VECTOR_RELEASE(propagator->reasons);
  lists_release(&propagator->watches);
  VECTOR_RELEASE(propagator->seeds);
  VECTOR_RELEASE(propagator->waiting);
  VECTOR_RELEASE(propagator->waiting_units);
}

static void set_reason(Propagator *propagator, Literal literal, Id id, Constraint *constraint) {
  propagator->reasons.data[variable_of(literal)] = id;
  constraint->was_reason = true;
}

// A unit takes over as the reason of its literal, so that deleting the old one costs nothing.
static void prefer_unit(Propagator *propagator, Id id, Constraint *constraint) {
  if (constraint->size == 1 && is_true(&propagator->assignment, constraint->literals[0]))
    set_reason(propagator, constraint->literals[0], id, constraint);
}

void propagator_add(Propagator *propagator, Id id, Constraint *constraint) {
  if (is_trivial(constraint))
    return;
  prefer_unit(propagator, id, constraint);
  list_push(constraint->size <= 1 ? &propagator->waiting_units : &propagator->waiting,
            propagator->database, id, 0);
}

void propagator_remove(Propagator *propagator, Id id, const Constraint *constraint) {
  propagator->is_stale |= propagator->conflict == id;
  for (size_t i = 0; constraint->was_reason && i < constraint->size; i++)
    propagator->is_stale |= is_true(&propagator->assignment, constraint->literals[i]) &&
                            propagator->reasons.data[variable_of(constraint->literals[i])] == id;
}

// Acts on the slack of a counting constraint. False if it is falsified.
static bool apply_slack(Propagator *propagator, Id id, Constraint *constraint) {
  if (integer_sign(constraint->slack) < 0)
    return false;
  if (!integer_less(constraint->slack, constraint->threshold))
    return true;
  Assignment *assignment = &propagator->assignment;
  const size_t old_size = assignment->trail.size;
  constraint->threshold = assignment_force(assignment, constraint, constraint->slack);
  for (size_t i = old_size; i < assignment->trail.size; i++)
    set_reason(propagator, assignment->trail.data[i], id, constraint);
  return true;
}

// Swaps a literal that is not false into that place, from behind it. False if there is none.
static bool bring_forward(const Assignment *assignment, Constraint *clause, size_t place) {
  for (size_t i = place; i < clause->size; i++) {
    const Literal literal = clause->literals[i];
    if (is_false(assignment, literal))
      continue;
    clause->literals[i] = clause->literals[place];
    clause->literals[place] = literal;
    return true;
  }
  return false;
}

// For a clause that is false but for its first literal. False if that is false too.
static bool apply_clause(Propagator *propagator, Id id, Constraint *clause) {
  const Literal first = clause->literals[0];
  if (!is_assigned(&propagator->assignment, first)) {
    assign(&propagator->assignment, first);
    set_reason(propagator, first, id, clause);
  }
  return is_true(&propagator->assignment, first);
}

static void watch(Propagator *propagator, Literal literal, Id id, uint32_t detail) {
  list_push(&propagator->watches.data[literal], propagator->database, id, detail);
}

// Returns whether the watch stays in the list of the falsified literal.
static bool visit(Propagator *propagator, Literal falsified, Entry *entry, Id *conflict) {
  const Assignment *assignment = &propagator->assignment;
  if (!(entry->detail & COUNTING) && is_true(assignment, entry->detail))
    return true;
  Constraint *constraint = database_find(propagator->database, entry->id);
  if (!constraint)
    return false;
  if (entry->detail & COUNTING) {
    integer_subtract(&constraint->slack, coefficient_at(constraint, entry->detail - COUNTING));
    if (!apply_slack(propagator, entry->id, constraint))
      *conflict = entry->id;
    return true;
  }
  Literal *const literals = constraint->literals;
  entry->detail = literals[0] ^= literals[1] ^ falsified;
  literals[1] = falsified;
  if (is_true(assignment, literals[0]))
    return true;
  if (bring_forward(assignment, constraint, 1)) {
    watch(propagator, literals[1], entry->id, literals[0]);
    return false;
  }
  if (!apply_clause(propagator, entry->id, constraint))
    *conflict = entry->id;
  return true;
}

// Propagates up to `count` literals, and returns a falsified constraint or 0. A list is always
// finished, as backtrack() relies on.
static Id propagate(Propagator *propagator, size_t count) {
  Id conflict = 0;
  for (; count && !conflict && propagator->head < propagator->assignment.trail.size; count--) {
    const Literal falsified = negation(propagator->assignment.trail.data[propagator->head++]);
    List *watches = &propagator->watches.data[falsified];
    size_t kept = 0;
    FOR_EACH (entry, *watches)
      if (visit(propagator, falsified, entry, &conflict))
        watches->data[kept++] = *entry;
    watches->size = kept;
  }
  return conflict;
}

static void backtrack(Propagator *propagator, size_t size) {
  while (propagator->head > size) {
    const Literal falsified = negation(propagator->assignment.trail.data[--propagator->head]);
    FOR_EACH (entry, propagator->watches.data[falsified]) {
      Constraint *constraint =
          entry->detail & COUNTING ? database_find(propagator->database, entry->id) : NULL;
      if (!constraint)
        continue;
      integer_add(&constraint->slack, coefficient_at(constraint, entry->detail - COUNTING));
      constraint->threshold = constraint->largest;
    }
  }
  assignment_undo(&propagator->assignment, size);
}

static bool attach_clause(Propagator *propagator, Id id, Constraint *clause) {
  bring_forward(&propagator->assignment, clause, 0);
  const bool has_two = bring_forward(&propagator->assignment, clause, 1);
  watch(propagator, clause->literals[0], id, clause->literals[1]);
  watch(propagator, clause->literals[1], id, clause->literals[0]);
  return has_two || apply_clause(propagator, id, clause);
}

static bool start_counting(Propagator *propagator, Id id, Constraint *constraint) {
  prefer_unit(propagator, id, constraint);
  constraint->threshold = constraint->largest;
  return apply_slack(propagator, id, constraint);
}

static bool attach_counting(Propagator *propagator, Id id, Constraint *constraint) {
  for (uint32_t i = 0; i < constraint->size; i++)
    watch(propagator, constraint->literals[i], id, COUNTING + i);
  if (integer_less(constraint->room, constraint->largest))
    list_push(&propagator->seeds, propagator->database, id, 0);
  assignment_slack(&propagator->assignment, constraint, &constraint->slack);
  return start_counting(propagator, id, constraint);
}

// Attaches up to `count` of the list's newest constraints.
static void attach(Propagator *propagator, List *list, size_t count) {
  for (; count && list->size && !propagator->conflict; count--) {
    const Id id = VECTOR_POP(*list).id;
    Constraint *constraint = database_find(propagator->database, id);
    if (!constraint)
      continue;
    const bool holds =
        is_clause(constraint) && constraint->size >= 2 && constraint->size <= MAX_WATCHED_CLAUSE
            ? attach_clause(propagator, id, constraint)
            : attach_counting(propagator, id, constraint);
    propagator->conflict = holds ? propagate(propagator, SIZE_MAX) : id;
  }
}

static void rebuild_root(Propagator *propagator) {
  backtrack(propagator, 0);
  propagator->is_stale = false;
  propagator->conflict = 0;
  list_purge(&propagator->seeds, propagator->database);
  FOR_EACH (seed, propagator->seeds)
    if (!start_counting(propagator, seed->id, database_find(propagator->database, seed->id)))
      propagator->conflict = seed->id;
  if (!propagator->conflict)
    propagator->conflict = propagate(propagator, SIZE_MAX);
}

static bool refutes_as_attached(Propagator *propagator, const Constraint *const *assumptions,
                                size_t count) {
  Assignment *assignment = &propagator->assignment;
  const size_t root_size = assignment->trail.size;
  bool refuted = false;
  // The assumptions have no watches, and are often what fails, so they are revisited early.
  for (size_t stride = 1;; stride = 1 + 2 * (propagator->head - root_size)) {
    for (size_t i = 0; i < count && !refuted; i++)
      refuted = !assignment_propagate(assignment, assumptions[i]);
    if (refuted || propagator->head == assignment->trail.size)
      break;
    refuted = propagate(propagator, stride);
  }
  backtrack(propagator, root_size);
  return refuted;
}

static bool is_falsified(const Assignment *assignment, const Constraint *constraint) {
  Integer slack = {0};
  assignment_slack(assignment, constraint, &slack);
  const bool falsified = integer_sign(slack) < 0;
  integer_release(&slack);
  return falsified;
}

bool propagator_refutes(Propagator *propagator, const Constraint *const *assumptions,
                        size_t count) {
  VECTOR_EXTEND(propagator->watches, propagator->assignment.values.size);
  VECTOR_EXTEND(propagator->reasons, propagator->assignment.values.size / 2);
  if (propagator->is_stale)
    rebuild_root(propagator);
  attach(propagator, &propagator->waiting_units, SIZE_MAX);
  if (propagator->conflict || is_falsified(&propagator->assignment, assumptions[0]))
    return true;
  // The newest constraints are the likeliest to be needed.
  for (size_t batch = BATCH_GROWTH;; batch *= BATCH_GROWTH) {
    attach(propagator, &propagator->waiting, batch);
    if (propagator->conflict || refutes_as_attached(propagator, assumptions, count))
      return true;
    if (!propagator->waiting.size)
      return false;
  }
}
