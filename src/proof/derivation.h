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

static inline char *text_put_scaling(Text *steps, char *next, Integer factor, char operation) {
  if (factor.word == integer_of(1).word)
    return next;
  return text_put_sign(text_put_integer(steps, next, factor), operation);
}

static inline void derive_scale(Derivation *derivation, Integer factor, char operation) {
  if (!derivation)
    return;
  Text *steps = &derivation->steps;
  text_close(steps, text_put_scaling(steps, text_open(steps), factor, operation));
}

static inline void derive_multiply(Derivation *derivation, Integer factor) {
  derive_scale(derivation, factor, '*');
}

// Rounds up.
static inline void derive_divide(Derivation *derivation, Integer divisor) {
  derive_scale(derivation, divisor, 'd');
}

static inline void derive_saturate(Derivation *derivation) {
  if (derivation)
    text_string(&derivation->steps, "s ");
}

// Drops the variable's term, and takes its coefficient off the degree.
static inline void derive_weaken(Derivation *derivation, Variable variable) {
  if (!derivation)
    return;
  Text *steps = &derivation->steps;
  char *next =
      text_put_name(steps, text_open(steps), &derivation->proof->spellings, variable, true);
  text_close(steps, text_put_sign(next, 'w'));
}

// Adds a multiple of the operand that ends at `next`.
static inline void close_summand(Text *steps, char *next, Integer factor, bool is_first) {
  next = text_put_scaling(steps, next, factor, '*');
  text_close(steps, is_first ? next : text_put_sign(next, '+'));
}

// Adds a multiple of `literal >= 0`.
static inline void derive_add_literal(Derivation *derivation, Literal literal, Integer factor) {
  if (!derivation)
    return;
  Text *steps = &derivation->steps;
  const bool is_first = !steps->size;
  close_summand(steps,
                text_put_literal(steps, text_open(steps), &derivation->proof->spellings, literal),
                factor, is_first);
}

// Takes the amount off the literal's coefficient and off the degree.
static inline void derive_lower(Derivation *derivation, Literal literal, Integer amount) {
  derive_add_literal(derivation, negation(literal), amount);
}

// The same two for many terms, which takes no branch that depends on them. These need a derivation
// that has begun.
void derive_weaken_each(Derivation *derivation, const Literal *literals, size_t count);
void derive_lower_each(Derivation *derivation, const Literal *literals, const int64_t *amounts,
                       size_t count);

void derive_add(Derivation *derivation, ProofId id, Integer factor);
void derive_add_derivation(Derivation *derivation, const Derivation *other, Integer factor);

// Writes it, and returns the new constraint; 0 for a NULL derivation.
ProofId derive_finish(Derivation *derivation);

// Adds the negation of the claim that these steps are to refute.
void derive_add_negated_claim(Derivation *derivation);
// Ends a CLAIM_REFUTED with the derivation as its subproof, which must end in a contradiction.
ProofId derive_finish_refutation(Derivation *derivation);

// Whether no step followed derive_from().
static inline bool derivation_is_source(const Derivation *derivation) {
  return derivation->source && derivation->steps.size == derivation->source_size;
}

#endif
