#include "opt/linear_search.h"

#include "opt/bounds.h"

enum {
  // A solution creeps if it takes fewer conflicts than this and gains at most this share of the
  // gap. This many in a row call for a larger step.
  EASY_CONFLICTS = 100,
  TINY_SHARE = 100,
  CREEPING_STREAK = 4,
  STEP_PATIENCE = 5 // times the loop's patience, before the step shrinks
};

void linear_search_release(LinearSearch *linear) {
  integer_release(&linear->enforced);
  integer_release(&linear->step);
  assumptions_release(&linear->assumptions);
}

// Completes the subtracted costs in the inequality to `constant + costs < upper`, and installs it.
static void install_bound(Optimizer *optimizer, Handle *handle, Integer constant) {
  Inequality *inequality = &optimizer->inequality;
  integer_add(&inequality->degree, constant);
  integer_subtract(&inequality->degree, optimizer->upper);
  integer_add(&inequality->degree, integer_of(1));
  core_replace_bound(optimizer->core, handle, inequality, SHELF_BOUNDS);
}

// The step's term goes in at its place, which spares the core a sort.
static void rebuild_bound(Optimizer *optimizer) {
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
  install_bound(optimizer, &linear->bound, integer_of(0));
}

static void update_reformulated_bound(Optimizer *optimizer) {
  LinearSearch *linear = &optimizer->linear;
  const uint64_t changes = optimizer->statistics.cores + optimizer->statistics.counting_variables;
  if (!optimizer->solution || linear->reformulated_at == changes)
    return;
  linear->reformulated_at = changes;
  FOR_EACH (cost, optimizer->objective.costs)
    if (!integer_is_zero(cost->weight))
      inequality_subtract(&optimizer->inequality, cost->weight, cost->literal);
  install_bound(optimizer, &linear->reformulated_bound, optimizer->objective.constant);
  core_charge(optimizer->core, 10 * optimizer->objective.costs.size);
  optimizer->statistics.reformulated_bounds++;
}

void linear_search_tighten(Optimizer *optimizer) {
  LinearSearch *linear = &optimizer->linear;
  integer_subtract(&linear->enforced, optimizer->upper);
  if (linear->bound)
    core_tighten(optimizer->core, linear->bound, linear->enforced);
  else
    rebuild_bound(optimizer);
  if (linear->reformulated_bound)
    core_tighten(optimizer->core, linear->reformulated_bound, linear->enforced);
  integer_set(&linear->enforced, optimizer->upper);
}

static Integer share_of_gap(const Optimizer *optimizer, int64_t divisor) {
  Integer share = integer_copy(optimizer->upper);
  integer_subtract(&share, optimizer->lower);
  integer_divide_floor(&share, integer_of(divisor));
  return share;
}

// Takes over the number. A step never asks for more than half of the gap.
static void set_step(Optimizer *optimizer, Integer step) {
  LinearSearch *linear = &optimizer->linear;
  Integer half_gap = share_of_gap(optimizer, 2);
  if (integer_less(half_gap, step))
    integer_set(&step, half_gap);
  integer_release(&half_gap);
  if (!integer_is_zero(linear->step))
    core_add_unit(optimizer->core, negation(linear->stepping));
  integer_release(&linear->step);
  linear->step = step;
  linear->creeping = 0;
  linear->conflicts = 0;
  assumptions_clear(&linear->assumptions);
  if (integer_is_zero(step))
    return;
  linear->stepping = literal_of(core_add_variables(optimizer->core, 1), false);
  assumptions_add(&linear->assumptions, linear->stepping);
  rebuild_bound(optimizer);
  optimizer->statistics.steps++;
}

static void shrink_step(Optimizer *optimizer) {
  Integer step = integer_copy(optimizer->linear.step);
  integer_divide_floor(&step, integer_of(8));
  set_step(optimizer, step);
}

static void after_failed_step(Optimizer *optimizer) {
  Integer bound = integer_copy(optimizer->upper);
  integer_subtract(&bound, optimizer->linear.step);
  raise_lower(optimizer, bound);
  integer_release(&bound);
  optimizer->statistics.failed_steps++;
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

void linear_search_run(Optimizer *optimizer, uint64_t turn_end) {
  LinearSearch *linear = &optimizer->linear;
  const uint64_t patience = STEP_PATIENCE * optimizer->settings.patience;
  Integer previous_upper = {0};
  while (may_continue(optimizer, turn_end)) {
    update_reformulated_bound(optimizer);
    integer_set(&previous_upper, optimizer->upper);
    const uint64_t start = conflicts_now(optimizer);
    const bool stepping = !integer_is_zero(linear->step);
    const Budget budget = {turn_end, stepping ? start + patience - linear->conflicts : UINT64_MAX};
    const CoreResult result = search(optimizer, &linear->assumptions, budget);
    linear->conflicts += conflicts_now(optimizer) - start;
    if (optimizer->finished ||
        (result == CORE_SATISFIABLE && optimizer->settings.mode == MODE_CORE))
      break;
    if (result == CORE_SATISFIABLE)
      after_solution(optimizer, previous_upper);
    else if (result == CORE_ASSUMPTIONS_FAIL)
      after_failed_step(optimizer);
    else if (stepping && linear->conflicts >= patience)
      shrink_step(optimizer);
  }
  integer_release(&previous_upper);
}
