// The passes of a round. Each has its own file, and a row in the table of simplify.c.
#ifndef PBOPT_SIMPLIFY_PASSES_H
#define PBOPT_SIMPLIFY_PASSES_H

#include "src/simplify/formula.h"

// These work on the core itself, from a settled root, for about that many ticks.
void probe_variables(Cdcl *cdcl, const Round *round, uint64_t ticks);
// Does nothing in the first round.
void vivify_given(Cdcl *cdcl, const Round *round, uint64_t ticks);

// These work on a clean formula, while it has time.
void substitute_equivalents(Formula *formula);
void derive_parity_clauses(Formula *formula);
void unhide(Formula *formula);
void tighten_by_probing(Formula *formula);
void lift_costs(Formula *formula);
void tighten_rows(Formula *formula);
void remove_dominated_rows(Formula *formula);
// Tries the clauses from that serial on against all others.
void subsume_from(Formula *formula, size_t first);
void subsume(Formula *formula);
void merge_cliques(Formula *formula);
void recover_encoded_cliques(Formula *formula);
void recover_cardinalities(Formula *formula);

// Only works in the first round, and must be the first on its formula.
void fix_dominated_variables(Formula *formula);
void eliminate_variables(Formula *formula);
void eliminate_blocked_clauses(Formula *formula);

#endif
