// The order in which variables are decided, and their phases. Backtracking feeds it, and
// strategy/decide.h draws on it.
#ifndef PBOPT_CORE_DECIDER_H
#define PBOPT_CORE_DECIDER_H

#include "src/base/heap.h"
#include "src/base/literal.h"
#include "src/base/random.h"

typedef struct {
  uint32_t rank; // in the queue
  bool bumped;
  int8_t preferred; // 1, -1, or 0 for neither
  bool saved_true;
  int8_t solution; // its value in the remembered solution, or 0
} Preference;

// Its values in the longest trails without a conflict, or 0; see strategy/rephase.h.
typedef struct {
  int8_t target, best;
} Aim;

// Only variables that were bumped enter the heap. The others wait in a fixed queue, so that the
// long conflict-free descents of large instances cost no heap operations.
typedef struct {
  VECTOR(Preference) preferences;
  Heap heap;
  double increment;
  VECTOR(Variable) queue;
  uint32_t first_free; // in the queue; those before it are assigned or bumped
  VECTOR(Aim) aims_by_variable;
  uint32_t target_size, best_size; // of those trails
  uint64_t rephased_at;            // in conflicts
  bool aims;                       // decisions follow the target
  bool saving;
  bool solved;
  bool shuffles;
  Random random;
} Decider;

void decider_initialise(Decider *decider, uint64_t seed);
void decider_extend(Decider *decider, uint32_t variables);
void decider_release(Decider *decider);

static inline void decider_unassigned(Decider *decider, Literal literal) {
  const Variable variable = variable_of(literal);
  Preference *preference = &decider->preferences.data[variable];
  if (decider->saving)
    preference->saved_true = !is_negative(literal);
  if (!preference->bumped) {
    if (preference->rank < decider->first_free)
      decider->first_free = preference->rank;
  } else if (!heap_contains(&decider->heap, variable)) {
    heap_insert(&decider->heap, variable);
  }
}

#endif
