#include "src/simplify/probed.h"

bool note_implied(Formula *formula, Literal probed) {
  const Literals implied = cdcl_probe(formula->cdcl, probed);
  formula->members.size = 0;
  for (size_t i = 0; i < implied.size; i++)
    if (implied.data[i] < formula->notes.size)
      VECTOR_PUSH(formula->members, implied.data[i]);
  if (formula->members.size < 2)
    return false;
  FOR_EACH (literal, formula->members)
    formula->notes.data[*literal] = 1;
  return true;
}

void clear_implied(Formula *formula) {
  FOR_EACH (literal, formula->members)
    formula->notes.data[*literal] = 0;
}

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

void replace_by_probed_draft(Formula *formula, FormulaRow *row) {
  if (formula->steps) {
    const ProofId id = prove_draft(formula, row);
    derive_from(formula->steps, id);
    cdcl_forget(formula->cdcl, id);
  }
  formula_add_draft(formula);
  formula_remove(formula, row);
}
