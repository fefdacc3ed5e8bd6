#include "src/core/analyze/analyze.h"

#include "src/core/analyze/check.h"
#include "src/core/analyze/cut.h"
#include "src/core/analyze/first_uip.h"
#include "src/core/analyze/learn.h"
#include "src/core/analyze/resolve.h"
#include "src/core/analyze/trace.h"
#include "src/core/propagate/trail.h"
#include "src/core/store/prover.h"
#include "src/core/store/store.h"
#include "src/core/strategy/bump.h"
#include "src/core/strategy/rephase.h"

static CdclResult report_failure(Cdcl *cdcl) {
  assert(cdcl->row.degree > 0);
  if (TRACING("learn"))
    trace_row("unsatisfiable core", &cdcl->row);
  notify_derived(cdcl, &cdcl->row);
  backtrack(cdcl, 0);
  if (cdcl->prover) {
    cdcl_forget(cdcl, cdcl->prover->failure);
    cdcl->prover->failure = derive_finish(cdcl->row.steps);
  }
  // A row that is violated without any assumption refutes the constraints themselves.
  Int128 total = 0;
  FOR_EACH (term, cdcl->row.terms)
    total += term->coefficient;
  cdcl->unsatisfiable = total < cdcl->row.degree;
  return cdcl->unsatisfiable ? CDCL_UNSATISFIABLE : CDCL_ASSUMPTIONS_FAIL;
}

// One analysis can be long enough to miss a timeout. The conflict is simply forgotten.
static CdclResult abandon(Cdcl *cdcl) {
  cut_clear(&cdcl->cut);
  backtrack(cdcl, 0);
  return CDCL_UNDECIDED;
}

// Resolves until the assumptions alone violate the cut. Those that were not reached yet stay in
// it too, as they may raise the degree of the core.
static CdclResult blame_assumptions(Cdcl *cdcl, size_t position) {
  assert(cdcl->level == 1 && cdcl->assumption_level == 1);
  Cut *cut = &cdcl->cut;
  while (cut_slack_below(cut) >= 0) {
    if (stop_requested(cdcl->stop))
      return abandon(cdcl);
    resolve_next(cdcl, &position);
  }
  assert(is_sound(cut_fault(cdcl)));
  Row *row = &cdcl->row;
  row->terms.size = 0;
  row->degree = cut->row.degree;
  FOR_EACH (term, cut->row.terms) {
    VECTOR_PUSH(row->terms, *term);
    if (!assumptions_contain(cdcl->assumptions, negation(term->literal)))
      row_weaken(row, &VECTOR_LAST(row->terms));
  }
  assert(row->degree > 0);
  row_simplify(row);
  bump_cut(cdcl);
  cut_clear(cut);
  return report_failure(cdcl);
}

// The cut is violated without the current level, so analysis goes on at the lowest level where
// it still is.
static void fall_back(Cdcl *cdcl) {
  assert(cdcl->level > cdcl->assumption_level && cut_slack_below(&cdcl->cut) < 0);
  const Row *row = &cdcl->cut.row;
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  for (uint32_t i = 0; i < row->terms.size; i++)
    if (row->terms.data[i].false_at < cdcl->level)
      VECTOR_PUSH(*keys, key_of(row->terms.data[i].false_at, i));
  sort_keys(keys);
  Int128 slack = cut_slack_below(&cdcl->cut);
  uint32_t level = 0;
  while (slack < 0 && keys->size) {
    const uint64_t latest = VECTOR_POP(*keys);
    level = key_rank(latest);
    slack += row->terms.data[key_item(latest)].coefficient;
  }
  assert(level < cdcl->level);
  backtrack(cdcl, slack < 0 ? 0 : level);
  cut_refresh(cdcl);
}

// Learnt constraints take the 32-bit form. Division may undo the assertion, so it comes first.
static bool is_ready(Cdcl *cdcl) {
  Cut *cut = &cdcl->cut;
  if (!cut_is_asserting(cut))
    return false;
  const int64_t limit = min64(MAX_NARROW, INT64_C(1) << (cdcl->settings.degree_bits + 2) / 2);
  if (cut->largest <= limit || cut_largest(cut) <= limit)
    return true;
  cut_divide(cdcl, divide_up(cut->largest, limit));
  return cut_slack_below(cut) >= 0 && cut_is_asserting(cut);
}

static CdclResult analyze_cut(Cdcl *cdcl, size_t position) {
  assert(cdcl->cut.slack < 0 && position <= cdcl->trail.size);
  Cut *cut = &cdcl->cut;
  cdcl->statistics.cutting_analyses++;
  while (cdcl->level > cdcl->assumption_level) {
    if (stop_requested(cdcl->stop))
      return abandon(cdcl);
    if (cut_slack_below(cut) < 0) {
      fall_back(cdcl);
      position = cdcl->trail.size;
    } else if (is_ready(cdcl)) {
      assert(is_sound(cut_fault(cdcl)));
      bump_cut(cdcl);
      learn_cut(cdcl);
      return CDCL_UNDECIDED;
    } else if (cut_slack_below(cut) >= 0) {
      resolve_next(cdcl, &position);
    }
  }
  if (cdcl->level)
    return blame_assumptions(cdcl, position);
  derive_finish(cut->row.steps);
  cut_clear(cut);
  cdcl->unsatisfiable = true;
  return CDCL_UNSATISFIABLE;
}

CdclResult analyze(Cdcl *cdcl) {
  assert(is_implied(cdcl->conflict.reason));
  assert(!cdcl->marked.size && !cdcl->cut.row.terms.size);
  cdcl->statistics.conflicts++;
  TRACE("conflict", "%" PRIu64 " at level %u, with %zu assigned", cdcl->statistics.conflicts,
        cdcl->level, cdcl->trail.size);
  if (!cdcl->level) {
    cdcl->unsatisfiable = true;
    return CDCL_UNSATISFIABLE;
  }
  if (cdcl->decider.aims)
    note_consistent_trail(cdcl);
  size_t position = cdcl->trail.size;
  if (cdcl->level == cdcl->assumption_level ||
      !(cdcl->clauses_only || is_clausal(cdcl, cdcl->conflict.reason))) {
    cut_start(cdcl, cdcl->conflict);
  } else if (first_uip(cdcl, &position)) {
    return CDCL_UNDECIDED;
  } else {
    for (size_t i = position; i < cdcl->trail.size; i++)
      hide(cdcl, cdcl->trail.data[i]);
    cut_start_clause(cdcl);
  }
  return analyze_cut(cdcl, position);
}

CdclResult analyze_loaded(Cdcl *cdcl) {
  assert(row_slack(&cdcl->reason) < 0);
  assert(!cdcl->marked.size && !cdcl->cut.row.terms.size);
  cdcl->statistics.conflicts++;
  TRACE("conflict", "%" PRIu64 " at level %u, in a row of the caller", cdcl->statistics.conflicts,
        cdcl->level);
  derive_nothing(cdcl->cut.row.steps);
  cut_add(cdcl, &cdcl->reason, 1);
  return analyze_cut(cdcl, cdcl->trail.size);
}

// Granting the assumption turns the reason for its negation into an ordinary conflict.
CdclResult analyze_false_assumption(Cdcl *cdcl, Literal assumption) {
  assert(is_false(cdcl, assumption) && cdcl->level == 1);
  TRACE("conflict", "assumption %d is false", traced_literal(assumption));
  Assignment *assignment = &cdcl->assignments.data[variable_of(assumption)];
  if (!assignment->level) {
    cdcl->row.terms.size = 0;
    VECTOR_PUSH(cdcl->row.terms, (Term){1, negation(assumption), NOT_FALSE});
    cdcl->row.degree = 1;
    if (cdcl->prover)
      derive_from(cdcl->row.steps, cdcl_prove_fixed(cdcl, negation(assumption)));
    return report_failure(cdcl);
  }
  const Reason reason = assignment->reason;
  assert(is_implied(reason));
  assignment->reason = REASON_ASSUMPTION;
  cdcl->values.data[assumption] = 1;
  cdcl->values.data[negation(assumption)] = -1;
  for (size_t i = assignment->position + 1; i < cdcl->trail.size; i++)
    if (assignment_of(cdcl, cdcl->trail.data[i])->reason != REASON_ASSUMPTION)
      hide(cdcl, cdcl->trail.data[i]);
  cut_start(cdcl, (Conflict){reason, is_binary(reason) ? negation(assumption) : NO_LITERAL});
  return blame_assumptions(cdcl, assignment->position);
}
