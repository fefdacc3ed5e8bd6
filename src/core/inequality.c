#include "src/core/inequality.h"

#include "src/base/sort.h"

#include <assert.h>

// A radix sort has a fixed cost, which a few terms do not repay.
enum { LEAST_RADIX_TERMS = 200 };

void inequality_clear(Inequality *inequality) {
  FOR_EACH (term, inequality->terms)
    integer_release(&term->coefficient);
  inequality->terms.size = 0;
  inequality->proof = 0;
  integer_release(&inequality->degree);
}

void inequality_release(Inequality *inequality) {
  inequality_clear(inequality);
  VECTOR_RELEASE(inequality->terms);
  VECTOR_RELEASE(inequality->places);
}

// A stale place points past the end or at another variable, so places are never cleared.
static ExactTerm *term_of(Inequality *inequality, Literal literal) {
  assert(variable_of(literal) < MAX_VARIABLES);
  const Variable variable = variable_of(literal);
  VECTOR_EXTEND(inequality->places, (size_t)variable + 1);
  const uint32_t place = inequality->places.data[variable];
  if (place < inequality->terms.size &&
      variable_of(inequality->terms.data[place].literal) == variable)
    return &inequality->terms.data[place];
  inequality->places.data[variable] = (uint32_t)inequality->terms.size;
  VECTOR_PUSH(inequality->terms, (ExactTerm){integer_of(0), literal});
  return &VECTOR_LAST(inequality->terms);
}

// Every rewriting here is a x = a - a ~x.
void inequality_add(Inequality *inequality, Integer coefficient, Literal literal) {
  ExactTerm *term = term_of(inequality, literal);
  if (term->literal == literal) {
    integer_add(&term->coefficient, coefficient);
  } else {
    integer_subtract(&term->coefficient, coefficient);
    integer_subtract(&inequality->degree, coefficient);
  }
  if (integer_sign(term->coefficient) < 0) {
    integer_subtract(&inequality->degree, term->coefficient);
    integer_negate(&term->coefficient);
    term->literal = negation(term->literal);
  }
  assert(integer_sign(term->coefficient) >= 0);
}

void inequality_subtract(Inequality *inequality, Integer coefficient, Literal literal) {
  integer_add(&inequality->degree, coefficient);
  inequality_add(inequality, coefficient, negation(literal));
}

static void drop_zeros(Inequality *inequality) {
  size_t kept = 0;
  FOR_EACH (term, inequality->terms)
    if (!integer_is_zero(term->coefficient))
      inequality->terms.data[kept++] = *term;
  inequality->terms.size = kept;
}

bool inequality_saturate(Inequality *inequality) {
  if (integer_sign(inequality->degree) <= 0)
    integer_release(&inequality->degree);
  bool changed = false;
  FOR_EACH (term, inequality->terms) {
    if (integer_less(inequality->degree, term->coefficient)) {
      integer_set(&term->coefficient, inequality->degree);
      changed = true;
    }
  }
  drop_zeros(inequality);
  return changed;
}

Integer inequality_divide_by_gcd(Inequality *inequality) {
  drop_zeros(inequality);
  if (!inequality->terms.size)
    return integer_of(1);
  Integer divisor = integer_copy(inequality->terms.data[0].coefficient);
  FOR_EACH (term, inequality->terms) {
    if (integer_equal(divisor, integer_of(1)))
      return divisor;
    integer_gcd(&divisor, term->coefficient);
  }
  FOR_EACH (term, inequality->terms)
    integer_divide_floor(&term->coefficient, divisor);
  assert(integer_sign(divisor) > 0);
  integer_divide_ceiling(&inequality->degree, divisor);
  return divisor;
}

static int compare_terms(const void *first, const void *second) {
  const ExactTerm *a = first;
  const ExactTerm *b = second;
  const int order = integer_compare(b->coefficient, a->coefficient);
  return order ? order : (a->literal > b->literal) - (a->literal < b->literal);
}

// For coefficients of 32 bits. The terms' own memory holds their keys and the sort's spare room,
// and copying by bytes tells the compiler so.
static void sort_narrow_terms(ExactTerm *terms, size_t size) {
  _Static_assert(sizeof *terms == 2 * sizeof(uint64_t), "a term has room for two keys");
  uint64_t *keys = (uint64_t *)terms;
  bool literals_ascend = true;
  for (size_t i = 0; i < size; i++) {
    ExactTerm term;
    memcpy(&term, &terms[i], sizeof term);
    keys[i] = key_of(~(uint32_t)integer_small(term.coefficient), term.literal);
    literals_ascend &= !i || key_item(keys[i - 1]) < term.literal;
  }
  sort_words(keys, size, literals_ascend ? 32 : 0);
  for (size_t i = size; i--;) {
    const ExactTerm term = {integer_of((uint32_t)~key_rank(keys[i])), key_item(keys[i])};
    memcpy(&terms[i], &term, sizeof term);
  }
}

void inequality_sort(Inequality *inequality) {
  drop_zeros(inequality);
  ExactTerm *terms = inequality->terms.data;
  size_t sorted = 1;
  while (sorted < inequality->terms.size && compare_terms(&terms[sorted - 1], &terms[sorted]) < 0)
    sorted++;
  if (sorted >= inequality->terms.size)
    return;
  if (inequality->terms.size >= LEAST_RADIX_TERMS &&
      integer_bits(inequality_largest(inequality)) <= 32)
    sort_narrow_terms(terms, inequality->terms.size);
  else
    qsort(terms, inequality->terms.size, sizeof *terms, compare_terms);
}
