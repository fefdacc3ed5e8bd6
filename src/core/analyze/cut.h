// The constraint that conflict analysis works on, with its algebra. It is violated throughout, and
// keeps its slack and the data of the assertion test up to date as terms come and go.
#ifndef PBOPT_CORE_ANALYZE_CUT_H
#define PBOPT_CORE_ANALYZE_CUT_H

#include "src/core/state.h"

void cut_clear(Cut *cut);
void cut_release(Cut *cut);

static inline int64_t cut_coefficient(const Cut *cut, Literal literal) {
  const uint32_t place = cut->places.data[variable_of(literal)];
  const Term *term = place ? &cut->row.terms.data[place - 1] : NULL;
  return term && term->literal == literal ? term->coefficient : 0;
}

static inline bool is_pending(const Cdcl *cdcl, const Term *term) {
  return term->false_at == cdcl->level &&
         (cdcl->level > cdcl->assumption_level ||
          assignment_of(cdcl, term->literal)->reason != REASON_ASSUMPTION);
}

// The slack once the pending literals are free.
static inline Int128 cut_slack_below(const Cut *cut) { return cut->slack + cut->pending_sum; }

// Adds a multiple of a row that has no fixed literal, and saturates.
void cut_add(Cdcl *cdcl, const Row *row, int64_t multiplier);
void cut_multiply(Cdcl *cdcl, int64_t factor);
void cut_divide(Cdcl *cdcl, int64_t divisor);
// Reads the assignment afresh, after a backtrack.
void cut_refresh(Cdcl *cdcl);

// Whether the cut implies a pending literal once they are all free.
bool cut_is_asserting(Cut *cut);
int64_t cut_largest(Cut *cut);

#endif
