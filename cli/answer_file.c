// Decides how and when the file of --output or --sol is written.
#include "cli/answer_file.h"

#include "cli/abort.h"
#include "cli/answer.h"
#include "cli/assumptions.h"
#include "cli/delivery.h"
#include "cli/resources.h"
#include "cli/same_file.h"
#include "cli/signals.h"
#include "cli/sol.h"
#include "cli/status_line.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// After a write the search runs this many times as long, but past a second only as long.
#define REST_FACTOR 9
#define LONG_REST_SECONDS 1.0
#define READER_POLL_MILLISECONDS 10
#define MOST_ATTEMPTS 10

static Sink sink;

static Exit refuse(const AnswerFile *file, const char *cause) {
  complain("cannot write to %s: %s", file->path, cause);
  return EXIT_BAD_INPUT;
}

static Exit refuse_with_errno(const AnswerFile *file) {
  const int error = errno;
  refuse(file,
         error == EBUSY ? "a mounted file cannot be replaced; mount its folder" : strerror(error));
  return error == ENOSPC || error == EDQUOT || error == EIO ? EXIT_BROKEN : EXIT_BAD_INPUT;
}

static Exit open_stream(AnswerFile *file, const struct stat *about) {
  file->kind = ANSWER_FILE_STREAM;
  file->stream = STDERR_FILENO;
  if (is_descriptor(about, STDERR_FILENO))
    return EXIT_DONE;
  // A blocking open of a named pipe could outlast the timeout.
  const int flags = O_WRONLY | O_TRUNC | O_NONBLOCK | O_NOCTTY | O_CLOEXEC;
  while ((file->stream = open(file->path, flags)) < 0) {
    if (errno != ENXIO || !S_ISFIFO(about->st_mode))
      return refuse_with_errno(file);
    if (signals_received())
      return refuse(file, "nothing reads from this pipe");
    poll(NULL, 0, READER_POLL_MILLISECONDS);
  }
  return EXIT_DONE;
}

static Exit use_standard_output(const AnswerFile *file) {
  return file->arguments->json ? refuse(file, "it is standard output, which --json takes")
                               : EXIT_DONE;
}

Exit answer_file_open(AnswerFile *file, const Arguments *arguments, AnswerForm form) {
  const char *path = form == ANSWER_FORM_SOL ? arguments->sol : arguments->output;
  *file = (AnswerFile){.arguments = arguments, .form = form, .path = path};
  if (!path)
    return EXIT_DONE;
  if (strcmp(path, "-") == 0)
    return use_standard_output(file);
  struct stat about;
  const bool exists = stat(path, &about) == 0;
  const bool is_device = exists && S_ISCHR(about.st_mode);
  if (exists && is_descriptor(&about, STDOUT_FILENO) &&
      !(is_device && (arguments->json || form == ANSWER_FORM_SOL)))
    return use_standard_output(file);
  if (!replacement_locate(&file->replacement, path))
    return refuse_with_errno(file);
  // A link in /dev/fd may lead to a file that has no name.
  if (exists && (!S_ISREG(about.st_mode) || is_descriptor(&about, STDERR_FILENO) ||
                 !is_input(&about, file->replacement.target)))
    return open_stream(file, &about);
  file->kind = ANSWER_FILE_REPLACED;
  file->is_initial = arguments->initial && is_same_file(path, arguments->initial);
  return replacement_try(&file->replacement) ? EXIT_DONE : refuse_with_errno(file);
}

static bool is_solution_line(const AnswerFile *file, const char *line) {
  return file->form == ANSWER_FORM_SOL ? sol_is_solution_line(line)
                                       : strncmp(line, "o ", 2) == 0 || strncmp(line, "v ", 2) == 0;
}

// As comments, the solution of an earlier run is neither lost nor taken for this run's.
static void keep_earlier_solution(const AnswerFile *file) {
  const char *mark = file->form == ANSWER_FORM_SOL ? "# earlier " : "c earlier ";
  FILE *earlier = fopen(file->replacement.target, "r");
  if (!earlier)
    return;
  char *line = NULL;
  size_t capacity = 0;
  while (getline(&line, &capacity, earlier) > 0) {
    const bool is_marked = strncmp(line, mark, strlen(mark)) == 0;
    if (!is_marked && !is_solution_line(file, line))
      continue;
    sink_text(&sink, is_marked ? "" : mark);
    sink_bytes(&sink, line, strcspn(line, "\n"));
    sink_text(&sink, "\n");
  }
  free(line);
  fclose(earlier);
}

static void print_lines(const AnswerFile *file, const PboptSolver *solver, PboptStatus status) {
  answer_print_objective(&sink, solver);
  answer_print_status(&sink, status);
  if (has_solution(status))
    answer_print_values(&sink, solver, file->arguments->literals);
  if (file->arguments->assume && pbopt_status(solver) == PBOPT_UNSATISFIABLE)
    assumptions_print_core(&sink, solver);
}

static bool write_answer(const AnswerFile *file, int descriptor, const PboptSolver *solver,
                         PboptStatus status) {
  sink_start(&sink, descriptor, file->kind == ANSWER_FILE_STREAM ? status_line_erase : NULL);
  if (file->form == ANSWER_FORM_SOL)
    sol_print(&sink, solver, status);
  else
    print_lines(file, solver, status);
  if (!has_solution(status) && file->kind == ANSWER_FILE_REPLACED)
    keep_earlier_solution(file);
  sink_flush(&sink);
  errno = sink.error;
  return !sink.error;
}

static bool replace(AnswerFile *file, const PboptSolver *solver, PboptStatus status) {
  Replacement *replacement = &file->replacement;
  for (int attempt = 0; attempt < MOST_ATTEMPTS && replacement_begin(replacement); attempt++) {
    if (!write_answer(file, replacement->descriptor, solver, status)) {
      replacement_abandon(replacement);
      return false;
    }
    if (replacement_commit(replacement))
      return true;
    if (errno != EEXIST && errno != ENOENT)
      return false;
  }
  return false;
}

static void save(AnswerFile *file, const PboptSolver *solver, PboptStatus status) {
  const bool saved = file->kind == ANSWER_FILE_STREAM
                         ? write_answer(file, file->stream, solver, status)
                         : replace(file, solver, status);
  const int error = saved ? 0 : errno;
  if (error && error != file->error)
    refuse(file, delivery_failure(error));
  file->error = error;
  file->behind = false;
}

void answer_file_outdate(AnswerFile *file) { file->behind = file->kind == ANSWER_FILE_REPLACED; }

void answer_file_update(AnswerFile *file, const PboptSolver *solver, bool may_wait) {
  if (!file->behind)
    return;
  const double start = resources_seconds();
  if (may_wait && start < file->rested_at)
    return;
  save(file, solver, PBOPT_SATISFIABLE);
  const double took = resources_seconds() - start;
  file->rested_at = start + took + fmin(REST_FACTOR * took, fmax(LONG_REST_SECONDS, took));
}

// An unknown answer says nothing, so it only serves to retire the answer of an earlier run.
static bool is_worth_writing(const AnswerFile *file, PboptStatus status) {
  if (file->kind != ANSWER_FILE_REPLACED || status != PBOPT_UNKNOWN)
    return file->kind != ANSWER_FILE_NONE;
  return !file->is_initial && !abort_received() && access(file->replacement.target, F_OK) == 0;
}

// Whoever reads the file later does not know what was assumed.
static PboptStatus status_of_instance(const AnswerFile *file, const PboptSolver *solver) {
  const PboptStatus status = pbopt_status(solver);
  size_t core_size = 0;
  pbopt_core(solver, &core_size);
  if (file->arguments->assume && status == PBOPT_OPTIMUM)
    return PBOPT_SATISFIABLE;
  return status == PBOPT_UNSATISFIABLE && core_size ? PBOPT_UNKNOWN : status;
}

bool answer_file_finish(AnswerFile *file, const PboptSolver *solver) {
  const PboptStatus status = status_of_instance(file, solver);
  // A stopped run has little time, so it does not write the same solution again.
  const bool is_current =
      status == PBOPT_SATISFIABLE && file->rested_at > 0 && !file->behind && !file->error;
  if (!is_current && is_worth_writing(file, pbopt_status(solver)))
    save(file, solver, status);
  return !file->error;
}
