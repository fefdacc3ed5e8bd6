#include "opt/engines/lp/simplex/dual/refresh.h"

#include "opt/engines/lp/simplex/dual/sift.h"

static void compute_duals(Dual *dual) {
  Packed *vector = &dual->scratch;
  double *of_slacks = dual->vertex.reduced_costs.data + dual->columns;
  vector->size = 0;
  FOR_EACH (pivot, dual->factor.markowitz.pivots.all) {
    const uint32_t column = dual->factor.kernel_columns.data[pivot->column];
    packed_push(vector, column, dual->costs.data[column]);
  }
  factor_solve_transposed(&dual->factor, vector, vector);
  memset(of_slacks, 0, dual->rows * sizeof *of_slacks);
  for (uint32_t i = 0; i < vector->size; i++)
    of_slacks[vector->indices[i]] = -vector->values[i];
}

// Where its reduced cost allows either bound, it stays at the nearer one.
static void place_nonbasic(Dual *dual, uint32_t variable) {
  Vertex *vertex = &dual->vertex;
  const double lower = dual->lower.data[variable], upper = dual->upper.data[variable];
  const double cost = vertex->reduced_costs.data[variable];
  const bool is_up = fabs(cost) > dual->dual_tolerance
                         ? cost < 0
                         : 2 * vertex->values.data[variable] > lower + upper;
  const bool moves =
      variable < dual->columns ? dual->pricings.data[variable] == COLUMN_PRICED : lower < upper;
  vertex->values.data[variable] = is_up ? upper : lower;
  vertex->sides.data[variable] = (int8_t)(!moves ? 0 : is_up ? -1 : 1);
}

static void compute_values(Dual *dual) {
  Vertex *vertex = &dual->vertex;
  double *values = vertex->values.data;
  Packed *vector = &dual->scratch;
  vector->size = 0;
  vertex->objective = 0;
  for (uint32_t variable = 0; variable < dual_variables(dual); variable++) {
    if (vertex->is_basic.data[variable]) {
      values[variable] = vertex->sides.data[variable] = 0;
      continue;
    }
    place_nonbasic(dual, variable);
    if (values[variable] != 0)
      append_column(dual, vector, variable, -values[variable]);
  }
  count_operations(dual, 5 * (uint64_t)dual_variables(dual) + vector->size);
  factor_solve(&dual->factor, SOLVE_VALUES, vector, vector);
  for (uint32_t i = 0; i < vector->size; i++)
    values[vector->indices[i]] = vector->values[i];
  clear_infeasible(dual);
  for (uint32_t i = 0; i < dual->rows + factor_updates(&dual->factor); i++)
    if (dual->factor.inverses.data[i] != 0)
      list_if_infeasible(dual, dual->factor.variables.data[i]);
  for (uint32_t column = 0; column < dual->columns; column++)
    vertex->objective += dual->costs.data[column] * values[column];
  count_operations(dual, 4 * (uint64_t)dual->rows);
}

bool dual_refresh(Dual *dual) {
  const bool has_new_duals = !dual->has_factors;
  if (!dual->has_columns) {
    lines_transpose(&dual->by_column, &dual->by_row, dual->columns);
    count_operations(dual, 4 * (uint64_t)dual->by_row.entries.size + dual->columns);
    dual->has_columns = true;
  }
  const uint64_t start = dual->factor.operations;
  if (has_new_duals) {
    if (!factor_build(&dual->factor, &dual->by_column, dual->rows, dual->vertex.is_basic.data,
                      dual->stop))
      return false;
    dual->has_factors = true;
    compute_duals(dual);
  }
  sift_columns(dual, has_new_duals);
  compute_values(dual);
  if (has_new_duals)
    dual->factor.building_operations = dual->factor.operations - start;
  return true;
}
