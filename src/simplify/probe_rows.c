// Coefficient tightening by probing. If one value of a variable implies more than a row needs, the
// row may demand that much more under this value. That shrinks big-M coefficients.
#include "src/simplify/passes.h"
#include "src/simplify/patience.h"
#include "src/simplify/probed.h"

// The notes hold what the probed literal implies. A term never changes its sign.
static bool tighten_under(Formula *formula, FormulaRow *row, Literal probed) {
  int64_t surplus = -row->degree;
  uint32_t place = 0;
  for (uint32_t i = 0; i < row->size; i++) {
    surplus += formula->notes.data[row->terms[i].literal] ? row->terms[i].coefficient : 0;
    place = variable_of(row->terms[i].literal) == variable_of(probed) ? i : place;
  }
  charge(formula, row->size / 2);
  const Summand own = row->terms[place];
  assert(variable_of(own.literal) == variable_of(probed));
  const int64_t change = own.literal == probed ? -min64(surplus, own.coefficient) : surplus;
  if (surplus <= 0 || own.coefficient + change > INT32_MAX)
    return false;
  formula_draft(formula, row);
  integer_add(&formula->draft.terms.data[place].coefficient, integer_of(change));
  integer_add(&formula->draft.degree, integer_of(max64(change, 0)));
  replace_by_probed_draft(formula, row);
  formula->cdcl->statistics.probed_coefficients++;
  return true;
}

// Clauses and cardinality constraints are worth more in their cheap forms.
static bool is_in_weighted_row(const Formula *formula, Literal literal) {
  FOR_ROWS (row, formula, literal)
    if (row->is_weighted)
      return true;
  return false;
}

static bool try_literal(Formula *formula, Literal probed) {
  if (!note_implied(formula, probed))
    return false;
  bool succeeded = false;
  for (int sign = 0; sign < 2; sign++) {
    formula_purge(formula, literal_of(variable_of(probed), sign));
    FOR_ROWS (row, formula, literal_of(variable_of(probed), sign))
      if (row->is_weighted && has_time(formula) && tighten_under(formula, row, probed))
        succeeded = true;
  }
  clear_implied(formula);
  return succeeded;
}

void tighten_by_probing(Formula *formula) {
  Cdcl *cdcl = formula->cdcl;
  Literal *next = &simplifier_of(cdcl)->next_tightening;
  Patience patience = patience_until(cdcl, formula->last_tick);
  for (size_t i = 0; i < formula->occurrences.size && is_patient(cdcl, &patience); i++) {
    const Literal literal = *next % (uint32_t)formula->occurrences.size;
    *next = literal + 1;
    if ((is_in_weighted_row(formula, literal) || is_in_weighted_row(formula, negation(literal))) &&
        try_literal(formula, literal))
      renew_patience(cdcl, &patience);
  }
}
