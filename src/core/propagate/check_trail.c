// Checks the trail.
#include "src/core/propagate/check.h"
#include "src/core/tally.h"

#ifndef NDEBUG

static const char *levels_fault(const Cdcl *cdcl) {
  if (cdcl->linear_head > cdcl->clausal_head || cdcl->clausal_head > cdcl->trail.size)
    return "the heads of propagation are out of order";
  if (cdcl->level >= cdcl->levels.size)
    return "the current level was never opened";
  const Level *levels = cdcl->levels.data;
  for (uint32_t level = 1; level <= cdcl->level; level++)
    if (levels[level].start < levels[level - 1].start || levels[level].start > cdcl->trail.size ||
        levels[level].stamp <= levels[level - 1].stamp)
      return "the levels are out of order";
  return NULL;
}

static const char *values_fault(const Cdcl *cdcl) {
  size_t assigned = 0;
  for (Literal literal = 0; literal < cdcl->values.size; literal += 2) {
    if (value_of(cdcl, literal) != -value_of(cdcl, negation(literal)))
      return "a literal and its negation disagree";
    assigned += value_of(cdcl, literal) != 0;
  }
  return assigned == cdcl->trail.size ? NULL
                                      : "the trail does not hold just the assigned variables";
}

static bool was_false(const Cdcl *cdcl, Literal literal, uint32_t position) {
  return is_false(cdcl, literal) && assignment_of(cdcl, literal)->position < position;
}

static bool implied_then(const Cdcl *cdcl, const Constraint *reason, Literal implied) {
  const Layout layout = layout_of(reason);
  const uint32_t position = assignment_of(cdcl, implied)->position;
  bool has_it = false;
  Tally without_it = {0};
  tally_add(&without_it, -1, degree_amount(reason));
  for (uint32_t i = 0; i < reason->size; i++) {
    const Literal literal = literal_at(reason, layout, i);
    has_it |= literal == implied;
    if (literal != implied && !was_false(cdcl, literal, position))
      tally_add(&without_it, 1, coefficient_amount(reason, i));
  }
  return tally_end(&without_it) < 0 && has_it;
}

// A long constraint may imply many literals, so only so many terms are added up in all.
static const char *reason_fault(const Cdcl *cdcl, Literal literal, size_t *terms_left) {
  const Assignment *assignment = assignment_of(cdcl, literal);
  const Reason reason = assignment->reason;
  if (reason == REASON_ASSUMPTION)
    return assignment->level == 1 ? NULL : "an assumption lies above level 1";
  if (reason == REASON_DECISION)
    return assignment->position == cdcl->levels.data[assignment->level].start
               ? NULL
               : "a decision does not open its level";
  if (is_binary(reason))
    return is_in_range(cdcl, binary_other(reason)) &&
                   was_false(cdcl, binary_other(reason), assignment->position)
               ? NULL
               : "a binary reason was not false before its literal";
  if (reason >> 1 >= cdcl->arena.size)
    return "a reason lies outside the arena";
  const Constraint *constraint = reason_constraint(cdcl, reason);
  if (constraint->parked)
    return "a reason is parked";
  if (constraint->size > *terms_left)
    return NULL;
  *terms_left -= constraint->size;
  return implied_then(cdcl, constraint, literal) ? NULL : "a reason does not imply its literal";
}

const char *trail_fault(const Cdcl *cdcl) {
  const char *fault = levels_fault(cdcl);
  if (!fault)
    fault = values_fault(cdcl);
  size_t terms_left = 2 * cdcl->arena.size;
  uint32_t level = 0;
  for (uint32_t position = 0; position < cdcl->trail.size && !fault; position++) {
    const Literal literal = cdcl->trail.data[position];
    while (level < cdcl->level && cdcl->levels.data[level + 1].start <= position)
      level++;
    if (!is_in_range(cdcl, literal) || !is_true(cdcl, literal))
      return "a literal on the trail is not true";
    if (assignment_of(cdcl, literal)->position != position)
      return "a literal has the wrong position";
    if (level_of(cdcl, literal) != level)
      return "a literal has the wrong level";
    // Reasons at the root are never read, and do not follow a collection.
    if (level)
      fault = reason_fault(cdcl, literal, &terms_left);
  }
  return fault;
}

#endif
