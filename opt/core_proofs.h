// Proves the steps of core-guided search. Without a proof each function does nothing, and gives 0.
#ifndef PBOPT_OPT_CORE_PROOFS_H
#define PBOPT_OPT_CORE_PROOFS_H

#include "opt/state.h"

// Derives the core from `failure`, a copy of cdcl_failed() in descending order, which is used up.
void prove_cardinality_core(Optimizer *optimizer, Row *failure, CardinalityCore *core);

// For two or more literals, where making one false propagates all the later ones.
ProofId prove_at_most_one_false(Optimizer *optimizer, Literals members);
// The same for guided.group.
ProofId prove_at_most_one(Optimizer *optimizer);
// That constraint without the members from `first` on.
ProofId prove_part_of_group(Optimizer *optimizer, ProofId group, size_t first);
// Takes over the group's constraint, and replaces the last counter's inputs in it by its output.
ProofId prove_group_with_output(Optimizer *optimizer, ProofId group);

// Before a cost is dropped because that literal of its variable is fixed.
void note_absorbed(Optimizer *optimizer, const Cost *cost, Literal fixed);
// The input's costs are at least the reformulated ones.
ProofId prove_reformulation(Optimizer *optimizer);
// With that constraint, derives that the reformulated costs are below the incumbent's.
ProofId prove_reformulated_bound(Optimizer *optimizer, ProofId reformulation);

#endif
