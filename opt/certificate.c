#include "opt/certificate.h"

#include "opt/certified_solution.h"
#include "opt/core_proofs.h"
#include "opt/state.h"
#include "src/io/plain.h"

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
  core_begin_proof(optimizer->core, proof);
}

void certificate_release(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  if (optimizer->core)
    core_end_proof(optimizer->core);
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
  core_forget(optimizer->core, certificate->improvement);
  integer_set(&certificate->logged_cost, certificate->cost);
  proof_begin(certificate->proof, "soli ");
  write_certified_solution(optimizer);
  certificate->improvement = proof_end_constraint(certificate->proof);
}

// What the search derives follows its own bound step for step, so a tighter one would not do.
static ProofId weaken_to_upper(Optimizer *optimizer, ProofId tighter) {
  Proof *proof = optimizer->certificate.proof;
  Integer *degree = &optimizer->scratch;
  core_forget(optimizer->core, tighter);
  integer_set(degree, integer_of(1));
  integer_subtract(degree, optimizer->upper);
  proof_begin(proof, "ia ");
  FOR_EACH (term, optimizer->objective.input.terms) {
    proof_term(proof, term->coefficient, negation(term->literal));
    integer_add(degree, term->coefficient);
  }
  proof_degree(proof, *degree);
  proof_words(proof, ": ");
  proof_id(proof, tighter);
  return proof_end_constraint(proof);
}

void certify_solution(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  if (!certificate->proof || !model_has_objective(optimizer->model))
    return;
  complete_certified_solution(optimizer);
  if (!certificate->improvement || integer_less(certificate->cost, certificate->logged_cost))
    log_solution(optimizer);
  core_forget(optimizer->core, certificate->bound);
  derive_from(&certificate->steps, certificate->improvement);
  derive_divide(&certificate->steps, scale_magnitude(optimizer));
  certificate->bound = derive_finish(&certificate->steps);
  if (integer_less(certificate->logged_cost, optimizer->upper))
    certificate->bound = weaken_to_upper(optimizer, certificate->bound);
  // A checker tests each solution against every earlier one that is left.
  core_delete_forgotten(optimizer->core);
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
  core_forget(optimizer->core, id);
}

// The copy makes the premise the newest constraint, which is where a checker looks first.
ProofId certify_definition(Optimizer *optimizer, Literal witness, ProofId premise) {
  Proof *proof = optimizer->certificate.proof;
  if (premise)
    core_forget(optimizer->core, proof_copy(proof, premise));
  proof_begin(proof, "red ");
  FOR_EACH (term, optimizer->inequality.terms)
    if (!integer_is_zero(term->coefficient))
      proof_term(proof, term->coefficient, term->literal);
  proof_degree(proof, optimizer->inequality.degree);
  return proof_end_with_witness(proof, witness);
}

// Without the converse, nothing in the proof has the positive literal, so it may be set to false.
// A refuted core deletes nothing, but then anything follows by propagation.
void certify_switch_off(Optimizer *optimizer, Literal literal, ProofId converse) {
  Proof *proof = optimizer->certificate.proof;
  if (!proof)
    return;
  const Literal off = negation(literal);
  core_forget(optimizer->core, converse);
  if (!core_delete_forgotten(optimizer->core))
    return;
  proof_begin_clause(proof, "red ", &off, 1);
  core_forget(optimizer->core, proof_end_with_witness(proof, off));
}

// For the value in the scratch number. The proof minimises, so it sees a maximised objective
// negated.
static void write_scratch(Optimizer *optimizer) {
  if (model_objective(optimizer->model).maximise)
    integer_negate(&optimizer->scratch);
  text_integer(&optimizer->certificate.proof->text, optimizer->scratch);
}

static void write_value(Optimizer *optimizer, Integer cost) {
  integer_set(&optimizer->scratch, cost);
  objective_to_value(&optimizer->objective, &optimizer->scratch);
  write_scratch(optimizer);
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

// Without variables a conclusion cannot name its solution, so a rule must have logged it.
static void log_empty_solution(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  if (!optimizer->solution || model_variable_count(optimizer->model) || certificate->improvement)
    return;
  proof_begin(certificate->proof, "sol ");
  proof_end(certificate->proof);
}

static void write_final_solution(Optimizer *optimizer) {
  if (!model_variable_count(optimizer->model))
    return;
  proof_words(optimizer->certificate.proof, ": ");
  write_incumbent(optimizer);
}

static void conclude_bounds(Optimizer *optimizer, ProofId refutation, bool is_intact) {
  Certificate *certificate = &optimizer->certificate;
  Proof *proof = certificate->proof;
  const ProofId id = refutation ? refutation : derive_lower_bound(optimizer, is_intact);
  proof_begin_conclusion(proof);
  proof_words(proof, "BOUNDS ");
  if (!optimizer->loaded && optimizer_bound(optimizer, &optimizer->scratch))
    write_scratch(optimizer);
  else if (optimizer->solution &&
           (refutation || integer_less(optimizer->upper, certificate->lower)))
    write_value(optimizer, optimizer->upper);
  else if (refutation)
    proof_words(proof, "INF ");
  else
    write_value(optimizer, certificate->lower);
  proof_words(proof, ": ");
  proof_id(proof, id);
  if (optimizer_objective(optimizer, &optimizer->scratch)) {
    write_scratch(optimizer);
    write_final_solution(optimizer);
  } else {
    proof_words(proof, "INF ");
  }
  proof_end_conclusion(proof);
}

// A refutation that the search has not noticed yet is not used, so that proof and answer agree.
void certify_conclusion(Optimizer *optimizer, bool is_intact) {
  Proof *proof = optimizer->certificate.proof;
  if (!proof || !(optimizer->loaded || optimizer->interim.is_known) || optimizer->rejected)
    return;
  is_intact &= optimizer->loaded;
  log_empty_solution(optimizer);
  const ProofId refutation =
      is_intact && optimizer->finished ? core_prove_unsatisfiable(optimizer->core) : 0;
  if (model_has_objective(optimizer->model)) {
    conclude_bounds(optimizer, refutation, is_intact);
  } else if (optimizer->solution) {
    proof_begin_conclusion(proof);
    proof_words(proof, "SAT ");
    write_final_solution(optimizer);
    proof_end_conclusion(proof);
  } else if (refutation) {
    proof_begin_conclusion(proof);
    proof_words(proof, "UNSAT : ");
    proof_id(proof, refutation);
    proof_end_conclusion(proof);
  }
}
