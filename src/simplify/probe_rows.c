// Coefficient tightening by probing. If one value of a variable implies more than a row needs, the
// row may demand that much more under this value. That shrinks big-M coefficients.
#include "src/simplify/passes.h"
#include "src/simplify/patience.h"

// The row and the negated draft add up to the probed literal, which then violates the latter.
static ProofId prove_draft(const Formula *formula, const FormulaRow *row) {
  Proof *proof = cdcl_proof(formula->cdcl);
  cdcl_prove_all_fixed(formula->cdcl);
  claim_begin(proof, CLAIM_REFUTED);
  FOR_EACH (term, formula->draft.terms)
    if (!integer_is_zero(term->coefficient))
      claim_term(proof, term->coefficient, term->literal);
  claim_degree(proof, formula->draft.degree);
  return claim_end_against(proof, row->id);
}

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
  if (formula->steps) {
    const ProofId id = prove_draft(formula, row);
    derive_from(formula->steps, id);
    cdcl_forget(formula->cdcl, id);
  }
  formula_add_draft(formula);
  formula_remove(formula, row);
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
  const Literals implied = cdcl_probe(formula->cdcl, probed);
  formula->members.size = 0;
  for (size_t i = 0; i < implied.size; i++)
    if (implied.data[i] < formula->notes.size)
      VECTOR_PUSH(formula->members, implied.data[i]);
  if (formula->members.size < 2)
    return false;
  FOR_EACH (literal, formula->members)
    formula->notes.data[*literal] = 1;
  bool succeeded = false;
  for (int sign = 0; sign < 2; sign++) {
    formula_purge(formula, literal_of(variable_of(probed), sign));
    FOR_ROWS (row, formula, literal_of(variable_of(probed), sign))
      if (row->is_weighted && has_time(formula) && tighten_under(formula, row, probed))
        succeeded = true;
  }
  FOR_EACH (literal, formula->members)
    formula->notes.data[*literal] = 0;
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
