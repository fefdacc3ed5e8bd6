#include "opt/queries/exclusion.h"

#include <assert.h>

void exclusion_release(Exclusion *exclusion) {
  FOR_EACH (detour, exclusion->detours)
    integer_release(&detour->value);
  VECTOR_RELEASE(exclusion->detours);
  VECTOR_RELEASE(exclusion->last_detours);
  VECTOR_RELEASE(exclusion->clause);
  criterion_release(&exclusion->integer);
}

static bool is_set(const Oracle *oracle, Variable bit) {
  assert(oracle->bits.data[bit]);
  return oracle->bits.data[bit] > 0;
}

static void spell_integer(Criterion *integer, const Oracle *oracle, BitWord word) {
  criterion_release(integer);
  Integer weight = integer_of(1);
  criterion_add_word(integer, word, &weight);
  for (uint32_t i = 0; i < word.size; i++)
    if (is_set(oracle, word.first + i))
      integer_add(&integer->best, integer->coefficients.data[i]);
}

static Literal demand_less(const Criterion *integer, Oracle *oracle) {
  const Literal guard = copy_fresh_literal(&oracle->copy, oracle->plain);
  criterion_demand(integer, oracle->plain, DEMAND_BETTER, guard);
  return guard;
}

static const Detour *find_detour(Exclusion *exclusion, Oracle *oracle, Variable variable) {
  Criterion *integer = &exclusion->integer;
  spell_integer(integer, oracle, oracle_word(oracle, variable));
  size_t *last = &exclusion->last_detours.data[variable];
  for (size_t place = *last; place; place = exclusion->detours.data[place - 1].next)
    if (integer_equal(exclusion->detours.data[place - 1].value, integer->best))
      return &exclusion->detours.data[place - 1];
  VECTOR_PUSH(exclusion->detours, (Detour){.value = integer_copy(integer->best), .next = *last});
  *last = exclusion->detours.size;
  Detour *detour = &VECTOR_LAST(exclusion->detours);
  detour->below = demand_less(integer, oracle);
  FOR_EACH (coefficient, integer->coefficients)
    integer_negate(coefficient);
  integer_negate(&integer->best);
  detour->above = demand_less(integer, oracle);
  return detour;
}

bool exclude_projection(Exclusion *exclusion, Oracle *oracle, const Point *point,
                        const bool *is_projected) {
  oracle_encode(oracle, point->data);
  VECTOR_EXTEND(exclusion->last_detours, point->size);
  exclusion->clause.size = 0;
  for (Variable variable = 0; variable < point->size; variable++) {
    const BitWord word = is_projected[variable] ? oracle_word(oracle, variable) : (BitWord){0};
    if (word.size == 1) {
      VECTOR_PUSH(exclusion->clause, literal_of(word.first, is_set(oracle, word.first)));
    } else if (word.size) {
      const Detour *detour = find_detour(exclusion, oracle, variable);
      VECTOR_PUSH(exclusion->clause, detour->below);
      VECTOR_PUSH(exclusion->clause, detour->above);
    }
  }
  add_clause(oracle->plain, exclusion->clause.data, exclusion->clause.size);
  return exclusion->clause.size;
}
