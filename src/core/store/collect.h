// Compacts the arena.
#ifndef PBOPT_CORE_STORE_COLLECT_H
#define PBOPT_CORE_STORE_COLLECT_H

#include "src/core/state.h"

// Frees the garbage and strips the fixed literals from `from` on. What lies before it is not
// touched, so the cost follows the learnt constraints and not the input. Nothing may be left to
// propagate; the search goes back to the root, so no constraint is a reason and all may move.
void collect(Cdcl *cdcl, Ref from);

// Detaching in bulk: mark the lists that hold a constraint's watches, then sweep them of watches
// that are parked, have no slot, or refer to `from` or beyond.
void mark_watched(Cdcl *cdcl, const Constraint *constraint);
void sweep_marked(Cdcl *cdcl, Ref from);

// A collection rewrites all from the first garbage on, so it waits until enough of that is waste.
enum { WORDS_PER_GARBAGE_WORD = 8 };

// Replaced constraints slow propagation down until they are collected.
static inline bool collection_due(const Cdcl *cdcl) {
  return cdcl->garbage_words &&
         WORDS_PER_GARBAGE_WORD * cdcl->garbage_words > cdcl->arena.size - cdcl->first_garbage;
}

#endif
