// What simplification keeps in a core.
#ifndef PBOPT_SIMPLIFY_SIMPLIFIER_H
#define PBOPT_SIMPLIFY_SIMPLIFIER_H

#include "src/base/literal.h"
#include "src/base/sort.h"

typedef struct Formula Formula;

typedef struct {
  uint32_t rounds;
  bool keeps_solutions;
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

void simplifier_release(Simplifier *simplifier);

#endif
