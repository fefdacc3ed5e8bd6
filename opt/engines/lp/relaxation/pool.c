#include "opt/engines/lp/relaxation/pool.h"

#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/model_rows.h"
#include "src/core/rows.h"

// Sums of rows must leave room in 64 bits for their multipliers. The solver sees no finer detail.
enum { COEFFICIENT_BITS = 26 };

static void release_row(Lp *lp, PoolRow *row) {
  VECTOR_RELEASE(row->row.terms);
  cdcl_forget(lp->context->cdcl, row->proof);
  *row = (PoolRow){.serial = row->serial};
}

void pool_release(Lp *lp) {
  FOR_EACH (row, lp->pool.rows)
    VECTOR_RELEASE(row->row.terms);
  VECTOR_RELEASE(lp->pool.rows);
}

static void measure(const Lp *lp, PoolRow *row) {
  const LpIntegers *integers = &lp->integers;
  int64_t largest = 1;
  double widest = 1;
  double squares = 0;
  row->total = row->spelt_total = 0;
  FOR_EACH (term, row->row.terms) {
    row->total += term->coefficient * span_of(integers, term->literal);
    row->spelt_total += term->coefficient * total_of(integers, term->literal);
    widest = fmax(widest, (double)term->coefficient * unit_of(lp, term->literal));
    largest = max64(largest, term->coefficient);
    squares += (double)term->coefficient * (double)term->coefficient;
  }
  row->largest = largest;
  row->scale = 1 / widest;
  row->length = sqrt(squares);
}

void pool_add(Lp *lp) {
  assert(lp->row.degree > 0);
  VECTOR_PUSH(lp->pool.rows, (PoolRow){.serial = lp->pool.next_serial++});
  PoolRow *added = &VECTOR_LAST(lp->pool.rows);
  row_copy(&added->row, &lp->row);
  added->proof = derive_finish(lp->row.steps);
  measure(lp, added);
  cdcl_charge(lp->context->cdcl, 20 + lp->row.terms.size);
}

const PoolRow *pool_find(const Pool *pool, uint32_t serial) {
  if (serial < pool->given)
    return &pool->rows.data[serial];
  size_t begin = pool->given, end = pool->rows.size;
  while (begin < end) {
    const size_t middle = begin + (end - begin) / 2;
    if (pool->rows.data[middle].serial == serial)
      return &pool->rows.data[middle];
    if (pool->rows.data[middle].serial < serial)
      begin = middle + 1;
    else
      end = middle;
  }
  return NULL;
}

void pool_narrow(Lp *lp, Inequality *inequality) {
  Row *row = begin_row(lp);
  Integer *divisor = &lp->context->scratch;
  integer_set(divisor, integer_of(1));
  FOR_EACH (term, inequality->terms)
    if (integer_less(*divisor, term->coefficient))
      integer_set(divisor, term->coefficient);
  integer_divide_ceiling(divisor, integer_of(INT64_C(1) << COEFFICIENT_BITS));
  const bool divides = !integer_equal(*divisor, integer_of(1));
  derive_add(row->steps, inequality->proof, integer_of(1));
  derive_divide(row->steps, *divisor);
  FOR_EACH (term, inequality->terms) {
    if (divides)
      integer_divide_ceiling(&term->coefficient, *divisor);
    VECTOR_PUSH(row->terms, (Term){integer_small(term->coefficient), term->literal, NOT_FALSE});
  }
  integer_divide_ceiling(&inequality->degree, *divisor);
  row->degree = integer_small(inequality->degree);
  lp->counters->narrowed_rows += divides;
}

// Returns whether lp->row is still of use. The model has the rows with multiples of integers, but
// presolve may have merged other rows into a clique with some bits.
static bool drop_bits(Lp *lp) {
  Row *row = &lp->row;
  bool has_bits = false, is_weighted = false;
  FOR_EACH (term, row->terms) {
    is_weighted |= term->coefficient > 1;
    has_bits |= is_bit(&lp->integers, term->literal);
    if (is_bit(&lp->integers, term->literal))
      row_weaken(row, term);
  }
  if (has_bits && (is_weighted || row->degree <= 0))
    return false;
  if (has_bits)
    row_simplify(row);
  return true;
}

bool pool_load(Lp *lp) {
  Context *context = lp->context;
  Pool *pool = &lp->pool;
  assert(!pool->rows.size);
  RowCursor cursor = {.kind = ROWS_GIVEN, .variables = context->encoding.count};
  while (cdcl_next_row(context->cdcl, &cursor, &context->inequality) &&
         !stop_requested(context->stop)) {
    pool_narrow(lp, &context->inequality);
    if (drop_bits(lp))
      pool_add(lp);
  }
  inequality_clear(&context->inequality);
  load_integer_rows(lp);
  pool->given = pool->rows.size;
  return !stop_requested(context->stop);
}

static void strip_row(Lp *lp, PoolRow *row) {
  Context *context = lp->context;
  const int8_t *values = cdcl_values(context->cdcl);
  bool may_change = false;
  FOR_EACH (term, row->row.terms)
    may_change |= is_integer(&lp->integers, term->literal) || values[term->literal];
  cdcl_charge(context->cdcl, 2 + row->row.terms.size / 2);
  if (!may_change)
    return;
  Derivation *steps = row->row.steps = begin_row(lp)->steps;
  derive_from(steps, row->proof);
  reduce_row(lp, &row->row);
  if (row->row.degree <= 0) {
    release_row(lp, row);
    return;
  }
  simplify_row(lp, &row->row);
  if (steps && !(derivation_is_source(steps) && steps->source == row->proof)) {
    cdcl_forget(context->cdcl, row->proof);
    row->proof = derive_finish(steps);
  }
  row->row.steps = NULL;
  measure(lp, row);
}

void pool_keep_last(Lp *lp) {
  VECTOR_LAST(lp->pool.rows).is_late = lp->pool.has_late_rows = true;
  strip_row(lp, &VECTOR_LAST(lp->pool.rows));
}

// The same in any order of the terms.
static uint64_t fingerprint(const Row *row, Literal flip) {
  uint64_t sum = 0;
  FOR_EACH (term, row->terms)
    sum += random_next(&(Random){key_of(term->literal ^ flip, (uint32_t)term->coefficient)});
  return sum;
}

// A clash of fingerprints would only mislead the solver.
static void pair_halves(Pool *pool, Keys *keys) {
  PoolRow *rows = pool->rows.data;
  keys->size = 0;
  for (uint32_t i = 0; i < pool->given; i++) {
    rows[i].other_half = 0;
    if (rows[i].row.terms.size)
      VECTOR_PUSH(
          *keys,
          key_of((uint32_t)(fingerprint(&rows[i].row, 0) + fingerprint(&rows[i].row, 1)), i));
  }
  sort_keys(keys);
  for (size_t k = 1; k < keys->size; k++) {
    const uint32_t first = key_item(keys->data[k - 1]);
    const uint32_t second = key_item(keys->data[k]);
    if (key_rank(keys->data[k - 1]) == key_rank(keys->data[k]) && !rows[first].other_half &&
        fingerprint(&rows[first].row, 0) == fingerprint(&rows[second].row, 1) &&
        rows[first].row.degree + rows[second].row.degree <= rows[first].total) {
      rows[first].other_half = second + 1;
      rows[second].other_half = first + 1;
    }
  }
}

void pool_strip(Lp *lp) {
  Pool *pool = &lp->pool;
  assert(!cdcl_depth(lp->context->cdcl));
  pool->terms = 0;
  for (size_t i = 0; i < pool->rows.size; i++) {
    strip_row(lp, &pool->rows.data[i]);
    pool->terms += i < pool->given ? pool->rows.data[i].row.terms.size : 0;
  }
  pair_halves(pool, &lp->keys);
  cdcl_charge(lp->context->cdcl, 2 * pool->terms);
}

void pool_drop_cuts(Lp *lp, uint32_t idle) {
  size_t kept = lp->pool.given;
  for (size_t i = kept; i < lp->pool.rows.size; i++) {
    PoolRow *row = &lp->pool.rows.data[i];
    if (!row->place && ((row->idle > idle && !row->is_late) || !row->row.terms.size)) {
      release_row(lp, row);
      lp->counters->dropped_cuts++;
      continue;
    }
    assert(!row->place || lp->relaxation.rows.data[row->place - 1] == i);
    if (row->place)
      lp->relaxation.rows.data[row->place - 1] = (uint32_t)kept;
    lp->pool.rows.data[kept++] = *row;
  }
  lp->pool.rows.size = kept;
}
