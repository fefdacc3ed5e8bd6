// The distinct products of literals in a model. A zeroed Products is empty.
#ifndef PBOPT_MODEL_PRODUCTS_H
#define PBOPT_MODEL_PRODUCTS_H

#include "src/base/literal.h"
#include "src/base/vector.h"

typedef struct {
  VECTOR(Literal) factors; // of all products, end to end
  VECTOR(size_t) ends;
  VECTOR(uint32_t) slots; // open addressing: a product's index plus one, or 0
} Products;

// Product i is written as the variable MAX_VARIABLES + i.
static inline bool is_product(Literal literal) { return variable_of(literal) >= MAX_VARIABLES; }
static inline uint32_t product_index(Literal literal) {
  return variable_of(literal) - MAX_VARIABLES;
}
static inline Literal product_literal(uint32_t index) {
  return literal_of(MAX_VARIABLES + index, false);
}

void products_release(Products *products);

// Sorts the factors and drops repeats. A single factor is its own product.
Literal products_intern(Products *products, Literal *factors, size_t count);
// Variable v becomes ranks[v]. Products that come later are no longer shared with these.
void products_renumber(Products *products, const Variable *ranks);

static inline Literals products_factors(const Products *products, uint32_t index) {
  const size_t begin = index ? products->ends.data[index - 1] : 0;
  return (Literals){products->factors.data + begin, products->ends.data[index] - begin};
}

#endif
