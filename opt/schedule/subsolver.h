// The optimizer, as the engines call it for their subproblems.
#ifndef PBOPT_OPT_SCHEDULE_SUBSOLVER_H
#define PBOPT_OPT_SCHEDULE_SUBSOLVER_H

#include "opt/problem/subsolver.h"

extern const Subsolver optimizer_as_subsolver;

#endif
