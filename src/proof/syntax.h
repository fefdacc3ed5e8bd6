// The parts that statements are made of. For this folder only.
#ifndef PBOPT_PROOF_SYNTAX_H
#define PBOPT_PROOF_SYNTAX_H

#include "src/proof/proof.h"

// Small enough to stay in the cache, and large enough to make the calls to the system rare.
enum { FLUSH_SIZE = 1 << 17 };

// Hands the finished statements to the file.
void proof_flush(Proof *proof);
// Before the first name.
void proof_begin_names(Proof *proof);

// A statement is its rule, then words, then one of the two ends. Beginning one drops any that was
// cut short by a lack of memory.
static inline void proof_begin(Proof *proof, const char *rule) {
  proof->text.size = proof->whole;
  text_string(&proof->text, rule);
}
void proof_end(Proof *proof);
// For a rule that makes no constraint, and goes before those that are held. Ends the holding.
void proof_end_before_held(Proof *proof);
// For a rule that makes a constraint.
ProofId proof_end_constraint(Proof *proof);
// The same after a subproof, whose constraints took that many ids.
ProofId proof_end_after_subproof(Proof *proof, ProofId inner);

static inline void proof_words(Proof *proof, const char *words) {
  text_string(&proof->text, words);
}
static inline void proof_id(Proof *proof, ProofId id) { text_number(&proof->text, id); }

// Begins the `conclusion` statement. proof_end_conclusion() must follow its words.
void proof_begin_conclusion(Proof *proof);
void proof_end_conclusion(Proof *proof);

#endif
