#include "opt/lp/rounding_cut.h"

#include "opt/lp/access.h"

// A cut is divided down to coefficients of this size, and loses those below the second.
enum { LARGEST_COEFFICIENT = 1 << 20, LEAST_COEFFICIENT = 32 };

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

bool equation_fits(const Optimizer *optimizer, int64_t divisor) {
  const Lp *lp = &optimizer->lp;
  double magnitude = 0;
  FOR_EACH (multiple, lp->equation.multiples)
    magnitude += (fabs((double)multiple->multiplier) + (double)divisor) *
                 (double)lp->pool.rows.data[multiple->row].total;
  return magnitude < COMBINATION_ROOM / 4;
}

void equation_sum(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  Equation *equation = &lp->equation;
  FOR_EACH (multiple, equation->multiples) {
    const Row *row = &lp->pool.rows.data[multiple->row].row;
    combination_add(&lp->sum, row, multiple->multiplier);
    cdcl_charge(optimizer->cdcl, 4 + row->terms.size / 2);
  }
  combination_to_row(&lp->sum, &equation->items);
  FOR_EACH (item, equation->items.terms)
    if (lp->relaxation.point.data[item->literal] > 0.5)
      equation_flip(equation, item);
  cdcl_charge(optimizer->cdcl, 2 * equation->items.terms.size);
}

static Modulus modulus_of(const Equation *equation, int64_t divisor) {
  return (Modulus){divisor, remainder_of(equation->items.degree, divisor)};
}

static int64_t cut_degree(const Equation *equation, Modulus modulus) {
  return ((equation->items.degree - modulus.remainder) / modulus.divisor + 1) * modulus.remainder;
}

double rounding_depth(Optimizer *optimizer, int64_t divisor) {
  const Lp *lp = &optimizer->lp;
  const Modulus modulus = modulus_of(&lp->equation, divisor);
  if (!modulus.remainder)
    return 0;
  double violation = (double)cut_degree(&lp->equation, modulus);
  double squares = 0;
  FOR_EACH (item, lp->equation.items.terms) {
    const double coefficient = (double)shares_of(modulus, item->coefficient).cut;
    violation -= coefficient * lp->relaxation.point.data[item->literal];
    squares += coefficient * coefficient;
  }
  cdcl_charge(optimizer->cdcl, 2 * lp->equation.items.terms.size);
  return violation / sqrt(squares + 1e-9);
}

// Into lp.row, with the slacks replaced by their rows.
static void compute_cut(Optimizer *optimizer, Modulus modulus) {
  Lp *lp = &optimizer->lp;
  FOR_EACH (item, lp->equation.items.terms)
    combination_add_term(&lp->sum, shares_of(modulus, item->coefficient).cut, item->literal);
  FOR_EACH (multiple, lp->equation.multiples) {
    const Row *row = &lp->pool.rows.data[multiple->row].row;
    const int64_t share = shares_of(modulus, -multiple->multiplier).cut;
    if (share)
      combination_add(&lp->sum, row, share);
    cdcl_charge(optimizer->cdcl, 4 + (share ? row->terms.size / 2 : 0));
  }
  lp->sum.degree += cut_degree(&lp->equation, modulus);
  combination_to_row(&lp->sum, &lp->row);
  cdcl_charge(optimizer->cdcl, 4 * lp->equation.items.terms.size);
}

// Adds `S >= 0`, or `P >= 0`.
static void derive_part(const Lp *lp, Derivation *steps, Modulus modulus, bool is_down) {
  FOR_EACH (item, lp->equation.items.terms) {
    const Shares shares = shares_of(modulus, item->coefficient);
    const int64_t weight = is_down ? shares.down : shares.up;
    if (weight)
      derive_add_literal(steps, item->literal, integer_of(weight));
  }
  FOR_EACH (multiple, lp->equation.multiples) {
    const Shares shares = shares_of(modulus, -multiple->multiplier);
    const int64_t weight = is_down ? shares.down : shares.up;
    if (weight)
      derive_add(steps, lp->pool.rows.data[multiple->row].proof, integer_of(weight));
  }
}

// By contradiction. The negation and S >= 0 give Z < ceil(b / d), and d - r times that, with the
// negation, leaves P < 0.
static ProofId prove_cut(Lp *lp, Modulus modulus) {
  Derivation *steps = &lp->side_steps;
  Proof *proof = steps->proof;
  const ProofId negated = derive_negated_claim(steps);
  derive_from(steps, negated);
  derive_part(lp, steps, modulus, true);
  derive_divide(steps, integer_of(modulus.remainder));
  derive_multiply(steps, integer_of(modulus.divisor - modulus.remainder));
  derive_add(steps, negated, integer_of(1));
  derive_part(lp, steps, modulus, false);
  claim_begin(proof, CLAIM_REFUTED);
  FOR_EACH (term, lp->row.terms)
    claim_term(proof, integer_of(term->coefficient), term->literal);
  claim_degree(proof, integer_of(lp->row.degree));
  return derive_finish_refutation(steps);
}

// Rounds each coefficient to the nearest multiple.
static void shrink(Row *row) {
  int64_t largest = 0;
  FOR_EACH (term, row->terms)
    largest = max64(largest, term->coefficient);
  if (largest <= LARGEST_COEFFICIENT)
    return;
  const int64_t divisor = divide_up(largest, LARGEST_COEFFICIENT);
  FOR_EACH (term, row->terms) {
    if (term->coefficient < LEAST_COEFFICIENT * divisor)
      row_weaken(row, term);
    term->false_at = 2 * (term->coefficient % divisor) < divisor ? NOT_FALSE : 0;
  }
  if (row->degree > 0)
    row_divide(row, divisor);
}

// Returns false if nothing is left of it.
static bool tidy(Optimizer *optimizer, Row *row) {
  cdcl_reduce_row(optimizer->cdcl, row);
  if (row->degree <= 0)
    return false;
  row_simplify(row);
  shrink(row);
  if (row->degree <= 0)
    return false;
  row_simplify(row);
  cdcl_charge(optimizer->cdcl, 6 * row->terms.size);
  return true;
}

bool rounding_cut(Optimizer *optimizer, int64_t divisor) {
  Lp *lp = &optimizer->lp;
  const Modulus modulus = modulus_of(&lp->equation, divisor);
  if (!modulus.remainder)
    return false;
  // Most cuts are not kept, so the first time round nothing is written.
  Row *row = &lp->row;
  row->steps = NULL;
  compute_cut(optimizer, modulus);
  row_copy(&lp->spare_row, row);
  if (!tidy(optimizer, &lp->spare_row) || !is_worth_keeping(lp, &lp->spare_row))
    return false;
  if (optimizer->certificate.proof) {
    const ProofId id = prove_cut(lp, modulus);
    cdcl_forget(optimizer->cdcl, id);
    row->steps = &lp->steps;
    derive_from(row->steps, id);
  }
  tidy(optimizer, row);
  pool_add(optimizer);
  return true;
}
