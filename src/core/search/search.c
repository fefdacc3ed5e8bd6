// The search loop.
#include "src/core/search/search.h"

#include "src/core/analyze/analyze.h"
#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "src/core/search/check.h"
#include "src/core/store/collect.h"
#include "src/core/store/prover.h"
#include "src/core/strategy/bump.h"
#include "src/core/strategy/decide.h"
#include "src/core/strategy/extend.h"
#include "src/core/strategy/reduce.h"
#include "src/core/strategy/restart.h"

void take_up_assumptions(Cdcl *cdcl, Assumptions *assumptions) {
  if (assumptions != cdcl->assumptions || assumptions->changed)
    backtrack(cdcl, 0);
  assumptions->changed = false;
  cdcl->assumptions = assumptions;
  cdcl->assumption_level = assumptions->count > 0;
}

static bool is_spent(const Cdcl *cdcl, Budget budget) {
  return cdcl->statistics.ticks >= budget.ticks || cdcl->statistics.conflicts >= budget.conflicts ||
         stop_requested(cdcl->stop);
}

static bool assumption_due(const Cdcl *cdcl) {
  return cdcl->assumption_level && (!cdcl->level || cdcl->assumptions_left);
}

static CdclResult assume_next(Cdcl *cdcl) {
  assert(cdcl->assumption_level == 1 && cdcl->level <= 1);
  if (!cdcl->level) {
    open_level(cdcl);
    cdcl->assumptions_left = assumptions_begin(cdcl->assumptions);
  }
  assert(cdcl->assumptions_left);
  cdcl->assumptions_left--;
  cdcl->statistics.ticks++;
  const Literal literal = assumptions_next(cdcl->assumptions);
  assert(literal == NO_LITERAL || is_in_range(cdcl, literal));
  if (literal == NO_LITERAL || is_true(cdcl, literal))
    return CDCL_UNDECIDED;
  if (is_false(cdcl, literal))
    return analyze_false_assumption(cdcl, literal);
  assign(cdcl, literal, REASON_ASSUMPTION);
  TRACE("decide", "%d is assumed", traced_literal(literal));
  return CDCL_UNDECIDED;
}

bool keep_house(Cdcl *cdcl) {
  assert(!cdcl->unsatisfiable && is_propagated(cdcl));
  if (cdcl->reducer.due) {
    reduce(cdcl);
    CHECK_CDCL(cdcl, AFTER_REDUCTION);
  } else if (cdcl->extender.due) {
    extender_define(cdcl);
  } else if (collection_due(cdcl)) {
    collect(cdcl, cdcl->first_garbage);
    CHECK_CDCL(cdcl, AFTER_COLLECTION);
  } else {
    return false;
  }
  return true;
}

void make_decision(Cdcl *cdcl, Literal literal) {
  assert(!cdcl->unsatisfiable && is_in_range(cdcl, literal));
  CHECK_CDCL(cdcl, AT_FIXPOINT);
  cdcl->statistics.decisions++;
  open_level(cdcl);
  assign(cdcl, literal, REASON_DECISION);
  TRACE("decide", "%d at level %u", traced_literal(literal), cdcl->level);
}

static CdclResult decide(Cdcl *cdcl) {
  assert(is_propagated(cdcl) && !assumption_due(cdcl));
  if (cdcl->trail.size == cdcl->assignments.size) {
    CHECK_CDCL(cdcl, AT_SOLUTION);
    return CDCL_SATISFIABLE;
  }
  make_decision(cdcl, decider_choose(cdcl));
  return CDCL_UNDECIDED;
}

CdclResult cdcl_solve(Cdcl *cdcl, Assumptions *assumptions, Budget budget) {
  take_up_assumptions(cdcl, assumptions);
  if (!cdcl->searched && cdcl->settings.initial_scores == INITIAL_SCORES_DEGREE)
    bump_by_degrees(cdcl);
  cdcl->searched = true;
  CdclResult result = cdcl->unsatisfiable ? CDCL_UNSATISFIABLE : CDCL_UNDECIDED;
  while (result == CDCL_UNDECIDED && !is_spent(cdcl, budget)) {
    if (proof_deletion_due(cdcl))
      cdcl_delete_forgotten(cdcl);
    if (!propagate(cdcl))
      result = analyze(cdcl);
    else if (keep_house(cdcl))
      result = cdcl->unsatisfiable ? CDCL_UNSATISFIABLE : CDCL_UNDECIDED;
    else if (assumption_due(cdcl))
      result = assume_next(cdcl);
    else if (restart_due(cdcl))
      restart(cdcl);
    else
      result = decide(cdcl);
  }
  assert((result == CDCL_UNSATISFIABLE) == cdcl->unsatisfiable);
  assert(result != CDCL_ASSUMPTIONS_FAIL || cdcl->assumption_level);
  return result;
}
