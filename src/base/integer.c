// The GMP side of Integer. A value is big only while it does not fit inline.
#include "src/base/integer.h"

#include "src/base/memory.h"

#include <float.h>
#include <mpfr.h>

_Static_assert(GMP_NUMB_BITS == 64 && sizeof(long) == 8, "a limb and a long must have 64 bits");

__extension__ typedef unsigned __int128 Unsigned128;

#define SMALL_LIMIT (INT64_C(1) << 62)

// Lets GMP read a small value without an allocation.
typedef struct {
  mpz_t number;
  mp_limb_t limb;
} View;

static bool fits_small(Int128 value) { return -SMALL_LIMIT <= value && value < SMALL_LIMIT; }
static bool both_small(Integer x, Integer y) { return integer_is_small(x) && integer_is_small(y); }
static uint64_t magnitude(int64_t value) { return value < 0 ? -(uint64_t)value : (uint64_t)value; }

static mpz_ptr big_of(Integer x) { return (mpz_ptr)(intptr_t)(x.word - 1); }

static mpz_srcptr view_of(View *view, Integer x) {
  if (!integer_is_small(x))
    return big_of(x);
  view->limb = magnitude(integer_small(x));
  return mpz_roinit_n(view->number, &view->limb, x.word < 0 ? -1 : 1);
}

// Makes x big whatever its value, so that GMP can work in place. demote() must follow.
static mpz_ptr promote(Integer *x) {
  if (!integer_is_small(*x))
    return big_of(*x);
  mpz_ptr big = memory_resize(NULL, 1, sizeof *big);
  mpz_init_set_si(big, integer_small(*x));
  x->word = (int64_t)(intptr_t)big + 1;
  return big;
}

static void set_small(Integer *x, int64_t value) {
  integer_release(x);
  *x = integer_of(value);
}

static void demote(Integer *x) {
  mpz_srcptr big = big_of(*x);
  if (mpz_size(big) <= 1 && mpz_fits_slong_p(big) && fits_small(mpz_get_si(big)))
    set_small(x, mpz_get_si(big));
}

static void apply(void (*operation)(mpz_ptr, mpz_srcptr, mpz_srcptr), Integer *x, Integer y) {
  View view;
  mpz_ptr big = promote(x);
  operation(big, big, view_of(&view, y));
  demote(x);
}

void integer_release_big(Integer *x) {
  mpz_clear(big_of(*x));
  free(big_of(*x));
}

void integer_set_big(Integer *x, Integer y) {
  if (integer_is_small(y))
    set_small(x, integer_small(y));
  else
    mpz_set(promote(x), big_of(y));
}

void integer_add_big(Integer *x, Integer y) { apply(mpz_add, x, y); }
void integer_subtract_big(Integer *x, Integer y) { apply(mpz_sub, x, y); }

int integer_compare_big(Integer x, Integer y) {
  View x_view;
  View y_view;
  const int order = mpz_cmp(view_of(&x_view, x), view_of(&y_view, y));
  return (order > 0) - (order < 0);
}

void integer_multiply(Integer *x, Integer y) {
  if (both_small(*x, y))
    integer_set_int128(x, (Int128)integer_small(*x) * integer_small(y));
  else
    apply(mpz_mul, x, y);
}

void integer_add_product(Integer *x, Integer y, Integer z) {
  if (integer_is_small(*x) && both_small(y, z)) {
    integer_set_int128(x, integer_small(*x) + (Int128)integer_small(y) * integer_small(z));
    return;
  }
  View y_view;
  View z_view;
  mpz_addmul(promote(x), view_of(&y_view, y), view_of(&z_view, z));
  demote(x);
}

void integer_divide_floor(Integer *x, Integer divisor) {
  if (!both_small(*x, divisor)) {
    apply(mpz_fdiv_q, x, divisor);
    return;
  }
  const int64_t value = integer_small(*x);
  *x = integer_of(value / integer_small(divisor) - (value % integer_small(divisor) < 0));
}

void integer_divide_ceiling(Integer *x, Integer divisor) {
  if (!both_small(*x, divisor)) {
    apply(mpz_cdiv_q, x, divisor);
    return;
  }
  const int64_t value = integer_small(*x);
  *x = integer_of(value / integer_small(divisor) + (value % integer_small(divisor) > 0));
}

void integer_remainder(Integer *x, Integer divisor) {
  if (!both_small(*x, divisor)) {
    apply(mpz_fdiv_r, x, divisor);
    return;
  }
  const int64_t remainder = integer_small(*x) % integer_small(divisor);
  *x = integer_of(remainder < 0 ? remainder + integer_small(divisor) : remainder);
}

void integer_gcd(Integer *x, Integer y) {
  if (!both_small(*x, y)) {
    apply(mpz_gcd, x, y);
    return;
  }
  uint64_t divisor = magnitude(integer_small(*x));
  for (uint64_t rest = magnitude(integer_small(y)); rest;) {
    const uint64_t remainder = divisor % rest;
    divisor = rest;
    rest = remainder;
  }
  // The divisor of -2^62 and itself is not small.
  integer_set_int128(x, divisor);
}

size_t integer_bits(Integer x) {
  if (!integer_is_small(x))
    return mpz_sizeinbase(big_of(x), 2);
  return x.word ? (size_t)(64 - __builtin_clzll(magnitude(integer_small(x)))) : 0;
}

void integer_set_int128(Integer *x, Int128 value) {
  if (fits_small(value)) {
    set_small(x, (int64_t)value);
    return;
  }
  const Unsigned128 size = value < 0 ? -(Unsigned128)value : (Unsigned128)value;
  const mp_limb_t limbs[] = {(mp_limb_t)size, (mp_limb_t)(size >> 64)};
  mpz_t view;
  mpz_set(promote(x), mpz_roinit_n(view, limbs, value < 0 ? -2 : 2));
}

Int128 integer_to_int128(Integer x) {
  if (integer_is_small(x))
    return integer_small(x);
  mpz_srcptr big = big_of(x);
  const Unsigned128 size = (Unsigned128)mpz_getlimbn(big, 1) << 64 | mpz_getlimbn(big, 0);
  return (Int128)(mpz_sgn(big) < 0 ? -size : size);
}

void integer_to_mpz(mpz_t result, Integer x) {
  View view;
  mpz_set(result, view_of(&view, x));
}

double integer_ratio(Integer x, Integer y) {
  if (integer_bits(x) <= DBL_MANT_DIG && integer_bits(y) <= DBL_MANT_DIG)
    return (double)integer_small(x) / (double)integer_small(y);
  // The dividend is held exactly, so that the quotient is rounded only once.
  View view;
  mpfr_t dividend;
  MPFR_DECL_INIT(quotient, DBL_MANT_DIG);
  mpfr_init2(dividend, (mpfr_prec_t)integer_bits(x) + MPFR_PREC_MIN);
  mpfr_set_z(dividend, view_of(&view, x), MPFR_RNDN);
  mpfr_div_z(quotient, dividend, view_of(&view, y), MPFR_RNDN);
  mpfr_clear(dividend);
  return mpfr_get_d(quotient, MPFR_RNDN);
}

void integer_parse(Integer *x, const char *digits) {
  mpz_set_str(promote(x), digits, 10);
  demote(x);
}

char *integer_format(Integer x) {
  View view;
  mpz_srcptr number = view_of(&view, x);
  return mpz_get_str(memory_resize(NULL, mpz_sizeinbase(number, 10) + 2, 1), 10, number);
}
