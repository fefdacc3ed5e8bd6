#include "opt/engines/lp/cuts/rounding_cut.h"

#include "opt/engines/lp/relaxation/access.h"
#include "src/proof/claim.h"

// A cut is divided down to coefficients of this size, and loses those below the second.
// Wider ones would lose less to rounding, but leave less room for multipliers, and trouble the
// solver.
enum { LARGEST_COEFFICIENT = 1 << 20, LEAST_COEFFICIENT = 32 };
// The same for a cut with integers, where it bounds a coefficient times its span.
enum { LARGEST_INTEGER_TERM = 1 << 26 };

typedef struct {
  int64_t divisor, remainder;
} Modulus;

// What an item has in the cut, and in S or in P.
typedef struct {
  int64_t cut, down, up;
} Shares;

static int64_t remainder_of(int64_t number, int64_t divisor) {
  const int64_t remainder = number % divisor;
  return remainder < 0 ? remainder + divisor : remainder;
}

static Shares shares_of(Modulus modulus, int64_t coefficient) {
  const int64_t rest = remainder_of(coefficient, modulus.divisor);
  const int64_t whole = (coefficient - rest) / modulus.divisor * modulus.remainder;
  if (rest < modulus.remainder)
    return (Shares){whole + rest, rest, 0};
  return (Shares){whole + modulus.remainder, 0, modulus.divisor - rest};
}

bool equation_fits(const Separation *separation, int64_t divisor) {
  double magnitude = 0;
  FOR_EACH (multiple, separation->equation.multiples)
    magnitude += (fabs((double)multiple->multiplier) + (double)divisor) *
                 pool_row_magnitude(&separation->lp->pool.rows.data[multiple->row]);
  return magnitude < COMBINATION_ROOM / 4;
}

void equation_sum(Separation *separation) {
  Lp *lp = separation->lp;
  Context *context = lp->context;
  Equation *equation = &separation->equation;
  FOR_EACH (multiple, equation->multiples) {
    const Row *row = &lp->pool.rows.data[multiple->row].row;
    combination_add(&lp->sum, row, multiple->multiplier);
    cdcl_charge(context->cdcl, 4 + row->terms.size / 2);
  }
  combination_to_row(&lp->sum, &equation->items);
  FOR_EACH (item, equation->items.terms)
    if (2 * lp->relaxation.point.data[item->literal] >
        (double)span_of(&lp->integers, item->literal))
      equation_flip(separation, item);
  cdcl_charge(context->cdcl, 2 * equation->items.terms.size);
}

static Modulus modulus_of(const Equation *equation, int64_t divisor) {
  assert(divisor > 1);
  return (Modulus){divisor, remainder_of(equation->items.degree, divisor)};
}

static int64_t cut_degree(const Equation *equation, Modulus modulus) {
  return ((equation->items.degree - modulus.remainder) / modulus.divisor + 1) * modulus.remainder;
}

double rounding_depth(Separation *separation, int64_t divisor) {
  Lp *lp = separation->lp;
  const Modulus modulus = modulus_of(&separation->equation, divisor);
  if (!modulus.remainder)
    return 0;
  double violation = (double)cut_degree(&separation->equation, modulus);
  double squares = 0;
  FOR_EACH (item, separation->equation.items.terms) {
    const double coefficient = (double)shares_of(modulus, item->coefficient).cut;
    violation -= coefficient * lp->relaxation.point.data[item->literal];
    squares += coefficient * coefficient;
  }
  FOR_EACH (multiple, separation->equation.multiples)
    if (multiple->slack > 0)
      violation -= (double)shares_of(modulus, -multiple->multiplier).cut * multiple->slack;
  cdcl_charge(lp->context->cdcl, 2 * separation->equation.items.terms.size);
  return violation / sqrt(squares + 1e-9);
}

// Into lp->row, with the slacks replaced by their rows.
static void compute_cut(Separation *separation, Modulus modulus) {
  Lp *lp = separation->lp;
  Context *context = lp->context;
  FOR_EACH (item, separation->equation.items.terms)
    combination_add_term(&lp->sum, shares_of(modulus, item->coefficient).cut, item->literal);
  FOR_EACH (multiple, separation->equation.multiples) {
    const Row *row = &lp->pool.rows.data[multiple->row].row;
    const int64_t share = shares_of(modulus, -multiple->multiplier).cut;
    if (share)
      combination_add(&lp->sum, row, share);
    cdcl_charge(context->cdcl, 4 + (share ? row->terms.size / 2 : 0));
  }
  lp->sum.degree += cut_degree(&separation->equation, modulus);
  combination_to_row(&lp->sum, &lp->row);
  cdcl_charge(context->cdcl, 4 * separation->equation.items.terms.size);
}

// Adds `S >= 0`, or `P >= 0`.
static void derive_part(const Separation *separation, Derivation *steps, Modulus modulus,
                        bool is_down) {
  FOR_EACH (item, separation->equation.items.terms) {
    const Shares shares = shares_of(modulus, item->coefficient);
    derive_axiom(&separation->lp->integers, steps, item->literal,
                 is_down ? shares.down : shares.up);
  }
  FOR_EACH (multiple, separation->equation.multiples) {
    const Shares shares = shares_of(modulus, -multiple->multiplier);
    const int64_t weight = is_down ? shares.down : shares.up;
    if (weight)
      derive_add(steps, separation->lp->pool.rows.data[multiple->row].proof, integer_of(weight));
  }
}

// By contradiction. The negation and S >= 0 give Z < ceil(b / d), and d - r times that, with the
// negation, leaves P < 0.
static ProofId prove_cut(Separation *separation, Modulus modulus) {
  Lp *lp = separation->lp;
  Derivation *steps = &separation->side_steps;
  Proof *proof = steps->proof = lp->steps.proof;
  derive_nothing(steps);
  derive_add_negated_claim(steps);
  derive_part(separation, steps, modulus, true);
  derive_divide(steps, integer_of(modulus.remainder));
  derive_multiply(steps, integer_of(modulus.divisor - modulus.remainder));
  derive_add_negated_claim(steps);
  derive_part(separation, steps, modulus, false);
  claim_begin(proof, CLAIM_REFUTED);
  claim_row(&lp->integers, proof, &lp->row);
  return derive_finish_refutation(steps);
}

// To the multiple that loses less at the point. Division itself would round each bit apart.
static void round_integer(const Lp *lp, Row *row, Term *term, int64_t divisor) {
  const double *point = lp->relaxation.point.data;
  const int64_t down = term->coefficient % divisor, up = divisor - down;
  if ((double)down * point[negation(term->literal)] <= (double)up * point[term->literal]) {
    lower_term(&lp->integers, row, term, down);
  } else if (down) {
    derive_axiom(&lp->integers, row->steps, term->literal, up);
    term->coefficient += up;
  }
}

// Rounds each coefficient to the nearest multiple.
static void shrink(const Lp *lp, Row *row) {
  const LpIntegers *integers = &lp->integers;
  const int64_t limit = has_integers(integers, row) ? LARGEST_INTEGER_TERM : LARGEST_COEFFICIENT;
  int64_t largest = 0;
  FOR_EACH (term, row->terms)
    largest = max64(largest, term->coefficient * span_of(integers, term->literal));
  if (largest <= limit)
    return;
  const int64_t divisor = divide_up(largest, limit);
  FOR_EACH (term, row->terms) {
    if (is_integer(integers, term->literal)) {
      if (term->coefficient * span_of(integers, term->literal) < LEAST_COEFFICIENT * divisor)
        lower_term(integers, row, term, term->coefficient);
      round_integer(lp, row, term, divisor);
      continue;
    }
    if (term->coefficient < LEAST_COEFFICIENT * divisor)
      row_weaken(row, term);
    term->false_at = 2 * (term->coefficient % divisor) < divisor ? NOT_FALSE : 0;
  }
  if (row->degree > 0)
    row_divide(row, divisor);
}

// Returns false if nothing is left of it.
static bool tidy(Separation *separation, Row *row) {
  Lp *lp = separation->lp;
  reduce_row(lp, row);
  if (row->degree <= 0)
    return false;
  simplify_row(lp, row);
  shrink(lp, row);
  if (row->degree <= 0)
    return false;
  simplify_row(lp, row);
  cdcl_charge(lp->context->cdcl, 6 * row->terms.size);
  return true;
}

bool rounding_cut(Separation *separation, int64_t divisor) {
  Lp *lp = separation->lp;
  Context *context = lp->context;
  const Modulus modulus = modulus_of(&separation->equation, divisor);
  if (!modulus.remainder)
    return false;
  // Most cuts are not kept, so the first time round nothing is written.
  Row *row = &lp->row;
  row->steps = NULL;
  compute_cut(separation, modulus);
  row_copy(&separation->spare_row, row);
  if (!tidy(separation, &separation->spare_row) || !is_worth_keeping(lp, &separation->spare_row))
    return false;
  if (context->certificate.proof) {
    const ProofId id = prove_cut(separation, modulus);
    cdcl_forget(context->cdcl, id);
    row->steps = &lp->steps;
    derive_from(row->steps, id);
  }
  tidy(separation, row);
  pool_add(lp);
  return true;
}
