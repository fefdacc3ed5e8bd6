#include "opt/state.h"

enum { BUILDING_PASSES = 6 };

void local_release(Local *local) {
  matrix_release(&local->matrix);
  fixing_release(&local->fixing);
  VECTOR_RELEASE(local->order);
  key_queue_release(&local->flips);
  VECTOR_RELEASE(local->mendings);
  knapsack_release(&local->knapsack);
  VECTOR_RELEASE(local->values);
  VECTOR_RELEASE(local->slacks);
  VECTOR_RELEASE(local->facts);
  local_search_release(&local->search);
  neighbourhood_search_release(&local->neighbourhoods);
  *local = (Local){0};
}

bool local_has_room(const Model *model) {
  return memory_room() / 2 > 16 * model_term_count(model) + 96 * model_row_count(model) +
                                 64 * (size_t)model_variable_count(model);
}

// It leaves room to the core, if there is one.
static void build(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  local->is_built = model_variable_count(optimizer->model) &&
                    (!optimizer->loaded || local_has_room(optimizer->model)) &&
                    matrix_build(&local->matrix, optimizer->model, optimizer->stop);
  local->is_unfit = !local->is_built && !stop_requested(optimizer->stop);
  if (!local->is_built)
    return;
  cdcl_charge(optimizer->cdcl, BUILDING_PASSES * matrix_ticks(&local->matrix));
  local->random = (Random){optimizer->settings.cdcl.seed};
  VECTOR_EXTEND(local->values, (size_t)local->matrix.variables + 1);
  FOR_EACH (assumption, optimizer->question.assumptions)
    VECTOR_PUSH(local->facts, *assumption);
}

bool local_prepare(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  if (!local->is_built && !local->is_unfit)
    build(optimizer);
  const Literals fixed = cdcl_fixed(optimizer->cdcl);
  for (; local->is_built && local->fixed_seen < fixed.size; local->fixed_seen++)
    if (variable_of(fixed.data[local->fixed_seen]) < optimizer->encoding.identical)
      VECTOR_PUSH(local->facts, fixed.data[local->fixed_seen]);
  return local->is_built && !stop_requested(optimizer->stop);
}

void local_fix_facts(Local *local) {
  fixing_reset(&local->fixing, &local->matrix);
  FOR_EACH (fact, local->facts)
    if (fixing_is_free(&local->fixing, variable_of(*fact)))
      fixing_assign(&local->fixing, *fact);
}

void local_flip(Local *local, Literal literal) {
  local->values.data[variable_of(literal)] = !is_negative(literal);
  FOR_ENTRIES (entry, matrix_column(&local->matrix, literal))
    local->slacks.data[entry->index] += entry->coefficient;
  FOR_ENTRIES (entry, matrix_column(&local->matrix, negation(literal)))
    local->slacks.data[entry->index] -= entry->coefficient;
}

void local_load_incumbent(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  if (local->matrix.model_variables)
    memcpy(local->values.data, optimizer->solution, local->matrix.model_variables * sizeof(bool));
  matrix_complete(&local->matrix, optimizer->model, local->values.data);
}
