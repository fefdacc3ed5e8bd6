#include "opt/schedule/resume.h"

#include "opt/schedule/start.h"

Keeper *optimizer_resume(Optimizer *optimizer, Checkpoint *checkpoint) {
  keeper_begin(&optimizer->keeper, &optimizer->context, checkpoint);
  return &optimizer->keeper;
}

static void offer_saved_solution(Context *context, const Checkpoint *checkpoint) {
  assert(checkpoint->solution.size == model_variable_count(context->model));
  bool *candidate = candidate_values(context);
  for (size_t i = 0; i < checkpoint->solution.size; i++)
    candidate[i] = checkpoint->solution.data[i];
  if (!offer_candidate(context, checkpoint->is_guess ? ORIGIN_GUESS : ORIGIN_OTHER))
    reject_solution(context);
  context->statistics.resumed_solutions++;
}

// Given values go first, as their file may be the one that each solution replaces.
void resume_answer(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  const Checkpoint *checkpoint = optimizer->keeper.checkpoint;
  if (checkpoint->has_bound) {
    context->statistics.resumed_bounds++;
    offer_bound(context, checkpoint->bound);
  }
  if (checkpoint->has_solution && start_has_whole_values(optimizer))
    start_before_loading(optimizer);
  if (checkpoint->has_solution)
    offer_saved_solution(context, checkpoint);
  // A run that has searched is past its opening.
  optimizer->has_opened |=
      checkpoint->knowledge.encoding || checkpoint->is_refuted || context->bounds.finished;
  optimizer->keeper.has_answer = true;
}

void resume_search(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  Keeper *keeper = &optimizer->keeper;
  if (!keeper->checkpoint)
    return;
  if (keeper->checkpoint->is_refuted && !context->bounds.solution)
    context->bounds.finished = true;
  if (context->statistics.resumed_bounds && !context->bounds.finished)
    set_lower_aside(context);
  keeper_restore(keeper);
}
