#include "cli/explanation.h"

#include <inttypes.h>

static Statement statement_of(PboptSolver *solver, size_t constraint) {
  return (Statement){.line = pbopt_constraint_line(solver, constraint),
                     .label = pbopt_constraint_name(solver, constraint)};
}

// A range makes two constraints, and a conflict has both or neither.
static bool starts_statement(const PboptSolver *solver, size_t constraint) {
  return pbopt_constraint_statement(solver, constraint) == constraint;
}

size_t explanation_conflict_size(const PboptSolver *solver) {
  size_t count = 0, statements = 0;
  const size_t *conflict = pbopt_conflict(solver, &count);
  for (size_t i = 0; i < count; i++)
    statements += starts_statement(solver, conflict[i]);
  return statements;
}

bool explanation_has_conflict(const PboptSolver *solver) {
  size_t count = 0;
  pbopt_conflict(solver, &count);
  return count || pbopt_is_conflict_minimal(solver);
}

void explanation_print_conflict(Sink *sink, PboptSolver *solver, StatementPrinter *print) {
  size_t count = 0;
  const size_t *conflict = pbopt_conflict(solver, &count);
  for (size_t i = 0; i < count; i++)
    if (starts_statement(solver, conflict[i]))
      print(sink, solver, !i, statement_of(solver, conflict[i]));
}

// None is left out, so that the weights add up to their part of the cost.
void explanation_print_violated(Sink *sink, PboptSolver *solver, StatementPrinter *print) {
  size_t count = 0;
  const size_t *violated = pbopt_violated(solver, &count);
  for (size_t i = 0; i < count; i++) {
    Statement statement = statement_of(solver, violated[i]);
    statement.weight = pbopt_constraint_weight(solver, violated[i]);
    print(sink, solver, !i, statement);
  }
}

static void print_comment(Sink *sink, const PboptSolver *solver, bool first, Statement statement) {
  (void)solver;
  (void)first;
  sink_format(sink, "c %s %" PRIu64 " ", statement.weight ? "violated" : "conflict",
              statement.line);
  sink_text(sink, statement.label ? statement.label : "-");
  if (statement.weight) {
    sink_text(sink, " ");
    sink_text(sink, statement.weight);
  }
  sink_text(sink, "\n");
}

void explanation_print_comments(Sink *sink, PboptSolver *solver) {
  if (pbopt_status(solver) != PBOPT_UNSATISFIABLE) {
    explanation_print_violated(sink, solver, print_comment);
    return;
  }
  explanation_print_conflict(sink, solver, print_comment);
  sink_text(sink, pbopt_is_conflict_minimal(solver) ? "c minimal yes\n" : "c minimal unknown\n");
}
