#include "src/core/row.h"

#include <assert.h>

enum { DERIVED_AT_ONCE = 256 };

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

// Returns what was weakened away first.
static inline int64_t divide_term(Term *term, int64_t divisor) {
  assert(term->coefficient >= 0);
  const int64_t quotient = divide_down(term->coefficient, divisor);
  const int64_t remainder = term->coefficient - quotient * divisor;
  const bool is_false = term->false_at != NOT_FALSE;
  term->coefficient = quotient + (is_false & (remainder != 0));
  return remainder & ((int64_t)is_false - 1);
}

// What becomes of a term is hard to predict, so each is put on both lists, and stays if it belongs.
static int64_t divide_and_derive(Term *terms, size_t count, int64_t divisor, Derivation *steps) {
  assert(count <= DERIVED_AT_ONCE);
  Literal dropped[DERIVED_AT_ONCE], lowered[DERIVED_AT_ONCE];
  int64_t amounts[DERIVED_AT_ONCE], total = 0;
  size_t drops = 0, lowerings = 0;
  for (size_t i = 0; i < count; i++) {
    const int64_t amount = divide_term(&terms[i], divisor);
    total += amount;
    dropped[drops] = lowered[lowerings] = terms[i].literal;
    amounts[lowerings] = amount;
    drops += (amount != 0) & (terms[i].coefficient == 0);
    lowerings += (amount != 0) & (terms[i].coefficient != 0);
  }
  if (drops)
    derive_weaken_each(steps, dropped, drops);
  if (lowerings)
    derive_lower_each(steps, lowered, amounts, lowerings);
  return total;
}

void row_divide(Row *row, int64_t divisor) {
  assert(divisor > 0);
  int64_t degree = row->degree;
  if (row->steps) {
    for (size_t done = 0; done < row->terms.size; done += DERIVED_AT_ONCE) {
      const size_t left = row->terms.size - done;
      degree -=
          divide_and_derive(row->terms.data + done, left < DERIVED_AT_ONCE ? left : DERIVED_AT_ONCE,
                            divisor, row->steps);
    }
    derive_divide(row->steps, integer_of(divisor));
  } else {
    FOR_EACH (term, row->terms)
      degree -= divide_term(term, divisor);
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
