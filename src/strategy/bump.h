// Which variables a conflict makes more urgent (EVSIDS).
#ifndef PBOPT_STRATEGY_BUMP_H
#define PBOPT_STRATEGY_BUMP_H

#include "src/core/state.h"

// After clause learning: the variables in core->marked.
void bump_marked(Core *core);
// After cutting planes: from the cut, which still has a term for every variable it met.
void bump_cut(Core *core);
// Once a conflict.
void bump_decay(Core *core);

#endif
