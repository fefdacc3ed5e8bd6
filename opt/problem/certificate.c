#include "opt/problem/certificate.h"

#include "opt/problem/context.h"
#include "opt/problem/reformulation_proof.h"
#include "src/proof/claim.h"
#include "src/proof/conclusion.h"

// The first turns seldom write more than this before symmetries are looked for.
enum { MOST_HELD_BYTES = 1 << 26, HELD_SHARE_OF_MEMORY = 16 };

void certificate_begin(Context *context) {
  Certificate *certificate = &context->certificate;
  Proof *proof = certificate->steps.proof = certificate->proof;
  // A clean slate keeps the inputs, and holds the proof back itself.
  if (!certificate->inputs.auxiliaries.model) {
    inputs_begin(&certificate->inputs, proof, context->model, certificate->format);
    if (context->settings.symmetry)
      proof_hold(proof, least_of(MOST_HELD_BYTES, memory_room() / HELD_SHARE_OF_MEMORY));
  }
  context->encoding.inputs = &certificate->inputs;
  cdcl_begin_proof(context->cdcl, proof);
}

void certificate_release(Context *context) {
  Certificate *certificate = &context->certificate;
  if (context->cdcl)
    cdcl_end_proof(context->cdcl);
  context->encoding.inputs = NULL;
  inputs_release(&certificate->inputs);
  VECTOR_RELEASE(certificate->steps.steps);
  integer_release(&certificate->concluded);
  integer_release(&certificate->lower);
  FOR_EACH (term, certificate->newly_absorbed)
    integer_release(&term->coefficient);
  VECTOR_RELEASE(certificate->newly_absorbed);
  *certificate = (Certificate){0};
}

static Integer scale_magnitude(Context *context) {
  integer_set(&context->scratch, context->objective.scale);
  if (integer_sign(context->scratch) < 0)
    integer_negate(&context->scratch);
  return context->scratch;
}

// The proof minimises, so it sees a maximised objective negated.
static const Integer *minimised(const Context *context, Integer *value) {
  if (model_objective(context->model).maximise)
    integer_negate(value);
  return value;
}

static ProofId log_incumbent(Context *context) {
  incumbent_value(context, &context->scratch);
  return proof_log_improvement(context->certificate.proof, *minimised(context, &context->scratch));
}

void certify_solution(Context *context) {
  Certificate *certificate = &context->certificate;
  // Without variables there is nothing to improve, and the solution must still be logged.
  if (!certificate->proof || !model_has_objective(context->model) ||
      !model_variable_count(context->model))
    return;
  cdcl_forget(context->cdcl, certificate->improvement);
  certificate->improvement = log_incumbent(context);
  cdcl_forget(context->cdcl, certificate->bound);
  derive_from(&certificate->steps, certificate->improvement);
  derive_divide(&certificate->steps, scale_magnitude(context));
  certificate->bound = derive_finish(&certificate->steps);
}

void certify_lower(Context *context, ProofId id, Integer lower) {
  Certificate *certificate = &context->certificate;
  if (!certificate->proof)
    return;
  if (integer_less(certificate->lower, lower)) {
    const ProofId replaced = certificate->lower_bound;
    integer_set(&certificate->lower, lower);
    certificate->lower_bound = id;
    id = replaced;
  }
  cdcl_forget(context->cdcl, id);
}

// The copy makes the premise the newest constraint, which is where a checker looks first.
ProofId certify_definition(Context *context, Literal witness, ProofId premise) {
  Proof *proof = context->certificate.proof;
  if (premise)
    cdcl_forget(context->cdcl, proof_copy(proof, premise));
  claim_begin(proof, CLAIM_REDUNDANT);
  FOR_EACH (term, context->inequality.terms)
    if (!integer_is_zero(term->coefficient))
      claim_term(proof, term->coefficient, term->literal);
  claim_degree(proof, context->inequality.degree);
  return claim_end_with_witness(proof, witness, NO_LITERAL);
}

// Without the converse, nothing in the proof has the positive literal, so it may be set to false.
// A refuted CDCL core deletes nothing, but then anything follows by propagation.
void certify_switch_off(Context *context, Literal literal, ProofId converse) {
  Proof *proof = context->certificate.proof;
  if (!proof)
    return;
  const Literal off = negation(literal);
  cdcl_forget(context->cdcl, converse);
  if (!cdcl_delete_forgotten(context->cdcl))
    return;
  claim_clause(proof, CLAIM_REDUNDANT, &off, 1);
  cdcl_forget(context->cdcl, claim_end_with_witness(proof, off, NO_LITERAL));
}

static void certify_reformulation(Context *context) {
  if (integer_less(context->certificate.lower, context->objective.constant))
    certify_lower(context, prove_reformulation(context), context->objective.constant);
}

// What implies the bound need not be symmetric, but the bound itself is.
static ProofId restate_lower_bound(Context *context) {
  const Certificate *certificate = &context->certificate;
  claim_begin(certificate->proof, CLAIM_IMPLIED);
  FOR_EACH (term, context->objective.input.terms)
    claim_term(certificate->proof, term->coefficient, term->literal);
  claim_degree(certificate->proof, certificate->lower);
  return claim_end_implied_by(certificate->proof, certificate->lower_bound);
}

Certificate certify_clean_slate(Context *context) {
  Certificate *certificate = &context->certificate;
  Certificate remains = {.proof = certificate->proof,
                         .format = certificate->format,
                         .steps.proof = certificate->proof};
  certify_reformulation(context);
  const ProofId lower = certificate->lower_bound ? restate_lower_bound(context) : 0;
  if (lower) {
    certificate->lower_bound = lower;
    derive_from(&certificate->steps, lower);
    derive_multiply(&certificate->steps, scale_magnitude(context));
    remains.slate_bound = derive_finish(&certificate->steps);
  }
  if (certificate->improvement)
    remains.improvement = log_incumbent(context);
  proof_delete_before(remains.proof, lower ? lower : remains.improvement);
  proof_hold(remains.proof, SIZE_MAX);
  // The order moves the original to VeriPB's core, where it must stay.
  if (lower)
    remains.lower_bound = proof_copy(remains.proof, lower);
  remains.lower = certificate->lower;
  certificate->lower = integer_of(0);
  remains.inputs = certificate->inputs;
  certificate->inputs = (Inputs){0};
  return remains;
}

ProofId certify_proved_bound(Context *context) {
  if (!context->certificate.proof)
    return 0;
  const ProofId refutation = cdcl_prove_unsatisfiable(context->cdcl);
  if (refutation)
    return refutation;
  certify_reformulation(context);
  assert(!integer_less(context->certificate.lower, proved_bound(context)));
  return context->certificate.lower_bound;
}

static ProofId derive_lower_bound(Context *context, bool is_intact) {
  Certificate *certificate = &context->certificate;
  if (!context->loaded && certificate->slate_bound)
    return certificate->slate_bound;
  if (is_intact)
    certify_reformulation(context);
  derive_nothing(&certificate->steps);
  if (certificate->lower_bound)
    derive_add(&certificate->steps, certificate->lower_bound, scale_magnitude(context));
  return derive_finish(&certificate->steps);
}

// NULL if there is no solution at all.
static const Integer *concluded_lower(Context *context, bool is_refuted) {
  const Bounds *bounds = &context->bounds;
  Certificate *certificate = &context->certificate;
  Integer *value = &certificate->concluded;
  if (!context->loaded && bound_value(context, value))
    return minimised(context, value);
  if (is_refuted && !bounds->solution)
    return NULL;
  const bool is_closed =
      bounds->solution && (is_refuted || integer_less(bounds->upper, certificate->lower));
  integer_set(value, is_closed ? bounds->upper : certificate->lower);
  objective_to_value(&context->objective, value);
  return minimised(context, value);
}

static void conclude_bounds(Context *context, ProofId refutation, bool is_intact,
                            const ProofSolution *solution) {
  const ProofId id = refutation ? refutation : derive_lower_bound(context, is_intact);
  const Integer *lower = concluded_lower(context, refutation);
  const Integer *upper =
      incumbent_value(context, &context->scratch) ? minimised(context, &context->scratch) : NULL;
  proof_conclude_bounds(context->certificate.proof, lower, id, upper, solution);
}

static void write_incumbent(void *state) {
  const Context *context = state;
  const Model *model = context->model;
  Proof *proof = context->certificate.proof;
  const bool *values = context->bounds.solution;
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    proof_value(proof, literal_of(variable, !values[variable]));
  const Auxiliaries *auxiliaries = &context->certificate.inputs.auxiliaries;
  FOR_EACH (auxiliary, auxiliaries->all) {
    NameRoom room;
    proof_named_value(proof, auxiliary_name(auxiliaries, auxiliary, &room),
                      auxiliary_holds(auxiliaries, auxiliary, values));
  }
}

// A refutation that the search has not noticed yet is not used, so that proof and answer agree.
void certify_conclusion(Context *context, bool is_intact) {
  const Bounds *bounds = &context->bounds;
  Proof *proof = context->certificate.proof;
  if (!proof || !(context->loaded || bounds->interim.is_known) || bounds->rejected)
    return;
  is_intact &= context->loaded;
  const bool has_values = bounds->solution && model_variable_count(context->model);
  if (bounds->solution && !has_values)
    proof_log_empty_solution(proof);
  const ProofSolution incumbent = {write_incumbent, context};
  const ProofId refutation =
      is_intact && bounds->finished ? cdcl_prove_unsatisfiable(context->cdcl) : 0;
  if (model_has_objective(context->model))
    conclude_bounds(context, refutation, is_intact, has_values ? &incumbent : NULL);
  else if (bounds->solution)
    proof_conclude_satisfiable(proof, has_values ? &incumbent : NULL);
  else if (refutation)
    proof_conclude_unsatisfiable(proof, refutation);
}
