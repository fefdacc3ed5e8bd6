// Reads an instance, solves it, and prints the answer.
#include "cli/command.h"

#include "cli/answer.h"
#include "cli/backstop.h"
#include "cli/help.h"
#include "cli/proof_path.h"
#include "cli/report.h"
#include "cli/resources.h"
#include "cli/signals.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Freeing a large solver takes time that only a leak checker pays back.
#if defined(__SANITIZE_ADDRESS__)
#define CHECKING_LEAKS true
#elif defined(__has_feature)
#define CHECKING_LEAKS __has_feature(address_sanitizer)
#else
#define CHECKING_LEAKS false
#endif

// Before the instance is read, which may take long.
static bool check_initial(const Arguments *arguments) {
  const bool is_piped = strcmp(arguments->initial, "-") == 0;
  if (is_piped && strcmp(arguments->path, "-") == 0)
    complain("the instance and --initial cannot both be standard input");
  else if (!is_piped && access(arguments->initial, R_OK) != 0)
    complain("%s: %s", arguments->initial, strerror(errno));
  else
    return true;
  return false;
}

// So that one command line both starts a search and resumes it.
static bool is_new_checkpoint(const AnswerFile *file) {
  struct stat about;
  return file->is_checkpoint && (stat(file->replacement.target, &about) != 0 || !about.st_size);
}

static int give_answer(void *state) {
  Report *report = state;
  const bool saved = report_answer(report);
  if (!output_flush() || !saved)
    return EXIT_BROKEN;
  return report->arguments->exit_zero ? EXIT_DONE : (int)pbopt_status(report->solver);
}

// Only the search itself can conclude a proof.
static PboptResult search(Report *report, Ending ending) {
  if (ending == ENDING_MAY_EXIT && !report->arguments->proof)
    backstop_start(report->solver, give_answer, report);
  const PboptResult result = pbopt_solve(report->solver);
  backstop_cancel();
  return result;
}

static int solve(PboptSolver *solver, const Arguments *arguments, AnswerFile *file, Ending ending) {
  const bool has_initial = arguments->initial && !is_new_checkpoint(file);
  if (has_initial && !check_initial(arguments))
    return EXIT_BAD_INPUT;
  if (arguments->proof && !proof_path_open(solver, arguments))
    return EXIT_BAD_INPUT;
  Report report;
  report_start(&report, solver, arguments, file);
  PboptResult result = pbopt_read_file(solver, arguments->path);
  if (result == PBOPT_OK && has_initial)
    result = pbopt_read_initial(solver, arguments->initial);
  if (result == PBOPT_OK || result == PBOPT_INTERRUPTED)
    report_read(&report, result == PBOPT_OK);
  if (result == PBOPT_OK)
    result = search(&report, ending);
  if (result != PBOPT_OK && result != PBOPT_INTERRUPTED) {
    complain("%s", pbopt_error_message(solver));
    if (has_solution(pbopt_status(solver)))
      answer_file_update(file, solver, false);
    return result == PBOPT_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_BROKEN;
  }
  const bool proved = !arguments->proof || pbopt_close_proof(solver) == PBOPT_OK;
  if (!proved)
    complain("%s", pbopt_error_message(solver));
  const int status = give_answer(&report);
  return proved ? status : EXIT_BROKEN;
}

static int prepare_and_solve(PboptSolver *solver, const Arguments *arguments, Ending ending) {
  if (!signals_start_timer(arguments->timeout - resources_seconds())) {
    complain("cannot start the timer: %s", strerror(errno));
    return EXIT_BROKEN;
  }
  AnswerFile file;
  const Exit opened = answer_file_open(&file, arguments);
  return opened == EXIT_DONE ? solve(solver, arguments, &file, ending) : (int)opened;
}

static int run(PboptSolver *solver, char **words, Ending ending) {
  Arguments arguments;
  if (!arguments_parse(&arguments, solver, words))
    return EXIT_BAD_INPUT;
  switch (arguments.action) {
  case ACTION_SOLVE:
    return prepare_and_solve(solver, &arguments, ending);
  case ACTION_USAGE:
    help_print_usage();
    return EXIT_BAD_INPUT;
  case ACTION_VERSION:
    sink_format(&standard_output, "pbopt %s\n", pbopt_version());
    return EXIT_DONE;
  default:
    help_print(arguments.action == ACTION_HELP_ALL);
    return EXIT_DONE;
  }
}

PboptSolver *command_begin(void) {
  resources_start_clock();
  output_start();
  PboptSolver *solver = pbopt_new();
  if (solver)
    signals_attach(solver);
  else
    complain("out of memory");
  return solver;
}

int command_run(PboptSolver *solver, int argc, char **argv, Ending ending) {
  const int status = run(solver, argc ? argv + 1 : argv, ending);
  // Drops a proof that an error left open.
  pbopt_open_proof(solver, NULL);
  return output_flush() ? status : EXIT_BROKEN;
}

void command_end(PboptSolver *solver) {
  if (CHECKING_LEAKS) {
    signals_detach();
    pbopt_delete(solver);
  }
}
