// Passes on improvements and progress as they happen, and the answer at the end.
#include "cli/report.h"

#include "cli/answer.h"
#include "cli/assumptions.h"
#include "cli/explanation.h"
#include "cli/progress.h"
#include "cli/resources.h"
#include "cli/status_line.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

// Seconds between progress lines.
#define VERBOSE_INTERVAL 0.1
#define MOVING_INTERVAL 1.0
#define IDLE_INTERVAL 5.0
// Seconds between bound events, and between looks at whether anyone still reads the output.
#define BOUND_INTERVAL 0.1
#define READER_INTERVAL 0.1

enum { DIGEST_BASE = 131 };

static Sink *const out = &standard_output;

static void flush(const Report *report) {
  // Searching on is pointless when nobody can get the answer.
  if (!output_flush())
    pbopt_interrupt(report->solver);
}

static bool prints_comments(const Arguments *arguments) {
  return !arguments->json && arguments->verbosity != VERBOSITY_QUIET;
}

// True at most once in each interval.
static bool comes_due(double *due_at, double interval) {
  const double now = resources_seconds();
  if (now < *due_at)
    return false;
  *due_at = now + interval;
  return true;
}

static bool progress_due(const Report *report, PboptEvent event) {
  const double waited = resources_seconds() - report->progress_at;
  if (report->comments == VERBOSITY_VERBOSE)
    return event == PBOPT_EVENT_LOADED || waited >= VERBOSE_INTERVAL;
  return report->comments == VERBOSITY_NORMAL &&
         waited >= (report->bounds_moved ? MOVING_INTERVAL : IDLE_INTERVAL);
}

static void print_progress(Report *report, PboptEvent event) {
  if (report->bound_unreported && comes_due(&report->bound_due_at, BOUND_INTERVAL)) {
    json_print_bound(out, report->solver, report->arguments);
    report->bound_unreported = false;
  }
  if (progress_due(report, event)) {
    progress_print(out, report->solver);
    report->progress_at = resources_seconds();
    report->bounds_moved = false;
  }
}

// Tells one solution from the next by its values, which may be too long to keep. Never 0.
static uint64_t solution_digest(const PboptSolver *solver) {
  uint64_t digest = 0;
  for (size_t i = 0; pbopt_objective_text_at(solver, i); i++) {
    for (const char *digit = pbopt_objective_text_at(solver, i); *digit; digit++)
      digest = digest * DIGEST_BASE + (unsigned char)*digit;
    digest *= DIGEST_BASE;
  }
  return digest << 1 | 1;
}

static void print_solution(Report *report) {
  const Arguments *arguments = report->arguments;
  report->announced = solution_digest(report->solver);
  if (arguments->json) {
    json_print_solution(out, report->solver, arguments);
  } else if (pbopt_objective_text(report->solver)) {
    answer_print_objective(out, report->solver);
    if (arguments->print_each)
      answer_print_values(out, report->solver, arguments->literals);
  }
}

// The comment parts one solution's v lines from the last one's.
static void print_listed(Report *report) {
  const Arguments *arguments = report->arguments;
  const uint64_t number = ++report->findings.listed;
  if (arguments->json) {
    json_print_listed(out, report->solver, arguments, number);
    return;
  }
  sink_format(out, "c solution %" PRIu64 "\n", number);
  if (arguments->is_pareto)
    answer_print_objective(out, report->solver);
  answer_print_values(out, report->solver, arguments->literals);
}

// Whether the lines of one more event are sure to stay in the buffer of standard output.
static bool can_hold_back(const Report *report, PboptEvent event) {
  if (report->arguments->print_each || event == PBOPT_EVENT_LISTED)
    return false;
  const char *bound = pbopt_bound_text(report->solver);
  size_t digits = bound ? strlen(bound) : 0;
  for (size_t i = 0; pbopt_objective_text_at(report->solver, i); i++)
    digits += strlen(pbopt_objective_text_at(report->solver, i));
  return out->used + digits < SINK_SIZE / 4;
}

static void end_loading(Report *report) {
  if (!report->loaded)
    report->phases.loaded_at = resources_seconds();
  report->loaded = true;
}

static void outdate_files(const Report *report) {
  for (AnswerForm form = 0; form < ANSWER_FORMS; form++)
    answer_file_outdate(&report->files[form]);
}

// Returns whether they have the best solution now.
static bool update_files(const Report *report, PboptEvent event) {
  bool are_current = true;
  for (AnswerFile *file = report->files; file != report->files + ANSWER_FORMS; file++) {
    if (file->behind)
      answer_file_update(file, report->solver, can_hold_back(report, event));
    are_current &= !file->behind;
  }
  return are_current;
}

static void on_event(void *state, PboptEvent event) {
  Report *report = state;
  if (report->has_ended)
    return;
  if (event == PBOPT_EVENT_LOADED && pbopt_has_resumed(report->solver) &&
      prints_comments(report->arguments))
    sink_text(out, "c resuming from the checkpoint\n");
  if (event == PBOPT_EVENT_PROGRESS)
    end_loading(report);
  if (event == PBOPT_EVENT_SOLUTION || event == PBOPT_EVENT_BOUND)
    report->bounds_moved = true;
  if (event == PBOPT_EVENT_BOUND)
    report->bound_unreported = report->arguments->json;
  if (event == PBOPT_EVENT_SOLUTION)
    outdate_files(report);
  const bool is_saved = update_files(report, event);
  // On the way to a front, a better solution would be taken for a point of it.
  if (event == PBOPT_EVENT_SOLUTION && !report->arguments->is_pareto)
    print_solution(report);
  if (event == PBOPT_EVENT_LISTED)
    print_listed(report);
  print_progress(report, event);
  if (comes_due(&report->reader_due_at, READER_INTERVAL))
    output_check_reader();
  // No solution is announced before the files have it.
  if (is_saved)
    flush(report);
  if (status_line_due())
    progress_show(report->solver);
}

static void on_warning(void *state, const char *message) {
  (void)state;
  complain("%s", message);
}

void report_warnings(PboptSolver *solver) { pbopt_set_warning_callback(solver, on_warning, NULL); }

void report_start(Report *report, PboptSolver *solver, const Arguments *arguments,
                  AnswerFile *files) {
  *report = (Report){.solver = solver, .arguments = arguments, .files = files};
  const bool live = arguments->verbosity != VERBOSITY_QUIET && status_line_start();
  // On one screen, progress lines would only repeat the status line.
  const bool repeats = live && isatty(STDOUT_FILENO) && arguments->verbosity == VERBOSITY_NORMAL;
  report->comments = arguments->json || repeats ? VERBOSITY_QUIET : arguments->verbosity;
  pbopt_set_event_callback(solver, on_event, report);
  report_warnings(solver);
  if (strcmp(arguments->path, "-") != 0 || !isatty(STDIN_FILENO))
    status_line_show("reading");
}

void report_read(Report *report, bool complete) {
  report->phases.read_at = resources_seconds();
  if (prints_comments(report->arguments)) {
    sink_format(out, "c pbopt version %s\n", pbopt_version());
    if (complete)
      sink_format(out, "c %.2fs  variables %" PRId32 "  constraints %zu\n", report->phases.read_at,
                  pbopt_variable_count(report->solver), pbopt_constraint_count(report->solver));
    else
      sink_text(out, "c stopped while reading\n");
    flush(report);
  }
  if (complete && isatty(STDOUT_FILENO))
    status_line_show("loading");
}

static void print_findings(const Report *report) {
  const Arguments *arguments = report->arguments;
  if (arguments->assume && pbopt_status(report->solver) == PBOPT_UNSATISFIABLE)
    assumptions_print_core(out, report->solver);
  if (arguments->explain)
    explanation_print_comments(out, report->solver);
  if (asks_for_listing(arguments))
    sink_format(out, "c solutions %" PRIu64 "%s\n", report->findings.listed,
                report->findings.is_listing_complete ? " complete" : "");
}

static void print_answer(const Report *report) {
  const Arguments *arguments = report->arguments;
  PboptSolver *solver = report->solver;
  if (arguments->json) {
    json_print_answer(out, solver, arguments, &report->phases, &report->findings);
    return;
  }
  if (prints_comments(arguments))
    progress_print(out, solver);
  answer_print_status(out, pbopt_status(solver));
  if (has_solution(pbopt_status(solver)) && !report->findings.listed)
    answer_print_values(out, solver, arguments->literals);
  print_findings(report);
  if (arguments->statistics)
    statistics_print_comments(out, solver, &report->phases, asks_for_listing(arguments));
}

bool report_answer(Report *report) {
  end_loading(report);
  report->has_ended = true;
  status_line_erase();
  Findings *findings = &report->findings;
  // An abort may have come between a solution and its event.
  findings->is_listing_complete = pbopt_is_listing_complete(report->solver) &&
                                  findings->listed == pbopt_listed_count(report->solver);
  const bool is_news = has_solution(pbopt_status(report->solver)) && !findings->listed &&
                       report->announced != solution_digest(report->solver);
  if (is_news || findings->listed)
    outdate_files(report);
  // The files come first, because a slow reader can hold up standard output.
  bool saved = true;
  for (AnswerForm form = 0; form < ANSWER_FORMS; form++)
    saved &= answer_file_finish(&report->files[form], report->solver);
  if (is_news)
    print_solution(report);
  print_answer(report);
  return saved;
}
