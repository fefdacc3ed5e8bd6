#include "src/core/explain.h"

#include "src/core/linear.h"

// Minimisation gives up on deeper chains and on longer linear reasons.
enum { MAX_DEPTH = 200, MAX_LINEAR_SIZE = 100 };

static void explain_cardinality(Core *core, const Cardinality *cardinality, Literal implied) {
  const uint32_t size = cardinality->head.size;
  uint32_t first = 0;
  if (implied != NO_LITERAL) {
    VECTOR_PUSH(core->explanation, cardinality->trigger);
    first = cardinality->degree + 1;
  }
  // The watched literals come first, so a conflict keeps the one that has just become false.
  uint32_t wanted = size - cardinality->degree + 1;
  for (uint32_t i = first; i < size && wanted; i++) {
    if (is_false(core, cardinality->literals[i])) {
      VECTOR_PUSH(core->explanation, cardinality->literals[i]);
      wanted--;
    }
  }
  core->statistics.ticks += (size - first) / 4;
}

void explain(Core *core, const Constraint *constraint, Literal implied) {
  assert(constraint->form != FORM_CLAUSE);
  if (is_linear(constraint))
    linear_explain(core, constraint, implied);
  else
    explain_cardinality(core, (const Cardinality *)constraint, implied);
}

static bool reason_is_implied(Core *core, Literal literal, uint64_t level_mark, unsigned depth);

static inline bool is_covered(Core *core, Literal literal, uint64_t level_mark, unsigned depth) {
  const uint8_t mark = core->marks.data[variable_of(literal)];
  if (mark)
    return mark & MARK_IMPLIED;
  const uint32_t level = level_of(core, literal);
  if (!level)
    return true;
  if (depth > MAX_DEPTH || core->levels.data[level].mark != level_mark)
    return false;
  const bool covered = reason_is_implied(core, literal, level_mark, depth + 1);
  mark_variable(core, variable_of(literal), covered ? MARK_REDUNDANT : MARK_NEEDED);
  return covered;
}

static bool reason_is_implied(Core *core, Literal literal, uint64_t level_mark, unsigned depth) {
  const Reason reason = assignment_of(core, literal)->reason;
  if (!is_implied(reason))
    return false;
  if (is_binary(reason))
    return is_covered(core, binary_other(reason), level_mark, depth);
  const Constraint *constraint = reason_constraint(core, reason);
  core->statistics.ticks += 4;
  if (constraint->form == FORM_CLAUSE) {
    const Literal *literals = ((const Clause *)constraint)->literals;
    for (uint32_t i = 0; i < constraint->size; i++)
      if (literals[i] != negation(literal) && !is_covered(core, literals[i], level_mark, depth))
        return false;
    return true;
  }
  uint32_t work = constraint->size;
  if (constraint->form == FORM_CARDINALITY)
    work -= ((const Cardinality *)constraint)->degree;
  if (work > MAX_LINEAR_SIZE)
    return false;
  const size_t start = core->explanation.size;
  explain(core, constraint, negation(literal));
  bool covered = true;
  for (size_t i = start, end = core->explanation.size; covered && i < end; i++)
    covered = is_covered(core, core->explanation.data[i], level_mark, depth);
  core->explanation.size = start;
  return covered;
}

bool is_redundant(Core *core, Literal literal, uint64_t level_mark) {
  const bool redundant = reason_is_implied(core, literal, level_mark, 0);
  core->statistics.minimized_literals += redundant;
  return redundant;
}
