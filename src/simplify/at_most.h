// The constraint that at most some of a formula's members are false.
#ifndef PBOPT_SIMPLIFY_AT_MOST_H
#define PBOPT_SIMPLIFY_AT_MOST_H

#include "src/simplify/formula.h"

// Both the clauses that encode such a constraint and its proof grow with this power of its size.
enum { MOST_FALSE = 3 };

// The seed must say so of the first members. If any `most` members are false, all others must
// follow by propagation.
void add_at_most(Formula *formula, const FormulaRow *seed, uint32_t most);
// At most one member is false. If one is, the later ones must follow by propagation.
void add_probed_clique(Formula *formula);

// Makes the seed's literals the members.
void start_members(Formula *formula, const FormulaRow *seed);
// Puts the serials of the rows that the constraint would imply into the formula's keys,
// and returns their terms. The members must be in the notes.
size_t list_covered_rows(Formula *formula, uint32_t most);
void remove_listed_rows(Formula *formula);

#endif
