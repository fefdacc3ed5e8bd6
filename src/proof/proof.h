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

typedef struct JointLog JointLog;

typedef struct {
  ProofFile *file;
  JointLog *log; // while several threads write
  Stop *stop;    // requested when the file fails, as the search is then in vain
  Text text;
  size_t whole; // the length of the finished statements in it
  ProofId inputs, last;
  bool is_concluded;
  size_t held_from, hold_limit; // in the text; the limit is 0 unless it is holding

  Spellings spellings;
  Text fresh_prefix; // no name of the input starts with it; ends in a 0
  uint64_t fresh_count;
} Proof;

// Takes a zeroed Proof. See proof_file_failure() for whether this and proof_finish() worked.
void proof_open(Proof *proof, const char *path, Stop *stop);
// The input has that many constraints. A writer that has joined another says nothing.
void proof_start(Proof *proof, ProofId inputs);
// One that was not concluded claims nothing.
void proof_finish(Proof *proof);
// Leaves it zeroed.
void proof_release(Proof *proof);

// Keeps the statements from here on in memory, until they take that many bytes, so that an order
// can still be put before them.
void proof_hold(Proof *proof, size_t limit);
static inline bool proof_is_holding(const Proof *proof) { return proof->hold_limit; }
// NULL is ignored.
void proof_stop_holding(Proof *proof);

// Names a variable of the input. All of them come before the first fresh name.
void proof_name(Proof *proof, Variable variable, const char *name);
// Names one that the input has beyond the model's, or with `is_flipped` the negation of that. It
// may come at any time, as no such name looks like a fresh one.
void proof_name_auxiliary(Proof *proof, Variable variable, const char *name, bool is_flipped);
// The number of a name that the proof has not used yet.
uint64_t proof_new_name(Proof *proof);
// Gives the variable a name that the proof has not used yet.
void proof_name_afresh(Proof *proof, Variable variable);
// The same for each variable below that count that has none.
void proof_name_new_variables(Proof *proof, size_t count);

// The number in a variable's fresh name, by which another writer of the proof can give it to its
// own.
uint64_t proof_fresh_name(Proof *proof, Variable variable);
void proof_take_fresh_name(Proof *proof, Variable variable, uint64_t name);

static inline bool proof_is_input(const Proof *proof, ProofId id) { return id <= proof->inputs; }

// The same constraint under a new id, for a second owner.
ProofId proof_copy(Proof *proof, ProofId id);
// Empties the list.
void proof_delete_constraints(Proof *proof, ProofIds *ids);
// Deletes all that was derived before that constraint, or all for 0.
void proof_delete_before(Proof *proof, ProofId first_kept);

#endif
