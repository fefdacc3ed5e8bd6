// Moves the optimizer from one question to the next, keeping all that still holds.
#ifndef PBOPT_OPT_SCHEDULE_QUESTION_H
#define PBOPT_OPT_SCHEDULE_QUESTION_H

#include "opt/schedule/optimizer.h"

// For a question that may be only half recorded.
#define NO_OBJECTIVE_VERSION UINT64_MAX

// What a run was asked, beside the context's assumptions.
typedef struct {
  uint64_t number; // from 1
  uint64_t objective_version;
  size_t rows;
  uint32_t variables;
} Question;

// Makes the model as it is now, under these assumptions, the question. If it is the same as before,
// the search stays where it was. The committed search is left alone, as it may not be needed.
void question_pose(Optimizer *optimizer, Literals assumptions);
// Gives the committed search its engines, and a CDCL core that is not committed to anything else.
void question_prepare(Optimizer *optimizer);
// Poses it again to an optimizer that has lost its CDCL core, and has the answer so far in its
// interim.
void question_repeat(Optimizer *optimizer);
// Prepares it, and gives the CDCL core what it lacks. Returns false if a stop came first.
bool question_load(Optimizer *optimizer);
// Frees the engines and what they share, but not the answer.
void question_release_searches(Optimizer *optimizer);

#endif
