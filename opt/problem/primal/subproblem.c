#include "opt/problem/primal/subproblem.h"

// Building and loading cost this much for each term, row and variable.
enum { LOADING_TICKS = 12 };
// Its slice is this part of its ticks, so that each of its searches gets a turn before they run
// out.
enum { SLICES = 6 };
// What it has found is offered after this many slices, which is a fraction of a second.
enum { LEG_SLICES = 4 };
// A repair may break one in so many of the rows that hold, at less than what a violated one costs.
// So a violation that cannot be mended where it is moves on.
enum { YIELDING_ROWS = 16, YIELDING_PENALTY = 1, VIOLATED_PENALTY = 2 };

void subproblem_drop(Subproblem *subproblem) {
  if (subproblem->solver)
    subproblem->release_solver(subproblem->solver);
  model_delete(subproblem->model);
  subproblem->solver = NULL;
  subproblem->model = NULL;
}

void subproblem_release(Subproblem *subproblem) {
  subproblem_drop(subproblem);
  VECTOR_RELEASE(subproblem->inner);
  VECTOR_RELEASE(subproblem->start);
}

static Literal inner_literal(const Subproblem *subproblem, Literal literal) {
  return literal_of(subproblem->inner.data[variable_of(literal)], is_negative(literal));
}

static void add_variables(Primal *primal, Subproblem *subproblem, bool has_costs, Stop *stop) {
  const Matrix *matrix = &primal->matrix;
  VECTOR_EXTEND(subproblem->inner, matrix->variables);
  subproblem->start.size = 0;
  for (Variable variable = 0; variable < matrix->variables && !stop_requested(stop); variable++) {
    if (!fixing_is_free(&primal->fixing, variable))
      continue;
    subproblem->inner.data[variable] =
        model_indexed_variable(subproblem->model, (uint32_t)subproblem->start.size + 1);
    VECTOR_PUSH(subproblem->start, primal->values.data[variable] ? 1 : -1);
    if (has_costs && matrix->costs.data[variable])
      model_add_term(subproblem->model, integer_of(matrix->costs.data[variable]),
                     literal_of(subproblem->inner.data[variable], false));
  }
  model_close_objective(subproblem->model, integer_of(0), false);
}

static void add_row(Primal *primal, Subproblem *subproblem, const MatrixRow *row, int64_t penalty) {
  const int8_t *values = primal->fixing.values.data;
  const Entries terms = matrix_terms(&primal->matrix, row);
  int64_t degree = row->degree;
  for (const Entry *term = terms.begin; term != terms.end && degree > 0; term++)
    degree -= values[term->index] > 0 ? term->coefficient : 0;
  if (degree <= 0)
    return;
  FOR_ENTRIES (term, terms)
    if (!values[term->index])
      model_add_term(subproblem->model, integer_of(term->coefficient),
                     inner_literal(subproblem, term->index));
  if (penalty)
    model_close_soft_row(subproblem->model, RELATION_AT_LEAST, integer_of(degree),
                         integer_of(penalty));
  else
    model_close_row(subproblem->model, RELATION_AT_LEAST, integer_of(degree));
}

static int64_t repair_penalty(Primal *primal, const MatrixRow *row) {
  if (matrix_slack(&primal->matrix, row, primal->values.data) < 0)
    return VIOLATED_PENALTY;
  return random_below(&primal->random, YIELDING_ROWS) ? 0 : YIELDING_PENALTY;
}

// A soft row that the fixing violates is a constant.
static void add_rows(Primal *primal, Subproblem *subproblem, bool repairs, Stop *stop) {
  for (size_t i = 0; i < primal->matrix.rows.size && !stop_requested(stop); i++) {
    const MatrixRow *row = &primal->matrix.rows.data[i];
    if (repairs && row->penalty)
      continue;
    const int64_t penalty = repairs ? repair_penalty(primal, row) : row->penalty;
    if (primal->fixing.rows.data[i].room >= 0 || !penalty)
      add_row(primal, subproblem, row, penalty);
  }
}

static void add_radius(Subproblem *subproblem, size_t radius) {
  int64_t degree = -(int64_t)radius;
  for (Variable variable = 0; variable < subproblem->start.size; variable++) {
    if (subproblem->start.data[variable] < 0)
      continue;
    model_add_term(subproblem->model, integer_of(1), literal_of(variable, false));
    degree++;
  }
  model_close_row(subproblem->model, RELATION_AT_LEAST, integer_of(degree));
}

Settings subproblem_settings(const Settings *outer, uint64_t seed) {
  Settings settings = *outer;
  settings.mode = MODE_HYBRID;
  settings.threads = 1;
  settings.is_subproblem = true;
  settings.conflict_limit = UINT64_MAX;
  settings.cdcl.observer = (Observer){0};
  settings.cdcl.seed = seed;
  settings.greedy = settings.local_search = settings.neighbourhoods = settings.polish = false;
  settings.presolve = settings.retreats = settings.mutation = settings.pump = false;
  settings.symmetry = settings.components = settings.first_order = false;
  return settings;
}

void subproblem_begin(Context *context, Subproblem *subproblem, const Settings *settings) {
  assert(subproblem->model && !subproblem->solver);
  subproblem->release_solver = context->subsolver.release;
  subproblem->solver = context->subsolver.create(subproblem->model, settings, context->stop);
}

// Returns whether that changes them.
static bool take_values(Primal *primal, const Subproblem *subproblem, const bool *solution) {
  bool differs = false;
  for (Variable variable = 0; variable < primal->matrix.variables; variable++) {
    const int8_t fixed = primal->fixing.values.data[literal_of(variable, false)];
    const bool value = fixed ? fixed > 0 : solution[subproblem->inner.data[variable]];
    differs |= value != primal->values.data[variable];
    primal->values.data[variable] = value;
  }
  return differs;
}

// Returns the last leg's result.
static Subresult run_in_legs(Context *context, Subproblem *subproblem, SubproblemPlan plan) {
  const uint64_t leg =
      LEG_SLICES * context->settings.slice_ticks + matrix_ticks(&context->primal->matrix);
  Subresult result = {.had_memory = true};
  for (uint64_t left = plan.ticks;
       left && result.had_memory && !result.is_final && may_continue(context, UINT64_MAX);) {
    const uint64_t charged = result.ticks;
    const uint64_t granted = least_of(left, leg);
    result = context->subsolver.run(subproblem->solver, granted);
    assert(result.ticks >= charged);
    cdcl_charge(context->cdcl, result.ticks - charged);
    left -= granted;
    if (result.solution && take_values(context->primal, subproblem, result.solution) &&
        !plan.repairs)
      offer_values(context, context->primal->values.data);
    report_progress(context);
  }
  return result;
}

// One that is too large for the memory counts as too hard.
bool subproblem_solve(Context *context, Subproblem *subproblem, SubproblemPlan plan) {
  const uint64_t ticks = plan.ticks;
  Primal *primal = context->primal;
  const Matrix *matrix = &primal->matrix;
  assert(primal->fixing.matrix == matrix && !subproblem->model && !subproblem->solver);
  Model *model = subproblem->model = model_new();
  add_variables(primal, subproblem, !plan.repairs, context->stop);
  add_rows(primal, subproblem, plan.repairs, context->stop);
  if (plan.radius)
    add_radius(subproblem, plan.radius);
  if (stop_requested(context->stop)) {
    subproblem_drop(subproblem);
    return false;
  }
  Settings settings = subproblem_settings(&context->settings, random_next(&primal->random));
  settings.slice_ticks = ticks / SLICES + 1;
  settings.lp &= plan.with_lp;
  settings.presolve = context->settings.presolve && plan.with_presolve;
  settings.presolve_grant = ticks / 4;
  settings.local_search = context->settings.local_search && plan.with_heuristics;
  settings.mutation = context->settings.mutation && plan.with_heuristics;
  // It ends too soon for the LP to earn its turns.
  settings.lp_head_start = ticks / 2;
  subproblem_begin(context, subproblem, &settings);
  context->subsolver.start_from(subproblem->solver, subproblem->start.data, subproblem->start.size);
  const Subresult result = run_in_legs(context, subproblem, plan);
  const size_t size = model_term_count(model) + model_row_count(model) + subproblem->start.size;
  cdcl_charge(context->cdcl, matrix_ticks(matrix) / 2 + LOADING_TICKS * size);
  TRACE("lns", "%zu of %u variables and %zu rows: %s after %" PRIu64 " of %" PRIu64 " ticks",
        subproblem->start.size, matrix->variables, model_row_count(model),
        result.is_final     ? "solved"
        : result.had_memory ? "unsolved"
                            : "out of memory",
        result.ticks, ticks);
  subproblem_drop(subproblem);
  return result.is_final;
}
