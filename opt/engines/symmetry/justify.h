// Proves the clauses that break symmetries. Without a proof, each function does nothing, and the
// ids are 0.
//
// One step of dominance for each comparison says that the solution weighs as much as its image on
// the compared positions, short of what the later ones can make up. Each position is then taken out
// of that constraint in turn, which leaves its clause to propagation.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_JUSTIFY_H
#define PBOPT_OPT_ENGINES_SYMMETRY_JUSTIFY_H

#include "opt/engines/symmetry/extension.h"
#include "opt/engines/symmetry/transversal.h"
#include "opt/engines/symmetry/weights.h"

// A zeroed one has no proof.
typedef struct {
  Context *context;
  const SymmetryGroup *group;
  const uint32_t *ranks;
  SymmetryExtension extension;
  Weights weights;
  Transversal transversal;

  // The present comparison.
  LexPositions positions;
  ProofId rest;   // on the positions that are still to come
  Integer passed; // the stakes of the others, which is what the last new variable has in it
  Integer stake, slack;
} Justifier;

// Loads the order, for which the proof must be holding. The extension must have begun.
void justify_begin(Justifier *justifier, Context *context, const SymmetryGroup *group,
                   const Breakers *breakers, const uint32_t *ranks);
// Unloads it, as presolve's witnesses do not respect it.
void justify_end(Justifier *justifier);
void justifier_release(Justifier *justifier);

// The breakers come in their sequence.
ProofId justify_follower(Justifier *justifier, Breaker breaker, Literals clause);
void justify_comparison(Justifier *justifier, Breaker breaker);

// The rest is for the present comparison. The clause of its next position.
ProofId justify_position(Justifier *justifier, Literals clause);
// A clause that limits a new variable, whose negation comes first in it.
ProofId justify_limit(Justifier *justifier, Literals clause);
// After its limits: takes the position out. The new variable stands for that one having decided, or
// `decided` for an earlier one, if it is not NO_LITERAL.
void justify_passing(Justifier *justifier, LexPosition position, Literal decided, Literal next);

#endif
