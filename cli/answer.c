// Writes answers. Millions of values have to be out in a fraction of a second, so none of them
// goes through printf.
#include "cli/answer.h"

#include <stdlib.h>
#include <string.h>

enum { LINE_WIDTH = 80, NUMBER_SIZE = 16 };
// A list of numbers covers the unused ones too, unless they exceed both of these.
enum { MOST_UNUSED = 1000000, MOST_UNUSED_PER_USED = 10 };

// Literals on v lines. One that is longer than the width gets a line of its own.
typedef struct {
  Sink *sink;
  size_t column, width;
} List;

static void start_literal(List *list, bool value, size_t length) {
  const size_t prefix = value ? 1 : 2;
  if (list->column > 1 && list->column + prefix + length > list->width) {
    sink_text(list->sink, "\nv");
    list->column = 1;
  }
  sink_text(list->sink, " ");
  if (!value)
    sink_text(list->sink, "-");
  list->column += prefix + length;
}

static void print_name(List *list, bool value, const char *name) {
  const size_t length = strlen(name);
  start_literal(list, value, length);
  sink_bytes(list->sink, name, length);
}

static void print_names(List *list, const PboptSolver *solver) {
  const int32_t count = pbopt_variable_count(solver);
  for (int32_t variable = 1; variable <= count; variable++)
    print_name(list, pbopt_variable_value(solver, variable), pbopt_variable_name(solver, variable));
}

static size_t number_in_file(const PboptSolver *solver, int32_t variable) {
  return strtoul(pbopt_variable_name(solver, variable), NULL, 10);
}

static void print_number(List *list, bool value, size_t number) {
  char text[NUMBER_SIZE];
  char *start = text + sizeof text;
  *--start = '\0';
  do
    *--start = (char)('0' + number % 10);
  while (number /= 10);
  print_name(list, value, start);
}

static void print_numbers(List *list, const PboptSolver *solver) {
  const int32_t count = pbopt_variable_count(solver);
  const size_t unused = count ? number_in_file(solver, count) - (size_t)count : 0;
  const bool fills = unused <= MOST_UNUSED || unused <= MOST_UNUSED_PER_USED * (size_t)count;
  size_t previous = 0;
  for (int32_t variable = 1; variable <= count; variable++) {
    const size_t number = number_in_file(solver, variable);
    while (fills && ++previous < number)
      print_number(list, false, previous);
    print_number(list, pbopt_variable_value(solver, variable), number);
  }
}

static void print_bits(Sink *sink, const PboptSolver *solver) {
  const int32_t count = pbopt_variable_count(solver);
  if (count)
    sink_text(sink, " ");
  size_t previous = 0;
  for (int32_t variable = 1; variable <= count; variable++) {
    const size_t number = number_in_file(solver, variable);
    sink_repeat(sink, '0', number - previous - 1);
    sink_bytes(sink, pbopt_variable_value(solver, variable) ? "1" : "0", 1);
    previous = number;
  }
}

// One to a line, so that a name may hold '=': it ends at the line's last '='.
static void print_pairs(Sink *sink, const PboptSolver *solver) {
  const int32_t count = pbopt_variable_count(solver);
  for (int32_t variable = 1; variable <= count; variable++) {
    sink_text(sink, variable > 1 ? "\nv " : " ");
    sink_text(sink, pbopt_variable_name(solver, variable));
    sink_text(sink, "=");
    sink_text(sink, pbopt_variable_text(solver, variable));
  }
}

void answer_print_values(Sink *sink, const PboptSolver *solver, bool literals) {
  const PboptFormat format = pbopt_format(solver);
  // Clients of MaxSAT solvers often read one v line only.
  List list = {sink, 1, format == PBOPT_FORMAT_WCNF ? SIZE_MAX : LINE_WIDTH};
  sink_text(sink, "v");
  if (has_numbers(solver))
    print_pairs(sink, solver);
  else if (format == PBOPT_FORMAT_WCNF && !literals)
    print_bits(sink, solver);
  else if (is_numbered(solver))
    print_numbers(&list, solver);
  else
    print_names(&list, solver);
  if (format == PBOPT_FORMAT_CNF)
    print_number(&list, true, 0);
  sink_text(sink, "\n");
}

void answer_print_objective(Sink *sink, const PboptSolver *solver) {
  if (!pbopt_objective_text(solver))
    return;
  sink_text(sink, "o");
  for (size_t i = 0; pbopt_objective_text_at(solver, i); i++) {
    sink_text(sink, " ");
    sink_text(sink, pbopt_objective_text_at(solver, i));
  }
  sink_text(sink, "\n");
}

void answer_print_status(Sink *sink, PboptStatus status) {
  sink_text(sink, status == PBOPT_OPTIMUM         ? "s OPTIMUM FOUND\n"
                  : status == PBOPT_SATISFIABLE   ? "s SATISFIABLE\n"
                  : status == PBOPT_UNSATISFIABLE ? "s UNSATISFIABLE\n"
                                                  : "s UNKNOWN\n");
}
