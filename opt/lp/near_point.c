#include "opt/lp/near_point.h"

#include "opt/lp/access.h"

// A subproblem that keeps less than this share of the free variables is no easier.
#define LEAST_KEPT 0.3
// Values that contradict the facts are undone, which could take quadratic time.
enum { FIXING_PASSES = 10, RINS_PER_RENS = 2 };
// For each fractional variable.
enum { FIRST_SPARED = 5 };

static void load_values(Optimizer *optimizer, bool follows_incumbent) {
  Local *local = &optimizer->local;
  if (follows_incumbent) {
    local_load_incumbent(optimizer);
    return;
  }
  for (Variable variable = 0; variable < local->matrix.model_variables; variable++)
    local->values.data[variable] =
        optimizer->lp.relaxation.point
            .data[encoded(&optimizer->encoding, literal_of(variable, false))] > 0.5;
  matrix_complete(&local->matrix, optimizer->model, local->values.data);
}

// Leaves the model's literals in lp.keys, by falling reduced cost.
static void order_agreeing(Optimizer *optimizer) {
  const Local *local = &optimizer->local;
  Lp *lp = &optimizer->lp;
  lp->keys.size = 0;
  for (Variable variable = 0; variable < local->matrix.model_variables; variable++) {
    const Literal literal = literal_of(variable, !local->values.data[variable]);
    const Literal inner = encoded(&optimizer->encoding, literal);
    const uint32_t column = lp->relaxation.columns.data[variable_of(inner)];
    if (column && fixing_is_free(&local->fixing, variable) &&
        lp->relaxation.point.data[inner] > 1 - INTEGRALITY)
      VECTOR_PUSH(lp->keys,
                  key_of(descending_rank(lp->relaxation.reduced_costs.data[column - 1]), literal));
  }
  sort_keys(&lp->keys);
}

// Spares that many of the cheapest to flip. Returns whether enough is kept.
static bool fix_agreeing(Optimizer *optimizer, size_t spared) {
  Local *local = &optimizer->local;
  const Keys *keys = &optimizer->lp.keys;
  Fixing *fixing = &local->fixing;
  local_fix_facts(local);
  order_agreeing(optimizer);
  const size_t facts = fixing->trail.size;
  const uint64_t limit = fixing->ticks + FIXING_PASSES * matrix_ticks(&local->matrix);
  for (size_t k = 0; k + spared < keys->size && fixing->ticks < limit; k++) {
    const Literal literal = key_item(keys->data[k]);
    const size_t size = fixing->trail.size;
    if (fixing_is_free(fixing, variable_of(literal)) && !fixing_assign(fixing, literal))
      fixing_undo(fixing, size);
  }
  cdcl_charge(optimizer->cdcl, fixing->ticks + 8 * (uint64_t)local->matrix.variables);
  fixing->ticks = 0;
  return (double)(fixing->trail.size - facts) >=
         LEAST_KEPT * (double)(local->matrix.variables - facts);
}

// The spared part grows while the subproblems are solved, and shrinks otherwise.
void search_near_point(Optimizer *optimizer) {
  if (!local_has_room(optimizer->model) || !local_prepare(optimizer))
    return;
  Lp *lp = &optimizer->lp;
  LoopStatistics *statistics = &optimizer->statistics;
  const bool follows_incumbent = lp->nearing.calls % (RINS_PER_RENS + 1) && optimizer->solution;
  if (!lp->nearing.calls)
    lp->spared =
        least_of(FIRST_SPARED * lp->relaxation.fractional.size, lp->relaxation.variables.size / 4);
  load_values(optimizer, follows_incumbent);
  const bool keeps_enough = fix_agreeing(optimizer, lp->spared);
  *(follows_incumbent ? &statistics->rins : &statistics->rens) += keeps_enough;
  const bool is_solved =
      keeps_enough && subproblem_solve(optimizer, heuristic_ticks(optimizer), true);
  lp->spared = is_solved ? lp->spared + lp->spared / 2 + 4 : lp->spared * 3 / 4;
}
