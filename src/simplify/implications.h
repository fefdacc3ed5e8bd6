// A depth-first search of the graph in which each binary clause is two implications.
#ifndef PBOPT_SIMPLIFY_IMPLICATIONS_H
#define PBOPT_SIMPLIFY_IMPLICATIONS_H

#include "src/simplify/formula.h"

// Fills the formula's stamps, and its members with the literals in the order in which they were
// left. False if the ticks did not suffice.
bool stamp_implications(Formula *formula);

// Whether the search reached the conclusion from the premise.
static inline bool stamps_imply(const Formula *formula, Literal premise, Literal conclusion) {
  const Stamps *outer = &formula->stamps.data[premise];
  const Stamps *inner = &formula->stamps.data[conclusion];
  return outer->entered < inner->entered && inner->left < outer->left;
}

#endif
