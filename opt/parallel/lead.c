#include "opt/parallel/lead.h"

#include "opt/parallel/profile.h"
#include "opt/parallel/shared_formula.h"
#include "opt/parallel/thread.h"
#include "opt/parallel/worker.h"
#include "src/proof/joint.h"

// Workers get equal parts of a limit, and each needs half as much again as loading has taken.
static uint32_t affordable_threads(uint32_t wanted) {
  if (memory_limit() == SIZE_MAX)
    return wanted;
  const size_t held = memory_limit() - memory_room();
  const size_t fitting = memory_limit() / (held + held / 2 + 1);
  return fitting ? (uint32_t)least_of(fitting, wanted) : 1;
}

static void lend_memory(Lead *lead, size_t bytes) {
  memory_take_back(lead->lent_bytes);
  memory_lend(bytes);
  lead->lent_bytes = bytes;
}

static void form_team(Worker *worker, uint32_t wanted) {
  Context *context = &worker->optimizer.context;
  Lead *lead = &worker->lead;
  const ModelLiterals *assumptions = &context->assumptions;
  const uint32_t threads = affordable_threads(wanted);
  if (!lead->cluster)
    lead->own_exchange = exchange_new();
  const Plan plan = {
      .model = context->model,
      .numbering = context->certificate.proof ? NULL : &context->encoding,
      .assumptions = {assumptions->data, assumptions->size},
      .exchange = lead->cluster ? cluster_exchange(lead->cluster) : lead->own_exchange,
      .stop = context->stop,
      .first = 1,
      .workers = lead->cluster ? (uint64_t)threads * cluster_ranks(lead->cluster) : threads,
      .helpers = threads - 1,
      .proof = context->certificate.proof,
      .format = context->certificate.format,
      .bytes_each = memory_limit() == SIZE_MAX ? 0 : memory_limit() / threads};
  if (lead->cluster)
    cluster_post_job(lead->cluster, context->model, &context->settings, threads);
  if (plan.proof)
    exchange_expect_borrowers(plan.exchange, threads);
  lead->team = team_new(&plan);
  sharer_connect(&worker->sharer, plan.exchange, 0, (uint32_t)plan.workers);
}

// Its profile leaves work to the others, so it is only for a team that is there.
static void start_helpers(Worker *worker) {
  Context *context = &worker->optimizer.context;
  Lead *lead = &worker->lead;
  lend_memory(lead, team_bytes(lead->team, true));
  lead->is_running = true;
  const uint64_t threads = 1 + team_start(lead->team, &context->settings);
  context->statistics.helpers += threads - 1;
  worker_take_profile(worker, 0, lead->cluster ? threads * cluster_ranks(lead->cluster) : threads);
  if (threads < thread_count(&context->settings))
    notify(context, EVENT_FEWER_THREADS);
}

void lead_begin(Worker *worker) {
  Context *context = &worker->optimizer.context;
  Lead *lead = &worker->lead;
  const uint32_t wanted = thread_count(&context->settings);
  if ((wanted == 1 && !lead->cluster) || !may_continue(context, UINT64_MAX))
    return;
  assert(context->loaded && !lead->is_running);
  if (!lead->team)
    form_team(worker, wanted);
  lead->is_waiting = worker->sharer.is_silent = context->certificate.proof;
  if (!lead->is_waiting)
    start_helpers(worker);
}

// The witness of a dominance step must keep every constraint of the proof, and only the first
// worker's own are known to it.
void lead_proceed(Worker *worker) {
  Context *context = &worker->optimizer.context;
  if (!worker->lead.is_waiting || !is_presolve_settled(context))
    return;
  reductions_freeze(context, REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE);
  proof_share(context->certificate.proof);
  worker->lead.is_waiting = worker->sharer.is_silent = false;
  start_helpers(worker);
}

static void stop_helpers(Worker *worker) {
  Context *context = &worker->optimizer.context;
  Lead *lead = &worker->lead;
  // A helper may be slow to stop, so the listener first gets what there is.
  share(&worker->sharer, false);
  if (context->bounds.finished && !context->bounds.rejected)
    notify(context, EVENT_DECIDED);
  team_stop(lead->team);
  lend_memory(lead, team_bytes(lead->team, false));
  share(&worker->sharer, false);
  lead->is_running = false;
}

// Helpers last no longer than their proof, and no search can go on in their trees without them.
void lead_end(Worker *worker) {
  Context *context = &worker->optimizer.context;
  if (worker->lead.is_running)
    stop_helpers(worker);
  if (!worker->lead.team || !context->certificate.proof)
    return;
  lead_dismiss(worker);
  worker->optimizer.must_start_over = true;
  if (context->reductions.needs_clean_slate)
    stop_withdraw(context->stop);
}

static void salvage(void *sharer) { sharer_salvage(sharer); }

void lead_dismiss(Worker *worker) {
  Lead *lead = &worker->lead;
  if (lead->team) {
    team_stop(lead->team);
    team_add_totals(lead->team, &lead->dismissed);
    team_delete(lead->team);
    lead->team = NULL;
    if (worker->optimizer.context.certificate.proof)
      proof_unshare(worker->optimizer.context.certificate.proof);
    lend_memory(lead, 0);
    if (lead->is_running)
      memory_guarded(salvage, &worker->sharer);
    sharer_release(&worker->sharer);
    worker->optimizer.profile = sole_profile;
  }
  if (!worker->sharer.exchange)
    worker->sharer.formula = (FormulaState){0};
  exchange_delete(lead->own_exchange);
  *lead = (Lead){.cluster = lead->cluster, .dismissed = lead->dismissed};
}

void lead_add_totals(const Lead *lead, Totals *totals) {
  // Each worker also counts the solutions that it takes from others.
  const uint64_t solutions = totals->loop.solutions;
  totals_add(totals, &lead->dismissed);
  if (lead->team)
    team_add_totals(lead->team, totals);
  totals->loop.solutions = solutions;
  if (lead->cluster)
    totals->loop.relayed_bytes = cluster_relayed_bytes(lead->cluster);
}
