#include "opt/engines/symmetry/justify.h"

#include "src/proof/claim.h"

static Proof *proof_of(const Justifier *justifier) {
  return justifier->context ? justifier->context->certificate.proof : NULL;
}

void justify_begin(Justifier *justifier, Context *context, const SymmetryGroup *group,
                   const Breakers *breakers, const uint32_t *ranks) {
  if (!context->certificate.proof || !breakers->size)
    return;
  assert(context->encoding.identical == model_variable_count(context->model));
  justifier->context = context;
  justifier->group = group;
  justifier->ranks = ranks;
  weights_choose(&justifier->weights, group, breakers, ranks);
  order_load(proof_of(justifier), justifier->weights.terms.data, justifier->weights.terms.size);
}

void justify_end(Justifier *justifier) {
  if (proof_of(justifier))
    order_unload(proof_of(justifier));
}

void justifier_release(Justifier *justifier) {
  extension_release(&justifier->extension);
  weights_release(&justifier->weights);
  transversal_release(&justifier->transversal);
  positions_release(&justifier->positions);
  integer_release(&justifier->passed);
  integer_release(&justifier->stake);
  integer_release(&justifier->slack);
  *justifier = (Justifier){0};
}

// Nothing is deleted before the search goes on, so the id lasts until all clauses are added.
static ProofId for_now(const Justifier *justifier, ProofId id) {
  cdcl_forget(justifier->context->cdcl, id);
  return id;
}

// Over the first positions, the sum of stake * (variable + ~image) is at least their stakes minus
// those of the others.
static void claim_dominance(Justifier *justifier, const SymmetryGroup *group, Generator generator,
                            size_t length) {
  Proof *proof = proof_of(justifier);
  positions_list(&justifier->positions, group, generator, justifier->ranks);
  integer_release(&justifier->slack);
  integer_release(&justifier->passed);
  claim_begin(proof, CLAIM_DOMINANT);
  for (size_t i = 0; i < justifier->positions.all.size; i++) {
    const LexPosition position = justifier->positions.all.data[i];
    weights_stake(&justifier->weights, position, &justifier->stake);
    (i < length ? integer_add : integer_subtract)(&justifier->slack, justifier->stake);
    if (i >= length)
      continue;
    claim_term(proof, justifier->stake, literal_of(position.variable, false));
    claim_term(proof, justifier->stake, negation(position.image));
  }
  claim_degree(proof, justifier->slack);
  justifier->rest =
      for_now(justifier, extension_end_claim(&justifier->extension, proof, group, generator));
}

ProofId justify_follower(Justifier *justifier, Breaker breaker, Literals clause) {
  Proof *proof = proof_of(justifier);
  if (!proof)
    return 0;
  transversal_extend(&justifier->transversal, justifier->group, breaker.generator);
  const SymmetryGroup *product =
      transversal_find(&justifier->transversal, justifier->group, breaker.leader, breaker.follower);
  if (product) {
    claim_dominance(justifier, product, product->generators.data[0], 1);
    return justify_position(justifier, clause);
  }
  claim_clause(proof, CLAIM_PROPAGATED, clause.data, clause.size);
  return claim_end(proof);
}

void justify_comparison(Justifier *justifier, Breaker breaker) {
  if (!proof_of(justifier))
    return;
  const SymmetryGroup *group = justifier->group;
  claim_dominance(justifier, group, group->generators.data[breaker.generator], breaker.length);
  transversal_extend(&justifier->transversal, group, (size_t)breaker.generator + 1);
  transversal_note_clause(&justifier->transversal, justifier->positions.all.data[0].variable);
}

ProofId justify_position(Justifier *justifier, Literals clause) {
  Proof *proof = proof_of(justifier);
  if (!proof)
    return 0;
  claim_clause(proof, CLAIM_PROPAGATED, clause.data, clause.size);
  return claim_end_with_hints(proof, &justifier->rest, 1);
}

ProofId justify_limit(Justifier *justifier, Literals clause) {
  Proof *proof = proof_of(justifier);
  if (!proof)
    return 0;
  claim_clause(proof, CLAIM_REDUNDANT, clause.data, clause.size);
  return claim_end_with_witness(proof, clause.data[0], NO_LITERAL);
}

// The CDCL core only limits the new variable. The clauses here are the other half of its
// definition.
void justify_passing(Justifier *justifier, LexPosition position, Literal decided, Literal next) {
  if (!proof_of(justifier))
    return;
  Derivation *steps = &justifier->context->certificate.steps;
  const Literal by_position[] = {next, literal_of(position.variable, true), position.image};
  weights_stake(&justifier->weights, position, &justifier->stake);
  derive_from(steps, justifier->rest);
  derive_add(steps, for_now(justifier, justify_limit(justifier, (Literals){by_position, 3})),
             justifier->stake);
  if (decided != NO_LITERAL) {
    const Literal by_earlier[] = {next, negation(decided)};
    derive_add(steps, for_now(justifier, justify_limit(justifier, (Literals){by_earlier, 2})),
               justifier->passed);
  }
  integer_add(&justifier->passed, justifier->stake);
  justifier->rest = for_now(justifier, derive_finish(steps));
}
