// How a big Integer is stored, and the memory for working on it. Only for Integer's own files,
// and for the checkers, which may not allocate.
//
// GMP cannot report that an allocation failed, so it is only ever given limbs that we own.
#ifndef PBOPT_BASE_LIMBS_H
#define PBOPT_BASE_LIMBS_H

#include "src/base/integer.h"
#include "src/base/memory.h"

_Static_assert(GMP_NUMB_BITS == 64, "a limb must have 64 bits");

#define SMALL_LIMIT (INT64_C(1) << 62)

// A value is big only while it does not fit inline.
typedef struct {
  int32_t size; // negated for a negative value
  int32_t capacity;
  mp_limb_t limbs[];
} Big;

// A value in limbs that belong to something else. The top limb is not 0, so 0 has none.
typedef struct {
  const mp_limb_t *limbs;
  mp_size_t size;
  bool negative;
} View;

static inline Big *big_of(Integer x) { return (Big *)(intptr_t)(x.word - 1); }

static inline uint64_t small_magnitude(Integer x) {
  return (uint64_t)(x.word < 0 ? -integer_small(x) : integer_small(x));
}

// A small value is put into `spare`.
static inline View view_of(Integer x, mp_limb_t *spare) {
  if (integer_is_small(x)) {
    *spare = small_magnitude(x);
    return (View){spare, x.word != 0, x.word < 0};
  }
  const Big *big = big_of(x);
  return (View){big->limbs, abs(big->size), big->size < 0};
}

static inline View trimmed(const mp_limb_t *limbs, mp_size_t size, bool negative) {
  while (size && !limbs[size - 1])
    size--;
  return (View){limbs, size, negative};
}

// Gives x a block with room for `size` limbs and a carry, and no value yet. NULL if memory ran out,
// and then x is unchanged.
Big *limbs_replace(Integer *x, mp_size_t size);

// False if memory ran out, and then x is unchanged. The value may already be in x's own limbs.
static inline bool limbs_store(Integer *x, View value) {
  if (value.size <= 1) {
    const mp_limb_t limb = value.size ? value.limbs[0] : 0;
    if (limb < (mp_limb_t)SMALL_LIMIT + value.negative) {
      integer_release(x);
      *x = integer_of(value.negative ? -(int64_t)limb : (int64_t)limb);
      return true;
    }
  }
  Big *big = integer_is_small(*x) ? NULL : big_of(*x);
  if (!big || big->limbs != value.limbs) {
    if (!big || big->capacity <= value.size)
      big = limbs_replace(x, value.size);
    if (!big)
      return false;
    mpn_copyi(big->limbs, value.limbs, value.size);
  }
  big->size = (int32_t)(value.negative ? -value.size : value.size);
  return true;
}

// Up to this many limbs of operands, GMP and MPFR do arithmetic on the stack, and so do we.
enum { STACK_LIMBS = 256 };

// Unwinds unless there is room for a Scratch and all that GMP may allocate, to work on that many
// limbs of operands.
void limbs_require_room(mp_size_t operands);

// Where a result is worked out, so that a failure changes no Integer and operands may be the same.
// Nothing may unwind while it is open.
typedef struct {
  mp_limb_t *limbs;
  mp_limb_t local[STACK_LIMBS];
} Scratch;

static inline mp_limb_t *scratch_open(Scratch *scratch, mp_size_t size) {
  scratch->limbs =
      size <= STACK_LIMBS ? scratch->local : memory_resize(NULL, (size_t)size, sizeof(mp_limb_t));
  return scratch->limbs;
}

static inline void scratch_close(Scratch *scratch) {
  if (scratch->limbs != scratch->local)
    memory_free(scratch->limbs);
}

static inline void scratch_close_into(Scratch *scratch, Integer *x, View result) {
  const bool stored = limbs_store(x, result);
  scratch_close(scratch);
  if (!stored)
    memory_exhausted();
}

#endif
