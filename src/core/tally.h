// Exact sums over a constraint of any form, for the checkers. They share no arithmetic with the
// code that they check, and their memory is GMP's.
#ifndef PBOPT_CORE_TALLY_H
#define PBOPT_CORE_TALLY_H

#include "src/base/limbs.h"
#include "src/core/state.h"

// FORM_BIG uses the second field, which is borrowed, and the other forms use the first.
typedef struct {
  Int128 narrow;
  Integer big;
} Amount;

static inline bool amount_less(Amount a, Amount b) {
  return a.narrow < b.narrow || integer_less(a.big, b.big);
}

#define LINEAR_AMOUNT(constraint, field)                                                           \
  ((constraint)->form == FORM_32   ? (Amount){.narrow = ((const Linear32 *)(constraint))->field}   \
   : (constraint)->form == FORM_64 ? (Amount){.narrow = ((const Linear64 *)(constraint))->field}   \
                                   : (Amount){.big = ((const LinearBig *)(constraint))->field})

static inline Amount coefficient_amount(const Constraint *constraint, uint32_t index) {
  return is_linear(constraint) ? LINEAR_AMOUNT(constraint, terms[index].coefficient)
                               : (Amount){.narrow = 1};
}

static inline Amount degree_amount(const Constraint *constraint) {
  return is_linear(constraint) ? LINEAR_AMOUNT(constraint, degree)
                               : (Amount){.narrow = narrow_degree(constraint)};
}

// It starts zeroed, and takes amounts of one constraint only.
typedef struct {
  Int128 narrow;
  bool is_big;
  mpz_t big;
} Tally;

static inline void tally_add(Tally *tally, int sign, Amount amount) {
  tally->narrow += sign * amount.narrow;
  if (integer_is_zero(amount.big))
    return;
  if (!tally->is_big)
    mpz_init(tally->big);
  tally->is_big = true;
  // Read in place, as integer_to_mpz() asks the account for room, and so could end a search.
  mp_limb_t spare = 0;
  const View view = view_of(amount.big, &spare);
  mpz_t term;
  mpz_roinit_n(term, view.limbs, view.negative == (sign < 0) ? view.size : -view.size);
  mpz_add(tally->big, tally->big, term);
}

static inline int tally_sign(const Tally *tally) {
  return tally->is_big ? mpz_sgn(tally->big) : (tally->narrow > 0) - (tally->narrow < 0);
}

// Returns its sign.
static inline int tally_end(Tally *tally) {
  const int sign = tally_sign(tally);
  if (tally->is_big)
    mpz_clear(tally->big);
  return sign;
}

#endif
