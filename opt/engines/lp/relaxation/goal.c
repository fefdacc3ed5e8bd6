#include "opt/engines/lp/relaxation/goal.h"

#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/model_rows.h"

// The costs must fit COMBINATION_ROOM with a multiplier of at least 1.
enum { TOTAL_BITS = 56 };

void goal_release(LpGoal *goal) {
  VECTOR_RELEASE(goal->costs);
  VECTOR_RELEASE(goal->fixed_costs);
  VECTOR_RELEASE(goal->row.terms);
}

bool goal_fits(const Objective *objective) {
  return integer_bits(objective->ceiling) <= TOTAL_BITS;
}

static void take_objective(Lp *lp, const Objective *objective) {
  LpGoal *goal = &lp->goal;
  Row *row = begin_row(lp);
  assert(goal_fits(objective));
  goal->is_objective = true;
  FOR_EACH (term, objective->input.terms) {
    VECTOR_PUSH(row->terms, (Term){integer_small(term->coefficient), term->literal, NOT_FALSE});
    goal->total += integer_small(term->coefficient);
  }
  gather_bits(&lp->integers, row);
  const int8_t *values = cdcl_values(lp->context->cdcl);
  goal->free_total = goal->total;
  FOR_EACH (term, row->terms) {
    if (!lp->integers.all.size || is_integer(&lp->integers, term->literal) ||
        !values[term->literal]) {
      VECTOR_PUSH(goal->costs, *term);
      continue;
    }
    VECTOR_PUSH(goal->fixed_costs, *term);
    goal->free_total -= term->coefficient;
    goal->paid += values[term->literal] > 0 ? term->coefficient : 0;
  }
}

// It must be longer than any other row, and have a good part of the variables.
static PoolRow *find_disguised(Pool *pool, size_t variables) {
  PoolRow *longest = NULL;
  size_t runner_up = variables / 4;
  FOR_EACH (row, pool->rows) {
    const size_t size = row->row.terms.size;
    if (!longest || size > longest->row.terms.size)
      longest = row;
  }
  FOR_EACH (row, pool->rows)
    if (row != longest && row->row.terms.size > runner_up)
      runner_up = row->row.terms.size;
  return longest && longest->row.terms.size >= runner_up && !longest->other_half ? longest : NULL;
}

static void take_row(Lp *lp, PoolRow *row) {
  LpGoal *goal = &lp->goal;
  FOR_EACH (term, row->row.terms)
    VECTOR_PUSH(goal->costs, (Term){term->coefficient, negation(term->literal), NOT_FALSE});
  goal->total = goal->free_total = row->spelt_total;
  goal->limit = row->spelt_total - row->row.degree - spelt_offset(&lp->integers, &row->row);
  goal->limit_proof = row->proof;
  goal->has_limit = true;
  goal->fixed_seen = SIZE_MAX;
  VECTOR_RELEASE(row->row.terms);
  *row = (PoolRow){0};
}

void goal_choose(Lp *lp) {
  Context *context = lp->context;
  if (context->objective.input.terms.size) {
    take_objective(lp, &context->objective);
    return;
  }
  PoolRow *row =
      find_disguised(&lp->pool, variable_count(&lp->integers) - lp->integers.groups.bits.size);
  if (row)
    take_row(lp, row);
  lp->counters->disguised_goals += row != NULL;
}

bool goal_is_guarded(const Lp *lp) { return lp->goal.is_objective && lp->context->is_incremental; }

void goal_guard_row(const Lp *lp, Row *row) {
  if (!goal_is_guarded(lp) || row->degree <= 0)
    return;
  assert(lp->context->premises.has_guard);
  VECTOR_PUSH(row->terms,
              (Term){row->degree, negation(premises_guard(&lp->context->premises)), NOT_FALSE});
}

int64_t goal_constant(const Lp *lp) {
  int64_t constant = 0;
  FOR_EACH (cost, lp->goal.costs)
    constant += cost->coefficient * offset_of(&lp->integers, cost->literal);
  return constant;
}

void goal_derive_row(Lp *lp) {
  Context *context = lp->context;
  LpGoal *goal = &lp->goal;
  Row *row = begin_row(lp);
  derive_add(row->steps, goal->is_objective ? context->certificate.bound : goal->limit_proof,
             integer_of(1));
  FOR_EACH (cost, goal->costs)
    VECTOR_PUSH(row->terms, (Term){cost->coefficient, negation(cost->literal), NOT_FALSE});
  FOR_EACH (cost, goal->fixed_costs)
    VECTOR_PUSH(row->terms, (Term){cost->coefficient, negation(cost->literal), NOT_FALSE});
  row->degree = goal->total - goal->limit - spelt_offset(&lp->integers, row);
  reduce_row(lp, row);
  row_copy(&goal->row, row);
  cdcl_forget(context->cdcl, goal->proof);
  goal->proof = derive_finish(row->steps);
  goal->fixed_seen = cdcl_fixed(context->cdcl).size;
}

bool goal_update(Lp *lp) {
  Context *context = lp->context;
  LpGoal *goal = &lp->goal;
  // The root of the incremental search serves all questions.
  const bool changes =
      goal->is_objective && context->bounds.solution &&
      !(context->is_incremental && lp->stage == STAGE_ROOT) &&
      (!goal->has_limit || goal->limit != integer_small(context->bounds.upper) - 1);
  if (changes) {
    assert(integer_is_small(context->bounds.upper));
    assert(!goal->has_limit || integer_small(context->bounds.upper) <= goal->limit);
    goal->has_limit = true;
    goal->limit = integer_small(context->bounds.upper) - 1;
  }
  if (changes || (goal->has_limit && goal->fixed_seen != cdcl_fixed(context->cdcl).size))
    goal_derive_row(lp);
  return changes;
}
