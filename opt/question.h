// Moves the optimizer from one question to the next, keeping all that still holds.
//
// Up to its first solution, a core only learns what follows from the model. Then it is *committed*:
// it gets a bound on the objective and the assumptions as facts, and all that it learns may rest on
// them. Presolve commits it too, before any step that loses solutions. The next question gets a new
// core, with the shared constraints of the first stage as they are, and those of the second if
// propagation confirms them.
#ifndef PBOPT_OPT_QUESTION_H
#define PBOPT_OPT_QUESTION_H

#include "opt/state.h"

// Makes the model as it is now, under these assumptions, the question. If it is the same as before,
// the search stays where it was.
void question_pose(Optimizer *optimizer, Literals assumptions);
// Poses it again to an optimizer that has lost its core, and has the answer so far in its interim.
void question_repeat(Optimizer *optimizer);
// Gives the core what it lacks of the question. Returns false if a stop came first.
bool question_load(Optimizer *optimizer);
// Before the first constraint that holds for this question only.
void question_commit(Optimizer *optimizer);
// Ends the question after the core has refuted its assumptions.
void question_refute(Optimizer *optimizer);
// Frees the searches' state, but not the answer.
void question_release_searches(Optimizer *optimizer);

// Whether the assumptions are still only assumed.
static inline bool question_assumes(const Optimizer *optimizer) {
  return optimizer->question.assumptions.size && !optimizer->committed;
}

#endif
