// Turns the result of analysis into a stored constraint, and backjumps to where it propagates.
#ifndef PBOPT_CORE_ANALYZE_LEARN_H
#define PBOPT_CORE_ANALYZE_LEARN_H

#include "src/core/state.h"

// Learns cdcl->clause, whose literals are false at earlier levels, with the asserted literal.
void learn_clause(Cdcl *cdcl, Literal asserted);
// Learns and clears the cut, which is asserting and fits the 32-bit form.
void learn_cut(Cdcl *cdcl);

static inline void notify_derived(const Cdcl *cdcl, const Row *row) {
  if (cdcl->settings.observer.derived)
    cdcl->settings.observer.derived(cdcl->settings.observer.state, row);
}

#endif
