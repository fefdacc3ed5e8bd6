// Checks what propagation has added up, and that it has missed nothing.
#include "src/core/propagate/check.h"
#include "src/core/tally.h"

#ifndef NDEBUG

static bool is_charged(const Cdcl *cdcl, Literal literal) {
  return is_false(cdcl, literal) && assignment_of(cdcl, literal)->position < cdcl->linear_head;
}

static bool prefix_is_assigned(const Cdcl *cdcl, const LinearHead *linear) {
  if (linear->assigned_level > cdcl->level ||
      cdcl->levels.data[linear->assigned_level].stamp != linear->assigned_stamp)
    return true;
  const Constraint *head = &linear->head;
  for (uint32_t i = 0; i < linear->assigned; i++)
    if (i == head->size || !value_of(cdcl, literal_at(head, layout_of(head), i)))
      return false;
  return true;
}

static const char *sums_fault(const Cdcl *cdcl, const Slot *slot) {
  const Constraint *constraint = constraint_at(cdcl, slot->ref);
  const Layout layout = layout_of(constraint);
  const Amount kept = constraint->form == FORM_32 ? (Amount){.narrow = slot->surplus}
                                                  : LINEAR_AMOUNT(constraint, surplus);
  Tally excess = {0};
  Tally surplus = {0};
  tally_add(&excess, -1, degree_amount(constraint));
  tally_add(&excess, -1, LINEAR_AMOUNT(constraint, excess));
  tally_add(&surplus, -1, degree_amount(constraint));
  tally_add(&surplus, -1, kept);
  if (constraint->size)
    tally_add(&surplus, -1, coefficient_amount(constraint, 0));
  bool could_watch_more = false;
  for (uint32_t i = 0; i < constraint->size; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    tally_add(&excess, 1, coefficient_amount(constraint, i));
    if (!is_watched_at(constraint, layout, i))
      could_watch_more |= !is_false(cdcl, literal);
    else if (!is_charged(cdcl, literal))
      tally_add(&surplus, 1, coefficient_amount(constraint, i));
  }
  const int excess_error = tally_end(&excess);
  if (tally_end(&surplus))
    return "a surplus is not the sum of its watches";
  if (excess_error)
    return "an excess is not the sum of its terms";
  if (could_watch_more && amount_less(kept, (Amount){0}))
    return "a surplus is negative though more could be watched";
  return prefix_is_assigned(cdcl, (const LinearHead *)constraint)
             ? NULL
             : "a term that counts as assigned is free";
}

const char *slacks_fault(const Cdcl *cdcl) {
  const char *fault = NULL;
  for (size_t i = 0; i < cdcl->slots.size && !fault; i++)
    if (!cdcl->slots.data[i].parked)
      fault = sums_fault(cdcl, &cdcl->slots.data[i]);
  return fault;
}

static const char *binaries_fault(const Cdcl *cdcl, Literal falsified) {
  FOR_EACH (watch, cdcl->watches.data[falsified].clausal) {
    if (watch_kind(*watch) != WATCH_BINARY)
      continue;
    if (is_false(cdcl, watch->blocker))
      return "a binary clause is violated";
    if (!value_of(cdcl, watch->blocker) && !cdcl->implies_late)
      return "a binary clause implies a free literal";
  }
  return NULL;
}

static const char *constraint_fault(const Cdcl *cdcl, const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  uint32_t largest_free = constraint->size;
  Tally slack = {0};
  tally_add(&slack, -1, degree_amount(constraint));
  for (uint32_t i = constraint->size; i--;) {
    const int8_t value = value_of(cdcl, literal_at(constraint, layout, i));
    if (value >= 0)
      tally_add(&slack, 1, coefficient_amount(constraint, i));
    largest_free = value ? largest_free : i;
  }
  const bool is_violated = tally_sign(&slack) < 0;
  if (largest_free < constraint->size)
    tally_add(&slack, -1, coefficient_amount(constraint, largest_free));
  const bool implies = tally_end(&slack) < 0;
  if (is_violated)
    return "a constraint is violated";
  // A row of cdcl_imply_by() is garbage from the start, and may have come too late for the root.
  return implies && !cdcl->implies_late && !constraint->garbage
             ? "a constraint implies a free literal"
             : NULL;
}

const char *fixpoint_fault(const Cdcl *cdcl) {
  const char *fault = NULL;
  for (size_t i = 0; i < cdcl->trail.size && !fault; i++)
    fault = binaries_fault(cdcl, negation(cdcl->trail.data[i]));
  for (const Constraint *c = first_constraint(cdcl); c && !fault; c = constraint_after(cdcl, c))
    if (!c->parked)
      fault = constraint_fault(cdcl, c);
  return fault;
}

#endif
