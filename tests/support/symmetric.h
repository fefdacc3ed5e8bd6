// Random problems with many symmetries and a planted solution, too large for brute force.
#ifndef PBOPT_TESTS_SUPPORT_SYMMETRIC_H
#define PBOPT_TESTS_SUPPORT_SYMMETRIC_H

#include "src/base/random.h"
#include "tests/support/problem.h"

enum { MAX_SYMMETRIC_VARIABLES = 400 };

// A matrix with interchangeable rows and columns, a colouring, a bin packing, or equalities over
// twins. The planted solution is hard to match, so that it stays a witness for long.
Problem symmetric_problem(Random *random, bool *planted);

#endif
