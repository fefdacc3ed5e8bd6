// Statements about solutions, and the conclusion.
#ifndef PBOPT_PROOF_CONCLUSION_H
#define PBOPT_PROOF_CONCLUSION_H

#include "src/proof/proof.h"

// Lists a solution's values through the two functions below.
typedef struct {
  void (*list)(void *state);
  void *state;
} ProofSolution;

static inline void proof_value(Proof *proof, Literal holds) {
  text_literal(&proof->text, &proof->spellings, holds);
}
// For a variable of the input that has no number.
void proof_named_value(Proof *proof, const char *name, bool value);

// Returns the constraint that demands a lower value of the objective as it is minimised. No
// solution backs it, so the concluded lower bound may not exceed that value.
ProofId proof_log_improvement(Proof *proof, Integer value);
// Without variables a conclusion cannot name its solution, so a rule must have logged it.
void proof_log_empty_solution(Proof *proof);

// In these, the solution is NULL if there is none, or if it is the empty one.
void proof_conclude_satisfiable(Proof *proof, const ProofSolution *solution);
void proof_conclude_unsatisfiable(Proof *proof, ProofId contradiction);
// On the objective as it is minimised. A NULL bound is infinite, and the id shows the lower one.
void proof_conclude_bounds(Proof *proof, const Integer *lower, ProofId id, const Integer *upper,
                           const ProofSolution *solution);

#endif
