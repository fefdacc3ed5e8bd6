#include "opt/schedule/reuse.h"

#include "opt/schedule/state.h"
#include "opt/schedule/turn.h"

// The incremental search's ticks over the committed one's: at first, and the factor of each step of
// trust. The steps lead down to about a twentieth, and up to about four.
#define FIRST_PART 0.4
#define TRUST_STEP 1.5

enum {
  LEAST_TRUST = -5,
  MOST_TRUST = 6,
  // What loading and presolving take, in the overheads of a turn. The ticks leave most of it out.
  LOADING_TURNS = 25,
  // Once the committed search's start is this small a part of the question, it need not wait
  // longer.
  MOST_STARTS = 16,
  // Its head start is at least this many of its usual questions.
  USUAL_QUESTIONS = 3,
  // It needs about this many times the memory of the heuristics' copy, and leaves as much free.
  COPIES = 4
};

void reuse_release(Reuse *reuse) {
  if (reuse->search)
    incremental_add_totals(reuse->search, &reuse->earlier_totals);
  incremental_delete(reuse->search);
  reuse->search = NULL;
}

bool reuse_has_answered(const Optimizer *optimizer) {
  const Incremental *search = optimizer->reuse.search;
  return search && incremental_has_answered(search, &optimizer->question);
}

void reuse_end_question(Optimizer *optimizer) {
  Reuse *reuse = &optimizer->reuse;
  const Context *context = &optimizer->context;
  if (reuse_has_answered(optimizer)) {
    reuse->trust += reuse->trust < MOST_TRUST;
  } else if (context->loaded && context->cdcl) {
    reuse->trust -= reuse->trust > LEAST_TRUST && (reuse->ticks || !context->bounds.finished);
    if (context->bounds.finished) {
      reuse->committed_ticks = ticks_elapsed(context);
      reuse->prover = optimizer->schedule.prover;
    }
    if (context->bounds.finished && reuse->search)
      incremental_hear_winner(reuse->search, reuse->prover, reuse->committed_ticks);
  }
  if (reuse->search && incremental_is_outdated(reuse->search))
    reuse_release(reuse);
  reuse->ticks = 0;
  reuse->has_run_out = false;
}

// Helpers and ranks leave it to the worker that leads them.
bool reuse_is_wanted(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  const IncrementalMode mode = context->settings.incremental;
  if (mode == INCREMENTAL_OFF ||
      (mode == INCREMENTAL_AUTO && optimizer->question.number == 1 && !context->assumptions.size))
    return false;
  return !context->settings.is_subproblem && !context->certificate.proof &&
         !optimizer->retreats.count && !optimizer->reuse.has_run_out &&
         optimizer->peers->company(optimizer) != COMPANY_LASTING &&
         (optimizer->reuse.search ||
          memory_room() / COPIES / 2 > primal_copy_bytes(context->model));
}

static uint64_t allowance(const Optimizer *optimizer) {
  const Reuse *reuse = &optimizer->reuse;
  const Context *context = &optimizer->context;
  double part = FIRST_PART;
  for (int step = 0; step < abs(reuse->trust); step++)
    part = reuse->trust > 0 ? part * TRUST_STEP : part / TRUST_STEP;
  const uint64_t usual = reuse->search ? incremental_usual_ticks(reuse->search) : 0;
  const uint64_t start = context->settings.slice_ticks + LOADING_TURNS * turn_overhead(context);
  const uint64_t expected = start + least_of(reuse->committed_ticks, MOST_STARTS * start);
  const uint64_t head_start =
      most_of((uint64_t)(part * (double)expected), reuse->trust < 0 ? 0 : USUAL_QUESTIONS * usual);
  return head_start + 1 + (context->loaded ? (uint64_t)(part * (double)ticks_elapsed(context)) : 0);
}

typedef struct {
  Optimizer *optimizer;
  uint64_t ticks;
} Run;

static void run_search(void *state) {
  const Run *run = state;
  Optimizer *optimizer = run->optimizer;
  Reuse *reuse = &optimizer->reuse;
  if (!reuse->search) {
    reuse->search = incremental_new(&optimizer->context);
    if (reuse->committed_ticks)
      incremental_hear_winner(reuse->search, reuse->prover, reuse->committed_ticks);
  }
  reuse->ticks += incremental_run(reuse->search, &optimizer->question, run->ticks) + 1;
}

// While it relays to a loaded CDCL core, running out of memory may spoil that too.
static void run(Optimizer *optimizer, uint64_t ticks) {
  if (memory_guarded(run_search, &(Run){optimizer, ticks}))
    return;
  reuse_release(&optimizer->reuse);
  optimizer->reuse.has_run_out = true;
  if (optimizer->context.loaded && !optimizer->context.bounds.finished)
    memory_exhausted();
}

bool reuse_take_turn(Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  if (!reuse_is_wanted(optimizer))
    return false;
  const uint64_t allowed = allowance(optimizer), spent = optimizer->reuse.ticks;
  // A turn that is short against the earlier ones would go on starting.
  if (allowed <= spent + least_of(spent / 8, context->settings.longest_round / 8))
    return false;
  run(optimizer, context->loaded ? least_of(allowed - spent, context->settings.longest_round)
                                 : allowed - spent);
  return true;
}

void reuse_name_assumptions(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  assert(context->bounds.finished && !context->bounds.solution);
  assert(!context->failed_assumptions.size == !context->assumptions.size);
  if (context->failed_assumptions.size < 2 || !reuse_is_wanted(optimizer))
    return;
  stop_withdraw(context->stop);
  run(optimizer, ticks_elapsed(context) + context->settings.slice_ticks);
}

void reuse_make_room(Optimizer *optimizer) {
  if (!optimizer->reuse.search ||
      memory_room() / COPIES > primal_copy_bytes(optimizer->context.model))
    return;
  reuse_release(&optimizer->reuse);
  optimizer->reuse.has_run_out = true;
}

void reuse_add_totals(const Reuse *reuse, Totals *totals) {
  if (reuse->earlier_totals.loop.incremental_loads)
    totals_add(totals, &reuse->earlier_totals);
  if (reuse->search)
    incremental_add_totals(reuse->search, totals);
}
