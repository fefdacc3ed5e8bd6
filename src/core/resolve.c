#include "src/core/resolve.h"

#include "src/core/hints.h"
#include "src/core/reason.h"
#include "src/core/trail.h"
#include "src/strategy/quality.h"

// Loads the constraint, and lets the strategies see it before it is weakened.
static bool meet(Core *core, Reason reason, Literal implied) {
  if (!is_binary(reason))
    quality_note_use(core, reason_constraint(core, reason), implied);
  const bool has_coefficients = load_reason(core, reason, implied);
  if (core->bumper.at_meetings)
    bump_met(core, &core->reason, implied);
  if (core->strategy.analysis != ANALYSIS_RESOLUTION)
    return has_coefficients;
  load_explanation(core, reason, implied);
  return false;
}

void cut_start(Core *core, Conflict conflict) {
  meet(core, conflict.reason, conflict.literal);
  derive_nothing(core->cut.row.steps);
  cut_add(core, &core->reason, 1);
}

void cut_start_clause(Core *core) {
  load_literals(core, core->clause.data, core->clause.size, 1);
  if (core->prover) {
    derive_from(core->reason.steps, hints_prove_clause(core));
    core_forget(core, core->reason.steps->source);
  }
  derive_nothing(core->cut.row.steps);
  cut_add(core, &core->reason, 1);
}

// Brings the pivot's coefficient down to 1 and the slack to at most 0, so that any multiple of the
// reason keeps the cut violated.
static void divide_reason(Core *core, const Term *pivot) {
  Row *row = &core->reason;
  if (core->strategy.analysis == ANALYSIS_DIVISION) {
    row_weaken_indivisible(row, pivot->coefficient);
    core->statistics.divided_reasons++;
  } else {
    core->statistics.partial_reasons++;
  }
  row_divide(row, pivot->coefficient);
  row_saturate(row);
  core->statistics.ticks += row->terms.size;
}

// Weakens and saturates until the scaled slacks of the cut and the reason sum below 0. Weakening
// leaves alone what the pivot must supply, and of the literals that are not false only the pivot
// can saturate, so the test needs no pass over the terms.
static void weaken_and_saturate(Core *core, const Term *pivot) {
  Row *row = &core->reason;
  const Int128 pending = cut_coefficient(&core->cut, negation(pivot->literal));
  const Int128 needed = pivot->coefficient - row_slack(row);
  const Int128 cut_share = pending + core->cut.slack;
  // Free literals go before true ones, and small before large.
  for (int8_t value = 0; value <= 1; value++) {
    for (size_t i = row->terms.size;
         i-- && min64(pivot->coefficient, row->degree) * cut_share >= pending * needed;) {
      Term *term = &row->terms.data[i];
      if (term != pivot && value_of(core, term->literal) == value)
        row_weaken(row, term);
    }
  }
  row_saturate(row);
  core->statistics.ticks += row->terms.size;
}

static bool keeps_conflict(const Core *core, const Term *pivot) {
  const int64_t pending = cut_coefficient(&core->cut, negation(pivot->literal));
  return row_slack(&core->reason) * pending + (Int128)pivot->coefficient * core->cut.slack < 0;
}

// Generalised resolution: scales both so that the pivot cancels. Returns false, with the cut as it
// was, if the numbers would be too large.
static bool add_scaled(Core *core, const Term *pivot) {
  Cut *cut = &core->cut;
  const int64_t pending = cut_coefficient(cut, negation(pivot->literal));
  const int64_t common = gcd64(pending, pivot->coefficient);
  const int64_t cut_factor = pivot->coefficient / common;
  const int64_t reason_factor = pending / common;
  if ((Int128)cut_factor * cut->row.degree + (Int128)reason_factor * core->reason.degree >
      degree_limit(core))
    return false;
  cut_multiply(core, cut_factor);
  cut_add(core, &core->reason, reason_factor);
  return true;
}

// Returns false if the reason is to be divided instead. The automatic analysis scales whenever
// that needs no weakening: it loses nothing, which matters most on objectives and knapsacks.
static bool add_undivided(Core *core, const Term *pivot) {
  bool added = false;
  if (core->strategy.analysis == ANALYSIS_SATURATION) {
    weaken_and_saturate(core, pivot);
    added = add_scaled(core, pivot);
    core->statistics.saturated_reasons += added;
  } else if (core->strategy.analysis == ANALYSIS_AUTO) {
    added = keeps_conflict(core, pivot) && add_scaled(core, pivot);
    core->statistics.exact_reasons += added;
  }
  return added;
}

// For a reason in which the implied literal has coefficient 1.
static void add_divided(Core *core, Literal pending) {
  Cut *cut = &core->cut;
  const Int128 degree =
      cut->row.degree + (Int128)cut_coefficient(cut, pending) * core->reason.degree;
  if (degree > degree_limit(core)) {
    // Dividing well below the limit keeps the next steps from dividing again.
    const Int128 divisor = degree / (degree_limit(core) >> core->settings.degree_bits / 4) + 1;
    cut_divide(core, divisor < cut->row.degree ? (int64_t)divisor : cut->row.degree);
  }
  cut_add(core, &core->reason, cut_coefficient(cut, pending));
}

static void resolve(Core *core, Literal implied) {
  if (meet(core, assignment_of(core, implied)->reason, implied)) {
    const Term *pivot = core->reason.terms.data;
    while (pivot->literal != implied)
      pivot++;
    if (pivot->coefficient > 1 && add_undivided(core, pivot))
      return;
    if (pivot->coefficient > 1)
      divide_reason(core, pivot);
  }
  add_divided(core, negation(implied));
}

void resolve_next(Core *core, size_t *position) {
  for (;;) {
    const Literal literal = core->trail.data[--*position];
    if (assignment_of(core, literal)->reason == REASON_ASSUMPTION)
      continue;
    const bool pending = cut_coefficient(&core->cut, negation(literal));
    if (pending)
      resolve(core, literal);
    hide(core, literal);
    if (pending)
      return;
  }
}
