#include "opt/certificate.h"

#include "opt/certified_solution.h"
#include "opt/core_proofs.h"
#include "opt/state.h"
#include "src/io/plain.h"
#include "src/proof/claim.h"
#include "src/proof/conclusion.h"

void certificate_begin(Optimizer *optimizer) {
  const Model *model = optimizer->model;
  Certificate *certificate = &optimizer->certificate;
  Proof *proof = certificate->steps.proof = certificate->proof;
  ProofId inputs = 0;
  for (size_t i = 0; i < model_row_count(model); i++) {
    const ModelRow row = model_row(model, i);
    inputs += plain_constraint_count(&row);
  }
  proof_start(proof, inputs);
  for (Variable variable = 0; variable < model_variable_count(model); variable++) {
    NameRoom room;
    proof_name(proof, variable, plain_name(model, certificate->format, variable, &room));
  }
  cdcl_begin_proof(optimizer->cdcl, proof);
}

void certificate_release(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  if (optimizer->cdcl)
    cdcl_end_proof(optimizer->cdcl);
  VECTOR_RELEASE(certificate->steps.steps);
  VECTOR_RELEASE(certificate->values);
  integer_release(&certificate->cost);
  integer_release(&certificate->logged_cost);
  integer_release(&certificate->lower);
  FOR_EACH (term, certificate->newly_absorbed)
    integer_release(&term->coefficient);
  VECTOR_RELEASE(certificate->newly_absorbed);
  *certificate = (Certificate){0};
}

static Integer scale_magnitude(Optimizer *optimizer) {
  integer_set(&optimizer->scratch, optimizer->objective.scale);
  if (integer_sign(optimizer->scratch) < 0)
    integer_negate(&optimizer->scratch);
  return optimizer->scratch;
}

static void log_solution(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  cdcl_forget(optimizer->cdcl, certificate->improvement);
  integer_set(&certificate->logged_cost, certificate->cost);
  certificate->improvement = proof_log_improvement(
      certificate->proof, (ProofSolution){write_certified_solution, optimizer});
}

// What the search derives follows its own bound step for step, so a tighter one would not do.
static ProofId weaken_to_upper(Optimizer *optimizer, ProofId tighter) {
  Proof *proof = optimizer->certificate.proof;
  Integer *degree = &optimizer->scratch;
  cdcl_forget(optimizer->cdcl, tighter);
  integer_set(degree, integer_of(1));
  integer_subtract(degree, optimizer->upper);
  claim_begin(proof, CLAIM_IMPLIED);
  FOR_EACH (term, optimizer->objective.input.terms) {
    claim_term(proof, term->coefficient, negation(term->literal));
    integer_add(degree, term->coefficient);
  }
  claim_degree(proof, *degree);
  return claim_end_implied_by(proof, tighter);
}

void certify_solution(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  if (!certificate->proof || !model_has_objective(optimizer->model))
    return;
  complete_certified_solution(optimizer);
  if (!certificate->improvement || integer_less(certificate->cost, certificate->logged_cost))
    log_solution(optimizer);
  cdcl_forget(optimizer->cdcl, certificate->bound);
  derive_from(&certificate->steps, certificate->improvement);
  derive_divide(&certificate->steps, scale_magnitude(optimizer));
  certificate->bound = derive_finish(&certificate->steps);
  if (integer_less(certificate->logged_cost, optimizer->upper))
    certificate->bound = weaken_to_upper(optimizer, certificate->bound);
  // A checker tests each solution against every earlier one that is left.
  cdcl_delete_forgotten(optimizer->cdcl);
}

void certify_lower(Optimizer *optimizer, ProofId id, Integer lower) {
  Certificate *certificate = &optimizer->certificate;
  if (!certificate->proof)
    return;
  if (integer_less(certificate->lower, lower)) {
    const ProofId replaced = certificate->lower_bound;
    integer_set(&certificate->lower, lower);
    certificate->lower_bound = id;
    id = replaced;
  }
  cdcl_forget(optimizer->cdcl, id);
}

// The copy makes the premise the newest constraint, which is where a checker looks first.
ProofId certify_definition(Optimizer *optimizer, Literal witness, ProofId premise) {
  Proof *proof = optimizer->certificate.proof;
  if (premise)
    cdcl_forget(optimizer->cdcl, proof_copy(proof, premise));
  claim_begin(proof, CLAIM_REDUNDANT);
  FOR_EACH (term, optimizer->inequality.terms)
    if (!integer_is_zero(term->coefficient))
      claim_term(proof, term->coefficient, term->literal);
  claim_degree(proof, optimizer->inequality.degree);
  return claim_end_with_witness(proof, witness, NO_LITERAL);
}

// Without the converse, nothing in the proof has the positive literal, so it may be set to false.
// A refuted core deletes nothing, but then anything follows by propagation.
void certify_switch_off(Optimizer *optimizer, Literal literal, ProofId converse) {
  Proof *proof = optimizer->certificate.proof;
  if (!proof)
    return;
  const Literal off = negation(literal);
  cdcl_forget(optimizer->cdcl, converse);
  if (!cdcl_delete_forgotten(optimizer->cdcl))
    return;
  claim_clause(proof, CLAIM_REDUNDANT, &off, 1);
  cdcl_forget(optimizer->cdcl, claim_end_with_witness(proof, off, NO_LITERAL));
}

static ProofId derive_lower_bound(Optimizer *optimizer, bool is_intact) {
  Certificate *certificate = &optimizer->certificate;
  if (is_intact && integer_less(certificate->lower, optimizer->objective.constant))
    certify_lower(optimizer, prove_reformulation(optimizer), optimizer->objective.constant);
  derive_nothing(&certificate->steps);
  if (certificate->lower_bound)
    derive_add(&certificate->steps, certificate->lower_bound, scale_magnitude(optimizer));
  return derive_finish(&certificate->steps);
}

// The proof minimises, so it sees a maximised objective negated.
static const Integer *minimised(const Optimizer *optimizer, Integer *value) {
  if (model_objective(optimizer->model).maximise)
    integer_negate(value);
  return value;
}

// NULL if there is no solution at all.
static const Integer *concluded_lower(Optimizer *optimizer, bool is_refuted) {
  Certificate *certificate = &optimizer->certificate;
  Integer *value = &certificate->cost;
  if (!optimizer->loaded && optimizer_bound(optimizer, value))
    return minimised(optimizer, value);
  if (is_refuted && !optimizer->solution)
    return NULL;
  const bool is_closed =
      optimizer->solution && (is_refuted || integer_less(optimizer->upper, certificate->lower));
  integer_set(value, is_closed ? optimizer->upper : certificate->lower);
  objective_to_value(&optimizer->objective, value);
  return minimised(optimizer, value);
}

static void conclude_bounds(Optimizer *optimizer, ProofId refutation, bool is_intact,
                            const ProofSolution *solution) {
  const ProofId id = refutation ? refutation : derive_lower_bound(optimizer, is_intact);
  const Integer *lower = concluded_lower(optimizer, refutation);
  const Integer *upper = optimizer_objective(optimizer, &optimizer->scratch)
                             ? minimised(optimizer, &optimizer->scratch)
                             : NULL;
  proof_conclude_bounds(optimizer->certificate.proof, lower, id, upper, solution);
}

// A refutation that the search has not noticed yet is not used, so that proof and answer agree.
void certify_conclusion(Optimizer *optimizer, bool is_intact) {
  Proof *proof = optimizer->certificate.proof;
  if (!proof || !(optimizer->loaded || optimizer->interim.is_known) || optimizer->rejected)
    return;
  is_intact &= optimizer->loaded;
  const bool has_values = optimizer->solution && model_variable_count(optimizer->model);
  if (optimizer->solution && !has_values && !optimizer->certificate.improvement)
    proof_log_empty_solution(proof);
  const ProofSolution incumbent = {write_incumbent, optimizer};
  const ProofId refutation =
      is_intact && optimizer->finished ? cdcl_prove_unsatisfiable(optimizer->cdcl) : 0;
  if (model_has_objective(optimizer->model))
    conclude_bounds(optimizer, refutation, is_intact, has_values ? &incumbent : NULL);
  else if (optimizer->solution)
    proof_conclude_satisfiable(proof, has_values ? &incumbent : NULL);
  else if (refutation)
    proof_conclude_unsatisfiable(proof, refutation);
}
