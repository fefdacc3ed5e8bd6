#include "opt/checkpoint/keeper.h"

static void hear_reduction(void *state, const ReductionEvent *event) {
  Keeper *keeper = state;
  if (!keeper->checkpoint)
    return;
  keeper->applied |= event->kinds;
  if (event->stage != STAGE_CLAUSE)
    return;
  for (size_t i = 0; i < event->clause.size; i++)
    VECTOR_PUSH(keeper->leaders, event->clause.data[i]);
  VECTOR_PUSH(keeper->leaders, NO_LITERAL);
}

void keeper_begin(Keeper *keeper, Context *context, Checkpoint *checkpoint) {
  assert(!keeper->context && !context->cdcl && !context->judge && !context->certificate.proof);
  keeper->context = context;
  keeper->checkpoint = checkpoint;
  reductions_subscribe(&context->reductions, (ReductionSubscriber){hear_reduction, keeper});
}

void keeper_shed(Keeper *keeper) {
  if (keeper->is_live)
    knowledge_release(&keeper->checkpoint->knowledge);
  VECTOR_RELEASE(keeper->numbers);
  VECTOR_RELEASE(keeper->ranking);
  VECTOR_RELEASE(keeper->is_unit);
  VECTOR_RELEASE(keeper->resting);
  VECTOR_RELEASE(keeper->core.literals);
}

void keeper_forget(Keeper *keeper) {
  keeper_shed(keeper);
  keeper->is_live = false;
  keeper->applied = 0;
  VECTOR_RELEASE(keeper->leaders);
}

void keeper_end(Keeper *keeper) {
  keeper_forget(keeper);
  keeper->checkpoint = NULL;
}
