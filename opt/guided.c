#include "opt/guided.h"

#include "opt/at_most_one.h"
#include "opt/bounds.h"
#include "opt/cardinality.h"
#include "opt/core_proofs.h"

enum { TRIM_ROUNDS = 3, TRIAL_CONFLICTS = 100, TRIAL_PERCENT = 20 };

void guided_release(Guided *guided) {
  assumptions_release(&guided->assumptions);
  assumptions_release(&guided->trial);
  integer_release(&guided->stratum);
  VECTOR_RELEASE(guided->failure.terms);
  VECTOR_RELEASE(guided->core.literals);
  VECTOR_RELEASE(guided->group);
  VECTOR_RELEASE(guided->stamps);
}

static void update_assumption(Optimizer *optimizer, Literal literal) {
  Guided *guided = &optimizer->guided;
  const Cost *cost = objective_cost(&optimizer->objective, variable_of(literal));
  if (cost && !integer_less(cost->weight, guided->stratum))
    assumptions_add(&guided->assumptions, negation(cost->literal));
  else
    assumptions_retract(&guided->assumptions, variable_of(literal));
}

// A cost literal that is fixed is a constant.
static void absorb_fixed(Optimizer *optimizer) {
  Guided *guided = &optimizer->guided;
  Objective *objective = &optimizer->objective;
  const Literals fixed = cdcl_fixed(optimizer->cdcl);
  for (; guided->fixed_seen < fixed.size; guided->fixed_seen++) {
    const Literal literal = fixed.data[guided->fixed_seen];
    Cost *cost = objective_cost(objective, variable_of(literal));
    if (!cost)
      continue;
    note_absorbed(optimizer, cost, literal);
    if (cost->literal == literal) {
      integer_add(&objective->constant, cost->weight);
      counter_use_weight(optimizer, cost, cost->weight);
    } else {
      integer_release(&cost->weight);
    }
    assumptions_retract(&guided->assumptions, variable_of(literal));
  }
  raise_lower(optimizer, objective->constant);
}

// Once it is in the proof, the hardened literals follow by propagation.
static void prove_hardening(Optimizer *optimizer) {
  const ProofId reformulation = prove_reformulation(optimizer);
  cdcl_forget(optimizer->cdcl, prove_reformulated_bound(optimizer, reformulation));
  cdcl_forget(optimizer->cdcl, reformulation);
}

// A literal that costs the whole gap is false in any better solution.
static void harden(Optimizer *optimizer) {
  if (!optimizer->solution)
    return;
  Integer gap = integer_copy(optimizer->upper);
  integer_subtract(&gap, optimizer->objective.constant);
  const uint64_t before = optimizer->statistics.hardened;
  FOR_EACH (cost, optimizer->objective.costs) {
    if (!integer_is_zero(cost->weight) && !integer_less(cost->weight, gap)) {
      if (optimizer->statistics.hardened == before)
        prove_hardening(optimizer);
      cdcl_add_unit(optimizer->cdcl, negation(cost->literal));
      optimizer->statistics.hardened++;
    }
  }
  cdcl_charge(optimizer->cdcl, optimizer->objective.costs.size / 4);
  integer_release(&gap);
}

// Admits the weights down to half of the heaviest that is not assumed yet, if there is one.
static void lower_stratum(Optimizer *optimizer) {
  Guided *guided = &optimizer->guided;
  Integer heaviest = {0};
  FOR_EACH (cost, optimizer->objective.costs)
    if (integer_less(heaviest, cost->weight) &&
        !assumptions_contain(&guided->assumptions, negation(cost->literal)))
      heaviest = cost->weight;
  cdcl_charge(optimizer->cdcl, optimizer->objective.costs.size);
  if (integer_is_zero(heaviest))
    return;
  integer_set(&guided->stratum, heaviest);
  integer_divide_floor(&guided->stratum, integer_of(2));
  integer_add(&guided->stratum, integer_of(1));
  FOR_EACH (cost, optimizer->objective.costs)
    update_assumption(optimizer, cost->literal);
  optimizer->statistics.strata++;
}

// A short search under guided->trial, as long as such searches stay a small share of all.
static bool trial_fails(Optimizer *optimizer) {
  Guided *guided = &optimizer->guided;
  const uint64_t start = ticks_now(optimizer);
  const uint64_t allowance =
      (start - optimizer->first_tick + optimizer->settings.slice_ticks) / 100 * TRIAL_PERCENT;
  if (guided->trial_ticks >= allowance)
    return false;
  const Budget budget = {start + allowance - guided->trial_ticks,
                         conflicts_now(optimizer) + TRIAL_CONFLICTS};
  const CdclResult result = search(optimizer, &guided->trial, budget);
  guided->trial_ticks += ticks_now(optimizer) - start;
  return result == CDCL_ASSUMPTIONS_FAIL;
}

static void reduce_failure(Optimizer *optimizer) {
  Row *copy = &optimizer->guided.failure;
  row_copy(copy, cdcl_failed(optimizer->cdcl));
  reduce_to_cardinality(&optimizer->objective, copy, &optimizer->guided.core);
  prove_cardinality_core(optimizer, copy, &optimizer->guided.core);
}

// Assuming a core alone, in another order, often shows that a part of it is enough.
static void trim(Optimizer *optimizer) {
  Guided *guided = &optimizer->guided;
  CardinalityCore *core = &guided->core;
  for (int round = 0; round < TRIM_ROUNDS && core->degree == 1 && core->literals.size > 2;
       round++) {
    const size_t size = core->literals.size;
    assumptions_clear(&guided->trial);
    for (size_t i = 0; i < size; i++)
      assumptions_add(&guided->trial, negation(core->literals.data[round & 1 ? i : size - 1 - i]));
    if (!trial_fails(optimizer))
      return;
    reduce_failure(optimizer);
    optimizer->statistics.trimmed_literals += size - core->literals.size;
    if (core->literals.size == size)
      return;
  }
}

static void take_core(Optimizer *optimizer) {
  Guided *guided = &optimizer->guided;
  LoopStatistics *statistics = &optimizer->statistics;
  cdcl_charge(optimizer->cdcl, 20 * cdcl_failed(optimizer->cdcl)->terms.size);
  reduce_failure(optimizer);
  trim(optimizer);
  guided->cores++;
  statistics->cores++;
  statistics->cardinality_cores += guided->core.degree > 1;
  statistics->independent_cores += optimizer->counters.waiting.size > 0;
  counter_relax(optimizer, &guided->core);
  FOR_EACH (literal, guided->core.literals)
    update_assumption(optimizer, *literal);
}

// Exhaustion: a new output that cannot be false on its own is a bound at once.
static void reformulate(Optimizer *optimizer) {
  Guided *guided = &optimizer->guided;
  while (optimizer->counters.waiting.size && may_continue(optimizer, UINT64_MAX)) {
    const Literal output = counter_extend_next(optimizer);
    update_assumption(optimizer, output);
    assumptions_clear(&guided->trial);
    assumptions_add(&guided->trial, negation(output));
    if (trial_fails(optimizer)) {
      cdcl_add_unit(optimizer->cdcl, output);
      optimizer->statistics.exhausted++;
      absorb_fixed(optimizer);
    }
  }
}

// Counters wait until no further independent core turns up, and lighter weights wait for them.
static void next_round(Optimizer *optimizer) {
  if (optimizer->counters.waiting.size)
    reformulate(optimizer);
  else
    lower_stratum(optimizer);
  absorb_fixed(optimizer);
  harden(optimizer);
}

static bool start(Optimizer *optimizer, uint64_t turn_end) {
  if (!relax_at_most_ones(optimizer, turn_end))
    return false;
  absorb_fixed(optimizer);
  lower_stratum(optimizer);
  return true;
}

void guided_run(Optimizer *optimizer, uint64_t turn_end) {
  Guided *guided = &optimizer->guided;
  guided->started = guided->started || start(optimizer, turn_end);
  harden(optimizer);
  while (guided->started && may_continue(optimizer, turn_end)) {
    absorb_fixed(optimizer);
    const uint64_t patience = optimizer->settings.patience << guided->timeouts;
    const uint64_t before = conflicts_now(optimizer);
    const Budget budget = {turn_end, before + patience - guided->conflicts};
    const CdclResult result = search(optimizer, &guided->assumptions, budget);
    guided->conflicts += conflicts_now(optimizer) - before;
    if (optimizer->finished || (result == CDCL_UNDECIDED && guided->conflicts < patience))
      break;
    guided->conflicts = 0;
    guided->timeouts += result == CDCL_UNDECIDED && !optimizer->counters.waiting.size;
    if (result == CDCL_ASSUMPTIONS_FAIL)
      take_core(optimizer);
    else
      next_round(optimizer);
  }
  raise_lower(optimizer, optimizer->objective.constant);
}
