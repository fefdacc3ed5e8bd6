// Integer's arithmetic, on GMP's mpn functions where a word is not enough.
#include "src/base/integer.h"

#include "src/base/limbs.h"

__extension__ typedef unsigned __int128 Unsigned128;

typedef enum { QUOTIENT_FLOOR, QUOTIENT_CEILING, REMAINDER } Division;

static bool both_small(Integer x, Integer y) { return integer_is_small(x) && integer_is_small(y); }
static mp_size_t longer(mp_size_t a, mp_size_t b) { return a > b ? a : b; }

static inline void store(Integer *x, View value) {
  if (!limbs_store(x, value))
    memory_exhausted();
}

static inline void swap(View *a, View *b) {
  const View first = *a;
  *a = *b;
  *b = first;
}

static inline int compare_magnitudes(View a, View b) {
  if (a.size != b.size)
    return a.size < b.size ? -1 : 1;
  return a.size ? mpn_cmp(a.limbs, b.limbs, a.size) : 0;
}

// Before a product, a quotient or a gcd. With one limb in an operand, GMP needs no temporaries.
static inline void require_room(View a, View b) {
  if (a.size + b.size > STACK_LIMBS && a.size > 1 && b.size > 1)
    limbs_require_room(a.size + b.size);
}

void integer_release_big(Integer *x) { memory_free_tracked(big_of(*x)); }

void integer_set_big(Integer *x, Integer y) {
  mp_limb_t spare = 0;
  store(x, view_of(y, &spare));
}

void integer_set_int128(Integer *x, Int128 value) {
  if (-SMALL_LIMIT <= value && value < SMALL_LIMIT) {
    integer_release(x);
    *x = integer_of((int64_t)value);
    return;
  }
  const Unsigned128 magnitude = value < 0 ? -(Unsigned128)value : (Unsigned128)value;
  const mp_limb_t limbs[] = {(mp_limb_t)magnitude, (mp_limb_t)(magnitude >> 64)};
  store(x, trimmed(limbs, 2, value < 0));
}

Int128 integer_to_int128(Integer x) {
  if (integer_is_small(x))
    return integer_small(x);
  const Big *big = big_of(x);
  const Unsigned128 high = abs(big->size) > 1 ? big->limbs[1] : 0;
  const Unsigned128 magnitude = high << 64 | big->limbs[0];
  return (Int128)(big->size < 0 ? -magnitude : magnitude);
}

size_t integer_bits(Integer x) {
  mp_limb_t spare = 0;
  const View a = view_of(x, &spare);
  return a.size ? (size_t)(64 * a.size - __builtin_clzll(a.limbs[a.size - 1])) : 0;
}

int integer_compare_big(Integer x, Integer y) {
  // A big value lies beyond all the small ones.
  const int32_t x_size = integer_is_small(x) ? 0 : big_of(x)->size;
  const int32_t y_size = integer_is_small(y) ? 0 : big_of(y)->size;
  if (x_size != y_size)
    return x_size < y_size ? -1 : 1;
  const int order = mpn_cmp(big_of(x)->limbs, big_of(y)->limbs, abs(x_size));
  const int sign = (order > 0) - (order < 0);
  return x_size < 0 ? -sign : sign;
}

// `sum` has room for the longer operand and a carry, and may be the limbs of either.
__attribute__((always_inline)) static inline View add_views(mp_limb_t *sum, View a, View b) {
  const bool same_sign = a.negative == b.negative;
  if (same_sign ? a.size < b.size : compare_magnitudes(a, b) < 0)
    swap(&a, &b);
  if (!b.size)
    return a;
  if (same_sign) {
    const mp_limb_t carry = mpn_add(sum, a.limbs, a.size, b.limbs, b.size);
    sum[a.size] = carry;
    return (View){sum, a.size + (mp_size_t)carry, a.negative};
  }
  mpn_sub(sum, a.limbs, a.size, b.limbs, b.size);
  return trimmed(sum, a.size, a.negative);
}

static void add_signed(Integer *x, Integer y, bool subtract) {
  mp_limb_t spare[2];
  const View a = view_of(*x, &spare[0]);
  View b = view_of(y, &spare[1]);
  b.negative ^= subtract;
  const mp_size_t size = longer(a.size, b.size) + 1;
  if (!integer_is_small(*x) && big_of(*x)->capacity >= size) {
    store(x, add_views(big_of(*x)->limbs, a, b));
    return;
  }
  Scratch scratch;
  scratch_close_into(&scratch, x, add_views(scratch_open(&scratch, size), a, b));
}

void integer_add_big(Integer *x, Integer y) { add_signed(x, y, false); }
void integer_subtract_big(Integer *x, Integer y) { add_signed(x, y, true); }

// x = addend + y * z
static void multiply_add(Integer *x, Integer addend, Integer y, Integer z) {
  if (integer_is_small(addend) && both_small(y, z)) {
    integer_set_int128(x, integer_small(addend) + (Int128)integer_small(y) * integer_small(z));
    return;
  }
  mp_limb_t spare[3];
  View a = view_of(y, &spare[0]);
  View b = view_of(z, &spare[1]);
  const View c = view_of(addend, &spare[2]);
  if (a.size < b.size)
    swap(&a, &b);
  if (!b.size) {
    store(x, c);
    return;
  }
  require_room(a, b);
  Scratch scratch;
  mp_limb_t *limbs = scratch_open(&scratch, longer(a.size + b.size, c.size) + 1);
  if (b.size == 1)
    limbs[a.size] = mpn_mul_1(limbs, a.limbs, a.size, b.limbs[0]);
  else if (a.limbs == b.limbs)
    mpn_sqr(limbs, a.limbs, a.size);
  else
    mpn_mul(limbs, a.limbs, a.size, b.limbs, b.size);
  const View product = trimmed(limbs, a.size + b.size, a.negative != b.negative);
  scratch_close_into(&scratch, x, c.size ? add_views(limbs, product, c) : product);
}

void integer_multiply(Integer *x, Integer y) { multiply_add(x, integer_of(0), *x, y); }
void integer_add_product(Integer *x, Integer y, Integer z) { multiply_add(x, *x, y, z); }

static void divide_big(Integer *x, Integer divisor, Division wanted) {
  mp_limb_t spare[2];
  const View a = view_of(*x, &spare[0]);
  const View b = view_of(divisor, &spare[1]);
  const mp_size_t quotient_size = longer(a.size - b.size + 1, 0);
  if (quotient_size)
    require_room(a, b);
  Scratch scratch;
  // Rounding may carry into one more limb of each.
  mp_limb_t *quotient = scratch_open(&scratch, quotient_size + b.size + 2);
  mp_limb_t *remainder = quotient + quotient_size + 1;
  View rest = a;
  if (quotient_size) {
    mpn_tdiv_qr(quotient, remainder, 0, a.limbs, a.size, b.limbs, b.size);
    rest = trimmed(remainder, b.size, a.negative);
  }
  if (wanted == REMAINDER) {
    scratch_close_into(&scratch, x,
                       rest.size && rest.negative ? add_views(remainder, b, rest) : rest);
    return;
  }
  quotient[quotient_size] = 0;
  if (rest.size && a.negative == (wanted == QUOTIENT_FLOOR))
    mpn_add_1(quotient, quotient, quotient_size + 1, 1);
  scratch_close_into(&scratch, x, trimmed(quotient, quotient_size + 1, a.negative));
}

void integer_divide_floor(Integer *x, Integer divisor) {
  if (!both_small(*x, divisor)) {
    divide_big(x, divisor, QUOTIENT_FLOOR);
    return;
  }
  const int64_t value = integer_small(*x);
  *x = integer_of(value / integer_small(divisor) - (value % integer_small(divisor) < 0));
}

void integer_divide_ceiling(Integer *x, Integer divisor) {
  if (!both_small(*x, divisor)) {
    divide_big(x, divisor, QUOTIENT_CEILING);
    return;
  }
  const int64_t value = integer_small(*x);
  *x = integer_of(value / integer_small(divisor) + (value % integer_small(divisor) > 0));
}

void integer_remainder(Integer *x, Integer divisor) {
  if (!both_small(*x, divisor)) {
    divide_big(x, divisor, REMAINDER);
    return;
  }
  const int64_t remainder = integer_small(*x) % integer_small(divisor);
  *x = integer_of(remainder < 0 ? remainder + integer_small(divisor) : remainder);
}

// Returns the size of the result.
static mp_size_t shift_down(mp_limb_t *result, View a, mp_bitcnt_t bits) {
  const mp_size_t dropped = (mp_size_t)(bits / 64);
  if (bits % 64)
    mpn_rshift(result, a.limbs + dropped, a.size - dropped, (unsigned)(bits % 64));
  else
    mpn_copyi(result, a.limbs + dropped, a.size - dropped);
  return trimmed(result, a.size - dropped, false).size;
}

// For a >= b > 0. mpn_gcd() wants an odd operand and destroys both, so it gets shifted copies.
static void gcd_of_long(Integer *x, View a, View b) {
  const mp_bitcnt_t a_twos = mpn_scan1(a.limbs, 0);
  const mp_bitcnt_t b_twos = mpn_scan1(b.limbs, 0);
  const mp_bitcnt_t twos = a_twos < b_twos ? a_twos : b_twos;
  require_room(a, b);
  Scratch scratch;
  mp_limb_t *first = scratch_open(&scratch, a.size + 2 * b.size + 1);
  mp_limb_t *second = first + a.size;
  mp_limb_t *result = second + b.size;
  const mp_size_t zeros = (mp_size_t)(twos / 64);
  mp_limb_t *odd = result + zeros;
  const mp_size_t size =
      mpn_gcd(odd, first, shift_down(first, a, twos), second, shift_down(second, b, twos));
  odd[size] = twos % 64 ? mpn_lshift(odd, odd, size, (unsigned)(twos % 64)) : 0;
  if (zeros)
    mpn_zero(result, zeros);
  scratch_close_into(&scratch, x, trimmed(result, zeros + size + 1, false));
}

void integer_gcd(Integer *x, Integer y) {
  mp_limb_t spare[2];
  View a = view_of(*x, &spare[0]);
  View b = view_of(y, &spare[1]);
  if (compare_magnitudes(a, b) < 0)
    swap(&a, &b);
  if (!b.size)
    store(x, (View){a.limbs, a.size, false});
  else if (b.size == 1)
    integer_set_int128(x, mpn_gcd_1(a.limbs, a.size, b.limbs[0]));
  else
    gcd_of_long(x, a, b);
}
