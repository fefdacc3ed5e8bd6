#include "opt/api/projection.h"

#include "src/base/glob.h"

#define BLANKS " \t\r\n"

enum { MOST_SHOWN = 200 };

typedef struct {
  const int32_t *data;
  size_t count;
} GivenVariables;

static PboptResult set_projection(PboptSolver *solver, const void *arguments) {
  const GivenVariables *given = arguments;
  Request *request = &solver->request;
  const size_t count = given->data ? given->count : 0;
  for (size_t i = 0; i < count; i++)
    if (!solver_variable(solver, given->data[i], &(Variable){0}))
      return PBOPT_BAD_INPUT;
  VECTOR_RESERVE(request->projected, count);
  request->projected.size = request->patterns.size = 0;
  for (size_t i = 0; i < count; i++)
    VECTOR_PUSH(request->projected, (Variable)given->data[i] - 1);
  request->has_projected = given->data;
  return PBOPT_OK;
}

PboptResult pbopt_set_projection(PboptSolver *solver, const int32_t *variables, size_t count) {
  return solver_call(solver, set_projection, &(GivenVariables){variables, count});
}

static bool is_continuous(const Model *model, Variable variable) {
  const Domain *domain = model_domain(model, variable);
  return domain && domain->is_continuous;
}

static bool mark_matches(PboptSolver *solver, const char *pattern, size_t length) {
  Variable variable = 0;
  bool has_match = false;
  if (glob_has_wildcard(pattern, length)) {
    for (; variable < solver->is_projected.size; variable++)
      if (glob_matches(pattern, length, model_variable_name(solver->model, variable)))
        solver->is_projected.data[variable] = has_match = true;
  } else if (model_find_variable(solver->model, pattern, length, &variable)) {
    solver->is_projected.data[variable] = has_match = true;
  }
  if (!has_match)
    solver_fail(solver, PBOPT_BAD_INPUT, "cannot project on '%.*s': it matches no variable",
                length < MOST_SHOWN ? (int)length : MOST_SHOWN, pattern);
  return has_match;
}

static bool mark_patterns(PboptSolver *solver, const char *text) {
  for (text += strspn(text, BLANKS); *text; text += strspn(text, BLANKS)) {
    const size_t length = strcspn(text, BLANKS);
    if (!mark_matches(solver, text, length))
      return false;
    text += length;
  }
  return true;
}

bool projection_resolve(PboptSolver *solver) {
  const Request *request = &solver->request;
  const Model *model = solver->model;
  VECTOR_EXTEND(solver->is_projected, model_variable_count(model));
  if (request->has_projected) {
    FOR_EACH (variable, request->projected)
      solver->is_projected.data[*variable] = true;
  } else if (!request->patterns.size) {
    for (Variable variable = 0; variable < solver->is_projected.size; variable++)
      solver->is_projected.data[variable] = !is_continuous(model, variable);
  } else if (!mark_patterns(solver, request->patterns.data)) {
    return false;
  }
  for (Variable variable = 0; variable < solver->is_projected.size; variable++)
    if (solver->is_projected.data[variable] && is_continuous(model, variable)) {
      solver_fail(solver, PBOPT_BAD_INPUT,
                  "cannot project on '%.*s': it is continuous, so its values cannot be listed",
                  MOST_SHOWN, model_variable_name(model, variable));
      return false;
    }
  return true;
}
