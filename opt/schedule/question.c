#include "opt/schedule/question.h"

#include "opt/problem/assumed.h"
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

// More constraints and more assumptions cannot make the same objective cheaper.
static bool keeps_lower_bound(Optimizer *optimizer, Literals assumptions) {
  Context *context = &optimizer->context;
  if (optimizer->question.objective_version != model_objective_version(context->model))
    return false;
  Assumptions *assumed = &context->trial;
  assumptions_clear(assumed);
  for (size_t i = 0; i < assumptions.size; i++)
    assumptions_add(assumed, assumptions.data[i]);
  FOR_EACH (literal, context->assumptions)
    if (!assumptions_contain(assumed, *literal))
      return false;
  return true;
}

void question_release_searches(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  engines_release(&optimizer->engines);
  reformulation_release(&context->reformulation);
  assumptions_release(&context->assumed);
  integer_release(&context->bounds.foreign);
  context->reformulation = (Reformulation){0};
  context->assumed = (Assumptions){0};
  context->balance = (Balance){0};
  context->has_lp_optimum = false;
  context->reductions.frozen = 0;
  optimizer->schedule = (Schedule){0};
}

// The answer goes first, so that none is left if memory runs out on the way.
static void drop_answer(Optimizer *optimizer, Literals assumptions) {
  Context *context = &optimizer->context;
  Bounds *bounds = &context->bounds;
  const bool had_solution = bounds->solution;
  if (had_solution) {
    memory_free(bounds->candidate);
    bounds->candidate = bounds->solution;
    bounds->solution = NULL;
  }
  context->loaded = bounds->finished = bounds->rejected = false;
  interim_release(&bounds->interim);
  context->failed_assumptions.size = 0;
  if (!keeps_lower_bound(optimizer, assumptions))
    integer_release(&bounds->lower);
  else if (had_solution && integer_less(bounds->upper, bounds->lower))
    integer_set(&bounds->lower, bounds->upper);
  integer_release(&bounds->upper);
  if (had_solution) {
    optimizer->previous_solution.size = 0;
    for (Variable variable = 0; variable < optimizer->question.variables; variable++)
      VECTOR_PUSH(optimizer->previous_solution, bounds->candidate[variable] ? 1 : -1);
  }
  memory_free(bounds->candidate);
  bounds->candidate = NULL;
  objective_release(&context->objective);
  integers_release(&context->integers);
}

static void record_question(Optimizer *optimizer, Literals assumptions) {
  Context *context = &optimizer->context;
  Question *asked = &optimizer->question;
  context->assumptions.size = 0;
  for (size_t i = 0; i < assumptions.size; i++)
    VECTOR_PUSH(context->assumptions, assumptions.data[i]);
  asked->variables = model_variable_count(context->model);
  asked->rows = model_row_count(context->model);
  asked->objective_version = model_objective_version(context->model);
}

// Variables that a search added would stand in the way of the encoding's.
static bool can_reuse_cdcl(const Optimizer *optimizer) {
  const Context *context = &optimizer->context;
  return context->cdcl && !context->reductions.is_committed && !optimizer->cdcl_settings_changed &&
         cdcl_variable_count(context->cdcl) == context->encoding.count;
}

// The assumptions of its last search may have gone with their engine.
static void reuse_cdcl(Context *context) {
  cdcl_forget_phases(context->cdcl);
  cdcl_begin_steering(context->cdcl, &context->assumed);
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
  context->reductions.is_committed = optimizer->cdcl_settings_changed = false;
  context->clausal = true;
}

static uint64_t stored_non_clauses(const Cdcl *cdcl) {
  const CdclStatistics *stored = cdcl_statistics(cdcl);
  return stored->cardinalities + stored->linear32 + stored->linear64 + stored->linear_big;
}

static bool load(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  Cdcl *cdcl = context->cdcl;
  const uint64_t non_clauses = stored_non_clauses(cdcl);
  const bool complete = encode_constraints(&context->encoding, context->model, cdcl, context->stop);
  context->clausal &= stored_non_clauses(cdcl) == non_clauses;
  if (!complete)
    return false;
  encode_objective(&context->encoding, context->model, cdcl, &context->objective);
  cdcl_import(cdcl, &context->reductions.sure, &context->reductions.doubtful,
              optimizer->confirming_ticks);
  FOR_EACH (cost, context->objective.costs)
    cdcl_prefer(cdcl, negation(cost->literal));
  if (memory_room() < context->settings.cdcl.scarce_bytes) {
    inequality_release(&context->encoding.row);
    cdcl_shrink(cdcl);
  }
  return true;
}

void question_pose(Optimizer *optimizer, Literals assumptions) {
  Context *context = &optimizer->context;
  if (context->cdcl && (context->loaded || context->bounds.interim.is_known) &&
      !optimizer->cdcl_settings_changed && is_same_question(optimizer, assumptions))
    return;
  const uint64_t spent = context->cdcl ? ticks_elapsed(context) : 0;
  optimizer->confirming_ticks = spent / CONFIRMING_SHARE + context->settings.slice_ticks;
  optimizer->peers->dismiss(optimizer);
  drop_answer(optimizer, assumptions);
  record_question(optimizer, assumptions);
  question_release_searches(optimizer);
  if (can_reuse_cdcl(optimizer))
    reuse_cdcl(context);
  else
    renew_cdcl(optimizer);
  context->first_tick = ticks_now(context);
  engines_create(&optimizer->engines);
}

void question_repeat(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  assert(!context->cdcl && context->bounds.interim.is_known);
  optimizer->question.objective_version = model_objective_version(context->model);
  context->failed_assumptions.size = 0;
  objective_release(&context->objective);
  integers_release(&context->integers);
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
  if (!load(optimizer))
    return false;
  take_assumptions(context);
  interim_end(context);
  return true;
}
