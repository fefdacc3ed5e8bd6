#include "opt/problem/bounds.h"

#include "opt/problem/context.h"

#include <math.h>

// Anything beats no solution, or a guess, by far. That says little about who will improve it.
#define FIRST_GAIN 0.01
// For each variable. The judge is the user's code, which often is slow.
enum { JUDGING_TICKS = 20 };

void bounds_release(Bounds *bounds) {
  bounds_forget(bounds);
  VECTOR_RELEASE(bounds->witnesses);
  VECTOR_RELEASE(bounds->encoded_values);
  integer_release(&bounds->gap);
  integer_release(&bounds->change);
  integer_release(&bounds->offered);
}

void bounds_forget(Bounds *bounds) {
  integer_release(&bounds->lower);
  integer_release(&bounds->upper);
  integer_release(&bounds->resumed);
  interim_release(&bounds->interim);
  memory_free(bounds->solution);
  memory_free(bounds->candidate);
  bounds->solution = bounds->candidate = NULL;
  bounds->finished = bounds->rejected = bounds->is_guess = false;
}

void bounds_subscribe(Bounds *bounds, BoundsSubscriber subscriber) {
  assert(bounds->subscriber_count < MOST_SUBSCRIBERS);
  bounds->subscribers[bounds->subscriber_count++] = subscriber;
}

static Integer ceiling_of(const Context *context) {
  return context->bounds.solution ? context->bounds.upper : context->objective.ceiling;
}

// Before one of the bounds moves between those two costs.
static void note_gain(Context *context, double *gain, Integer from, Integer to) {
  Bounds *bounds = &context->bounds;
  integer_set(&bounds->gap, ceiling_of(context));
  integer_subtract(&bounds->gap, bounds->lower);
  integer_set(&bounds->change, to);
  integer_subtract(&bounds->change, from);
  if (integer_sign(bounds->gap) > 0)
    *gain += (1 - *gain) * fmin(fabs(integer_ratio(bounds->change, bounds->gap)), 1);
  assert(0 <= *gain && *gain <= 1);
}

double relative_cost(const Context *context) {
  return integer_ratio(ceiling_of(context), context->objective.ceiling);
}

Gain take_gain(Context *context) {
  const Gain gain = context->bounds.gain;
  context->bounds.gain = (Gain){0};
  return gain;
}

static void swap_lower_bounds(Bounds *bounds) {
  const Integer lower = bounds->lower;
  bounds->lower = bounds->resumed;
  bounds->resumed = lower;
}

void set_lower_aside(Context *context) {
  assert(context->loaded && !context->bounds.finished);
  if (integer_less(context->bounds.resumed, context->bounds.lower))
    swap_lower_bounds(&context->bounds);
  integer_release(&context->bounds.lower);
}

static Integer best_lower(const Bounds *bounds) {
  return integer_less(bounds->lower, bounds->resumed) ? bounds->resumed : bounds->lower;
}

static void check_closed(Context *context) {
  Bounds *bounds = &context->bounds;
  if (context->loaded && bounds->solution && integer_less(bounds->lower, bounds->upper) &&
      !integer_less(bounds->resumed, bounds->upper))
    swap_lower_bounds(bounds);
  bounds->finished |=
      bounds->solution &&
      (context->loaded ? !integer_less(bounds->lower, bounds->upper)
                       : integer_equal(bounds->interim.value, bounds->interim.bound));
}

void raise_lower(Context *context, Integer cost, ProofId proof) {
  reductions_freeze(context, REDUCTIONS_OF_COSTS);
  adopt_lower(context, cost, proof);
}

void adopt_lower(Context *context, Integer cost, ProofId proof) {
  Bounds *bounds = &context->bounds;
  assert(context->loaded && (!proof || context->certificate.proof));
  if (proof)
    certify_lower(context, proof, cost);
  if (!integer_less(bounds->lower, cost))
    return;
  note_gain(context, &bounds->gain.dual, bounds->lower, cost);
  integer_set(&bounds->lower, cost);
  TRACE(context->settings.is_subproblem ? "subproblem" : "bounds",
        "lower bound %.17g at tick %" PRIu64, integer_ratio(cost, integer_of(1)),
        ticks_now(context));
  const bool is_news = integer_less(bounds->resumed, cost);
  check_closed(context);
  if (is_news)
    notify(context, EVENT_BOUND);
}

void offer_bound(Context *context, Integer value) {
  Bounds *bounds = &context->bounds;
  if (context->loaded) {
    integer_set(&bounds->offered, value);
    objective_to_cost(&context->objective, &bounds->offered);
    if (integer_less(bounds->lower, bounds->offered))
      raise_lower(context, bounds->offered, 0);
  } else if (is_better_value(context->model, bounds->interim.bound, value)) {
    integer_set(&bounds->interim.bound, value);
    check_closed(context);
    notify(context, EVENT_BOUND);
  }
}

Integer proved_bound(const Context *context) {
  const Bounds *bounds = &context->bounds;
  const bool closed = bounds->solution && integer_less(bounds->upper, best_lower(bounds));
  return closed ? bounds->upper : best_lower(bounds);
}

bool *candidate_values(Context *context) {
  Bounds *bounds = &context->bounds;
  if (!bounds->candidate)
    bounds->candidate = memory_zeroed(model_variable_count(context->model), sizeof(bool));
  return bounds->candidate;
}

bool assumptions_hold(const Context *context, const bool *values) {
  FOR_EACH (assumption, context->assumptions)
    if (!holds_in(values, *assumption))
      return false;
  return true;
}

// Leaves its cost in the scratch number; or its value, while no CDCL core is loaded.
static bool would_improve(Context *context) {
  const Bounds *bounds = &context->bounds;
  model_objective_value(context->model, bounds->candidate, &context->scratch);
  if (!context->loaded)
    return !bounds->solution ||
           is_better_value(context->model, context->scratch, bounds->interim.value);
  objective_to_cost(&context->objective, &context->scratch);
  return !bounds->solution || integer_less(context->scratch, bounds->upper);
}

static bool judge_accepts(Context *context) {
  if (!context->judge)
    return true;
  const size_t rows = model_row_count(context->model);
  const bool accepts = context->judge(context->listener.state, context->bounds.candidate);
  context->has_new_rows |= model_row_count(context->model) != rows;
  assert(accepts || context->has_new_rows || stop_requested(context->stop));
  context->statistics.refusals += !accepts;
  cdcl_charge(context->cdcl, JUDGING_TICKS * (uint64_t)model_variable_count(context->model));
  return accepts;
}

void enforce_incumbent(Context *context, Origin origin) {
  Bounds *bounds = &context->bounds;
  assert(context->loaded && bounds->solution);
  assert(integer_sign(bounds->upper) >= 0 &&
         integer_less(bounds->upper, context->objective.ceiling));
  check_closed(context);
  if (origin == ORIGIN_CDCL)
    cdcl_remember_solution(context->cdcl);
  else if (origin != ORIGIN_GUESS)
    encode_solution(&context->encoding, context->model, context->cdcl, bounds->solution);
  certify_solution(context);
  if (bounds->finished)
    return;
  if (context->is_incremental)
    premises_add_guard(context);
  else
    reductions_commit(context);
  for (size_t i = 0; i < bounds->subscriber_count; i++)
    bounds->subscribers[i].hear(bounds->subscribers[i].state, origin);
}

// For a candidate that holds and would improve. Returns false if the judge refuses it.
static bool keep_candidate(Context *context, Origin origin) {
  Bounds *bounds = &context->bounds;
  Integer *best = context->loaded ? &bounds->upper : &bounds->interim.value;
  if (origin != ORIGIN_RELAY && !judge_accepts(context))
    return false;
  if (context->loaded)
    note_gain(context, &bounds->gain.primal, ceiling_of(context), context->scratch);
  if (!bounds->solution || bounds->is_guess)
    bounds->gain.primal = fmin(bounds->gain.primal, FIRST_GAIN);
  notify(context, EVENT_IMPROVING);
  // The listener may still be reading the replaced values, until it has heard of these.
  bool *const replaced = bounds->solution;
  bounds->solution = bounds->candidate;
  bounds->candidate = replaced;
  bounds->is_guess = origin == ORIGIN_GUESS;
  // Swapped, as a copy could run out of memory and leave the solution with a wrong cost.
  const Integer previous = *best;
  *best = context->scratch;
  context->scratch = previous;
  context->statistics.solutions++;
  TRACE(context->settings.is_subproblem ? "subproblem" : "bounds", "incumbent %.17g",
        integer_ratio(*best, integer_of(1)));
  check_closed(context);
  notify(context, EVENT_SOLUTION);
  if (context->loaded)
    enforce_incumbent(context, origin);
  return true;
}

static bool rows_hold(Context *context, const bool *values) {
  const Model *model = context->model;
  uint64_t ticks = context->is_incremental ? 0 : model_term_count(model) / 2;
  const bool hold = context->is_incremental
                        ? witnesses_accept(&context->bounds.witnesses, model, values, &ticks)
                        : model_accepts(model, values);
  assert(!context->is_incremental || hold == model_accepts(model, values));
  if (hold)
    cdcl_charge(context->cdcl, ticks);
  return hold;
}

// The gate: only the model as written decides whether the candidate holds, and what it costs.
bool offer_candidate(Context *context, Origin origin) {
  assert(context->bounds.candidate && (context->loaded || origin != ORIGIN_CDCL));
  const bool *candidate = context->bounds.candidate;
  if (!assumptions_hold(context, candidate) || !rows_hold(context, candidate))
    return false;
  return !would_improve(context) || keep_candidate(context, origin);
}

void offer_checked(Context *context, const bool *values, Origin origin) {
  assert(assumptions_hold(context, values) && model_accepts(context->model, values));
  memcpy(candidate_values(context), values, model_variable_count(context->model) * sizeof *values);
  if (would_improve(context))
    keep_candidate(context, origin);
}

void reject_solution(Context *context) {
  const bool lacks_rows = context->encoding.rows < model_row_count(context->model);
  if (!context->judge || !(lacks_rows || stop_requested(context->stop)))
    context->bounds.rejected = context->bounds.finished = true;
}

bool offer_values(Context *context, const bool *values) {
  memcpy(candidate_values(context), values, model_variable_count(context->model) * sizeof *values);
  return offer_candidate(context, ORIGIN_OTHER);
}

static bool report(const Context *context, Integer cost, Integer interim, Integer *value) {
  if (!(context->loaded || context->bounds.interim.is_known) ||
      !model_has_objective(context->model))
    return false;
  integer_set(value, context->loaded ? cost : interim);
  if (context->loaded)
    objective_to_value(&context->objective, value);
  return true;
}

bool incumbent_value(const Context *context, Integer *value) {
  return context->bounds.solution &&
         report(context, context->bounds.upper, context->bounds.interim.value, value);
}

bool bound_value(const Context *context, Integer *value) {
  return report(context, proved_bound(context), context->bounds.interim.bound, value);
}
