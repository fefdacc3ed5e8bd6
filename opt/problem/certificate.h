// The optimizer's share of a proof: the input, the incumbents' values and the conclusion.
#ifndef PBOPT_OPT_PROBLEM_CERTIFICATE_H
#define PBOPT_OPT_PROBLEM_CERTIFICATE_H

#include "opt/problem/inputs.h"

typedef struct Context Context;

// All ids are in costs, and belong to the certificate. A zeroed one has no proof.
typedef struct {
  Proof *proof;
  Format format;
  Inputs inputs;
  Derivation steps;

  ProofId improvement; // the incumbent must be beaten, in the units of the input
  ProofId bound;       // cost < upper
  Integer lower;       // the best bound that has been derived
  ProofId lower_bound;
  ProofId slate_bound; // the lower one at the last clean slate, in the units of the input
  Integer concluded;   // scratch

  // Cost literals that left the objective when they were fixed, as one sum and those still to come.
  ProofId absorbed;
  VECTOR(ExactTerm) newly_absorbed;
} Certificate;

// NULL without a proof.
static inline Derivation *certificate_steps(Certificate *certificate) {
  return certificate->proof ? &certificate->steps : NULL;
}

// For a new CDCL core, before it gets any variable.
void certificate_begin(Context *context);
void certificate_release(Context *context);

// These four do nothing without a proof.

// Logs the value of a new incumbent, and derives `bound`. The constraints and the objective must be
// loaded.
void certify_solution(Context *context);
// Takes over a constraint that implies `cost >= lower`.
void certify_lower(Context *context, ProofId id, Integer lower);
// Lets a switch be fixed to false. Takes over the half of its definition that would make it true.
void certify_switch_off(Context *context, Literal literal, ProofId converse);
// `is_intact` is false after memory ran out, when only what was derived before can be claimed.
void certify_conclusion(Context *context, bool is_intact);

// Deletes all that the proof has derived but the two bounds, which every symmetry preserves, and
// holds back what follows. Returns the certificate for the next CDCL core, once this one is
// released.
Certificate certify_clean_slate(Context *context);

// A constraint that implies `cost >= proved_bound()`, which must be above 0; or the contradiction
// of a refuted CDCL core. It stays the certificate's, and is 0 without a proof.
ProofId certify_proved_bound(Context *context);

// Introduces context->inequality by making the literal true, and returns its id. With that
// witness, the inequality must follow from the premise alone, or hold anyway if that is 0.
ProofId certify_definition(Context *context, Literal witness, ProofId premise);

#endif
