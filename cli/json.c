// Writes JSON. Objective values are strings, because most parsers round numbers past 2^53.
#include "cli/json.h"

#include "cli/answer.h"
#include "cli/resources.h"

#include <math.h>
#include <string.h>

// The readers accept only printable UTF-8 in names, so other bytes need no care. A name that needs
// quotes in OPB comes with them; they are not part of the text.
static void print_string(Sink *sink, const char *text) {
  const bool is_quoted = *text == '"';
  const char *end = text + strlen(text) - is_quoted;
  sink_bytes(sink, "\"", 1);
  for (text += is_quoted; text < end;) {
    const size_t plain = strcspn(text, "\"\\");
    sink_bytes(sink, text, plain);
    text += plain;
    if (text < end)
      sink_format(sink, "\\%c", *text++);
  }
  sink_bytes(sink, "\"", 1);
}

static void print_integer(Sink *sink, const char *key, const char *digits) {
  sink_format(sink, ",\"%s\":", key);
  if (digits)
    print_string(sink, digits);
  else
    sink_text(sink, "null");
}

static void print_figures(Sink *sink, const PboptSolver *solver) {
  print_integer(sink, "objective", pbopt_objective_text(solver));
  print_integer(sink, "bound", pbopt_bound_text(solver));
  if (isfinite(pbopt_gap(solver)))
    sink_format(sink, ",\"gap\":%.6g", pbopt_gap(solver));
  else
    sink_text(sink, ",\"gap\":null");
  sink_format(sink, ",\"seconds\":%.3f", resources_seconds());
}

static void print_assignment(Sink *sink, const PboptSolver *solver) {
  const int32_t count = pbopt_variable_count(solver);
  sink_text(sink, ",\"assignment\":{");
  for (int32_t variable = 1; variable <= count; variable++) {
    sink_bytes(sink, ",", variable > 1);
    print_string(sink, pbopt_variable_name(solver, variable));
    sink_text(sink, pbopt_variable_value(solver, variable) ? ":true" : ":false");
  }
  sink_text(sink, "}");
}

static void print_statistic(Sink *sink, bool first, const char *name, const char *value) {
  sink_format(sink, "%s\"%s\":%s", first ? "" : ",", name, value);
}

static const char *status_word(PboptStatus status) {
  return status == PBOPT_OPTIMUM         ? "optimum"
         : status == PBOPT_SATISFIABLE   ? "satisfiable"
         : status == PBOPT_UNSATISFIABLE ? "unsatisfiable"
                                         : "unknown";
}

void json_print_solution(Sink *sink, const PboptSolver *solver, bool with_assignment) {
  sink_text(sink, "{\"event\":\"solution\"");
  print_figures(sink, solver);
  if (with_assignment)
    print_assignment(sink, solver);
  sink_text(sink, "}\n");
}

void json_print_bound(Sink *sink, const PboptSolver *solver) {
  sink_text(sink, "{\"event\":\"bound\"");
  print_figures(sink, solver);
  sink_text(sink, "}\n");
}

void json_print_result(Sink *sink, const PboptSolver *solver, const Phases *phases) {
  const PboptStatus status = pbopt_status(solver);
  sink_format(sink, "{\"event\":\"result\",\"status\":\"%s\"", status_word(status));
  print_figures(sink, solver);
  if (has_solution(status))
    print_assignment(sink, solver);
  else
    sink_text(sink, ",\"assignment\":null");
  if (phases) {
    sink_text(sink, ",\"statistics\":{");
    statistics_print(sink, solver, phases, print_statistic);
    sink_text(sink, "}");
  }
  sink_text(sink, "}\n");
}
