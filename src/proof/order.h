// An order on solutions, and the claims that rest on it: a solution that violates one has an image
// under the witness that satisfies the input and is better in the order.
#ifndef PBOPT_PROOF_ORDER_H
#define PBOPT_PROOF_ORDER_H

#include "src/proof/proof.h"

// One solution is better than another if its true variables weigh more.
typedef struct {
  Integer weight;
  Variable variable;
} OrderTerm;

// Only while the proof is holding, which this ends. It stands before all that was held back.
void order_load(Proof *proof, const OrderTerm *terms, size_t count);
void order_unload(Proof *proof);

// These follow the degree of a CLAIM_DOMINANT, in this sequence.
void dominance_begin_witness(Proof *proof);
void dominance_map(Proof *proof, Variable variable, Literal image);
// For variables of the input that need have no number.
void dominance_map_name(Proof *proof, const char *name, const char *image);
void dominance_fix_name(Proof *proof, const char *name, bool value);
// The negated claim must contradict each of the order's two goals, when the two are added.
void dominance_prove_order(Proof *proof);

// The image of an input constraint that is not itself in the input, but is the same as another once
// both are saturated and divided.
typedef struct {
  ProofId id, other;
  Integer divisor, other_divisor;
  Integer step; // divides the coefficients and the degree of the image, if that was rounded up
} ScaledImage;

void dominance_prove_image(Proof *proof, ScaledImage image);
// After that many images. Returns the claim.
ProofId dominance_end(Proof *proof, size_t images);

#endif
