// Does what the command line asks for.
#include "cli/command.h"

#include "cli/abort.h"
#include "cli/combinations.h"
#include "cli/delivery.h"
#include "cli/help.h"
#include "cli/paths.h"
#include "cli/resources.h"
#include "cli/signals.h"
#include "cli/solve.h"
#include "cli/write.h"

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

static bool has_other_ranks;

// Standard error may block, so complaints wait until the timer runs.
static Exit parse_and_start_timer(Arguments *arguments, PboptSolver *solver, char **words) {
  output_hold_complaints();
  Exit status = arguments_parse(arguments, solver, words) ? EXIT_DONE : EXIT_BAD_INPUT;
  if (!signals_start_timer(arguments->timeout - resources_seconds())) {
    complain("cannot start the timer: %s", strerror(errno));
    status = EXIT_BROKEN;
  }
  output_release_complaints();
  return status;
}

static int act(PboptSolver *solver, const Arguments *arguments, Leave *leave) {
  switch (arguments->action) {
  case ACTION_SOLVE:
    if (!paths_are_apart(arguments) ||
        (!arguments->write && !options_combine(arguments, has_other_ranks)))
      return EXIT_BAD_INPUT;
    if (arguments->limits_memory)
      resources_spare_memory();
    return arguments->write ? (int)write_instance(solver, arguments)
                            : solve_instance(solver, arguments, leave);
  case ACTION_USAGE:
    help_print_usage();
    return EXIT_BAD_INPUT;
  case ACTION_VERSION:
    sink_format(&standard_output, "pbopt %s\n", pbopt_version());
    return EXIT_DONE;
  default:
    help_print(arguments->action == ACTION_HELP_ALL);
    return EXIT_DONE;
  }
}

static int run(PboptSolver *solver, char **words, Leave *leave) {
  Arguments arguments;
  const Exit parsed = parse_and_start_timer(&arguments, solver, words);
  const int status = parsed == EXIT_DONE ? act(solver, &arguments, leave) : (int)parsed;
  arguments_release(&arguments);
  return status;
}

PboptSolver *command_begin(void) {
  resources_start_clock();
  output_start();
  PboptSolver *solver = pbopt_new();
  if (!solver) {
    complain("out of memory");
    return NULL;
  }
  signals_attach(solver);
  abort_attach();
  delivery_start();
  return solver;
}

void command_note_other_ranks(void) { has_other_ranks = true; }

int command_run(PboptSolver *solver, int argc, char **argv, Leave *leave) {
  const int status = run(solver, argc ? argv + 1 : argv, leave);
  // Drops a proof that an error left open.
  pbopt_open_proof(solver, NULL);
  const bool flushed = output_flush();
  return abort_report() || !flushed ? EXIT_BROKEN : status;
}

void command_end(PboptSolver *solver) {
  if (CHECKING_LEAKS) {
    signals_detach();
    pbopt_delete(solver);
  }
}
