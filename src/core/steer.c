#include "src/core/steer.h"

#include "src/core/analyze.h"
#include "src/core/propagate.h"
#include "src/core/prover.h"
#include "src/core/reason.h"
#include "src/core/search.h"
#include "src/core/store.h"
#include "src/core/trail.h"

Budget core_limit_steering(Core *core, Budget budget) {
  const Budget before = core->steering;
  core->steering = budget;
  return before;
}

bool core_is_halted(const Core *core) {
  return core->unsatisfiable || core->statistics.conflicts >= core->steering.conflicts ||
         core->statistics.ticks >= core->steering.ticks;
}

void core_begin_steering(Core *core, Assumptions *assumptions) {
  backtrack(core, 0);
  take_up_assumptions(core, assumptions);
}

const int8_t *core_values(const Core *core) { return core->values.data; }

uint32_t core_depth(const Core *core) {
  return core->level > core->assumption_level ? core->level - core->assumption_level : 0;
}

size_t core_assigned_count(const Core *core) { return core->trail.size; }

bool core_is_fixed(const Core *core, Literal literal) { return is_fixed(core, literal); }

bool core_is_refuted(const Core *core) { return core->unsatisfiable; }

CoreResult core_settle(Core *core) {
  CoreResult result = core->unsatisfiable ? CORE_UNSATISFIABLE : CORE_UNDECIDED;
  while (result == CORE_UNDECIDED && !core_is_halted(core) && !propagate(core))
    result = analyze(core);
  return result;
}

void core_keep_house(Core *core) {
  while (core_settle(core) == CORE_UNDECIDED && !core_is_halted(core) && keep_house(core))
    continue;
  if (proof_deletion_due(core))
    core_delete_forgotten(core);
}

bool core_decide(Core *core, Literal literal) {
  const uint64_t conflicts = core->statistics.conflicts;
  core_settle(core);
  if (core->statistics.conflicts == conflicts && !core_is_halted(core) &&
      !value_of(core, literal)) {
    make_decision(core, literal);
    core_settle(core);
  }
  return core->statistics.conflicts == conflicts && is_true(core, literal);
}

Literal core_choose(Core *core) {
  return core->trail.size == core->assignments.size ? NO_LITERAL : decider_choose(core);
}

// Goes back to the last level whose decisions all lie on the path, and returns how much of the
// path holds there.
static size_t keep_common_part(Core *core, Literals path) {
  uint32_t level = 0;
  size_t held = 0;
  for (; held < path.size && is_true(core, path.data[held]); held++) {
    const Assignment *assignment = assignment_of(core, path.data[held]);
    if (assignment->level == level + 1 && assignment->reason == REASON_DECISION)
      level++;
    else if (assignment->level > level)
      break;
  }
  backtrack(core, level);
  core->statistics.ticks += held;
  return held;
}

size_t core_follow(Core *core, Literals path) {
  core_settle(core);
  size_t held = keep_common_part(core, path);
  while (held < path.size && !is_false(core, path.data[held]) && !core_is_halted(core) &&
         !stop_requested(core->stop)) {
    if (is_true(core, path.data[held]) || core_decide(core, path.data[held]))
      held++;
    else
      held = keep_common_part(core, path);
  }
  return held;
}

void core_reduce_row(Core *core, Row *row) {
  size_t kept = 0;
  FOR_EACH (term, row->terms) {
    term->false_at = false_at(core, term->literal);
    if (!is_fixed(core, term->literal) && term->coefficient)
      row->terms.data[kept++] = *term;
    else if (term->false_at == NOT_FALSE)
      row_weaken(row, term);
    else if (row->steps && term->coefficient)
      derive_add(row->steps, core_prove_fixed(core, negation(term->literal)),
                 integer_of(term->coefficient));
  }
  core->statistics.ticks += row->terms.size / 2;
  row->terms.size = kept;
}

static void copy_to_reason(Core *core, const Row *row) {
  row_copy(&core->reason, row);
  const ProofId id = derive_finish(row->steps);
  derive_from(core->reason.steps, id);
}

static void divide_to_fit(Row *row, int64_t limit) {
  row_saturate(row);
  if (row->degree > limit)
    row_divide(row, divide_up(row->degree, limit));
  row_simplify(row);
}

CoreResult core_learn_from(Core *core, Row *row) {
  if (core->unsatisfiable)
    return CORE_UNSATISFIABLE;
  divide_to_fit(row, max64(degree_limit(core) >> core->settings.degree_bits / 3, 1));
  copy_to_reason(core, row);
  if (core->prover)
    core_forget(core, core->reason.steps->source);
  return analyze_loaded(core);
}

void core_imply_by(Core *core, Row *row) {
  if (core->unsatisfiable || row->degree <= 0)
    return;
  divide_to_fit(row, MAX_NARROW);
  const Int128 slack = row_slack(row);
  bool has_false = false;
  bool implies = false;
  FOR_EACH (term, row->terms) {
    has_false |= term->false_at != NOT_FALSE;
    implies |= !value_of(core, term->literal) && term->coefficient > slack;
  }
  if (!implies)
    return;
  if (!has_false)
    backtrack(core, 0);
  copy_to_reason(core, row);
  Constraint *constraint = store_row(core, &core->reason);
  if (constraint)
    discard(core, constraint);
}
