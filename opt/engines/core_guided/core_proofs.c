#include "opt/engines/core_guided/core_proofs.h"

#include "opt/problem/clique_proof.h"

void prove_cardinality_core(Guided *guided, Row *failure, CardinalityCore *core) {
  Context *context = guided->context;
  failure->steps = certificate_steps(&context->certificate);
  if (!failure->steps)
    return;
  derive_from(failure->steps, cdcl_prove_failure(context->cdcl));
  size_t kept = 0;
  FOR_EACH (term, failure->terms) {
    if (kept < core->literals.size && term->literal == core->literals.data[kept])
      failure->terms.data[kept++] = *term;
    else
      row_weaken(failure, term);
  }
  failure->terms.size = kept;
  row_derive_cardinality(failure, core->degree);
  cdcl_forget(context->cdcl, core->proof);
  core->proof = derive_finish(failure->steps);
}

static Literal member(const Guided *guided, size_t index) {
  return guided->context->objective.costs.data[key_rank(guided->group.data[index])].literal;
}

ProofId prove_at_most_one(Guided *guided) {
  CardinalityCore *core = &guided->core;
  core->literals.size = 0;
  for (size_t i = 0; i < guided->group.size; i++)
    VECTOR_PUSH(core->literals, member(guided, i));
  return prove_at_most_one_false(guided->context,
                                 (Literals){core->literals.data, core->literals.size});
}

ProofId prove_part_of_group(Guided *guided, ProofId group, size_t first) {
  Derivation *steps = certificate_steps(&guided->context->certificate);
  derive_from(steps, group);
  for (size_t i = first; steps && i < guided->group.size; i++)
    derive_weaken(steps, variable_of(member(guided, i)));
  return derive_finish(steps);
}

ProofId prove_group_with_output(Guided *guided, ProofId group) {
  Context *context = guided->context;
  Derivation *steps = certificate_steps(&context->certificate);
  derive_from(steps, group);
  derive_add(steps, VECTOR_LAST(context->reformulation.all).at_most_proof, integer_of(1));
  cdcl_forget(context->cdcl, group);
  return derive_finish(steps);
}
