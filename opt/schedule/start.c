#include "opt/schedule/start.h"

// Times the setting's patience, to complete the user's partial values. No engine runs meanwhile.
enum { COMPLETING_PATIENCE = 20 };

static bool is_whole(const Optimizer *optimizer, const PartialValues *values) {
  return values->size == model_variable_count(optimizer->context.model) &&
         (!values->size || !memchr(values->data, 0, values->size));
}

static Literal given_literal(const Optimizer *optimizer, const PartialValues *values,
                             Variable variable) {
  return encoded(&optimizer->context.encoding, literal_of(variable, values->data[variable] < 0));
}

static CdclResult complete(Optimizer *optimizer, const PartialValues *values, uint64_t conflicts) {
  Context *context = &optimizer->context;
  Assumptions *trial = &context->trial;
  assumptions_clear(trial);
  for (Variable variable = 0; variable < values->size; variable++)
    if (values->data[variable])
      assumptions_add(trial, given_literal(optimizer, values, variable));
  FOR_EACH (assumption, context->assumptions) {
    const Literal literal = encoded(&context->encoding, *assumption);
    if (assumptions_contain(trial, negation(literal)))
      return CDCL_ASSUMPTIONS_FAIL;
    assumptions_add(trial, literal);
  }
  const CdclResult result =
      search(context, trial, (Budget){UINT64_MAX, conflicts_now(context) + conflicts});
  // A committed CDCL core also refutes values that are merely no better than the incumbent.
  return result == CDCL_ASSUMPTIONS_FAIL && context->reductions.is_committed ? CDCL_UNDECIDED
                                                                             : result;
}

static bool offer_whole(Optimizer *optimizer, const PartialValues *values) {
  Context *context = &optimizer->context;
  bool *candidate = candidate_values(context);
  for (size_t i = 0; i < values->size; i++)
    candidate[i] = values->data[i] > 0;
  return offer_candidate(context, ORIGIN_OTHER);
}

static CdclResult try_values(Optimizer *optimizer, const PartialValues *values,
                             uint64_t conflicts) {
  CdclResult result = CDCL_ASSUMPTIONS_FAIL;
  if (!is_whole(optimizer, values))
    result = complete(optimizer, values, conflicts);
  else if (offer_whole(optimizer, values))
    result = CDCL_SATISFIABLE;
  optimizer->context.statistics.given_solutions += result == CDCL_SATISFIABLE;
  return result;
}

static void start_from_initial(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  const PartialValues *values = &optimizer->initial;
  const CdclResult result =
      try_values(optimizer, values, COMPLETING_PATIENCE * context->settings.patience);
  if (result == CDCL_ASSUMPTIONS_FAIL)
    notify(context, EVENT_INITIAL_REFUTED);
  for (Variable variable = 0; variable < values->size; variable++)
    if (values->data[variable])
      cdcl_suggest(context->cdcl, given_literal(optimizer, values, variable), false);
}

bool start_has_whole_values(const Optimizer *optimizer) {
  return optimizer->initial.size && is_whole(optimizer, &optimizer->initial);
}

bool start_before_loading(Optimizer *optimizer) {
  if (!offer_whole(optimizer, &optimizer->initial))
    return false;
  optimizer->context.statistics.given_solutions++;
  VECTOR_RELEASE(optimizer->initial);
  return true;
}

void start_from_given_values(Optimizer *optimizer) {
  Context *context = &optimizer->context;
  if (optimizer->initial.size && !context->bounds.finished)
    start_from_initial(optimizer);
  VECTOR_RELEASE(optimizer->initial);
}
