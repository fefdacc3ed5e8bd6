#include "opt/retreat.h"

#include "opt/local/construct.h"
#include "opt/question.h"

// What has gone after that many retreats.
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

// A proof cannot take back what presolve has deleted from it, and other workers' news rests on this
// core's variables.
static bool can_start_over(const Optimizer *optimizer) {
  const bool is_helper = optimizer->sharer.exchange && !optimizer->lead.team;
  return optimizer->settings.retreats && !optimizer->certificate.proof && !is_helper &&
         !optimizer->lead.cluster;
}

static bool is_cdcl_worthwhile(const Optimizer *optimizer) {
  const uint64_t loaded_tick = optimizer->retreats.loaded_tick;
  if (!optimizer->loaded)
    return false;
  return optimizer->retreats.count < WITHOUT_GROWTH ||
         (loaded_tick &&
          ticks_now(optimizer) - loaded_tick > WORTHWHILE_LOADS * loaded_tick + WORTHWHILE_TICKS);
}

bool retreat(Optimizer *optimizer) {
  Retreats *retreats = &optimizer->retreats;
  if (!(optimizer->loaded || retreats->count) || retreats->lacks_cdcl ||
      !can_start_over(optimizer) || !may_continue(optimizer, UINT64_MAX))
    return false;
  retreats->lacks_cdcl = !is_cdcl_worthwhile(optimizer);
  if (retreats->lacks_cdcl && !optimizer->settings.local_search)
    return false;
  const bool had_team = optimizer->lead.team;
  optimizer->conflict_limit -= conflicts_now(optimizer);
  optimizer->tick_limit -= ticks_now(optimizer);
  optimizer_recover(optimizer);
  stop_withdraw(optimizer->stop);
  // Dismissing a team passes for the end of the search.
  optimizer->finished = false;
  if (optimizer->loaded)
    interim_resume(optimizer);
  retreats->loaded_tick = 0;
  economise(&optimizer->settings, ++retreats->count);
  question_repeat(optimizer);
  optimizer->statistics.retreats++;
  if (had_team)
    notify(optimizer, EVENT_FEWER_THREADS);
  return true;
}

void search_without_cdcl(Optimizer *optimizer) {
  LoopStatistics *statistics = &optimizer->statistics;
  if (optimizer->settings.greedy)
    greedy_run(optimizer, UINT64_MAX);
  uint64_t improved_at = ticks_now(optimizer);
  while (may_continue(optimizer, UINT64_MAX)) {
    const uint64_t start = ticks_now(optimizer);
    const uint64_t solutions = statistics->solutions;
    if (optimizer->local.is_unfit ||
        start > STALLING_FACTOR * improved_at + optimizer->settings.stalling_ticks)
      memory_exhausted();
    local_search_run(optimizer, start + optimizer->settings.slice_ticks);
    statistics->ticks_without_cdcl += ticks_now(optimizer) - start;
    if (statistics->solutions != solutions)
      improved_at = ticks_now(optimizer);
  }
}
