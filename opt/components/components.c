#include "opt/components/components.h"

#include "opt/bounds.h"

enum {
  // Of the other searches' ticks, unless it is succeeding, when it gets as many.
  IDLE_SHARE = 8,
  // Fixed variables may cut a component in two, so the split is renewed each time that the ticks
  // have grown by this factor.
  RENEWAL_FACTOR = 4,
  BYTES_PER_VARIABLE = 64
};

void components_release(Components *components) {
  split_release(&components->split);
  integer_release(&components->limit);
  assumptions_release(&components->assumptions);
  *components = (Components){0};
}

static ExactTerm cost_term(const Optimizer *optimizer, uint64_t key) {
  return optimizer->objective.input.terms.data[key_item(key)];
}

static Component *current_of(const Optimizer *optimizer) {
  return &optimizer->components.split.components.data[optimizer->components.current];
}

// Makes optimizer->inequality `cost >= limit` for the current component, or the opposite.
static void compare_cost(Optimizer *optimizer, bool is_below) {
  const Components *components = &optimizer->components;
  Inequality *inequality = &optimizer->inequality;
  inequality->degree = integer_of(is_below);
  (is_below ? integer_subtract : integer_add)(&inequality->degree, components->limit);
  for (size_t i = current_of(optimizer)->begin; i < current_of(optimizer)->end; i++) {
    const ExactTerm term = cost_term(optimizer, components->split.terms.data[i]);
    (is_below ? inequality_subtract : inequality_add)(inequality, term.coefficient, term.literal);
  }
}

// The same, unless the literal is true.
static void compare_cost_unless(Optimizer *optimizer, bool is_below, Literal literal) {
  compare_cost(optimizer, is_below);
  inequality_add(&optimizer->inequality, optimizer->inequality.degree, literal);
}

static void make_demand(Optimizer *optimizer) {
  Components *components = &optimizer->components;
  const Literal demand = components->demand = cdcl_add_switch(optimizer->cdcl);
  ProofId id = 0;
  if (optimizer->certificate.proof) {
    compare_cost_unless(optimizer, true, negation(demand));
    id = certify_definition(optimizer, negation(demand), 0);
    inequality_clear(&optimizer->inequality);
    compare_cost_unless(optimizer, false, demand);
    components->converse = certify_definition(optimizer, demand, 0);
    inequality_clear(&optimizer->inequality);
  }
  compare_cost_unless(optimizer, true, negation(demand));
  optimizer->inequality.proof = id;
  cdcl_replace_bound(optimizer->cdcl, &components->bound, &optimizer->inequality, GROUP_COMPONENT);
  assumptions_clear(&components->assumptions);
  assumptions_add(&components->assumptions, demand);
}

static void drop_demand(Optimizer *optimizer) {
  Components *components = &optimizer->components;
  if (integer_is_zero(components->limit))
    return;
  integer_release(&components->limit);
  certify_switch_off(optimizer, components->demand, components->converse);
  cdcl_add_unit(optimizer->cdcl, negation(components->demand));
}

static void take_bound(Optimizer *optimizer) {
  Components *components = &optimizer->components;
  Component *component = current_of(optimizer);
  integer_set(&component->lower, components->limit);
  compare_cost(optimizer, false);
  if (optimizer->certificate.proof) {
    Derivation *steps = &optimizer->certificate.steps;
    cdcl_forget(optimizer->cdcl, component->proof);
    derive_from(steps, components->converse);
    derive_add(steps, cdcl_prove_failure(optimizer->cdcl), components->limit);
    component->proof = derive_finish(steps);
    optimizer->inequality.proof = proof_copy(steps->proof, component->proof);
  }
  cdcl_add(optimizer->cdcl, &optimizer->inequality);
  drop_demand(optimizer);
  optimizer->statistics.component_bounds++;
}

static void add_up_bounds(Optimizer *optimizer) {
  const Split *split = &optimizer->components.split;
  Derivation *steps = certificate_steps(&optimizer->certificate);
  Integer total = {0};
  derive_nothing(steps);
  FOR_EACH (key, split->paid) {
    const ExactTerm term = cost_term(optimizer, *key);
    integer_add(&total, term.coefficient);
    if (steps)
      derive_add(steps, cdcl_prove_fixed(optimizer->cdcl, term.literal), term.coefficient);
  }
  FOR_EACH (component, split->components) {
    integer_add(&total, component->lower);
    if (component->proof)
      derive_add(steps, component->proof, integer_of(1));
  }
  certify_lower(optimizer, derive_finish(steps), total);
  raise_lower(optimizer, total);
  integer_release(&total);
}

// Leaves the current component's cost in the scratch number.
static bool may_improve(Optimizer *optimizer) {
  const Component *component = current_of(optimizer);
  integer_release(&optimizer->scratch);
  for (size_t i = component->begin; i < component->end; i++) {
    const ExactTerm term = cost_term(optimizer, optimizer->components.split.terms.data[i]);
    if (cdcl_is_remembered(optimizer->cdcl, term.literal))
      integer_add(&optimizer->scratch, term.coefficient);
  }
  cdcl_charge(optimizer->cdcl, component->end - component->begin);
  return integer_less(component->lower, optimizer->scratch);
}

// Demands more of the current component or, if it is solved, of the next. False if all are.
static bool update_demand(Optimizer *optimizer) {
  Components *components = &optimizer->components;
  const size_t count = components->split.components.size;
  size_t solved = 0;
  for (; solved < count && !may_improve(optimizer); solved++) {
    drop_demand(optimizer);
    components->current = (components->current + 1) % count;
  }
  if (solved < count &&
      (integer_is_zero(components->limit) || integer_less(optimizer->scratch, components->limit))) {
    drop_demand(optimizer);
    integer_set(&components->limit, optimizer->scratch);
    make_demand(optimizer);
  }
  return solved < count;
}

static void run_turn(Optimizer *optimizer, uint64_t turn_end) {
  Components *components = &optimizer->components;
  LoopStatistics *statistics = &optimizer->statistics;
  const uint64_t solutions = statistics->solutions;
  const uint64_t bounds = statistics->component_bounds;
  cdcl_focus(optimizer->cdcl,
             (Focus){.active = GROUP_BOUNDS | GROUP_COMPONENT,
                     .learnt = GROUP_COMPONENT,
                     .clauses_only = optimizer->schedule.linear_balance.favour == FAVOURS_CLAUSES,
                     .follows_solution = true,
                     .kind = FOCUS_KINDS - 1});
  while (may_continue(optimizer, turn_end) && update_demand(optimizer)) {
    const CdclResult result =
        search(optimizer, &components->assumptions, (Budget){turn_end, UINT64_MAX});
    if (result == CDCL_ASSUMPTIONS_FAIL)
      take_bound(optimizer);
  }
  statistics->component_solutions += statistics->solutions - solutions;
  components->is_succeeding =
      statistics->solutions != solutions || statistics->component_bounds != bounds;
  if (statistics->component_bounds != bounds && !optimizer->finished)
    add_up_bounds(optimizer);
  // The other searches are not to meet the demand.
  if (!integer_is_zero(components->limit))
    cdcl_suggest(optimizer->cdcl, negation(components->demand), true);
}

// A demand is not given up for it, as all that was learnt under it would be lost.
static void renew_split(Optimizer *optimizer) {
  Components *components = &optimizer->components;
  const uint64_t elapsed = ticks_elapsed(optimizer);
  if (!integer_is_zero(components->limit) || elapsed <= RENEWAL_FACTOR * components->split_at ||
      elapsed < optimizer->settings.waiting_ticks * 4 * model_term_count(optimizer->model) ||
      memory_room() / BYTES_PER_VARIABLE < cdcl_variable_count(optimizer->cdcl))
    return;
  components->split_at = elapsed;
  components->current = 0;
  components->is_succeeding = true;
  split_costs(&components->split, optimizer->cdcl, &optimizer->objective.input,
              optimizer->encoding.count, optimizer->stop);
  optimizer->statistics.components += components->split.components.size;
  // The core has not been told of an incumbent that is only a guess.
  if (components->split.components.size)
    encode_solution(&optimizer->encoding, optimizer->model, optimizer->cdcl, optimizer->solution);
}

void solve_components_if_due(Optimizer *optimizer, uint64_t turn_ticks) {
  Components *components = &optimizer->components;
  if (!optimizer->settings.components || !optimizer->profile.has_components ||
      !optimizer->solution || !may_continue(optimizer, UINT64_MAX))
    return;
  const uint64_t start = ticks_now(optimizer);
  renew_split(optimizer);
  components->credit += components->is_succeeding ? turn_ticks : turn_ticks / IDLE_SHARE + 1;
  if (components->split.components.size && 2 * components->credit >= optimizer->schedule.slice)
    run_turn(optimizer, ticks_now(optimizer) + components->credit);
  if (ticks_now(optimizer) != start || !components->split.components.size)
    components->credit = 0;
  optimizer->statistics.component_ticks += ticks_now(optimizer) - start;
}
