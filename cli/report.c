// Prints improvements and progress as they happen, and the answer and statistics at the end.
#include "cli/report.h"

#include "cli/output.h"
#include "cli/resources.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

// Seconds between progress lines.
#define VERBOSE_INTERVAL 0.1
#define MOVING_INTERVAL 1.0
#define IDLE_INTERVAL 5.0

#define VALUE_LINE_WIDTH 80

static void flush(const Report *report) {
  // Searching on is pointless when nobody can get the answer.
  if (!output_flush())
    pbopt_interrupt(report->solver);
}

static uint64_t conflicts(const PboptSolver *solver) {
  const char *name = NULL;
  uint64_t value = 0;
  for (size_t i = 0; pbopt_statistic(solver, i, &name, &value); i++)
    if (strcmp(name, "conflicts") == 0)
      return value;
  return 0;
}

static void print_figure(const char *label, const char *text) {
  output_format("  %s ", label);
  output_text(text ? text : "-");
}

static void print_progress(Report *report) {
  const PboptSolver *solver = report->solver;
  report->progress_at = resources_seconds();
  report->bounds_moved = false;
  output_format("c %.2fs", report->progress_at);
  if (pbopt_objective_text(solver) || pbopt_bound_text(solver)) {
    print_figure("best", pbopt_objective_text(solver));
    print_figure("bound", pbopt_bound_text(solver));
    if (isfinite(pbopt_gap(solver)))
      output_format("  gap %.3g%%", 100 * pbopt_gap(solver));
    else
      print_figure("gap", NULL);
  }
  output_format("  conflicts %" PRIu64 "\n", conflicts(solver));
}

static bool progress_due(const Report *report, PboptEvent event) {
  const double waited = resources_seconds() - report->progress_at;
  if (report->verbosity == VERBOSITY_VERBOSE)
    return event == PBOPT_EVENT_LOADED || waited >= VERBOSE_INTERVAL;
  return report->verbosity == VERBOSITY_NORMAL &&
         waited >= (report->bounds_moved ? MOVING_INTERVAL : IDLE_INTERVAL);
}

static void end_loading(Report *report) {
  if (!report->loaded)
    report->loaded_at = resources_seconds();
  report->loaded = true;
}

static void on_event(void *state, PboptEvent event) {
  Report *report = state;
  if (event == PBOPT_EVENT_LOADED)
    end_loading(report);
  if (event == PBOPT_EVENT_SOLUTION || event == PBOPT_EVENT_BOUND)
    report->bounds_moved = true;
  if (event == PBOPT_EVENT_SOLUTION && pbopt_objective_text(report->solver)) {
    output_text("o ");
    output_text(pbopt_objective_text(report->solver));
    output_text("\n");
  }
  if (progress_due(report, event))
    print_progress(report);
  flush(report);
}

static void on_warning(void *state, const char *message) {
  (void)state;
  complain("%s", message);
}

void report_start(Report *report, PboptSolver *solver, Verbosity verbosity) {
  *report = (Report){.solver = solver, .verbosity = verbosity};
  pbopt_set_event_callback(solver, on_event, report);
  pbopt_set_warning_callback(solver, on_warning, NULL);
}

void report_read(Report *report, bool complete) {
  report->read_at = resources_seconds();
  if (report->verbosity == VERBOSITY_QUIET)
    return;
  output_format("c pbopt version %s\n", pbopt_version());
  if (complete)
    output_format("c %.2fs  variables %" PRId32 "  constraints %zu\n", report->read_at,
                  pbopt_variable_count(report->solver), pbopt_constraint_count(report->solver));
  else
    output_text("c stopped while reading\n");
  flush(report);
}

// Millions of values have to be out in a fraction of a second, so lines are put together by hand.
static void print_values(const PboptSolver *solver) {
  const int32_t count = pbopt_variable_count(solver);
  char line[VALUE_LINE_WIDTH + 1] = "v";
  size_t used = 1;
  for (int32_t variable = 1; variable <= count; variable++) {
    const char *name = pbopt_variable_name(solver, variable);
    const size_t length = strlen(name);
    const size_t prefix = pbopt_variable_value(solver, variable) ? 1 : 2;
    if (used > 1 && used + prefix + length > VALUE_LINE_WIDTH) {
      line[used] = '\n';
      output_bytes(line, used + 1);
      used = 1;
    }
    // The name overwrites the sign of a true variable, which spares an unpredictable branch.
    line[used] = ' ';
    line[used + 1] = '-';
    used += prefix;
    if (used + length <= VALUE_LINE_WIDTH) {
      memcpy(line + used, name, length + 1);
      used += length;
    } else {
      // A name that is too long for any line gets one of its own.
      output_bytes(line, used);
      output_bytes(name, length);
      output_text("\n");
      used = 1;
    }
  }
  if (used > 1 || !count) {
    line[used] = '\n';
    output_bytes(line, used + 1);
  }
}

static const char *status_line(PboptStatus status) {
  switch (status) {
  case PBOPT_OPTIMUM:
    return "s OPTIMUM FOUND\n";
  case PBOPT_SATISFIABLE:
    return "s SATISFIABLE\n";
  case PBOPT_UNSATISFIABLE:
    return "s UNSATISFIABLE\n";
  default:
    return "s UNKNOWN\n";
  }
}

void report_answer(Report *report) {
  end_loading(report);
  if (report->verbosity != VERBOSITY_QUIET)
    print_progress(report);
  const PboptStatus status = pbopt_status(report->solver);
  output_text(status_line(status));
  if (status == PBOPT_SATISFIABLE || status == PBOPT_OPTIMUM)
    print_values(report->solver);
  flush(report);
}

void report_statistics(const Report *report) {
  const char *name = NULL;
  uint64_t value = 0;
  for (size_t i = 0; pbopt_statistic(report->solver, i, &name, &value); i++)
    output_format("c %s %" PRIu64 "\n", name, value);
  output_format("c read-seconds %.3f\n", report->read_at);
  output_format("c load-seconds %.3f\n", report->loaded_at - report->read_at);
  output_format("c seconds %.3f\n", resources_seconds());
  output_format("c peak-memory-mib %.1f\n", resources_peak_mebibytes());
}
