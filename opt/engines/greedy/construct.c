#include "opt/engines/greedy/construct.h"

#include <math.h>

// Undoing failed choices could take quadratic time, so it may cost this many passes over the
// matrix. The opening is hasty, as loading waits for it.
enum { UNDOING_PASSES = 10, HASTY_UNDOING_PASSES = 2 };
// Keeps a ratio finite, and is too small to change any other.
#define LEAST_NEED 1e-19

void try_trivial_assignments(Greedy *greedy) {
  Context *context = greedy->context;
  const uint32_t count = model_variable_count(context->model);
  for (int value = 0; value <= 1 && !context->bounds.solution; value++) {
    memset(candidate_values(context), value, count * sizeof(bool));
    greedy->counters->trivial_solutions += offer_candidate(context, ORIGIN_GUESS);
  }
}

// The share of its hard rows' slack that a literal takes with it when it is false.
static double need_of(const Primal *primal, Literal literal) {
  double need = 0;
  FOR_ENTRIES (entry, matrix_column(&primal->matrix, literal)) {
    const FixingRow *row = &primal->fixing.first_rows.data[entry->index];
    if (row->largest)
      need += entry->coefficient / (double)(max64(row->room, 0) + 1);
  }
  return need;
}

static uint64_t choice_for(const Primal *primal, Variable variable, Greed greed) {
  const int64_t cost = primal->matrix.costs.data[variable];
  if (cost && greed != GREED_SAFETY) {
    const Literal cheap = literal_of(variable, cost > 0);
    const double need =
        greed == GREED_RATIO ? fmax(need_of(primal, negation(cheap)), LEAST_NEED) : 1;
    return key_of(descending_rank((double)llabs(cost) / need), cheap);
  }
  const double lead =
      need_of(primal, literal_of(variable, false)) - need_of(primal, literal_of(variable, true));
  return key_of(UINT32_MAX, literal_of(variable, lead < 0 || (lead == 0 && cost >= 0)));
}

static bool construct(Greedy *greedy, Greed greed, bool is_hasty) {
  Context *context = greedy->context;
  Primal *primal = context->primal;
  Fixing *fixing = &primal->fixing;
  const Matrix *matrix = &primal->matrix;
  primal_fix_facts(primal);
  greedy->order.size = 0;
  for (Variable variable = 0; variable < matrix->variables && !stop_requested(context->stop);
       variable++)
    if (fixing_is_free(fixing, variable))
      VECTOR_PUSH(greedy->order, choice_for(primal, variable, greed));
  if (stop_requested(context->stop))
    return false;
  sort_keys(&greedy->order);
  fixing->ticks += 2 * matrix_ticks(matrix);
  const uint64_t limit =
      fixing->ticks + (is_hasty ? HASTY_UNDOING_PASSES : UNDOING_PASSES) * matrix_ticks(matrix);
  bool consistent = true;
  FOR_EACH (choice, greedy->order) {
    if (stop_requested(context->stop))
      return false;
    const Literal literal = key_item(*choice);
    const size_t size = fixing->trail.size;
    if (!fixing_is_free(fixing, variable_of(literal)) || fixing_assign(fixing, literal))
      continue;
    const bool retries = fixing->ticks < limit;
    if (retries)
      fixing_undo(fixing, size);
    consistent &= retries && fixing_assign(fixing, negation(literal));
    if (is_hasty && !consistent)
      break;
  }
  FOR_EACH (literal, fixing->trail)
    primal->values.data[variable_of(*literal)] = !is_negative(*literal);
  cdcl_charge(context->cdcl, fixing->ticks);
  fixing->ticks = 0;
  return consistent;
}

bool construct_by_ratio(Greedy *greedy) { return construct(greedy, GREED_RATIO, true); }

void construct_by_each_greed(Greedy *greedy) {
  Context *context = greedy->context;
  if (!primal_prepare(context))
    return;
  while (greedy->constructions < GREED_KINDS && may_continue(context, UINT64_MAX)) {
    const Greed greed = (Greed)greedy->constructions++;
    if ((greed != GREED_SAFETY || !context->bounds.solution) && construct(greedy, greed, false))
      offer_values(context, context->primal->values.data);
  }
}
