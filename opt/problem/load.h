// Gives the CDCL core what it lacks of the model.
#ifndef PBOPT_OPT_PROBLEM_LOAD_H
#define PBOPT_OPT_PROBLEM_LOAD_H

#include "opt/problem/context.h"

// False if a stop came first; the next call goes on from there.
bool load_rows(Context *context);
// After that, in place of the objective that the context has.
void load_objective(Context *context);
// Makes the cheap value of each cost variable its preferred phase.
void prefer_no_costs(Context *context);

#endif
