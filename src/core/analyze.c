#include "src/core/analyze.h"

#include "src/core/first_uip.h"
#include "src/core/learn.h"
#include "src/core/prover.h"
#include "src/core/resolve.h"
#include "src/core/store.h"
#include "src/core/trail.h"

static CoreResult report_failure(Core *core) {
  notify_derived(core, &core->row);
  backtrack(core, 0);
  if (core->prover) {
    core_forget(core, core->prover->failure);
    core->prover->failure = derive_finish(core->row.steps);
  }
  // A row that is violated without any assumption refutes the constraints themselves.
  Int128 total = 0;
  FOR_EACH (term, core->row.terms)
    total += term->coefficient;
  core->unsatisfiable = total < core->row.degree;
  return core->unsatisfiable ? CORE_UNSATISFIABLE : CORE_ASSUMPTIONS_FAIL;
}

// One analysis can be long enough to miss a timeout. The conflict is simply forgotten.
static CoreResult abandon(Core *core) {
  cut_clear(&core->cut);
  backtrack(core, 0);
  return CORE_UNDECIDED;
}

// Resolves until the assumptions alone violate the cut. Those that were not reached yet stay in
// it too, as they may raise the degree of the core.
static CoreResult blame_assumptions(Core *core, size_t position) {
  Cut *cut = &core->cut;
  while (cut_slack_below(cut) >= 0) {
    if (stop_requested(core->stop))
      return abandon(core);
    resolve_next(core, &position);
  }
  Row *row = &core->row;
  row->terms.size = 0;
  row->degree = cut->row.degree;
  FOR_EACH (term, cut->row.terms) {
    VECTOR_PUSH(row->terms, *term);
    if (!assumptions_contain(core->assumptions, negation(term->literal)))
      row_weaken(row, &VECTOR_LAST(row->terms));
  }
  assert(row->degree > 0);
  row_simplify(row);
  bump_cut(core);
  cut_clear(cut);
  return report_failure(core);
}

// The cut is violated without the current level, so analysis goes on at the lowest level where
// it still is.
static void fall_back(Core *core) {
  const Row *row = &core->cut.row;
  Keys *keys = &core->keys;
  keys->size = 0;
  for (uint32_t i = 0; i < row->terms.size; i++)
    if (row->terms.data[i].false_at < core->level)
      VECTOR_PUSH(*keys, key_of(row->terms.data[i].false_at, i));
  sort_keys(keys);
  Int128 slack = cut_slack_below(&core->cut);
  uint32_t level = 0;
  while (slack < 0 && keys->size) {
    const uint64_t latest = VECTOR_POP(*keys);
    level = key_rank(latest);
    slack += row->terms.data[key_item(latest)].coefficient;
  }
  backtrack(core, slack < 0 ? 0 : level);
  cut_refresh(core);
}

// Learnt constraints take the 32-bit form. Division may undo the assertion, so it comes first.
static bool is_ready(Core *core) {
  Cut *cut = &core->cut;
  if (!cut_is_asserting(cut))
    return false;
  const int64_t limit = min64(MAX_NARROW, INT64_C(1) << (core->settings.degree_bits + 2) / 2);
  if (cut->largest <= limit || cut_largest(cut) <= limit)
    return true;
  cut_divide(core, divide_up(cut->largest, limit));
  return cut_slack_below(cut) >= 0 && cut_is_asserting(cut);
}

static CoreResult analyze_cut(Core *core, size_t position) {
  Cut *cut = &core->cut;
  core->statistics.cutting_analyses++;
  while (core->level > core->assumption_level) {
    if (stop_requested(core->stop))
      return abandon(core);
    if (cut_slack_below(cut) < 0) {
      fall_back(core);
      position = core->trail.size;
    } else if (is_ready(core)) {
      bump_cut(core);
      learn_cut(core);
      return CORE_UNDECIDED;
    } else if (cut_slack_below(cut) >= 0) {
      resolve_next(core, &position);
    }
  }
  if (core->level)
    return blame_assumptions(core, position);
  derive_finish(cut->row.steps);
  cut_clear(cut);
  core->unsatisfiable = true;
  return CORE_UNSATISFIABLE;
}

CoreResult analyze(Core *core) {
  core->statistics.conflicts++;
  if (!core->level) {
    core->unsatisfiable = true;
    return CORE_UNSATISFIABLE;
  }
  size_t position = core->trail.size;
  if (core->level == core->assumption_level ||
      !(core->clauses_only || is_clausal(core, core->conflict.reason))) {
    cut_start(core, core->conflict);
  } else if (first_uip(core, &position)) {
    return CORE_UNDECIDED;
  } else {
    for (size_t i = position; i < core->trail.size; i++)
      hide(core, core->trail.data[i]);
    cut_start_clause(core);
  }
  return analyze_cut(core, position);
}

CoreResult analyze_loaded(Core *core) {
  core->statistics.conflicts++;
  derive_nothing(core->cut.row.steps);
  cut_add(core, &core->reason, 1);
  return analyze_cut(core, core->trail.size);
}

// Granting the assumption turns the reason for its negation into an ordinary conflict.
CoreResult analyze_false_assumption(Core *core, Literal assumption) {
  Assignment *assignment = &core->assignments.data[variable_of(assumption)];
  if (!assignment->level) {
    core->row.terms.size = 0;
    VECTOR_PUSH(core->row.terms, (Term){1, negation(assumption), NOT_FALSE});
    core->row.degree = 1;
    if (core->prover)
      derive_from(core->row.steps, core_prove_fixed(core, negation(assumption)));
    return report_failure(core);
  }
  const Reason reason = assignment->reason;
  assignment->reason = REASON_ASSUMPTION;
  core->values.data[assumption] = 1;
  core->values.data[negation(assumption)] = -1;
  for (size_t i = assignment->position + 1; i < core->trail.size; i++)
    if (assignment_of(core, core->trail.data[i])->reason != REASON_ASSUMPTION)
      hide(core, core->trail.data[i]);
  cut_start(core, (Conflict){reason, is_binary(reason) ? negation(assumption) : NO_LITERAL});
  return blame_assumptions(core, assignment->position);
}
