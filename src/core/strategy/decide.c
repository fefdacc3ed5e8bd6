#include "src/core/strategy/decide.h"

static Variable next_variable(Cdcl *cdcl) {
  assert(cdcl->trail.size < cdcl->assignments.size);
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
  assert(rank < decider->queue.size &&
         !decider->preferences.data[decider->queue.data[rank]].bumped);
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
  const int aimed = cdcl->decider.aims ? cdcl->decider.aims_by_variable.data[variable].target : 0;
  if (biased || aimed)
    return literal_of(variable, (biased ? biased : aimed) < 0);
  return literal_of(variable, !preference.saved_true);
}

double decider_top_score(Cdcl *cdcl) { return cdcl->decider.heap.scores.data[next_variable(cdcl)]; }
