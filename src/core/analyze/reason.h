// Brings a conflict or a reason into cdcl->reason, in machine words and without fixed literals.
#ifndef PBOPT_CORE_ANALYZE_REASON_H
#define PBOPT_CORE_ANALYZE_REASON_H

#include "src/core/state.h"

static inline int64_t degree_limit(const Cdcl *cdcl) {
  return INT64_C(1) << cdcl->settings.degree_bits;
}

// Returns whether the literal is fixed. Without branches, as its value is a toss-up.
static inline bool load_term(const Cdcl *cdcl, Term *term, int64_t coefficient, Literal literal) {
  const int8_t value = value_of(cdcl, literal);
  const uint32_t level = level_of(cdcl, literal);
  *term = (Term){coefficient, literal, value < 0 ? level : NOT_FALSE};
  return (value != 0) & (level == 0);
}

// Leaves a saturated row saturated. Its steps are not told, as they start from that form.
void drop_fixed_terms(const Cdcl *cdcl, Row *row);

void load_literals(Cdcl *cdcl, const Literal *literals, size_t size, int64_t degree);

// `implied` is the literal that a reason implied, or what Conflict holds. Returns whether the row
// may have coefficients other than 1.
bool load_reason(Cdcl *cdcl, Reason reason, Literal implied);
// The clause that explains it instead.
void load_explanation(Cdcl *cdcl, Reason reason, Literal implied);

#endif
