// Extends a symmetry of the model to the plain instance, which a proof is about. That has further
// variables, which must follow their products and rows. And it has the rows as they were written,
// while a symmetry need only preserve their normal forms.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_EXTENSION_H
#define PBOPT_OPT_ENGINES_SYMMETRY_EXTENSION_H

#include "opt/engines/symmetry/verify.h"
#include "src/proof/order.h"

// A zeroed one is empty.
typedef struct {
  const Inputs *inputs;
  Verifier *verifier;
  VECTOR(ProofId) first_ids;  // by row of the model
  VECTOR(size_t) starts;      // by row of the normal form: its first source
  VECTOR(bool) is_saturated;  // by the same: one of its sources is
  VECTOR(uint32_t) products;  // by product of the normal form: the model's
  VECTOR(ScaledImage) scaled; // the goals of the present witness that need a subproof
} SymmetryExtension;

// After the verifier has accepted the group, and has kept its sources. Drops the generators that
// move a product which the model has twice, as the plain instance has a variable for each copy.
void extension_begin(SymmetryExtension *extension, const Inputs *inputs, Verifier *verifier,
                     SymmetryGroup *group);
void extension_release(SymmetryExtension *extension);

// Ends a CLAIM_DOMINANT that has its degree, with that symmetry as its witness.
ProofId extension_end_claim(SymmetryExtension *extension, Proof *proof, const SymmetryGroup *group,
                            Generator generator);

#endif
