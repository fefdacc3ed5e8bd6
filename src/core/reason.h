// Brings a conflict or a reason into core->reason, in machine words and without fixed literals.
#ifndef PBOPT_CORE_REASON_H
#define PBOPT_CORE_REASON_H

#include "src/core/state.h"

static inline int64_t degree_limit(const Core *core) {
  return INT64_C(1) << core->settings.degree_bits;
}

// Returns whether the literal is fixed. Without branches, as its value is a toss-up.
static inline bool load_term(const Core *core, Term *term, int64_t coefficient, Literal literal) {
  const int8_t value = value_of(core, literal);
  const uint32_t level = level_of(core, literal);
  *term = (Term){coefficient, literal, value < 0 ? level : NOT_FALSE};
  return (value != 0) & (level == 0);
}

// Leaves a saturated row saturated. Its steps are not told, as they start from that form.
void drop_fixed_terms(const Core *core, Row *row);

void load_literals(Core *core, const Literal *literals, size_t size, int64_t degree);

// `implied` is the literal that a reason implied, or what Conflict holds. Returns whether the row
// may have coefficients other than 1.
bool load_reason(Core *core, Reason reason, Literal implied);
// The clause that explains it instead.
void load_explanation(Core *core, Reason reason, Literal implied);

#endif
