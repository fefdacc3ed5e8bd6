// Proves that the reformulated objective bounds the input's. Without a proof each function does
// nothing, and gives 0.
#ifndef PBOPT_OPT_PROBLEM_REFORMULATION_PROOF_H
#define PBOPT_OPT_PROBLEM_REFORMULATION_PROOF_H

#include "opt/problem/context.h"

// Before a cost is dropped because that literal of its variable is fixed.
void note_absorbed(Context *context, const Cost *cost, Literal fixed);
// The input's costs are at least the reformulated ones.
ProofId prove_reformulation(Context *context);
// With that constraint, derives that the reformulated costs are below the incumbent's.
ProofId prove_reformulated_bound(Context *context, ProofId reformulation);

// Takes the fixed ones among these inputs out of both halves of the counter's definition.
void prove_shedding(Context *context, Counter *counter, Literals inputs);
// Adds a multiple of `inputs >= degree + outputs`, with all the inputs.
void derive_add_counter(Derivation *steps, const Counter *counter, Integer factor);

#endif
