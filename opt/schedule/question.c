#include "opt/schedule/question.h"

#include "opt/problem/load.h"
#include "opt/schedule/state.h"
#include "src/core/steer.h"

// Confirming what the last question taught may take this part of its ticks, plus a slice, so that
// it costs less than learning all of it again.
enum { CONFIRMING_SHARE = 4 };

static bool is_same_question(const Optimizer *optimizer, Literals assumptions) {
  const Question *asked = &optimizer->question;
  const Model *model = optimizer->context.model;
  const ModelLiterals *assumed = &optimizer->context.assumptions;
  return asked->variables == model_variable_count(model) && asked->rows == model_row_count(model) &&
         asked->objective_version == model_objective_version(model) &&
         assumed->size == assumptions.size &&
         (!assumptions.size || memcmp(assumed->data, assumptions.data,
                                      assumptions.size * sizeof *assumptions.data) == 0);
}

void question_release_searches(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  engines_release(&optimizer->engines);
  reformulation_release(&context->reformulation);
  integers_release(&context->integers);
  context->reformulation = (Reformulation){0};
  context->balance = (Balance){0};
  context->has_lp_optimum = false;
  context->reductions.frozen = 0;
  context->reductions.needs_clean_slate = false;
  optimizer->schedule = (Schedule){0};
}

static void keep_bound(void *state) {
  Optimizer *optimizer = state;
  history_keep_bound(&optimizer->history, &optimizer->context, &optimizer->question);
}

// No answer is left if memory runs out on the way.
static void drop_answer(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  context->guide = NULL;
  if (optimizer->question.number && optimizer->question.objective_version != NO_OBJECTIVE_VERSION)
    memory_guarded(keep_bound, optimizer);
  history_keep_solution(&optimizer->history, context, &optimizer->question);
  history_end_question(&optimizer->history);
  bounds_forget(&context->bounds);
  context->loaded = context->has_new_rows = false;
  context->failed_assumptions.size = 0;
}

static void refute_contradiction(Context *context) {
  Assumptions *assumed = &context->trial;
  assumptions_clear(assumed);
  FOR_EACH (literal, context->assumptions) {
    if (assumptions_contain(assumed, negation(*literal))) {
      VECTOR_PUSH(context->failed_assumptions, negation(*literal));
      VECTOR_PUSH(context->failed_assumptions, *literal);
      context->bounds.finished = true;
      return;
    }
    assumptions_add(assumed, *literal);
  }
}

static void record_question(Optimizer *optimizer, Literals assumptions) {
  Context *context = &optimizer->context;
  Question *asked = &optimizer->question;
  context->assumptions.size = 0;
  for (size_t i = 0; i < assumptions.size; i++)
    VECTOR_PUSH(context->assumptions, assumptions.data[i]);
  asked->number++;
  asked->variables = model_variable_count(context->model);
  asked->rows = model_row_count(context->model);
  asked->objective_version = model_objective_version(context->model);
}

// Variables that a search added would stand in the way of the encoding's.
static bool can_reuse_cdcl(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return context->cdcl && !context->reductions.is_committed && !optimizer->needs_new_cdcl &&
         cdcl_variable_count(context->cdcl) == context->encoding.count;
}

// The assumptions of its last search may have gone with their engine.
static void reuse_cdcl(Context *context) {
  cdcl_forget_phases(context->cdcl);
  cdcl_begin_steering(context->cdcl, &context->premises.assumed);
}

static void renew_cdcl(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  if (context->cdcl)
    reductions_bequeath(context);
  optimizer->retiring = context->cdcl;
  context->cdcl = NULL;
  context->cdcl = cdcl_new(&context->settings.cdcl, context->stop);
  if (context->certificate.proof)
    certificate_begin(context);
  encoding_restart(&context->encoding, context->cdcl);
  if (optimizer->retiring) {
    cdcl_bequeath(optimizer->retiring, context->cdcl);
    context->statistics.reloads++;
  }
  cdcl_delete(optimizer->retiring);
  optimizer->retiring = NULL;
  context->reductions.is_committed = optimizer->needs_new_cdcl = false;
  context->clausal = true;
}

static bool load(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  Cdcl *cdcl = context->cdcl;
  if (!load_rows(context))
    return false;
  load_objective(context);
  cdcl_import(cdcl, &context->reductions.sure, &context->reductions.doubtful,
              optimizer->confirming_ticks);
  prefer_no_costs(context);
  if (memory_room() < context->settings.cdcl.scarce_bytes) {
    inequality_release(&context->encoding.row);
    cdcl_shrink(cdcl);
  }
  return true;
}

void question_pose(Optimizer *optimizer, Literals assumptions) {
  Context *context = &optimizer->context;
  if (context->cdcl && (context->loaded || context->bounds.interim.is_known) &&
      !optimizer->must_start_over && is_same_question(optimizer, assumptions))
    return;
  reuse_end_question(optimizer);
  optimizer->peers->dismiss(optimizer);
  drop_answer(optimizer);
  record_question(optimizer, assumptions);
  optimizer->needs_new_cdcl |= optimizer->must_start_over;
  optimizer->is_prepared = optimizer->has_recalled = optimizer->must_start_over = false;
  // It counts the ticks.
  if (!context->cdcl)
    question_prepare(optimizer);
  refute_contradiction(context);
}

void question_prepare(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  if (optimizer->is_prepared)
    return;
  const uint64_t spent = context->cdcl ? ticks_elapsed(context) : 0;
  optimizer->confirming_ticks = spent / CONFIRMING_SHARE + context->settings.slice_ticks;
  question_release_searches(optimizer);
  objective_release(&context->objective);
  if (can_reuse_cdcl(optimizer))
    reuse_cdcl(context);
  else
    renew_cdcl(optimizer);
  context->first_tick = ticks_now(context);
  engines_create(&optimizer->engines);
  optimizer->is_prepared = true;
}

void question_repeat(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  assert(!context->cdcl && context->bounds.interim.is_known);
  optimizer->question.objective_version = model_objective_version(context->model);
  context->failed_assumptions.size = 0;
  objective_release(&context->objective);
  VECTOR_RELEASE(context->bounds.encoded_values);
  context->first_tick = 0;
  renew_cdcl(optimizer);
  engines_create(&optimizer->engines);
}

bool question_load(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  assert(context->cdcl);
  if (context->loaded)
    return true;
  // The opening's engines have seen fewer rows.
  optimizer->is_prepared &= !context->has_new_rows;
  context->has_new_rows = false;
  question_prepare(optimizer);
  if (!load(optimizer))
    return false;
  interim_end(context);
  return true;
}
