// Proves what clause reasoning finds, by naming the reasons through which it propagates (`rup`).
#ifndef PBOPT_CORE_ANALYZE_HINTS_H
#define PBOPT_CORE_ANALYZE_HINTS_H

#include "src/core/store/prover.h"

// These note the reason of a true literal, or with NO_LITERAL the conflict. They need no prover.
static inline void hint_resolved(Cdcl *cdcl, Literal implied) {
  if (cdcl->prover)
    VECTOR_PUSH(cdcl->prover->resolved, implied);
}
static inline void hint_removed(Cdcl *cdcl, Literal implied) {
  if (cdcl->prover)
    VECTOR_PUSH(cdcl->prover->removed, implied);
}
static inline void hint_opened(Cdcl *cdcl, Literal implied) {
  if (cdcl->prover)
    VECTOR_PUSH(cdcl->prover->opened, implied);
}
void hints_close_level(Cdcl *cdcl, bool has_shrunk);

// The rest need a prover.

// Finishes the row's derivation, and makes it the one hint.
void hints_begin_with_row(Cdcl *cdcl, const Row *row);

// These three use the hints up.

// Proves cdcl->clause. The hints' variables must not have been assigned anew.
ProofId hints_prove_clause(Cdcl *cdcl);
// Derives cdcl->reason, a clause that explains that constraint.
void hints_prove_explanation(Cdcl *cdcl, ProofId explained);
// Takes the redundant literals, which have negative coefficients for now, out of the row's
// derivation. The saturated literals that imply them are marked as seen.
void hints_prove_minimized(Cdcl *cdcl, const Row *row);

#endif
