#include "opt/local/polish.h"

#include "opt/bounds.h"

// What a flip saves, or 0 if it breaks a hard row.
static int64_t saving_of(const Local *local, Literal literal) {
  const Matrix *matrix = &local->matrix;
  const int64_t *slacks = local->slacks.data;
  const int64_t cost = matrix->costs.data[variable_of(literal)];
  int64_t saving = is_negative(literal) ? -cost : cost;
  FOR_ENTRIES (entry, matrix_column(matrix, literal)) {
    if (slacks[entry->index] < 0 || slacks[entry->index] >= entry->coefficient)
      continue;
    if (!matrix->soft_rows || !matrix->rows.data[entry->index].penalty)
      return 0;
    saving -= matrix->rows.data[entry->index].penalty;
  }
  if (matrix->soft_rows)
    FOR_ENTRIES (entry, matrix_column(matrix, negation(literal)))
      if (slacks[entry->index] < 0 && slacks[entry->index] + entry->coefficient >= 0)
        saving += matrix->rows.data[entry->index].penalty;
  return saving;
}

bool polish_values(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  const Matrix *matrix = &local->matrix;
  local->slacks.size = local->order.size = 0;
  FOR_EACH (row, matrix->rows)
    VECTOR_PUSH(local->slacks, matrix_slack(matrix, row, local->values.data));
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    const Literal literal = literal_of(variable, !local->values.data[variable]);
    const int64_t cost = matrix->costs.data[variable];
    if (!matrix->soft_rows && (is_negative(literal) ? cost >= 0 : cost <= 0))
      continue;
    const int64_t saving = saving_of(local, literal);
    if (saving > 0)
      VECTOR_PUSH(local->order, key_of(descending_rank((double)saving), literal));
  }
  sort_keys(&local->order);
  FOR_EACH (key, local->order)
    if (saving_of(local, key_item(*key)) > 0)
      local_flip(local, negation(key_item(*key)));
  cdcl_charge(optimizer->cdcl, matrix_ticks(matrix));
  return local->order.size;
}

void polish_incumbent(Optimizer *optimizer) {
  if (!optimizer->settings.polish || !optimizer->local.is_built || optimizer->finished)
    return;
  LoopStatistics *statistics = &optimizer->statistics;
  const uint64_t start = ticks_now(optimizer);
  const uint64_t solutions = statistics->solutions;
  local_load_incumbent(optimizer);
  if (polish_values(optimizer))
    offer_values(optimizer, optimizer->local.values.data);
  statistics->polish_ticks += ticks_now(optimizer) - start;
  statistics->polished += statistics->solutions - solutions;
}
