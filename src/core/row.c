#include "src/core/row.h"

#include <assert.h>

void row_copy(Row *copy, const Row *row) {
  assert(copy != row);
  VECTOR_RESERVE(copy->terms, row->terms.size);
  copy->terms.size = 0;
  FOR_EACH (term, row->terms)
    copy->terms.data[copy->terms.size++] = *term;
  copy->degree = row->degree;
}

Int128 row_slack(const Row *row) {
  Int128 slack = -row->degree;
  FOR_EACH (term, row->terms)
    slack += term->false_at == NOT_FALSE ? term->coefficient : 0;
  return slack;
}

void row_weaken_indivisible(Row *row, int64_t divisor) {
  assert(divisor > 0);
  FOR_EACH (term, row->terms)
    if (term->false_at == NOT_FALSE &&
        divide_down(term->coefficient, divisor) * divisor != term->coefficient)
      row_weaken(row, term);
}

static void derive_division(const Row *row, int64_t divisor) {
  FOR_EACH (term, row->terms) {
    if (term->false_at != NOT_FALSE || !term->coefficient)
      continue;
    const int64_t remainder = term->coefficient - divide_down(term->coefficient, divisor) * divisor;
    if (remainder == term->coefficient)
      derive_weaken(row->steps, variable_of(term->literal));
    else if (remainder)
      derive_lower(row->steps, term->literal, integer_of(remainder));
  }
  derive_divide(row->steps, integer_of(divisor));
}

void row_divide(Row *row, int64_t divisor) {
  assert(divisor > 0);
  if (row->steps)
    derive_division(row, divisor);
  int64_t degree = row->degree;
  FOR_EACH (term, row->terms) {
    assert(term->coefficient >= 0);
    const int64_t quotient = divide_down(term->coefficient, divisor);
    const int64_t remainder = term->coefficient - quotient * divisor;
    const bool is_false = term->false_at != NOT_FALSE;
    degree -= is_false ? 0 : remainder;
    term->coefficient = quotient + (is_false && remainder);
  }
  row->degree = divide_up(max64(degree, 0), divisor);
}

void row_simplify(Row *row) {
  size_t kept = 0;
  int64_t divisor = 0;
  FOR_EACH (term, row->terms) {
    if (!term->coefficient)
      continue;
    term->coefficient = min64(term->coefficient, row->degree);
    if (divisor != 1 && divisor != term->coefficient)
      divisor = gcd64(term->coefficient, divisor);
    row->terms.data[kept++] = *term;
  }
  row->terms.size = kept;
  derive_saturate(row->steps);
  if (divisor > 1)
    row_divide(row, divisor);
}

// With none above the last coefficient that counts, dividing by it leaves all at 1.
void row_derive_cardinality(const Row *row, size_t count) {
  assert(0 < count && count <= row->terms.size);
  const Term *terms = row->terms.data;
  const int64_t last = terms[count - 1].coefficient;
  assert(terms[0].coefficient >= last && last > 0);
  for (size_t i = 0; terms[i].coefficient > last; i++)
    derive_lower(row->steps, terms[i].literal, integer_of(terms[i].coefficient - last));
  derive_divide(row->steps, integer_of(last));
}
