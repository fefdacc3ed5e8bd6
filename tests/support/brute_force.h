// Solves a small problem by trying every assignment.
#ifndef PBOPT_TESTS_SUPPORT_BRUTE_FORCE_H
#define PBOPT_TESTS_SUPPORT_BRUTE_FORCE_H

#include "tests/support/problem.h"

enum { MAX_BRUTE_FORCE_VARIABLES = 20 };

// Returns whether there is a solution, and leaves a best one in `best`.
bool brute_force(const Problem *problem, bool *best);

#endif
