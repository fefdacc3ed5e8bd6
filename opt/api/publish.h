// Passes the optimizer's events on to the caller. During a search the answer changes only here,
// under a lock, so that another thread can hold it still.
#ifndef PBOPT_OPT_API_PUBLISH_H
#define PBOPT_OPT_API_PUBLISH_H

#include "opt/api/solver.h"

// The answer can be held only while this is set. Clearing it waits for the holder.
void publish_searching(PboptSolver *solver, bool is_searching);
// The optimizer's listener.
void publish_event(void *state, Event event);
// Brings the answer and the counters up to date. False if memory ran out.
bool publish_answer(PboptSolver *solver);
void publish_outcome(PboptSolver *solver, Outcome outcome);
// For a solution that a query has found and checked. The first makes its texts, and may run out of
// memory. The second is under the lock, and makes it the answer.
const Decoded *publish_prepare_point(PboptSolver *solver, const Point *point);
void publish_point(PboptSolver *solver, const Decoded *decoded);
// Warns once in a solve.
void publish_fewer_threads(PboptSolver *solver);
void publish_announce(PboptSolver *solver, PboptEvent event);
// Memory may have run out between a solution and its event.
void publish_missed_solution(PboptSolver *solver);

#endif
