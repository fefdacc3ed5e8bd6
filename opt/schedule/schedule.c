#include "opt/schedule/schedule.h"

#include "opt/engines/lp/lp.h"
#include "opt/schedule/state.h"

#include <math.h>

typedef struct {
  uint64_t ticks;
  double gain;
  bool improved, raised;
} Result;

static const size_t ring_rows[] = {linear_index, core_guided_index, core_guided_index,
                                   linear_index};

static bool is_ready(const Optimizer *optimizer, size_t row) {
  return engine_table[row].engine->is_ready(optimizer->engines.states[row]);
}

static double share_closed(const Bounds *bounds, Integer lower, Integer upper) {
  Integer gap = integer_copy(bounds->upper);
  integer_subtract(&gap, bounds->lower);
  integer_subtract(&upper, lower);
  const double share = integer_sign(upper) > 0 ? 1 - integer_ratio(gap, upper) : 0;
  integer_release(&gap);
  integer_release(&lower);
  integer_release(&upper);
  return share;
}

static Result take_turn(Optimizer *optimizer, size_t row, Style style, uint64_t ticks) {
  Context *context = &optimizer->context;
  const uint64_t end = ticks_now(context) + ticks;
  Result result = {0};
  for (;;) {
    const uint64_t pause = optimizer->peers->next_tick(optimizer);
    const Mark mark = engines_mark(&optimizer->engines);
    const Integer lower = integer_copy(context->bounds.lower);
    const Integer upper = integer_copy(context->bounds.upper);
    engine_table[row].engine->run(optimizer->engines.states[row],
                                  (Turn){.end = least_of(end, pause), .style = style});
    result.ticks += ticks_now(context) - mark.ticks;
    result.raised |= !integer_equal(lower, context->bounds.lower);
    result.gain += share_closed(&context->bounds, lower, upper);
    engines_book(&optimizer->engines, row, mark, 1);
    if (context->statistics.solutions != mark.solutions) {
      result.improved = true;
      optimizer->schedule.holder = row;
    }
    if (ticks_now(context) < pause)
      return result;
    optimizer->peers->share(optimizer, false);
    if (!may_continue(context, end) || !is_ready(optimizer, row))
      return result;
  }
}

static bool is_available(const Optimizer *optimizer, size_t place) {
  return is_ready(optimizer, ring_rows[place]) &&
         (place < 2 || optimizer->context.settings.cdcl.strategy.analysis == ANALYSIS_AUTO);
}

static double ring_weight(const Optimizer *optimizer, size_t place) {
  if (!is_available(optimizer, place))
    return 0;
  const double *weights = optimizer->context.objective.input.terms.size
                              ? optimizer->profile.ring
                              : optimizer->profile.deciding;
  for (size_t i = 0; i < 4; i++)
    if (weights[i] > 0 && is_available(optimizer, i))
      return weights[place];
  return 1;
}

static void focus_on(Optimizer *optimizer, size_t row, Style style, size_t kind) {
  Focus focus = engine_table[row].engine->focus(optimizer->engines.states[row], style);
  focus.kind = (uint8_t)kind;
  cdcl_focus(optimizer->context.cdcl, focus);
}

static uint64_t take_ring_turn(Optimizer *optimizer, size_t place, double weight) {
  Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  const size_t row = ring_rows[place];
  const Style style = place < 2 ? STYLE_CUTTING_PLANES : STYLE_CLAUSES;
  double *share = &state->ring_shares[place];
  const double present =
      row == linear_index ? *share : fmax(*share, fmin(10 * state->core_progress, 6));
  uint64_t ticks = (uint64_t)ceil(weight * present * (double)state->slice);
  focus_on(optimizer, row, style, place);
  if (engine_table[row].engine->suitability(optimizer->engines.states[row], style) < 1) {
    context->statistics.shortened_turns += ticks / 10 + 1 < ticks;
    ticks = ticks / 10 + 1;
  }
  const Result turn = take_turn(optimizer, row, style, ticks);
  if (row != linear_index) {
    const double age = (double)(state->progress_tick + 1) / (double)(ticks_elapsed(context) + 1);
    state->core_progress *= age * age;
    state->progress_tick = ticks_elapsed(context);
    if (turn.raised && !turn.improved)
      state->core_progress += turn.gain;
  }
  const bool deserves_more =
      row == linear_index ? turn.improved || !context->bounds.solution : turn.raised;
  *share = deserves_more ? fmin(*share + 1, 4) : fmax(*share - 1, 1);
  state->ring_gain = 0.75 * state->ring_gain + turn.gain;
  state->ring_ticks = 0.75 * state->ring_ticks + (double)turn.ticks;
  return turn.ticks;
}

static double least_share(const Optimizer *optimizer, size_t row) {
  const Context *context = &optimizer->context;
  if (!context->bounds.solution)
    return 0.12;
  if (row == optimizer->schedule.holder)
    return 0.3;
  const double slices = (double)ticks_elapsed(context) / (double)context->settings.slice_ticks;
  return fmin(0.04 * (1 + slices / 50), 0.12);
}

static void take_heuristic_turn(Optimizer *optimizer, size_t row) {
  Schedule *state = &optimizer->schedule;
  Allowance *allowance = &state->allowances[row];
  const Result turn = take_turn(optimizer, row, STYLE_CUTTING_PLANES,
                                (uint64_t)fmin(fmax(allowance->credit, 1), (double)state->slice));
  if (row == greedy_index)
    return;
  allowance->credit -= (double)turn.ticks + 1;
  double rival = state->ring_gain / (state->ring_ticks + 1);
  for (size_t i = greedy_index; i <= lns_index; i++) {
    if (i != row && allowance->share > 0.3 && is_ready(optimizer, i))
      state->allowances[i].credit += 0.25 * (double)turn.ticks;
    if (i != row)
      rival = fmax(rival, state->allowances[i].rate / 8);
  }
  const double rate = turn.gain / (double)(turn.ticks + 1);
  if (rate > rival)
    allowance->share = fmin(fmax(2 * allowance->share, 1), 4);
  else if (!turn.improved || allowance->share > 0.3)
    allowance->share *= 0.75;
  allowance->rate = (allowance->rate + rate) / 2;
}

static void run_heuristics_if_due(Optimizer *optimizer, uint64_t ring_ticks) {
  const Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  if (optimizer->profile.heuristics == 0 ||
      (!(context->bounds.solution && context->bounds.is_guess) &&
       ticks_elapsed(context) < context->settings.waiting_ticks * model_term_count(context->model)))
    return;
  for (size_t row = greedy_index; row <= lns_index; row++) {
    Allowance *allowance = &state->allowances[row];
    if (!is_ready(optimizer, row))
      continue;
    allowance->share = fmax(allowance->share, least_share(optimizer, row));
    allowance->credit += optimizer->profile.heuristics * allowance->share * (double)ring_ticks;
    if (row == greedy_index && may_continue(context, UINT64_MAX))
      take_heuristic_turn(optimizer, row);
    while (row != greedy_index && 8 * allowance->credit > (double)state->slice &&
           may_continue(context, UINT64_MAX) && is_ready(optimizer, row))
      take_heuristic_turn(optimizer, row);
  }
}

static void run_lp_if_due(Optimizer *optimizer, uint64_t other_ticks) {
  const Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  Allowance *allowance = &state->allowances[lp_index];
  if (optimizer->profile.lp == 0 || !is_ready(optimizer, lp_index))
    return;
  const void *lp = optimizer->engines.states[lp_index];
  allowance->credit +=
      optimizer->profile.lp * lp_old_share(lp, state->core_progress) * (double)other_ticks;
  const uint64_t least =
      lp_old_ticks(lp) ? state->slice / 8
                       : 2 * context->settings.waiting_ticks * model_term_count(context->model);
  if (allowance->credit <= (double)least || !may_continue(context, UINT64_MAX))
    return;
  focus_on(optimizer, lp_index, STYLE_CUTTING_PLANES, 4);
  allowance->credit -=
      (double)take_turn(optimizer, lp_index, STYLE_CUTTING_PLANES, (uint64_t)allowance->credit)
          .ticks;
}

static void run_if_due(Optimizer *optimizer, size_t row, uint64_t ring_ticks) {
  const Mark mark = engines_mark(&optimizer->engines);
  engine_table[row].engine->run(
      optimizer->engines.states[row],
      (Turn){.ring_ticks = ring_ticks, .slice = optimizer->schedule.slice});
  engines_book(&optimizer->engines, row, mark, 1);
}

void schedule(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  Schedule *state = &optimizer->schedule;
  if (!state->slice) {
    state->slice = context->settings.slice_ticks + 4 * model_term_count(context->model);
    for (size_t i = 0; i < 4; i++)
      state->ring_shares[i] = 1;
    for (size_t row = greedy_index; row <= lns_index; row++)
      state->allowances[row].credit = (double)context->settings.head_start;
    state->allowances[lp_index].credit = (double)context->settings.lp_head_start;
    engines_guess(&optimizer->engines);
  }
  for (; may_continue(context, UINT64_MAX); state->turn = (state->turn + 1) % 4) {
    optimizer->peers->share(optimizer, true);
    const double weight = ring_weight(optimizer, state->turn);
    if (weight == 0 || context->bounds.finished)
      continue;
    const uint64_t start = ticks_now(context);
    const uint64_t ring_ticks = take_ring_turn(optimizer, state->turn, weight);
    run_heuristics_if_due(optimizer, ring_ticks);
    run_if_due(optimizer, presolve_index, ring_ticks);
    run_if_due(optimizer, symmetry_index, ring_ticks);
    if (optimizer->profile.has_components)
      run_if_due(optimizer, components_index, ring_ticks);
    run_lp_if_due(optimizer, ticks_now(context) - start);
    if (may_continue(context, UINT64_MAX))
      state->slice += state->slice / 32 + 1;
  }
}
