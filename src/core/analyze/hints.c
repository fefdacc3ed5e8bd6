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

// Until it is looked up, a hint is the key of its reason and the literal that this implied.
static uint64_t unresolved_hint(const Cdcl *cdcl, Literal implied) {
  return implied == NO_LITERAL ? key_of(cdcl->conflict.reason, cdcl->conflict.literal)
                               : key_of(assignment_of(cdcl, implied)->reason, implied);
}

static uint64_t pair_key_of_hint(uint64_t hint) {
  return pair_key(key_item(hint), binary_other(key_rank(hint)));
}

// Which reasons are binary is hard to predict, and their table is seldom in the cache. So they are
// sorted out without a branch, and fetched while the others are looked up.
static void look_up_hints(Cdcl *cdcl, uint64_t *hints, uint32_t count) {
  Pairs *pairs = settled_pairs(cdcl);
  VECTOR_RESERVE(cdcl->prover->hint_places, count);
  uint32_t *places = cdcl->prover->hint_places.data;
  uint32_t binaries = 0;
  for (uint32_t i = 0; i < count; i++) {
    places[binaries] = places[count - 1 - (i - binaries)] = i;
    binaries += is_binary(key_rank(hints[i]));
  }
  for (uint32_t i = 0; i < binaries; i++) {
    hints[places[i]] = pair_key_of_hint(hints[places[i]]);
    pairs_prefetch(pairs, hints[places[i]]);
  }
  for (uint32_t i = binaries; i < count; i++)
    hints[places[i]] = proof_id_of_reason(cdcl, key_rank(hints[places[i]]), NO_LITERAL);
  for (uint32_t i = 0; i < binaries; i++)
    hints[places[i]] = pairs_find(pairs, hints[places[i]]);
}

// Comes before the statement begins, as bringing an id up to date may need statements of its own.
static void gather_ids(Cdcl *cdcl) {
  assert(cdcl->prover && !cdcl->prover->opened.size);
  Prover *prover = cdcl->prover;
  const size_t premises = prover->premises.size;
  const size_t reasons = prover->removed.size + prover->resolved.size;
  VECTOR_RESERVE(prover->hints, premises + reasons);
  ProofId *next = prover->hints.data;
  for (size_t i = premises; i--;)
    *next++ = prover->premises.data[i];
  FOR_EACH (implied, prover->removed)
    *next++ = unresolved_hint(cdcl, *implied);
  for (size_t i = prover->resolved.size; i--;)
    *next++ = unresolved_hint(cdcl, prover->resolved.data[i]);
  prover->premises.size = prover->removed.size = prover->resolved.size = 0;
  prover->hints.size = premises + reasons;
  if (reasons)
    look_up_hints(cdcl, next - reasons, (uint32_t)reasons);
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
