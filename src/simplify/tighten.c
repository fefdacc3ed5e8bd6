// Coefficient tightening and division by the gcd. Saturated coefficients need not share the
// divisor, and the smallest terms go if together they cannot make up for the rounding of the
// degree.
#include "src/simplify/passes.h"

// Leaves the first `kept` terms of the sorted draft, divided.
static void divide_draft(Formula *formula, size_t kept, int64_t divisor) {
  assert(0 < kept && kept <= formula->draft.terms.size && divisor > 1);
  Inequality *draft = &formula->draft;
  for (size_t i = kept; i < draft->terms.size; i++) {
    derive_weaken(formula->steps, variable_of(draft->terms.data[i].literal));
    integer_subtract(&draft->degree, draft->terms.data[i].coefficient);
  }
  draft->terms.size = kept;
  FOR_EACH (term, draft->terms)
    integer_divide_ceiling(&term->coefficient, integer_of(divisor));
  integer_divide_ceiling(&draft->degree, integer_of(divisor));
  derive_divide(formula->steps, integer_of(divisor));
}

static void tighten_row(Formula *formula, FormulaRow *row) {
  const Inequality *draft = &formula->draft;
  const int64_t degree = row->degree;
  int64_t rest = 0;
  FOR_TERMS (term, row)
    rest += term->coefficient;
  formula_draft(formula, row);
  inequality_sort(&formula->draft);
  int64_t common = 0; // the gcd of the unsaturated coefficients so far
  for (size_t kept = 1; kept <= row->size && common != 1; kept++) {
    const int64_t coefficient = integer_small(draft->terms.data[kept - 1].coefficient);
    rest -= coefficient;
    if (coefficient < degree)
      common = gcd64(coefficient, common);
    const int64_t divisor = common ? common : degree;
    if (divisor == 1 || rest > (degree - 1) % divisor)
      continue;
    CdclStatistics *statistics = &formula->cdcl->statistics;
    const bool is_exact = !rest && integer_small(draft->terms.data[0].coefficient) % divisor == 0;
    ++*(is_exact ? &statistics->divided_rows : &statistics->tightened_rows);
    divide_draft(formula, kept, divisor);
    formula_add_draft(formula);
    formula_remove(formula, row);
    return;
  }
}

// A row that one literal satisfies, and that otherwise needs all the rest, is a binary clause for
// each of those. The LP is far stronger with them. Returns whether it was.
static bool disaggregate(Formula *formula, FormulaRow *row) {
  int64_t total = 0;
  Literal excuse = NO_LITERAL;
  FOR_TERMS (term, row) {
    total += term->coefficient;
    if (term->coefficient == row->degree)
      excuse = term->literal;
  }
  charge(formula, row->size / 2);
  if (excuse == NO_LITERAL || total != 2 * row->degree)
    return false;
  FOR_TERMS (term, row) {
    const Literal pair[] = {excuse, term->literal};
    if (term->literal != excuse)
      formula_add_clause(formula, pair, 2, prove_by_propagation(formula->cdcl, pair, 2));
  }
  formula_remove(formula, row);
  formula->cdcl->statistics.disaggregated_rows++;
  return true;
}

// A new row comes up again, as it may allow more.
void tighten_rows(Formula *formula) {
  for (size_t i = 0; i < formula->rows.size && has_time(formula); i++) {
    FormulaRow *row = formula->rows.data[i];
    if (!row->is_removed && row->is_weighted && !disaggregate(formula, row))
      tighten_row(formula, row);
  }
}
