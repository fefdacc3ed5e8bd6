// One proof from several threads. Each has a Proof of its own, in which it writes its statements
// apart. A finished one goes to the joint log, where it gets its id. So a constraint is in the file
// before any thread can have heard of it, and all ids are final.
#ifndef PBOPT_PROOF_JOINT_H
#define PBOPT_PROOF_JOINT_H

#include "src/proof/proof.h"

// Lets other writers join. It stops holding.
void proof_share(Proof *proof);
// Takes a zeroed Proof, which gets the input's names as usual. It has no file, and no conclusion.
void proof_join(Proof *own, const Proof *shared);
// Once no other writer is left. Allocates nothing, and ignores a proof that is not shared.
void proof_unshare(Proof *proof);

// For this folder.

// Appends statements that make that many constraints, and returns the last id so far.
ProofId joint_append(JointLog *log, const char *bytes, size_t size, ProofId ids);
uint64_t joint_fresh_name(JointLog *log);

#endif
