#include "opt/engines/lp/primal/near_point.h"

#include "opt/engines/lp/primal/spelling.h"
#include "opt/engines/lp/relaxation/access.h"

// A subproblem that keeps less than this share of the free variables is no easier.
#define LEAST_KEPT 0.3
// Values that contradict the facts are undone, which could take quadratic time.
enum { FIXING_PASSES = 10 };
// RINS starts from a solution, while the subproblem of RENS may have none.
enum { RINS_PER_RENS = 2 };
// For each fractional variable. It adapts from there.
enum { FIRST_SPARED = 5 };

static void load_values(Lp *lp, bool follows_incumbent) {
  Context *context = lp->context;
  Primal *primal = context->primal;
  if (follows_incumbent) {
    primal_load_incumbent(context);
    return;
  }
  for (Variable variable = 0; variable < primal->matrix.model_variables; variable++)
    primal->values.data[variable] =
        lp->relaxation.point.data[encoded(&context->encoding, literal_of(variable, false))] > 0.5;
  matrix_complete(&primal->matrix, context->model, primal->values.data);
}

static bool has_choices(const Lp *lp) {
  FOR_EACH (variable, lp->relaxation.variables)
    if (!is_quantity(lp, literal_of(*variable, false)))
      return true;
  return false;
}

// The LP's literal for one of the model's groups; a bit if the LP left the group out.
static Literal group_literal(const Lp *lp, Group group) {
  const Literal first = literal_of(group.bits[0].variable, false);
  return column_literal(&lp->integers, encoded(&lp->context->encoding, first));
}

// An integer is kept whole. Quantities stay free, to follow the choices.
static void push_agreeing_integers(Lp *lp) {
  const Primal *primal = lp->context->primal;
  const Groups *groups = integer_groups(lp->context);
  const bool frees_quantities = has_choices(lp);
  for (size_t index = 0; index < groups_count(groups); index++) {
    const Group group = groups_at(groups, index);
    const Literal literal = group_literal(lp, group);
    const uint32_t column = lp->relaxation.columns.data[variable_of(literal)];
    if (!is_integer(&lp->integers, literal) || !column ||
        (frees_quantities && is_quantity(lp, literal)))
      continue;
    const int64_t value =
        group_value(group, primal->values.data) - offset_of(&lp->integers, literal);
    if (fabs(lp->relaxation.point.data[literal] - (double)value) > INTEGRALITY)
      continue;
    const uint32_t rank = descending_rank(lp->relaxation.reduced_costs.data[column - 1]);
    for (const Bit *bit = group.bits; bit != group.bits + group.size; bit++)
      if (fixing_is_free(&primal->fixing, bit->variable))
        VECTOR_PUSH(lp->keys,
                    key_of(rank, literal_of(bit->variable, !primal->values.data[bit->variable])));
  }
}

// The variables that a neighbourhood could still keep.
static size_t count_open(const Lp *lp) {
  const Context *context = lp->context;
  const Primal *primal = context->primal;
  size_t count = primal->matrix.variables - primal->fixing.trail.size;
  if (!lp->integers.all.size || !has_choices(lp))
    return count;
  for (Variable variable = 0; variable < primal->matrix.model_variables; variable++) {
    const Literal literal = encoded(&context->encoding, literal_of(variable, false));
    count -= fixing_is_free(&primal->fixing, variable) &&
             is_quantity(lp, column_literal(&lp->integers, literal));
  }
  return count;
}

// Leaves the model's literals in lp->keys, by falling reduced cost.
static void order_agreeing(Lp *lp) {
  Context *context = lp->context;
  Primal *primal = context->primal;
  lp->keys.size = 0;
  for (Variable variable = 0; variable < primal->matrix.model_variables; variable++) {
    const Literal literal = literal_of(variable, !primal->values.data[variable]);
    const Literal inner = encoded(&context->encoding, literal);
    const uint32_t column = lp->relaxation.columns.data[variable_of(inner)];
    if (column && fixing_is_free(&primal->fixing, variable) &&
        lp->relaxation.point.data[inner] > 1 - INTEGRALITY)
      VECTOR_PUSH(lp->keys,
                  key_of(descending_rank(lp->relaxation.reduced_costs.data[column - 1]), literal));
  }
  if (lp->integers.all.size)
    push_agreeing_integers(lp);
  sort_keys(&lp->keys);
}

// Spares that many of the cheapest to flip. Returns whether enough is kept.
static bool fix_agreeing(Lp *lp, size_t spared) {
  Context *context = lp->context;
  Primal *primal = context->primal;
  const Keys *keys = &lp->keys;
  Fixing *fixing = &primal->fixing;
  primal_fix_facts(primal);
  order_agreeing(lp);
  const size_t open = count_open(lp);
  const uint64_t limit = fixing->ticks + FIXING_PASSES * matrix_ticks(&primal->matrix);
  for (size_t k = 0; k + spared < keys->size && fixing->ticks < limit; k++) {
    const Literal literal = key_item(keys->data[k]);
    const size_t size = fixing->trail.size;
    if (fixing_is_free(fixing, variable_of(literal)) && !fixing_assign(fixing, literal))
      fixing_undo(fixing, size);
  }
  cdcl_charge(context->cdcl, fixing->ticks + 8 * (uint64_t)primal->matrix.variables);
  fixing->ticks = 0;
  return (double)(open - count_open(lp)) >= LEAST_KEPT * (double)open;
}

// The spared part grows while the subproblems are solved, and shrinks otherwise.
void search_near_point(LpHeuristics *heuristics) {
  Lp *lp = heuristics->lp;
  Context *context = lp->context;
  if (!primal_has_room(context->model) || !primal_prepare(context))
    return;
  const bool follows_incumbent =
      heuristics->nearing.calls % (RINS_PER_RENS + 1) && context->bounds.solution;
  if (!heuristics->nearing.calls)
    heuristics->spared =
        least_of(FIRST_SPARED * lp->relaxation.fractional.size, lp->relaxation.variables.size / 4);
  spell_point(lp);
  load_values(lp, follows_incumbent);
  const bool keeps_enough = fix_agreeing(lp, heuristics->spared);
  *(follows_incumbent ? &lp->counters->rins : &lp->counters->rens) += keeps_enough;
  const bool is_solved =
      keeps_enough &&
      subproblem_solve(context, &heuristics->subproblem,
                       (SubproblemPlan){.ticks = heuristic_ticks(lp), .with_lp = true});
  heuristics->spared =
      is_solved ? heuristics->spared + heuristics->spared / 2 + 4 : heuristics->spared * 3 / 4;
}
