// The user's assumptions, while the CDCL core only assumes them.
#ifndef PBOPT_OPT_PROBLEM_ASSUMED_H
#define PBOPT_OPT_PROBLEM_ASSUMED_H

#include "opt/problem/context.h"

// Fills context->assumed. Two that contradict each other end the question.
void take_assumptions(Context *context);
// Ends the question after the CDCL core has refuted them.
void refute_assumptions(Context *context);

#endif
