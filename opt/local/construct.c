#include "opt/local/construct.h"

#include "opt/bounds.h"

#include <math.h>

// Undoing failed choices may cost this many passes over the matrix.
enum { UNDOING_PASSES = 10, HASTY_UNDOING_PASSES = 2 };
// Keeps a ratio finite, and is too small to change any other.
#define LEAST_NEED 1e-19

void try_trivial_assignments(Optimizer *optimizer) {
  const uint32_t count = model_variable_count(optimizer->model);
  for (int value = 0; value <= 1 && !optimizer->solution; value++) {
    memset(candidate_values(optimizer), value, count * sizeof(bool));
    optimizer->statistics.trivial_solutions += offer_candidate(optimizer, ORIGIN_GUESS);
  }
}

// The share of its hard rows' slack that a literal takes with it when it is false.
static double need_of(const Local *local, Literal literal) {
  double need = 0;
  FOR_ENTRIES (entry, matrix_column(&local->matrix, literal)) {
    const FixingRow *row = &local->fixing.first_rows.data[entry->index];
    if (row->largest)
      need += entry->coefficient / (double)(max64(row->room, 0) + 1);
  }
  return need;
}

static uint64_t choice_for(const Local *local, Variable variable, Greed greed) {
  const int64_t cost = local->matrix.costs.data[variable];
  if (cost && greed != GREED_SAFETY) {
    const Literal cheap = literal_of(variable, cost > 0);
    const double need =
        greed == GREED_RATIO ? fmax(need_of(local, negation(cheap)), LEAST_NEED) : 1;
    return key_of(descending_rank((double)llabs(cost) / need), cheap);
  }
  const double lead =
      need_of(local, literal_of(variable, false)) - need_of(local, literal_of(variable, true));
  return key_of(UINT32_MAX, literal_of(variable, lead < 0 || (lead == 0 && cost >= 0)));
}

static bool construct(Optimizer *optimizer, Greed greed, bool is_hasty) {
  Local *local = &optimizer->local;
  Fixing *fixing = &local->fixing;
  const Matrix *matrix = &local->matrix;
  local_fix_facts(local);
  local->order.size = 0;
  for (Variable variable = 0; variable < matrix->variables && !stop_requested(optimizer->stop);
       variable++)
    if (fixing_is_free(fixing, variable))
      VECTOR_PUSH(local->order, choice_for(local, variable, greed));
  if (stop_requested(optimizer->stop))
    return false;
  sort_keys(&local->order);
  fixing->ticks += 2 * matrix_ticks(matrix);
  const uint64_t limit =
      fixing->ticks + (is_hasty ? HASTY_UNDOING_PASSES : UNDOING_PASSES) * matrix_ticks(matrix);
  bool consistent = true;
  FOR_EACH (choice, local->order) {
    if (stop_requested(optimizer->stop))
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
    local->values.data[variable_of(*literal)] = !is_negative(*literal);
  cdcl_charge(optimizer->cdcl, fixing->ticks);
  fixing->ticks = 0;
  return consistent;
}

bool construct_by_ratio(Optimizer *optimizer) { return construct(optimizer, GREED_RATIO, true); }

void greedy_run(Optimizer *optimizer, uint64_t turn_end) {
  (void)turn_end;
  Local *local = &optimizer->local;
  if (!local_prepare(optimizer))
    return;
  while (local->constructions < GREED_KINDS && may_continue(optimizer, UINT64_MAX)) {
    const Greed greed = (Greed)local->constructions++;
    if ((greed != GREED_SAFETY || !optimizer->solution) && construct(optimizer, greed, false))
      offer_values(optimizer, local->values.data);
  }
}
