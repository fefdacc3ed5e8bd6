// A cutting-planes derivation (`pol`), gathered step by step while other statements go by.
//
// Each function does nothing for a NULL derivation, which stands for "no proof".
#ifndef PBOPT_PROOF_DERIVATION_H
#define PBOPT_PROOF_DERIVATION_H

#include "src/proof/proof.h"

typedef struct {
  Proof *proof;
  Text steps;
  ProofId source; // of derive_from()
  size_t source_size;
} Derivation;

// Starts from `0 >= 0`.
static inline void derive_nothing(Derivation *derivation) {
  if (derivation)
    derivation->steps.size = derivation->source_size = derivation->source = 0;
}

static inline void derive_from(Derivation *derivation, ProofId id) {
  if (!derivation)
    return;
  derivation->steps.size = 0;
  text_number(&derivation->steps, id);
  derivation->source = id;
  derivation->source_size = derivation->steps.size;
}

static inline void derive_scale(Derivation *derivation, Integer factor, const char *operation) {
  if (!derivation || factor.word == integer_of(1).word)
    return;
  text_integer(&derivation->steps, factor);
  text_bytes(&derivation->steps, operation, 2);
}

static inline void derive_multiply(Derivation *derivation, Integer factor) {
  derive_scale(derivation, factor, "* ");
}

// Rounds up.
static inline void derive_divide(Derivation *derivation, Integer divisor) {
  derive_scale(derivation, divisor, "d ");
}

static inline void derive_saturate(Derivation *derivation) {
  if (derivation)
    text_string(&derivation->steps, "s ");
}

// Drops the variable's term, and takes its coefficient off the degree.
static inline void derive_weaken(Derivation *derivation, Variable variable) {
  if (!derivation)
    return;
  text_name(&derivation->steps, &derivation->proof->spellings, variable, true);
  text_string(&derivation->steps, "w ");
}

// Adds a multiple of `literal >= 0`.
static inline void derive_add_literal(Derivation *derivation, Literal literal, Integer factor) {
  if (!derivation)
    return;
  const bool is_first = !derivation->steps.size;
  text_literal(&derivation->steps, &derivation->proof->spellings, literal);
  derive_multiply(derivation, factor);
  if (!is_first)
    text_string(&derivation->steps, "+ ");
}

// Takes the amount off the literal's coefficient and off the degree.
static inline void derive_lower(Derivation *derivation, Literal literal, Integer amount) {
  derive_add_literal(derivation, negation(literal), amount);
}

void derive_add(Derivation *derivation, ProofId id, Integer factor);
void derive_add_derivation(Derivation *derivation, const Derivation *other, Integer factor);

// Writes it, and returns the new constraint; 0 for a NULL derivation.
ProofId derive_finish(Derivation *derivation);

// In the steps below, the negation of the claim. No other statement may come before that ends.
static inline ProofId derive_negated_claim(const Derivation *derivation) {
  return derivation->proof->last + 1;
}
// Ends a CLAIM_REFUTED with the derivation as its subproof, which must end in a contradiction.
ProofId derive_finish_refutation(Derivation *derivation);

// Whether no step followed derive_from().
static inline bool derivation_is_source(const Derivation *derivation) {
  return derivation->source && derivation->steps.size == derivation->source_size;
}

#endif
