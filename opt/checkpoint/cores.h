// Reformulates the objective by the saved cores, so that the bound goes on from where it was.
#ifndef PBOPT_OPT_CHECKPOINT_CORES_H
#define PBOPT_OPT_CHECKPOINT_CORES_H

#include "opt/checkpoint/keeper.h"

// Appends the CDCL core's variable for each saved output to the keeper's numbers, or NO_NUMBER.
void restore_cores(Keeper *keeper, const Knowledge *knowledge);

#endif
