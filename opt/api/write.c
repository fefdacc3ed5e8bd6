// Writing the problem to a file, as the plain instance of its proof.
#include "opt/api/solver.h"
#include "src/proof/plain_writer.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CAUSE_SIZE = 128, NEW_FILE_MODE = 0666, PERMISSIONS = 0777, MOST_DRAFTS = 1000 };

typedef struct {
  PboptSolver *solver;
  const char *path;
  Format form;
  PlainWriter writer;
  // A regular file is written under another name beside it, and then renamed.
  char target[PATH_MAX];
  char draft[PATH_MAX]; // empty while there is none
  PboptResult result;
} Writing;

static PboptResult fail(const Writing *writing, PboptResult result, const char *cause) {
  return solver_fail(writing->solver, result, "cannot write %s: %s",
                     strcmp(writing->path, "-") == 0 ? "to standard output" : writing->path, cause);
}

static PboptResult fail_with_errno(const Writing *writing, PboptResult result) {
  char cause[CAUSE_SIZE];
  return fail(writing, result, strerror_r(errno, cause, sizeof cause) ? "system error" : cause);
}

static bool has_suffix(const char *path, size_t length, const char *suffix) {
  const size_t size = strlen(suffix);
  return length >= size && strncasecmp(path + length - size, suffix, size) == 0;
}

// The end of the name that asks for compression, or "".
static const char *compression_suffix(const char *path) {
  static const char *const suffixes[] = {".gz", ".zst", ".xz", ".bz2", ".lzma"};
  const size_t length = strlen(path);
  for (size_t i = 0; i < sizeof suffixes / sizeof *suffixes; i++)
    if (has_suffix(path, length, suffixes[i]))
      return path + length - strlen(suffixes[i]);
  return path + length;
}

static PboptResult choose_form(Writing *writing) {
  static const char *const others[] = {".lp", ".mps", ".wbo", ".knf"};
  const PboptSolver *solver = writing->solver;
  const char *path = writing->path;
  const size_t length = (size_t)(compression_suffix(path) - path);
  if (strcasecmp(path + length, ".lzma") == 0)
    return fail(writing, PBOPT_BAD_INPUT, "it can be compressed as .gz or .zst only");
  for (size_t i = 0; i < sizeof others / sizeof *others; i++)
    if (has_suffix(path, length, others[i]))
      return fail(writing, PBOPT_BAD_INPUT, "only .opb, .wcnf and .cnf can be written");
  writing->form =
      has_suffix(path, length, ".opb") ? FORMAT_OPB : plain_own_form(solver->model, solver->format);
  if ((has_suffix(path, length, ".wcnf") && writing->form != FORMAT_WCNF) ||
      (has_suffix(path, length, ".cnf") && writing->form != FORMAT_CNF))
    return fail(writing, PBOPT_BAD_INPUT,
                "a proof holds for that form only if the instance has it, and nothing but clauses; "
                "end the name in .opb");
  return PBOPT_OK;
}

// The draft's name ends as the file's does, since that chooses the compression.
static bool create_draft(Writing *writing, mode_t mode) {
  const char *slash = strrchr(writing->target, '/');
  const int folder_length = slash ? (int)(slash - writing->target) + 1 : 0;
  for (int attempt = 0; attempt < MOST_DRAFTS; attempt++) {
    errno = ENAMETOOLONG;
    if (snprintf(writing->draft, PATH_MAX, "%.*s.pbopt-%d-%d%s", folder_length, writing->target,
                 (int)getpid(), attempt, compression_suffix(writing->path)) >= PATH_MAX)
      break;
    const int descriptor = open(writing->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
    if (descriptor >= 0) {
      close(descriptor);
      return true;
    }
    if (errno != EEXIST)
      break;
  }
  *writing->draft = '\0';
  return false;
}

// False, with errno set, if the file may not be replaced. A link keeps pointing to it.
static bool begin_replacement(Writing *writing, const struct stat *old) {
  if (!old) {
    errno = *writing->path ? ENAMETOOLONG : ENOENT;
    return *writing->path && snprintf(writing->target, PATH_MAX, "%s", writing->path) < PATH_MAX &&
           create_draft(writing, NEW_FILE_MODE);
  }
  return access(writing->path, W_OK) == 0 && realpath(writing->path, writing->target) &&
         create_draft(writing, S_IRUSR | S_IWUSR) &&
         chmod(writing->draft, (old->st_mode & PERMISSIONS) | S_IWUSR) == 0;
}

// A pipe or a device is written in place, and so is what a link to nothing leads to.
static PboptResult open_file(Writing *writing) {
  Stop *stop = &writing->solver->stop;
  const char *path = writing->path;
  if (strcmp(path, "-") == 0) {
    writing->writer.file = proof_file_adopt(STDOUT_FILENO, stop);
  } else {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const bool is_in_place = exists ? !S_ISREG(old.st_mode) : lstat(path, &old) == 0;
    if (!is_in_place && !begin_replacement(writing, exists ? &old : NULL))
      return fail_with_errno(writing, PBOPT_BAD_INPUT);
    writing->writer.file = proof_file_open(is_in_place ? path : writing->draft, stop);
  }
  const char *failure = proof_file_failure(writing->writer.file);
  return failure ? fail(writing, PBOPT_BAD_INPUT, failure) : PBOPT_OK;
}

static PboptResult fill_file(Writing *writing) {
  ProofFile *file = writing->writer.file;
  plain_write(&writing->writer, writing->form);
  if (stop_requested(&writing->solver->stop))
    return PBOPT_INTERRUPTED;
  proof_file_finish(file);
  if (proof_file_failure(file))
    return fail(writing, PBOPT_SYSTEM_ERROR, proof_file_failure(file));
  if (*writing->draft && rename(writing->draft, writing->target) != 0)
    return fail_with_errno(writing, PBOPT_SYSTEM_ERROR);
  *writing->draft = '\0';
  return PBOPT_OK;
}

static void write_guarded(void *state) {
  Writing *writing = state;
  writing->result = open_file(writing);
  if (writing->result == PBOPT_OK)
    writing->result = fill_file(writing);
}

static PboptResult write_file(PboptSolver *solver, const void *path) {
  if (!path)
    return solver_fail(solver, PBOPT_BAD_INPUT, "the path is NULL");
  Writing writing = {
      .solver = solver,
      .path = path,
      .writer = {.model = solver->model, .format = solver->format, .stop = &solver->stop}};
  if (is_dimacs(solver->format) && solver->is_edited)
    return fail(&writing, PBOPT_BAD_CALL, "CNF or WCNF can only be written unchanged");
  const char *obstacle = plain_obstacle(solver->model, solver->format);
  if (obstacle)
    return solver_fail(solver, PBOPT_BAD_INPUT,
                       "there is no plain instance, as a VeriPB proof cannot express %s", obstacle);
  const PboptResult chosen = choose_form(&writing);
  if (chosen != PBOPT_OK)
    return chosen;
  const bool had_memory = memory_guarded(write_guarded, &writing);
  proof_file_delete(writing.writer.file);
  plain_writer_release(&writing.writer);
  if (*writing.draft)
    unlink(writing.draft);
  if (!had_memory)
    memory_exhausted();
  if (writing.result == PBOPT_OK || !stop_requested(&solver->stop))
    return writing.result;
  stop_clear(&solver->stop);
  return fail(&writing, PBOPT_INTERRUPTED, "interrupted");
}

PboptResult pbopt_write_file(PboptSolver *solver, const char *path) {
  return solver_call(solver, write_file, path);
}
