// Assigning literals and taking them back.
#ifndef PBOPT_CORE_TRAIL_H
#define PBOPT_CORE_TRAIL_H

#include "src/core/state.h"

// The trail has room for every variable.
static inline void assign(Core *core, Literal literal, Reason reason) {
  assert(!value_of(core, literal));
  const size_t position = core->trail.size++;
  core->trail.data[position] = literal;
  core->assignments.data[variable_of(literal)] =
      (Assignment){core->level, (uint32_t)position, reason};
  __builtin_prefetch(core->watches.data[negation(literal)].clausal.data);
  int8_t *values = core->values.data;
  values[literal] = 1;
  values[negation(literal)] = -1;
}

// Makes a literal look free while it is still on the trail. Analysis hides literals as it passes
// them, so that a reason is seen as it was when it fired. A backtrack must follow.
static inline void hide(Core *core, Literal literal) {
  int8_t *values = core->values.data;
  values[literal] = values[negation(literal)] = 0;
}

void open_level(Core *core);
void backtrack(Core *core, uint32_t level);
// Goes back to the root, and leaves the saved phases as they were.
void retract_probe(Core *core);

#endif
