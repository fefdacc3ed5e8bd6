#include "opt/problem/premises.h"

#include "opt/problem/context.h"

void premises_release(Premises *premises) {
  VECTOR_RELEASE(premises->literals);
  assumptions_release(&premises->assumed);
  *premises = (Premises){0};
}

void premises_retire(Context *context) {
  Premises *premises = &context->premises;
  if (premises->has_guard)
    cdcl_add_unit(context->cdcl, negation(premises_guard(premises)));
  premises->has_guard = false;
  premises->literals.size = 0;
  assumptions_clear(&premises->assumed);
}

void premises_take(Context *context) {
  Premises *premises = &context->premises;
  assert(context->is_incremental && !premises->literals.size);
  FOR_EACH (assumption, context->assumptions) {
    const Literal literal = encoded(&context->encoding, *assumption);
    assert(!assumptions_contain(&premises->assumed, negation(literal)));
    if (!assumptions_contain(&premises->assumed, literal))
      VECTOR_PUSH(premises->literals, literal);
    assumptions_add(&premises->assumed, literal);
  }
}

void premises_add_guard(Context *context) {
  Premises *premises = &context->premises;
  assert(context->is_incremental);
  if (premises->has_guard)
    return;
  const Literal guard = cdcl_add_switch(context->cdcl);
  cdcl_prefer(context->cdcl, negation(guard));
  VECTOR_PUSH(premises->literals, guard);
  premises->has_guard = true;
  context->statistics.guards++;
}

// Assumptions whose coefficients together stay within the spare part of the degree can be spared.
static void name_assumptions(Context *context, const Row *refutation, int64_t spare) {
  Assumptions *blamed = &context->trial;
  assumptions_clear(blamed);
  FOR_EACH (term, refutation->terms) {
    if (!is_premise(&context->premises, negation(term->literal)))
      continue;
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
}

bool premises_take_blame(Context *context) {
  if (!context->premises.literals.size)
    return false;
  const Row *refutation = cdcl_failed(context->cdcl);
  Int128 spare = refutation->degree - 1;
  FOR_EACH (term, refutation->terms)
    if (!is_premise(&context->premises, negation(term->literal)))
      spare -= term->coefficient;
  if (spare >= 0 && !context->bounds.solution)
    name_assumptions(context, refutation, (int64_t)spare);
  return spare >= 0;
}

void blame_all_assumptions(Context *context) {
  Assumptions *blamed = &context->trial;
  assumptions_clear(blamed);
  context->failed_assumptions.size = 0;
  FOR_EACH (literal, context->assumptions) {
    if (!assumptions_contain(blamed, *literal))
      VECTOR_PUSH(context->failed_assumptions, *literal);
    assumptions_add(blamed, *literal);
  }
}
