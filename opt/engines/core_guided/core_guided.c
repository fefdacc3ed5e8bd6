#include "opt/engines/core_guided/core_guided.h"

#include "opt/engines/core_guided/at_most_one.h"
#include "opt/engines/core_guided/trials.h"
#include "opt/problem/reformulation_proof.h"
#include "src/core/steer.h"

// Its suitability then: a bound is no answer, and it finds a solution only at its end.
#define WITHOUT_SOLUTION 0.15

enum {
  // Where cutting planes are favoured, totalizers wait for a core that is this many times as hard.
  CUTTING_PATIENCE = 16,
  SHARED_CORE_QUALITY = 3 // good enough to stay until the other workers get to it
};

static void *create(Context *context, void *counters) {
  Guided *guided = memory_zeroed(1, sizeof *guided);
  guided->context = context;
  guided->counters = counters;
  return guided;
}

static void release(void *state) {
  Guided *guided = state;
  assumptions_release(&guided->assumptions);
  assumptions_release(&guided->trial);
  integer_release(&guided->stratum);
  VECTOR_RELEASE(guided->failure.terms);
  VECTOR_RELEASE(guided->core.literals);
  VECTOR_RELEASE(guided->core.condition);
  VECTOR_RELEASE(guided->group);
  VECTOR_RELEASE(guided->stamps);
  memory_free(guided);
}

static void update_assumption(Guided *guided, Literal literal) {
  const Cost *cost = objective_cost(&guided->context->objective, variable_of(literal));
  if (cost && !integer_less(cost->weight, guided->stratum))
    assumptions_add(&guided->assumptions, negation(cost->literal));
  else if (!is_premise(&guided->context->premises, literal) &&
           !is_premise(&guided->context->premises, negation(literal)))
    assumptions_retract(&guided->assumptions, variable_of(literal));
}

// For a literal that holds in all wanted solutions: its cost is a constant.
static void absorb(Guided *guided, Literal literal) {
  Context *context = guided->context;
  Cost *cost = objective_cost(&context->objective, variable_of(literal));
  if (!cost)
    return;
  note_absorbed(context, cost, literal);
  if (cost->literal == literal) {
    integer_add(&context->objective.constant, cost->weight);
    counter_use_weight(context, cost, cost->weight);
  } else {
    integer_release(&cost->weight);
  }
  assumptions_retract(&guided->assumptions, variable_of(literal));
}

static void relax_core(Guided *guided) {
  counter_relax(guided->context, &guided->core);
  FOR_EACH (literal, guided->core.literals)
    update_assumption(guided, *literal);
}

// Later cores may rest on the next output of a counter, so a replay must pass this one too.
static void absorb_fixed_literal(Guided *guided, Literal literal) {
  const Cost *cost = objective_cost(&guided->context->objective, variable_of(literal));
  if (!guided->context->is_incremental || !cost || !cost->counter || cost->literal != literal) {
    absorb(guided, literal);
    return;
  }
  CardinalityCore *core = &guided->core;
  core->literals.size = core->condition.size = 0;
  core->degree = 1;
  VECTOR_PUSH(core->literals, literal);
  relax_core(guided);
}

static void absorb_fixed(Guided *guided) {
  Context *context = guided->context;
  for (; guided->fixed_seen < cdcl_fixed(context->cdcl).size; guided->fixed_seen++)
    absorb_fixed_literal(guided, cdcl_fixed(context->cdcl).data[guided->fixed_seen]);
  raise_lower(context, context->objective.constant, 0);
}

// Each cost that the assumptions imply would else be a core, and take a search of its own.
static void absorb_implied(Guided *guided, Literals assumed) {
  Context *context = guided->context;
  Cdcl *cdcl = context->cdcl;
  assumptions_clear(&guided->trial);
  cdcl_begin_steering(cdcl, &guided->trial);
  cdcl_limit_steering(cdcl, (Budget){UINT64_MAX, conflicts_now(context) + 1});
  cdcl_follow(cdcl, assumed);
  const int8_t *values = cdcl_values(cdcl);
  FOR_EACH (cost, context->objective.costs)
    if (values[cost->literal] > 0 && !cdcl_is_refuted(cdcl))
      absorb(guided, cost->literal);
  cdcl_charge(cdcl, context->objective.costs.size / 2);
  cdcl_begin_steering(cdcl, &guided->assumptions);
}

// Not the guard, so that no core rests on the incumbent.
static void take_premises(Guided *guided) {
  const Premises *premises = &guided->context->premises;
  const Literals assumed = {premises->literals.data, premises->assumed.count};
  for (size_t i = 0; i < assumed.size; i++) {
    absorb(guided, assumed.data[i]);
    assumptions_add(&guided->assumptions, assumed.data[i]);
  }
  if (assumed.size)
    absorb_implied(guided, assumed);
}

// Once it is in the proof, the hardened literals follow by propagation.
static void prove_hardening(Guided *guided) {
  Context *context = guided->context;
  const ProofId reformulation = prove_reformulation(context);
  cdcl_forget(context->cdcl, prove_reformulated_bound(context, reformulation));
  cdcl_forget(context->cdcl, reformulation);
}

// A literal that costs the whole gap is false in any better solution.
static void harden(Guided *guided) {
  Context *context = guided->context;
  if (!context->bounds.solution || context->is_incremental)
    return;
  Integer gap = integer_copy(context->bounds.upper);
  integer_subtract(&gap, context->objective.constant);
  const uint64_t before = guided->counters->hardened;
  FOR_EACH (cost, context->objective.costs) {
    if (!integer_is_zero(cost->weight) && !integer_less(cost->weight, gap)) {
      if (guided->counters->hardened == before)
        prove_hardening(guided);
      cdcl_add_unit(context->cdcl, negation(cost->literal));
      guided->counters->hardened++;
    }
  }
  cdcl_charge(context->cdcl, context->objective.costs.size / 4);
  integer_release(&gap);
}

// Admits the weights down to half of the heaviest that is not assumed yet, if there is one.
static void lower_stratum(Guided *guided) {
  Context *context = guided->context;
  Integer heaviest = {0};
  FOR_EACH (cost, context->objective.costs)
    if (integer_less(heaviest, cost->weight) &&
        !assumptions_contain(&guided->assumptions, negation(cost->literal)))
      heaviest = cost->weight;
  cdcl_charge(context->cdcl, context->objective.costs.size);
  if (integer_is_zero(heaviest))
    return;
  integer_set(&guided->stratum, heaviest);
  integer_divide_floor(&guided->stratum, integer_of(2));
  integer_add(&guided->stratum, integer_of(1));
  FOR_EACH (cost, context->objective.costs)
    update_assumption(guided, cost->literal);
  guided->counters->strata++;
  TRACE("cores", "stratum from weight %.17g, with %zu assumptions",
        integer_ratio(guided->stratum, integer_of(1)), guided->assumptions.count);
}

// One with a counter's output means nothing to the others.
static void share_core(Guided *guided) {
  Context *context = guided->context;
  const CardinalityCore *core = &guided->core;
  SharedConstraints *found = &context->teamwork.found_cores;
  const SharedConstraint shared = {
      .begin = found->terms.size, .degree = core->degree, .quality = SHARED_CORE_QUALITY};
  FOR_EACH (literal, core->literals)
    VECTOR_PUSH(found->terms, (SharedTerm){*literal, 1});
  if (shared_close(found, shared, context->encoding.count) && core->proof)
    VECTOR_LAST(found->list).proof = proof_copy(context->certificate.proof, core->proof);
}

static void take_core(Guided *guided) {
  Context *context = guided->context;
  cdcl_charge(context->cdcl, 20 * cdcl_failed(context->cdcl)->terms.size);
  extract_core(guided);
  context->reformulation.cores++;
  context->reformulation.counting_cores += guided->core.degree > 1;
  guided->counters->cores++;
  guided->counters->cardinality_cores += guided->core.degree > 1;
  guided->counters->independent_cores += context->reformulation.waiting.size > 0;
  if (is_in_team(&context->teamwork))
    share_core(guided);
  relax_core(guided);
  TRACE("cores", "%u of %zu literals at weight %.17g, for a bound of %.17g", guided->core.degree,
        guided->core.literals.size,
        integer_ratio(VECTOR_LAST(context->reformulation.all).weight, integer_of(1)),
        integer_ratio(context->objective.constant, integer_of(1)));
}

// Exhaustion: a new output that cannot be false on its own is a bound at once.
static void reformulate(Guided *guided) {
  Context *context = guided->context;
  while (context->reformulation.waiting.size && may_continue(context, UINT64_MAX)) {
    const Literal output = counter_extend_next(context);
    update_assumption(guided, output);
    const Cost *cost = objective_cost(&context->objective, variable_of(output));
    const CardinalityCore *inputs = &context->reformulation.all.data[cost->counter - 1].inputs;
    begin_trial(guided, inputs);
    assumptions_add(&guided->trial, negation(output));
    if (!trial_fails(guided))
      continue;
    guided->counters->exhausted++;
    TRACE("cores", "a counter's new output is exhausted");
    if (context->is_incremental)
      take_core(guided);
    else
      cdcl_add_unit(context->cdcl, output);
    absorb_fixed(guided);
  }
}

// Counters wait until no further independent core turns up, and lighter weights wait for them.
static void next_round(Guided *guided) {
  if (guided->context->reformulation.waiting.size)
    reformulate(guided);
  else
    lower_stratum(guided);
  absorb_fixed(guided);
  harden(guided);
}

static bool start(Guided *guided, uint64_t turn_end) {
  if (guided->context->reformulation.is_stale) {
    reformulation_replay(guided->context);
    assumptions_clear(&guided->assumptions);
    guided->fixed_seen = 0;
  }
  if (!guided->has_groups && !relax_at_most_ones(guided, turn_end))
    return false;
  guided->has_groups = true;
  absorb_fixed(guided);
  take_premises(guided);
  lower_stratum(guided);
  return true;
}

// Totalizers take the counters' reasons from cutting planes, and slow easy cores down.
static void encode_counters(Guided *guided) {
  Context *context = guided->context;
  Reformulation *reformulation = &context->reformulation;
  const bool is_cutting = balance_favour(&guided->balance, context) == FAVOURS_CUTTING_PLANES;
  if (!context->settings.totalizers || guided->encoded_outputs == reformulation->outputs ||
      guided->hardest < (is_cutting ? CUTTING_PATIENCE : 1) * context->settings.patience)
    return;
  FOR_EACH (counter, reformulation->all)
    if (may_continue(context, UINT64_MAX))
      counter_encode(context, counter);
  cdcl_charge(context->cdcl, reformulation->all.size);
  if (may_continue(context, UINT64_MAX))
    guided->encoded_outputs = reformulation->outputs;
}

static void find_cores(Guided *guided, uint64_t turn_end, Style style) {
  Context *context = guided->context;
  guided->started = guided->started || start(guided, turn_end);
  harden(guided);
  while (guided->started && may_continue(context, turn_end)) {
    absorb_fixed(guided);
    if (style == STYLE_CLAUSES || context->settings.cdcl.strategy.analysis == ANALYSIS_RESOLUTION)
      encode_counters(guided);
    const uint64_t patience = context->settings.patience << guided->timeouts;
    const uint64_t before = conflicts_now(context);
    const Budget budget = {turn_end, before + patience - guided->conflicts};
    const CdclResult result = search(context, &guided->assumptions, budget);
    guided->conflicts += conflicts_now(context) - before;
    guided->hardest = most_of(guided->hardest, guided->conflicts);
    if (context->bounds.finished || (result == CDCL_UNDECIDED && guided->conflicts < patience))
      break;
    guided->conflicts = 0;
    guided->timeouts += result == CDCL_UNDECIDED && !context->reformulation.waiting.size;
    if (result == CDCL_ASSUMPTIONS_FAIL)
      take_core(guided);
    else
      next_round(guided);
  }
  raise_lower(context, context->objective.constant, 0);
}

static Gain run(void *state, Turn turn) {
  Guided *guided = state;
  assert(guided->context->loaded);
  const CdclStatistics before = *cdcl_statistics(guided->context->cdcl);
  reductions_freeze(guided->context, REDUCTIONS_OF_COSTS);
  find_cores(guided, turn.end, turn.style);
  if (turn.style == STYLE_CUTTING_PLANES)
    balance_observe(&guided->balance, guided->context, &before);
  return take_gain(guided->context);
}

static bool is_ready(const void *state) {
  const Context *context = ((const Guided *)state)->context;
  return context->settings.mode != MODE_LINEAR && context->objective.costs.size;
}

// More rows and more assumptions leave the reformulation as it is.
static void hear_change(void *state, QuestionChange change) {
  Guided *guided = state;
  if (!change.is_new_question)
    return;
  guided->context->reformulation.is_stale |= change.has_new_objective || change.is_wider;
  guided->started = false;
  guided->conflicts = guided->timeouts = 0;
  if (change.has_new_objective)
    guided->next_seed = 0;
}

static double suitability(const void *state, Style style) {
  const Guided *guided = state;
  return balance_suitability(&guided->balance, guided->context, style) *
         (guided->context->bounds.solution ? 1 : WITHOUT_SOLUTION);
}

static Focus focus(const void *state, Style style) {
  (void)state;
  if (style == STYLE_CLAUSES)
    return (Focus){.clauses_only = true, .bias = 1};
  return (Focus){.active = GROUP_GUIDED, .learnt = GROUP_GUIDED, .bias = 1};
}

const Engine core_guided_engine = {.name = "core-guided",
                                   .counters = COUNTER_NAMES(GUIDED_COUNTERS),
                                   .has_styles = true,
                                   .create = create,
                                   .release = release,
                                   .is_ready = is_ready,
                                   .run = run,
                                   .suitability = suitability,
                                   .focus = focus,
                                   .hear_change = hear_change};
