// Gives the solver the bounds of the trail, and takes its optimum.
#include "opt/engines/lp/relaxation/access.h"

// The least that the literal can be under the trail.
static double least_value(const Side *side) { return (double)(side->least - side->offset); }

void relaxation_bound_integers(Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  for (size_t column = relaxation->binaries; column < relaxation->variables.size; column++) {
    const Literal literal = literal_of(relaxation->variables.data[column], false);
    Side *sides = integer_at(&lp->integers, literal)->sides;
    const double lower = least_value(&sides[0]);
    const double upper = (double)span_of(&lp->integers, literal) - least_value(&sides[1]);
    if (sides[0].least != sides[0].solver_least || sides[1].least != sides[1].solver_least)
      SIMPLEX_CALL(relaxation->simplex, bound, (int)column, lower / unit_of(lp, literal),
                   fmax(lower, upper) / unit_of(lp, literal));
    sides[0].solver_least = sides[0].least;
    sides[1].solver_least = sides[1].least;
  }
}

static void follow_cdcl(Lp *lp) {
  Relaxation *relaxation = &lp->relaxation;
  const int8_t *values = cdcl_values(lp->context->cdcl);
  for (size_t column = 0; column < relaxation->binaries; column++) {
    const int8_t value = values[literal_of(relaxation->variables.data[column], false)];
    if (value != relaxation->fixings.data[column])
      SIMPLEX_CALL(relaxation->simplex, bound, (int)column, value > 0, value >= 0);
    relaxation->fixings.data[column] = value;
  }
  relaxation_bound_integers(lp);
}

// Returns whether it is fractional.
static bool take_integer(Lp *lp, Literal literal, double value) {
  const Side *sides = integer_at(&lp->integers, literal)->sides;
  value = fmin(fmax(value, least_value(&sides[0])),
               (double)span_of(&lp->integers, literal) - least_value(&sides[1]));
  // The solver's errors grow with the values.
  const bool is_fractional = fabs(value - round(value)) > INTEGRALITY + 1e-11 * value;
  set_point(lp, variable_of(literal), is_fractional ? value : round(value));
  return is_fractional;
}

static void take_integers(Lp *lp, const SimplexState *state) {
  Relaxation *relaxation = &lp->relaxation;
  Numbers *fractional = &relaxation->fractional;
  bool has_choice = fractional->size;
  for (size_t column = relaxation->binaries; column < relaxation->variables.size; column++) {
    const Literal literal = literal_of(relaxation->variables.data[column], false);
    relaxation->reduced_costs.data[column] = fabs(state->reduced_costs[column]);
    if (!take_integer(lp, literal, state->columns[column] * unit_of(lp, literal)) ||
        (has_choice && is_quantity(lp, literal)))
      continue;
    if (!has_choice && !is_quantity(lp, literal)) {
      has_choice = true;
      fractional->size = 0;
    }
    VECTOR_PUSH(*fractional, (int)column);
  }
}

static void take_optimum(Lp *lp, const SimplexState *state) {
  Relaxation *relaxation = &lp->relaxation;
  relaxation->fractional.size = 0;
  for (size_t column = 0; column < relaxation->binaries; column++) {
    const int8_t fixing = relaxation->fixings.data[column];
    double value = state->columns[column];
    if (!fixing && value > relaxation->integrality && value < 1 - relaxation->integrality)
      VECTOR_PUSH(relaxation->fractional, (int)column);
    else
      value = fixing ? fixing > 0 : value > 0.5;
    set_point(lp, relaxation->variables.data[column], value);
    relaxation->reduced_costs.data[column] = fabs(state->reduced_costs[column]);
  }
  take_integers(lp, state);
  for (size_t i = 0; i < relaxation->rows.size; i++) {
    PoolRow *row = solver_row(lp, i);
    row->idle = fabs(state->duals[i]) > 1e-9 ? 0 : row->idle + 1;
  }
}

double relaxation_cutoff(const Lp *lp) {
  const double cutoff = (double)lp->goal.limit + 1.2 * PERTURBATION - lp->relaxation.cost_offset;
  return lp->goal.has_limit ? cutoff * lp->relaxation.cost_scale : INFINITY;
}

SimplexStatus relaxation_solve(Lp *lp, uint64_t turn_end) {
  Relaxation *relaxation = &lp->relaxation;
  assert(relaxation->simplex.solver);
  const uint64_t now = ticks_now(lp->context);
  integers_follow(lp);
  if (lp->integers.crossed != NO_LITERAL)
    return SIMPLEX_INFEASIBLE;
  follow_cdcl(lp);
  const SimplexStatus status = SIMPLEX_CALL(
      relaxation->simplex, solve, turn_end > now ? turn_end - now : 0, relaxation_cutoff(lp));
  if (status == SIMPLEX_BROKEN) {
    TRACE("lp", "the solver broke");
    lp->stage = STAGE_UNFIT;
    return status;
  }
  const SimplexState state = simplex_state(relaxation->simplex);
  relaxation->solving_ticks += state.ticks - relaxation->solving_ticks / 16;
  relaxation->iterations += state.iterations - relaxation->iterations / 16;
  relaxation->value = relaxation->cost_offset + state.value / relaxation->cost_scale;
  if (status == SIMPLEX_OPTIMAL)
    take_optimum(lp, &state);
  cdcl_charge(lp->context->cdcl, state.ticks + relaxation->variables.size + relaxation->rows.size);
  lp->counters->solves++;
  lp->counters->iterations += state.iterations;
  lp->counters->sifted_iterations += state.sifted_iterations;
  return isfinite(relaxation->value) ? status : SIMPLEX_STALLED;
}
