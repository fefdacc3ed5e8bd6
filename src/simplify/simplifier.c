#include "src/simplify/simplifier.h"

#include "src/simplify/formula.h"

static void release(void *state) {
  Simplifier *simplifier = state;
  formula_delete(simplifier->formula);
  VECTOR_RELEASE(simplifier->removed);
  VECTOR_RELEASE(simplifier->eliminated);
  VECTOR_RELEASE(simplifier->candidates);
  VECTOR_RELEASE(simplifier->order);
  VECTOR_RELEASE(simplifier->implied);
  VECTOR_RELEASE(simplifier->counts);
  memory_free(simplifier);
}

Simplifier *simplifier_attach(Cdcl *cdcl) {
  if (!simplifier_of(cdcl))
    cdcl->simplifier = (Attachment){memory_zeroed(1, sizeof(Simplifier)), release};
  return simplifier_of(cdcl);
}
