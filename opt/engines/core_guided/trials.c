#include "opt/engines/core_guided/trials.h"

#include "opt/engines/core_guided/cardinality.h"
#include "opt/engines/core_guided/core_proofs.h"

enum {
  // A smaller core makes a smaller counter, but each round is a search.
  TRIM_ROUNDS = 3,
  // Trimming, minimising and exhaustion only take what comes easily, and at most this share of all
  // ticks, as
  // the main search finds the rest.
  TRIAL_CONFLICTS = 100,
  TRIAL_PERCENT = 20
};

// The ticks that trials may take now, and stay a small share of all.
static uint64_t trial_allowance(Guided *guided) {
  const Context *context = guided->context;
  const uint64_t allowance =
      (ticks_elapsed(context) + context->settings.slice_ticks) / 100 * TRIAL_PERCENT;
  if (guided->trial_ticks >= allowance || !may_continue(context, UINT64_MAX))
    return 0;
  // No more than a round is saved up, or one turn of a long run would spend it all.
  const uint64_t most_saved = context->settings.longest_round;
  if (allowance - guided->trial_ticks > most_saved)
    guided->trial_ticks = allowance - most_saved;
  return allowance - guided->trial_ticks;
}

void begin_trial(Guided *guided, const CardinalityCore *core) {
  assumptions_clear(&guided->trial);
  FOR_EACH (premise, core->condition)
    assumptions_add(&guided->trial, *premise);
}

bool trial_fails(Guided *guided) {
  Context *context = guided->context;
  const uint64_t start = ticks_now(context);
  const uint64_t allowance = trial_allowance(guided);
  if (!allowance)
    return false;
  const Budget budget = {start + allowance, conflicts_now(context) + TRIAL_CONFLICTS};
  const CdclResult result = search(context, &guided->trial, budget);
  guided->trial_ticks += ticks_now(context) - start;
  return result == CDCL_ASSUMPTIONS_FAIL;
}

static void split_off_condition(Guided *guided) {
  Row *failure = &guided->failure;
  size_t kept = guided->core.condition.size = 0;
  FOR_EACH (term, failure->terms) {
    if (is_premise(&guided->context->premises, negation(term->literal)))
      VECTOR_PUSH(guided->core.condition, negation(term->literal));
    else
      failure->terms.data[kept++] = *term;
  }
  failure->terms.size = kept;
}

static void reduce_failure(Guided *guided) {
  Context *context = guided->context;
  Row *copy = &guided->failure;
  row_copy(copy, cdcl_failed(context->cdcl));
  split_off_condition(guided);
  reduce_to_cardinality(&context->objective, copy, &guided->core);
  prove_cardinality_core(guided, copy, &guided->core);
}

// Assuming a core alone, in another order, often shows that a part of it is enough.
static void trim(Guided *guided) {
  CardinalityCore *core = &guided->core;
  for (int round = 0; round < TRIM_ROUNDS && core->degree == 1 && core->literals.size > 2;
       round++) {
    const size_t size = core->literals.size;
    begin_trial(guided, core);
    for (size_t i = 0; i < size; i++)
      assumptions_add(&guided->trial, negation(core->literals.data[round & 1 ? i : size - 1 - i]));
    if (!trial_fails(guided))
      return;
    reduce_failure(guided);
    assert(core->literals.size <= size);
    guided->counters->trimmed_literals += size - core->literals.size;
    if (core->literals.size == size)
      return;
  }
}

// Tries the core without each literal in turn, the lightest first.
static void minimize(Guided *guided) {
  Context *context = guided->context;
  CardinalityCore *core = &guided->core;
  Keys *order = &guided->group;
  order->size = 0;
  FOR_EACH (literal, core->literals) {
    const Integer weight = objective_cost(&context->objective, variable_of(*literal))->weight;
    VECTOR_PUSH(*order, key_of(~descending_rank(integer_ratio(weight, integer_of(1))), *literal));
  }
  sort_keys(order);
  for (size_t k = 0;
       k < order->size && core->degree == 1 && core->literals.size > 1 && trial_allowance(guided);
       k++) {
    const size_t size = core->literals.size;
    begin_trial(guided, core);
    FOR_EACH (literal, core->literals)
      if (*literal != key_item(order->data[k]))
        assumptions_add(&guided->trial, negation(*literal));
    cdcl_charge(context->cdcl, size);
    guided->trial_ticks += size;
    if (guided->trial.count == size + core->condition.size || !trial_fails(guided))
      continue;
    reduce_failure(guided);
    guided->counters->minimized_literals += size - core->literals.size;
  }
}

void extract_core(Guided *guided) {
  reduce_failure(guided);
  trim(guided);
  if (guided->context->settings.core_minimization)
    minimize(guided);
}
