#include "src/core/first_uip.h"

#include "src/core/explain.h"
#include "src/core/hints.h"
#include "src/core/learn.h"
#include "src/core/reason.h"
#include "src/core/shrink.h"
#include "src/strategy/quality.h"

// Literals of earlier levels go into the clause. Returns how many were new at this level.
static inline uint32_t see(Core *core, const Literal *literals, size_t size) {
  VECTOR_RESERVE(core->marked, core->marked.size + size);
  VECTOR_RESERVE(core->clause, core->clause.size + size);
  const Assignment *assignments = core->assignments.data;
  const uint32_t current = core->level;
  uint8_t *marks = core->marks.data;
  Variable *marked = core->marked.data + core->marked.size;
  Literal *clause = core->clause.data + core->clause.size;
  uint32_t pending = 0;
  // Without branches, as each test is a toss-up.
  for (size_t i = 0; i < size; i++) {
    const Literal literal = literals[i];
    const Variable variable = variable_of(literal);
    const uint32_t level = assignments[variable].level;
    const bool is_new = !marks[variable] & (level != 0);
    marks[variable] = level ? MARK_SEEN : 0;
    *marked = variable;
    marked += is_new;
    *clause = literal;
    clause += is_new & (level != current);
    pending += is_new & (level == current);
  }
  core->marked.size = (size_t)(marked - core->marked.data);
  core->clause.size = (size_t)(clause - core->clause.data);
  core->statistics.ticks += 2 + size / 4;
  return pending;
}

static inline uint32_t see_reason(Core *core, Reason reason, Literal implied) {
  if (core->bumper.at_meetings) {
    load_reason(core, reason, implied);
    bump_met(core, &core->reason, implied);
  }
  if (is_binary(reason))
    return see(core, (Literal[]){implied, binary_other(reason)}, 2);
  Constraint *constraint = reason_constraint(core, reason);
  quality_note_use(core, constraint, implied);
  if (constraint->form == FORM_CLAUSE)
    return see(core, ((Clause *)constraint)->literals, constraint->size);
  core->explanation.size = 0;
  explain(core, constraint, implied, MARK_SEEN);
  core->statistics.explained_reasons++;
  return see(core, core->explanation.data, core->explanation.size);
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

// Literals that one constraint implied in a row have descending coefficients, so the explanation
// of the last one serves for all. Resolves those too, and returns how many were pending.
static uint32_t resolve_run(const Core *core, Reason reason, size_t *next, uint32_t pending) {
  uint32_t resolved = 0;
  for (; resolved + 1 < pending; --*next) {
    const Literal literal = core->trail.data[*next - 1];
    if (assignment_of(core, literal)->reason != reason)
      break;
    resolved += core->marks.data[variable_of(literal)] != 0;
  }
  return resolved;
}

bool first_uip(Core *core, size_t *position) {
  const Literal *trail = core->trail.data;
  size_t next = *position;
  core->clause.size = 0;
  hint_resolved(core, NO_LITERAL);
  uint32_t pending = see_reason(core, core->conflict.reason, core->conflict.literal);
  while (pending) {
    while (!core->marks.data[variable_of(trail[next - 1])])
      next--;
    const Literal literal = trail[next - 1];
    const Reason reason = assignment_of(core, literal)->reason;
    if (pending == 1) {
      core->statistics.clausal_analyses++;
      bump_marked(core);
      shrink_clause(core);
      clear_marks(core);
      learn_clause(core, negation(literal));
      return true;
    }
    const bool clausal = is_clausal(core, reason);
    if (!clausal && (!core->clauses_only || stop_requested(core->stop)))
      break;
    hint_resolved(core, literal);
    pending += see_reason(core, reason, literal) - 1;
    next--;
    if (!clausal)
      pending -= resolve_run(core, reason, &next, pending);
  }
  hand_over(core, *position = next);
  return false;
}
