// What the command says about a run, and when.
#ifndef PBOPT_CLI_REPORT_H
#define PBOPT_CLI_REPORT_H

#include "cli/answer_file.h"
#include "cli/json.h"

typedef struct {
  PboptSolver *solver;
  const Arguments *arguments;
  AnswerFile *files;  // one for each form
  Verbosity comments; // of the progress lines during the search
  Phases phases;
  Findings findings;
  // Moments on the process's clock.
  double progress_at, bound_due_at, reader_due_at;
  uint64_t announced; // a digest of the last solution that was, or 0
  bool loaded, has_ended;
  bool bounds_moved;     // since the last progress line
  bool bound_unreported; // in JSON
} Report;

// Passes the solver's warnings on to standard error.
void report_warnings(PboptSolver *solver);
// Listens to the solver's events and warnings. The report must stay where it is.
void report_start(Report *report, PboptSolver *solver, const Arguments *arguments,
                  AnswerFile *files);
void report_read(Report *report, bool complete);
// Later events are ignored. False if the file of --output or --sol could not be written.
bool report_answer(Report *report);

#endif
