#include "src/core/first_uip.h"

#include "src/core/explain.h"
#include "src/core/learn.h"
#include "src/strategy/bump.h"
#include "src/strategy/quality.h"

// Literals of earlier levels go into the clause. Returns how many were new at this level.
static inline uint32_t see(Core *core, const Literal *literals, size_t size) {
  uint32_t pending = 0;
  for (size_t i = 0; i < size; i++) {
    const Literal literal = literals[i];
    if (core->marks.data[variable_of(literal)])
      continue;
    const uint32_t level = level_of(core, literal);
    if (!level)
      continue;
    mark_variable(core, variable_of(literal), MARK_SEEN);
    if (level == core->level)
      pending++;
    else
      VECTOR_PUSH(core->clause, literal);
  }
  core->statistics.ticks += 2 + size / 2;
  return pending;
}

static inline uint32_t see_reason(Core *core, Reason reason, Literal implied) {
  if (is_binary(reason))
    return see(core, (Literal[]){implied, binary_other(reason)}, 2);
  Constraint *constraint = reason_constraint(core, reason);
  quality_note_use(core, constraint);
  if (constraint->form == FORM_CLAUSE)
    return see(core, ((Clause *)constraint)->literals, constraint->size);
  core->explanation.size = 0;
  explain(core, constraint, implied);
  return see(core, core->explanation.data, core->explanation.size);
}

static void minimize(Core *core) {
  LiteralVector *clause = &core->clause;
  const uint64_t level_mark = fresh_mark(core);
  FOR_EACH (literal, *clause)
    core->levels.data[level_of(core, *literal)].mark = level_mark;
  size_t kept = 0;
  FOR_EACH (literal, *clause)
    if (!is_redundant(core, *literal, level_mark))
      clause->data[kept++] = *literal;
  clause->size = kept;
}

// Completes core->clause with the pending literals, and leaves their bumps to the cut.
static void hand_over(Core *core, size_t position) {
  size_t kept = 0;
  FOR_EACH (variable, core->marked) {
    const Assignment assignment = core->assignments.data[*variable];
    if (assignment.position >= position) {
      core->marked.data[kept++] = *variable;
      continue;
    }
    core->marks.data[*variable] = 0;
    if (assignment.level == core->level)
      VECTOR_PUSH(core->clause, negation(core->trail.data[assignment.position]));
  }
  core->marked.size = kept;
  bump_marked(core);
  clear_marks(core);
}

bool first_uip(Core *core, size_t *position) {
  const Literal *trail = core->trail.data;
  size_t next = *position;
  core->clause.size = 0;
  uint32_t pending = see_reason(core, core->conflict.reason, core->conflict.literal);
  while (pending) {
    while (!core->marks.data[variable_of(trail[next - 1])])
      next--;
    const Literal literal = trail[next - 1];
    const Reason reason = assignment_of(core, literal)->reason;
    if (pending == 1) {
      core->statistics.clausal_analyses++;
      bump_marked(core);
      minimize(core);
      clear_marks(core);
      learn_clause(core, negation(literal));
      return true;
    }
    if (!core->learning.clauses_only && !is_clausal(core, reason))
      break;
    pending += see_reason(core, reason, literal) - 1;
    next--;
  }
  hand_over(core, *position = next);
  return false;
}
