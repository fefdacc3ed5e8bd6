#include "src/core/hints.h"

void hints_close_level(Core *core, bool has_shrunk) {
  Prover *prover = core->prover;
  if (!prover)
    return;
  while (has_shrunk && prover->opened.size) {
    const Literal implied = VECTOR_POP(prover->opened);
    VECTOR_PUSH(prover->removed, implied);
  }
  prover->opened.size = 0;
}

void hint_pair_first(Core *core, Literal first, Literal second) {
  if (core->prover)
    VECTOR_PUSH(core->prover->premises, pairs_find(&core->prover->pairs, first, second));
}

void hints_begin_with_row(Core *core, const Row *row) {
  const ProofId id = derive_finish(row->steps);
  VECTOR_PUSH(core->prover->premises, id);
  core_forget(core, id);
}

static ProofId twin_of_hint(Core *core, Literal implied) {
  if (implied == NO_LITERAL)
    return twin_of_reason(core, core->conflict.reason, core->conflict.literal);
  return twin_of_reason(core, assignment_of(core, implied)->reason, implied);
}

// Comes before the statement begins, as a twin may need statements of its own.
static void gather_ids(Core *core) {
  Prover *prover = core->prover;
  ProofIds *ids = &prover->hints;
  ids->size = 0;
  VECTOR_RESERVE(*ids, prover->premises.size + prover->removed.size + prover->resolved.size);
  while (prover->premises.size)
    ids->data[ids->size++] = VECTOR_POP(prover->premises);
  FOR_EACH (implied, prover->removed)
    ids->data[ids->size++] = twin_of_hint(core, *implied);
  prover->removed.size = 0;
  while (prover->resolved.size)
    ids->data[ids->size++] = twin_of_hint(core, VECTOR_POP(prover->resolved));
}

static ProofId end_with_hints(Prover *prover) {
  proof_words(prover->proof, ": ~ ");
  ProofId previous = 0;
  FOR_EACH (id, prover->hints) {
    if (*id != previous)
      proof_id(prover->proof, *id);
    previous = *id;
  }
  return proof_end_constraint(prover->proof);
}

ProofId hints_prove_clause(Core *core) {
  gather_ids(core);
  proof_begin_clause(core->prover->proof, "rup ", core->clause.data, core->clause.size);
  return end_with_hints(core->prover);
}

void hints_prove_explanation(Core *core, ProofId explained) {
  Proof *proof = core->prover->proof;
  proof_begin(proof, "rup ");
  FOR_EACH (term, core->reason.terms)
    proof_unit_term(proof, term->literal);
  proof_words(proof, ">= 1 : ~ ");
  proof_id(proof, explained);
  const ProofId id = proof_end_constraint(proof);
  derive_from(core->reason.steps, id);
  core_forget(core, id);
}

// The row is in no order, so neither are the reasons that were found for it.
static void sort_removed(Core *core) {
  LiteralVector *removed = &core->prover->removed;
  Keys *keys = &core->keys;
  keys->size = 0;
  FOR_EACH (implied, *removed)
    VECTOR_PUSH(*keys, key_of(assignment_of(core, *implied)->position, *implied));
  sort_keys(keys);
  for (size_t i = 0; i < keys->size; i++)
    removed->data[i] = key_item(keys->data[i]);
}

// One constraint says that the redundant literals are false unless a saturated one is true.
void hints_prove_minimized(Core *core, const Row *row) {
  Proof *proof = core->prover->proof;
  int64_t total = 0;
  FOR_EACH (term, row->terms)
    total -= min64(term->coefficient, 0);
  if (!total) {
    core->prover->removed.size = 0;
    return;
  }
  sort_removed(core);
  gather_ids(core);
  proof_begin(proof, "rup ");
  FOR_EACH (term, row->terms) {
    if (term->coefficient < 0)
      proof_term(proof, integer_of(-term->coefficient), negation(term->literal));
    else if (core->marks.data[variable_of(term->literal)] & MARK_SEEN)
      proof_term(proof, integer_of(total), term->literal);
  }
  proof_degree(proof, integer_of(total));
  const ProofId id = end_with_hints(core->prover);
  derive_add(row->steps, id, integer_of(1));
  core_forget(core, id);
}
