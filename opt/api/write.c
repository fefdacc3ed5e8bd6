// Writing the problem to a file, as the plain instance of its proof, or as LP or MPS.
#include "opt/api/solver.h"
#include "src/io/export/printer.h"
#include "src/model/fractions.h"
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
  Format form; // FORMAT_AUTO for the plain instance in its own form
  ProofFile *file;
  Lineariser lineariser;
  Model *linear; // if the plain instance is linearised
  PlainWriter writer;
  Printer printer;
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
  static const char *const suffixes[] = {
      [FORMAT_OPB] = ".opb", [FORMAT_WBO] = ".wbo", [FORMAT_WCNF] = ".wcnf",
      [FORMAT_CNF] = ".cnf", [FORMAT_MPS] = ".mps", [FORMAT_LP] = ".lp"};
  const char *path = writing->path;
  const size_t length = (size_t)(compression_suffix(path) - path);
  if (strcasecmp(path + length, ".lzma") == 0)
    return fail(writing, PBOPT_BAD_INPUT, "it can be compressed as .gz or .zst only");
  for (Format form = FORMAT_OPB; form <= FORMAT_LP; form++)
    if (has_suffix(path, length, suffixes[form]))
      writing->form = form;
  if (writing->form == FORMAT_WBO || has_suffix(path, length, ".knf"))
    return fail(writing, PBOPT_BAD_INPUT, "only .opb, .lp, .mps, .wcnf and .cnf can be written");
  return PBOPT_OK;
}

static PboptResult prepare_sheet(Writing *writing, const Model *model) {
  Lineariser *lineariser = &writing->lineariser;
  *lineariser = (Lineariser){.model = model,
                             .format = writing->solver->format,
                             .form = writing->form,
                             .stop = &writing->solver->stop};
  if (linearise(lineariser))
    return PBOPT_OK;
  return *lineariser->obstacle ? fail(writing, PBOPT_BAD_INPUT, lineariser->obstacle)
                               : PBOPT_INTERRUPTED;
}

static PboptResult prepare_linear_opb(Writing *writing) {
  const PboptResult result = prepare_sheet(writing, writing->writer.model);
  if (result != PBOPT_OK)
    return result;
  writing->writer.model = writing->linear = model_new();
  writing->writer.format = FORMAT_OPB;
  linearise_into(&writing->lineariser, writing->linear);
  return PBOPT_OK;
}

static PboptResult prepare_plain_instance(Writing *writing) {
  PboptSolver *solver = writing->solver;
  if (is_dimacs(solver->format) && solver->is_edited)
    return fail(writing, PBOPT_BAD_CALL, "CNF or WCNF can only be written unchanged");
  const PboptResult translated = solver_translate(solver, TRANSLATION_CANONICAL);
  if (translated != PBOPT_OK)
    return translated == PBOPT_INTERRUPTED ? fail(writing, translated, "interrupted") : translated;
  const Model *model = solver_plain_model(solver);
  writing->writer =
      (PlainWriter){.model = model,
                    .format = solver->format,
                    .cost_divisor = model_cost_divisor(model),
                    .stop = &solver->stop,
                    .written = solver->model,
                    .translation = model == solver->model ? NULL : solver->translation};
  const Format own = plain_own_form(model, solver->format);
  if (is_dimacs(writing->form) && writing->form != own)
    return fail(writing, PBOPT_BAD_INPUT,
                "a proof holds for that form only if the instance has it, and nothing but clauses; "
                "end the name in .opb");
  if (writing->form == FORMAT_AUTO)
    writing->form = own;
  return plain_is_linearised(model, solver->format) ? prepare_linear_opb(writing) : PBOPT_OK;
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
    writing->file = proof_file_adopt(STDOUT_FILENO, stop);
  } else {
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    const bool is_in_place = exists ? !S_ISREG(old.st_mode) : lstat(path, &old) == 0;
    if (!is_in_place && !begin_replacement(writing, exists ? &old : NULL))
      return fail_with_errno(writing, PBOPT_BAD_INPUT);
    writing->file = proof_file_open(is_in_place ? path : writing->draft, stop);
  }
  const char *failure = proof_file_failure(writing->file);
  return failure ? fail(writing, PBOPT_BAD_INPUT, failure) : PBOPT_OK;
}

static bool deliver(void *file, const char *bytes, size_t size) {
  proof_file_write(file, bytes, size);
  return !proof_file_failure(file);
}

static PboptResult fill_file(Writing *writing) {
  ProofFile *file = writing->file;
  if (is_mip(writing->form)) {
    writing->printer = (Printer){.source = &writing->lineariser, .deliver = deliver, .state = file};
    (writing->form == FORMAT_LP ? print_lp : print_mps)(&writing->printer);
  } else {
    writing->writer.file = file;
    plain_write(&writing->writer, writing->form);
  }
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

// All that may be refused comes before the file is opened.
static void write_guarded(void *state) {
  Writing *writing = state;
  writing->result = is_mip(writing->form) ? prepare_sheet(writing, writing->solver->model)
                                          : prepare_plain_instance(writing);
  if (writing->result == PBOPT_OK)
    writing->result = open_file(writing);
  if (writing->result == PBOPT_OK)
    writing->result = fill_file(writing);
}

static PboptResult write_file(PboptSolver *solver, const void *path) {
  if (!path)
    return solver_fail(solver, PBOPT_BAD_INPUT, "the path is NULL");
  Writing writing = {.solver = solver, .path = path};
  if (model_later_count(solver->model))
    return fail(&writing, PBOPT_BAD_INPUT, "a problem with several objectives cannot be written");
  const PboptResult chosen = choose_form(&writing);
  if (chosen != PBOPT_OK)
    return chosen;
  const bool had_memory = memory_guarded(write_guarded, &writing);
  proof_file_delete(writing.file);
  plain_writer_release(&writing.writer);
  printer_release(&writing.printer);
  lineariser_release(&writing.lineariser);
  model_delete(writing.linear);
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
