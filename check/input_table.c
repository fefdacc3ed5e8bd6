#include "check/input_table.h"

#include "check/rules.h"
#include "src/base/random.h"

// The word of a large number is an address, so it counts as 0.
static uint64_t mix(Integer number, Literal literal) {
  const uint64_t word = integer_is_small(number) ? (uint64_t)number.word : 0;
  return random_next(&(Random){word * UINT32_MAX + literal});
}

// The slot of the constraint, or the free one where it belongs. The order of terms does not matter.
static Id *slot_for(Checker *checker, const Constraint *constraint) {
  uint64_t place = mix(constraint->degree, NO_LITERAL);
  for (size_t i = 0; i < constraint->size; i++)
    place += mix(coefficient_at(constraint, i), constraint->literals[i]);
  Tally *tally = &checker->tallies[0];
  tally_load(tally, constraint, integer_of(1));
  for (;; place++) {
    Id *slot = &checker->input_table.data[place & (checker->input_table.size - 1)];
    if (!*slot || is_equal_to_loaded(constraint, tally, checker->input.data[*slot - 1]))
      return slot;
  }
}

static void build(Checker *checker) {
  size_t size = 1;
  while (size <= 2 * checker->input.size)
    size *= 2;
  VECTOR_EXTEND(checker->input_table, size);
  for (Id id = 1; id <= checker->input.size; id++)
    *slot_for(checker, checker->input.data[id - 1]) = id;
}

bool input_table_has(Checker *checker, const Constraint *constraint) {
  if (!checker->input_table.size)
    build(checker);
  const Id id = *slot_for(checker, constraint);
  return id && database_find(&checker->database, id);
}
