#include "opt/problem/reformulation_proof.h"

#include "src/core/steer.h"

// A true literal's unit turns it into a constant. A false one is dropped by its axiom, and is told
// apart by a negative weight.
void note_absorbed(Context *context, const Cost *cost, Literal fixed) {
  Certificate *certificate = &context->certificate;
  if (!certificate->proof)
    return;
  VECTOR_PUSH(certificate->newly_absorbed, (ExactTerm){integer_copy(cost->weight), cost->literal});
  if (fixed != cost->literal)
    integer_negate(&VECTOR_LAST(certificate->newly_absorbed).coefficient);
}

static void sum_up_absorbed(Context *context) {
  Certificate *certificate = &context->certificate;
  Derivation *steps = &certificate->steps;
  derive_nothing(steps);
  if (certificate->absorbed)
    derive_from(steps, certificate->absorbed);
  FOR_EACH (term, certificate->newly_absorbed) {
    if (integer_sign(term->coefficient) > 0) {
      derive_add(steps, cdcl_prove_fixed(context->cdcl, term->literal), term->coefficient);
    } else {
      integer_negate(&term->coefficient);
      derive_add_literal(steps, term->literal, term->coefficient);
    }
    integer_release(&term->coefficient);
  }
  certificate->newly_absorbed.size = 0;
  cdcl_forget(context->cdcl, certificate->absorbed);
  certificate->absorbed = derive_finish(steps);
}

// Adds `literal >= its value` for each fixed input, or for its negation, and returns the sum.
static ProofId add_fixed_inputs(Context *context, ProofId start, Literals inputs, bool negates) {
  Cdcl *cdcl = context->cdcl;
  Derivation *steps = &context->certificate.steps;
  derive_nothing(steps);
  if (start)
    derive_from(steps, start);
  FOR_EACH (input, inputs) {
    if (!cdcl_is_fixed(cdcl, *input))
      continue;
    const Literal literal = negates ? negation(*input) : *input;
    if (cdcl_is_true(cdcl, literal))
      derive_add(steps, cdcl_prove_fixed(cdcl, literal), integer_of(1));
    else
      derive_add_literal(steps, literal, integer_of(1));
  }
  return derive_finish(steps);
}

static void replace_id(Context *context, ProofId *id, ProofId replacement) {
  cdcl_forget(context->cdcl, *id);
  *id = replacement;
}

void prove_shedding(Context *context, Counter *counter, Literals inputs) {
  ProofId *at_least = &counter->inputs.proof, *at_most = &counter->at_most_proof;
  ProofId *shed = &counter->shed_proof;
  replace_id(context, at_least, add_fixed_inputs(context, *at_least, inputs, true));
  replace_id(context, at_most, add_fixed_inputs(context, *at_most, inputs, false));
  replace_id(context, shed, add_fixed_inputs(context, *shed, inputs, false));
}

void derive_add_counter(Derivation *steps, const Counter *counter, Integer factor) {
  derive_add(steps, counter->inputs.proof, factor);
  if (counter->shed_proof)
    derive_add(steps, counter->shed_proof, factor);
}

// Summed anew each time, as a counter's constraint changes with each output.
ProofId prove_reformulation(Context *context) {
  Derivation *steps = certificate_steps(&context->certificate);
  if (!steps)
    return 0;
  if (context->certificate.newly_absorbed.size)
    sum_up_absorbed(context);
  derive_nothing(steps);
  if (context->certificate.absorbed)
    derive_from(steps, context->certificate.absorbed);
  FOR_EACH (counter, context->reformulation.all)
    derive_add_counter(steps, counter, counter->weight);
  return derive_finish(steps);
}

ProofId prove_reformulated_bound(Context *context, ProofId reformulation) {
  Derivation *steps = certificate_steps(&context->certificate);
  derive_from(steps, context->certificate.bound);
  derive_add(steps, reformulation, integer_of(1));
  return derive_finish(steps);
}
