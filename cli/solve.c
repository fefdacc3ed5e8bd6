#include "cli/solve.h"

#include "cli/abort.h"
#include "cli/answer.h"
#include "cli/assumptions.h"
#include "cli/backstop.h"
#include "cli/report.h"
#include "cli/signals.h"

#include <errno.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

// Static, as the backstop and the handler of SIGABRT may have to answer too.
static struct {
  PboptSolver *solver;
  const Arguments *arguments;
  Leave *leave;
  AnswerFile files[ANSWER_FORMS];
  const AnswerFile *reused; // the one that is the file of --initial too, or NULL
  Assumptions assumptions;
  Report report;
  atomic_bool has_answered, is_proving, is_explained;
  int status; // of the answer
} run;

// Only a solver whose search has returned can tell which soft constraints are violated.
static bool awaits_violated(void) {
  const PboptFormat format = pbopt_format(run.solver);
  return run.arguments->explain && (format == PBOPT_FORMAT_WBO || format == PBOPT_FORMAT_WCNF) &&
         !run.is_explained;
}

static int give_answer(void) {
  if (atomic_exchange(&run.has_answered, true))
    return run.status;
  run.report.findings.knows_violated = !awaits_violated();
  if (awaits_violated() && has_solution(pbopt_status(run.solver)))
    complain("the run was cut short, so the violated constraints are not listed");
  const bool saved = report_answer(&run.report);
  run.status = run.arguments->exit_zero ? EXIT_DONE : (int)pbopt_status(run.solver);
  if (!output_flush() || !saved || pbopt_has_checkpoint_failed(run.solver))
    run.status = EXIT_BROKEN;
  return run.status;
}

// The library would do this, but it is in the middle of a call. A link stays.
static void discard_proof(void) {
  const char *path = run.arguments->proof;
  struct stat about;
  if (!path || stat(path, &about) != 0 || (!run.is_proving && about.st_size))
    return;
  if (S_ISREG(about.st_mode) && lstat(path, &about) == 0)
    (void)!(S_ISREG(about.st_mode) ? unlink(path) : truncate(path, 0));
  complain("cannot write the proof to %s: the search was aborted", path);
}

static void answer_after_abort(void) {
  give_answer();
  discard_proof();
}

// Only the search itself can conclude a proof, so the process then stays until it has.
static void answer_for_the_search(void) {
  if (abort_halted_command())
    answer_after_abort();
  else
    give_answer();
  if (abort_halted_command() || !run.is_proving)
    run.leave(abort_report() ? EXIT_BROKEN : run.status);
}

// So that one command line both starts a search and resumes it.
static bool has_initial(void) {
  struct stat about;
  if (!run.reused)
    return run.arguments->initial;
  return stat(run.reused->replacement.target, &about) == 0 && about.st_size;
}

// Such a file is about to be replaced, so it must not be the only copy of another solution.
static PboptResult read_initial(void) {
  const char *path = run.arguments->initial;
  return run.reused ? pbopt_read_initial_strictly(run.solver, path)
                    : pbopt_read_initial(run.solver, path);
}

static int fail(PboptResult result, const char *advice) {
  complain("%s%s", pbopt_error_message(run.solver), advice);
  for (AnswerForm form = 0; has_solution(pbopt_status(run.solver)) && form < ANSWER_FORMS; form++)
    answer_file_update(&run.files[form], run.solver, false);
  return result == PBOPT_BAD_INPUT ? EXIT_BAD_INPUT : EXIT_BROKEN;
}

// Reports a failure and returns false.
static bool explain(void) {
  if (!run.arguments->explain || run.has_answered || pbopt_status(run.solver) == PBOPT_UNKNOWN)
    return true;
  // The search may have used up the interrupt. It cuts short only the search for a conflict.
  if (signals_received())
    pbopt_interrupt(run.solver);
  const PboptResult result = pbopt_explain(run.solver);
  run.is_explained = result == PBOPT_OK;
  if (result == PBOPT_OK || result == PBOPT_INTERRUPTED)
    return true;
  complain("cannot explain the answer: %s", pbopt_error_message(run.solver));
  return false;
}

static int explain_and_answer(void) {
  const bool explained = explain();
  const int status = give_answer();
  return explained ? status : EXIT_BROKEN;
}

// The proof comes before the answer unless time is up: its reader may be slow.
static int conclude(void) {
  if (!run.arguments->proof)
    return explain_and_answer();
  const bool is_late = signals_received();
  int status = EXIT_DONE;
  if (is_late) {
    status = explain_and_answer();
    // Reading may have used up the interrupt.
    pbopt_interrupt(run.solver);
  }
  const bool proved = pbopt_close_proof(run.solver) == PBOPT_OK;
  run.is_proving = false;
  if (!proved)
    complain("%s", pbopt_error_message(run.solver));
  if (!is_late)
    status = explain_and_answer();
  return proved ? status : EXIT_BROKEN;
}

static int read_and_search(bool reads_initial) {
  PboptResult result = pbopt_read_file(run.solver, run.arguments->path);
  if (result == PBOPT_OK && run.arguments->assume) {
    const Exit parsed = assumptions_parse(&run.assumptions, run.solver, run.arguments->assume);
    if (parsed != EXIT_DONE)
      return (int)parsed;
  }
  if (result == PBOPT_OK && reads_initial) {
    result = read_initial();
    if (result == PBOPT_BAD_INPUT && run.reused)
      return fail(result, run.reused->form == ANSWER_FORM_SOL
                              ? ". The file is left as it is; give --sol another one"
                              : ". The file is left as it is; give --output another one");
  }
  if (result == PBOPT_OK || result == PBOPT_INTERRUPTED)
    report_read(&run.report, result == PBOPT_OK);
  if (result == PBOPT_OK) {
    backstop_set_grace(pbopt_variable_count(run.solver), awaits_violated());
    run.is_proving = run.arguments->proof;
    result = pbopt_solve_assuming(run.solver, run.assumptions.literals, run.assumptions.count);
  }
  return result == PBOPT_OK || result == PBOPT_INTERRUPTED ? conclude() : fail(result, "");
}

// Before the instance is read, which may take long.
static bool is_readable(const char *path) {
  if (strcmp(path, "-") == 0 || access(path, R_OK) == 0)
    return true;
  complain("%s: %s", path, strerror(errno));
  return false;
}

static Exit open_files(void) {
  for (AnswerForm form = 0; form < ANSWER_FORMS; form++) {
    const Exit opened = answer_file_open(&run.files[form], run.arguments, form);
    if (opened != EXIT_DONE)
      return opened;
    if (run.files[form].is_initial)
      run.reused = &run.files[form];
  }
  return EXIT_DONE;
}

int solve_instance(PboptSolver *solver, const Arguments *arguments, Leave *leave) {
  run.solver = solver;
  run.arguments = arguments;
  run.leave = leave;
  const Exit opened = open_files();
  if (opened != EXIT_DONE)
    return (int)opened;
  const bool reads_initial = has_initial();
  if (reads_initial && !is_readable(arguments->initial))
    return EXIT_BAD_INPUT;
  if (arguments->checkpoint && pbopt_set_checkpoint(solver, arguments->checkpoint) != PBOPT_OK)
    return fail(PBOPT_BAD_INPUT, "");
  if (arguments->proof && pbopt_open_proof(solver, arguments->proof) != PBOPT_OK)
    return fail(PBOPT_BAD_INPUT, "");
  report_start(&run.report, solver, arguments, run.files);
  backstop_start(solver, answer_for_the_search);
  abort_set_last_resort(answer_after_abort);
  const int status = read_and_search(reads_initial);
  abort_set_last_resort(NULL);
  backstop_cancel();
  free(run.assumptions.literals);
  return status;
}
