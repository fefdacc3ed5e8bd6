#include "src/proof/derivation.h"

#include "src/proof/syntax.h"

void derive_weaken_each(Derivation *derivation, const Literal *literals, size_t count) {
  Text *steps = &derivation->steps;
  const Spellings *spellings = &derivation->proof->spellings;
  char *next = text_open(steps);
  for (size_t i = 0; i < count; i++) {
    next =
        text_put_name(steps, text_continue(steps, next), spellings, variable_of(literals[i]), true);
    next = text_put_sign(next, 'w');
  }
  text_close(steps, next);
}

void derive_lower_each(Derivation *derivation, const Literal *literals, const int64_t *amounts,
                       size_t count) {
  Text *steps = &derivation->steps;
  const Spellings *spellings = &derivation->proof->spellings;
  char *next = text_open(steps);
  for (size_t i = 0; i < count; i++) {
    const uint64_t amount = (uint64_t)amounts[i];
    next = text_put_literal(steps, text_continue(steps, next), spellings, negation(literals[i]));
    // A factor of 1 is written over.
    next = text_put_sign(text_put_number(next, amount), '*') - (amount == 1) * strlen("1 * ");
    next = text_put_sign(next, '+');
  }
  text_close(steps, next);
}

void derive_add(Derivation *derivation, ProofId id, Integer factor) {
  if (!derivation)
    return;
  Text *steps = &derivation->steps;
  const bool is_first = !steps->size;
  close_summand(steps, text_put_number(text_open(steps), id), factor, is_first);
}

void derive_add_derivation(Derivation *derivation, const Derivation *other, Integer factor) {
  if (!derivation)
    return;
  Text *steps = &derivation->steps;
  const bool is_first = !steps->size;
  text_bytes(steps, other->steps.data, other->steps.size);
  close_summand(steps, text_open(steps), factor, is_first);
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

// It has no id until the statement is in the proof, but it is the newest constraint there.
void derive_add_negated_claim(Derivation *derivation) {
  text_string(&derivation->steps, derivation->steps.size ? "-1 + " : "-1 ");
}

// The negation and the contradiction take an id each.
ProofId derive_finish_refutation(Derivation *derivation) {
  Proof *proof = derivation->proof;
  proof_words(proof, ": subproof\npol ");
  text_bytes(&proof->text, derivation->steps.data, derivation->steps.size);
  proof_words(proof, ";\nqed : -1 ");
  return proof_end_after_subproof(proof, 2);
}
