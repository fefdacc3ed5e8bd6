// The file that a solve resumes from, and keeps up to date.
#ifndef PBOPT_OPT_API_CHECKPOINT_H
#define PBOPT_OPT_API_CHECKPOINT_H

#include "include/pbopt.h"
#include "opt/checkpoint/format.h"
#include "opt/checkpoint/keeper.h"
#include "src/base/replacement.h"

typedef struct {
  Replacement replacement;
  char path[PATH_MAX]; // as messages show it

  // For one solve.
  Checkpoint content;
  Keeper *keeper; // while it searches
  bool is_behind; // the solution or the bound has improved since the last write
  double written_at, writing_seconds;
  int error; // of the last write, or 0

  // Scratch.
  CheckpointText text;
  Keys keys;
} CheckpointFile;

// In the order of a solve. Each does nothing without a checkpoint.

PboptResult checkpoint_admit(PboptSolver *solver);
// Needs the 0/1 model and its assumptions. The optimizer goes, as the run must be a first one.
PboptResult checkpoint_read(PboptSolver *solver);
void checkpoint_hand_over(PboptSolver *solver);
void checkpoint_hear(PboptSolver *solver, Event event);
void checkpoint_finish(PboptSolver *solver, bool had_memory);
// After any call.
void checkpoint_end(PboptSolver *solver);

#endif
