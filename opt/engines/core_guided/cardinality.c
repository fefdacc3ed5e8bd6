#include "opt/engines/core_guided/cardinality.h"

// How many weights are tried as the least one to keep. Each trial is a pass over the row, so the
// next is half as heavy again, and these span a factor of some hundreds.
enum { MAX_TRIALS = 16 };

static int by_descending_coefficient(const void *first, const void *second) {
  const Term *a = first;
  const Term *b = second;
  if (a->coefficient != b->coefficient)
    return a->coefficient < b->coefficient ? 1 : -1;
  return (a->literal > b->literal) - (a->literal < b->literal);
}

static Integer weight_of(const Objective *objective, const Term *term) {
  return objective_cost(objective, variable_of(term->literal))->weight;
}

typedef struct {
  uint32_t degree;  // 0 if nothing is implied
  size_t end;       // the terms from here on are left out
  Integer lightest; // borrowed: the least weight among the rest
} Reduction;

// Weakens away the literals lighter than the floor, counts how many of the largest coefficients
// reach the degree, and then weakens the smallest while that count stays.
static Reduction reduction_above(const Objective *objective, const Row *row, Integer floor) {
  const Term *terms = row->terms.data;
  Int128 missing = row->degree;
  FOR_EACH (term, row->terms)
    if (integer_less(weight_of(objective, term), floor))
      missing -= term->coefficient;
  Reduction reduction = {.end = row->terms.size};
  size_t counted = 0;
  Int128 spare = 0;
  for (; counted < row->terms.size && missing > 0; counted++) {
    if (integer_less(weight_of(objective, &terms[counted]), floor))
      continue;
    spare = missing;
    missing -= terms[counted].coefficient;
    reduction.degree++;
  }
  for (; reduction.end > counted; reduction.end--) {
    const Term *last = &terms[reduction.end - 1];
    if (!integer_less(weight_of(objective, last), floor) && (spare -= last->coefficient) <= 0)
      break;
  }
  for (size_t i = 0; i < reduction.end; i++) {
    const Integer weight = weight_of(objective, &terms[i]);
    if (!integer_less(weight, floor) &&
        (integer_is_zero(reduction.lightest) || integer_less(weight, reduction.lightest)))
      reduction.lightest = weight;
  }
  return reduction;
}

void reduce_to_cardinality(const Objective *objective, Row *row, CardinalityCore *result) {
  qsort(row->terms.data, row->terms.size, sizeof(Term), by_descending_coefficient);
  Integer floor = {0};
  Integer best_gain = {0};
  Integer gain = {0};
  Reduction best = {0};
  for (int trial = 0; trial < MAX_TRIALS; trial++) {
    const Reduction reduction = reduction_above(objective, row, floor);
    if (!reduction.degree)
      break;
    integer_set(&gain, reduction.lightest);
    integer_multiply(&gain, integer_of(reduction.degree));
    if (integer_less(best_gain, gain)) {
      integer_set(&best_gain, gain);
      best = reduction;
    }
    integer_set(&floor, reduction.lightest);
    integer_multiply(&floor, integer_of(3));
    integer_divide_ceiling(&floor, integer_of(2));
  }
  result->literals.size = 0;
  result->degree = best.degree;
  for (size_t i = 0; i < best.end; i++)
    if (!integer_less(weight_of(objective, &row->terms.data[i]), best.lightest))
      VECTOR_PUSH(result->literals, row->terms.data[i].literal);
  integer_release(&floor);
  integer_release(&best_gain);
  integer_release(&gain);
}
