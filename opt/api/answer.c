// What callers may ask about the answer. None of it can fail.
#include "opt/api/solver.h"

PboptStatus pbopt_status(const PboptSolver *solver) {
  switch (solver->answer.outcome) {
  case OUTCOME_OPTIMUM:
    return PBOPT_OPTIMUM;
  case OUTCOME_SATISFIABLE:
    return PBOPT_SATISFIABLE;
  case OUTCOME_UNSATISFIABLE:
    return PBOPT_UNSATISFIABLE;
  default:
    return solver->answer.values ? PBOPT_SATISFIABLE : PBOPT_UNKNOWN;
  }
}

bool pbopt_variable_value(const PboptSolver *solver, int32_t variable) {
  const bool *values = solver->answer.values;
  return values && 1 <= variable && variable <= pbopt_variable_count(solver) &&
         values[variable - 1];
}

const int32_t *pbopt_core(const PboptSolver *solver, size_t *count) {
  *count = solver->answer.core.size;
  return solver->answer.core.data;
}

static bool figure_value(const Figure *figure, int64_t *value) {
  if (!figure->text || integer_bits(figure->value) > 64)
    return false;
  const Int128 wide = integer_to_int128(figure->value);
  if (wide < INT64_MIN || wide > INT64_MAX)
    return false;
  *value = (int64_t)wide;
  return true;
}

bool pbopt_objective_value(const PboptSolver *solver, int64_t *value) {
  return figure_value(&solver->answer.objective, value);
}

bool pbopt_bound_value(const PboptSolver *solver, int64_t *value) {
  return figure_value(&solver->answer.bound, value);
}

const char *pbopt_objective_text(const PboptSolver *solver) {
  return solver->answer.objective.text;
}
const char *pbopt_bound_text(const PboptSolver *solver) { return solver->answer.bound.text; }
double pbopt_gap(const PboptSolver *solver) { return solver->answer.gap; }

bool pbopt_statistic(const PboptSolver *solver, size_t index, const char **name, uint64_t *value) {
  return solver->optimizer && totals_counter(&solver->totals, index, name, value);
}
