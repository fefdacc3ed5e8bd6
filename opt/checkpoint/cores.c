// The same cores in the same order take the same weights, so no weight is saved.
#include "opt/checkpoint/cores.h"

#include "src/core/selection.h"

typedef struct {
  Keeper *keeper;
  const Knowledge *knowledge;
} Replay;

// The keeper's ranking has, by saved output, the index of its core and the core's first output.
static uint64_t owner_of(const Replay *replay, Variable saved) {
  const Knowledge *knowledge = replay->knowledge;
  return replay->keeper->ranking
      .data[saved - knowledge->encoded_variables - knowledge->comparison_variables];
}

static void list_outputs(const Replay *replay) {
  Keeper *keeper = replay->keeper;
  const Knowledge *knowledge = replay->knowledge;
  for (uint32_t index = 0; index < knowledge->cores.size; index++) {
    const Variable first = (Variable)keeper->numbers.size;
    for (uint32_t i = 0; i < knowledge->cores.data[index].outputs; i++) {
      VECTOR_PUSH(keeper->ranking, key_of(index, first));
      VECTOR_PUSH(keeper->numbers, NO_NUMBER);
    }
  }
  VECTOR_EXTEND(keeper->is_unit, keeper->numbers.size);
  FOR_EACH (shared, knowledge->constraints.list) {
    const Literal first = knowledge->constraints.terms.data[shared->begin].literal;
    if (shared->size == 1 && !is_negative(first))
      keeper->is_unit.data[variable_of(first)] = true;
  }
}

// Gives each waiting counter its next output, if it had one. The others rest until the end.
static void extend_counters(const Replay *replay) {
  Context *context = replay->keeper->context;
  Reformulation *reformulation = &context->reformulation;
  while (reformulation->waiting.size) {
    const uint32_t index = VECTOR_LAST(reformulation->waiting);
    if (reformulation->all.data[index].outputs.size < replay->knowledge->cores.data[index].outputs)
      counter_extend_next(context);
    else
      VECTOR_PUSH(replay->keeper->resting, VECTOR_POP(reformulation->waiting));
  }
}

// An output that cores have not used up gave way to the next because it was fixed to true.
static void reach_output(const Replay *replay, Variable saved) {
  Keeper *keeper = replay->keeper;
  Context *context = keeper->context;
  const uint64_t owner = owner_of(replay, saved);
  if (key_rank(owner) >= context->reformulation.all.size)
    return;
  const Counter *counter = &context->reformulation.all.data[key_rank(owner)];
  const size_t place = saved - key_item(owner);
  while (counter->outputs.size <= place) {
    if (!keeper->is_unit.data[key_item(owner) + counter->outputs.size - 1])
      return;
    Cost *cost = objective_cost(&context->objective, variable_of(VECTOR_LAST(counter->outputs)));
    integer_add(&context->objective.constant, cost->weight);
    counter_use_weight(context, cost, cost->weight);
    extend_counters(replay);
  }
  keeper->numbers.data[saved] = variable_of(counter->outputs.data[place]);
}

// False if one of its inputs has no cost, which no run would have saved.
static bool replay_core(const Replay *replay, const SavedCore *saved) {
  Keeper *keeper = replay->keeper;
  Context *context = keeper->context;
  const Literal *inputs = replay->knowledge->core_inputs.data + saved->begin;
  for (uint32_t i = 0; i < saved->size; i++)
    if (keeper->numbers.data[variable_of(inputs[i])] == NO_NUMBER)
      reach_output(replay, variable_of(inputs[i]));
  keeper->core.literals.size = 0;
  keeper->core.degree = saved->degree;
  for (uint32_t i = 0; i < saved->size; i++) {
    const Literal input = renumbered(keeper->numbers.data, inputs[i]);
    const Cost *cost =
        input == NO_LITERAL ? NULL : objective_cost(&context->objective, variable_of(input));
    if (!cost || cost->literal != input)
      return false;
    VECTOR_PUSH(keeper->core.literals, input);
  }
  counter_relax(context, &keeper->core);
  extend_counters(replay);
  context->reformulation.cores++;
  context->reformulation.counting_cores += saved->degree > 1;
  context->statistics.resumed_cores++;
  return true;
}

void restore_cores(Keeper *keeper, const Knowledge *knowledge) {
  Context *context = keeper->context;
  assert(!context->reformulation.all.size && !keeper->ranking.size && !keeper->resting.size);
  const Replay replay = {keeper, knowledge};
  const Variable first = (Variable)keeper->numbers.size;
  list_outputs(&replay);
  FOR_EACH (saved, knowledge->cores)
    if (!replay_core(&replay, saved))
      break;
  for (Variable saved = first; saved < keeper->numbers.size; saved++)
    reach_output(&replay, saved);
  FOR_EACH (index, keeper->resting)
    VECTOR_PUSH(context->reformulation.waiting, *index);
  if (knowledge->cores.size)
    reductions_freeze(context, REDUCTIONS_OF_COSTS);
}
