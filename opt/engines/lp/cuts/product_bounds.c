#include "opt/engines/lp/cuts/product_bounds.h"

#include "opt/engines/lp/relaxation/access.h"

void product_bounds_release(ProductBounds *products) {
  VECTOR_RELEASE(products->starts);
  VECTOR_RELEASE(products->rows);
  VECTOR_RELEASE(products->bounds);
  VECTOR_RELEASE(products->bounded);
}

void product_bounds_prepare(ProductBounds *products, Lp *lp) {
  const size_t literals = 2 * (size_t)lp->context->encoding.count;
  products->starts.size = 0;
  VECTOR_EXTEND(products->starts, literals + 1);
  VECTOR_EXTEND(products->bounds, literals);
  uint32_t *starts = products->starts.data;
  for (size_t i = 0; i < lp->pool.given; i++)
    if (!has_integers(&lp->integers, &lp->pool.rows.data[i].row))
      FOR_EACH (term, lp->pool.rows.data[i].row.terms)
        starts[term->literal]++;
  for (size_t i = 1; i <= literals; i++)
    starts[i] += starts[i - 1];
  VECTOR_EXTEND(products->rows, (size_t)starts[literals] + 1);
  for (uint32_t i = 0; i < lp->pool.given; i++)
    if (!has_integers(&lp->integers, &lp->pool.rows.data[i].row))
      FOR_EACH (term, lp->pool.rows.data[i].row.terms)
        products->rows.data[--starts[term->literal]] = i;
  cdcl_charge(lp->context->cdcl, lp->pool.terms + literals);
}

static bool is_binary_column(const Lp *lp, Literal literal) {
  return variable_of(literal) < lp->context->encoding.count &&
         lp->relaxation.columns.data[variable_of(literal)];
}

// In a tie the later offer wins.
static void offer(ProductBounds *products, const Lp *lp, Literal literal, ProductBound bound) {
  const double *point = lp->relaxation.point.data;
  if (bound.form != PRODUCT_ZERO)
    bound.value = point[bound.literal];
  if (bound.form == PRODUCT_DIFFERENCE)
    bound.value -= point[negation(products->factor)];
  if (bound.value > product_bound(products, lp, literal).value + INTEGRALITY)
    return;
  if (products->bounds.data[literal].form == PRODUCT_UNKNOWN)
    VECTOR_PUSH(products->bounded, literal);
  products->bounds.data[literal] = bound;
}

// The clause's other literals, combined.
static Literal rest_of(const PoolRow *clause, Literal literal) {
  FOR_EACH (term, clause->row.terms)
    literal ^= term->literal;
  return literal;
}

static void offer_products(ProductBounds *products, const Lp *lp) {
  const Literal unless = negation(products->factor);
  const RowList rows = rows_with(products, unless);
  for (size_t i = 0; i < rows.size; i++) {
    const PoolRow *clause = &lp->pool.rows.data[rows.data[i]];
    if (!is_short_clause(clause) || clause->total != 3)
      continue;
    FOR_EACH (term, clause->row.terms)
      if (term->literal != unless)
        offer(products, lp, negation(term->literal),
              (ProductBound){0, PRODUCT_LITERAL, rest_of(clause, unless ^ term->literal),
                             rows.data[i] + 1});
  }
  cdcl_charge(lp->context->cdcl, 2 * rows.size);
}

// For a literal that holds without the factor. At 1 it would bound others no better than that does.
static void offer_differences(ProductBounds *products, const Lp *lp, Literal implied) {
  offer(products, lp, implied, (ProductBound){0, PRODUCT_DIFFERENCE, implied, 0});
  if (lp->relaxation.point.data[implied] > 1 - INTEGRALITY)
    return;
  const RowList rows = rows_with(products, implied);
  for (size_t i = 0; i < rows.size; i++) {
    const PoolRow *clause = &lp->pool.rows.data[rows.data[i]];
    if (is_short_clause(clause) && clause->total == 2)
      offer(products, lp, negation(rest_of(clause, implied)),
            (ProductBound){0, PRODUCT_DIFFERENCE, implied, rows.data[i] + 1});
  }
  cdcl_charge(lp->context->cdcl, 2 * rows.size);
}

void product_bounds_set_factor(ProductBounds *products, Lp *lp, Literal factor) {
  Cdcl *cdcl = lp->context->cdcl;
  assert(!cdcl_depth(cdcl) && is_binary_column(lp, factor));
  FOR_EACH (literal, products->bounded)
    products->bounds.data[*literal].form = PRODUCT_UNKNOWN;
  products->bounded.size = 0;
  products->factor = factor;
  offer_products(products, lp);
  const Literals without = cdcl_probe(cdcl, negation(factor));
  for (size_t i = 1; i < without.size; i++)
    if (is_binary_column(lp, without.data[i]))
      offer_differences(products, lp, without.data[i]);
  const Literals with = cdcl_probe(cdcl, factor);
  for (size_t i = 0; i < with.size; i++)
    if (is_binary_column(lp, with.data[i]))
      offer(products, lp, negation(with.data[i]), (ProductBound){0, PRODUCT_ZERO, NO_LITERAL, 0});
  cdcl_charge(cdcl, 2 * (with.size + without.size));
}
