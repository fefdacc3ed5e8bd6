// The names, lines and weights of constraints.
#include "opt/api/solver.h"
#include "src/model/fractions.h"
#include "src/model/row_names.h"

typedef struct {
  size_t constraint;
  const char *name;
} Naming;

static bool is_constraint(const PboptSolver *solver, size_t constraint) {
  return 1 <= constraint && constraint <= pbopt_constraint_count(solver);
}

static PboptResult set_name(PboptSolver *solver, const void *arguments) {
  const Naming *naming = arguments;
  if (!is_constraint(solver, naming->constraint))
    return solver_fail(solver, PBOPT_BAD_INPUT,
                       "%zu is not a constraint: they count from 1, and there are %zu",
                       naming->constraint, pbopt_constraint_count(solver));
  if (!solver_name(solver, naming->name))
    return PBOPT_BAD_INPUT;
  solver->name_walk = (OriginWalk){0};
  model_name_row(solver->model, naming->constraint - 1, naming->name, &solver->origins);
  return PBOPT_OK;
}

PboptResult pbopt_set_constraint_name(PboptSolver *solver, size_t constraint, const char *name) {
  return solver_call(solver, set_name, &(Naming){constraint, name});
}

// The walk goes on from the last question, so that asking for all in turn takes one pass.
static RowPlace find_place(PboptSolver *solver, size_t constraint) {
  if (!is_constraint(solver, constraint))
    return (RowPlace){0};
  OriginWalk *walk = &solver->name_walk;
  if (!walk->origins || walk->row > constraint)
    *walk = model_walk_origins(solver->model);
  while (walk->row < constraint)
    solver->walked_place = origins_next(walk);
  return solver->walked_place;
}

const char *pbopt_constraint_name(PboptSolver *solver, size_t constraint) {
  return find_place(solver, constraint).label;
}

uint64_t pbopt_constraint_line(PboptSolver *solver, size_t constraint) {
  return place_file_line(find_place(solver, constraint));
}

typedef struct {
  PboptSolver *solver;
  size_t row;
} WeightQuestion;

static void format_weight(void *state) {
  const WeightQuestion *question = state;
  const Model *model = question->solver->model;
  Rational weight = {0};
  rational_set_fraction(&weight, model_soft(model, model_soft_of_row(model, question->row)).weight,
                        model_cost_divisor(model));
  question->solver->weight_text = rational_format(weight);
  rational_release(&weight);
}

// Under an account of its own, as a thread that holds the answer may ask while the search goes on.
const char *pbopt_constraint_weight(PboptSolver *solver, size_t constraint) {
  free(solver->weight_text);
  solver->weight_text = NULL;
  if (!is_constraint(solver, constraint) || !model_row(solver->model, constraint - 1).is_soft)
    return NULL;
  MemoryAccount account = {.tracks = true};
  memory_accounted(&account, format_weight, &(WeightQuestion){solver, constraint - 1});
  memory_close(&account);
  return solver->weight_text;
}
