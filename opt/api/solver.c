// A solver's life, its options and callbacks, and what all calls have in common.
#include "config.h"

#include "opt/api/lazy.h"
#include "opt/api/options.h"
#include "opt/api/solver.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

const char *pbopt_version(void) { return PACKAGE_VERSION; }

static PboptResult make_model(PboptSolver *solver, const void *arguments) {
  (void)arguments;
  solver->model = model_new();
  return PBOPT_OK;
}

static bool make_lock(pthread_mutex_t *lock) {
  pthread_mutexattr_t attributes;
  if (pthread_mutexattr_init(&attributes))
    return false;
  pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_ERRORCHECK);
  const bool made = !pthread_mutex_init(lock, &attributes);
  pthread_mutexattr_destroy(&attributes);
  return made;
}

PboptSolver *pbopt_new(void) {
  PboptSolver *solver = calloc(1, sizeof *solver);
  if (!solver || !make_lock(&solver->answer_lock)) {
    free(solver);
    return NULL;
  }
  solver->settings = default_settings();
  solver->memory.tracks = true;
  solver->answer.gap = INFINITY;
  if (solver_call(solver, make_model, NULL) == PBOPT_OK)
    return solver;
  pthread_mutex_destroy(&solver->answer_lock);
  free(solver);
  return NULL;
}

static void end_statement(void *state) {
  PboptSolver *solver = state;
  for (size_t i = 0; i < sizeof solver->numbers / sizeof *solver->numbers; i++)
    rational_release(&solver->numbers[i]);
  if (solver->has_mark)
    model_retract(solver->model, solver->mark);
  solver->has_mark = false;
}

static void release_temporaries(void *state) {
  PboptSolver *solver = state;
  model_delete(solver->incoming);
  solver->incoming = NULL;
  translation_delete(solver->translating);
  solver->translating = NULL;
  integer_release(&solver->scratch);
  valuation_release(&solver->values);
  point_release(&solver->point);
  origins_release(&solver->origins);
  solver->origins = (Origins){0};
  VECTOR_RELEASE(solver->factors);
  VECTOR_RELEASE(solver->is_known);
  VECTOR_RELEASE(solver->is_projected);
  texts_release(&solver->later_values);
  figure_release(&solver->figure);
  VECTOR_RELEASE(solver->bits);
  VECTOR_RELEASE(solver->kept);
  checkpoint_end(solver);
  end_statement(solver);
}

static void release_solver(void *state) {
  PboptSolver *solver = state;
  solver_drop_answer(solver);
  optimizer_delete(solver->optimizer);
  proof_release(&solver->proof);
  translation_delete(solver->translation);
  model_delete(solver->model);
  for (size_t i = 0; i < 2; i++) {
    decoded_release(&solver->decodings[i]);
    memory_free(solver->bound_texts[i]);
  }
  VECTOR_RELEASE(solver->file_name);
  VECTOR_RELEASE(solver->assumptions);
  VECTOR_RELEASE(solver->plain_assumptions);
  valuation_release(&solver->initial);
  request_release(&solver->request);
  lazy_release(solver);
}

// Under its own account, as the caller may be in another solver's callback.
void pbopt_delete(PboptSolver *solver) {
  if (!solver)
    return;
  memory_accounted(&solver->memory, release_solver, solver);
  memory_close(&solver->memory);
  free(solver->weight_text);
  free(solver->checkpoint);
  pthread_mutex_destroy(&solver->answer_lock);
  free(solver);
}

const char *pbopt_error_message(const PboptSolver *solver) { return solver->message; }

PboptResult solver_fail(PboptSolver *solver, PboptResult result, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(solver->message, sizeof solver->message, format, arguments);
  va_end(arguments);
  return result;
}

void solver_warn(const PboptSolver *solver, const char *message) {
  if (solver->on_warning)
    solver->on_warning(solver->warning_state, message);
}

MemoryCause solver_memory_cause(const PboptSolver *solver) {
  MemoryCause cause = {OUT_OF_MEMORY};
  if (settings_memory_bytes(&solver->settings))
    snprintf(cause.text, sizeof cause.text,
             OUT_OF_MEMORY " under the memory limit of %" PRIu64 " MiB",
             solver->settings.memory_mib);
  else if (solver->memory.limit)
    strcpy(cause.text, OUT_OF_MEMORY " under the memory limit");
  return cause;
}

void solver_warn_of_memory(PboptSolver *solver) {
  char warning[MESSAGE_SIZE];
  snprintf(warning, sizeof warning, "%s; the search ends here", solver_memory_cause(solver).text);
  solver_warn(solver, warning);
}

bool solver_without_limit(PboptSolver *solver, void (*work)(void *state), void *state) {
  const size_t limit = solver->memory.limit;
  solver->memory.limit = 0;
  const bool had_memory = memory_guarded(work, state);
  solver->memory.limit = limit;
  return had_memory;
}

PboptResult solver_reject(PboptSolver *solver) {
  solver_drop_answer(solver);
  return solver_fail(solver, PBOPT_INTERNAL_ERROR,
                     "internal error: a solution failed the exact check; please report this");
}

typedef struct {
  PboptSolver *solver;
  SolverWork *work;
  const void *arguments;
  PboptResult result;
} Call;

static void run_call(void *state) {
  Call *call = state;
  call->result = call->work(call->solver, call->arguments);
}

static PboptResult run_accounted(Call call) {
  PboptSolver *solver = call.solver;
  if (!memory_accounted(&solver->memory, run_call, &call))
    return solver_fail(solver, PBOPT_SYSTEM_ERROR, "%s", solver_memory_cause(solver).text);
  return call.result;
}

// The solve that is running has the other temporaries in use, and may have left its own numbers.
PboptResult solver_call_lazily(PboptSolver *solver, SolverWork *work, const void *arguments) {
  assert(solver->lazy.is_judging);
  memory_accounted(&solver->memory, end_statement, solver);
  const PboptResult result = run_accounted((Call){solver, work, arguments, PBOPT_OK});
  memory_accounted(&solver->memory, end_statement, solver);
  solver->lazy.has_run_out |= result == PBOPT_SYSTEM_ERROR;
  return result;
}

PboptResult solver_call(PboptSolver *solver, SolverWork *work, const void *arguments) {
  if (solver->busy)
    return solver_fail(solver, PBOPT_BAD_CALL, "a callback may not change or run its solver");
  solver->busy = true;
  const PboptResult result = run_accounted((Call){solver, work, arguments, PBOPT_OK});
  if (solver->deadline.solver && deadline_end(&solver->deadline))
    stop_clear(&solver->stop);
  memory_accounted(&solver->memory, release_temporaries, solver);
  solver->busy = false;
  return result;
}

bool solver_start_clock(PboptSolver *solver) {
  if (!solver->request.has_timeout ||
      deadline_start(&solver->deadline, solver, solver->request.timeout))
    return true;
  solver_fail(solver, PBOPT_SYSTEM_ERROR, "the system allows no thread to keep the timeout");
  return false;
}

typedef struct {
  const char *name, *value;
} Choice;

static PboptResult set_request(PboptSolver *solver, size_t index, const Choice *choice) {
  const char *expected = request_set(&solver->request, index, choice->value);
  if (!expected)
    return PBOPT_OK;
  return solver_fail(solver, PBOPT_BAD_INPUT, "invalid %s '%s': expected %s", choice->name,
                     choice->value, expected);
}

static PboptResult set_option(PboptSolver *solver, const void *arguments) {
  const Choice *choice = arguments;
  if (!choice->name || !choice->value)
    return solver_fail(solver, PBOPT_BAD_INPUT, "an option needs a name and a value");
  for (size_t i = 0; request_option(i); i++)
    if (strcmp(request_option(i)->name, choice->name) == 0)
      return set_request(solver, i, choice);
  if (!options_set(&solver->settings, choice->name, choice->value, solver->message,
                   sizeof solver->message))
    return PBOPT_BAD_INPUT;
  solver->memory.limit = settings_memory_bytes(&solver->settings);
  return PBOPT_OK;
}

PboptResult pbopt_set_option(PboptSolver *solver, const char *name, const char *value) {
  return solver_call(solver, set_option, &(Choice){name, value});
}

void pbopt_set_event_callback(PboptSolver *solver, PboptEventCallback *callback, void *state) {
  solver->on_event = callback;
  solver->event_state = state;
}

void pbopt_set_warning_callback(PboptSolver *solver, PboptWarningCallback *callback, void *state) {
  solver->on_warning = callback;
  solver->warning_state = state;
}

void solver_heed_interrupt(PboptSolver *solver) {
  stop_clear(&solver->interrupt);
  if (atomic_load(&solver->stop.requested))
    stop_request(&solver->interrupt);
}

void pbopt_interrupt(PboptSolver *solver) {
  stop_request(&solver->stop);
  stop_request(&solver->interrupt);
}

void pbopt_withdraw_interrupt(PboptSolver *solver) {
  stop_clear(&solver->stop);
  stop_clear(&solver->interrupt);
}
