#include "opt/opening.h"

#include "opt/bounds.h"
#include "opt/local/anneal.h"
#include "opt/local/construct.h"
#include "opt/local/cover.h"
#include "opt/local/polish.h"

enum { FEW_LITERALS = 16 };

bool opening_is_due(const Optimizer *optimizer) {
  const Settings *settings = &optimizer->settings;
  return !optimizer->has_opened && settings->greedy && settings->conflict_limit &&
         model_has_objective(optimizer->model) && !optimizer->question.assumptions.size &&
         !optimizer->sharer.exchange;
}

static void cover(Optimizer *optimizer) {
  if (!may_continue(optimizer, UINT64_MAX) || !cover_rows(optimizer))
    return;
  if (optimizer->settings.polish)
    polish_values(optimizer);
  offer_values(optimizer, optimizer->local.values.data);
}

static void pack(Optimizer *optimizer) {
  if (may_continue(optimizer, UINT64_MAX) && construct_by_ratio(optimizer))
    offer_values(optimizer, optimizer->local.values.data);
}

// Whether most terms are in rows that a few literals satisfy.
static bool is_mostly_covering(const Matrix *matrix) {
  size_t covering = 0;
  FOR_EACH (row, matrix->rows)
    if (row->size && row->degree / FEW_LITERALS < matrix->terms.data[row->start].coefficient)
      covering += row->size;
  return 2 * covering > matrix->terms.size;
}

// The rule that suits the rows goes first. Without hard rows both give the same.
static void construct(Optimizer *optimizer) {
  const Matrix *matrix = &optimizer->local.matrix;
  const bool covers_first = is_mostly_covering(matrix);
  (covers_first ? cover : pack)(optimizer);
  if (matrix->rows.size > matrix->soft_rows)
    (covers_first ? pack : cover)(optimizer);
  if (optimizer->settings.local_search && matrix->soft_rows && optimizer->solution &&
      may_continue(optimizer, UINT64_MAX))
    anneal_incumbent(optimizer);
}

// Its ticks are left out of the question's, from which the engines earn their turns.
void opening_run(Optimizer *optimizer) {
  LoopStatistics *statistics = &optimizer->statistics;
  if (may_continue(optimizer, UINT64_MAX))
    try_trivial_assignments(optimizer);
  const uint64_t start = ticks_now(optimizer);
  const uint64_t solutions = statistics->solutions;
  if (may_continue(optimizer, UINT64_MAX) && !fill_knapsack(optimizer) && local_prepare(optimizer))
    construct(optimizer);
  local_release(&optimizer->local);
  optimizer->has_opened = !stop_requested(optimizer->stop);
  statistics->greedy_ticks += ticks_now(optimizer) - start;
  statistics->greedy_solutions += statistics->solutions - solutions;
  optimizer->first_tick += ticks_now(optimizer) - start;
}
