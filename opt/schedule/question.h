// Moves the optimizer from one question to the next, keeping all that still holds.
#ifndef PBOPT_OPT_SCHEDULE_QUESTION_H
#define PBOPT_OPT_SCHEDULE_QUESTION_H

#include "opt/schedule/state.h"

// Makes the model as it is now, under these assumptions, the question. If it is the same as before,
// the search stays where it was.
void question_pose(Optimizer *optimizer, Literals assumptions);
// Poses it again to an optimizer that has lost its CDCL core, and has the answer so far in its
// interim.
void question_repeat(Optimizer *optimizer);
// Gives the CDCL core what it lacks of the question. Returns false if a stop came first.
bool question_load(Optimizer *optimizer);
// Frees the engines and what they share, but not the answer.
void question_release_searches(Optimizer *optimizer);

#endif
