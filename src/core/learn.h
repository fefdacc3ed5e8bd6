// Turns the result of analysis into a stored constraint, and backjumps to where it propagates.
#ifndef PBOPT_CORE_LEARN_H
#define PBOPT_CORE_LEARN_H

#include "src/core/state.h"

// Learns core->clause, whose literals are false at earlier levels, with the asserted literal.
void learn_clause(Core *core, Literal asserted);
// Learns and clears the cut, which is asserting and fits the 32-bit form.
void learn_cut(Core *core);

static inline void notify_derived(const Core *core, const Row *row) {
  if (core->settings.observer.derived)
    core->settings.observer.derived(core->settings.observer.state, row);
}

#endif
