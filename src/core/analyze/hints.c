#include "src/core/analyze/hints.h"

void hints_close_level(Cdcl *cdcl, bool has_shrunk) {
  Prover *prover = cdcl->prover;
  if (!prover)
    return;
  while (has_shrunk && prover->opened.size) {
    const Literal implied = VECTOR_POP(prover->opened);
    VECTOR_PUSH(prover->removed, implied);
  }
  prover->opened.size = 0;
}

void hints_begin_with_row(Cdcl *cdcl, const Row *row) {
  assert(cdcl->prover && row->steps);
  const ProofId id = derive_finish(row->steps);
  VECTOR_PUSH(cdcl->prover->premises, id);
  cdcl_forget(cdcl, id);
}

static ProofId proof_id_of_hint(Cdcl *cdcl, Literal implied) {
  if (implied == NO_LITERAL)
    return proof_id_of_reason(cdcl, cdcl->conflict.reason, cdcl->conflict.literal);
  return proof_id_of_reason(cdcl, assignment_of(cdcl, implied)->reason, implied);
}

// Comes before the statement begins, as bringing an id up to date may need statements of its own.
static void gather_ids(Cdcl *cdcl) {
  assert(cdcl->prover && !cdcl->prover->opened.size);
  Prover *prover = cdcl->prover;
  ProofIds *ids = &prover->hints;
  ids->size = 0;
  VECTOR_RESERVE(*ids, prover->premises.size + prover->removed.size + prover->resolved.size);
  while (prover->premises.size)
    ids->data[ids->size++] = VECTOR_POP(prover->premises);
  FOR_EACH (implied, prover->removed)
    ids->data[ids->size++] = proof_id_of_hint(cdcl, *implied);
  prover->removed.size = 0;
  while (prover->resolved.size)
    ids->data[ids->size++] = proof_id_of_hint(cdcl, VECTOR_POP(prover->resolved));
}

static ProofId end_with_hints(Prover *prover) {
  return claim_end_with_hints(prover->proof, prover->hints.data, prover->hints.size);
}

ProofId hints_prove_clause(Cdcl *cdcl) {
  gather_ids(cdcl);
  claim_clause(cdcl->prover->proof, CLAIM_PROPAGATED, cdcl->clause.data, cdcl->clause.size);
  return end_with_hints(cdcl->prover);
}

void hints_prove_explanation(Cdcl *cdcl, ProofId explained) {
  assert(cdcl->reason.degree == 1);
  Proof *proof = cdcl->prover->proof;
  claim_begin(proof, CLAIM_PROPAGATED);
  FOR_EACH (term, cdcl->reason.terms)
    claim_unit_term(proof, term->literal);
  claim_degree(proof, integer_of(1));
  const ProofId id = claim_end_with_hints(proof, &explained, 1);
  derive_from(cdcl->reason.steps, id);
  cdcl_forget(cdcl, id);
}

// The row is in no order, so neither are the reasons that were found for it.
static void sort_removed(Cdcl *cdcl) {
  LiteralVector *removed = &cdcl->prover->removed;
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  FOR_EACH (implied, *removed)
    VECTOR_PUSH(*keys, key_of(assignment_of(cdcl, *implied)->position, *implied));
  sort_keys(keys);
  for (size_t i = 0; i < keys->size; i++)
    removed->data[i] = key_item(keys->data[i]);
}

// One constraint says that the redundant literals are false unless a saturated one is true.
void hints_prove_minimized(Cdcl *cdcl, const Row *row) {
  Proof *proof = cdcl->prover->proof;
  int64_t total = 0;
  FOR_EACH (term, row->terms)
    total -= min64(term->coefficient, 0);
  if (!total) {
    cdcl->prover->removed.size = 0;
    return;
  }
  sort_removed(cdcl);
  gather_ids(cdcl);
  claim_begin(proof, CLAIM_PROPAGATED);
  FOR_EACH (term, row->terms) {
    if (term->coefficient < 0)
      claim_term(proof, integer_of(-term->coefficient), negation(term->literal));
    else if (cdcl->marks.data[variable_of(term->literal)] & MARK_SEEN)
      claim_term(proof, integer_of(total), term->literal);
  }
  claim_degree(proof, integer_of(total));
  const ProofId id = end_with_hints(cdcl->prover);
  derive_add(row->steps, id, integer_of(1));
  cdcl_forget(cdcl, id);
}
