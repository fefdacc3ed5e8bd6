// What the command says about a run, as the competition's c, o, s and v lines.
#ifndef PBOPT_CLI_REPORT_H
#define PBOPT_CLI_REPORT_H

#include "cli/arguments.h"

typedef struct {
  PboptSolver *solver;
  Verbosity verbosity;
  // Moments on the process's clock.
  double read_at, loaded_at, progress_at;
  bool loaded;
  bool bounds_moved; // since the last progress line
} Report;

// Listens to the solver's events and warnings. The report must stay where it is.
void report_start(Report *report, PboptSolver *solver, Verbosity verbosity);
void report_read(Report *report, bool complete);
void report_answer(Report *report);
void report_statistics(const Report *report);

#endif
