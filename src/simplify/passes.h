// The techniques. Those on a formula work until its last tick, and expect it to be clean.
#ifndef PBOPT_SIMPLIFY_PASSES_H
#define PBOPT_SIMPLIFY_PASSES_H

#include "src/simplify/formula.h"

void probe_variables(Cdcl *cdcl, uint32_t variables, uint64_t last_tick);
void vivify_given(Cdcl *cdcl, uint32_t variables, uint64_t ticks);

void substitute_equivalents(Formula *formula);
void derive_parity_clauses(Formula *formula);
void unhide(Formula *formula);
void tighten_by_probing(Formula *formula);
void tighten_rows(Formula *formula);
void remove_dominated_rows(Formula *formula);
// Tries the clauses from that serial on against all others.
void subsume_from(Formula *formula, size_t first);
void subsume(Formula *formula);
void merge_cliques(Formula *formula);
void recover_cardinalities(Formula *formula);

bool has_dominated_variable(Formula *formula);
// Needs a core without learnt constraints in its arena, and one that no round has changed.
void fix_dominated_variables(Formula *formula);
void eliminate_variables(Formula *formula);
void eliminate_blocked_clauses(Formula *formula);

#endif
