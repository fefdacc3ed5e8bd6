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
    return solver->answer.values || solver->answer.decoded ? PBOPT_SATISFIABLE : PBOPT_UNKNOWN;
  }
}

// A view.
static bool find_value(const PboptSolver *solver, int32_t variable, Rational *value) {
  const Answer *answer = &solver->answer;
  if ((!answer->values && !answer->decoded) || variable < 1 ||
      variable > pbopt_variable_count(solver))
    return false;
  *value = answer->values ? rational_of(integer_of(answer->values[variable - 1]))
                          : answer->decoded->point.data[variable - 1];
  return true;
}

static bool to_word(Rational number, int64_t *value) {
  if (!rational_is_whole(number) || integer_bits(number.numerator) > 64)
    return false;
  const Int128 wide = integer_to_int128(number.numerator);
  if (wide < INT64_MIN || wide > INT64_MAX)
    return false;
  *value = (int64_t)wide;
  return true;
}

bool pbopt_variable_value(const PboptSolver *solver, int32_t variable) {
  Rational value;
  return find_value(solver, variable, &value) && !rational_is_zero(value);
}

bool pbopt_variable_integer(const PboptSolver *solver, int32_t variable, int64_t *value) {
  Rational number;
  return find_value(solver, variable, &number) && to_word(number, value);
}

const char *pbopt_variable_text(const PboptSolver *solver, int32_t variable) {
  Rational value;
  if (!find_value(solver, variable, &value))
    return NULL;
  if (solver->answer.decoded)
    return decoded_text(solver->answer.decoded, (Variable)variable - 1);
  return rational_is_zero(value) ? "0" : "1";
}

const int32_t *pbopt_core(const PboptSolver *solver, size_t *count) {
  *count = solver->answer.core.size;
  return solver->answer.core.data;
}

static bool figure_value(const Figure *figure, int64_t *value) {
  return figure->text && to_word(figure->value, value);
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

const char *pbopt_objective_text_at(const PboptSolver *solver, size_t index) {
  const Texts *later = &solver->answer.later_values;
  return !index                 ? pbopt_objective_text(solver)
         : index <= later->size ? later->data[index - 1]
                                : NULL;
}

const char *pbopt_bound_text(const PboptSolver *solver) { return solver->answer.bound.text; }
double pbopt_gap(const PboptSolver *solver) { return solver->answer.gap; }

uint64_t pbopt_listed_count(const PboptSolver *solver) { return solver->answer.listed_count; }

bool pbopt_is_listing_complete(const PboptSolver *solver) {
  return solver->answer.is_listing_complete;
}

const size_t *pbopt_conflict(const PboptSolver *solver, size_t *count) {
  *count = solver->answer.conflict.size;
  return solver->answer.conflict.data;
}

bool pbopt_is_conflict_minimal(const PboptSolver *solver) {
  return solver->answer.is_conflict_minimal;
}

const size_t *pbopt_violated(const PboptSolver *solver, size_t *count) {
  *count = solver->answer.violated.size;
  return solver->answer.violated.data;
}

bool pbopt_statistic(const PboptSolver *solver, size_t index, const char **name, uint64_t *value) {
  return solver->has_totals && totals_counter(&solver->totals, index, name, value);
}
