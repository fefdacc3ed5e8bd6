// Presolve and inprocessing of a core. Variables keep their numbers.
#ifndef PBOPT_SIMPLIFY_SIMPLIFY_H
#define PBOPT_SIMPLIFY_SIMPLIFY_H

#include "src/core/cdcl.h"
#include "src/simplify/techniques.h"

enum { COST_BOUNDS = 2 };

typedef struct {
  Techniques techniques;
  uint64_t ticks; // for the passes; reading and storing the constraints comes on top
  // Later variables belong to a search. Their constraints, and those with a handle, stay as they
  // are.
  uint32_t variables;
  // Allows steps that keep only the optimum. The core must not get new constraints afterwards,
  // except on the costs, or such as follow from those that it has.
  bool may_lose_solutions;
  // Their variables are never eliminated, nor put for others, so that the constraints which the
  // core was given on them alone go on following from what it has.
  Literals kept;
  // Dominance makes none of these false, as they are in constraints that only a proof would have.
  Literals unseen;
  const Inequality *costs; // to minimise; these variables are never eliminated
  // Says that outside the core nothing rests on the cost variables, except that the proof may hold
  // these upper bounds on the cost (0 for none).
  bool costs_may_fall;
  ProofId cost_bounds[COST_BOUNDS];
} Round;

// Runs each pass once, at the root.
void cdcl_simplify(Cdcl *cdcl, const Round *round);
// Shortens the best learnt clauses that have not been tried yet. Keeps all solutions.
void cdcl_vivify(Cdcl *cdcl, uint64_t ticks);

// Such a variable is in no constraint, and must not enter one. One that was only replaced by an
// equivalent literal is not eliminated: two binary clauses keep it in step.
bool cdcl_is_eliminated(const Cdcl *cdcl, Variable variable);
// Turns a solution of the present constraints into one of those that the core was given, at the
// same cost. The values are by variable, for the first `variables` of the rounds.
void cdcl_rebuild_solution(Cdcl *cdcl, bool *values);

// For a core that was given the same constraints as one that is simplified, and follows it.

uint32_t cdcl_simplifying_rounds(const Cdcl *cdcl);
// What solutions are rebuilt from. It only grows.
Literals cdcl_rebuilding_stack(const Cdcl *cdcl);
// Takes the other's stack, and drops the given constraints over the first `variables`. The caller
// must add the other's, and its fixed literals, before the next search.
void cdcl_follow_simplified(Cdcl *cdcl, uint32_t variables, Literals stack);

#endif
