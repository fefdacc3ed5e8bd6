#include "opt/optimizer.h"

#include "opt/load.h"
#include "opt/schedule.h"

Settings default_settings(void) {
  return (Settings){.mode = MODE_HYBRID,
                    .conflict_limit = UINT64_MAX,
                    .core = core_default_settings(),
                    .slice_ticks = 8000000,
                    .patience = 500};
}

Optimizer *optimizer_new(const Model *model, const Settings *settings, Stop *stop,
                         Listener listener) {
  Optimizer *optimizer = memory_zeroed(1, sizeof *optimizer);
  optimizer->model = model;
  optimizer->settings = *settings;
  optimizer->stop = stop;
  optimizer->listener = listener;
  return optimizer;
}

void optimizer_delete(Optimizer *optimizer) {
  if (!optimizer)
    return;
  core_delete(optimizer->core);
  objective_release(&optimizer->objective);
  inequality_release(&optimizer->inequality);
  integer_release(&optimizer->lower);
  integer_release(&optimizer->upper);
  free(optimizer->solution);
  free(optimizer->candidate);
  linear_search_release(&optimizer->linear);
  guided_release(&optimizer->guided);
  counters_release(&optimizer->counters);
  free(optimizer);
}

Outcome optimizer_run(Optimizer *optimizer) {
  optimizer->core = core_new(&optimizer->settings.core, optimizer->stop);
  optimizer->loaded = load_model(optimizer);
  if (!optimizer->loaded)
    return OUTCOME_UNKNOWN;
  notify(optimizer, EVENT_LOADED);
  schedule(optimizer);
  if (optimizer->rejected)
    return OUTCOME_REJECTED;
  if (!optimizer->solution)
    return optimizer->finished ? OUTCOME_UNSATISFIABLE : OUTCOME_UNKNOWN;
  return optimizer->finished && model_has_objective(optimizer->model) ? OUTCOME_OPTIMUM
                                                                      : OUTCOME_SATISFIABLE;
}

const bool *optimizer_solution(const Optimizer *optimizer) { return optimizer->solution; }

static bool report_cost(const Optimizer *optimizer, Integer cost, Integer *value) {
  if (!optimizer->loaded || !model_has_objective(optimizer->model))
    return false;
  integer_set(value, cost);
  objective_to_value(&optimizer->objective, value);
  return true;
}

bool optimizer_objective(const Optimizer *optimizer, Integer *value) {
  return optimizer->solution && report_cost(optimizer, optimizer->upper, value);
}

bool optimizer_bound(const Optimizer *optimizer, Integer *value) {
  const bool closed = optimizer->solution && integer_less(optimizer->upper, optimizer->lower);
  return report_cost(optimizer, closed ? optimizer->upper : optimizer->lower, value);
}

bool optimizer_statistic(const Optimizer *optimizer, size_t index, const char **name,
                         uint64_t *value) {
  const CoreStatistics core =
      optimizer->core ? *core_statistics(optimizer->core) : (CoreStatistics){0};
  const struct {
    const char *name;
    uint64_t value;
  } rows[] = {
#define CORE_ROW(field, name) {name, core.field},
#define LOOP_ROW(field, name) {name, optimizer->statistics.field},
      CORE_COUNTERS(CORE_ROW) LOOP_COUNTERS(LOOP_ROW)};
  if (index >= sizeof rows / sizeof *rows)
    return false;
  *name = rows[index].name;
  *value = rows[index].value;
  return true;
}
