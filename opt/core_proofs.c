#include "opt/core_proofs.h"

#include "src/proof/claim.h"

void prove_cardinality_core(Optimizer *optimizer, Row *failure, CardinalityCore *core) {
  failure->steps = certificate_steps(&optimizer->certificate);
  if (!failure->steps)
    return;
  derive_from(failure->steps, cdcl_prove_failure(optimizer->cdcl));
  size_t kept = 0;
  FOR_EACH (term, failure->terms) {
    if (kept < core->literals.size && term->literal == core->literals.data[kept])
      failure->terms.data[kept++] = *term;
    else
      row_weaken(failure, term);
  }
  failure->terms.size = kept;
  row_derive_cardinality(failure, core->degree);
  cdcl_forget(optimizer->cdcl, core->proof);
  core->proof = derive_finish(failure->steps);
}

static Literal member(const Optimizer *optimizer, size_t index) {
  return optimizer->objective.costs.data[key_rank(optimizer->guided.group.data[index])].literal;
}

// From the last member up. Each is true or all later ones are, and of those at most one is false.
ProofId prove_at_most_one_false(Optimizer *optimizer, Literals members) {
  Derivation *steps = certificate_steps(&optimizer->certificate);
  if (!steps)
    return 0;
  const size_t size = members.size;
  cdcl_prove_all_fixed(optimizer->cdcl);
  derive_nothing(steps);
  for (size_t first = size - 1; first--;) {
    const int64_t later = (int64_t)(size - 1 - first);
    claim_begin(steps->proof, CLAIM_PROPAGATED);
    claim_term(steps->proof, integer_of(later), members.data[first]);
    for (size_t i = first + 1; i < size; i++)
      claim_unit_term(steps->proof, members.data[i]);
    claim_degree(steps->proof, integer_of(later));
    const ProofId probed = claim_end(steps->proof);
    cdcl_forget(optimizer->cdcl, probed);
    if (later > 1)
      derive_multiply(steps, integer_of(later - 1));
    derive_add(steps, probed, integer_of(1));
    derive_divide(steps, integer_of(later));
  }
  return derive_finish(steps);
}

ProofId prove_at_most_one(Optimizer *optimizer) {
  CardinalityCore *core = &optimizer->guided.core;
  core->literals.size = 0;
  for (size_t i = 0; i < optimizer->guided.group.size; i++)
    VECTOR_PUSH(core->literals, member(optimizer, i));
  return prove_at_most_one_false(optimizer, (Literals){core->literals.data, core->literals.size});
}

ProofId prove_part_of_group(Optimizer *optimizer, ProofId group, size_t first) {
  Derivation *steps = certificate_steps(&optimizer->certificate);
  derive_from(steps, group);
  for (size_t i = first; steps && i < optimizer->guided.group.size; i++)
    derive_weaken(steps, variable_of(member(optimizer, i)));
  return derive_finish(steps);
}

ProofId prove_group_with_output(Optimizer *optimizer, ProofId group) {
  Derivation *steps = certificate_steps(&optimizer->certificate);
  derive_from(steps, group);
  derive_add(steps, VECTOR_LAST(optimizer->counters.all).at_most_proof, integer_of(1));
  cdcl_forget(optimizer->cdcl, group);
  return derive_finish(steps);
}

// A true literal's unit turns it into a constant. A false one is dropped by its axiom, and is told
// apart by a negative weight.
void note_absorbed(Optimizer *optimizer, const Cost *cost, Literal fixed) {
  Certificate *certificate = &optimizer->certificate;
  if (!certificate->proof)
    return;
  VECTOR_PUSH(certificate->newly_absorbed, (ExactTerm){integer_copy(cost->weight), cost->literal});
  if (fixed != cost->literal)
    integer_negate(&VECTOR_LAST(certificate->newly_absorbed).coefficient);
}

static void sum_up_absorbed(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  Derivation *steps = &certificate->steps;
  derive_nothing(steps);
  if (certificate->absorbed)
    derive_from(steps, certificate->absorbed);
  FOR_EACH (term, certificate->newly_absorbed) {
    if (integer_sign(term->coefficient) > 0) {
      derive_add(steps, cdcl_prove_fixed(optimizer->cdcl, term->literal), term->coefficient);
    } else {
      integer_negate(&term->coefficient);
      derive_add_literal(steps, term->literal, term->coefficient);
    }
    integer_release(&term->coefficient);
  }
  certificate->newly_absorbed.size = 0;
  cdcl_forget(optimizer->cdcl, certificate->absorbed);
  certificate->absorbed = derive_finish(steps);
}

// Summed anew each time, as a counter's constraint changes with each output.
ProofId prove_reformulation(Optimizer *optimizer) {
  Derivation *steps = certificate_steps(&optimizer->certificate);
  if (!steps)
    return 0;
  if (optimizer->certificate.newly_absorbed.size)
    sum_up_absorbed(optimizer);
  derive_nothing(steps);
  if (optimizer->certificate.absorbed)
    derive_from(steps, optimizer->certificate.absorbed);
  FOR_EACH (counter, optimizer->counters.all)
    derive_add(steps, counter->inputs.proof, counter->weight);
  return derive_finish(steps);
}

ProofId prove_reformulated_bound(Optimizer *optimizer, ProofId reformulation) {
  Derivation *steps = certificate_steps(&optimizer->certificate);
  derive_from(steps, optimizer->certificate.bound);
  derive_add(steps, reformulation, integer_of(1));
  return derive_finish(steps);
}
