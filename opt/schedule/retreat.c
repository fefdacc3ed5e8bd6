#include "opt/schedule/retreat.h"

#include "opt/schedule/state.h"

// What has gone after that many retreats. The first only sheds sooner, as that loses no engine.
enum { WITHOUT_COPIES = 2, WITHOUT_GROWTH = 3 };
// Once there is nothing left to give up, a search must have outlasted its loading this many times,
// and by these ticks, to be worth another.
enum { WORTHWHILE_LOADS = 4, WORTHWHILE_TICKS = 1000000 };
// Local search has stalled at this many times the ticks of its last improvement, and the setting's.
enum { STALLING_FACTOR = 4 };

static void economise(Settings *settings, uint64_t count) {
  // The same seed would fail at the same point.
  settings->cdcl.seed++;
  settings->threads = 1;
  // Shedding starts at twice the room.
  settings->cdcl.scarce_bytes +=
      least_of(settings->cdcl.scarce_bytes, ~settings->cdcl.scarce_bytes);
  if (count >= WITHOUT_COPIES)
    settings->lp = settings->presolve = settings->symmetry = settings->components =
        settings->neighbourhoods = false;
  if (count >= WITHOUT_GROWTH) {
    settings->mode = MODE_LINEAR;
    settings->cdcl.strategy.analysis = ANALYSIS_RESOLUTION;
    settings->cdcl.extended_resolution = false;
    memory_overdraw(settings->overdraft_bytes);
  }
}

// A proof cannot take back what presolve has deleted from it.
static bool can_start_over(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return context->settings.retreats && !context->certificate.proof &&
         optimizer->peers->company(optimizer) != COMPANY_LASTING;
}

static bool is_cdcl_worthwhile(const Optimizer *optimizer) {
  const uint64_t loaded_tick = optimizer->retreats.loaded_tick;
  if (!optimizer->context.loaded)
    return false;
  return optimizer->retreats.count < WITHOUT_GROWTH ||
         (loaded_tick && ticks_now(&optimizer->context) - loaded_tick >
                             WORTHWHILE_LOADS * loaded_tick + WORTHWHILE_TICKS);
}

void abandon_search(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  context->limit.conflicts -= conflicts_now(context);
  context->limit.ticks -= ticks_now(context);
  optimizer_recover(optimizer);
  stop_withdraw(context->stop);
  // Dismissing a team passes for the end of the search.
  context->bounds.finished = false;
}

bool retreat(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  Retreats *retreats = &optimizer->retreats;
  context->has_new_rows = false;
  if (!(context->loaded || retreats->count) || retreats->lacks_cdcl || !can_start_over(optimizer) ||
      !may_continue(context, UINT64_MAX))
    return false;
  retreats->lacks_cdcl = !is_cdcl_worthwhile(optimizer);
  if (retreats->lacks_cdcl && (!context->settings.local_search || context->judge))
    return false;
  const bool had_team = optimizer->peers->company(optimizer) == COMPANY_OWN;
  abandon_search(optimizer);
  if (context->loaded)
    interim_resume(context);
  retreats->loaded_tick = 0;
  economise(&context->settings, ++retreats->count);
  question_repeat(optimizer);
  context->statistics.retreats++;
  if (had_team)
    notify(context, EVENT_FEWER_THREADS);
  return true;
}

// Returns whether any could.
static bool run_unloaded_engines(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  bool has_run = false;
  for (size_t row = 0; row < ENGINE_COUNT && may_continue(context, UINT64_MAX); row++) {
    const Engine *engine = engine_table[row].engine;
    void *state = optimizer->engines.states[row];
    if (!engine->works_unloaded || !engine->is_ready(state))
      continue;
    engine->run(state, (Turn){.end = ticks_now(context) + context->settings.slice_ticks});
    has_run = true;
  }
  return has_run;
}

void search_without_cdcl(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  uint64_t improved_at = ticks_now(context);
  for (bool is_first = true; may_continue(context, UINT64_MAX); is_first = false) {
    const Mark mark = engines_mark(&optimizer->engines);
    if (mark.ticks > STALLING_FACTOR * improved_at + context->settings.stalling_ticks ||
        !run_unloaded_engines(optimizer))
      memory_exhausted();
    context->statistics.ticks_without_cdcl += ticks_now(context) - mark.ticks;
    if (is_first || context->statistics.solutions != mark.solutions)
      improved_at = ticks_now(context);
  }
}
