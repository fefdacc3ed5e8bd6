#include "src/core/analyze/first_uip.h"

#include "src/core/analyze/explain.h"
#include "src/core/analyze/hints.h"
#include "src/core/analyze/learn.h"
#include "src/core/analyze/reason.h"
#include "src/core/analyze/shrink.h"
#include "src/core/strategy/bump.h"
#include "src/core/strategy/quality.h"

// Literals of earlier levels go into the clause. Returns how many were new at this level.
static inline uint32_t see(Cdcl *cdcl, const Literal *literals, size_t size) {
  VECTOR_RESERVE(cdcl->marked, cdcl->marked.size + size);
  VECTOR_RESERVE(cdcl->clause, cdcl->clause.size + size);
  const Assignment *assignments = cdcl->assignments.data;
  const uint32_t current = cdcl->level;
  uint8_t *marks = cdcl->marks.data;
  Variable *marked = cdcl->marked.data + cdcl->marked.size;
  Literal *clause = cdcl->clause.data + cdcl->clause.size;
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
  cdcl->marked.size = (size_t)(marked - cdcl->marked.data);
  cdcl->clause.size = (size_t)(clause - cdcl->clause.data);
  cdcl->statistics.ticks += 2 + size / 4;
  return pending;
}

static inline uint32_t see_reason(Cdcl *cdcl, Reason reason, Literal implied) {
  assert(is_implied(reason));
  if (cdcl->bumper.at_meetings) {
    load_reason(cdcl, reason, implied);
    bump_met(cdcl, &cdcl->reason, implied);
  }
  if (is_binary(reason))
    return see(cdcl, (Literal[]){implied, binary_other(reason)}, 2);
  Constraint *constraint = reason_constraint(cdcl, reason);
  quality_note_use(cdcl, constraint, implied);
  if (constraint->form == FORM_CLAUSE)
    return see(cdcl, ((Clause *)constraint)->literals, constraint->size);
  cdcl->explanation.size = 0;
  explain(cdcl, constraint, implied, MARK_SEEN);
  cdcl->statistics.explained_reasons++;
  return see(cdcl, cdcl->explanation.data, cdcl->explanation.size);
}

// Completes cdcl->clause with the pending literals, and leaves their bumps to the cut.
static void hand_over(Cdcl *cdcl, size_t position) {
  assert(position <= cdcl->trail.size);
  size_t kept = 0;
  FOR_EACH (variable, cdcl->marked) {
    const Assignment assignment = cdcl->assignments.data[*variable];
    if (assignment.position >= position) {
      cdcl->marked.data[kept++] = *variable;
      continue;
    }
    cdcl->marks.data[*variable] = 0;
    if (assignment.level == cdcl->level)
      VECTOR_PUSH(cdcl->clause, negation(cdcl->trail.data[assignment.position]));
  }
  cdcl->marked.size = kept;
  bump_marked(cdcl);
  clear_marks(cdcl);
}

// Literals that one constraint implied in a row have descending coefficients, so the explanation
// of the last one serves for all. Resolves those too, and returns how many were pending.
static uint32_t resolve_run(const Cdcl *cdcl, Reason reason, size_t *next, uint32_t pending) {
  uint32_t resolved = 0;
  for (; resolved + 1 < pending; --*next) {
    const Literal literal = cdcl->trail.data[*next - 1];
    if (assignment_of(cdcl, literal)->reason != reason)
      break;
    resolved += cdcl->marks.data[variable_of(literal)] != 0;
  }
  return resolved;
}

bool first_uip(Cdcl *cdcl, size_t *position) {
  assert(cdcl->level > cdcl->assumption_level && *position == cdcl->trail.size);
  const Literal *trail = cdcl->trail.data;
  size_t next = *position;
  cdcl->clause.size = 0;
  hint_resolved(cdcl, NO_LITERAL);
  uint32_t pending = see_reason(cdcl, cdcl->conflict.reason, cdcl->conflict.literal);
  while (pending) {
    while (!cdcl->marks.data[variable_of(trail[next - 1])])
      next--;
    const Literal literal = trail[next - 1];
    const Reason reason = assignment_of(cdcl, literal)->reason;
    assert(level_of(cdcl, literal) == cdcl->level);
    assert(pending == 1 || is_implied(reason));
    if (pending == 1) {
      cdcl->statistics.clausal_analyses++;
      bump_marked(cdcl);
      shrink_clause(cdcl);
      clear_marks(cdcl);
      learn_clause(cdcl, negation(literal));
      return true;
    }
    const bool clausal = is_clausal(cdcl, reason);
    if (!clausal && (!cdcl->clauses_only || stop_requested(cdcl->stop)))
      break;
    hint_resolved(cdcl, literal);
    pending += see_reason(cdcl, reason, literal) - 1;
    next--;
    if (!clausal)
      pending -= resolve_run(cdcl, reason, &next, pending);
  }
  hand_over(cdcl, *position = next);
  return false;
}
