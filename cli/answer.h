// An answer as o, s and v lines, in the convention of the input's format.
#ifndef PBOPT_CLI_ANSWER_H
#define PBOPT_CLI_ANSWER_H

#include "cli/sink.h"
#include "include/pbopt.h"

static inline bool has_solution(PboptStatus status) {
  return status == PBOPT_SATISFIABLE || status == PBOPT_OPTIMUM;
}

// Its variables have numbers as values, rather than truth values.
static inline bool has_numbers(const PboptSolver *solver) {
  return pbopt_format(solver) == PBOPT_FORMAT_MPS || pbopt_format(solver) == PBOPT_FORMAT_LP;
}

// Its variables have numbers as names.
static inline bool is_numbered(const PboptSolver *solver) {
  return pbopt_format(solver) == PBOPT_FORMAT_WCNF || pbopt_format(solver) == PBOPT_FORMAT_CNF;
}

// A value for each objective; nothing without one.
void answer_print_objective(Sink *sink, const PboptSolver *solver);
void answer_print_status(Sink *sink, PboptStatus status);
// With `literals`, WCNF gets signed numbers in place of a string of 0 and 1.
void answer_print_values(Sink *sink, const PboptSolver *solver, bool literals);

#endif
