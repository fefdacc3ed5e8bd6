// Proves what clause reasoning finds, by naming the reasons through which it propagates (`rup`).
#ifndef PBOPT_CORE_HINTS_H
#define PBOPT_CORE_HINTS_H

#include "src/core/prover.h"

// These note the reason of a true literal, or with NO_LITERAL the conflict. They need no prover.
static inline void hint_resolved(Core *core, Literal implied) {
  if (core->prover)
    VECTOR_PUSH(core->prover->resolved, implied);
}
static inline void hint_removed(Core *core, Literal implied) {
  if (core->prover)
    VECTOR_PUSH(core->prover->removed, implied);
}
static inline void hint_opened(Core *core, Literal implied) {
  if (core->prover)
    VECTOR_PUSH(core->prover->opened, implied);
}
void hints_close_level(Core *core, bool has_shrunk);

// For a binary clause that propagates before the hints so far do.
void hint_pair_first(Core *core, Literal first, Literal second);

// The rest need a prover.

// Finishes the row's derivation, and makes it the one hint.
void hints_begin_with_row(Core *core, const Row *row);

// These three use the hints up.

// Proves core->clause. The hints' variables must not have been assigned anew.
ProofId hints_prove_clause(Core *core);
// Derives core->reason, a clause that explains that constraint.
void hints_prove_explanation(Core *core, ProofId explained);
// Takes the redundant literals, which have negative coefficients for now, out of the row's
// derivation. The saturated literals that imply them are marked as seen.
void hints_prove_minimized(Core *core, const Row *row);

#endif
