#include "opt/problem/certified_solution.h"

#include "src/io/plain.h"
#include "src/proof/conclusion.h"

// The variable of the CDCL core that is true when the soft row is given up, or NO_LITERAL.
static Literal own_relaxation(const Context *context, size_t soft) {
  const Literal relaxation = context->encoding.relaxations.data[soft];
  return variable_of(relaxation) < model_variable_count(context->model) ? NO_LITERAL : relaxation;
}

static void take_incumbent(const Context *context, bool *values) {
  const Model *model = context->model;
  assert(context->encoding.identical == model_variable_count(model));
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    values[variable] = context->bounds.solution[variable];
  for (size_t i = 0; i < model_soft_count(model); i++) {
    const Literal relaxation = own_relaxation(context, i);
    if (relaxation != NO_LITERAL)
      values[variable_of(relaxation)] = !model_row_holds(model, model_soft(model, i).row, values);
  }
}

// A counter's inputs may be outputs of earlier ones.
static void count_inputs(const Reformulation *reformulation, bool *values) {
  FOR_EACH (counter, reformulation->all) {
    size_t count = 0;
    FOR_EACH (input, counter->inputs.literals)
      count += holds_in(values, *input);
    for (size_t i = 0; i < counter->outputs.size; i++)
      values[variable_of(counter->outputs.data[i])] = count > counter->inputs.degree + i;
  }
}

void complete_certified_solution(Context *context) {
  Certificate *certificate = &context->certificate;
  VECTOR_EXTEND(certificate->values, cdcl_variable_count(context->cdcl));
  bool *values = certificate->values.data;
  take_incumbent(context, values);
  cdcl_apply_witnesses(context->cdcl, values);
  count_inputs(&context->reformulation, values);
  integer_release(&certificate->cost);
  FOR_EACH (term, context->objective.input.terms)
    if (holds_in(values, term->literal))
      integer_add(&certificate->cost, term->coefficient);
  assert(!integer_less(context->bounds.upper, certificate->cost));
}

static void write_value(Proof *proof, const bool *values, Variable variable) {
  proof_value(proof, literal_of(variable, !values[variable]));
}

static void write_variables(const Context *context, const bool *values) {
  for (Variable variable = 0; variable < model_variable_count(context->model); variable++)
    write_value(context->certificate.proof, values, variable);
}

// If the row has a blocking variable, that is true when the row holds.
static void write_blocker(const Context *context, size_t soft, const bool *values) {
  Proof *proof = context->certificate.proof;
  const size_t index = model_soft(context->model, soft).row;
  const ModelRow row = model_row(context->model, index);
  if (!plain_has_blocker(&row))
    return;
  NameRoom room;
  proof_named_value(proof, plain_blocker_name(index, &room),
                    model_row_holds(context->model, index, values));
}

void write_certified_solution(void *state) {
  const Context *context = state;
  Proof *proof = context->certificate.proof;
  const bool *values = context->certificate.values.data;
  write_variables(context, values);
  for (size_t i = 0; i < model_soft_count(context->model); i++) {
    const Literal relaxation = own_relaxation(context, i);
    if (relaxation == NO_LITERAL)
      write_blocker(context, i, values);
    else
      write_value(proof, values, variable_of(relaxation));
  }
  FOR_EACH (counter, context->reformulation.all)
    FOR_EACH (output, counter->outputs)
      write_value(proof, values, variable_of(*output));
}

void write_incumbent(void *state) {
  const Context *context = state;
  write_variables(context, context->bounds.solution);
  for (size_t i = 0; i < model_soft_count(context->model); i++)
    write_blocker(context, i, context->bounds.solution);
}
