#include "opt/schedule/optimizer.h"

#include "opt/schedule/afresh.h"
#include "opt/schedule/resume.h"
#include "opt/schedule/start.h"
#include "opt/schedule/subsolver.h"

void optimizer_initialise(Optimizer *optimizer, const Model *model, const Settings *settings,
                          Stop *stop, Listener listener) {
  Context *context = &optimizer->context;
  context->model = model;
  context->settings = *settings;
  context->stop = stop;
  context->listener = listener;
  context->subsolver = optimizer_as_subsolver;
  engines_initialise(&optimizer->engines, context);
  optimizer->peers = &no_peers;
  optimizer->profile = sole_profile;
}

Optimizer *optimizer_new(const Model *model, const Settings *settings, Stop *stop,
                         Listener listener) {
  Optimizer *optimizer = memory_zeroed(1, sizeof *optimizer);
  optimizer_initialise(optimizer, model, settings, stop, listener);
  return optimizer;
}

static void release_knowledge(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  keeper_forget(&optimizer->keeper);
  optimizer->peers->dismiss(optimizer);
  optimizer->peers->release(optimizer);
  certificate_release(context);
  reuse_release(&optimizer->reuse);
  context_release_search(context);
  cdcl_delete(optimizer->retiring);
  optimizer->retiring = NULL;
  question_release_searches(optimizer);
}

void optimizer_delete(Optimizer *optimizer) {
  if (!optimizer)
    return;
  release_knowledge(optimizer);
  VECTOR_RELEASE(optimizer->initial);
  history_release(&optimizer->history);
  context_release_question(&optimizer->context);
  memory_free(optimizer);
}

static CdclStatistics cdcl_totals(const Optimizer *optimizer) {
  const Cdcl *cdcl = optimizer->retiring ? optimizer->retiring : optimizer->context.cdcl;
  CdclStatistics totals = cdcl ? *cdcl_statistics(cdcl) : (CdclStatistics){0};
#define ADD_LOST(field, name) totals.field += optimizer->lost_statistics.field;
  CDCL_COUNTERS(ADD_LOST)
  return totals;
}

// The bound belongs to a question that may be only half recorded, so the next one must not keep it.
void optimizer_recover(Optimizer *optimizer) {
  optimizer->lost_statistics = cdcl_totals(optimizer);
  release_knowledge(optimizer);
  optimizer->question.objective_version = NO_OBJECTIVE_VERSION;
}

void optimizer_configure(Optimizer *optimizer, const Settings *settings) {
  Context *context = &optimizer->context;
  optimizer->must_start_over |= settings->cdcl_version != context->settings.cdcl_version;
  if (optimizer->retreats.count) {
    optimizer_recover(optimizer);
    memory_overdraw(0);
  }
  optimizer->retreats = (Retreats){0};
  context->settings = *settings;
}

void optimizer_set_judge(Optimizer *optimizer, Judge *judge) {
  // An incumbent may be one that it would refuse, and a reduction may have lost all that it
  // accepts.
  optimizer->must_start_over |= judge && optimizer->question.number;
  optimizer->context.judge = judge;
}

void optimizer_start_from(Optimizer *optimizer, const int8_t *values, size_t count) {
  Context *context = &optimizer->context;
  // Presolve may have lost the solutions that fit the values, so the search needs a new CDCL core.
  optimizer->must_start_over |=
      count && context->loaded && context->reductions.is_committed && !context->bounds.solution;
  VECTOR_RESERVE(optimizer->initial, count);
  optimizer->initial.size = count;
  if (count)
    memcpy(optimizer->initial.data, values, count);
}

void optimizer_begin_proof(Optimizer *optimizer, Proof *proof, Format format) {
  optimizer_recover(optimizer);
  optimizer->has_opened = false;
  optimizer->context.certificate = (Certificate){.proof = proof, .format = format};
}

static void conclude_intact(void *context) { certify_conclusion(context, true); }
static void conclude_damaged(void *context) { certify_conclusion(context, false); }

void optimizer_end_proof(Optimizer *optimizer, bool had_memory) {
  if (!had_memory)
    optimizer->peers->dismiss(optimizer);
  if (!had_memory || !memory_guarded(conclude_intact, &optimizer->context))
    memory_guarded(conclude_damaged, &optimizer->context);
  certificate_release(&optimizer->context);
}

static void set_limits(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  if (__builtin_add_overflow(conflicts_now(context), context->settings.conflict_limit,
                             &context->limit.conflicts))
    context->limit.conflicts = UINT64_MAX;
  if (__builtin_add_overflow(ticks_now(context), context->settings.tick_limit,
                             &context->limit.ticks))
    context->limit.ticks = UINT64_MAX;
}

// For an optimizer's first question, unless its part is to help another.
static bool opening_is_due(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return !optimizer->has_opened && context->settings.greedy && context->settings.conflict_limit &&
         model_has_objective(context->model) && !context->assumptions.size &&
         !is_in_team(&context->teamwork);
}

// Leaves nothing behind but the incumbent. Its ticks are left out of the question's, from which the
// engines earn their turns.
static void open_search(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  engines_guess(&optimizer->engines);
  const uint64_t start = ticks_now(context);
  engines_open(&optimizer->engines);
  primal_release(context->primal);
  optimizer->has_opened = !stop_requested(context->stop);
  context->first_tick += ticks_now(context) - start;
}

// Given values go first, and a proof needs the CDCL core for any solution.
static bool starts_from_earlier_work(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return !context->loaded && !optimizer->initial.size && !context->certificate.proof &&
         (!history_is_empty(&optimizer->history) || reuse_is_wanted(optimizer));
}

// Given values must be the first solution, or a worse one would take their place in their file;
// and partial ones need the CDCL core.
static bool opens_before_loading(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return opening_is_due(optimizer) && !context->loaded &&
         (!optimizer->initial.size || start_has_whole_values(optimizer)) &&
         history_is_empty(&optimizer->history);
}

static void begin_search(Optimizer *optimizer) {
  if (optimizer->has_begun)
    return;
  optimizer->has_begun = true;
  set_limits(optimizer);
  notify(&optimizer->context, EVENT_LOADED);
}

static void begin_unloaded(Optimizer *optimizer) {
  if (!optimizer->context.bounds.interim.is_known)
    interim_begin(&optimizer->context);
  begin_search(optimizer);
}

static void recall(Optimizer *optimizer) {
  if (optimizer->has_recalled || optimizer->context.bounds.finished)
    return;
  optimizer->has_recalled = true;
  history_recall(&optimizer->history, &optimizer->context, &optimizer->question);
}

static void start_from_earlier_work(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  begin_unloaded(optimizer);
  recall(optimizer);
  optimizer->is_prepared &= !context->has_new_rows;
  context->has_new_rows = false;
  if (may_continue(context, UINT64_MAX))
    reuse_take_turn(optimizer);
}

static void run_opening(void *state) {
  Optimizer *optimizer = state;
  if (!optimizer->initial.size || start_before_loading(optimizer))
    open_search(optimizer);
}

static void open_before_loading(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  question_prepare(optimizer);
  begin_unloaded(optimizer);
  // With the CDCL core still empty, running out of memory spoils nothing else.
  if (!memory_guarded(run_opening, optimizer)) {
    primal_release(context->primal);
    optimizer->has_opened = true;
  }
}

// Whether the assumptions have been refuted as facts, which does not tell them apart.
static bool has_refuted_facts(const Optimizer *optimizer) {
  const Bounds *bounds = &optimizer->context.bounds;
  return bounds->finished && !bounds->solution && !bounds->rejected &&
         !reuse_has_answered(optimizer);
}

// Another worker's refutation may arrive only as the search ends.
static void search_with_peers(Optimizer *optimizer) {
  const bool was_open = !optimizer->context.bounds.finished;
  resume_search(optimizer);
  optimizer->peers->begin(optimizer);
  schedule(optimizer);
  if (was_open && has_refuted_facts(optimizer))
    blame_all_assumptions(&optimizer->context);
  optimizer->peers->end(optimizer);
  if (was_open && has_refuted_facts(optimizer))
    reuse_name_assumptions(optimizer);
}

// What came before may have found the answer, or used up a limit.
static bool needs_loading(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return !context->bounds.finished &&
         (optimizer->is_prepared || !optimizer->has_begun || may_continue(context, UINT64_MAX));
}

static void load_and_search(void *state) {
  Optimizer *optimizer = state;
  Context *context = &optimizer->context;
  if (optimizer->retreats.lacks_cdcl) {
    search_without_cdcl(optimizer);
    return;
  }
  if (context->bounds.finished)
    VECTOR_RELEASE(optimizer->initial);
  if (!context->loaded && needs_loading(optimizer)) {
    reuse_make_room(optimizer);
    question_load(optimizer);
  }
  if (!context->loaded)
    return;
  begin_search(optimizer);
  optimizer->retreats.loaded_tick = ticks_now(context);
  context->next_progress = 0;
  report_progress(context);
  start_from_given_values(optimizer);
  recall(optimizer);
  if (context->guide && !context->bounds.solution && !context->bounds.finished)
    encode_solution(&context->encoding, context->model, context->cdcl, context->guide);
  if (context->assumptions.size && !context->bounds.finished)
    reductions_commit(context);
  engines_take_new_rows(&optimizer->engines);
  if (opening_is_due(optimizer))
    open_search(optimizer);
  do
    search_with_peers(optimizer);
  while (start_afresh(optimizer));
}

// An optimum has met its bound, and only a refutation names assumptions.
__attribute__((unused)) static bool is_answer_consistent(const Context *context) {
  const Bounds *bounds = &context->bounds;
  if (bounds->rejected)
    return true;
  if (context->failed_assumptions.size)
    return bounds->finished && !bounds->solution;
  return !context->loaded || !bounds->solution ||
         bounds->finished == !integer_less(bounds->lower, bounds->upper);
}

Outcome optimizer_run(Optimizer *optimizer, Literals assumptions) {
  Context *context = &optimizer->context;
  question_pose(optimizer, assumptions);
  optimizer->has_begun = false;
  if (optimizer->keeper.checkpoint) {
    begin_unloaded(optimizer);
    resume_answer(optimizer);
  }
  if (starts_from_earlier_work(optimizer) && !stop_requested(context->stop))
    start_from_earlier_work(optimizer);
  else if (opens_before_loading(optimizer) && !stop_requested(context->stop))
    open_before_loading(optimizer);
  else if (context->bounds.interim.is_known)
    begin_search(optimizer);
  while (!memory_guarded(load_and_search, optimizer))
    if (!retreat(optimizer))
      memory_exhausted();
  assert(is_answer_consistent(context));
  return optimizer_outcome(optimizer);
}

Outcome optimizer_outcome(const Optimizer *optimizer) {
  const Bounds *bounds = &optimizer->context.bounds;
  if (bounds->rejected)
    return OUTCOME_REJECTED;
  if (!bounds->solution)
    return bounds->finished ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
  return bounds->finished && model_has_objective(optimizer->context.model) ? OUTCOME_OPTIMUM
                                                                           : OUTCOME_SATISFIABLE;
}

const bool *optimizer_solution(const Optimizer *optimizer) {
  return optimizer->context.bounds.solution;
}

bool optimizer_objective(const Optimizer *optimizer, Integer *value) {
  return incumbent_value(&optimizer->context, value);
}

bool optimizer_bound(const Optimizer *optimizer, Integer *value) {
  return bound_value(&optimizer->context, value);
}

Literals optimizer_failed_assumptions(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return (Literals){context->failed_assumptions.data, context->failed_assumptions.size};
}

uint64_t optimizer_solution_count(const Optimizer *optimizer) {
  return optimizer->context.statistics.solutions;
}

Totals optimizer_totals(const Optimizer *optimizer) {
  Totals totals = {.cdcl = cdcl_totals(optimizer), .loop = optimizer->context.statistics};
  memcpy(&totals.engines, &optimizer->engines.counters, sizeof totals.engines);
  reuse_add_totals(&optimizer->reuse, &totals);
  optimizer->peers->add_totals(optimizer, &totals);
  return totals;
}
