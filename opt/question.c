#include "opt/question.h"

#include <assert.h>

// Confirming shared constraints may take this share of the ticks that the last question took, plus
// a turn.
enum { CONFIRMING_SHARE = 4 };

static bool is_same_question(const Optimizer *optimizer, Literals assumptions) {
  const Question *asked = &optimizer->question;
  const Model *model = optimizer->model;
  return asked->variables == model_variable_count(model) && asked->rows == model_row_count(model) &&
         asked->objective_version == model_objective_version(model) &&
         asked->assumptions.size == assumptions.size &&
         (!assumptions.size || memcmp(asked->assumptions.data, assumptions.data,
                                      assumptions.size * sizeof *assumptions.data) == 0);
}

// More constraints and more assumptions cannot make the same objective cheaper.
static bool keeps_lower_bound(Optimizer *optimizer, Literals assumptions) {
  if (optimizer->question.objective_version != model_objective_version(optimizer->model))
    return false;
  Assumptions *assumed = &optimizer->trial;
  assumptions_clear(assumed);
  for (size_t i = 0; i < assumptions.size; i++)
    assumptions_add(assumed, assumptions.data[i]);
  FOR_EACH (literal, optimizer->question.assumptions)
    if (!assumptions_contain(assumed, *literal))
      return false;
  return true;
}

void question_release_searches(Optimizer *optimizer) {
  linear_search_release(&optimizer->linear);
  guided_release(&optimizer->guided);
  counters_release(&optimizer->counters);
  local_release(&optimizer->local);
  symmetry_release(&optimizer->symmetry);
  components_release(&optimizer->components);
  lp_release(optimizer);
  optimizer->linear = (LinearSearch){0};
  optimizer->guided = (Guided){0};
  optimizer->counters = (Counters){0};
  optimizer->presolve = (Presolve){0};
  optimizer->schedule = (Schedule){0};
}

// The answer goes first, so that none is left if memory runs out on the way.
static void drop_answer(Optimizer *optimizer, Literals assumptions) {
  const bool had_solution = optimizer->solution;
  if (had_solution) {
    memory_free(optimizer->candidate);
    optimizer->candidate = optimizer->solution;
    optimizer->solution = NULL;
  }
  optimizer->loaded = optimizer->finished = optimizer->rejected = false;
  interim_release(&optimizer->interim);
  optimizer->failed_assumptions.size = 0;
  if (!keeps_lower_bound(optimizer, assumptions))
    integer_release(&optimizer->lower);
  else if (had_solution && integer_less(optimizer->upper, optimizer->lower))
    integer_set(&optimizer->lower, optimizer->upper);
  integer_release(&optimizer->upper);
  if (had_solution) {
    optimizer->previous_solution.size = 0;
    for (Variable variable = 0; variable < optimizer->question.variables; variable++)
      VECTOR_PUSH(optimizer->previous_solution, optimizer->candidate[variable] ? 1 : -1);
  }
  memory_free(optimizer->candidate);
  optimizer->candidate = NULL;
  objective_release(&optimizer->objective);
}

static void record_question(Optimizer *optimizer, Literals assumptions) {
  Question *asked = &optimizer->question;
  asked->assumptions.size = 0;
  for (size_t i = 0; i < assumptions.size; i++)
    VECTOR_PUSH(asked->assumptions, assumptions.data[i]);
  asked->variables = model_variable_count(optimizer->model);
  asked->rows = model_row_count(optimizer->model);
  asked->objective_version = model_objective_version(optimizer->model);
}

// Variables that a search added would stand in the way of the encoding's.
static bool can_reuse_cdcl(const Optimizer *optimizer) {
  return optimizer->cdcl && !optimizer->committed && !optimizer->cdcl_settings_changed &&
         cdcl_variable_count(optimizer->cdcl) == optimizer->encoding.count;
}

static void renew_cdcl(Optimizer *optimizer) {
  if (optimizer->cdcl)
    cdcl_export(optimizer->cdcl, optimizer->encoding.count,
                optimizer->committed ? &optimizer->doubtful : &optimizer->sure);
  optimizer->retiring = optimizer->cdcl;
  optimizer->cdcl = NULL;
  optimizer->cdcl = cdcl_new(&optimizer->settings.cdcl, optimizer->stop);
  if (optimizer->certificate.proof)
    certificate_begin(optimizer);
  encoding_restart(&optimizer->encoding, optimizer->cdcl);
  if (optimizer->retiring) {
    cdcl_bequeath(optimizer->retiring, optimizer->cdcl);
    optimizer->statistics.reloads++;
  }
  cdcl_delete(optimizer->retiring);
  optimizer->retiring = NULL;
  optimizer->committed = optimizer->cdcl_settings_changed = false;
  optimizer->clausal = true;
}

static uint64_t stored_non_clauses(const Cdcl *cdcl) {
  const CdclStatistics *stored = cdcl_statistics(cdcl);
  return stored->cardinalities + stored->linear32 + stored->linear64 + stored->linear_big;
}

static bool load(Optimizer *optimizer) {
  Cdcl *cdcl = optimizer->cdcl;
  const uint64_t non_clauses = stored_non_clauses(cdcl);
  const bool complete =
      encode_constraints(&optimizer->encoding, optimizer->model, cdcl, optimizer->stop);
  optimizer->clausal &= stored_non_clauses(cdcl) == non_clauses;
  if (!complete)
    return false;
  encode_objective(&optimizer->encoding, optimizer->model, cdcl, &optimizer->objective);
  cdcl_import(cdcl, &optimizer->sure, &optimizer->doubtful, optimizer->confirming_ticks);
  FOR_EACH (cost, optimizer->objective.costs)
    cdcl_prefer(cdcl, negation(cost->literal));
  if (memory_room() < optimizer->settings.cdcl.scarce_bytes) {
    inequality_release(&optimizer->encoding.row);
    cdcl_shrink(cdcl);
  }
  return true;
}

static void assume(Optimizer *optimizer) {
  Assumptions *assumed = &optimizer->linear.assumptions;
  FOR_EACH (literal, optimizer->question.assumptions) {
    if (assumptions_contain(assumed, negation(encoded(&optimizer->encoding, *literal)))) {
      VECTOR_PUSH(optimizer->failed_assumptions, negation(*literal));
      VECTOR_PUSH(optimizer->failed_assumptions, *literal);
      optimizer->finished = true;
      return;
    }
    assumptions_add(assumed, encoded(&optimizer->encoding, *literal));
  }
}

void question_pose(Optimizer *optimizer, Literals assumptions) {
  if (optimizer->cdcl && (optimizer->loaded || optimizer->interim.is_known) &&
      !optimizer->cdcl_settings_changed && is_same_question(optimizer, assumptions))
    return;
  const uint64_t spent = optimizer->cdcl ? ticks_elapsed(optimizer) : 0;
  optimizer->confirming_ticks = spent / CONFIRMING_SHARE + optimizer->settings.slice_ticks;
  lead_dismiss(optimizer);
  drop_answer(optimizer, assumptions);
  record_question(optimizer, assumptions);
  question_release_searches(optimizer);
  if (can_reuse_cdcl(optimizer))
    cdcl_forget_phases(optimizer->cdcl);
  else
    renew_cdcl(optimizer);
  optimizer->first_tick = ticks_now(optimizer);
}

void question_repeat(Optimizer *optimizer) {
  assert(!optimizer->cdcl && optimizer->interim.is_known);
  optimizer->question.objective_version = model_objective_version(optimizer->model);
  optimizer->checks_lp = false;
  optimizer->failed_assumptions.size = 0;
  objective_release(&optimizer->objective);
  VECTOR_RELEASE(optimizer->cdcl_values);
  optimizer->first_tick = 0;
  renew_cdcl(optimizer);
}

bool question_load(Optimizer *optimizer) {
  if (optimizer->loaded)
    return true;
  if (!load(optimizer))
    return false;
  assume(optimizer);
  interim_end(optimizer);
  return true;
}

void question_commit(Optimizer *optimizer) {
  if (optimizer->committed)
    return;
  cdcl_export(optimizer->cdcl, optimizer->encoding.count, &optimizer->sure);
  optimizer->committed = true;
  assumptions_clear(&optimizer->linear.assumptions);
  FOR_EACH (literal, optimizer->question.assumptions)
    cdcl_add_unit(optimizer->cdcl, encoded(&optimizer->encoding, *literal));
}

// Assumptions whose coefficients together stay below the degree can be spared.
void question_refute(Optimizer *optimizer) {
  const Row *refutation = cdcl_failed(optimizer->cdcl);
  Assumptions *blamed = &optimizer->trial;
  assumptions_clear(blamed);
  int64_t spare = refutation->degree - 1;
  FOR_EACH (term, refutation->terms) {
    if (term->coefficient <= spare)
      spare -= term->coefficient;
    else
      assumptions_add(blamed, negation(term->literal));
  }
  FOR_EACH (literal, optimizer->question.assumptions) {
    const Literal assumed = encoded(&optimizer->encoding, *literal);
    if (assumptions_contain(blamed, assumed))
      VECTOR_PUSH(optimizer->failed_assumptions, *literal);
    assumptions_retract(blamed, variable_of(assumed));
  }
  optimizer->finished = true;
}
