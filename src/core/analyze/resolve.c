#include "src/core/analyze/resolve.h"

#include "src/core/analyze/cut.h"
#include "src/core/analyze/hints.h"
#include "src/core/analyze/reason.h"
#include "src/core/propagate/trail.h"
#include "src/core/strategy/bump.h"
#include "src/core/strategy/quality.h"

// Loads the constraint, and lets the strategies see it before it is weakened.
static bool meet(Cdcl *cdcl, Reason reason, Literal implied) {
  if (!is_binary(reason))
    quality_note_use(cdcl, reason_constraint(cdcl, reason), implied);
  const bool has_coefficients = load_reason(cdcl, reason, implied);
  if (cdcl->bumper.at_meetings)
    bump_met(cdcl, &cdcl->reason, implied);
  if (cdcl->strategy.analysis != ANALYSIS_RESOLUTION)
    return has_coefficients;
  load_explanation(cdcl, reason, implied);
  return false;
}

void cut_start(Cdcl *cdcl, Conflict conflict) {
  assert(!cdcl->cut.row.terms.size);
  meet(cdcl, conflict.reason, conflict.literal);
  derive_nothing(cdcl->cut.row.steps);
  cut_add(cdcl, &cdcl->reason, 1);
}

void cut_start_clause(Cdcl *cdcl) {
  assert(!cdcl->cut.row.terms.size && cdcl->clause.size);
  load_literals(cdcl, cdcl->clause.data, cdcl->clause.size, 1);
  if (cdcl->prover) {
    derive_from(cdcl->reason.steps, hints_prove_clause(cdcl));
    cdcl_forget(cdcl, cdcl->reason.steps->source);
  }
  derive_nothing(cdcl->cut.row.steps);
  cut_add(cdcl, &cdcl->reason, 1);
}

// Brings the pivot's coefficient down to 1 and the slack to at most 0, so that any multiple of the
// reason keeps the cut violated.
static void divide_reason(Cdcl *cdcl, const Term *pivot) {
  assert(pivot->coefficient > 1 && pivot->false_at == NOT_FALSE);
  Row *row = &cdcl->reason;
  if (cdcl->strategy.analysis == ANALYSIS_DIVISION) {
    row_weaken_indivisible(row, pivot->coefficient);
    cdcl->statistics.divided_reasons++;
  } else {
    cdcl->statistics.partial_reasons++;
  }
  row_divide(row, pivot->coefficient);
  row_saturate(row);
  cdcl->statistics.ticks += row->terms.size;
  assert(pivot->coefficient == 1 && row_slack(row) <= 0);
}

// Weakens and saturates until the scaled slacks of the cut and the reason sum below 0. Weakening
// leaves alone what the pivot must supply, and of the literals that are not false only the pivot
// can saturate, so the test needs no pass over the terms.
static void weaken_and_saturate(Cdcl *cdcl, const Term *pivot) {
  Row *row = &cdcl->reason;
  const Int128 pending = cut_coefficient(&cdcl->cut, negation(pivot->literal));
  const Int128 needed = pivot->coefficient - row_slack(row);
  const Int128 cut_share = pending + cdcl->cut.slack;
  assert(pending > 0 && needed > 0);
  // Free literals go before true ones, and small before large.
  for (int8_t value = 0; value <= 1; value++) {
    for (size_t i = row->terms.size;
         i-- && min64(pivot->coefficient, row->degree) * cut_share >= pending * needed;) {
      Term *term = &row->terms.data[i];
      if (term != pivot && value_of(cdcl, term->literal) == value)
        row_weaken(row, term);
    }
  }
  row_saturate(row);
  cdcl->statistics.ticks += row->terms.size;
}

static bool keeps_conflict(const Cdcl *cdcl, const Term *pivot) {
  const int64_t pending = cut_coefficient(&cdcl->cut, negation(pivot->literal));
  return row_slack(&cdcl->reason) * pending + (Int128)pivot->coefficient * cdcl->cut.slack < 0;
}

// Generalised resolution: scales both so that the pivot cancels. Returns false, with the cut as it
// was, if the numbers would be too large.
static bool add_scaled(Cdcl *cdcl, const Term *pivot) {
  Cut *cut = &cdcl->cut;
  const int64_t pending = cut_coefficient(cut, negation(pivot->literal));
  assert(pending > 0 && pivot->coefficient > 0);
  const int64_t common = gcd64(pending, pivot->coefficient);
  const int64_t cut_factor = pivot->coefficient / common;
  const int64_t reason_factor = pending / common;
  if ((Int128)cut_factor * cut->row.degree + (Int128)reason_factor * cdcl->reason.degree >
      degree_limit(cdcl))
    return false;
  cut_multiply(cdcl, cut_factor);
  cut_add(cdcl, &cdcl->reason, reason_factor);
  return true;
}

// Returns false if the reason is to be divided instead. The automatic analysis scales whenever
// that needs no weakening: it loses nothing, which matters most on objectives and knapsacks.
static bool add_undivided(Cdcl *cdcl, const Term *pivot) {
  bool added = false;
  if (cdcl->strategy.analysis == ANALYSIS_SATURATION) {
    weaken_and_saturate(cdcl, pivot);
    added = add_scaled(cdcl, pivot);
    cdcl->statistics.saturated_reasons += added;
  } else if (cdcl->strategy.analysis == ANALYSIS_AUTO) {
    added = keeps_conflict(cdcl, pivot) && add_scaled(cdcl, pivot);
    cdcl->statistics.exact_reasons += added;
  }
  return added;
}

// For a reason in which the implied literal has coefficient 1.
static void add_divided(Cdcl *cdcl, Literal pending) {
  assert(cut_coefficient(&cdcl->cut, pending) > 0);
  Cut *cut = &cdcl->cut;
  const Int128 degree =
      cut->row.degree + (Int128)cut_coefficient(cut, pending) * cdcl->reason.degree;
  if (degree > degree_limit(cdcl)) {
    // Dividing well below the limit keeps the next steps from dividing again.
    const Int128 divisor = degree / (degree_limit(cdcl) >> cdcl->settings.degree_bits / 4) + 1;
    cut_divide(cdcl, divisor < cut->row.degree ? (int64_t)divisor : cut->row.degree);
  }
  cut_add(cdcl, &cdcl->reason, cut_coefficient(cut, pending));
}

static void resolve(Cdcl *cdcl, Literal implied) {
  assert(is_true(cdcl, implied) && level_of(cdcl, implied) == cdcl->level);
  if (meet(cdcl, assignment_of(cdcl, implied)->reason, implied)) {
    const Term *pivot = cdcl->reason.terms.data;
    while (pivot->literal != implied)
      pivot++;
    assert(pivot < cdcl->reason.terms.data + cdcl->reason.terms.size && pivot->coefficient > 0);
    if (pivot->coefficient > 1 && add_undivided(cdcl, pivot))
      return;
    if (pivot->coefficient > 1)
      divide_reason(cdcl, pivot);
  }
  add_divided(cdcl, negation(implied));
}

void resolve_next(Cdcl *cdcl, size_t *position) {
  assert(cdcl->cut.pending_sum > 0);
  for (;;) {
    assert(*position > cdcl->levels.data[cdcl->level].start);
    const Literal literal = cdcl->trail.data[--*position];
    if (assignment_of(cdcl, literal)->reason == REASON_ASSUMPTION)
      continue;
    const bool pending = cut_coefficient(&cdcl->cut, negation(literal));
    if (pending)
      resolve(cdcl, literal);
    assert(!cut_coefficient(&cdcl->cut, negation(literal)));
    hide(cdcl, literal);
    if (pending)
      return;
  }
}
