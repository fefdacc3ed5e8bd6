// Checks the watch lists against the constraints.
#include "src/core/propagate/check.h"
#include "src/core/tally.h"

#ifndef NDEBUG

// Hashes of the watches that the lists hold, less those that they should hold.
typedef struct {
  uint64_t binary, clausal, linear;
} Balance;

static bool has_literal(const Constraint *clause, Literal literal) {
  for (uint32_t i = 0; i < clause->size; i++)
    if (((const Clause *)clause)->literals[i] == literal)
      return true;
  return false;
}

static const char *binary_fault(const Cdcl *cdcl, Literal literal, Literal other,
                                Balance *balance) {
  if (!is_in_range(cdcl, other) || variable_of(other) == variable_of(literal))
    return "a binary clause has no proper second literal";
  // A sweep may drop one half of a clause that the root satisfies.
  if (!is_fixed(cdcl, literal) && !is_fixed(cdcl, other))
    balance->binary += pair_hash(literal, other) - pair_hash(other, literal);
  return NULL;
}

static const char *clausal_fault(const Cdcl *cdcl, Literal literal, Watch watch, Balance *balance) {
  if (watch_ref(watch) >= cdcl->arena.size)
    return "a watch points outside the arena";
  const Constraint *constraint = constraint_at(cdcl, watch_ref(watch));
  const bool of_clause = watch_kind(watch) == WATCH_CLAUSE;
  if (constraint->form != (of_clause ? FORM_CLAUSE : FORM_CARDINALITY))
    return "a watch is of the wrong kind";
  if (constraint->parked)
    return "a parked constraint is watched";
  if (of_clause && (watch.blocker == literal || !has_literal(constraint, watch.blocker)))
    return "a blocker is no other literal of its clause";
  const Cardinality *cardinality = (const Cardinality *)constraint;
  if (!of_clause &&
      (watch.index > cardinality->degree || cardinality->literals[watch.index] != literal))
    return "a cardinality watch has the wrong index";
  balance->clausal += pair_hash(literal, watch_ref(watch));
  return NULL;
}

// A counter's watch does not say which term it is for, so its coefficient is hashed as well.
static uint64_t linear_hash(Literal literal, LinearWatch watch) {
  return pair_hash(key_of(literal, watch.slot), key_of(watch.coefficient, watch.index));
}

static const char *lists_fault(const Cdcl *cdcl, Literal literal, Balance *balance) {
  FOR_EACH (watch, cdcl->watches.data[literal].clausal) {
    const char *fault = watch_kind(*watch) == WATCH_BINARY
                            ? binary_fault(cdcl, literal, watch->blocker, balance)
                            : clausal_fault(cdcl, literal, *watch, balance);
    if (fault)
      return fault;
  }
  FOR_EACH (watch, cdcl->watches.data[literal].linear) {
    if (watch->slot >= cdcl->slots.size)
      return "a linear watch has no slot";
    if (cdcl->slots.data[watch->slot].parked)
      return "a parked constraint is watched";
    balance->linear += linear_hash(literal, *watch);
  }
  return NULL;
}

static const char *expect_linear(const Constraint *constraint, Balance *balance) {
  const LinearHead *linear = (const LinearHead *)constraint;
  const Layout layout = layout_of(constraint);
  const bool is_narrow = constraint->form == FORM_32;
  for (uint32_t i = 0; i < constraint->size; i++) {
    if (!is_watched_at(constraint, layout, i)) {
      if (linear->counted)
        return "a counted constraint leaves a term unwatched";
      continue;
    }
    const LinearWatch watch = {linear->slot,
                               is_narrow ? (uint32_t)coefficient_amount(constraint, i).narrow : 0,
                               is_narrow && linear->counted ? COUNTED : i};
    balance->linear -= linear_hash(literal_at(constraint, layout, i), watch);
  }
  return NULL;
}

static const char *expect(const Cdcl *cdcl, const Constraint *constraint, Balance *balance) {
  if (constraint->parked)
    return NULL;
  if (is_linear(constraint))
    return constraint->cursor > constraint->size ? "a cursor is out of range"
                                                 : expect_linear(constraint, balance);
  const uint32_t watched = (uint32_t)narrow_degree(constraint) + 1;
  if (constraint->cursor < watched || constraint->cursor > constraint->size)
    return "a cursor is out of range";
  for (uint32_t i = 0; i < watched; i++)
    balance->clausal -=
        pair_hash(literal_at(constraint, layout_of(constraint), i), ref_of(cdcl, constraint));
  return NULL;
}

const char *watches_fault(const Cdcl *cdcl) {
  Balance balance = {0};
  const char *fault = NULL;
  for (Literal literal = 0; literal < cdcl->watches.size && !fault; literal++)
    fault = lists_fault(cdcl, literal, &balance);
  for (const Constraint *c = first_constraint(cdcl); c && !fault; c = constraint_after(cdcl, c))
    fault = expect(cdcl, c, &balance);
  if (fault)
    return fault;
  if (balance.binary)
    return "a binary clause is in one list only";
  if (balance.clausal)
    return "a clause or cardinality constraint is not watched by just its first literals";
  return balance.linear ? "the linear watches are not those of the flagged terms" : NULL;
}

#endif
