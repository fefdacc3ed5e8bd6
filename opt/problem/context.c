#include "opt/problem/context.h"

void context_release_search(Context *context) {
  cdcl_delete(context->cdcl);
  context->cdcl = NULL;
  encoding_release(&context->encoding);
  reductions_release(&context->reductions);
  premises_release(&context->premises);
  reformulation_release(&context->reformulation);
  context->reformulation = (Reformulation){0};
  inequality_release(&context->inequality);
  assumptions_release(&context->trial);
  context->trial = (Assumptions){0};
}

void context_release_question(Context *context) {
  VECTOR_RELEASE(context->assumptions);
  VECTOR_RELEASE(context->failed_assumptions);
  objective_release(&context->objective);
  integers_release(&context->integers);
  bounds_release(&context->bounds);
  integer_release(&context->scratch);
}

bool assumptions_are_kept(Context *context, Literals next) {
  Assumptions *assumed = &context->trial;
  assumptions_clear(assumed);
  for (size_t i = 0; i < next.size; i++)
    assumptions_add(assumed, next.data[i]);
  FOR_EACH (literal, context->assumptions)
    if (!assumptions_contain(assumed, *literal))
      return false;
  return true;
}
