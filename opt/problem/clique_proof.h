// Proves that of some literals at most one is false. Without a proof it gives 0.
#ifndef PBOPT_OPT_PROBLEM_CLIQUE_PROOF_H
#define PBOPT_OPT_PROBLEM_CLIQUE_PROOF_H

#include "opt/problem/context.h"

// For two or more literals, where making one false propagates all the later ones.
ProofId prove_at_most_one_false(Context *context, Literals members);

#endif
