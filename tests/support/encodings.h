// Groups of clauses as encoders write them, which give presolve something to find.
#ifndef PBOPT_TESTS_SUPPORT_ENCODINGS_H
#define PBOPT_TESTS_SUPPORT_ENCODINGS_H

#include "src/base/random.h"
#include "tests/support/problem.h"

enum { LEAST_ENCODED_VARIABLES = 7 };

// Adds bins, and gates, equivalences and cardinality constraints as clauses, and takes the cost off
// many variables. A planted solution stays one; it may be NULL.
void add_encodings(Random *random, Problem *problem, const bool *planted);
// Says in clauses over new variables that at most one of seven literals is true, and that one is.
// Now and then a clause is missing. It adds six variables at most.
void add_encoded_clique(Random *random, Problem *problem);
// New variables with a cost, each the product of two literals, or only bounded by it on one side.
void add_products(Random *random, Problem *problem, uint32_t count);

#endif
