// The incumbent in the form that a proof needs.
//
// A logged solution must satisfy every constraint that the proof still has, derived ones too. So it
// follows presolve's witnesses, and gives the counters' outputs their values, as only the latest
// definition of each counter is kept. Switches and the variables of extended resolution keep their
// definitions, and get their values by propagation.
#ifndef PBOPT_OPT_PROBLEM_CERTIFIED_SOLUTION_H
#define PBOPT_OPT_PROBLEM_CERTIFIED_SOLUTION_H

#include "opt/problem/context.h"

// Sets the certificate's `values` and `cost`.
void complete_certified_solution(Context *context);
// Adds those values to the present statement.
void write_certified_solution(void *state);
// Adds the incumbent as it is, which satisfies the input and need not satisfy more.
void write_incumbent(void *state);

#endif
