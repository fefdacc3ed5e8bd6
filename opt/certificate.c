#include "opt/certificate.h"

#include "opt/core_proofs.h"
#include "opt/state.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

static bool is_proof_name(const char *name) {
  return strspn(name, LETTERS) && name[1] && !name[strspn(name, LETTERS "0123456789[]{}^-")];
}

const char *certificate_obstacle(const Model *model, Format format, const char **name) {
  *name = NULL;
  if (format == FORMAT_WBO || (model_soft_count(model) && format != FORMAT_WCNF))
    return "soft constraints (WBO)";
  if (model_products(model)->ends.size)
    return "products of literals";
  for (size_t i = 0; i < model_row_count(model); i++)
    if (model_row(model, i).relation == RELATION_DIFFERENT)
      return "the relation !=";
  for (Variable variable = 0; !is_dimacs(format) && variable < model_variable_count(model);
       variable++) {
    *name = model_variable_name(model, variable);
    if (!is_proof_name(*name))
      return "a name, which needs two or more of letters, digits and _[]{}^- and starts with a "
             "letter or _";
  }
  return NULL;
}

void certificate_begin(Optimizer *optimizer) {
  const Model *model = optimizer->model;
  Certificate *certificate = &optimizer->certificate;
  Proof *proof = certificate->steps.proof = certificate->proof;
  certificate->solutions = optimizer->statistics.solutions;
  ProofId inputs = 0;
  for (size_t i = 0; i < model_row_count(model); i++) {
    const ModelRow row = model_row(model, i);
    inputs += ids_of_row(&row);
  }
  proof_start(proof, inputs);
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    proof_name(proof, variable, certificate->is_dimacs ? "x" : "",
               model_variable_name(model, variable));
  core_begin_proof(optimizer->core, proof);
}

void certificate_release(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  if (optimizer->core)
    core_end_proof(optimizer->core);
  VECTOR_RELEASE(certificate->steps.steps);
  integer_release(&certificate->lower);
  FOR_EACH (term, certificate->newly_absorbed)
    integer_release(&term->coefficient);
  VECTOR_RELEASE(certificate->newly_absorbed);
  *certificate = (Certificate){0};
}

// A soft clause of WCNF has a variable that is true when the clause holds.
static void write_solution(const Optimizer *optimizer) {
  const Model *model = optimizer->model;
  Proof *proof = optimizer->certificate.proof;
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    proof_literal(proof, literal_of(variable, !optimizer->solution[variable]));
  for (size_t i = 0; i < model_soft_count(model); i++) {
    const size_t index = model_soft(model, i).row;
    const ModelRow row = model_row(model, index);
    if (!ids_of_row(&row))
      continue;
    proof_words(proof, model_row_holds(model, index, optimizer->solution) ? "_b" : "~_b");
    text_number(&proof->text, index + 1);
  }
}

static Integer scale_magnitude(Optimizer *optimizer) {
  integer_set(&optimizer->scratch, optimizer->objective.scale);
  if (integer_sign(optimizer->scratch) < 0)
    integer_negate(&optimizer->scratch);
  return optimizer->scratch;
}

static void log_solution(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  proof_begin(certificate->proof, "soli ");
  write_solution(optimizer);
  certificate->improvement = proof_end_constraint(certificate->proof);
  certificate->solutions = optimizer->statistics.solutions;
}

void certify_solution(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  if (!certificate->proof || !model_has_objective(optimizer->model))
    return;
  core_forget(optimizer->core, certificate->improvement);
  core_forget(optimizer->core, certificate->bound);
  log_solution(optimizer);
  derive_from(&certificate->steps, certificate->improvement);
  derive_divide(&certificate->steps, scale_magnitude(optimizer));
  certificate->bound = derive_finish(&certificate->steps);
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

// The proof minimises, so it sees a maximised objective negated.
static void write_value(Optimizer *optimizer, Integer cost) {
  integer_set(&optimizer->scratch, cost);
  objective_to_value(&optimizer->objective, &optimizer->scratch);
  if (integer_sign(optimizer->objective.scale) < 0)
    integer_negate(&optimizer->scratch);
  text_integer(&optimizer->certificate.proof->text, optimizer->scratch);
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

static void conclude_bounds(Optimizer *optimizer, ProofId refutation, bool is_intact) {
  Certificate *certificate = &optimizer->certificate;
  Proof *proof = certificate->proof;
  if (certificate->solutions != optimizer->statistics.solutions)
    log_solution(optimizer);
  const ProofId id = refutation ? refutation : derive_lower_bound(optimizer, is_intact);
  proof_begin_conclusion(proof);
  proof_words(proof, "BOUNDS ");
  if (optimizer->solution && (refutation || integer_less(optimizer->upper, certificate->lower)))
    write_value(optimizer, optimizer->upper);
  else if (refutation)
    proof_words(proof, "INF ");
  else
    write_value(optimizer, certificate->lower);
  proof_words(proof, ": ");
  proof_id(proof, id);
  if (optimizer->solution) {
    write_value(optimizer, optimizer->upper);
    proof_words(proof, ": ");
    write_solution(optimizer);
  } else {
    proof_words(proof, "INF ");
  }
  proof_end_conclusion(proof);
}

// A refutation that the search has not noticed yet is not used, so that proof and answer agree.
void certify_conclusion(Optimizer *optimizer, bool is_intact) {
  Proof *proof = optimizer->certificate.proof;
  if (!proof || !optimizer->loaded || optimizer->rejected)
    return;
  const ProofId refutation =
      is_intact && optimizer->finished ? core_prove_unsatisfiable(optimizer->core) : 0;
  if (model_has_objective(optimizer->model)) {
    conclude_bounds(optimizer, refutation, is_intact);
  } else if (optimizer->solution) {
    proof_begin_conclusion(proof);
    proof_words(proof, "SAT : ");
    write_solution(optimizer);
    proof_end_conclusion(proof);
  } else if (refutation) {
    proof_begin_conclusion(proof);
    proof_words(proof, "UNSAT : ");
    proof_id(proof, refutation);
    proof_end_conclusion(proof);
  }
}
