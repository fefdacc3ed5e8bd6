// The best of what a CDCL core has learnt, for a later run.
#ifndef PBOPT_CORE_SELECTION_H
#define PBOPT_CORE_SELECTION_H

#include "src/core/sharing.h"

#define NO_NUMBER UINT32_MAX

typedef struct {
  const Variable *numbers; // by variable: what it is called outside, or NO_NUMBER
  size_t most_terms;       // units aside
  Keys *ranking;           // scratch
} Selection;

static inline Literal renumbered(const Variable *numbers, Literal literal) {
  const Variable number = numbers[variable_of(literal)];
  return number == NO_NUMBER ? NO_LITERAL : literal_of(number, is_negative(literal));
}

// Appends all fixed literals, and the best learnt constraints from old to new, as far as their
// variables have numbers. The search may be under way.
void cdcl_select(const Cdcl *cdcl, Selection selection, SharedConstraints *constraints);

#endif
