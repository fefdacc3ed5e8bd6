// Statements that spell a constraint out, and then say why it holds: a beginning, terms, a degree,
// and an end that suits the beginning. No other statement may come between.
#ifndef PBOPT_PROOF_CLAIM_H
#define PBOPT_PROOF_CLAIM_H

#include "src/proof/proof.h"

typedef enum {
  CLAIM_PROPAGATED, // its negation propagates to a conflict
  CLAIM_IMPLIED,    // by one other constraint
  CLAIM_REDUNDANT,  // a witness repairs any solution that violates it
  CLAIM_DOMINANT,   // a witness improves any solution that violates it; see order.h
  CLAIM_REFUTED     // a subproof contradicts its negation
} Claim;

void claim_begin(Proof *proof, Claim claim);

static inline void claim_unit_term(Proof *proof, Literal literal) {
  Text *text = &proof->text;
  text_close(text, text_put_literal(text, text_put_sign(text_open(text), '1'), &proof->spellings,
                                    literal));
}
static inline void claim_term(Proof *proof, Integer coefficient, Literal literal) {
  Text *text = &proof->text;
  char *next = text_open(text);
  next = coefficient.word == integer_of(1).word ? text_put_sign(next, '1')
                                                : text_put_integer(text, next, coefficient);
  text_close(text, text_put_literal(text, next, &proof->spellings, literal));
}
void claim_unit_terms(Proof *proof, const Literal *literals, size_t count);
void claim_degree(Proof *proof, Integer degree);
// All three at once.
void claim_clause(Proof *proof, Claim claim, const Literal *literals, size_t size);

// The ends return the new constraint. These two are for CLAIM_PROPAGATED.
ProofId claim_end(Proof *proof);
// Only those constraints propagate, in that order.
ProofId claim_end_with_hints(Proof *proof, const ProofId *hints, size_t count);

ProofId claim_end_implied_by(Proof *proof, ProofId premise);

// The witness makes the literal true, and the second too unless it is NO_LITERAL.
ProofId claim_end_with_witness(Proof *proof, Literal literal, Literal second);
// The same, where propagation alone does not show that the witness keeps some constraints: each of
// those, added to its negated image, must propagate to a conflict.
ProofId claim_end_with_goals(Proof *proof, Literal literal, Literal second, const ProofIds *goals);

// A literal of a variable that only the proof has.
typedef struct {
  uint64_t name;
  bool is_negative;
} ExtensionLiteral;

static inline uint64_t claim_new_extension(Proof *proof) { return proof_new_name(proof); }
void claim_extension_term(Proof *proof, Integer coefficient, ExtensionLiteral literal);
// The witness makes the literal true.
ProofId claim_end_with_extension(Proof *proof, ExtensionLiteral literal);

// For CLAIM_REFUTED: the negation, added to that constraint, must propagate to a conflict.
// derivation.h has another way.
ProofId claim_end_against(Proof *proof, ProofId id);

#endif
