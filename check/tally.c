#include "check/tally.h"

void tally_clear(Tally *tally) {
  FOR_EACH (term, tally->terms) {
    tally->places.data[variable_of(term->literal)] = 0;
    integer_release(&term->coefficient);
  }
  tally->terms.size = tally->tall.size = 0;
  integer_release(&tally->degree);
  integer_release(&tally->ceiling);
}

void tally_release(Tally *tally) {
  tally_clear(tally);
  integer_release(&tally->scaled);
  VECTOR_RELEASE(tally->terms);
  VECTOR_RELEASE(tally->places);
  VECTOR_RELEASE(tally->tall);
}

// integer_multiply(), without a call where the product is small.
static inline void multiply(Integer *x, Integer y) {
  int64_t product = 0;
  if (((x->word | y.word) & 1) || __builtin_mul_overflow(x->word, integer_small(y), &product))
    integer_multiply(x, y);
  else
    x->word = product;
}

// Opposite literals cancel, since x + ~x = 1.
static void merge_term(Tally *tally, uint32_t index, Integer coefficient, Literal literal) {
  TallyTerm *term = &tally->terms.data[index];
  const bool was_tall = integer_less(tally->ceiling, term->coefficient);
  if (term->literal == literal) {
    integer_add(&term->coefficient, coefficient);
  } else if (integer_less(term->coefficient, coefficient)) {
    integer_subtract(&tally->degree, term->coefficient);
    integer_negate(&term->coefficient);
    integer_add(&term->coefficient, coefficient);
    term->literal = literal;
  } else {
    integer_subtract(&tally->degree, coefficient);
    integer_subtract(&term->coefficient, coefficient);
  }
  if (!was_tall && integer_less(tally->ceiling, term->coefficient))
    VECTOR_PUSH(tally->tall, index);
}

// For a coefficient that is not negative.
__attribute__((always_inline)) static inline void add_term(Tally *tally, Integer coefficient,
                                                           Literal literal) {
  uint32_t *place = &tally->places.data[variable_of(literal)];
  if (*place) {
    merge_term(tally, *place - 1, coefficient, literal);
    return;
  }
  VECTOR_PUSH(tally->terms, (TallyTerm){integer_copy(coefficient), literal});
  *place = (uint32_t)tally->terms.size;
  if (integer_less(tally->ceiling, coefficient))
    VECTOR_PUSH(tally->tall, *place - 1);
}

void tally_add_term(Tally *tally, Integer coefficient, Literal literal) {
  if (integer_sign(coefficient) >= 0) {
    add_term(tally, coefficient, literal);
    return;
  }
  // -a x = a ~x - a
  integer_set(&tally->scaled, coefficient);
  integer_negate(&tally->scaled);
  integer_add(&tally->degree, tally->scaled);
  add_term(tally, tally->scaled, negation(literal));
}

void tally_subtract_term(Tally *tally, Integer coefficient, Literal literal) {
  integer_add(&tally->degree, coefficient);
  tally_add_term(tally, coefficient, negation(literal));
}

void tally_add_constraint(Tally *tally, const Constraint *constraint, Integer factor) {
  integer_add_product(&tally->degree, constraint->degree, factor);
  integer_set(&tally->scaled, constraint->largest);
  multiply(&tally->scaled, factor);
  if (integer_is_small(tally->scaled) && integer_is_small(constraint->largest) &&
      integer_is_small(factor)) {
    for (size_t i = 0; i < constraint->size; i++)
      add_term(tally,
               integer_of(integer_small(coefficient_at(constraint, i)) * integer_small(factor)),
               constraint->literals[i]);
    return;
  }
  for (size_t i = 0; i < constraint->size; i++) {
    integer_set(&tally->scaled, coefficient_at(constraint, i));
    multiply(&tally->scaled, factor);
    add_term(tally, tally->scaled, constraint->literals[i]);
  }
}

void tally_add_tally(Tally *tally, const Tally *other) {
  integer_add(&tally->degree, other->degree);
  FOR_EACH (term, other->terms)
    if (!integer_is_zero(term->coefficient))
      add_term(tally, term->coefficient, term->literal);
}

void tally_load(Tally *tally, const Constraint *constraint, Integer factor) {
  tally_clear(tally);
  integer_add_product(&tally->ceiling, constraint->largest, factor);
  tally_add_constraint(tally, constraint, factor);
}

void tally_multiply(Tally *tally, Integer factor) {
  FOR_EACH (term, tally->terms)
    multiply(&term->coefficient, factor);
  multiply(&tally->degree, factor);
  multiply(&tally->ceiling, factor);
}

void tally_divide(Tally *tally, Integer divisor) {
  FOR_EACH (term, tally->terms)
    if (integer_less(divisor, term->coefficient))
      integer_divide_ceiling(&term->coefficient, divisor);
    else
      integer_set(&term->coefficient, integer_of(!integer_is_zero(term->coefficient)));
  integer_divide_ceiling(&tally->degree, divisor);
  integer_divide_ceiling(&tally->ceiling, divisor);
}

static inline void cap(Tally *tally, TallyTerm *term, Integer limit) {
  if (integer_less(limit, term->coefficient))
    integer_set(&term->coefficient, limit);
  if (integer_less(tally->ceiling, term->coefficient))
    integer_set(&tally->ceiling, term->coefficient);
}

// Also drops the terms that have cancelled.
static void cap_all(Tally *tally, Integer limit) {
  integer_release(&tally->ceiling);
  for (size_t i = tally->terms.size; i--;) {
    TallyTerm *term = &tally->terms.data[i];
    cap(tally, term, limit);
    if (!integer_is_zero(term->coefficient))
      continue;
    tally->places.data[variable_of(VECTOR_LAST(tally->terms).literal)] = (uint32_t)i + 1;
    tally->places.data[variable_of(term->literal)] = 0;
    *term = VECTOR_POP(tally->terms);
  }
}

void tally_saturate(Tally *tally) {
  const Integer limit = integer_sign(tally->degree) > 0 ? tally->degree : integer_of(0);
  if (integer_less(limit, tally->ceiling))
    cap_all(tally, limit);
  else
    FOR_EACH (index, tally->tall)
      cap(tally, &tally->terms.data[*index], limit);
  tally->tall.size = 0;
}

void tally_weaken(Tally *tally, Variable variable) {
  const uint32_t place = tally->places.data[variable];
  if (!place)
    return;
  integer_subtract(&tally->degree, tally->terms.data[place - 1].coefficient);
  integer_release(&tally->terms.data[place - 1].coefficient);
}

void tally_reverse(Tally *tally) {
  integer_negate(&tally->degree);
  FOR_EACH (term, tally->terms) {
    integer_add(&tally->degree, term->coefficient);
    term->literal = negation(term->literal);
  }
}

Constraint *tally_to_constraint(const Tally *tally) {
  uint32_t size = 0;
  Integer largest = {0};
  bool is_uniform = true;
  FOR_EACH (term, tally->terms) {
    if (integer_is_zero(term->coefficient))
      continue;
    const int order = integer_compare(term->coefficient, largest);
    is_uniform &= !order || !size;
    largest = order > 0 ? term->coefficient : largest;
    size++;
  }
  Constraint *constraint = constraint_new(size, is_uniform);
  Int128 small_total = 0;
  size = 0;
  FOR_EACH (term, tally->terms) {
    if (integer_is_zero(term->coefficient))
      continue;
    if (integer_is_small(term->coefficient))
      small_total += integer_small(term->coefficient);
    else
      integer_add(&constraint->room, term->coefficient);
    if (!is_uniform)
      coefficients_of(constraint)[size] = integer_copy(term->coefficient);
    constraint->literals[size++] = term->literal;
  }
  constraint->largest = integer_copy(largest);
  constraint->degree = integer_copy(tally->degree);
  add_wide(&constraint->room, small_total);
  integer_subtract(&constraint->room, tally->degree);
  return constraint;
}

bool tally_follows_from(const Tally *tally, const Constraint *premise) {
  if (integer_sign(tally->degree) <= 0 || is_contradiction(premise))
    return true;
  Integer degree = integer_copy(premise->degree);
  for (size_t i = 0; i < premise->size && !integer_less(degree, tally->degree); i++) {
    const Integer given = coefficient_at(premise, i);
    const Integer wanted = tally_coefficient(tally, premise->literals[i]);
    // A literal that satisfies the tally by itself needs no weakening.
    if (integer_less(wanted, given) && integer_less(wanted, tally->degree)) {
      integer_subtract(&degree, given);
      integer_add(&degree, wanted);
    }
  }
  const bool follows = !integer_less(degree, tally->degree);
  integer_release(&degree);
  return follows;
}
