// IPAMIR, the common interface of incremental MaxSAT solvers, as pbopt provides it.
//
// A literal is any int32_t but 0 and INT32_MIN, and -v is the negation of v. Variables need no
// declaration, and their numbers may have gaps. Solvers share nothing; each is for one thread at a
// time.
#ifndef PBOPT_IPAMIR_H
#define PBOPT_IPAMIR_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// The solver's name and version.
const char *ipamir_signature(void);

// NULL if memory ran out.
void *ipamir_init(void);
// Accepts NULL.
void ipamir_release(void *solver);

// Each of these three drops the last solution. One that fails, for a bad literal or lack of memory,
// leaves a problem that is not the one meant, so every later solve returns 40.

// Extends the present hard clause; 0 closes it, and it then holds for good.
void ipamir_add_hard(void *solver, int32_t lit_or_zero);
// A solution in which the literal is true costs the weight, in place of any earlier weight. Its
// negation has a weight of its own.
void ipamir_add_soft_lit(void *solver, int32_t lit, uint64_t weight);
// The literal must be true in the next solve, and in that one only.
void ipamir_assume(void *solver, int32_t lit);

// Searches for the cheapest solution, and returns
//    0  if stopped without a solution,
//   10  if stopped with a solution that is not proved cheapest,
//   20  if there is no solution,
//   30  with a cheapest solution,
//   40  after a failure, while a clause is open, or if the cost does not fit in uint64_t.
int ipamir_solve(void *solver);

// These two describe the solution after 10 or 30, and return 0 at any other time.

uint64_t ipamir_val_obj(void *solver);
// `lit` if it is true, `-lit` if it is false, and 0 if its variable was never mentioned.
int32_t ipamir_val_lit(void *solver, int32_t lit);

// Each solve calls terminate(state) as it starts and many times a second, and stops once the result
// is not 0. The callback must not call this solver. NULL removes it.
void ipamir_set_terminate(void *solver, void *state, int (*terminate)(void *state));

#ifdef __cplusplus
}
#endif

#endif
