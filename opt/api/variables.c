// Adding variables, and finding them by name or number.
#include "opt/api/solver.h"
#include "src/base/limits.h"

#include <inttypes.h>
#include <stdio.h>

enum { GENERATED_NAME_SIZE = 32 };

int32_t pbopt_variable_count(const PboptSolver *solver) {
  return (int32_t)model_variable_count(solver->model);
}

const char *pbopt_variable_name(const PboptSolver *solver, int32_t variable) {
  if (variable < 1 || variable > pbopt_variable_count(solver))
    return NULL;
  return model_variable_name(solver->model, (Variable)variable - 1);
}

int32_t pbopt_find_variable(const PboptSolver *solver, const char *name) {
  Variable variable = 0;
  if (!name || !model_find_variable(solver->model, name, strlen(name), &variable))
    return 0;
  return (int32_t)variable + 1;
}

static bool has_room(PboptSolver *solver, int32_t count) {
  const uint32_t room = MAX_VARIABLES - model_variable_count(solver->model);
  if (count >= 0 && (uint32_t)count <= room)
    return true;
  solver_fail(solver, PBOPT_BAD_INPUT,
              "cannot add %" PRId32 " variables: there is room for %" PRIu32, count, room);
  return false;
}

static PboptResult add_named(PboptSolver *solver, const void *name) {
  const size_t length = name ? strlen(name) : 0;
  if (!length || length > MAX_NAME_BYTES)
    return solver_fail(solver, PBOPT_BAD_INPUT, "a name must have from 1 to %d bytes",
                       MAX_NAME_BYTES);
  if (pbopt_find_variable(solver, name))
    return solver_fail(solver, PBOPT_BAD_INPUT, "there is a variable named '%s' already",
                       (const char *)name);
  if (!has_room(solver, 1))
    return PBOPT_BAD_INPUT;
  model_variable(solver->model, name, length);
  solver_note_change(solver);
  return PBOPT_OK;
}

PboptResult pbopt_add_variable(PboptSolver *solver, const char *name, int32_t *variable) {
  const PboptResult result = solver_call(solver, add_named, name);
  if (result == PBOPT_OK && variable)
    *variable = pbopt_variable_count(solver);
  return result;
}

// A file with gaps in its numbering may have taken x7, and then it is x7_2.
static void add_next_numbered(PboptSolver *solver) {
  char name[GENERATED_NAME_SIZE];
  const int32_t number = pbopt_variable_count(solver) + 1;
  snprintf(name, sizeof name, "x%" PRId32, number);
  for (int32_t attempt = 2; pbopt_find_variable(solver, name); attempt++)
    snprintf(name, sizeof name, "x%" PRId32 "_%" PRId32, number, attempt);
  model_variable(solver->model, name, strlen(name));
  solver_note_change(solver);
}

static PboptResult add_numbered(PboptSolver *solver, const void *arguments) {
  const int32_t count = *(const int32_t *)arguments;
  if (!has_room(solver, count))
    return PBOPT_BAD_INPUT;
  for (int32_t i = 0; i < count; i++)
    add_next_numbered(solver);
  return PBOPT_OK;
}

PboptResult pbopt_add_variables(PboptSolver *solver, int32_t count) {
  return solver_call(solver, add_numbered, &count);
}
