#include "src/model/products.h"

enum { FIRST_SLOT_COUNT = 64 };

void products_release(Products *products) {
  VECTOR_RELEASE(products->factors);
  VECTOR_RELEASE(products->ends);
  VECTOR_RELEASE(products->slots);
}

static int compare_literals(const void *first, const void *second) {
  const Literal a = *(const Literal *)first;
  const Literal b = *(const Literal *)second;
  return (a > b) - (a < b);
}

static size_t sort_distinct(Literal *literals, size_t count) {
  qsort(literals, count, sizeof *literals, compare_literals);
  size_t kept = 1;
  for (size_t i = 1; i < count; i++)
    if (literals[i] != literals[kept - 1])
      literals[kept++] = literals[i];
  return kept;
}

// The slot that holds the product, or the free one that would.
static uint32_t *find_slot(const Products *products, Literals factors) {
  uint64_t hash = 0;
  for (size_t i = 0; i < factors.size; i++)
    hash = ((hash << 23 | hash >> 41) ^ factors.data[i]) * UINT64_C(0x9e3779b97f4a7c15);
  for (size_t place = hash >> 32;; place++) {
    uint32_t *slot = &products->slots.data[place & (products->slots.size - 1)];
    if (!*slot)
      return slot;
    const Literals known = products_factors(products, *slot - 1);
    if (known.size == factors.size &&
        memcmp(known.data, factors.data, known.size * sizeof *known.data) == 0)
      return slot;
  }
}

static void grow_slots(Products *products) {
  const size_t count = products->slots.size ? 2 * products->slots.size : FIRST_SLOT_COUNT;
  VECTOR_RESERVE(products->slots, count);
  products->slots.size = 0;
  VECTOR_EXTEND(products->slots, count);
  for (uint32_t index = 0; index < products->ends.size; index++)
    *find_slot(products, products_factors(products, index)) = index + 1;
}

Literal products_intern(Products *products, Literal *factors, size_t count) {
  const Literals distinct = {factors, sort_distinct(factors, count)};
  if (distinct.size == 1)
    return factors[0];
  if (2 * products->ends.size >= products->slots.size)
    grow_slots(products);
  uint32_t *slot = find_slot(products, distinct);
  if (!*slot) {
    if (products->ends.size == MAX_VARIABLES)
      memory_exhausted();
    for (size_t i = 0; i < distinct.size; i++)
      VECTOR_PUSH(products->factors, factors[i]);
    VECTOR_PUSH(products->ends, products->factors.size);
    *slot = (uint32_t)products->ends.size;
  }
  return product_literal(*slot - 1);
}

void products_renumber(Products *products, const Variable *ranks) {
  FOR_EACH (factor, products->factors)
    *factor = literal_of(ranks[variable_of(*factor)], is_negative(*factor));
}
