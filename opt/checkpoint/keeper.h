// Moves knowledge between a checkpoint and the CDCL core.
#ifndef PBOPT_OPT_CHECKPOINT_KEEPER_H
#define PBOPT_OPT_CHECKPOINT_KEEPER_H

#include "opt/checkpoint/checkpoint.h"
#include "opt/problem/context.h"

typedef VECTOR(Variable) Renumbering;

// A zeroed one keeps nothing.
typedef struct {
  Context *context;
  Checkpoint *checkpoint;
  bool has_answer; // the context has what the checkpoint had: a solution and a bound
  // The CDCL core has taken over from the checkpoint's knowledge. Until then that stays as it is.
  bool is_live;

  // What has been done to the CDCL core.
  ReductionSet applied;
  SavedLiterals leaders; // as in Knowledge, but over its own variables

  // Scratch.
  Renumbering numbers;
  Keys ranking;
  VECTOR(bool) is_unit;
  VECTOR(uint32_t) resting;
  CardinalityCore core;
} Keeper;

// Once, before the context's first run.
void keeper_begin(Keeper *keeper, Context *context, Checkpoint *checkpoint);
// Before the CDCL core goes.
void keeper_forget(Keeper *keeper);
void keeper_end(Keeper *keeper);

// Gives the loaded CDCL core the checkpoint's knowledge, before any engine has had a turn.
void keeper_restore(Keeper *keeper);
// Brings the checkpoint up to date, at an event or after the run. The first does the solution and
// the bound, on which the second rests.
void keeper_capture_answer(Keeper *keeper);
void keeper_capture_knowledge(Keeper *keeper);
// Frees what the CDCL core has too.
void keeper_shed(Keeper *keeper);

#endif
