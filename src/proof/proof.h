// Writes the statements of a VeriPB 3.0 proof, and numbers the constraints that they make.
#ifndef PBOPT_PROOF_PROOF_H
#define PBOPT_PROOF_PROOF_H

#include "src/base/stop.h"
#include "src/proof/file.h"
#include "src/proof/text.h"

// 0 is none.
typedef uint64_t ProofId;
enum { PROOF_ID_BITS = 35 };

typedef VECTOR(ProofId) ProofIds;

typedef struct {
  ProofFile *file;
  Stop *stop; // requested when the file fails, as the search is then in vain
  Text text;
  size_t whole; // the length of the finished statements in it
  ProofId inputs, last;
  bool is_concluded;

  Spellings spellings;
  Text fresh_prefix; // no name of the input starts with it; ends in a 0
  uint64_t fresh_count;
} Proof;

// Takes a zeroed Proof. See proof_file_failure() for whether this and proof_finish() worked.
void proof_open(Proof *proof, const char *path, Stop *stop);
// The input has that many constraints.
void proof_start(Proof *proof, ProofId inputs);
// One that was not concluded claims nothing.
void proof_finish(Proof *proof);
// Leaves it zeroed.
void proof_release(Proof *proof);

// Names a variable of the input. All of them come before the first fresh name.
void proof_name(Proof *proof, Variable variable, const char *name);
// Names the variable that is true when that clause of a WCNF file, counted from 1, is given up.
void proof_name_relaxation(Proof *proof, Variable variable, uint64_t clause);
// Gives the variable a name that the proof has not used yet.
void proof_name_afresh(Proof *proof, Variable variable);

// A statement is its rule, then words, then one of the two ends. Beginning one drops any that was
// cut short by a lack of memory.
static inline void proof_begin(Proof *proof, const char *rule) {
  proof->text.size = proof->whole;
  text_string(&proof->text, rule);
}
void proof_end(Proof *proof);
// For a rule that makes a constraint.
ProofId proof_end_constraint(Proof *proof);

static inline void proof_words(Proof *proof, const char *words) {
  text_string(&proof->text, words);
}
static inline void proof_id(Proof *proof, ProofId id) { text_number(&proof->text, id); }
static inline void proof_literal(Proof *proof, Literal literal) {
  text_literal(&proof->text, &proof->spellings, literal);
}
static inline void proof_unit_term(Proof *proof, Literal literal) {
  proof_words(proof, "1 ");
  proof_literal(proof, literal);
}
static inline void proof_term(Proof *proof, Integer coefficient, Literal literal) {
  text_integer(&proof->text, coefficient);
  proof_literal(proof, literal);
}
static inline void proof_degree(Proof *proof, Integer degree) {
  proof_words(proof, ">= ");
  text_integer(&proof->text, degree);
}
// Begins the rule, and writes the clause.
void proof_begin_clause(Proof *proof, const char *rule, const Literal *literals, size_t size);
// Writes the part of a witness that makes the literal true.
void proof_witness(Proof *proof, Literal literal);
// Ends a `red` statement with the witness that makes the literal true.
ProofId proof_end_with_witness(Proof *proof, Literal literal);

// The same constraint under a new id, for a second owner.
ProofId proof_copy(Proof *proof, ProofId id);
// Empties the list.
void proof_delete_constraints(Proof *proof, ProofIds *ids);

// Begins the `conclusion` statement. proof_end_conclusion() must follow its words.
void proof_begin_conclusion(Proof *proof);
void proof_end_conclusion(Proof *proof);

#endif
