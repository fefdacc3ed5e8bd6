// Runs a loop of opt/queries for the solver: lends it the limits and the stop, passes its events
// on, and keeps its counters.
#ifndef PBOPT_OPT_API_INQUIRY_H
#define PBOPT_OPT_API_INQUIRY_H

#include "opt/api/solver.h"
#include "opt/queries/query.h"

typedef struct Inquiry Inquiry;

struct Inquiry {
  PboptSolver *solver;
  Query query;
  // The loop. It may run out of memory.
  QueryResult (*run)(Inquiry *inquiry);
  // For the events that change the answer. It may too, but not while it has the answer's lock.
  void (*hear)(Inquiry *inquiry, QueryEvent event);

  bool is_judged; // by the lazy callback

  QueryResult result;
  Totals before; // the solver's
};

// The caller has set the solver, the two functions, `is_judged` and the query's assumptions, and
// has called solver_heed_interrupt(). Running out of memory gets a warning, and counts as
// QUERY_STOPPED.
QueryResult inquiry_run(Inquiry *inquiry, uint64_t conflict_limit);
// Once the loop's oracles are closed.
void inquiry_end(Inquiry *inquiry);

// The answer changes only between these two. The second raises the event.
void inquiry_lock(Inquiry *inquiry);
void inquiry_announce(Inquiry *inquiry, PboptEvent event);

#endif
