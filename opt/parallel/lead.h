// The caller's optimizer as the first of several workers. It calls in the others, and it alone
// reports.
#ifndef PBOPT_OPT_PARALLEL_LEAD_H
#define PBOPT_OPT_PARALLEL_LEAD_H

#include "opt/parallel/cluster.h"
#include "opt/parallel/team.h"
#include "opt/schedule/optimizer.h"

typedef struct Worker Worker;

// A zeroed one has no helpers.
typedef struct {
  Cluster *cluster;       // the other ranks, if any
  Team *team;             // for the present question
  Exchange *own_exchange; // without a cluster
  size_t lent_bytes;
  bool is_running;
  bool is_waiting;  // under a proof, until it has presolved
  Totals dismissed; // of the helpers of earlier questions
} Lead;

// Around the search of a loaded question. With one worker they do nothing; with more, the second
// leaves the stop raised.
void lead_begin(Worker *worker);
void lead_end(Worker *worker);
// Between turns: starts the helpers that have waited.
void lead_proceed(Worker *worker);
// Before the question or the CDCL core goes. If memory ran out in the search, it first takes the
// best solution that the others have found.
void lead_dismiss(Worker *worker);

void lead_add_totals(const Lead *lead, Totals *totals);

#endif
