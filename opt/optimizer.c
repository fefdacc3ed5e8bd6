#include "opt/optimizer.h"

#include "opt/bounds.h"
#include "opt/opening.h"
#include "opt/question.h"
#include "opt/start.h"

Optimizer *optimizer_new(const Model *model, const Settings *settings, Stop *stop,
                         Listener listener) {
  Optimizer *optimizer = memory_zeroed(1, sizeof *optimizer);
  optimizer->model = model;
  optimizer->settings = *settings;
  optimizer->stop = stop;
  optimizer->listener = listener;
  optimizer->profile = sole_profile;
  return optimizer;
}

static void release_knowledge(Optimizer *optimizer) {
  lead_dismiss(optimizer);
  sharer_release(&optimizer->sharer);
  certificate_release(optimizer);
  cdcl_delete(optimizer->cdcl);
  cdcl_delete(optimizer->retiring);
  optimizer->cdcl = optimizer->retiring = NULL;
  encoding_release(&optimizer->encoding);
  shared_release(&optimizer->sure);
  shared_release(&optimizer->doubtful);
  inequality_release(&optimizer->inequality);
  assumptions_release(&optimizer->trial);
  optimizer->trial = (Assumptions){0};
  VECTOR_RELEASE(optimizer->previous_solution);
  question_release_searches(optimizer);
}

void optimizer_delete(Optimizer *optimizer) {
  if (!optimizer)
    return;
  release_knowledge(optimizer);
  VECTOR_RELEASE(optimizer->initial);
  VECTOR_RELEASE(optimizer->question.assumptions);
  VECTOR_RELEASE(optimizer->failed_assumptions);
  interim_release(&optimizer->interim);
  objective_release(&optimizer->objective);
  integer_release(&optimizer->lower);
  integer_release(&optimizer->upper);
  integer_release(&optimizer->scratch);
  VECTOR_RELEASE(optimizer->cdcl_values);
  memory_free(optimizer->solution);
  memory_free(optimizer->candidate);
  memory_free(optimizer);
}

static CdclStatistics cdcl_totals(const Optimizer *optimizer) {
  const Cdcl *cdcl = optimizer->retiring ? optimizer->retiring : optimizer->cdcl;
  CdclStatistics totals = cdcl ? *cdcl_statistics(cdcl) : (CdclStatistics){0};
#define ADD_LOST(field, name) totals.field += optimizer->lost_statistics.field;
  CDCL_COUNTERS(ADD_LOST)
  return totals;
}

// The bound belongs to a question that may be only half recorded, so the next one must not keep it.
void optimizer_recover(Optimizer *optimizer) {
  optimizer->lost_statistics = cdcl_totals(optimizer);
  release_knowledge(optimizer);
  optimizer->question.objective_version = UINT64_MAX;
}

void optimizer_configure(Optimizer *optimizer, const Settings *settings) {
  optimizer->cdcl_settings_changed |= settings->cdcl_version != optimizer->settings.cdcl_version;
  if (optimizer->retreats.count) {
    optimizer_recover(optimizer);
    memory_overdraw(0);
  }
  optimizer->retreats = (Retreats){0};
  optimizer->settings = *settings;
}

void optimizer_start_from(Optimizer *optimizer, const int8_t *values, size_t count) {
  // Presolve may have lost the solutions that fit the values, so the search needs a new core.
  optimizer->cdcl_settings_changed |= count && optimizer->committed && !optimizer->solution;
  VECTOR_RESERVE(optimizer->initial, count);
  optimizer->initial.size = count;
  if (count)
    memcpy(optimizer->initial.data, values, count);
}

void optimizer_lead_cluster(Optimizer *optimizer, Cluster *cluster) {
  optimizer->lead.cluster = cluster;
}

void optimizer_begin_proof(Optimizer *optimizer, Proof *proof, Format format) {
  optimizer_recover(optimizer);
  optimizer->has_opened = false;
  optimizer->certificate.proof = proof;
  optimizer->certificate.format = format;
}

static void conclude_intact(void *optimizer) { certify_conclusion(optimizer, true); }
static void conclude_damaged(void *optimizer) { certify_conclusion(optimizer, false); }

void optimizer_end_proof(Optimizer *optimizer, bool had_memory) {
  if (!had_memory || !memory_guarded(conclude_intact, optimizer))
    memory_guarded(conclude_damaged, optimizer);
  certificate_release(optimizer);
}

static void set_limits(Optimizer *optimizer) {
  if (__builtin_add_overflow(conflicts_now(optimizer), optimizer->settings.conflict_limit,
                             &optimizer->conflict_limit))
    optimizer->conflict_limit = UINT64_MAX;
  if (__builtin_add_overflow(ticks_now(optimizer), optimizer->settings.tick_limit,
                             &optimizer->tick_limit))
    optimizer->tick_limit = UINT64_MAX;
}

// Given values must be the first solution, or a worse one would take their place in a checkpoint;
// and partial ones need the core.
static bool opens_before_loading(const Optimizer *optimizer) {
  return opening_is_due(optimizer) && !optimizer->loaded &&
         (!optimizer->initial.size || start_has_whole_values(optimizer)) &&
         !optimizer->previous_solution.size && integer_is_zero(optimizer->lower);
}

static void begin_search(Optimizer *optimizer) {
  optimizer->has_begun = true;
  set_limits(optimizer);
  notify(optimizer, EVENT_LOADED);
}

static void run_opening(void *state) {
  Optimizer *optimizer = state;
  if (!optimizer->initial.size || start_before_loading(optimizer))
    opening_run(optimizer);
}

static void open_before_loading(Optimizer *optimizer) {
  if (!optimizer->interim.is_known)
    interim_begin(optimizer);
  begin_search(optimizer);
  // With the core still empty, running out of memory spoils nothing else.
  if (!memory_guarded(run_opening, optimizer)) {
    local_release(&optimizer->local);
    optimizer->has_opened = true;
  }
}

static void load_and_search(void *state) {
  Optimizer *optimizer = state;
  if (optimizer->retreats.lacks_cdcl) {
    search_without_cdcl(optimizer);
    return;
  }
  // The opening may have met the bound, and then nothing needs the core.
  if (!(optimizer->interim.is_known && optimizer->finished))
    question_load(optimizer);
  if (!optimizer->loaded)
    return;
  if (!optimizer->has_begun)
    begin_search(optimizer);
  optimizer->retreats.loaded_tick = ticks_now(optimizer);
  optimizer->next_progress = 0;
  report_progress(optimizer);
  start_from_given_values(optimizer);
  if (opening_is_due(optimizer))
    opening_run(optimizer);
  lead_begin(optimizer);
  schedule(optimizer);
  lead_end(optimizer);
}

Outcome optimizer_run(Optimizer *optimizer, Literals assumptions) {
  question_pose(optimizer, assumptions);
  optimizer->has_begun = false;
  if (opens_before_loading(optimizer) && !stop_requested(optimizer->stop))
    open_before_loading(optimizer);
  else if (optimizer->interim.is_known)
    begin_search(optimizer);
  while (!memory_guarded(load_and_search, optimizer))
    if (!retreat(optimizer))
      memory_exhausted();
  return optimizer_outcome(optimizer);
}

Outcome optimizer_outcome(const Optimizer *optimizer) {
  if (optimizer->rejected)
    return OUTCOME_REJECTED;
  if (!optimizer->solution)
    return optimizer->finished ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
  return optimizer->finished && model_has_objective(optimizer->model) ? OUTCOME_OPTIMUM
                                                                      : OUTCOME_SATISFIABLE;
}

const bool *optimizer_solution(const Optimizer *optimizer) { return optimizer->solution; }

static bool report(const Optimizer *optimizer, Integer cost, Integer interim, Integer *value) {
  if (!(optimizer->loaded || optimizer->interim.is_known) || !model_has_objective(optimizer->model))
    return false;
  integer_set(value, optimizer->loaded ? cost : interim);
  if (optimizer->loaded)
    objective_to_value(&optimizer->objective, value);
  return true;
}

bool optimizer_objective(const Optimizer *optimizer, Integer *value) {
  return optimizer->solution &&
         report(optimizer, optimizer->upper, optimizer->interim.value, value);
}

bool optimizer_bound(const Optimizer *optimizer, Integer *value) {
  return report(optimizer, proved_bound(optimizer), optimizer->interim.bound, value);
}

Literals optimizer_failed_assumptions(const Optimizer *optimizer) {
  return (Literals){optimizer->failed_assumptions.data, optimizer->failed_assumptions.size};
}

uint64_t optimizer_solution_count(const Optimizer *optimizer) {
  return optimizer->statistics.solutions;
}

Totals optimizer_totals(const Optimizer *optimizer) {
  Totals totals = {cdcl_totals(optimizer), optimizer->statistics};
  lead_add_totals(&optimizer->lead, &totals);
  return totals;
}
