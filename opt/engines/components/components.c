#include "opt/engines/components/components.h"

#include "opt/engines/components/state.h"

#include <math.h>

enum {
  // Fixed variables may cut a component in two, so the split is renewed each time that the ticks
  // have grown by this factor. Each renewal costs a pass over the constraints, and the bounds so
  // far.
  RENEWAL_FACTOR = 4,
  // An estimate for the split and its scaffolding.
  BYTES_PER_VARIABLE = 64
};

static void *create(Context *context, void *counters) {
  Components *components = memory_zeroed(1, sizeof *components);
  components->context = context;
  components->counters = counters;
  return components;
}

static void release(void *state) {
  Components *components = state;
  split_release(&components->split);
  integer_release(&components->limit);
  assumptions_release(&components->assumptions);
  memory_free(components);
}

static ExactTerm cost_term(const Components *components, uint64_t key) {
  return components->context->objective.input.terms.data[key_item(key)];
}

static Component *current_of(const Components *components) {
  assert(components->current < components->split.components.size);
  return &components->split.components.data[components->current];
}

// Makes context->inequality `cost >= limit` for the current component, or the opposite.
static void compare_cost(Components *components, bool is_below) {
  Inequality *inequality = &components->context->inequality;
  inequality->degree = integer_of(is_below);
  (is_below ? integer_subtract : integer_add)(&inequality->degree, components->limit);
  for (size_t i = current_of(components)->begin; i < current_of(components)->end; i++) {
    const ExactTerm term = cost_term(components, components->split.terms.data[i]);
    (is_below ? inequality_subtract : inequality_add)(inequality, term.coefficient, term.literal);
  }
}

// The same, unless the literal is true.
static void compare_cost_unless(Components *components, bool is_below, Literal literal) {
  Context *context = components->context;
  compare_cost(components, is_below);
  inequality_add(&context->inequality, context->inequality.degree, literal);
}

static void make_demand(Components *components) {
  assert(integer_less(current_of(components)->lower, components->limit));
  Context *context = components->context;
  const Literal demand = components->demand = cdcl_add_switch(context->cdcl);
  ProofId id = 0;
  if (context->certificate.proof) {
    compare_cost_unless(components, true, negation(demand));
    id = certify_definition(context, negation(demand), 0);
    inequality_clear(&context->inequality);
    compare_cost_unless(components, false, demand);
    components->converse = certify_definition(context, demand, 0);
    inequality_clear(&context->inequality);
  }
  compare_cost_unless(components, true, negation(demand));
  context->inequality.proof = id;
  cdcl_replace_bound(context->cdcl, &components->bound, &context->inequality, GROUP_COMPONENT);
  assumptions_clear(&components->assumptions);
  assumptions_add(&components->assumptions, demand);
}

static void drop_demand(Components *components) {
  Context *context = components->context;
  if (integer_is_zero(components->limit))
    return;
  integer_release(&components->limit);
  certify_switch_off(context, components->demand, components->converse);
  cdcl_add_unit(context->cdcl, negation(components->demand));
}

static void take_bound(Components *components) {
  Context *context = components->context;
  Component *component = current_of(components);
  assert(integer_less(component->lower, components->limit));
  integer_set(&component->lower, components->limit);
  compare_cost(components, false);
  if (context->certificate.proof) {
    Derivation *steps = &context->certificate.steps;
    cdcl_forget(context->cdcl, component->proof);
    derive_from(steps, components->converse);
    derive_add(steps, cdcl_prove_failure(context->cdcl), components->limit);
    component->proof = derive_finish(steps);
    context->inequality.proof = proof_copy(steps->proof, component->proof);
  }
  cdcl_add(context->cdcl, &context->inequality);
  drop_demand(components);
  components->counters->component_bounds++;
}

// Returns the share of the gap above its own sum that this has closed since the last time. Other
// engines may have a higher bound, until it has been through all components.
static double add_up_bounds(Components *components) {
  Context *context = components->context;
  const Split *split = &components->split;
  Derivation *steps = certificate_steps(&context->certificate);
  Integer total = {0};
  derive_nothing(steps);
  FOR_EACH (key, split->paid) {
    const ExactTerm term = cost_term(components, *key);
    integer_add(&total, term.coefficient);
    if (steps)
      derive_add(steps, cdcl_prove_fixed(context->cdcl, term.literal), term.coefficient);
  }
  FOR_EACH (component, split->components) {
    integer_add(&total, component->lower);
    if (component->proof)
      derive_add(steps, component->proof, integer_of(1));
  }
  raise_lower(context, total, derive_finish(steps));
  const double sum = integer_ratio(total, integer_of(1));
  const double gap = integer_ratio(context->bounds.upper, integer_of(1)) - components->last_sum;
  const double closed = gap > 0 ? (sum - components->last_sum) / gap : 0;
  components->last_sum = sum;
  integer_release(&total);
  return fmin(fmax(closed, 0), 1);
}

// Leaves the current component's cost in the scratch number.
static bool may_improve(Components *components) {
  Context *context = components->context;
  const Component *component = current_of(components);
  integer_release(&context->scratch);
  for (size_t i = component->begin; i < component->end; i++) {
    const ExactTerm term = cost_term(components, components->split.terms.data[i]);
    if (cdcl_is_remembered(context->cdcl, term.literal))
      integer_add(&context->scratch, term.coefficient);
  }
  cdcl_charge(context->cdcl, component->end - component->begin);
  return integer_less(component->lower, context->scratch);
}

// Demands more of the current component or, if it is solved, of the next. False if all are.
static bool update_demand(Components *components) {
  Context *context = components->context;
  const size_t count = components->split.components.size;
  size_t solved = 0;
  for (; solved < count && !may_improve(components); solved++) {
    drop_demand(components);
    components->current = (components->current + 1) % count;
  }
  if (solved < count &&
      (integer_is_zero(components->limit) || integer_less(context->scratch, components->limit))) {
    drop_demand(components);
    integer_set(&components->limit, context->scratch);
    make_demand(components);
  }
  return solved < count;
}

// A demand is not given up for it, as all that was learnt under it would be lost.
static bool is_split_due(const Components *components) {
  const Context *context = components->context;
  return integer_is_zero(components->limit) &&
         is_due_again(context, components->split_at, RENEWAL_FACTOR) &&
         memory_room() / BYTES_PER_VARIABLE >= cdcl_variable_count(context->cdcl);
}

static void renew_split(Components *components) {
  Context *context = components->context;
  assert(integer_is_zero(components->limit));
  components->current = 0;
  components->last_sum = 0;
  split_costs(&components->split, context->cdcl, &context->objective.input, context->encoding.count,
              context->stop);
  components->split_at = ticks_elapsed(context);
  components->counters->components += components->split.components.size;
  // The CDCL core has not been told of an incumbent that is only a guess.
  if (components->split.components.size)
    encode_solution(&context->encoding, context->model, context->cdcl, context->bounds.solution);
}

static Gain run(void *state, Turn turn) {
  Components *components = state;
  Context *context = components->context;
  assert(context->bounds.solution);
  if (is_split_due(components))
    renew_split(components);
  const uint64_t bounds = components->counters->component_bounds;
  while (may_continue(context, turn.end) && update_demand(components)) {
    reductions_freeze(context, REDUCTIONS_OF_COSTS);
    if (search(context, &components->assumptions, (Budget){turn.end, UINT64_MAX}) ==
        CDCL_ASSUMPTIONS_FAIL)
      take_bound(components);
  }
  const double closed =
      components->counters->component_bounds != bounds && !context->bounds.finished
          ? add_up_bounds(components)
          : 0;
  // The other searches are not to meet the demand.
  if (!integer_is_zero(components->limit))
    cdcl_suggest(context->cdcl, negation(components->demand), true);
  return (Gain){take_gain(context).primal, closed};
}

static bool is_ready(const void *state) {
  const Components *components = state;
  const Context *context = components->context;
  return context->settings.components && context->bounds.solution && !expects_rows(context) &&
         (components->split.components.size || is_split_due(components));
}

// A split is a lighter copy than the heuristics'.
static uint64_t price(const void *state) {
  const Components *components = state;
  const Context *context = components->context;
  return components->split.components.size
             ? 0
             : context->settings.waiting_ticks / 2 * model_term_count(context->model);
}

static Focus focus(const void *state, Style style) {
  (void)style;
  const Context *context = ((const Components *)state)->context;
  return (Focus){.active = GROUP_BOUNDS | GROUP_COMPONENT,
                 .learnt = GROUP_COMPONENT,
                 .clauses_only = balance_favour(&context->balance, context) == FAVOURS_CLAUSES,
                 .follows_solution = true};
}

const Engine components_engine = {.name = "components",
                                  .counters = COUNTER_NAMES(COMPONENTS_COUNTERS),
                                  .create = create,
                                  .release = release,
                                  .is_ready = is_ready,
                                  .run = run,
                                  .price = price,
                                  .focus = focus};
