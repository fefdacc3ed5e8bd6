// The pbopt command: reads an instance, solves it, and prints the answer.
#include "cli/arguments.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/resources.h"
#include "cli/signals.h"

#include <errno.h>
#include <string.h>

// Freeing a large solver takes time that only a leak checker pays back.
#if defined(__SANITIZE_ADDRESS__)
#define CHECKING_LEAKS true
#elif defined(__has_feature)
#define CHECKING_LEAKS __has_feature(address_sanitizer)
#else
#define CHECKING_LEAKS false
#endif

// An answer exits with its PboptStatus.
enum { EXIT_DONE = 0, EXIT_BAD_INPUT = 1, EXIT_BROKEN = 2 };

static int solve(PboptSolver *solver, const Arguments *arguments) {
  if (!signals_start_timer(arguments->timeout - resources_seconds())) {
    complain("cannot start the timer: %s", strerror(errno));
    return EXIT_BROKEN;
  }
  Report report;
  report_start(&report, solver, arguments->verbosity);
  PboptResult result = pbopt_read_file(solver, arguments->path);
  if (result == PBOPT_OK || result == PBOPT_INTERRUPTED)
    report_read(&report, result == PBOPT_OK);
  if (result == PBOPT_OK)
    result = pbopt_solve(solver);
  if (result != PBOPT_OK && result != PBOPT_INTERRUPTED) {
    complain("%s", pbopt_error_message(solver));
    return result == PBOPT_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_BROKEN;
  }
  report_answer(&report);
  if (arguments->statistics)
    report_statistics(&report);
  return (int)pbopt_status(solver);
}

static int run(PboptSolver *solver, char **words) {
  Arguments arguments;
  if (!arguments_parse(&arguments, solver, words))
    return EXIT_BAD_INPUT;
  if (arguments.action == ACTION_SOLVE)
    return solve(solver, &arguments);
  if (arguments.action == ACTION_VERSION)
    output_format("pbopt %s\n", pbopt_version());
  else
    arguments_print_help(arguments.action == ACTION_HELP_ALL);
  return EXIT_DONE;
}

int main(int argc, char **argv) {
  resources_start_clock();
  PboptSolver *solver = pbopt_new();
  if (!solver) {
    complain("out of memory");
    return EXIT_BROKEN;
  }
  signals_attach(solver);
  const int status = run(solver, argc ? argv + 1 : argv);
  const bool written = output_flush();
  if (CHECKING_LEAKS) {
    signals_detach();
    pbopt_delete(solver);
  }
  return written ? status : EXIT_BROKEN;
}
