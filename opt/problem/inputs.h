// Ties the encoding's variables and constraints to those of the plain instance, which a proof
// starts from. src/io/export/auxiliaries.h describes that.
//
// Most constraints are the same in both. A linearised instance has a stronger limit for < and >,
// and two selectors for a != row, of which the encoding has only `below`. The encoding's halves of
// such rows are *restated*: derived once, and kept for good.
#ifndef PBOPT_OPT_PROBLEM_INPUTS_H
#define PBOPT_OPT_PROBLEM_INPUTS_H

#include "src/core/cdcl.h"
#include "src/io/export/auxiliaries.h"

typedef struct {
  Auxiliaries auxiliaries;
  bool is_linearised;
  ProofIds restated; // by twice the row plus the half; 0 for none
  Derivation steps;
} Inputs;

// Into a zeroed one. Starts the proof, and names the model's variables.
void inputs_begin(Inputs *inputs, Proof *proof, const Model *model, Format format);
void inputs_release(Inputs *inputs);

// Has the proof call the encoding's variable by the auxiliary's name. A relaxation is the negation
// of its blocker.
void inputs_name(const Inputs *inputs, const PlainAuxiliary *auxiliary, Variable variable);

// A half of a row is 0, or 1 for the upper limit of = and !=.
typedef struct {
  size_t row;
  unsigned half;
  ProofId first_id; // of the row in the plain instance
} RowHalf;

// For a half that the encoding has made, and that can fail. Returns an id for the CDCL core to take
// over.
ProofId inputs_prove_half(Inputs *inputs, RowHalf half, const Inequality *inequality);
// After that: an id of the same that lasts.
ProofId inputs_half_id(const Inputs *inputs, RowHalf half);

#endif
