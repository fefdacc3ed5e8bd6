// Makes room for new variables.
#include "src/core/store/prover.h"

Variable cdcl_add_variables(Cdcl *cdcl, uint32_t count) {
  const Variable first = cdcl_variable_count(cdcl);
  const size_t total = (size_t)first + count;
  if (total > MAX_VARIABLES)
    memory_exhausted();
  VECTOR_EXTEND(cdcl->values, 2 * total);
  VECTOR_EXTEND(cdcl->watches, 2 * total);
  VECTOR_EXTEND(cdcl->marks, total);
  VECTOR_EXTEND(cdcl->cut.places, total);
  VECTOR_RESERVE(cdcl->trail, total);
  decider_extend(&cdcl->decider, (uint32_t)total);
  VECTOR_EXTEND(cdcl->assignments, total);
  if (cdcl->prover)
    proof_name_new_variables(cdcl->prover->proof, total);
  assert(cdcl->values.size == 2 * total && cdcl->decider.queue.size == total);
  return first;
}

Literal cdcl_add_switch(Cdcl *cdcl) {
  const Variable variable = cdcl_add_variables(cdcl, 1);
  VECTOR_EXTEND(cdcl->extender.barred, (size_t)variable + 1);
  cdcl->extender.barred.data[variable] = true;
  return literal_of(variable, false);
}

uint32_t cdcl_variable_count(const Cdcl *cdcl) { return (uint32_t)cdcl->assignments.size; }
