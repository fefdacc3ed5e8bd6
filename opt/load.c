#include "opt/load.h"

// Adds `sum >= right side`, or with `reversed` the opposite; `strict` excludes equality.
static void load_half(Optimizer *optimizer, const ModelRow *row, bool reversed, bool strict) {
  Inequality *inequality = &optimizer->inequality;
  inequality->degree = integer_of(strict);
  if (reversed) {
    integer_subtract(&inequality->degree, row->right_side);
    for (size_t i = 0; i < row->sum.size; i++)
      inequality_subtract(inequality, row->sum.coefficients[i], row->sum.literals[i]);
  } else {
    integer_add(&inequality->degree, row->right_side);
    for (size_t i = 0; i < row->sum.size; i++)
      inequality_add(inequality, row->sum.coefficients[i], row->sum.literals[i]);
  }
  core_add(optimizer->core, inequality);
}

static void load_row(Optimizer *optimizer, ModelRow row) {
  if (row.relation != RELATION_AT_MOST && row.relation != RELATION_LESS)
    load_half(optimizer, &row, false, row.relation == RELATION_GREATER);
  if (row.relation != RELATION_AT_LEAST && row.relation != RELATION_GREATER)
    load_half(optimizer, &row, true, row.relation == RELATION_LESS);
}

bool load_model(Optimizer *optimizer) {
  const Model *model = optimizer->model;
  core_add_variables(optimizer->core, model_variable_count(model));
  for (size_t i = 0, rows = model_row_count(model); i < rows; i++) {
    if (stop_requested(optimizer->stop))
      return false;
    load_row(optimizer, model_row(model, i));
  }
  const CoreStatistics *stored = core_statistics(optimizer->core);
  optimizer->clausal =
      !(stored->cardinalities + stored->linear32 + stored->linear64 + stored->linear_big);
  objective_load(&optimizer->objective, model_objective(model));
  FOR_EACH (cost, optimizer->objective.costs)
    core_prefer(optimizer->core, negation(cost->literal));
  return true;
}
