#include "src/proof/derivation.h"

#include "src/proof/syntax.h"

void derive_add(Derivation *derivation, ProofId id, Integer factor) {
  if (!derivation)
    return;
  const bool is_first = !derivation->steps.size;
  text_number(&derivation->steps, id);
  derive_multiply(derivation, factor);
  if (!is_first)
    text_string(&derivation->steps, "+ ");
}

void derive_add_derivation(Derivation *derivation, const Derivation *other, Integer factor) {
  if (!derivation)
    return;
  const bool is_first = !derivation->steps.size;
  text_bytes(&derivation->steps, other->steps.data, other->steps.size);
  derive_multiply(derivation, factor);
  if (!is_first)
    text_string(&derivation->steps, "+ ");
}

ProofId derive_finish(Derivation *derivation) {
  if (!derivation)
    return 0;
  Proof *proof = derivation->proof;
  if (derivation->steps.size) {
    proof_begin(proof, "pol ");
    text_bytes(&proof->text, derivation->steps.data, derivation->steps.size);
  } else {
    proof_begin(proof, "rup >= 0 ");
  }
  return proof_end_constraint(proof);
}

// The negation and the contradiction take an id each.
ProofId derive_finish_refutation(Derivation *derivation) {
  Proof *proof = derivation->proof;
  proof_words(proof, ": subproof\npol ");
  text_bytes(&proof->text, derivation->steps.data, derivation->steps.size);
  proof_words(proof, ";\nqed : -1 ");
  return proof_end_after_subproof(proof, 2);
}
