#include "src/core/steer.h"

#include "src/core/analyze/analyze.h"
#include "src/core/analyze/reason.h"
#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "src/core/search/search.h"
#include "src/core/store/prover.h"
#include "src/core/store/store.h"
#include "src/core/strategy/decide.h"

Budget cdcl_limit_steering(Cdcl *cdcl, Budget budget) {
  const Budget before = cdcl->steering;
  cdcl->steering = budget;
  return before;
}

bool cdcl_is_halted(const Cdcl *cdcl) {
  return cdcl->unsatisfiable || cdcl->statistics.conflicts >= cdcl->steering.conflicts ||
         cdcl->statistics.ticks >= cdcl->steering.ticks;
}

void cdcl_begin_steering(Cdcl *cdcl, Assumptions *assumptions) {
  backtrack(cdcl, 0);
  take_up_assumptions(cdcl, assumptions);
}

const int8_t *cdcl_values(const Cdcl *cdcl) { return cdcl->values.data; }

uint32_t cdcl_depth(const Cdcl *cdcl) {
  return cdcl->level > cdcl->assumption_level ? cdcl->level - cdcl->assumption_level : 0;
}

size_t cdcl_assigned_count(const Cdcl *cdcl) { return cdcl->trail.size; }

bool cdcl_is_fixed(const Cdcl *cdcl, Literal literal) {
  assert(is_in_range(cdcl, literal));
  return is_fixed(cdcl, literal);
}

bool cdcl_is_refuted(const Cdcl *cdcl) { return cdcl->unsatisfiable; }

CdclResult cdcl_settle(Cdcl *cdcl) {
  CdclResult result = cdcl->unsatisfiable ? CDCL_UNSATISFIABLE : CDCL_UNDECIDED;
  while (result == CDCL_UNDECIDED && !cdcl_is_halted(cdcl) && !propagate(cdcl))
    result = analyze(cdcl);
  return result;
}

void cdcl_keep_house(Cdcl *cdcl) {
  while (cdcl_settle(cdcl) == CDCL_UNDECIDED && !cdcl_is_halted(cdcl) && keep_house(cdcl))
    continue;
  if (proof_deletion_due(cdcl))
    cdcl_delete_forgotten(cdcl);
}

bool cdcl_decide(Cdcl *cdcl, Literal literal) {
  assert(is_in_range(cdcl, literal));
  const uint64_t conflicts = cdcl->statistics.conflicts;
  cdcl_settle(cdcl);
  if (cdcl->statistics.conflicts == conflicts && !cdcl_is_halted(cdcl) &&
      !value_of(cdcl, literal)) {
    make_decision(cdcl, literal);
    cdcl_settle(cdcl);
  }
  return cdcl->statistics.conflicts == conflicts && is_true(cdcl, literal);
}

double cdcl_activity(const Cdcl *cdcl, Variable variable) {
  assert(variable < cdcl->assignments.size);
  return cdcl->decider.heap.scores.data[variable] / cdcl->decider.increment;
}

Literal cdcl_choose(Cdcl *cdcl) {
  return cdcl->trail.size == cdcl->assignments.size ? NO_LITERAL : decider_choose(cdcl);
}

// Goes back to the last level whose decisions all lie on the path, and returns how much of the
// path holds there.
static size_t keep_common_part(Cdcl *cdcl, Literals path) {
  uint32_t level = 0;
  size_t held = 0;
  for (; held < path.size && is_true(cdcl, path.data[held]); held++) {
    const Assignment *assignment = assignment_of(cdcl, path.data[held]);
    if (assignment->level == level + 1 && assignment->reason == REASON_DECISION)
      level++;
    else if (assignment->level > level)
      break;
  }
  assert(level <= cdcl->level);
  backtrack(cdcl, level);
  cdcl->statistics.ticks += held;
  return held;
}

size_t cdcl_follow(Cdcl *cdcl, Literals path) {
  cdcl_settle(cdcl);
  size_t held = keep_common_part(cdcl, path);
  while (held < path.size && !is_false(cdcl, path.data[held]) && !cdcl_is_halted(cdcl) &&
         !stop_requested(cdcl->stop)) {
    if (is_true(cdcl, path.data[held]) || cdcl_decide(cdcl, path.data[held]))
      held++;
    else
      held = keep_common_part(cdcl, path);
  }
  return held;
}

void cdcl_reduce_row(Cdcl *cdcl, Row *row) {
  size_t kept = 0;
  FOR_EACH (term, row->terms) {
    assert(is_in_range(cdcl, term->literal) && term->coefficient >= 0);
    term->false_at = false_at(cdcl, term->literal);
    if (!is_fixed(cdcl, term->literal) && term->coefficient)
      row->terms.data[kept++] = *term;
    else if (term->false_at == NOT_FALSE)
      row_weaken(row, term);
    else if (row->steps && term->coefficient)
      derive_add(row->steps, cdcl_prove_fixed(cdcl, negation(term->literal)),
                 integer_of(term->coefficient));
  }
  cdcl->statistics.ticks += row->terms.size / 2;
  row->terms.size = kept;
}

static void copy_to_reason(Cdcl *cdcl, const Row *row) {
  row_copy(&cdcl->reason, row);
  const ProofId id = derive_finish(row->steps);
  derive_from(cdcl->reason.steps, id);
}

static void divide_to_fit(Row *row, int64_t limit) {
  assert(row->degree > 0 && limit > 0);
  row_saturate(row);
  if (row->degree > limit)
    row_divide(row, divide_up(row->degree, limit));
  row_simplify(row);
  assert(row->degree <= limit);
}

CdclResult cdcl_learn_from(Cdcl *cdcl, Row *row) {
  if (cdcl->unsatisfiable)
    return CDCL_UNSATISFIABLE;
  assert(row_slack(row) < 0);
  divide_to_fit(row, max64(degree_limit(cdcl) >> cdcl->settings.degree_bits / 3, 1));
  copy_to_reason(cdcl, row);
  if (cdcl->prover)
    cdcl_forget(cdcl, cdcl->reason.steps->source);
  return analyze_loaded(cdcl);
}

void cdcl_imply_by(Cdcl *cdcl, Row *row) {
  if (cdcl->unsatisfiable || row->degree <= 0)
    return;
  divide_to_fit(row, MAX_NARROW);
  const Int128 slack = row_slack(row);
  assert(slack >= 0);
  bool has_false = false;
  bool implies = false;
  FOR_EACH (term, row->terms) {
    has_false |= term->false_at != NOT_FALSE;
    implies |= !value_of(cdcl, term->literal) && term->coefficient > slack;
  }
  if (!implies)
    return;
  if (!has_false)
    backtrack(cdcl, 0);
  cdcl->implies_late = cdcl->level > 0;
  copy_to_reason(cdcl, row);
  Constraint *constraint = store_row(cdcl, &cdcl->reason);
  if (constraint)
    discard(cdcl, constraint);
}
