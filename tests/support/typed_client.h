// Gives a typed problem to a solver, with the parts that only files can state.
#ifndef PBOPT_TESTS_SUPPORT_TYPED_CLIENT_H
#define PBOPT_TESTS_SUPPORT_TYPED_CLIENT_H

#include "include/pbopt.h"
#include "tests/support/typed.h"

PboptSolver *typed_load(const TypedProblem *problem);
// A literal of a 0/1 variable, or 0 if it comes upon another.
int32_t typed_random_literal(Random *random, const TypedProblem *problem);

#endif
