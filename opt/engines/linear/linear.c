#include "opt/engines/linear/linear.h"

#include "opt/engines/linear/state.h"
#include "opt/problem/reformulation_proof.h"

#include <math.h>

enum {
  // A solution creeps if it takes fewer conflicts than this and gains at most this share of the
  // gap. This many in a row call for a larger step. A step that comes too soon makes easy
  // searches hard, and one that comes too late leaves a long chain of tiny gains.
  EASY_CONFLICTS = 100,
  TINY_SHARE = 100,
  CREEPING_STREAK = 4,
  // A step starts at this many times the last gain. It shrinks faster than that, as one that is too
  // large finds nothing, while one that is too small still improves.
  STEP_GROWTH = 4,
  STEP_SHRINKING = 8,
  STEP_PATIENCE = 5, // times the setting's patience, before the step shrinks
  // Of the first turn, what is spent once there is a solution; see end_with_solution().
  OPENING_DIVISOR = 64,
  // With this many cores for each term of the objective, they have split its weights to crumbs.
  SHREDDING_CORES = 16
};

static void *create(Context *context, void *counters) {
  Linear *linear = memory_zeroed(1, sizeof *linear);
  linear->context = context;
  linear->counters = counters;
  return linear;
}

static void release(void *state) {
  Linear *linear = state;
  integer_release(&linear->enforced);
  integer_release(&linear->step);
  integer_release(&linear->suspended_step);
  assumptions_release(&linear->assumptions);
  conquest_release(&linear->conquest);
  memory_free(linear);
}

static Integer share_of_gap(const Bounds *bounds, int64_t divisor) {
  Integer share = integer_copy(bounds->upper);
  integer_subtract(&share, bounds->lower);
  integer_divide_floor(&share, integer_of(divisor));
  return share;
}

// Completes the subtracted costs in the inequality to `constant + costs < upper`, under the guard
// if there is one. Its coefficient suffices for any upper bound.
static void complete_bound(Context *context, Integer constant) {
  Inequality *inequality = &context->inequality;
  integer_add(&inequality->degree, constant);
  integer_add(&inequality->degree, integer_of(1));
  if (context->premises.has_guard)
    inequality_add(inequality, inequality->degree, negation(premises_guard(&context->premises)));
  integer_subtract(&inequality->degree, context->bounds.upper);
}

static void assume_premises(Linear *linear) {
  assumptions_clear(&linear->assumptions);
  FOR_EACH (premise, linear->context->premises.literals)
    assumptions_add(&linear->assumptions, *premise);
}

// The step's term goes in at its place, which spares the CDCL core a sort.
static void build_bound(Linear *linear) {
  Context *context = linear->context;
  bool placed = integer_is_zero(linear->step);
  FOR_EACH (term, context->objective.input.terms) {
    if (!placed && integer_less(term->coefficient, linear->step)) {
      inequality_subtract(&context->inequality, linear->step, linear->stepping);
      placed = true;
    }
    inequality_subtract(&context->inequality, term->coefficient, term->literal);
  }
  if (!placed)
    inequality_subtract(&context->inequality, linear->step, linear->stepping);
  complete_bound(context, integer_of(0));
}

static ProofId prove_plain_bound(const Linear *linear) {
  const Certificate *certificate = &linear->context->certificate;
  return certificate->proof ? proof_copy(certificate->proof, certificate->bound) : 0;
}

// Defines the stepping literal, and returns the half of the definition that is the bound.
static ProofId prove_stepped_bound(Linear *linear) {
  Context *context = linear->context;
  Inequality *inequality = &context->inequality;
  build_bound(linear);
  const ProofId bound =
      certify_definition(context, negation(linear->stepping), context->certificate.bound);
  inequality_clear(inequality);
  integer_set(&inequality->degree, context->bounds.upper);
  integer_subtract(&inequality->degree, linear->step);
  FOR_EACH (term, context->objective.input.terms)
    inequality_add(inequality, term->coefficient, term->literal);
  inequality_add(inequality, inequality->degree, linear->stepping);
  linear->step_converse = certify_definition(context, linear->stepping, 0);
  inequality_clear(inequality);
  return bound;
}

static void rebuild_bound(Linear *linear) {
  Context *context = linear->context;
  const bool is_stepped = context->certificate.proof && !integer_is_zero(linear->step);
  const ProofId id = is_stepped ? prove_stepped_bound(linear) : prove_plain_bound(linear);
  build_bound(linear);
  context->inequality.proof = id;
  cdcl_replace_bound(context->cdcl, &linear->bound, &context->inequality, GROUP_BOUNDS);
  linear->has_bound = true;
}

static void update_reformulated_bound(Linear *linear) {
  Context *context = linear->context;
  const uint64_t changes = context->reformulation.cores + context->reformulation.outputs;
  if (!context->bounds.solution || linear->reformulated_at == changes ||
      context->reformulation.is_stale)
    return;
  linear->has_reformulated_bound = true;
  linear->reformulated_at = changes;
  FOR_EACH (cost, context->objective.costs)
    if (!integer_is_zero(cost->weight))
      inequality_subtract(&context->inequality, cost->weight, cost->literal);
  complete_bound(context, context->objective.constant);
  cdcl_forget(context->cdcl, linear->reformulation);
  linear->reformulation = prove_reformulation(context);
  context->inequality.proof = prove_reformulated_bound(context, linear->reformulation);
  cdcl_replace_bound(context->cdcl, &linear->reformulated_bound, &context->inequality,
                     GROUP_BOUNDS);
  cdcl_charge(context->cdcl, 10 * context->objective.costs.size);
  linear->counters->reformulated_bounds++;
}

static void prove_stepping_fixed(Linear *linear, Literal fixed) {
  Context *context = linear->context;
  Derivation *steps = &context->certificate.steps;
  if (fixed != linear->stepping) {
    certify_switch_off(context, linear->stepping, linear->step_converse);
    return;
  }
  cdcl_forget(context->cdcl, linear->step_converse);
  derive_from(steps, linear->step_converse);
  derive_add(steps, context->certificate.bound, integer_of(1));
  cdcl_forget(context->cdcl, derive_finish(steps));
}

// Takes over the number. A step never asks for more than half of the gap.
static void replace_step(Linear *linear, Integer step, bool reached_target) {
  Context *context = linear->context;
  Integer half_gap = share_of_gap(&context->bounds, 2);
  if (integer_less(half_gap, step))
    integer_set(&step, half_gap);
  integer_release(&half_gap);
  assert(context->bounds.solution && integer_sign(step) >= 0);
  const bool was_stepping = !integer_is_zero(linear->step);
  integer_release(&linear->step);
  linear->step = step;
  if (was_stepping) {
    const Literal fixed = reached_target ? linear->stepping : negation(linear->stepping);
    if (context->certificate.proof)
      prove_stepping_fixed(linear, fixed);
    cdcl_add_unit(context->cdcl, fixed);
  }
  assume_premises(linear);
  if (!integer_is_zero(step)) {
    linear->stepping = cdcl_add_switch(context->cdcl);
    assumptions_add(&linear->assumptions, linear->stepping);
  }
  if (was_stepping || !integer_is_zero(step))
    rebuild_bound(linear);
}

static void set_step(Linear *linear, Integer step) {
  linear->creeping = 0;
  linear->conflicts = 0;
  replace_step(linear, step, false);
  linear->counters->steps += !integer_is_zero(linear->step);
}

// Makes the CDCL core demand a better solution than the incumbent.
static void tighten(void *state, Origin origin) {
  (void)origin;
  Linear *linear = state;
  Context *context = linear->context;
  Integer *gain = &linear->enforced;
  integer_subtract(gain, context->bounds.upper);
  assert(context->reductions.is_committed || context->premises.has_guard);
  assert(!linear->has_bound || integer_sign(*gain) > 0);
  if (!linear->has_bound) {
    assume_premises(linear);
    rebuild_bound(linear);
  } else if (integer_is_zero(linear->step)) {
    cdcl_tighten(context->cdcl, linear->bound, *gain, prove_plain_bound(linear));
  } else {
    replace_step(linear, integer_copy(linear->step), !integer_less(*gain, linear->step));
  }
  if (linear->has_reformulated_bound)
    cdcl_tighten(context->cdcl, linear->reformulated_bound, *gain,
                 prove_reformulated_bound(context, linear->reformulation));
  integer_set(&linear->enforced, context->bounds.upper);
}

static void suspend_step(Linear *linear) {
  integer_set(&linear->suspended_step, linear->step);
  if (!integer_is_zero(linear->step))
    replace_step(linear, integer_of(0), false);
}

static void resume_step(Linear *linear) {
  const Integer step = linear->suspended_step;
  linear->suspended_step = integer_of(0);
  if (!integer_is_zero(step))
    replace_step(linear, step, false);
}

// The definition of a large step bounds the cost from below.
static void hear_reduction(void *state, const ReductionEvent *event) {
  if (event->kinds & REDUCTION_COST_DOMINANCE && event->stage == STAGE_BEGINS)
    suspend_step(state);
  if (event->kinds & REDUCTION_COST_DOMINANCE && event->stage == STAGE_ENDED)
    resume_step(state);
}

static void hear_change(void *state, QuestionChange change) {
  Linear *linear = state;
  Cdcl *cdcl = linear->context->cdcl;
  if (!change.is_new_question)
    return;
  if (!integer_is_zero(linear->step))
    cdcl_add_unit(cdcl, negation(linear->stepping));
  integer_release(&linear->step);
  cdcl_withdraw(cdcl, linear->bound);
  cdcl_withdraw(cdcl, linear->reformulated_bound);
  linear->has_bound = linear->has_reformulated_bound = false;
  linear->reformulated_at = linear->conflicts = linear->creeping = 0;
  assume_premises(linear);
}

static void shrink_step(Linear *linear) {
  Integer step = integer_copy(linear->step);
  integer_divide_floor(&step, integer_of(STEP_SHRINKING));
  set_step(linear, step);
}

static void after_failed_step(Linear *linear) {
  Context *context = linear->context;
  assert(context->bounds.solution && integer_sign(linear->step) > 0);
  Integer bound = integer_copy(context->bounds.upper);
  integer_subtract(&bound, linear->step);
  Derivation *steps = certificate_steps(&context->certificate);
  derive_from(steps, linear->step_converse);
  if (steps)
    derive_add(steps, cdcl_prove_failure(context->cdcl), bound);
  raise_lower(context, bound, derive_finish(steps));
  integer_release(&bound);
  linear->counters->failed_steps++;
  reductions_freeze(context, REDUCTIONS_OF_COSTS);
  shrink_step(linear);
}

static bool is_tiny(const Linear *linear, Integer gain) {
  Integer share = share_of_gap(&linear->context->bounds, TINY_SHARE);
  const bool tiny = integer_sign(gain) > 0 && !integer_less(share, gain);
  integer_release(&share);
  return tiny;
}

static void after_solution(Linear *linear, Integer previous_upper) {
  Integer gain = integer_copy(previous_upper);
  integer_subtract(&gain, linear->context->bounds.upper);
  const bool creeps = linear->conflicts < EASY_CONFLICTS && is_tiny(linear, gain);
  linear->creeping = creeps ? linear->creeping + 1 : 0;
  linear->conflicts = 0;
  if (linear->creeping < CREEPING_STREAK) {
    integer_release(&gain);
    return;
  }
  integer_multiply(&gain, integer_of(STEP_GROWTH));
  set_step(linear, gain);
}

// What is learnt from the bound makes cores large, so the first cores are sought before there is
// much of it: with a solution, the first turn in each style is brief.
static uint64_t end_with_solution(Linear *linear, uint64_t turn_end, Style style) {
  if (linear->has_run[style])
    return turn_end;
  linear->has_run[style] = true;
  const uint64_t now = ticks_now(linear->context);
  return now < turn_end ? now + (turn_end - now) / OPENING_DIVISOR + 1 : turn_end;
}

static void improve(Linear *linear, uint64_t turn_end, Style style) {
  Context *context = linear->context;
  const uint64_t patience = STEP_PATIENCE * context->settings.patience;
  const uint64_t solved_end = end_with_solution(linear, turn_end, style);
  Integer previous_upper = {0};
  while (may_continue(context, context->bounds.solution ? solved_end : turn_end)) {
    assert(!context->bounds.solution || integer_equal(linear->enforced, context->bounds.upper));
    update_reformulated_bound(linear);
    integer_set(&previous_upper, context->bounds.upper);
    const uint64_t start = conflicts_now(context);
    const bool stepping = !integer_is_zero(linear->step);
    const Budget budget = {context->bounds.solution ? solved_end : turn_end,
                           stepping ? start + patience - linear->conflicts : UINT64_MAX};
    Assumptions *assumed = &linear->assumptions;
    const CdclResult result = style == STYLE_CLAUSES
                                  ? search(context, assumed, budget)
                                  : search_with_propagators(context, assumed, budget);
    linear->conflicts += conflicts_now(context) - start;
    if (context->bounds.finished ||
        (result == CDCL_SATISFIABLE && context->settings.mode == MODE_CORE))
      break;
    if (result == CDCL_SATISFIABLE)
      after_solution(linear, previous_upper);
    else if (result == CDCL_ASSUMPTIONS_FAIL)
      after_failed_step(linear);
    else if (stepping && linear->conflicts >= patience)
      shrink_step(linear);
  }
  linear->counters->brief_openings +=
      context->settings.mode != MODE_CORE && may_continue(context, turn_end);
  integer_release(&previous_upper);
}

// Returns the share of the open cubes that was closed.
static double improve_in_cubes(Linear *linear, Turn turn) {
  Context *context = linear->context;
  if (!integer_is_zero(linear->step))
    set_step(linear, integer_of(0));
  double closed = 0;
  while (may_continue(context, turn.end)) {
    update_reformulated_bound(linear);
    closed += (1 - closed) * conquer(&linear->conquest, context, turn);
  }
  return closed;
}

// A variable that presolve has yet to eliminate would be a poor one to split on.
static bool splits(const Context *context) {
  return context->teamwork.splits_linear_search && !context->teamwork.awaits_presolve &&
         !is_plain_sat(context) && context->settings.mode != MODE_CORE;
}

static Gain run(void *state, Turn turn) {
  Linear *linear = state;
  Context *context = linear->context;
  const CdclStatistics before = *cdcl_statistics(context->cdcl);
  double closed = 0;
  if (splits(context))
    closed = improve_in_cubes(linear, turn);
  else
    improve(linear, turn.end, turn.style);
  if (turn.style == STYLE_CUTTING_PLANES)
    balance_observe(&context->balance, context, &before);
  Gain gain = take_gain(context);
  gain.dual = fmax(gain.dual, closed);
  return gain;
}

// Core-guided search alone may find no solution for a long time, so linear search finds the first.
// It also helps out when many different weights would take exponentially many cores.
static bool is_ready(const void *state) {
  const Context *context = ((const Linear *)state)->context;
  return context->settings.mode != MODE_CORE || !context->bounds.solution ||
         context->reformulation.cores > SHREDDING_CORES * context->objective.input.terms.size;
}

static double suitability(const void *state, Style style) {
  const Context *context = ((const Linear *)state)->context;
  return balance_suitability(&context->balance, context, style);
}

// Until there is a solution, the clauses try the costly phases, which often satisfy the constraints
// at once.
static Focus focus(const void *state, Style style) {
  (void)state;
  if (style == STYLE_CLAUSES)
    return (Focus){
        .active = GROUP_BOUNDS, .clauses_only = true, .follows_solution = true, .bias = -1};
  return (Focus){
      .active = GROUP_BOUNDS | GROUP_LINEAR, .learnt = GROUP_LINEAR, .follows_solution = true};
}

const Engine linear_engine = {.name = "linear",
                              .counters = COUNTER_NAMES(LINEAR_COUNTERS),
                              .has_styles = true,
                              .create = create,
                              .release = release,
                              .is_ready = is_ready,
                              .run = run,
                              .suitability = suitability,
                              .focus = focus,
                              .hear_incumbent = tighten,
                              .hear_reduction = hear_reduction,
                              .hear_change = hear_change};
