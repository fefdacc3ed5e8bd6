// Assigning literals and taking them back.
#ifndef PBOPT_CORE_PROPAGATE_TRAIL_H
#define PBOPT_CORE_PROPAGATE_TRAIL_H

#include "src/core/state.h"

// The trail has room for every variable.
static inline void assign(Cdcl *cdcl, Literal literal, Reason reason) {
  assert(cdcl->trail.size < cdcl->assignments.size);
  assert(!value_of(cdcl, literal));
  const size_t position = cdcl->trail.size++;
  cdcl->trail.data[position] = literal;
  cdcl->assignments.data[variable_of(literal)] =
      (Assignment){cdcl->level, (uint32_t)position, reason};
  __builtin_prefetch(cdcl->watches.data[negation(literal)].clausal.data);
  int8_t *values = cdcl->values.data;
  values[literal] = 1;
  values[negation(literal)] = -1;
}

// Makes a literal look free while it is still on the trail. Analysis hides literals as it passes
// them, so that a reason is seen as it was when it fired. A backtrack must follow.
static inline void hide(Cdcl *cdcl, Literal literal) {
  int8_t *values = cdcl->values.data;
  values[literal] = values[negation(literal)] = 0;
}

void open_level(Cdcl *cdcl);
void backtrack(Cdcl *cdcl, uint32_t level);

#endif
