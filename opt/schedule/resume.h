// A run that starts from a checkpoint, and keeps it up to date.
#ifndef PBOPT_OPT_SCHEDULE_RESUME_H
#define PBOPT_OPT_SCHEDULE_RESUME_H

#include "opt/checkpoint/keeper.h"
#include "opt/schedule/optimizer.h"

// For the first run, which has no proof and no judge. The checkpoint is empty, or of that run's
// question. It must last until keeper_end().
Keeper *optimizer_resume(Optimizer *optimizer, Checkpoint *checkpoint);

// The run's two steps: before the CDCL core is loaded, and after.
void resume_answer(Optimizer *optimizer);
void resume_search(Optimizer *optimizer);

#endif
