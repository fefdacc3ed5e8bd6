#include "opt/engines/lp/simplex/dual/dual.h"

#include "opt/engines/lp/simplex/dual/solve.h"

// Far below the perturbation of the costs, or ties stall it, and just above the errors of the
// largest.
#define DUAL_TOLERANCE 1e-11
#define RELATIVE_DUAL_TOLERANCE 1e-15

static void release_vertex(Vertex *vertex) {
  VECTOR_RELEASE(vertex->values);
  VECTOR_RELEASE(vertex->reduced_costs);
  VECTOR_RELEASE(vertex->weights);
  VECTOR_RELEASE(vertex->sides);
  VECTOR_RELEASE(vertex->is_basic);
}

static void release(void *solver) {
  Dual *dual = solver;
  lines_release(&dual->by_row);
  lines_release(&dual->by_column);
  VECTOR_RELEASE(dual->costs);
  VECTOR_RELEASE(dual->lower);
  VECTOR_RELEASE(dual->upper);
  release_vertex(&dual->vertex);
  release_vertex(&dual->saved);
  factor_release(&dual->factor);
  VECTOR_RELEASE(dual->pricings);
  VECTOR_RELEASE(dual->priced);
  VECTOR_RELEASE(dual->infeasible);
  VECTOR_RELEASE(dual->is_listed);
  packed_release(&dual->row_of_inverse);
  packed_release(&dual->pivot_row);
  packed_release(&dual->pivot_column);
  packed_release(&dual->scratch);
  VECTOR_RELEASE(dual->breakpoints);
  VECTOR_RELEASE(dual->touched);
  VECTOR_RELEASE(dual->keys);
  VECTOR_RELEASE(dual->dense);
  VECTOR_RELEASE(dual->duals);
  memory_free(dual);
}

// The arrays never shrink.
static void set_row_count(Dual *dual, uint32_t rows) {
  const size_t variables = (size_t)dual->columns + rows;
  clear_infeasible(dual);
  VECTOR_EXTEND(dual->lower, variables);
  VECTOR_EXTEND(dual->upper, variables);
  VECTOR_EXTEND(dual->vertex.values, variables);
  VECTOR_EXTEND(dual->vertex.reduced_costs, variables);
  VECTOR_EXTEND(dual->vertex.weights, variables);
  VECTOR_EXTEND(dual->vertex.sides, variables);
  VECTOR_EXTEND(dual->vertex.is_basic, variables);
  VECTOR_EXTEND(dual->is_listed, variables);
  VECTOR_EXTEND(dual->dense, variables);
  VECTOR_EXTEND(dual->duals, rows);
  VECTOR_RESERVE(dual->infeasible, variables + 1);
  dual->rows = rows;
  dual->has_columns = dual->has_factors = dual->is_optimal = false;
}

static void add_rows(void *solver, const SimplexRows *rows) {
  Dual *dual = solver;
  uint32_t slack = dual_variables(dual);
  set_row_count(dual, dual->rows + (uint32_t)rows->count);
  packed_reserve(&dual->by_row.entries, (size_t)rows->starts[rows->count]);
  for (int row = 0; row < rows->count; row++, slack++) {
    for (int entry = rows->starts[row]; entry < rows->starts[row + 1]; entry++)
      packed_put(&dual->by_row.entries, (uint32_t)rows->columns[entry], rows->values[entry]);
    lines_close(&dual->by_row);
    dual->lower.data[slack] = -rows->upper[row];
    dual->upper.data[slack] = dual->vertex.values.data[slack] = -rows->lower[row];
    dual->vertex.reduced_costs.data[slack] = 0;
    dual->vertex.weights.data[slack] = 1;
    dual->vertex.is_basic.data[slack] = true;
  }
}

static void move_slack(Dual *dual, uint32_t to, uint32_t from) {
  dual->lower.data[to] = dual->lower.data[from];
  dual->upper.data[to] = dual->upper.data[from];
  dual->vertex.values.data[to] = dual->vertex.values.data[from];
  dual->vertex.weights.data[to] = dual->vertex.weights.data[from];
  dual->vertex.is_basic.data[to] = dual->vertex.is_basic.data[from];
}

static void remove_rows(void *solver, int count, const int *rows) {
  Dual *dual = solver;
  Packed *entries = &dual->by_row.entries;
  uint32_t *starts = dual->by_row.starts.data;
  uint32_t kept = 0;
  for (uint32_t row = 0, start = 0, end = 0; row < dual->rows; row++, start = end) {
    end = starts[row + 1];
    if (row - kept < (uint32_t)count && (uint32_t)rows[row - kept] == row)
      continue;
    memmove(entries->indices + starts[kept], entries->indices + start,
            (end - start) * sizeof *entries->indices);
    memmove(entries->values + starts[kept], entries->values + start,
            (end - start) * sizeof *entries->values);
    starts[kept + 1] = starts[kept] + end - start;
    move_slack(dual, dual->columns + kept++, dual->columns + row);
  }
  assert(kept + (uint32_t)count == dual->rows);
  lines_truncate(&dual->by_row, kept);
  set_row_count(dual, kept);
}

static void bound(void *solver, int column, double lower, double upper) {
  Dual *dual = solver;
  assert(lower <= upper);
  dual->lower.data[column] = lower;
  dual->upper.data[column] = upper;
  dual->is_optimal = false;
}

static BasisStatus basis_status(const void *solver, int index) {
  return ((const Dual *)solver)->vertex.is_basic.data[index] ? BASIS_BASIC : BASIS_AT_LOWER;
}

static void set_basis_status(void *solver, int index, BasisStatus status) {
  Dual *dual = solver;
  if (dual->vertex.is_basic.data[index] == (status == BASIS_BASIC))
    return;
  dual->vertex.is_basic.data[index] = status == BASIS_BASIC;
  dual->has_factors = dual->is_optimal = false;
}

static void begin_call(Dual *dual) {
  dual->first_operation = dual->factor.operations;
  dual->first_pivot = dual->pivots;
  dual->sifted_pivots = 0;
}

static SimplexStatus solve(void *solver, uint64_t ticks, double cutoff) {
  Dual *dual = solver;
  begin_call(dual);
  const SimplexStatus status = dual_solve(dual, ticks, cutoff);
  for (uint32_t row = 0; row < dual->rows; row++)
    dual->duals.data[row] = -dual->vertex.reduced_costs.data[dual->columns + row];
  if (status != SIMPLEX_PAUSED)
    dual->sifting.least_size = 0;
  dual->is_optimal = status == SIMPLEX_OPTIMAL;
  return status;
}

static SimplexState state(const void *solver) {
  const Dual *dual = solver;
  return (SimplexState){.value = dual->vertex.objective,
                        .columns = dual->vertex.values.data,
                        .duals = dual->duals.data,
                        .reduced_costs = dual->vertex.reduced_costs.data,
                        .iterations = dual->pivots - dual->first_pivot,
                        .sifted_iterations = dual->sifted_pivots,
                        .ticks = dual_ticks(dual)};
}

static bool ray(void *solver, double *multipliers) {
  const Dual *dual = solver;
  for (uint32_t row = 0; row < dual->rows; row++)
    multipliers[row] = 0;
  for (uint32_t i = 0; i < dual->row_of_inverse.size; i++)
    multipliers[dual->row_of_inverse.indices[i]] = dual->row_of_inverse.values[i];
  return true;
}

static bool tableau_row(void *solver, int column, double *multipliers) {
  Dual *dual = solver;
  if (!dual->is_optimal || !dual->vertex.is_basic.data[column])
    return false;
  compute_row_of_inverse(dual, (uint32_t)column);
  return ray(dual, multipliers);
}

static bool try_branches(void *solver, const SimplexTrials *trials) {
  Dual *dual = solver;
  begin_call(dual);
  if (dual->is_optimal)
    dual_try_branches(dual, trials);
  return dual->is_optimal;
}

static const SimplexMethods methods = {release,      add_rows,         remove_rows, bound,
                                       basis_status, set_basis_status, solve,       state,
                                       ray,          tableau_row,      try_branches};

typedef struct {
  Dual *dual;
  const double *costs;
} Setup;

static void set_costs(Dual *dual, const double *costs) {
  dual->total_cost = 0;
  dual->dual_tolerance = DUAL_TOLERANCE;
  for (uint32_t column = 0; column < dual->columns; column++) {
    dual->costs.data[column] = costs[column];
    dual->total_cost += fabs(costs[column]);
    dual->dual_tolerance =
        fmax(dual->dual_tolerance, RELATIVE_DUAL_TOLERANCE * fabs(costs[column]));
  }
  dual->has_factors = dual->is_optimal = false;
}

void dual_simplex_set_costs(Simplex simplex, const double *costs) {
  assert(simplex.methods == &methods);
  set_costs(simplex.solver, costs);
}

static void set_up(void *setup) {
  Dual *dual = ((Setup *)setup)->dual;
  lines_truncate(&dual->by_row, 0);
  packed_reserve(&dual->by_row.entries, 1);
  set_row_count(dual, 0);
  VECTOR_EXTEND(dual->pricings, dual->columns);
  VECTOR_EXTEND(dual->costs, dual->columns);
  set_costs(dual, ((Setup *)setup)->costs);
  for (uint32_t column = 0; column < dual->columns; column++)
    dual->upper.data[column] = dual->vertex.weights.data[column] = 1;
}

Simplex dual_simplex_new(int columns, const double *costs, uint32_t sifted_columns, Stop *stop) {
  assert(columns > 0 && sifted_columns);
  Dual *dual = memory_zeroed(1, sizeof *dual);
  *dual = (Dual){.columns = (uint32_t)columns,
                 .stop = stop,
                 .sifting = {.size = INFINITY, .least_columns = sifted_columns}};
  if (!memory_guarded(set_up, &(Setup){dual, costs})) {
    release(dual);
    memory_exhausted();
  }
  return (Simplex){&methods, dual};
}
