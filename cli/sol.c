#include "cli/sol.h"

#include "cli/answer.h"
#include "cli/number.h"

#include <float.h>

#define INFEASIBLE "=infeas=\n"
// In SCIP's words, as MIPLIB has none.
#define NO_SOLUTION "no solution available\n"

// Other tools would take 1/3 for 1, so they get a decimal.
static void print_value(Sink *sink, const char *value) {
  sink_text(sink, " ");
  if (is_quotient(value))
    sink_format(sink, "%s (exact:", number_rounded(value, DBL_DECIMAL_DIG).text);
  sink_text(sink, value);
  sink_text(sink, is_quotient(value) ? ")\n" : "\n");
}

static void print_solution(Sink *sink, const PboptSolver *solver) {
  sink_text(sink, "=obj=");
  print_value(sink, pbopt_objective_text(solver) ? pbopt_objective_text(solver) : "0");
  const int32_t count = pbopt_variable_count(solver);
  for (int32_t variable = 1; variable <= count; variable++) {
    sink_bytes(sink, "x", is_numbered(solver));
    sink_text(sink, pbopt_variable_name(solver, variable));
    print_value(sink, pbopt_variable_text(solver, variable));
  }
}

void sol_print(Sink *sink, const PboptSolver *solver, PboptStatus status) {
  if (has_solution(status))
    print_solution(sink, solver);
  else
    sink_text(sink, status == PBOPT_UNSATISFIABLE ? INFEASIBLE : NO_SOLUTION);
}

bool sol_is_solution_line(const char *line) {
  return strcmp(line, INFEASIBLE) != 0 && strcmp(line, NO_SOLUTION) != 0;
}
