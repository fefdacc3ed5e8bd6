#include "opt/engines/lp/simplex/dual/pivot.h"

#include "opt/engines/lp/simplex/dual/ratio.h"

// The update subtracts, so it could bring a weight down to nothing.
#define LEAST_WEIGHT 1e-4
// A variable whose weight was below this share of the true one may not be the best after all.
#define TRUSTED_SHARE 0.25
// How far the pivot may differ between its row and its column, with updated and with new factors.
#define PIVOT_ERROR 1e-7
#define FRESH_PIVOT_ERROR 1e-2
// The search for a leaving variable looks at these, and at as many as take a part of a pivot's
// time.
enum { LEAST_CANDIDATES = 500, OPERATIONS_PER_CANDIDATE = 6, SEARCH_DIVISOR = 4 };

static uint32_t choose_leaving(Dual *dual) {
  Indices *list = &dual->infeasible;
  const double *weights = dual->vertex.weights.data;
  const size_t most =
      LEAST_CANDIDATES + dual->pivot_operations / OPERATIONS_PER_CANDIDATE / SEARCH_DIVISOR;
  uint32_t best = NO_INDEX;
  double best_merit = 0;
  size_t next = list->size > most ? dual->next_listed : 0;
  for (size_t seen = 0; seen < list->size && seen < most;) {
    next = next < list->size ? next : 0;
    const uint32_t variable = list->data[next];
    const double excess = excess_of(dual, variable);
    count_operations(dual, OPERATIONS_PER_CANDIDATE);
    if (excess == 0) {
      dual->is_listed.data[variable] = false;
      list->data[next] = VECTOR_POP(*list);
      continue;
    }
    if (best == NO_INDEX || excess * excess > best_merit * weights[variable]) {
      best = variable;
      best_merit = excess * excess / weights[variable];
    }
    next++;
    seen++;
  }
  dual->next_listed = next;
  return best;
}

// Returns whether the old weight was near enough.
static bool correct_weight(Dual *dual, uint32_t leaving) {
  double weight = 0;
  for (uint32_t i = 0; i < dual->row_of_inverse.size; i++)
    weight += dual->row_of_inverse.values[i] * dual->row_of_inverse.values[i];
  const bool is_near = !(dual->vertex.weights.data[leaving] < TRUSTED_SHARE * weight);
  dual->vertex.weights.data[leaving] = fmax(weight, LEAST_WEIGHT);
  return is_near;
}

static void move_basics(Dual *dual, const Packed *direction, double step) {
  for (uint32_t i = 0; i < direction->size; i++) {
    dual->vertex.values.data[direction->indices[i]] -= step * direction->values[i];
    list_if_infeasible(dual, direction->indices[i]);
  }
  count_operations(dual, 4 * (uint64_t)direction->size);
}

static void flip_passed(Dual *dual) {
  Vertex *vertex = &dual->vertex;
  Packed *sum = &dual->scratch;
  sum->size = 0;
  FOR_EACH (point, dual->breakpoints) {
    const uint32_t variable = point->variable;
    const bool rises = vertex->sides.data[variable] > 0;
    const double value = (rises ? dual->upper : dual->lower).data[variable];
    const double change = value - vertex->values.data[variable];
    append_column(dual, sum, variable, change);
    vertex->objective += change * vertex->reduced_costs.data[variable];
    vertex->values.data[variable] = value;
    vertex->sides.data[variable] = rises ? -1 : 1;
  }
  if (!sum->size)
    return;
  factor_solve(&dual->factor, SOLVE_FLIPS, sum, sum);
  move_basics(dual, sum, 1);
}

static void update_weights(Dual *dual, uint32_t leaving, uint32_t entering, double pivot) {
  const Packed *column = &dual->pivot_column;
  Packed *products = &dual->scratch;
  double *weights = dual->vertex.weights.data;
  double *dense = dual->dense.data;
  const double own = weights[leaving];
  const double inverse = 1 / pivot;
  factor_solve(&dual->factor, SOLVE_WEIGHTS, &dual->row_of_inverse, products);
  for (uint32_t i = 0; i < products->size; i++)
    dense[products->indices[i]] = products->values[i];
  for (uint32_t i = 0; i < column->size; i++) {
    const uint32_t variable = column->indices[i];
    const double ratio = column->values[i] * inverse;
    const double weight = weights[variable] + ratio * (ratio * own - 2 * dense[variable]);
    weights[variable] = weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT;
  }
  for (uint32_t i = 0; i < products->size; i++)
    dense[products->indices[i]] = 0;
  weights[leaving] = own;
  weights[entering] = fmax(own * inverse * inverse, LEAST_WEIGHT);
  count_operations(dual, 2 * (uint64_t)products->size + 3 * (uint64_t)column->size);
}

static void update_reduced_costs(Dual *dual, uint32_t leaving, uint32_t entering, double step) {
  const Packed *row = &dual->pivot_row;
  double *reduced_costs = dual->vertex.reduced_costs.data;
  for (uint32_t i = 0; i < row->size; i++)
    reduced_costs[row->indices[i]] -= step * row->values[i];
  reduced_costs[entering] = 0;
  reduced_costs[leaving] = -step;
  count_operations(dual, row->size);
}

static void exchange(Dual *dual, uint32_t leaving, uint32_t entering, double pivot, bool is_up) {
  Vertex *vertex = &dual->vertex;
  const double bound = (is_up ? dual->upper : dual->lower).data[leaving];
  const double step = (vertex->values.data[leaving] - bound) / pivot;
  move_basics(dual, &dual->pivot_column, step);
  vertex->objective += step * vertex->reduced_costs.data[entering];
  vertex->values.data[entering] += step;
  vertex->values.data[leaving] = bound;
  vertex->is_basic.data[entering] = true;
  vertex->is_basic.data[leaving] = false;
  vertex->sides.data[entering] = 0;
  vertex->sides.data[leaving] = (int8_t)(dual->lower.data[leaving] == dual->upper.data[leaving] ? 0
                                         : is_up                                                ? -1
                                                 : 1);
  list_if_infeasible(dual, entering);
  factor_update(&dual->factor, leaving, entering, pivot);
}

// Returns the leaving variable's entry.
static double compute_pivot_column(Dual *dual, uint32_t leaving, uint32_t entering) {
  Packed *column = &dual->pivot_column;
  column->size = 0;
  append_column(dual, column, entering, 1);
  factor_solve(&dual->factor, SOLVE_ENTERING, column, column);
  for (uint32_t i = 0; i < column->size; i++)
    if (column->indices[i] == leaving)
      return column->values[i];
  return 0;
}

PivotResult dual_pivot(Dual *dual) {
  uint32_t leaving = NO_INDEX;
  do {
    leaving = choose_leaving(dual);
    if (leaving == NO_INDEX)
      return PIVOT_NEEDLESS;
    assert(dual->vertex.is_basic.data[leaving]);
    compute_row_of_inverse(dual, leaving);
  } while (!correct_weight(dual, leaving));
  const uint64_t start = dual->factor.operations;
  const double excess = excess_of(dual, leaving);
  compute_pivot_row(dual);
  const Breakpoint entering = choose_entering(dual, excess);
  if (entering.variable == NO_INDEX)
    return PIVOT_IMPOSSIBLE;
  const double sign = excess > 0 ? 1 : -1;
  const double pivot = compute_pivot_column(dual, leaving, entering.variable);
  const double error = pivot - sign * dual->vertex.sides.data[entering.variable] * entering.entry;
  if (!(fabs(error) <
        entering.entry * (factor_updates(&dual->factor) ? PIVOT_ERROR : FRESH_PIVOT_ERROR)))
    return PIVOT_UNSTABLE;
  flip_passed(dual);
  update_weights(dual, leaving, entering.variable, pivot);
  exchange(dual, leaving, entering.variable, pivot, excess > 0);
  update_reduced_costs(dual, leaving, entering.variable, sign * entering.ratio);
  count_operations(dual, 200);
  dual->pivots++;
  dual->pivot_operations = dual->factor.operations - start;
  return PIVOT_MADE;
}
