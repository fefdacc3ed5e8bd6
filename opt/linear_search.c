#include "opt/linear_search.h"

#include "opt/bounds.h"
#include "opt/core_proofs.h"
#include "opt/question.h"

enum {
  // A solution creeps if it takes fewer conflicts than this and gains at most this share of the
  // gap. This many in a row call for a larger step.
  EASY_CONFLICTS = 100,
  TINY_SHARE = 100,
  CREEPING_STREAK = 4,
  STEP_PATIENCE = 5, // times the loop's patience, before the step shrinks
  OPENING_DIVISOR = 64
};

void linear_search_release(LinearSearch *linear) {
  integer_release(&linear->enforced);
  integer_release(&linear->step);
  integer_release(&linear->suspended_step);
  assumptions_release(&linear->assumptions);
}

static Integer share_of_gap(const Optimizer *optimizer, int64_t divisor) {
  Integer share = integer_copy(optimizer->upper);
  integer_subtract(&share, optimizer->lower);
  integer_divide_floor(&share, integer_of(divisor));
  return share;
}

// Completes the subtracted costs in the inequality to `constant + costs < upper`.
static void complete_bound(Optimizer *optimizer, Integer constant) {
  Inequality *inequality = &optimizer->inequality;
  integer_add(&inequality->degree, constant);
  integer_subtract(&inequality->degree, optimizer->upper);
  integer_add(&inequality->degree, integer_of(1));
}

// The step's term goes in at its place, which spares the core a sort.
static void build_bound(Optimizer *optimizer) {
  LinearSearch *linear = &optimizer->linear;
  bool placed = integer_is_zero(linear->step);
  FOR_EACH (term, optimizer->objective.input.terms) {
    if (!placed && integer_less(term->coefficient, linear->step)) {
      inequality_subtract(&optimizer->inequality, linear->step, linear->stepping);
      placed = true;
    }
    inequality_subtract(&optimizer->inequality, term->coefficient, term->literal);
  }
  if (!placed)
    inequality_subtract(&optimizer->inequality, linear->step, linear->stepping);
  complete_bound(optimizer, integer_of(0));
}

static ProofId prove_plain_bound(const Optimizer *optimizer) {
  const Certificate *certificate = &optimizer->certificate;
  return certificate->proof ? proof_copy(certificate->proof, certificate->bound) : 0;
}

// Defines the stepping literal, and returns the half of the definition that is the bound.
static ProofId prove_stepped_bound(Optimizer *optimizer) {
  LinearSearch *linear = &optimizer->linear;
  Inequality *inequality = &optimizer->inequality;
  build_bound(optimizer);
  const ProofId bound =
      certify_definition(optimizer, negation(linear->stepping), optimizer->certificate.bound);
  inequality_clear(inequality);
  integer_set(&inequality->degree, optimizer->upper);
  integer_subtract(&inequality->degree, linear->step);
  FOR_EACH (term, optimizer->objective.input.terms)
    inequality_add(inequality, term->coefficient, term->literal);
  inequality_add(inequality, inequality->degree, linear->stepping);
  linear->step_converse = certify_definition(optimizer, linear->stepping, 0);
  inequality_clear(inequality);
  return bound;
}

static void rebuild_bound(Optimizer *optimizer) {
  const bool is_stepped = optimizer->certificate.proof && !integer_is_zero(optimizer->linear.step);
  const ProofId id = is_stepped ? prove_stepped_bound(optimizer) : prove_plain_bound(optimizer);
  build_bound(optimizer);
  optimizer->inequality.proof = id;
  cdcl_replace_bound(optimizer->cdcl, &optimizer->linear.bound, &optimizer->inequality,
                     GROUP_BOUNDS);
}

static void update_reformulated_bound(Optimizer *optimizer) {
  LinearSearch *linear = &optimizer->linear;
  const uint64_t changes = optimizer->guided.cores + optimizer->counters.outputs;
  if (!optimizer->solution || linear->reformulated_at == changes)
    return;
  linear->reformulated_at = changes;
  FOR_EACH (cost, optimizer->objective.costs)
    if (!integer_is_zero(cost->weight))
      inequality_subtract(&optimizer->inequality, cost->weight, cost->literal);
  complete_bound(optimizer, optimizer->objective.constant);
  cdcl_forget(optimizer->cdcl, linear->reformulation);
  linear->reformulation = prove_reformulation(optimizer);
  optimizer->inequality.proof = prove_reformulated_bound(optimizer, linear->reformulation);
  cdcl_replace_bound(optimizer->cdcl, &linear->reformulated_bound, &optimizer->inequality,
                     GROUP_BOUNDS);
  cdcl_charge(optimizer->cdcl, 10 * optimizer->objective.costs.size);
  optimizer->statistics.reformulated_bounds++;
}

static void prove_stepping_fixed(Optimizer *optimizer, Literal fixed) {
  LinearSearch *linear = &optimizer->linear;
  Derivation *steps = &optimizer->certificate.steps;
  if (fixed != linear->stepping) {
    certify_switch_off(optimizer, linear->stepping, linear->step_converse);
    return;
  }
  cdcl_forget(optimizer->cdcl, linear->step_converse);
  derive_from(steps, linear->step_converse);
  derive_add(steps, optimizer->certificate.bound, integer_of(1));
  cdcl_forget(optimizer->cdcl, derive_finish(steps));
}

// Takes over the number. A step never asks for more than half of the gap.
static void replace_step(Optimizer *optimizer, Integer step, bool reached_target) {
  LinearSearch *linear = &optimizer->linear;
  Integer half_gap = share_of_gap(optimizer, 2);
  if (integer_less(half_gap, step))
    integer_set(&step, half_gap);
  integer_release(&half_gap);
  const bool was_stepping = !integer_is_zero(linear->step);
  integer_release(&linear->step);
  linear->step = step;
  if (was_stepping) {
    const Literal fixed = reached_target ? linear->stepping : negation(linear->stepping);
    if (optimizer->certificate.proof)
      prove_stepping_fixed(optimizer, fixed);
    cdcl_add_unit(optimizer->cdcl, fixed);
  }
  assumptions_clear(&linear->assumptions);
  if (!integer_is_zero(step)) {
    linear->stepping = cdcl_add_switch(optimizer->cdcl);
    assumptions_add(&linear->assumptions, linear->stepping);
  }
  if (was_stepping || !integer_is_zero(step))
    rebuild_bound(optimizer);
}

static void set_step(Optimizer *optimizer, Integer step) {
  LinearSearch *linear = &optimizer->linear;
  linear->creeping = 0;
  linear->conflicts = 0;
  replace_step(optimizer, step, false);
  optimizer->statistics.steps += !integer_is_zero(linear->step);
}

void linear_search_tighten(Optimizer *optimizer) {
  LinearSearch *linear = &optimizer->linear;
  Integer *gain = &linear->enforced;
  integer_subtract(gain, optimizer->upper);
  if (!linear->bound)
    rebuild_bound(optimizer);
  else if (integer_is_zero(linear->step))
    cdcl_tighten(optimizer->cdcl, linear->bound, *gain, prove_plain_bound(optimizer));
  else
    replace_step(optimizer, integer_copy(linear->step), !integer_less(*gain, linear->step));
  if (linear->reformulated_bound)
    cdcl_tighten(optimizer->cdcl, linear->reformulated_bound, *gain,
                 prove_reformulated_bound(optimizer, linear->reformulation));
  integer_set(&linear->enforced, optimizer->upper);
}

void linear_search_suspend_step(Optimizer *optimizer) {
  LinearSearch *linear = &optimizer->linear;
  integer_set(&linear->suspended_step, linear->step);
  if (!integer_is_zero(linear->step))
    replace_step(optimizer, integer_of(0), false);
}

void linear_search_resume_step(Optimizer *optimizer) {
  const Integer step = optimizer->linear.suspended_step;
  optimizer->linear.suspended_step = integer_of(0);
  if (!integer_is_zero(step))
    replace_step(optimizer, step, false);
}

static void shrink_step(Optimizer *optimizer) {
  Integer step = integer_copy(optimizer->linear.step);
  integer_divide_floor(&step, integer_of(8));
  set_step(optimizer, step);
}

static void after_failed_step(Optimizer *optimizer) {
  Integer bound = integer_copy(optimizer->upper);
  integer_subtract(&bound, optimizer->linear.step);
  if (optimizer->certificate.proof) {
    Derivation *steps = &optimizer->certificate.steps;
    derive_from(steps, optimizer->linear.step_converse);
    derive_add(steps, cdcl_prove_failure(optimizer->cdcl), bound);
    certify_lower(optimizer, derive_finish(steps), bound);
  }
  raise_lower(optimizer, bound);
  integer_release(&bound);
  optimizer->statistics.failed_steps++;
  optimizer->presolve.costs_are_taken = true;
  shrink_step(optimizer);
}

static bool is_tiny(const Optimizer *optimizer, Integer gain) {
  Integer share = share_of_gap(optimizer, TINY_SHARE);
  const bool tiny = integer_sign(gain) > 0 && !integer_less(share, gain);
  integer_release(&share);
  return tiny;
}

static void after_solution(Optimizer *optimizer, Integer previous_upper) {
  LinearSearch *linear = &optimizer->linear;
  Integer gain = integer_copy(previous_upper);
  integer_subtract(&gain, optimizer->upper);
  const bool creeps = linear->conflicts < EASY_CONFLICTS && is_tiny(optimizer, gain);
  linear->creeping = creeps ? linear->creeping + 1 : 0;
  linear->conflicts = 0;
  if (linear->creeping < CREEPING_STREAK) {
    integer_release(&gain);
    return;
  }
  integer_multiply(&gain, integer_of(4));
  set_step(optimizer, gain);
}

// What is learnt from the bound makes cores large, so the first cores are sought before there is
// much of it: with a solution, the first turn is brief.
static uint64_t end_with_solution(Optimizer *optimizer, uint64_t turn_end) {
  if (optimizer->linear.has_run)
    return turn_end;
  optimizer->linear.has_run = true;
  const uint64_t now = ticks_now(optimizer);
  return now < turn_end ? now + (turn_end - now) / OPENING_DIVISOR + 1 : turn_end;
}

void linear_search_run(Optimizer *optimizer, uint64_t turn_end) {
  LinearSearch *linear = &optimizer->linear;
  const uint64_t patience = STEP_PATIENCE * optimizer->settings.patience;
  const uint64_t solved_end = end_with_solution(optimizer, turn_end);
  Integer previous_upper = {0};
  while (may_continue(optimizer, optimizer->solution ? solved_end : turn_end)) {
    update_reformulated_bound(optimizer);
    integer_set(&previous_upper, optimizer->upper);
    const uint64_t start = conflicts_now(optimizer);
    const bool stepping = !integer_is_zero(linear->step);
    const Budget budget = {optimizer->solution ? solved_end : turn_end,
                           stepping ? start + patience - linear->conflicts : UINT64_MAX};
    const CdclResult result = search(optimizer, &linear->assumptions, budget);
    linear->conflicts += conflicts_now(optimizer) - start;
    if (optimizer->finished ||
        (result == CDCL_SATISFIABLE && optimizer->settings.mode == MODE_CORE))
      break;
    if (result == CDCL_SATISFIABLE)
      after_solution(optimizer, previous_upper);
    else if (result == CDCL_ASSUMPTIONS_FAIL && question_assumes(optimizer))
      question_refute(optimizer);
    else if (result == CDCL_ASSUMPTIONS_FAIL)
      after_failed_step(optimizer);
    else if (stepping && linear->conflicts >= patience)
      shrink_step(optimizer);
  }
  optimizer->statistics.brief_openings +=
      optimizer->settings.mode != MODE_CORE && may_continue(optimizer, turn_end);
  integer_release(&previous_upper);
}
