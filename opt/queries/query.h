// What a loop around the optimizer gets from its caller, and how it reports back.
#ifndef PBOPT_OPT_QUERIES_QUERY_H
#define PBOPT_OPT_QUERIES_QUERY_H

#include "opt/schedule/optimizer.h"

typedef enum {
  QUERY_PROGRESS,
  QUERY_FEWER_THREADS,
  QUERY_IMPROVED, // a course's solution is lexicographically better than the last
  QUERY_LISTED,   // it is the next of the listing
  QUERY_PROVED,   // it is the best, or the last point of the front
  QUERY_SHRUNK    // there is a smaller conflict
} QueryEvent;

typedef enum {
  QUERY_DONE,
  QUERY_STOPPED, // by an interrupt or the conflict limit
  QUERY_REFUSED, // a copy of the model has no translation
  QUERY_REJECTED // a solution failed the exact check, which is a fault of ours
} QueryResult;

typedef struct Oracle Oracle;

typedef struct {
  const Model *model; // as written; only the judge changes it
  Literals assumptions;
  Settings settings; // the conflict limit is for all searches together
  Stop *interrupt;   // the caller's, which ends the query
  Stop *stop;        // raised with it, but also to end one search; each search clears it
  void (*notify)(void *state, QueryEvent event);
  // NULL, or as the optimizer's Judge, for a solution of the model. It stops by the interrupt.
  bool (*judge)(void *state, const Point *point);
  void *state;

  // The caller zeroes these.
  Oracle *oracles;      // those that are open
  Totals closed;        // of the others
  bool is_judge_fickle; // one of its rows has ruled out a solution that it had accepted
} Query;

// Of all its searches so far.
Totals query_totals(const Query *query);
bool query_must_stop(const Query *query);

static inline void query_notify(const Query *query, QueryEvent event) {
  query->notify(query->state, event);
}

#endif
