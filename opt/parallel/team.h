// Helpers: optimizers that work on one question, each in its own thread and with its own memory
// account. They share the model, which they only read, and an exchange.
#ifndef PBOPT_OPT_PARALLEL_TEAM_H
#define PBOPT_OPT_PARALLEL_TEAM_H

#include "opt/parallel/exchange.h"
#include "opt/problem/encoding.h"
#include "opt/problem/settings.h"
#include "opt/schedule/totals.h"

typedef struct Team Team;

// All that it points to must stay unchanged while the helpers run.
typedef struct {
  const Model *model;
  const Encoding *numbering; // for the helpers to copy; NULL for that of a first question
  Literals assumptions;
  Exchange *exchange;
  Stop *stop;              // a helper that finishes raises it, after it has posted its answer
  uint64_t first, workers; // the first helper's number, and the count of all workers anywhere
  uint32_t helpers;
  Proof *proof;      // or NULL. It must be shared when they start, and they run only once
  Format format;     // of its input
  size_t bytes_each; // 0 for no limit
} Plan;

Team *team_new(const Plan *plan);
// Stops the helpers if they run.
void team_delete(Team *team);

// Starts or resumes the helpers, and returns how many run. One that runs out of memory is gone.
uint32_t team_start(Team *team, const Settings *common);
// Raises the stop, and waits for them.
void team_stop(Team *team);

// While they do not run: the memory that they hold, or that they may take in a run.
size_t team_bytes(const Team *team, bool may_run);
// Adds the helpers' counters, which lag a little while they run.
void team_add_totals(Team *team, Totals *totals);

#endif
