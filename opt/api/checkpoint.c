#include "opt/api/solver.h"

#include "opt/checkpoint/fingerprint.h"
#include "opt/schedule/resume.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

// After a write the search runs this many times as long, and at least for these seconds: if the
// solution or the bound has improved, and if only the constraints have.
#define IMPROVED_FACTOR 30
#define IMPROVED_SECONDS 0.25
#define LEARNT_FACTOR 100
#define LEARNT_SECONDS 10.0

static double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

// NULL if there is none.
static const char *obstacle_to_writing(Replacement *replacement, const char *path) {
  struct stat about;
  if (!*path || strcmp(path, "-") == 0 || (stat(path, &about) == 0 && !S_ISREG(about.st_mode)))
    return "it must be a regular file";
  if (replacement_locate(replacement, path) && replacement_try(replacement))
    return NULL;
  return errno == EBUSY ? "a mounted file cannot be replaced; mount its folder" : strerror(errno);
}

static PboptResult set_checkpoint(PboptSolver *solver, const void *path) {
  free(solver->checkpoint);
  solver->checkpoint = NULL;
  if (!path)
    return PBOPT_OK;
  CheckpointFile *file = calloc(1, sizeof *file);
  if (!file)
    memory_exhausted();
  const char *obstacle = obstacle_to_writing(&file->replacement, path);
  if (obstacle) {
    free(file);
    return solver_fail(solver, PBOPT_BAD_INPUT, "cannot keep a checkpoint in %s: %s",
                       (const char *)path, obstacle);
  }
  snprintf(file->path, sizeof file->path, "%s", (const char *)path);
  solver->checkpoint = file;
  return PBOPT_OK;
}

PboptResult pbopt_set_checkpoint(PboptSolver *solver, const char *path) {
  return solver_call(solver, set_checkpoint, path);
}

bool pbopt_has_resumed(const PboptSolver *solver) { return solver->has_resumed; }

bool pbopt_has_checkpoint_failed(const PboptSolver *solver) {
  return solver->checkpoint && solver->checkpoint->error;
}

PboptResult checkpoint_admit(PboptSolver *solver) {
  solver->has_resumed = false;
  if (!solver->checkpoint)
    return PBOPT_OK;
  solver->checkpoint->error = 0;
  if (solver->proof.file)
    return solver_fail(
        solver, PBOPT_BAD_CALL,
        "a solve with a checkpoint has no proof, as what it resumes has no derivation");
  if (solver->lazy.callback.function)
    return solver_fail(solver, PBOPT_BAD_CALL, "a solve with a lazy callback has no checkpoint");
  if (model_later_count(solver->model))
    return solver_fail(solver, PBOPT_BAD_INPUT, "a checkpoint cannot cover several objectives");
  if (solver->request.solutions || solver->request.objectives == OBJECTIVES_PARETO)
    return solver_fail(solver, PBOPT_BAD_INPUT, "a checkpoint cannot cover a listing of solutions");
  return PBOPT_OK;
}

// Reading

typedef struct {
  PboptSolver *solver;
  int descriptor;
  CheckpointFlaw flaw;
} Reading;

// Any other large file is told by its beginning.
static bool read_text(int descriptor, CheckpointText *text) {
  const size_t heading = strlen(CHECKPOINT_HEADING);
  for (ssize_t size = 1; size;) {
    VECTOR_RESERVE(*text, text->size + BUFSIZ);
    size = read(descriptor, text->data + text->size, text->capacity - text->size);
    if (size < 0 && errno != EINTR)
      return false;
    text->size += size > 0 ? (size_t)size : 0;
    if (text->size >= heading && memcmp(text->data, CHECKPOINT_HEADING, heading) != 0)
      break;
  }
  return true;
}

static Literals plain_assumptions(const PboptSolver *solver) {
  return (Literals){solver->plain_assumptions.data, solver->plain_assumptions.size};
}

static const char *flaw_of_solution(PboptSolver *solver, const Checkpoint *content) {
  const Model *model = solver_plain_model(solver);
  const bool *values = content->solution.data;
  bool holds =
      content->solution.size == model_variable_count(model) && model_accepts(model, values);
  FOR_EACH (assumption, solver->plain_assumptions)
    holds = holds && holds_in(values, *assumption);
  if (!holds)
    return "its solution violates the instance";
  model_objective_value(model, values, &solver->scratch);
  return content->has_bound && is_better_value(model, solver->scratch, content->bound)
             ? "its solution beats its bound"
             : NULL;
}

static const char *flaw_of_content(PboptSolver *solver, const Checkpoint *content) {
  const Model *model = solver_plain_model(solver);
  if (content->question != question_fingerprint(model, plain_assumptions(solver)))
    return model_is_typed(solver->model)
               ? "it is of another instance, other assumptions or another integer encoding"
               : "it is of another instance, or of other assumptions";
  if (content->has_bound && !model_has_objective(model))
    return "it has a bound, and the instance has no objective";
  return content->has_solution ? flaw_of_solution(solver, content) : NULL;
}

static void read_content(void *state) {
  Reading *reading = state;
  CheckpointFile *file = reading->solver->checkpoint;
  reading->flaw = read_text(reading->descriptor, &file->text)
                      ? checkpoint_parse(&file->content, &file->text, &file->keys)
                      : (CheckpointFlaw){strerror(errno), 0};
  VECTOR_RELEASE(file->text);
  VECTOR_RELEASE(file->keys);
  if (!reading->flaw.cause)
    reading->flaw = (CheckpointFlaw){flaw_of_content(reading->solver, &file->content), 0};
}

static PboptResult refuse(PboptSolver *solver, CheckpointFlaw flaw) {
  char line[sizeof ":18446744073709551615"] = "";
  if (flaw.line)
    snprintf(line, sizeof line, ":%" PRIu64, flaw.line);
  return solver_fail(solver, PBOPT_BAD_INPUT,
                     "cannot resume from %s%s: %s. The file is left as it is; remove it to start "
                     "a new run",
                     solver->checkpoint->path, line, flaw.cause);
}

// The run that wrote it may have had more memory.
static PboptResult read_file(PboptSolver *solver, int descriptor) {
  const size_t most_terms = knowledge_most_terms();
  Reading reading = {.solver = solver, .descriptor = descriptor};
  const bool had_memory = solver_without_limit(solver, read_content, &reading);
  close(descriptor);
  if (!had_memory)
    memory_exhausted();
  if (reading.flaw.cause)
    return refuse(solver, reading.flaw);
  knowledge_trim(&solver->checkpoint->content.knowledge, most_terms);
  solver->has_resumed = true;
  return PBOPT_OK;
}

PboptResult checkpoint_read(PboptSolver *solver) {
  CheckpointFile *file = solver->checkpoint;
  if (!file)
    return PBOPT_OK;
  const int descriptor = open(file->replacement.target, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
  if (descriptor < 0 && errno != ENOENT)
    return refuse(solver, (CheckpointFlaw){strerror(errno), 0});
  if (descriptor < 0)
    file->content.question =
        question_fingerprint(solver_plain_model(solver), plain_assumptions(solver));
  else if (read_file(solver, descriptor) != PBOPT_OK)
    return PBOPT_BAD_INPUT;
  solver_drop_answer(solver);
  solver_drop_optimizer(solver);
  return PBOPT_OK;
}

void checkpoint_hand_over(PboptSolver *solver) {
  CheckpointFile *file = solver->checkpoint;
  if (!file)
    return;
  file->keeper = optimizer_resume(solver->optimizer, &file->content);
  file->is_behind = !solver->has_resumed;
  file->written_at = seconds_now();
  file->writing_seconds = 0;
}

// Writing

static void capture_knowledge(void *keeper) { keeper_capture_knowledge(keeper); }

static void make_text(void *state) {
  CheckpointFile *file = state;
  keeper_capture_answer(file->keeper);
  checkpoint_format(&file->content, &file->text);
}

static bool write_text(int descriptor, const CheckpointText *text) {
  for (size_t done = 0; done < text->size;) {
    const ssize_t size = write(descriptor, text->data + done, text->size - done);
    if (size < 0 && errno != EINTR)
      return false;
    done += size > 0 ? (size_t)size : 0;
  }
  // Not every file system can flush.
  return fsync(descriptor) == 0 || errno == EINVAL;
}

static bool replace(CheckpointFile *file) {
  if (!replacement_begin(&file->replacement))
    return false;
  if (write_text(file->replacement.descriptor, &file->text))
    return replacement_commit(&file->replacement);
  replacement_abandon(&file->replacement);
  return false;
}

// Where memory is short, the solution and the bound are saved alone.
static void save(PboptSolver *solver) {
  CheckpointFile *file = solver->checkpoint;
  const double start = seconds_now();
  memory_guarded(capture_knowledge, file->keeper);
  const bool has_text = solver_without_limit(solver, make_text, file);
  const int error = !has_text ? ENOMEM : replace(file) ? 0 : errno;
  VECTOR_RELEASE(file->text);
  keeper_shed(file->keeper);
  if (error && error != file->error) {
    char warning[MESSAGE_SIZE];
    snprintf(warning, sizeof warning, "cannot write the checkpoint %s: %s", file->path,
             strerror(error));
    solver_warn(solver, warning);
  }
  file->error = error;
  file->is_behind = error;
  file->written_at = seconds_now();
  file->writing_seconds = file->written_at - start;
}

static bool is_due(const CheckpointFile *file) {
  const double rest = file->is_behind
                          ? fmax(IMPROVED_FACTOR * file->writing_seconds, IMPROVED_SECONDS)
                          : fmax(LEARNT_FACTOR * file->writing_seconds, LEARNT_SECONDS);
  return seconds_now() >= file->written_at + rest;
}

static bool can_save(const PboptSolver *solver) {
  const Keeper *keeper = solver->checkpoint ? solver->checkpoint->keeper : NULL;
  return keeper && keeper->has_answer && !keeper->context->bounds.rejected && !solver->is_rejected;
}

void checkpoint_hear(PboptSolver *solver, Event event) {
  CheckpointFile *file = solver->checkpoint;
  if (!can_save(solver) || event == EVENT_IMPROVING)
    return;
  file->is_behind |= event == EVENT_SOLUTION || event == EVENT_BOUND;
  if (is_due(file) && !stop_requested(&solver->stop))
    save(solver);
}

// A search that has run out of memory has lost its constraints, which the file may still have.
void checkpoint_finish(PboptSolver *solver, bool had_memory) {
  CheckpointFile *file = solver->checkpoint;
  if (!can_save(solver) || !(had_memory || file->is_behind))
    return;
  file->content.is_refuted |= solver->answer.outcome == OUTCOME_UNSATISFIABLE;
  save(solver);
}

void checkpoint_end(PboptSolver *solver) {
  CheckpointFile *file = solver->checkpoint;
  if (!file)
    return;
  if (file->keeper)
    keeper_end(file->keeper);
  file->keeper = NULL;
  checkpoint_release(&file->content);
  VECTOR_RELEASE(file->text);
  VECTOR_RELEASE(file->keys);
}
