// What the rules with subproofs share.
#ifndef PBOPT_CHECK_SUBPROOF_H
#define PBOPT_CHECK_SUBPROOF_H

#include "check/parse.h"

// Returns the id that the first assumption will have.
Id enter_subproof(Checker *checker);
// What a subproof derives rests on its assumptions, and goes with them.
void leave_subproof(Checker *checker, Id first_assumption);

// Reads "qed [name] [: id]". True if it names a contradiction; any other id is a fault.
bool parse_qed(Checker *checker);
// Checks the steps up to 'qed', which must refute the held constraints from that index on.
void check_refutation(Checker *checker, size_t first_held, bool may_propagate);

// Starts the goals #1 to #count, none of which is proved.
void open_numbered_goals(Checker *checker, size_t count);
// Passes a token such as #1, and marks that goal as proved. False at any other token.
bool parse_numbered_goal(Checker *checker, size_t *index);

#endif
