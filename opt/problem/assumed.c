#include "opt/problem/assumed.h"

void take_assumptions(Context *context) {
  assert(!context->reductions.is_committed && !context->assumed.count);
  Assumptions *assumed = &context->assumed;
  FOR_EACH (literal, context->assumptions) {
    if (assumptions_contain(assumed, negation(encoded(&context->encoding, *literal)))) {
      VECTOR_PUSH(context->failed_assumptions, negation(*literal));
      VECTOR_PUSH(context->failed_assumptions, *literal);
      context->bounds.finished = true;
      return;
    }
    assumptions_add(assumed, encoded(&context->encoding, *literal));
  }
}

// Assumptions whose coefficients together stay below the degree can be spared.
void refute_assumptions(Context *context) {
  assert(is_assuming(context));
  const Row *refutation = cdcl_failed(context->cdcl);
  Assumptions *blamed = &context->trial;
  assumptions_clear(blamed);
  int64_t spare = refutation->degree - 1;
  FOR_EACH (term, refutation->terms) {
    if (term->coefficient <= spare)
      spare -= term->coefficient;
    else
      assumptions_add(blamed, negation(term->literal));
  }
  FOR_EACH (literal, context->assumptions) {
    const Literal assumed = encoded(&context->encoding, *literal);
    if (assumptions_contain(blamed, assumed))
      VECTOR_PUSH(context->failed_assumptions, *literal);
    assumptions_retract(blamed, variable_of(assumed));
  }
  context->bounds.finished = true;
}
