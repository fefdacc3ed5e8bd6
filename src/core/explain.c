#include "src/core/explain.h"

#include "src/core/hints.h"
#include "src/core/linear.h"

// Minimisation gives up on deeper chains and on longer linear reasons.
enum { MAX_DEPTH = 200, MAX_LINEAR_SIZE = 100 };

static void explain_cardinality(Core *core, const Cardinality *cardinality, Literal implied) {
  const uint32_t size = cardinality->head.size;
  const uint32_t watched = cardinality->degree + 1;
  LiteralVector *explanation = &core->explanation;
  VECTOR_RESERVE(*explanation, explanation->size + size);
  Literal *next = explanation->data + explanation->size;
  if (implied != NO_LITERAL) {
    *next++ = cardinality->trigger;
  } else {
    const Literal *const enough = next + 2;
    for (const Literal *literal = cardinality->literals; next != enough; literal++)
      if (is_false(core, *literal))
        *next++ = *literal;
  }
  // Either way no watch could move, so the rest are all false.
  memcpy(next, cardinality->literals + watched, (size - watched) * sizeof *next);
  explanation->size = (size_t)(next - explanation->data) + size - watched;
}

void explain(Core *core, const Constraint *constraint, Literal implied, uint8_t known) {
  assert(constraint->form != FORM_CLAUSE);
  if (is_linear(constraint))
    linear_explain(core, constraint, implied, known);
  else
    explain_cardinality(core, (const Cardinality *)constraint, implied);
}

static bool is_brief(const Constraint *constraint) {
  uint32_t work = constraint->size;
  if (constraint->form == FORM_CARDINALITY)
    work -= ((const Cardinality *)constraint)->degree;
  return work <= MAX_LINEAR_SIZE;
}

bool explain_briefly(Core *core, Literal implied) {
  const Reason reason = assignment_of(core, implied)->reason;
  if (!is_implied(reason))
    return false;
  if (is_binary(reason)) {
    VECTOR_PUSH(core->explanation, binary_other(reason));
    return true;
  }
  const Constraint *constraint = reason_constraint(core, reason);
  core->statistics.ticks += 4;
  if (!is_brief(constraint))
    return false;
  if (constraint->form != FORM_CLAUSE) {
    explain(core, constraint, implied, 0);
    return true;
  }
  const Literal *literals = ((const Clause *)constraint)->literals;
  for (uint32_t i = 0; i < constraint->size; i++)
    if (literals[i] != implied)
      VECTOR_PUSH(core->explanation, literals[i]);
  return true;
}

static bool reason_is_implied(Core *core, Literal literal, uint64_t level_mark, unsigned depth);

static inline bool is_covered_at(Core *core, Literal literal, uint64_t level_mark, unsigned depth) {
  const uint8_t mark = core->marks.data[variable_of(literal)];
  if (mark & ~MARK_OPEN)
    return mark & MARK_IMPLIED;
  const uint32_t level = level_of(core, literal);
  if (!level)
    return true;
  if (depth > MAX_DEPTH || core->levels.data[level].mark != level_mark)
    return false;
  const bool covered = reason_is_implied(core, literal, level_mark, depth + 1);
  mark_variable(core, variable_of(literal), covered ? MARK_REDUNDANT : MARK_NEEDED);
  if (covered)
    hint_removed(core, negation(literal));
  return covered;
}

static bool reason_is_implied(Core *core, Literal literal, uint64_t level_mark, unsigned depth) {
  const Reason reason = assignment_of(core, literal)->reason;
  if (!is_implied(reason))
    return false;
  if (is_binary(reason))
    return is_covered_at(core, binary_other(reason), level_mark, depth);
  const Constraint *constraint = reason_constraint(core, reason);
  core->statistics.ticks += 4;
  if (constraint->form == FORM_CLAUSE) {
    const Literal *literals = ((const Clause *)constraint)->literals;
    for (uint32_t i = 0; i < constraint->size; i++)
      if (literals[i] != negation(literal) && !is_covered_at(core, literals[i], level_mark, depth))
        return false;
    return true;
  }
  if (!is_brief(constraint))
    return false;
  const size_t start = core->explanation.size;
  explain(core, constraint, negation(literal), MARK_IMPLIED);
  bool covered = true;
  for (size_t i = start, end = core->explanation.size; covered && i < end; i++)
    covered = is_covered_at(core, core->explanation.data[i], level_mark, depth);
  core->explanation.size = start;
  return covered;
}

bool is_redundant(Core *core, Literal literal, uint64_t level_mark) {
  const bool redundant = reason_is_implied(core, literal, level_mark, 0);
  core->statistics.minimized_literals += redundant;
  if (redundant)
    hint_removed(core, negation(literal));
  return redundant;
}

bool is_covered(Core *core, Literal literal, uint64_t level_mark) {
  return is_covered_at(core, literal, level_mark, 0);
}
