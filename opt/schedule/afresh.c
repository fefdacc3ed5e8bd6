#include "opt/schedule/afresh.h"

#include "opt/schedule/state.h"

// Nothing may allocate while the engine and the certificate have no owner.
static void renew_search(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  const Certificate remains = certify_clean_slate(context);
  void *symmetry = optimizer->engines.states[symmetry_index];
  optimizer->engines.states[symmetry_index] = NULL;
  abandon_search(optimizer);
  optimizer->engines.states[symmetry_index] = symmetry;
  context->certificate = remains;
  interim_resume(context);
  question_repeat(optimizer);
  if (remains.lower_bound)
    reductions_freeze(context, REDUCTIONS_OF_COSTS);
  context->next_progress = 0;
}

static void break_symmetries(Engines *engines) {
  const Mark mark = engines_mark(engines);
  engine_table[symmetry_index].engine->run(engines->states[symmetry_index], (Turn){0});
  engines_book(engines, symmetry_index, mark);
}

bool start_afresh(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  if (!context->reductions.needs_clean_slate || !may_continue(context, UINT64_MAX))
    return false;
  renew_search(optimizer);
  const bool is_loaded = question_load(optimizer);
  if (is_loaded && !context->bounds.finished)
    break_symmetries(&optimizer->engines);
  proof_stop_holding(context->certificate.proof);
  return is_loaded;
}
