#include "opt/problem/inputs.h"

#include "src/proof/claim.h"

#include <assert.h>

void inputs_begin(Inputs *inputs, Proof *proof, const Model *model, Format format) {
  inputs->steps.proof = proof;
  inputs->is_linearised = plain_is_linearised(model, format);
  auxiliaries_list(&inputs->auxiliaries, model, format);
  proof_start(proof, inputs->auxiliaries.constraints);
  for (Variable variable = 0; variable < model_variable_count(model); variable++) {
    NameRoom room;
    proof_name(proof, variable, plain_name(model, format, variable, &room));
  }
}

void inputs_release(Inputs *inputs) {
  auxiliaries_release(&inputs->auxiliaries);
  VECTOR_RELEASE(inputs->restated);
  VECTOR_RELEASE(inputs->steps.steps);
  *inputs = (Inputs){0};
}

void inputs_name(const Inputs *inputs, const PlainAuxiliary *auxiliary, Variable variable) {
  NameRoom room;
  proof_name_auxiliary(inputs->steps.proof, variable,
                       auxiliary_name(&inputs->auxiliaries, auxiliary, &room),
                       auxiliary->kind == AUXILIARY_BLOCKER);
}

static ProofId restate(Proof *proof, const Inequality *inequality, ProofId premise) {
  claim_begin(proof, CLAIM_IMPLIED);
  FOR_EACH (term, inequality->terms)
    if (!integer_is_zero(term->coefficient))
      claim_term(proof, term->coefficient, term->literal);
  claim_degree(proof, inequality->degree);
  return claim_end_implied_by(proof, premise);
}

// The row's clause puts `below` and the relaxation in the place of ~above.
static ProofId restate_lower_side(Inputs *inputs, ProofId clause, const Inequality *inequality) {
  derive_from(&inputs->steps, clause + 1);
  derive_add(&inputs->steps, clause, inequality->degree);
  ProofId sum = derive_finish(&inputs->steps);
  const ProofId id = restate(inputs->steps.proof, inequality, sum);
  proof_delete_constraints(inputs->steps.proof, &(ProofIds){.data = &sum, .size = 1});
  return id;
}

ProofId inputs_prove_half(Inputs *inputs, RowHalf half, const Inequality *inequality) {
  assert(integer_sign(inequality->degree) > 0);
  const Relation relation = model_row(inputs->auxiliaries.model, half.row).relation;
  const bool has_sides = relation == RELATION_DIFFERENT;
  if (!has_sides && !(inputs->is_linearised && relation_is_strict(relation)))
    return half.first_id + half.half;
  VECTOR_EXTEND(inputs->restated, 2 * half.row + 2);
  ProofId *id = &inputs->restated.data[2 * half.row + half.half];
  if (has_sides && !half.half)
    *id = restate_lower_side(inputs, half.first_id, inequality);
  else
    *id = restate(inputs->steps.proof, inequality, half.first_id + (has_sides ? 2 : 0));
  return proof_copy(inputs->steps.proof, *id);
}

ProofId inputs_half_id(const Inputs *inputs, RowHalf half) {
  const size_t place = 2 * half.row + half.half;
  const bool is_restated = place < inputs->restated.size && inputs->restated.data[place];
  return is_restated ? inputs->restated.data[place] : half.first_id + half.half;
}
