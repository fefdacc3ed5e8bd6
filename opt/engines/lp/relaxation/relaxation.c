#include "opt/engines/lp/relaxation/relaxation.h"

#include "config.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/tighten.h"
#include "opt/engines/lp/simplex/clp.h"
#include "opt/engines/lp/simplex/dual/dual.h"
#include "opt/engines/lp/simplex/gradient.h"

// Larger costs are scaled down, and smaller entries left out, as the solver's tolerances are
// absolute.
#define LARGEST_COST 1e5
#define NEGLIGIBLE_ENTRY 1e-8

enum {
  // A solver's needs, with room for its factors and for cuts.
  BYTES_PER_ENTRY = 100,
  BYTES_PER_LINE = 600,
  BYTES_AT_LEAST = 200000,
  // With more, most rows are slack at any optimum, and checking them is cheaper than carrying them.
  ROWS_PER_COLUMN = 3
};

void relaxation_release(Relaxation *relaxation) {
  simplex_release(&relaxation->simplex);
  memory_free(relaxation->ballast);
  VECTOR_RELEASE(relaxation->variables);
  VECTOR_RELEASE(relaxation->columns);
  VECTOR_RELEASE(relaxation->fixings);
  VECTOR_RELEASE(relaxation->rows);
  VECTOR_RELEASE(relaxation->point);
  VECTOR_RELEASE(relaxation->reduced_costs);
  VECTOR_RELEASE(relaxation->fractional);
  VECTOR_RELEASE(relaxation->starts);
  VECTOR_RELEASE(relaxation->indices);
  VECTOR_RELEASE(relaxation->values);
  VECTOR_RELEASE(relaxation->lower);
  VECTOR_RELEASE(relaxation->upper);
  VECTOR_RELEASE(relaxation->basis);
}

static void append_row(Lp *lp, const PoolRow *row) {
  Relaxation *relaxation = &lp->relaxation;
  int64_t lower = row->row.degree;
  FOR_EACH (term, row->row.terms) {
    const double value = row->scale * (double)term->coefficient * unit_of(lp, term->literal);
    const Variable variable = variable_of(term->literal);
    const uint32_t column = relaxation->columns.data[variable];
    const int64_t most = term->coefficient * span_of(&lp->integers, term->literal);
    if (!column || value < NEGLIGIBLE_ENTRY) {
      lower -= column || relaxation->point.data[term->literal] > 0.5 ? most : 0;
      continue;
    }
    lower -= is_negative(term->literal) ? most : 0;
    VECTOR_PUSH(relaxation->indices, (int)column - 1);
    VECTOR_PUSH(relaxation->values, is_negative(term->literal) ? -value : value);
  }
  // A bound that cannot be reached spares the dual method its artificial ones.
  const int64_t range = row->total - row->row.degree -
                        (row->other_half ? lp->pool.rows.data[row->other_half - 1].row.degree : 0);
  VECTOR_PUSH(relaxation->starts, (int)relaxation->indices.size);
  VECTOR_PUSH(relaxation->lower, row->scale * (double)lower);
  VECTOR_PUSH(relaxation->upper, row->scale * (double)(lower + range) + !row->other_half);
}

void relaxation_add_rows(Lp *lp, const Keys *keys) {
  Relaxation *relaxation = &lp->relaxation;
  if (!keys->size)
    return;
  relaxation->starts.size = relaxation->indices.size = relaxation->values.size = 0;
  relaxation->lower.size = relaxation->upper.size = 0;
  VECTOR_PUSH(relaxation->starts, 0);
  FOR_EACH (key, *keys) {
    PoolRow *row = &lp->pool.rows.data[key_item(*key)];
    assert(!row->place && row->row.terms.size);
    assert(!row->other_half || row->other_half - 1 > key_item(*key));
    append_row(lp, row);
    VECTOR_PUSH(relaxation->rows, key_item(*key));
    row->place = (uint32_t)relaxation->rows.size;
    row->idle = 0;
    relaxation->entries += row->row.terms.size;
  }
  const SimplexRows rows = {(int)keys->size,          relaxation->starts.data,
                            relaxation->indices.data, relaxation->values.data,
                            relaxation->lower.data,   relaxation->upper.data};
  SIMPLEX_CALL(relaxation->simplex, add_rows, &rows);
  cdcl_charge(lp->context->cdcl, relaxation->rows.size + relaxation->entries / 8);
}

void relaxation_remove_idle(Lp *lp, uint32_t idle) {
  Relaxation *relaxation = &lp->relaxation;
  Numbers *removed = &relaxation->indices;
  const int columns = (int)relaxation->variables.size;
  size_t kept = 0;
  removed->size = 0;
  for (int i = 0; i < (int)relaxation->rows.size; i++) {
    PoolRow *row = solver_row(lp, (size_t)i);
    if (row->is_lasting || row->idle <= idle ||
        SIMPLEX_CALL(relaxation->simplex, basis_status, columns + i) != BASIS_BASIC) {
      relaxation->rows.data[kept++] = relaxation->rows.data[i];
      row->place = (uint32_t)kept;
      continue;
    }
    VECTOR_PUSH(*removed, i);
    row->place = row->idle = 0;
    relaxation->entries -= row->row.terms.size;
  }
  relaxation->rows.size = kept;
  if (!removed->size)
    return;
  SIMPLEX_CALL(relaxation->simplex, remove_rows, (int)removed->size, removed->data);
  cdcl_charge(lp->context->cdcl, relaxation->rows.size + relaxation->entries / 8);
  lp->counters->removed_rows += removed->size;
}

// By variable, and then by row of the pool.
void relaxation_save_basis(Lp *lp) {
  const size_t variables = variable_count(&lp->integers);
  Relaxation *relaxation = &lp->relaxation;
  relaxation->basis.size = 0;
  VECTOR_EXTEND(relaxation->basis, variables + lp->pool.rows.size);
  if (lp->pool.rows.size)
    memset(relaxation->basis.data + variables, BASIS_BASIC, lp->pool.rows.size);
  int index = 0;
  FOR_EACH (variable, relaxation->variables)
    relaxation->basis.data[*variable] = SIMPLEX_CALL(relaxation->simplex, basis_status, index++);
  FOR_EACH (row, relaxation->rows)
    relaxation->basis.data[variables + *row] =
        SIMPLEX_CALL(relaxation->simplex, basis_status, index++);
}

void relaxation_restore_basis(Lp *lp) {
  Relaxation *relaxation = &lp->relaxation;
  const size_t variables = variable_count(&lp->integers);
  assert(relaxation->basis.size == variables + lp->pool.rows.size);
  int index = 0;
  FOR_EACH (variable, relaxation->variables) {
    const BasisStatus status = relaxation->basis.data[*variable];
    SIMPLEX_CALL(relaxation->simplex, set_basis_status, index++, status ? status : BASIS_AT_LOWER);
  }
  FOR_EACH (row, relaxation->rows) {
    const BasisStatus status = relaxation->basis.data[variables + *row];
    SIMPLEX_CALL(relaxation->simplex, set_basis_status, index++, status ? status : BASIS_BASIC);
  }
}

// A big M times this must stay well below a step of its integer.
static double integrality_for(int64_t span) { return fmin(INTEGRALITY, 1e-2 / (double)span); }

static void choose_columns(Lp *lp) {
  const LpIntegers *integers = &lp->integers;
  Context *context = lp->context;
  Relaxation *relaxation = &lp->relaxation;
  const int8_t *values = cdcl_values(context->cdcl);
  const uint32_t variables = variable_count(integers);
  relaxation->columns.size = relaxation->variables.size = relaxation->fixings.size = 0;
  relaxation->fractional.size = relaxation->binaries = 0;
  relaxation->integrality = INTEGRALITY;
  VECTOR_EXTEND(relaxation->columns, variables);
  VECTOR_EXTEND(relaxation->point, 2 * (size_t)variables);
  uint32_t *columns = relaxation->columns.data;
  FOR_EACH (row, lp->pool.rows)
    FOR_EACH (term, row->row.terms)
      columns[variable_of(term->literal)] = 1;
  FOR_EACH (cost, lp->goal.costs)
    columns[variable_of(cost->literal)] = is_integer(integers, cost->literal)
                                              ? span_of(integers, cost->literal) > 0
                                              : !values[cost->literal];
  for (Variable variable = 0; variable < variables; variable++) {
    const Literal literal = literal_of(variable, false);
    set_point(lp, variable, !is_integer(integers, literal) && values[literal] > 0);
    if (!columns[variable])
      continue;
    relaxation->binaries += !is_integer(integers, literal);
    relaxation->integrality =
        fmin(relaxation->integrality, integrality_for(span_of(integers, literal)));
    VECTOR_PUSH(relaxation->variables, variable);
    columns[variable] = (uint32_t)relaxation->variables.size;
  }
  VECTOR_EXTEND(relaxation->reduced_costs, relaxation->variables.size);
  VECTOR_EXTEND(relaxation->fixings, relaxation->binaries);
  FOR_EACH (integer, integers->all)
    integer->sides[0].solver_least = -1;
}

// Into relaxation->values.
static void compute_costs(Lp *lp) {
  Relaxation *relaxation = &lp->relaxation;
  Reals *costs = &relaxation->values;
  double largest = LARGEST_COST;
  costs->size = 0;
  VECTOR_EXTEND(*costs, relaxation->variables.size);
  relaxation->cost_offset = (double)(goal_constant(lp) + lp->goal.paid);
  FOR_EACH (cost, lp->goal.costs) {
    const uint32_t column = relaxation->columns.data[variable_of(cost->literal)];
    const double weight = (double)cost->coefficient * unit_of(lp, cost->literal);
    if (column)
      costs->data[column - 1] = is_negative(cost->literal) ? -weight : weight;
    else
      relaxation->cost_offset += weight * relaxation->point.data[cost->literal];
    largest = column ? fmax(largest, weight) : largest;
  }
  relaxation->cost_scale = LARGEST_COST / largest;
  const double step = (lp->goal.costs.size ? PERTURBATION : 100) / (double)costs->size / 2;
  for (size_t i = 0; i < costs->size; i++) {
    double *cost = &costs->data[i];
    // A try after a stall must not take the same steps.
    Random random = {key_of(lp->failures, relaxation->variables.data[i])};
    const Literal literal = literal_of(relaxation->variables.data[i], false);
    const double span = (double)span_of(&lp->integers, literal) / unit_of(lp, literal);
    *cost += copysign(step * (1 + ldexp(random_below(&random, 1U << 30), -30)) / span, *cost);
    relaxation->cost_offset -= fmin(*cost, 0) * span;
    *cost *= relaxation->cost_scale;
  }
}

// Rows far outnumber the basis in some problems. There they wait until they are violated.
static void choose_rows(Lp *lp, bool is_first) {
  Pool *pool = &lp->pool;
  const bool takes_all =
      lp->is_first_order || pool->given <= ROWS_PER_COLUMN * lp->relaxation.variables.size;
  lp->keys.size = 0;
  for (uint32_t i = 0; i < pool->rows.size; i++) {
    PoolRow *row = &pool->rows.data[i];
    if (is_first)
      row->is_lasting = takes_all || row->other_half;
    const bool was_in = row->place;
    row->place = 0;
    if (row->row.terms.size && (row->other_half ? row->other_half > i : was_in || row->is_lasting))
      VECTOR_PUSH(lp->keys, key_of(0, i));
    row->is_lasting |= row->other_half != 0;
  }
}

#ifdef HAVE_CLP
static bool must_pause(void *stop) { return stop_requested(stop); }
#endif

// After a failure the other solver has a try, as it rounds in other places.
static Simplex make_solver(Lp *lp) {
  Relaxation *relaxation = &lp->relaxation;
  const int columns = (int)relaxation->variables.size;
  const size_t bytes = BYTES_AT_LEAST + BYTES_PER_ENTRY * lp->pool.terms +
                       BYTES_PER_LINE * (relaxation->variables.size + lp->keys.size);
  if (!relaxation->ballast && bytes >= memory_room() / 2)
    return (Simplex){0};
  if (lp->is_first_order)
    return gradient_solver_new(columns, relaxation->values.data, lp->context->stop);
#ifdef HAVE_CLP
  if ((lp->context->settings.simplex == SOLVER_CLP) != (lp->failures & 1)) {
    if (memory_limit() != SIZE_MAX && !relaxation->ballast)
      relaxation->ballast = memory_resize(NULL, bytes, 1);
    lp->counters->clp_builds++;
    return clp_simplex_new(columns, relaxation->values.data, must_pause, lp->context->stop);
  }
#endif
  return dual_simplex_new(columns, relaxation->values.data, lp->context->settings.sifted_columns,
                          lp->context->stop);
}

bool relaxation_build(Lp *lp) {
  Context *context = lp->context;
  Relaxation *relaxation = &lp->relaxation;
  assert(!cdcl_depth(context->cdcl));
  const bool is_first = !relaxation->simplex.solver;
  relaxation_save_basis(lp);
  if (!is_first) {
    simplex_release(&relaxation->simplex);
    tighten_integers(lp);
    if (cdcl_is_refuted(context->cdcl))
      return false;
    pool_strip(lp);
  }
  choose_columns(lp);
  compute_costs(lp);
  choose_rows(lp, is_first);
  relaxation->rows.size = relaxation->entries = 0;
  if (relaxation->variables.size)
    relaxation->simplex = make_solver(lp);
  if (!relaxation->simplex.solver)
    return false;
  integers_follow(lp);
  relaxation_bound_integers(lp);
  relaxation_add_rows(lp, &lp->keys);
  if (!lp->is_first_order)
    relaxation_restore_basis(lp);
  cdcl_charge(context->cdcl, relaxation_ticks(relaxation, 4, 0));
  lp->counters->builds++;
  TRACE("lp", "built with %zu columns, and %zu of %zu rows", relaxation->variables.size,
        relaxation->rows.size, lp->pool.rows.size);
  return true;
}

uint64_t relaxation_ticks(const Relaxation *relaxation, uint64_t changes, uint64_t iterations) {
  return changes * (2000 + 6 * relaxation->variables.size + 20 * relaxation->rows.size +
                    2 * relaxation->entries) +
         iterations * (700 + relaxation->solving_ticks / (relaxation->iterations + 10));
}
