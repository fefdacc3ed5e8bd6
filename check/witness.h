// The witness of the present 'red' or 'dom': a substitution of constants or literals for variables.
#ifndef PBOPT_CHECK_WITNESS_H
#define PBOPT_CHECK_WITNESS_H

#include "check/parse.h"

void witness_parse(Checker *checker);
void witness_forget(Checker *checker);

bool witness_makes_true(const Checker *checker, Literal literal);
// Adds the term under the witness, and takes away the term as it is.
void witness_add_change(const Checker *checker, Tally *tally, Integer coefficient, Literal literal);

// Whether the constraint under the witness is the same. Quicker than its image, if few terms
// change.
bool witness_keeps(Checker *checker, const Constraint *constraint);
// The constraint under the witness.
Constraint *hold_image(Checker *checker, const Constraint *constraint);
// That the objective under the witness is no worse.
Constraint *hold_objective_goal(Checker *checker);

#endif
