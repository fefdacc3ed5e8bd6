// The groups of presolve passes that can be switched off.
#ifndef PBOPT_SIMPLIFY_TECHNIQUES_H
#define PBOPT_SIMPLIFY_TECHNIQUES_H

#include <stdbool.h>

typedef struct {
  bool probing; // with equivalent literals and unhiding
  bool parity;
  bool tightening;
  bool subsumption; // with duplicate and dominated rows
  bool cardinality_recovery;
  bool vivification;
  // These lose solutions.
  bool dominance, elimination, blocked_clauses;
} Techniques;

#endif
