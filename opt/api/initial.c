#include "opt/api/initial.h"

#include "src/io/violation.h"

#include <stdio.h>

void initial_accept(PboptSolver *solver) {
  const size_t count = solver->values.size;
  VECTOR_RESERVE(solver->initial, count);
  optimizer_start_from(solver_optimizer(solver), solver->values.data, count);
  solver->initial.size = count;
  if (count)
    memcpy(solver->initial.data, solver->values.data, count);
}

void initial_warn_refuted(void *state) {
  PboptSolver *solver = state;
  // Variables may have been added since.
  VECTOR_EXTEND(solver->initial, model_variable_count(solver->model));
  const Violation violation = violation_of(solver->model, solver->initial.data);
  char warning[MESSAGE_SIZE];
  snprintf(warning, sizeof warning,
           "the initial values fit no solution; they only guide the search%s%s",
           *violation.text ? ". They violate " : "", violation.text);
  solver_warn(solver, warning);
}

static PboptResult set_initial(PboptSolver *solver, const void *arguments) {
  const GivenLiterals *given = arguments;
  if (!solver_has_array(solver, given->data, given->count))
    return PBOPT_BAD_INPUT;
  VECTOR_EXTEND(solver->values, given->count ? model_variable_count(solver->model) : 0);
  for (size_t i = 0; i < given->count; i++) {
    Literal literal = 0;
    if (!solver_literal(solver, given->data[i], &literal))
      return PBOPT_BAD_INPUT;
    const int8_t value = is_negative(literal) ? -1 : 1;
    if (solver->values.data[variable_of(literal)] == -value)
      return solver_fail(solver, PBOPT_BAD_INPUT, "variable %u is given both values",
                         variable_of(literal) + 1);
    solver->values.data[variable_of(literal)] = value;
  }
  initial_accept(solver);
  return PBOPT_OK;
}

PboptResult pbopt_set_initial(PboptSolver *solver, const int32_t *literals, size_t count) {
  return solver_call(solver, set_initial, &(GivenLiterals){literals, count});
}
