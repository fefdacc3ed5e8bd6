#include "opt/engines/greedy/polish.h"

// What a flip saves, or 0 if it breaks a hard row.
static int64_t saving_of(const Greedy *greedy, Literal literal) {
  const Matrix *matrix = &greedy->context->primal->matrix;
  const int64_t *slacks = greedy->slacks.data;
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

bool polish_values(Greedy *greedy) {
  Context *context = greedy->context;
  Primal *primal = context->primal;
  const Matrix *matrix = &primal->matrix;
  greedy->slacks.size = greedy->order.size = 0;
  FOR_EACH (row, matrix->rows)
    VECTOR_PUSH(greedy->slacks, matrix_slack(matrix, row, primal->values.data));
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    const Literal literal = literal_of(variable, !primal->values.data[variable]);
    const int64_t cost = matrix->costs.data[variable];
    if (!matrix->soft_rows && (is_negative(literal) ? cost >= 0 : cost <= 0))
      continue;
    const int64_t saving = saving_of(greedy, literal);
    if (saving > 0)
      VECTOR_PUSH(greedy->order, key_of(descending_rank((double)saving), literal));
  }
  sort_keys(&greedy->order);
  FOR_EACH (key, greedy->order)
    if (saving_of(greedy, key_item(*key)) > 0)
      greedy_flip(greedy, negation(key_item(*key)));
  cdcl_charge(context->cdcl, matrix_ticks(matrix));
  return greedy->order.size;
}

void polish_incumbent(Greedy *greedy) {
  Context *context = greedy->context;
  Primal *primal = context->primal;
  if (!context->settings.polish || !primal->is_built || context->bounds.finished)
    return;
  const LoopStatistics *statistics = &context->statistics;
  const uint64_t start = ticks_now(context);
  const uint64_t solutions = statistics->solutions;
  primal_load_incumbent(context);
  if (polish_values(greedy))
    offer_values(context, primal->values.data);
  greedy->counters->polish_ticks += ticks_now(context) - start;
  greedy->counters->polished += statistics->solutions - solutions;
}
