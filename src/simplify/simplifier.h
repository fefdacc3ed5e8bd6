// What simplification keeps from one round to the next. The core owns it through an attachment.
#ifndef PBOPT_SIMPLIFY_SIMPLIFIER_H
#define PBOPT_SIMPLIFY_SIMPLIFIER_H

#include "src/core/state.h"

typedef struct Formula Formula;

typedef struct {
  uint32_t rounds;
  Variable next_probe; // these two go round from one round to the next
  Literal next_tightening;
  uint32_t growth; // the clauses that an elimination may add

  // Removed clauses, each as its witness, its other literals, and its size.
  VECTOR(uint32_t) removed;
  VECTOR(bool) eliminated; // by variable

  // These are only in use during a call.
  Formula *formula;
  Keys candidates, order;
  VECTOR(Literal) implied;
  VECTOR(uint32_t) counts; // by literal
} Simplifier;

// NULL until the call below.
static inline Simplifier *simplifier_of(const Cdcl *cdcl) { return cdcl->simplifier.state; }
// Gives the core a simplifier, if it has none yet.
Simplifier *simplifier_attach(Cdcl *cdcl);

#endif
