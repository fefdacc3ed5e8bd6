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

static Variable next_variable(Cdcl *cdcl) {
  Decider *decider = &cdcl->decider;
  for (Heap *heap = &decider->heap; heap->items.size; heap_pop(heap)) {
    if (!value_of(cdcl, literal_of(heap_top(heap), false)))
      return heap_top(heap);
    cdcl->statistics.ticks += 6;
  }
  const uint32_t start = decider->first_free;
  uint32_t rank = start;
  while (value_of(cdcl, literal_of(decider->queue.data[rank], false)))
    rank++;
  cdcl->statistics.ticks += (rank - start) / 8;
  decider->first_free = rank;
  return decider->queue.data[rank];
}

Literal decider_choose(Cdcl *cdcl) {
  const Variable variable = next_variable(cdcl);
  const Preference preference = cdcl->decider.preferences.data[variable];
  cdcl->statistics.ticks += 2;
  if (cdcl->focus.follows_solution && preference.solution)
    return literal_of(variable, preference.solution < 0);
  const int biased = cdcl->focus.bias * preference.preferred;
  return literal_of(variable, biased ? biased < 0 : !preference.saved_true);
}

double decider_top_score(Cdcl *cdcl) { return cdcl->decider.heap.scores.data[next_variable(cdcl)]; }

void cdcl_remember_solution(Cdcl *cdcl) {
  FOR_EACH (literal, cdcl->trail)
    cdcl->decider.preferences.data[variable_of(*literal)].solution = is_negative(*literal) ? -1 : 1;
  cdcl->decider.solved = true;
  decider_focused(cdcl);
}

bool cdcl_is_remembered(const Cdcl *cdcl, Literal literal) {
  return cdcl->decider.preferences.data[variable_of(literal)].solution ==
         (is_negative(literal) ? -1 : 1);
}

void cdcl_prefer(Cdcl *cdcl, Literal literal) {
  backtrack(cdcl, 0);
  Preference *preference = &cdcl->decider.preferences.data[variable_of(literal)];
  preference->preferred = is_negative(literal) ? -1 : 1;
  preference->saved_true = !is_negative(literal);
}

void cdcl_suggest(Cdcl *cdcl, Literal literal, bool in_solution) {
  backtrack(cdcl, 0);
  Preference *preference = &cdcl->decider.preferences.data[variable_of(literal)];
  preference->saved_true = !is_negative(literal);
  if (in_solution) {
    preference->solution = is_negative(literal) ? -1 : 1;
    cdcl->decider.solved = true;
  }
}

void cdcl_forget_phases(Cdcl *cdcl) {
  backtrack(cdcl, 0);
  FOR_EACH (preference, cdcl->decider.preferences) {
    if (preference->solution)
      preference->saved_true = preference->solution > 0;
    preference->solution = preference->preferred = 0;
  }
  cdcl->decider.solved = false;
  decider_focused(cdcl);
}

// A search that follows the solution leaves the saved phases to those that use them, unless
// deletion goes by them.
void decider_focused(Cdcl *cdcl) {
  const Reduce reduce = cdcl->settings.strategy.reduce;
  cdcl->decider.saving = !(cdcl->focus.follows_solution && cdcl->decider.solved) ||
                         reduce == REDUCE_PSM || reduce == REDUCE_FREEZE;
}
