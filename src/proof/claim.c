#include "src/proof/claim.h"

#include "src/proof/syntax.h"

// The assumption, its sum with a constraint, and the contradiction.
enum { REFUTATION_IDS = 3 };

void claim_begin(Proof *proof, Claim claim) {
  static const char *const rules[] = {[CLAIM_PROPAGATED] = "rup ",
                                      [CLAIM_IMPLIED] = "ia ",
                                      [CLAIM_REDUNDANT] = "red ",
                                      [CLAIM_DOMINANT] = "dom ",
                                      [CLAIM_REFUTED] = "pbc "};
  proof_begin(proof, rules[claim]);
}

void claim_unit_terms(Proof *proof, const Literal *literals, size_t count) {
  Text *text = &proof->text;
  char *next = text_open(text);
  for (size_t i = 0; i < count; i++) {
    next = text_put_sign(text_continue(text, next), '1');
    next = text_put_literal(text, next, &proof->spellings, literals[i]);
  }
  text_close(text, next);
}

void claim_degree(Proof *proof, Integer degree) {
  proof_words(proof, ">= ");
  text_integer(&proof->text, degree);
}

void claim_clause(Proof *proof, Claim claim, const Literal *literals, size_t size) {
  claim_begin(proof, claim);
  claim_unit_terms(proof, literals, size);
  proof_words(proof, ">= 1 ");
}

ProofId claim_end(Proof *proof) { return proof_end_constraint(proof); }

ProofId claim_end_with_hints(Proof *proof, const ProofId *hints, size_t count) {
  proof_words(proof, ": ~ ");
  Text *text = &proof->text;
  char *next = text_open(text);
  ProofId previous = 0;
  for (size_t i = 0; i < count; i++) {
    const ProofId hint = hints[i];
    if (hint != previous)
      next = text_put_number(text_continue(text, next), hint);
    previous = hint;
  }
  text_close(text, next);
  return proof_end_constraint(proof);
}

ProofId claim_end_implied_by(Proof *proof, ProofId premise) {
  proof_words(proof, ": ");
  proof_id(proof, premise);
  return proof_end_constraint(proof);
}

static void write_mapping(Proof *proof, Literal literal) {
  const bool is_flipped = proof->spellings.variables.data[variable_of(literal)].is_flipped;
  text_name(&proof->text, &proof->spellings, variable_of(literal), true);
  proof_words(proof, is_negative(literal) != is_flipped ? "-> 0 " : "-> 1 ");
}

static void write_witness(Proof *proof, Literal literal, Literal second) {
  proof_words(proof, ": ");
  write_mapping(proof, literal);
  if (second != NO_LITERAL)
    write_mapping(proof, second);
}

ProofId claim_end_with_witness(Proof *proof, Literal literal, Literal second) {
  write_witness(proof, literal, second);
  return proof_end_constraint(proof);
}

static void write_extension(Proof *proof, uint64_t name) {
  text_string(&proof->text, proof->fresh_prefix.data);
  text_number(&proof->text, name);
}

void claim_extension_term(Proof *proof, Integer coefficient, ExtensionLiteral literal) {
  text_integer(&proof->text, coefficient);
  proof_words(proof, literal.is_negative ? "~" : "");
  write_extension(proof, literal.name);
}

ProofId claim_end_with_extension(Proof *proof, ExtensionLiteral literal) {
  proof_words(proof, ": ");
  write_extension(proof, literal.name);
  proof_words(proof, literal.is_negative ? "-> 0 " : "-> 1 ");
  return proof_end_constraint(proof);
}

static void write_refutation(Proof *proof, ProofId id) {
  proof_words(proof, "pol -1 ");
  proof_id(proof, id);
  proof_words(proof, "+ ;\nrup >= 1 ;\nqed : -1 ");
}

// The negation of the claim takes an id too.
ProofId claim_end_with_goals(Proof *proof, Literal literal, Literal second, const ProofIds *goals) {
  write_witness(proof, literal, second);
  proof_words(proof, ": subproof\n");
  FOR_EACH (goal, *goals) {
    proof_words(proof, "proofgoal ");
    proof_id(proof, *goal);
    proof_words(proof, "\n");
    write_refutation(proof, *goal);
    proof_words(proof, ";\n");
  }
  proof_words(proof, "qed ");
  return proof_end_after_subproof(proof, 1 + REFUTATION_IDS * goals->size);
}

ProofId claim_end_against(Proof *proof, ProofId id) {
  proof_words(proof, ": subproof\n");
  write_refutation(proof, id);
  return proof_end_after_subproof(proof, REFUTATION_IDS);
}
