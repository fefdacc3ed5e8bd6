#include "opt/problem/primal/primal.h"

// What building and transposing the matrix is charged, in passes over it.
enum { BUILDING_PASSES = 6 };

void primal_release(Primal *primal) {
  matrix_release(&primal->matrix);
  fixing_release(&primal->fixing);
  VECTOR_RELEASE(primal->values);
  VECTOR_RELEASE(primal->scratch);
  VECTOR_RELEASE(primal->facts);
  elite_release(&primal->elite);
  VECTOR_RELEASE(primal->miss);
  VECTOR_RELEASE(primal->reduced_costs);
  *primal = (Primal){0};
}

// The bytes of a term by row and by column, and an estimate of what the engines keep for each row
// and variable.
size_t primal_copy_bytes(const Model *model) {
  return 16 * model_term_count(model) + 96 * model_row_count(model) +
         64 * (size_t)model_variable_count(model);
}

// Half of the room stays for the others.
bool primal_has_room(const Model *model) { return memory_room() / 2 > primal_copy_bytes(model); }

// It leaves room to the CDCL core, if there is one.
bool primal_is_ready(const Context *context) {
  const Primal *primal = context->primal;
  return primal->is_built ||
         (!primal->is_unfit && (!context->loaded || primal_has_room(context->model)));
}

// With only a guess to show, there is no time to lose.
uint64_t primal_price(const Context *context) {
  if (context->primal->is_built || (context->bounds.solution && context->bounds.is_guess))
    return 0;
  return context->settings.waiting_ticks * model_term_count(context->model);
}

static void build(Context *context) {
  Primal *primal = context->primal;
  primal->is_built = model_variable_count(context->model) &&
                     matrix_build(&primal->matrix, context->model,
                                  groups_count(integer_groups(context)), context->stop);
  primal->is_unfit = !primal->is_built && !stop_requested(context->stop);
  if (!primal->is_built)
    return;
  cdcl_charge(context->cdcl, BUILDING_PASSES * matrix_ticks(&primal->matrix));
  primal->random = (Random){context->settings.cdcl.seed};
  VECTOR_EXTEND(primal->values, (size_t)primal->matrix.variables + 1);
  VECTOR_EXTEND(primal->scratch, primal->values.size);
  FOR_EACH (assumption, context->assumptions)
    VECTOR_PUSH(primal->facts, *assumption);
}

bool primal_prepare(Context *context) {
  Primal *primal = context->primal;
  if (!primal->is_built && primal_is_ready(context))
    build(context);
  const Literals fixed = cdcl_fixed(context->cdcl);
  for (; primal->is_built && primal->fixed_seen < fixed.size; primal->fixed_seen++)
    if (variable_of(fixed.data[primal->fixed_seen]) < context->encoding.identical)
      VECTOR_PUSH(primal->facts, fixed.data[primal->fixed_seen]);
  return primal->is_built && !stop_requested(context->stop);
}

void primal_fix_facts(Primal *primal) {
  assert(primal->is_built);
  fixing_reset(&primal->fixing, &primal->matrix);
  FOR_EACH (fact, primal->facts)
    if (fixing_is_free(&primal->fixing, variable_of(*fact)))
      fixing_assign(&primal->fixing, *fact);
}

void primal_load_incumbent(Context *context) {
  Primal *primal = context->primal;
  assert(primal->is_built && context->bounds.solution);
  if (primal->matrix.model_variables)
    memcpy(primal->values.data, context->bounds.solution,
           primal->matrix.model_variables * sizeof(bool));
  matrix_complete(&primal->matrix, context->model, primal->values.data);
}

void primal_load_miss(Primal *primal) {
  if (primal->miss.size)
    memcpy(primal->values.data, primal->miss.data, primal->miss.size * sizeof(bool));
}

void primal_keep_miss(Primal *primal, const bool *values, size_t violated) {
  VECTOR_EXTEND(primal->miss, primal->matrix.variables);
  memcpy(primal->miss.data, values, primal->miss.size * sizeof(bool));
  primal->miss_violated = violated;
}
