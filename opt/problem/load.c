#include "opt/problem/load.h"

static uint64_t stored_non_clauses(const Cdcl *cdcl) {
  const CdclStatistics *stored = cdcl_statistics(cdcl);
  return stored->cardinalities + stored->linear32 + stored->linear64 + stored->linear_big;
}

bool load_rows(Context *context) {
  Cdcl *cdcl = context->cdcl;
  const uint64_t non_clauses = stored_non_clauses(cdcl);
  const bool complete = encode_constraints(&context->encoding, context->model, cdcl, context->stop);
  context->clausal &= stored_non_clauses(cdcl) == non_clauses;
  return complete;
}

void load_objective(Context *context) {
  objective_release(&context->objective);
  encode_objective(&context->encoding, context->model, context->cdcl, &context->objective);
}

void prefer_no_costs(Context *context) {
  FOR_EACH (cost, context->objective.costs)
    cdcl_prefer(context->cdcl, negation(cost->literal));
}
