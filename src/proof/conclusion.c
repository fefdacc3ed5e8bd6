#include "src/proof/conclusion.h"

#include "src/proof/syntax.h"

void proof_named_value(Proof *proof, const char *name, bool value) {
  if (!value)
    proof_words(proof, "~");
  proof_words(proof, name);
  proof_words(proof, " ");
}

ProofId proof_log_improvement(Proof *proof, Integer value) {
  proof_begin(proof, "obji ");
  text_integer(&proof->text, value);
  return proof_end_constraint(proof);
}

void proof_log_empty_solution(Proof *proof) {
  proof_begin(proof, "sol ");
  proof_end(proof);
}

static void end_with_solution(Proof *proof, const ProofSolution *solution) {
  if (solution) {
    proof_words(proof, ": ");
    solution->list(solution->state);
  }
  proof_end_conclusion(proof);
}

void proof_conclude_satisfiable(Proof *proof, const ProofSolution *solution) {
  proof_begin_conclusion(proof);
  proof_words(proof, "SAT ");
  end_with_solution(proof, solution);
}

void proof_conclude_unsatisfiable(Proof *proof, ProofId contradiction) {
  proof_begin_conclusion(proof);
  proof_words(proof, "UNSAT : ");
  proof_id(proof, contradiction);
  proof_end_conclusion(proof);
}

static void write_bound(Proof *proof, const Integer *bound) {
  if (bound)
    text_integer(&proof->text, *bound);
  else
    proof_words(proof, "INF ");
}

void proof_conclude_bounds(Proof *proof, const Integer *lower, ProofId id, const Integer *upper,
                           const ProofSolution *solution) {
  proof_begin_conclusion(proof);
  proof_words(proof, "BOUNDS ");
  write_bound(proof, lower);
  proof_words(proof, ": ");
  proof_id(proof, id);
  write_bound(proof, upper);
  end_with_solution(proof, solution);
}
