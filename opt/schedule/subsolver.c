#include "opt/schedule/subsolver.h"

#include "opt/schedule/state.h"

static void *create(const Model *model, const Settings *settings, Stop *stop) {
  return optimizer_new(model, settings, stop, (Listener){0});
}

static void start_from(void *solver, const int8_t *values, size_t count) {
  optimizer_start_from(solver, values, count);
}

static void run_once(void *solver) { optimizer_run(solver, (Literals){0}); }

static Subresult run(void *solver, uint64_t ticks) {
  Optimizer *optimizer = solver;
  optimizer->context.settings.tick_limit = ticks;
  const bool had_memory = memory_guarded(run_once, optimizer);
  return (Subresult){.solution = optimizer_solution(optimizer),
                     .is_final = had_memory && optimizer->context.bounds.finished,
                     .had_memory = had_memory,
                     .ticks = optimizer_totals(optimizer).cdcl.ticks};
}

static void release(void *solver) { optimizer_delete(solver); }

const Subsolver optimizer_as_subsolver = {create, start_from, run, release};
