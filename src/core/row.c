#include "src/core/row.h"

Int128 row_slack(const Row *row) {
  Int128 slack = -row->degree;
  FOR_EACH (term, row->terms)
    slack += term->false_at == NOT_FALSE ? term->coefficient : 0;
  return slack;
}

void row_weaken_indivisible(Row *row, int64_t divisor) {
  FOR_EACH (term, row->terms) {
    if (term->false_at == NOT_FALSE &&
        divide_down(term->coefficient, divisor) * divisor != term->coefficient) {
      row->degree -= term->coefficient;
      term->coefficient = 0;
    }
  }
}

void row_divide(Row *row, int64_t divisor) {
  int64_t degree = row->degree;
  FOR_EACH (term, row->terms) {
    const int64_t quotient = divide_down(term->coefficient, divisor);
    const int64_t remainder = term->coefficient - quotient * divisor;
    const bool is_false = term->false_at != NOT_FALSE;
    degree -= is_false ? 0 : remainder;
    term->coefficient = quotient + (is_false && remainder);
  }
  row->degree = divide_up(degree, divisor);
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
  if (divisor > 1)
    row_divide(row, divisor);
}
