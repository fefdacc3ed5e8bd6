#include "src/core/analyze/explain.h"

#include "src/core/analyze/hints.h"
#include "src/core/analyze/linear_reason.h"

// Minimisation gives up on deeper chains, as it recurses, and on longer linear reasons, as each
// explanation is a pass over all their terms.
enum { MAX_DEPTH = 200, MAX_LINEAR_SIZE = 100 };

static void explain_cardinality(Cdcl *cdcl, const Cardinality *cardinality, Literal implied) {
  assert(implied == NO_LITERAL || is_false(cdcl, cardinality->trigger));
  const uint32_t size = cardinality->head.size;
  const uint32_t watched = cardinality->degree + 1;
  LiteralVector *explanation = &cdcl->explanation;
  VECTOR_RESERVE(*explanation, explanation->size + size);
  Literal *next = explanation->data + explanation->size;
  if (implied != NO_LITERAL) {
    *next++ = cardinality->trigger;
  } else {
    const Literal *const enough = next + 2;
    for (const Literal *literal = cardinality->literals; next != enough; literal++)
      if (is_false(cdcl, *literal))
        *next++ = *literal;
  }
  // Either way no watch could move, so the rest are all false.
  memcpy(next, cardinality->literals + watched, (size - watched) * sizeof *next);
  explanation->size = (size_t)(next - explanation->data) + size - watched;
}

void explain(Cdcl *cdcl, const Constraint *constraint, Literal implied, uint8_t known) {
  assert(!constraint->parked);
  assert(implied == NO_LITERAL || is_true(cdcl, implied));
  assert(constraint->form != FORM_CLAUSE);
  if (is_linear(constraint))
    linear_explain(cdcl, constraint, implied, known);
  else
    explain_cardinality(cdcl, (const Cardinality *)constraint, implied);
}

static bool is_brief(const Constraint *constraint) {
  uint32_t work = constraint->size;
  if (constraint->form == FORM_CARDINALITY)
    work -= ((const Cardinality *)constraint)->degree;
  return work <= MAX_LINEAR_SIZE;
}

bool explain_briefly(Cdcl *cdcl, Literal implied) {
  assert(is_true(cdcl, implied));
  const Reason reason = assignment_of(cdcl, implied)->reason;
  if (!is_implied(reason))
    return false;
  if (is_binary(reason)) {
    VECTOR_PUSH(cdcl->explanation, binary_other(reason));
    return true;
  }
  const Constraint *constraint = reason_constraint(cdcl, reason);
  cdcl->statistics.ticks += 4;
  if (!is_brief(constraint))
    return false;
  if (constraint->form != FORM_CLAUSE) {
    explain(cdcl, constraint, implied, 0);
    return true;
  }
  const Literal *literals = ((const Clause *)constraint)->literals;
  for (uint32_t i = 0; i < constraint->size; i++)
    if (literals[i] != implied)
      VECTOR_PUSH(cdcl->explanation, literals[i]);
  return true;
}

static bool reason_is_implied(Cdcl *cdcl, Literal literal, uint64_t level_mark, unsigned depth);

static inline bool is_covered_at(Cdcl *cdcl, Literal literal, uint64_t level_mark, unsigned depth) {
  const uint8_t mark = cdcl->marks.data[variable_of(literal)];
  if (mark & ~MARK_OPEN)
    return mark & MARK_IMPLIED;
  const uint32_t level = level_of(cdcl, literal);
  if (!level)
    return true;
  if (depth > MAX_DEPTH || cdcl->levels.data[level].mark != level_mark)
    return false;
  const bool covered = reason_is_implied(cdcl, literal, level_mark, depth + 1);
  mark_variable(cdcl, variable_of(literal), covered ? MARK_REDUNDANT : MARK_NEEDED);
  if (covered)
    hint_removed(cdcl, negation(literal));
  return covered;
}

static bool reason_is_implied(Cdcl *cdcl, Literal literal, uint64_t level_mark, unsigned depth) {
  const Reason reason = assignment_of(cdcl, literal)->reason;
  if (!is_implied(reason))
    return false;
  if (is_binary(reason))
    return is_covered_at(cdcl, binary_other(reason), level_mark, depth);
  const Constraint *constraint = reason_constraint(cdcl, reason);
  cdcl->statistics.ticks += 4;
  if (constraint->form == FORM_CLAUSE) {
    const Literal *literals = ((const Clause *)constraint)->literals;
    for (uint32_t i = 0; i < constraint->size; i++)
      if (literals[i] != negation(literal) && !is_covered_at(cdcl, literals[i], level_mark, depth))
        return false;
    return true;
  }
  if (!is_brief(constraint))
    return false;
  const size_t start = cdcl->explanation.size;
  explain(cdcl, constraint, negation(literal), MARK_IMPLIED);
  bool covered = true;
  for (size_t i = start, end = cdcl->explanation.size; covered && i < end; i++)
    covered = is_covered_at(cdcl, cdcl->explanation.data[i], level_mark, depth);
  cdcl->explanation.size = start;
  return covered;
}

bool is_redundant(Cdcl *cdcl, Literal literal, uint64_t level_mark) {
  assert(is_false(cdcl, literal) && level_of(cdcl, literal));
  const bool redundant = reason_is_implied(cdcl, literal, level_mark, 0);
  cdcl->statistics.minimized_literals += redundant;
  if (redundant)
    hint_removed(cdcl, negation(literal));
  return redundant;
}

bool is_covered(Cdcl *cdcl, Literal literal, uint64_t level_mark) {
  assert(is_false(cdcl, literal));
  return is_covered_at(cdcl, literal, level_mark, 0);
}
