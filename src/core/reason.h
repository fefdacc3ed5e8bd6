// Brings a conflict or a reason into core->reason, in machine words.
#ifndef PBOPT_CORE_REASON_H
#define PBOPT_CORE_REASON_H

#include "src/core/state.h"

static inline int64_t degree_limit(const Core *core) {
  return INT64_C(1) << core->settings.degree_bits;
}

void load_literals(Core *core, const Literal *literals, size_t size, int64_t degree);

// `implied` is the literal that a reason implied, or what Conflict holds. Returns whether the row
// may have coefficients other than 1.
bool load_reason(Core *core, Reason reason, Literal implied);
// The clause that explains it instead.
void load_explanation(Core *core, Reason reason, Literal implied);

#endif
