#include "src/strategy/decide.h"

#include "src/core/trail.h"

void decider_initialise(Decider *decider, uint64_t seed) {
  *decider = (Decider){.increment = 1, .saving = true, .shuffles = seed, .random = {seed}};
}

// Seed 0 keeps the order of the input, which often has meaning; any other shuffles.
void decider_extend(Decider *decider, uint32_t variables) {
  const uint32_t first = (uint32_t)decider->queue.size;
  heap_extend(&decider->heap, variables);
  VECTOR_EXTEND(decider->preferences, variables);
  VECTOR_EXTEND(decider->queue, variables);
  Variable *queue = decider->queue.data;
  for (uint32_t i = first; i < variables; i++) {
    const uint32_t other =
        decider->shuffles ? first + random_below(&decider->random, i - first + 1) : i;
    queue[i] = queue[other];
    queue[other] = i;
  }
  for (uint32_t i = first; i < variables; i++)
    decider->preferences.data[queue[i]].rank = i;
}

void decider_release(Decider *decider) {
  heap_release(&decider->heap);
  VECTOR_RELEASE(decider->preferences);
  VECTOR_RELEASE(decider->queue);
}

static Variable next_variable(Core *core) {
  Decider *decider = &core->decider;
  for (Heap *heap = &decider->heap; heap->items.size; heap_pop(heap)) {
    if (!value_of(core, literal_of(heap_top(heap), false)))
      return heap_top(heap);
    core->statistics.ticks += 6;
  }
  const uint32_t start = decider->first_free;
  uint32_t rank = start;
  while (value_of(core, literal_of(decider->queue.data[rank], false)))
    rank++;
  core->statistics.ticks += (rank - start) / 8;
  decider->first_free = rank;
  return decider->queue.data[rank];
}

Literal decider_choose(Core *core) {
  const Variable variable = next_variable(core);
  const Preference preference = core->decider.preferences.data[variable];
  core->statistics.ticks += 2;
  if (core->focus.follows_solution && preference.solution)
    return literal_of(variable, preference.solution < 0);
  const int biased = core->focus.bias * preference.preferred;
  return literal_of(variable, biased ? biased < 0 : !preference.saved_true);
}

double decider_top_score(Core *core) { return core->decider.heap.scores.data[next_variable(core)]; }

void core_remember_solution(Core *core) {
  FOR_EACH (literal, core->trail)
    core->decider.preferences.data[variable_of(*literal)].solution = is_negative(*literal) ? -1 : 1;
  core->decider.solved = true;
  decider_focused(core);
}

bool core_is_remembered(const Core *core, Literal literal) {
  return core->decider.preferences.data[variable_of(literal)].solution ==
         (is_negative(literal) ? -1 : 1);
}

void core_prefer(Core *core, Literal literal) {
  backtrack(core, 0);
  Preference *preference = &core->decider.preferences.data[variable_of(literal)];
  preference->preferred = is_negative(literal) ? -1 : 1;
  preference->saved_true = !is_negative(literal);
}

void core_suggest(Core *core, Literal literal, bool in_solution) {
  backtrack(core, 0);
  Preference *preference = &core->decider.preferences.data[variable_of(literal)];
  preference->saved_true = !is_negative(literal);
  if (in_solution) {
    preference->solution = is_negative(literal) ? -1 : 1;
    core->decider.solved = true;
  }
}

void core_forget_phases(Core *core) {
  backtrack(core, 0);
  FOR_EACH (preference, core->decider.preferences) {
    if (preference->solution)
      preference->saved_true = preference->solution > 0;
    preference->solution = preference->preferred = 0;
  }
  core->decider.solved = false;
  decider_focused(core);
}

// A search that follows the solution leaves the saved phases to those that use them, unless
// deletion goes by them.
void decider_focused(Core *core) {
  const Reduce reduce = core->settings.strategy.reduce;
  core->decider.saving = !(core->focus.follows_solution && core->decider.solved) ||
                         reduce == REDUCE_PSM || reduce == REDUCE_FREEZE;
}
