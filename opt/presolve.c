#include "opt/presolve.h"

#include "opt/question.h"
#include "src/simplify/simplify.h"

enum {
  // Rounds get the opening grant, and this share of all ticks.
  ROUND_PERCENT = 3,
  VIVIFYING_PERCENT = 7,
  // A round may spend this part of the grant, and half of what the question has taken so far.
  SURE_SHARE = 8,
  // The first round, which the LP builds on, may also take this part of the ticks so far, up to
  // that many grants.
  ADVANCE_SHARE = 4,
  ADVANCE_GRANTS = 2,
  // What a round takes at least, for each term and variable of the model.
  LEAST_TICKS = 30,
  BYTES = 100,
  // Storing the result cannot be stopped, and beyond this size would hold up an answer.
  LARGEST_SIZE = 3000000
};

static uint64_t model_size(const Optimizer *optimizer) {
  return model_term_count(optimizer->model) + model_variable_count(optimizer->model) + 1;
}

// 0 if that would not pay for reading the constraints.
static uint64_t affordable_ticks(const Optimizer *optimizer) {
  const uint64_t size = model_size(optimizer);
  const uint64_t grant = optimizer->settings.presolve_grant;
  const uint64_t advance =
      optimizer->presolve.rounds
          ? 0
          : least_of(ticks_elapsed(optimizer) / ADVANCE_SHARE, ADVANCE_GRANTS * grant);
  const uint64_t earned = grant + advance + ticks_elapsed(optimizer) / 100 * ROUND_PERCENT;
  if (size > LARGEST_SIZE || earned < optimizer->presolve.spent + LEAST_TICKS * size ||
      memory_room() / 2 < BYTES * size)
    return 0;
  return least_of(earned - optimizer->presolve.spent,
                  grant / SURE_SHARE + ticks_elapsed(optimizer) / 2);
}

// A proof has the clause of a soft row that costs nothing, but the core does not.
static bool has_free_soft_row(const Model *model) {
  for (size_t i = 0; i < model_soft_count(model); i++)
    if (integer_is_zero(model_soft(model, i).weight))
      return true;
  return false;
}

// An earlier question's shared constraints may rest on a half of a product's definition that this
// core lacks. Dominance then contradicts them, and can only discard its own core's copies.
static bool has_shared_stale_constraints(const Optimizer *optimizer) {
  return optimizer->sharer.exchange && optimizer->statistics.reloads &&
         optimizer->encoding.products.size;
}

static void run_round(Optimizer *optimizer, uint64_t ticks) {
  Presolve *presolve = &optimizer->presolve;
  const Certificate *certificate = &optimizer->certificate;
  Round round = {.techniques = optimizer->settings.techniques,
                 .ticks = ticks,
                 .variables = optimizer->encoding.count,
                 .costs = &optimizer->objective.input,
                 .cost_bounds = {certificate->improvement, certificate->bound}};
  Techniques *wanted = &round.techniques;
  wanted->dominance = wanted->dominance && !presolve->rounds &&
                      !has_free_soft_row(optimizer->model) &&
                      !has_shared_stale_constraints(optimizer);
  // Assumptions that may still fail cannot be made facts.
  round.may_lose_solutions = !question_assumes(optimizer) &&
                             (wanted->dominance || wanted->elimination || wanted->blocked_clauses);
  if (round.may_lose_solutions) {
    symmetry_settle(optimizer);
    if (!optimizer->symmetry.is_settled)
      return;
    question_commit(optimizer);
  }
  const uint64_t start = ticks_now(optimizer);
  // The definition of a large step bounds the cost from below.
  round.costs_may_fall =
      round.may_lose_solutions && wanted->dominance && !presolve->costs_are_taken;
  if (round.costs_may_fall)
    linear_search_suspend_step(optimizer);
  cdcl_simplify(optimizer->cdcl, &round);
  if (round.costs_may_fall)
    linear_search_resume_step(optimizer);
  presolve->spent += ticks_now(optimizer) - start;
  presolve->last_round = ticks_elapsed(optimizer);
  presolve->rounds++;
}

// The rounds grow apart, as each finds less than the one before.
void presolve_if_due(Optimizer *optimizer, uint64_t turn_ticks) {
  Presolve *presolve = &optimizer->presolve;
  if (optimizer->settings.presolve && may_continue(optimizer, UINT64_MAX)) {
    const uint64_t ticks = affordable_ticks(optimizer);
    if (ticks && ticks_elapsed(optimizer) >= 2 * presolve->last_round)
      run_round(optimizer, ticks);
    presolve->unvivified += turn_ticks;
    if (optimizer->settings.techniques.vivification &&
        presolve->unvivified >= optimizer->schedule.slice) {
      cdcl_vivify(optimizer->cdcl, presolve->unvivified / 100 * VIVIFYING_PERCENT + 1);
      presolve->unvivified = 0;
    }
  }
  presolve->costs_are_taken = true;
}
