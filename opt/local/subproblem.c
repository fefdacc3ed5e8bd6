#include "opt/local/subproblem.h"

#include "opt/bounds.h"

// Building and loading cost this much for each term, row and variable.
enum { LOADING_TICKS = 12, TURNS = 6 };

static void drop_problem(Subproblem *subproblem) {
  optimizer_delete(subproblem->optimizer);
  model_delete(subproblem->model);
  subproblem->optimizer = NULL;
  subproblem->model = NULL;
}

void subproblem_release(Subproblem *subproblem) {
  drop_problem(subproblem);
  VECTOR_RELEASE(subproblem->inner);
  VECTOR_RELEASE(subproblem->start);
}

static Literal inner_literal(const Subproblem *subproblem, Literal literal) {
  return literal_of(subproblem->inner.data[variable_of(literal)], is_negative(literal));
}

static void add_variables(Local *local, Subproblem *subproblem, Stop *stop) {
  const Matrix *matrix = &local->matrix;
  VECTOR_EXTEND(subproblem->inner, matrix->variables);
  subproblem->start.size = 0;
  for (Variable variable = 0; variable < matrix->variables && !stop_requested(stop); variable++) {
    if (!fixing_is_free(&local->fixing, variable))
      continue;
    subproblem->inner.data[variable] =
        model_indexed_variable(subproblem->model, (uint32_t)subproblem->start.size + 1);
    VECTOR_PUSH(subproblem->start, local->values.data[variable] ? 1 : -1);
    if (matrix->costs.data[variable])
      model_add_term(subproblem->model, integer_of(matrix->costs.data[variable]),
                     literal_of(subproblem->inner.data[variable], false));
  }
  model_close_objective(subproblem->model, integer_of(0), false);
}

static void add_row(Local *local, Subproblem *subproblem, const MatrixRow *row) {
  const int8_t *values = local->fixing.values.data;
  const Entries terms = matrix_terms(&local->matrix, row);
  int64_t degree = row->degree;
  for (const Entry *term = terms.begin; term != terms.end && degree > 0; term++)
    degree -= values[term->index] > 0 ? term->coefficient : 0;
  if (degree <= 0)
    return;
  FOR_ENTRIES (term, terms)
    if (!values[term->index])
      model_add_term(subproblem->model, integer_of(term->coefficient),
                     inner_literal(subproblem, term->index));
  if (row->penalty)
    model_close_soft_row(subproblem->model, RELATION_AT_LEAST, integer_of(degree),
                         integer_of(row->penalty));
  else
    model_close_row(subproblem->model, RELATION_AT_LEAST, integer_of(degree));
}

static Settings inner_settings(const Settings *outer, uint64_t ticks, uint64_t seed) {
  Settings settings = *outer;
  settings.mode = MODE_HYBRID;
  settings.threads = 1;
  settings.conflict_limit = UINT64_MAX;
  settings.tick_limit = ticks;
  settings.slice_ticks = ticks / TURNS + 1;
  settings.cdcl.observer = (Observer){0};
  settings.cdcl.seed = seed;
  settings.greedy = settings.local_search = settings.neighbourhoods = settings.polish = false;
  settings.presolve = settings.retreats = false;
  settings.symmetry = settings.components = false;
  return settings;
}

static void offer_inner_solution(Optimizer *optimizer, const bool *solution) {
  Local *local = &optimizer->local;
  const Subproblem *subproblem = &local->neighbourhoods.subproblem;
  bool differs = false;
  for (Variable variable = 0; variable < local->matrix.variables; variable++) {
    const int8_t fixed = local->fixing.values.data[literal_of(variable, false)];
    const bool value = fixed ? fixed > 0 : solution[subproblem->inner.data[variable]];
    differs |= value != local->values.data[variable];
    local->values.data[variable] = value;
  }
  if (differs)
    offer_values(optimizer, local->values.data);
}

static void run_inner(void *inner) { optimizer_run(inner, (Literals){0}); }

// One that is too large for the memory counts as too hard.
bool subproblem_solve(Optimizer *optimizer, uint64_t ticks, bool with_lp) {
  Local *local = &optimizer->local;
  const Matrix *matrix = &local->matrix;
  Subproblem *subproblem = &local->neighbourhoods.subproblem;
  Model *model = subproblem->model = model_new();
  add_variables(local, subproblem, optimizer->stop);
  for (size_t i = 0; i < matrix->rows.size && !stop_requested(optimizer->stop); i++)
    if (local->fixing.rows.data[i].room >= 0 || !matrix->rows.data[i].penalty)
      add_row(local, subproblem, &matrix->rows.data[i]);
  if (stop_requested(optimizer->stop)) {
    drop_problem(subproblem);
    return false;
  }
  Settings settings = inner_settings(&optimizer->settings, ticks, random_next(&local->random));
  settings.lp &= with_lp;
  settings.lp_head_start = ticks / 2;
  Optimizer *inner = subproblem->optimizer =
      optimizer_new(model, &settings, optimizer->stop, (Listener){0});
  optimizer_start_from(inner, subproblem->start.data, subproblem->start.size);
  const bool had_memory = memory_guarded(run_inner, inner);
  const size_t size = model_term_count(model) + model_row_count(model) + subproblem->start.size;
  cdcl_charge(optimizer->cdcl,
              matrix_ticks(matrix) / 2 + LOADING_TICKS * size + optimizer_totals(inner).cdcl.ticks);
  const bool ended = had_memory && inner->finished;
  if (inner->solution)
    offer_inner_solution(optimizer, inner->solution);
  drop_problem(subproblem);
  return ended;
}
