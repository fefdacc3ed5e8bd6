// Proves the steps of core-guided search. Without a proof each function does nothing, and gives 0.
#ifndef PBOPT_OPT_ENGINES_CORE_GUIDED_CORE_PROOFS_H
#define PBOPT_OPT_ENGINES_CORE_GUIDED_CORE_PROOFS_H

#include "opt/engines/core_guided/state.h"

// Derives the core from `failure`, a copy of cdcl_failed() in descending order, which is used up.
void prove_cardinality_core(Guided *guided, Row *failure, CardinalityCore *core);

// That at most one of the group is false.
ProofId prove_at_most_one(Guided *guided);
// That constraint without the members from `first` on.
ProofId prove_part_of_group(Guided *guided, ProofId group, size_t first);
// Takes over the group's constraint, and replaces the last counter's inputs in it by its output.
ProofId prove_group_with_output(Guided *guided, ProofId group);

#endif
