// Puts together the time, both bounds, the gap and the conflicts.
#include "cli/progress.h"

#include "cli/explanation.h"
#include "cli/number.h"
#include "cli/resources.h"
#include "cli/status_line.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_SHOWN_NUMBER = 20, SHOWN_DIGITS = 6, FIGURE_SIZE = 32, STATUS_SIZE = 200 };

typedef struct {
  char text[FIGURE_SIZE];
} Figure;

static uint64_t conflicts(const PboptSolver *solver) {
  const char *name = NULL;
  uint64_t value = 0;
  for (size_t i = 0; pbopt_statistic(solver, i, &name, &value); i++)
    if (strcmp(name, "conflicts") == 0)
      return value;
  return 0;
}

static bool has_bounds(const PboptSolver *solver) {
  return pbopt_objective_text(solver) || pbopt_bound_text(solver);
}

static Figure gap(const PboptSolver *solver) {
  Figure figure = {"-"};
  if (isfinite(pbopt_gap(solver)))
    snprintf(figure.text, sizeof figure.text, "%.3g%%", 100 * pbopt_gap(solver));
  return figure;
}

// How far a listing or an explanation has come, if there is one.
static Figure further_progress(const PboptSolver *solver) {
  Figure figure = {""};
  const size_t conflicting = explanation_conflict_size(solver);
  if (conflicting)
    snprintf(figure.text, sizeof figure.text, "  suspects %zu", conflicting);
  else if (pbopt_listed_count(solver))
    snprintf(figure.text, sizeof figure.text, "  listed %" PRIu64, pbopt_listed_count(solver));
  return figure;
}

static const char *or_dash(const char *number) { return number ? number : "-"; }

// A long number becomes its first digits and an exponent.
static Figure shortened(const char *number) {
  Figure figure;
  const int sign = number[0] == '-';
  const size_t digits = strlen(number + sign);
  if (digits <= LONGEST_SHOWN_NUMBER)
    snprintf(figure.text, sizeof figure.text, "%.*s", LONGEST_SHOWN_NUMBER + 1, number);
  else if (strpbrk(number, "./"))
    snprintf(figure.text, sizeof figure.text, "%.*s", FIGURE_SIZE - 1,
             number_rounded(number, SHOWN_DIGITS).text);
  else
    snprintf(figure.text, sizeof figure.text, "%.*s.%.5se%zu", sign + 1, number, number + sign + 1,
             digits - 1);
  return figure;
}

void progress_print(Sink *sink, const PboptSolver *solver) {
  sink_format(sink, "c %.2fs", resources_seconds());
  if (has_bounds(solver)) {
    sink_text(sink, "  best ");
    sink_text(sink, or_dash(pbopt_objective_text(solver)));
    sink_text(sink, "  bound ");
    sink_text(sink, or_dash(pbopt_bound_text(solver)));
    sink_format(sink, "  gap %s", gap(solver).text);
  }
  sink_format(sink, "%s  conflicts %" PRIu64 "\n", further_progress(solver).text,
              conflicts(solver));
}

void progress_show(const PboptSolver *solver) {
  char bounds[4 * FIGURE_SIZE] = "";
  if (has_bounds(solver)) {
    const Figure best = shortened(or_dash(pbopt_objective_text(solver)));
    const Figure bound = shortened(or_dash(pbopt_bound_text(solver)));
    snprintf(bounds, sizeof bounds, "  best %s  bound %s  gap %s", best.text, bound.text,
             gap(solver).text);
  }
  char text[STATUS_SIZE];
  snprintf(text, sizeof text, "%.1fs%s%s  conflicts %" PRIu64, resources_seconds(), bounds,
           further_progress(solver).text, conflicts(solver));
  status_line_show(text);
}
