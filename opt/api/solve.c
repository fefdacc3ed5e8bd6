// Runs the optimizer, from the initial values to the final answer.
#include "opt/api/publish.h"

#include "opt/api/initial.h"
#include "opt/api/lazy.h"
#include "opt/api/sequel.h"
#include "opt/parallel/worker.h"
#include "src/io/rounded.h"
#include "src/io/violation.h"

#include <stdio.h>

// Set aside during the search, so that the answer can be formatted when memory has run out.
#define RESERVE_BYTES ((size_t)1 << 20)

static void optimise(void *state) {
  PboptSolver *solver = state;
  const Settings settings = lazy_settings(solver);
  optimizer_configure(solver->optimizer, &settings);
  worker_lead_cluster(worker_of(solver->optimizer), solver->cluster);
  const Outcome outcome =
      optimizer_run(solver->optimizer,
                    (Literals){solver->plain_assumptions.data, solver->plain_assumptions.size});
  publish_searching(solver, false);
  publish_outcome(solver, outcome);
}

static void end_proof(PboptSolver *solver, bool had_memory) {
  const size_t limit = solver->memory.limit;
  solver->memory.limit = 0;
  optimizer_end_proof(solver->optimizer, had_memory);
  solver->memory.limit = limit;
}

// A search that ends by itself, as at a gap, waits for the proof's reader however long that takes.
static void begin_proof(PboptSolver *solver) {
  solver_heed_interrupt(solver);
  proof_file_heed(solver->proof.file, &solver->interrupt);
  optimizer_begin_proof(solver->optimizer, &solver->proof, solver->format);
}

// Returns whether memory sufficed for as long as the search was wanted.
static bool search_with_reserve(PboptSolver *solver) {
  solver->has_proved = solver->proof.file;
  solver->is_answer_final = solver->has_lost_threads = false;
  if (solver->has_proved)
    begin_proof(solver);
  void *volatile reserve = malloc(RESERVE_BYTES);
  publish_searching(solver, true);
  const bool had_memory = memory_guarded(optimise, solver);
  const bool was_stopped = atomic_load(&solver->stop.is_firm);
  publish_searching(solver, false);
  free(reserve);
  if (solver->has_proved)
    end_proof(solver, had_memory);
  if (!had_memory)
    optimizer_recover(solver->optimizer);
  return had_memory || was_stopped;
}

// The limit is lifted, as nothing is gained by withholding an answer that has been found.
static bool finish_answer(PboptSolver *solver) {
  const size_t limit = solver->memory.limit;
  solver->memory.limit = 0;
  const bool finished = publish_answer(solver);
  solver->memory.limit = limit;
  return finished;
}

static void warn_of_rounding(void *state) {
  PboptSolver *solver = state;
  RoundedDecimal rounded;
  if (!rounded_decimal_find(solver->model, &rounded))
    return;
  char warning[MESSAGE_SIZE];
  snprintf(warning, sizeof warning,
           "%s%sthere is no solution in exact arithmetic, and this may be why: %s in %s looks like "
           "%s, rounded. Multiply the constraint so that its numbers are exact",
           solver->file_name.size ? solver->file_name.data : "", solver->file_name.size ? ": " : "",
           rounded.written.text, violation_name_row(solver->model, rounded.row).text,
           rounded.meant.text);
  solver_warn(solver, warning);
}

static PboptResult conclude(PboptSolver *solver, bool had_memory) {
  const bool is_whole = finish_answer(solver);
  if (solver->answer.outcome == OUTCOME_REJECTED || solver->is_rejected)
    return solver_reject(solver);
  if (!is_whole) {
    solver_drop_answer(solver);
    return solver_fail(solver, PBOPT_SYSTEM_ERROR, "out of memory");
  }
  publish_missed_solution(solver);
  checkpoint_finish(solver, had_memory);
  if (!had_memory)
    solver_warn_of_memory(solver);
  if (solver->answer.outcome == OUTCOME_UNSATISFIABLE)
    memory_guarded(warn_of_rounding, solver);
  return PBOPT_OK;
}

static bool take_assumptions(PboptSolver *solver, const GivenLiterals *given) {
  if (!solver_has_array(solver, given->data, given->count))
    return false;
  solver->assumptions.size = 0;
  for (size_t i = 0; i < given->count; i++) {
    Literal literal = 0;
    if (!solver_literal(solver, given->data[i], &literal))
      return false;
    VECTOR_PUSH(solver->assumptions, literal);
  }
  return true;
}

static void translate_assumptions(PboptSolver *solver) {
  solver->plain_assumptions.size = 0;
  FOR_EACH (literal, solver->assumptions)
    VECTOR_PUSH(solver->plain_assumptions, model_is_typed(solver->model)
                                               ? translation_literal(solver->translation, *literal)
                                               : *literal);
}

static void hear_event(void *solver, Event event) {
  publish_event(solver, event);
  checkpoint_hear(solver, event);
}

static PboptResult prepare_optimizer(PboptSolver *solver) {
  translate_assumptions(solver);
  const PboptResult result = checkpoint_read(solver);
  if (result != PBOPT_OK)
    return result;
  const bool is_new = !solver->optimizer;
  if (is_new)
    solver->optimizer = &worker_new(solver_plain_model(solver), &solver->settings, &solver->stop,
                                    (Listener){hear_event, solver})
                             ->optimizer;
  solver->has_totals = true;
  solver->is_rejected = false;
  lazy_hand_over(solver, is_new);
  initial_hand_over(solver, is_new);
  checkpoint_hand_over(solver);
  return PBOPT_OK;
}

typedef struct {
  PboptSolver *solver;
  PboptResult result;
} Translating;

static void translate_guarded(void *state) {
  Translating *translating = state;
  PboptSolver *solver = translating->solver;
  translating->result =
      solver_translate(solver, solver->proof.file || solver->checkpoint ? TRANSLATION_CANONICAL
                               : solver->lazy.callback.function         ? TRANSLATION_KEEPING
                                                                        : TRANSLATION_ANY);
}

// Running out of memory cuts the solve short as an interrupt does.
static PboptResult translate_for_search(PboptSolver *solver) {
  Translating translating = {solver, PBOPT_INTERRUPTED};
  if (!memory_guarded(translate_guarded, &translating))
    solver_warn_of_memory(solver);
  return translating.result;
}

static PboptResult search_model(PboptSolver *solver, bool has_sequel) {
  const uint64_t ticks = solver->totals.cdcl.ticks, conflicts = solver->totals.cdcl.conflicts;
  const bool had_memory = search_with_reserve(solver);
  const PboptResult result =
      solver->lazy.fault ? lazy_conclude(solver) : conclude(solver, had_memory);
  solver->answer.ticks = solver->totals.cdcl.ticks - ticks;
  return result == PBOPT_OK && has_sequel ? sequel_run(solver, conflicts) : result;
}

static PboptResult solve(PboptSolver *solver, const void *arguments) {
  if (!take_assumptions(solver, arguments))
    return PBOPT_BAD_INPUT;
  const bool has_sequel = sequel_is_wanted(solver);
  PboptResult result = lazy_admit(solver);
  if (result == PBOPT_OK)
    result = checkpoint_admit(solver);
  if (result == PBOPT_OK && solver->proof.file)
    result = solver_admit_proof(solver);
  if (result == PBOPT_OK && has_sequel)
    result = sequel_admit(solver);
  if (result == PBOPT_OK && !solver_start_clock(solver))
    result = PBOPT_SYSTEM_ERROR;
  if (result == PBOPT_OK)
    result = translate_for_search(solver);
  if (result == PBOPT_OK)
    result = prepare_optimizer(solver);
  if (result != PBOPT_OK && result != PBOPT_INTERRUPTED)
    return result;
  solver_drop_answer(solver);
  result = result == PBOPT_OK ? search_model(solver, has_sequel) : PBOPT_OK;
  stop_clear(&solver->stop);
  return result;
}

PboptResult pbopt_solve_assuming(PboptSolver *solver, const int32_t *literals, size_t count) {
  return solver_call(solver, solve, &(GivenLiterals){literals, count});
}

PboptResult pbopt_solve(PboptSolver *solver) { return pbopt_solve_assuming(solver, NULL, 0); }
