// Lets the lazy callback judge each solution before it counts, and add constraints meanwhile.
#ifndef PBOPT_OPT_API_LAZY_H
#define PBOPT_OPT_API_LAZY_H

#include "opt/api/solver.h"

// Before a solve: takes the callback that is set, for the whole of it.
PboptResult lazy_admit(PboptSolver *solver);
// The solver's own. But under a callback other threads would read the model as it grows, and
// extended resolution would reuse variables that a new row has made the encoding's.
Settings lazy_settings(const PboptSolver *solver);
// Gives the optimizer its judge, or takes it away.
void lazy_hand_over(PboptSolver *solver, bool is_optimizer_new);
// For a query's solution, as Query.judge.
bool lazy_judge_point(PboptSolver *solver, const Point *point);
// After a search in which the callback has broken a rule: drops the answer and fails.
PboptResult lazy_conclude(PboptSolver *solver);

void lazy_release(PboptSolver *solver);

#endif
