#include "tests/support/typed_client.h"

#include "opt/api/solver.h"
#include "tests/support/rounds.h"

typedef struct {
  PboptSolver *solver;
  const TypedProblem *problem;
} Loading;

static void replace_model(void *state) {
  const Loading *loading = state;
  model_delete(loading->solver->model);
  loading->solver->model = typed_to_model(loading->problem);
}

PboptSolver *typed_load(const TypedProblem *problem) {
  PboptSolver *solver = pbopt_new();
  assert_non_null(solver);
  assert_true(memory_accounted(&solver->memory, replace_model, &(Loading){solver, problem}));
  return solver;
}

int32_t typed_random_literal(Random *random, const TypedProblem *problem) {
  const Variable variable = random_below(random, problem->variable_count);
  return problem->variables[variable].is_zero_one
             ? public_literal(literal_of(variable, one_in(random, 2)))
             : 0;
}
