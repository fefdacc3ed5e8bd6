// Linear upper bounds on the products of literals with one literal m, the factor. A product l m is
// at most l, and at most m. The clauses and probing give better bounds:
//
//   0        if m implies ~l
//   p        if l and m imply p, as where p stands for their product
//   p - ~m   if ~m and l each imply p, as where ~p stands for the product of ~l and m
#ifndef PBOPT_OPT_ENGINES_LP_CUTS_PRODUCT_BOUNDS_H
#define PBOPT_OPT_ENGINES_LP_CUTS_PRODUCT_BOUNDS_H

#include "opt/engines/lp/relaxation/state.h"

typedef enum {
  PRODUCT_UNKNOWN,
  PRODUCT_ZERO,
  PRODUCT_FACTOR,
  PRODUCT_LITERAL,
  PRODUCT_DIFFERENCE
} ProductForm;

typedef struct {
  double value; // at the point
  ProductForm form;
  Literal literal; // p, which may be l itself
  uint32_t clause; // plus one: the pool's row that leads from l to another p
} ProductBound;

typedef struct {
  VECTOR(uint32_t) starts, rows; // by literal: the given rows without integers that have it
  Literal factor;
  VECTOR(ProductBound) bounds; // by literal l
  VECTOR(Literal) bounded;     // those whose form is known
} ProductBounds;

typedef struct {
  const uint32_t *data;
  size_t size;
} RowList;

void product_bounds_release(ProductBounds *products);
// For the pool's present rows.
void product_bounds_prepare(ProductBounds *products, Lp *lp);
// At the root, as it probes both values. That may fix literals, the factor too.
void product_bounds_set_factor(ProductBounds *products, Lp *lp, Literal factor);

static inline RowList rows_with(const ProductBounds *products, Literal literal) {
  const uint32_t *starts = products->starts.data + literal;
  return (RowList){products->rows.data + starts[0], starts[1] - starts[0]};
}

// Of two or three literals. These give bounds, and gain nothing from them.
static inline bool is_short_clause(const PoolRow *row) {
  return row->row.degree == 1 && row->total == (int64_t)row->row.terms.size && row->total <= 3;
}

// The lesser of l and m at the point.
static inline ProductBound plain_bound(const ProductBounds *products, const Lp *lp,
                                       Literal literal) {
  const double *point = lp->relaxation.point.data;
  if (point[literal] < point[products->factor])
    return (ProductBound){point[literal], PRODUCT_LITERAL, literal, 0};
  return (ProductBound){point[products->factor], PRODUCT_FACTOR, NO_LITERAL, 0};
}

// The least bound at the point.
static inline ProductBound product_bound(const ProductBounds *products, const Lp *lp,
                                         Literal literal) {
  const ProductBound *known = &products->bounds.data[literal];
  return known->form == PRODUCT_UNKNOWN ? plain_bound(products, lp, literal) : *known;
}

#endif
