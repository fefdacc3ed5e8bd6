// Which variables a conflict makes more urgent (EVSIDS).
#ifndef PBOPT_STRATEGY_BUMP_H
#define PBOPT_STRATEGY_BUMP_H

#include "src/core/row.h"

typedef struct Core Core;

// Variables are bumped either at each constraint that analysis meets, or all at its end. The end
// is cheaper, but only knows which literals were false.
typedef struct {
  bool at_meetings;
  VECTOR(uint32_t) last_conflicts; // by variable: the low bits of the last one that bumped it
} Bumper;

void bumper_release(Bumper *bumper);

// At a meeting: for the reason of a true literal, or else for a conflict.
void bump_met(Core *core, const Row *row, Literal implied);
// At the end of clause learning: the variables in core->marked.
void bump_marked(Core *core);
// At the end of cutting planes: from the cut, which still has a term for every variable it met.
void bump_cut(Core *core);
// Once a conflict.
void bump_decay(Core *core);

// Raises each variable by the degrees of its clauses and cardinality constraints.
void bump_by_degrees(Core *core);

#endif
