#include "opt/certified_solution.h"

#include "opt/state.h"
#include "src/io/plain.h"
#include "src/proof/conclusion.h"

#include <assert.h>

// The variable of the core that is true when the soft row is given up, or NO_LITERAL.
static Literal own_relaxation(const Optimizer *optimizer, size_t soft) {
  const Literal relaxation = optimizer->encoding.relaxations.data[soft];
  return variable_of(relaxation) < model_variable_count(optimizer->model) ? NO_LITERAL : relaxation;
}

static void take_incumbent(const Optimizer *optimizer, bool *values) {
  const Model *model = optimizer->model;
  assert(optimizer->encoding.identical == model_variable_count(model));
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    values[variable] = optimizer->solution[variable];
  for (size_t i = 0; i < model_soft_count(model); i++) {
    const Literal relaxation = own_relaxation(optimizer, i);
    if (relaxation != NO_LITERAL)
      values[variable_of(relaxation)] = !model_row_holds(model, model_soft(model, i).row, values);
  }
}

// A counter's inputs may be outputs of earlier ones.
static void count_inputs(const Counters *counters, bool *values) {
  FOR_EACH (counter, counters->all) {
    size_t count = 0;
    FOR_EACH (input, counter->inputs.literals)
      count += holds_in(values, *input);
    for (size_t i = 0; i < counter->outputs.size; i++)
      values[variable_of(counter->outputs.data[i])] = count > counter->inputs.degree + i;
  }
}

void complete_certified_solution(Optimizer *optimizer) {
  Certificate *certificate = &optimizer->certificate;
  VECTOR_EXTEND(certificate->values, cdcl_variable_count(optimizer->cdcl));
  bool *values = certificate->values.data;
  take_incumbent(optimizer, values);
  cdcl_apply_witnesses(optimizer->cdcl, values);
  count_inputs(&optimizer->counters, values);
  integer_release(&certificate->cost);
  FOR_EACH (term, optimizer->objective.input.terms)
    if (holds_in(values, term->literal))
      integer_add(&certificate->cost, term->coefficient);
  assert(!integer_less(optimizer->upper, certificate->cost));
}

static void write_value(Proof *proof, const bool *values, Variable variable) {
  proof_value(proof, literal_of(variable, !values[variable]));
}

static void write_variables(const Optimizer *optimizer, const bool *values) {
  for (Variable variable = 0; variable < model_variable_count(optimizer->model); variable++)
    write_value(optimizer->certificate.proof, values, variable);
}

// If the row has a blocking variable, that is true when the row holds.
static void write_blocker(const Optimizer *optimizer, size_t soft, const bool *values) {
  Proof *proof = optimizer->certificate.proof;
  const size_t index = model_soft(optimizer->model, soft).row;
  const ModelRow row = model_row(optimizer->model, index);
  if (!plain_has_blocker(&row))
    return;
  NameRoom room;
  proof_named_value(proof, plain_blocker_name(index, &room),
                    model_row_holds(optimizer->model, index, values));
}

void write_certified_solution(void *state) {
  const Optimizer *optimizer = state;
  Proof *proof = optimizer->certificate.proof;
  const bool *values = optimizer->certificate.values.data;
  write_variables(optimizer, values);
  for (size_t i = 0; i < model_soft_count(optimizer->model); i++) {
    const Literal relaxation = own_relaxation(optimizer, i);
    if (relaxation == NO_LITERAL)
      write_blocker(optimizer, i, values);
    else
      write_value(proof, values, variable_of(relaxation));
  }
  FOR_EACH (counter, optimizer->counters.all)
    FOR_EACH (output, counter->outputs)
      write_value(proof, values, variable_of(*output));
}

void write_incumbent(void *state) {
  const Optimizer *optimizer = state;
  write_variables(optimizer, optimizer->solution);
  for (size_t i = 0; i < model_soft_count(optimizer->model); i++)
    write_blocker(optimizer, i, optimizer->solution);
}
