#include "opt/engines/lp/relaxation/integer_rows.h"

#include "opt/engines/lp/relaxation/access.h"
#include "src/proof/claim.h"

bool has_integers(const LpIntegers *integers, const Row *row) {
  if (!integers->all.size)
    return false;
  FOR_EACH (term, row->terms)
    if (is_integer(integers, term->literal))
      return true;
  return false;
}

int64_t spelt_offset(const LpIntegers *integers, const Row *row) {
  int64_t offset = 0;
  FOR_EACH (term, row->terms)
    offset += term->coefficient * offset_of(integers, term->literal);
  return offset;
}

void derive_axiom(const LpIntegers *integers, Derivation *steps, Literal literal, int64_t factor) {
  if (!factor)
    return;
  if (is_integer(integers, literal))
    derive_add(steps, side_of(integers, literal)->proof, integer_of(factor));
  else
    derive_add_literal(steps, literal, integer_of(factor));
}

void claim_row(const LpIntegers *integers, Proof *proof, const Row *row) {
  FOR_EACH (term, row->terms) {
    if (!is_integer(integers, term->literal)) {
      claim_term(proof, integer_of(term->coefficient), term->literal);
      continue;
    }
    const Group group = bits_of(integers, term->literal);
    for (size_t i = 0; i < group.size; i++)
      claim_term(proof, integer_of(term->coefficient * group.bits[i].weight),
                 literal_of(group.bits[i].variable, is_negative(term->literal)));
  }
  claim_degree(proof, integer_of(row->degree + spelt_offset(integers, row)));
}

void lower_term(const LpIntegers *integers, Row *row, Term *term, int64_t amount) {
  assert(0 <= amount && amount <= term->coefficient);
  if (!is_integer(integers, term->literal) && amount == term->coefficient) {
    row_weaken(row, term);
    return;
  }
  derive_axiom(integers, row->steps, negation(term->literal), amount);
  row->degree -= amount * span_of(integers, term->literal);
  term->coefficient -= amount;
}

// Moves the integers to the end, and returns how many terms come before them.
static size_t separate_integers(const LpIntegers *integers, Row *row) {
  size_t binaries = 0;
  FOR_EACH (term, row->terms) {
    if (is_integer(integers, term->literal))
      continue;
    const Term binary = *term;
    *term = row->terms.data[binaries];
    row->terms.data[binaries++] = binary;
  }
  return binaries;
}

void reduce_row(Lp *lp, Row *row) {
  const LpIntegers *integers = &lp->integers;
  const size_t size = row->terms.size;
  const size_t binaries = integers->all.size ? separate_integers(integers, row) : size;
  row->terms.size = binaries;
  cdcl_reduce_row(lp->context->cdcl, row);
  for (size_t i = binaries; i < size; i++) {
    Term *term = &row->terms.data[i];
    if (!span_of(integers, term->literal))
      lower_term(integers, row, term, term->coefficient);
    if (term->coefficient)
      row->terms.data[row->terms.size++] = (Term){term->coefficient, term->literal, NOT_FALSE};
  }
}

// The proof's own rule would cut the high bits down, and knows nothing of offsets. So this goes by
// contradiction: the negation leaves each literal that is cut down at 0, where the two rows agree.
static void derive_refutation(const LpIntegers *integers, const Row *row, ProofId before,
                              int64_t excess) {
  Derivation *steps = row->steps;
  derive_nothing(steps);
  derive_add_negated_claim(steps);
  FOR_EACH (term, row->terms)
    if (term->coefficient <= row->degree)
      derive_axiom(integers, steps, term->literal, term->coefficient);
  derive_divide(steps, integer_of(row->degree));
  derive_multiply(steps, integer_of(excess));
  derive_add_negated_claim(steps);
  derive_add(steps, before, integer_of(1));
  FOR_EACH (term, row->terms)
    if (term->coefficient > row->degree)
      derive_axiom(integers, steps, term->literal, excess - (term->coefficient - row->degree));
}

static void saturate(Lp *lp, Row *row) {
  Cdcl *cdcl = lp->context->cdcl;
  int64_t excess = 0;
  FOR_EACH (term, row->terms)
    excess = max64(excess, term->coefficient - row->degree);
  if (excess && row->steps) {
    const ProofId before = derive_finish(row->steps);
    cdcl_forget(cdcl, before);
    derive_refutation(&lp->integers, row, before, excess);
  }
  FOR_EACH (term, row->terms)
    term->coefficient = min64(term->coefficient, row->degree);
  if (excess && row->steps) {
    claim_begin(row->steps->proof, CLAIM_REFUTED);
    claim_row(&lp->integers, row->steps->proof, row);
    const ProofId after = derive_finish_refutation(row->steps);
    cdcl_forget(cdcl, after);
    derive_from(row->steps, after);
  }
}

void simplify_row(Lp *lp, Row *row) {
  assert(row->degree > 0);
  if (!has_integers(&lp->integers, row)) {
    row_simplify(row);
    return;
  }
  size_t kept = 0;
  FOR_EACH (term, row->terms)
    if (term->coefficient)
      row->terms.data[kept++] = *term;
  row->terms.size = kept;
  saturate(lp, row);
  int64_t divisor = 0;
  FOR_EACH (term, row->terms)
    divisor = divisor == 1 ? 1 : gcd64(term->coefficient, divisor);
  if (divisor > 1)
    row_divide(row, divisor);
}

static bool is_bounded_by_bits(const Side *side) {
  return side->threshold == NO_LITERAL && side->least > side->offset;
}

static ProofId reason_proof(const Side *side) {
  return side->threshold == NO_LITERAL ? side->proof : side->definition;
}

// A definition is `weight + least * ~threshold >= least`.
static void push_threshold(Row *row, const Side *side, int64_t factor) {
  if (side->threshold != NO_LITERAL)
    VECTOR_PUSH(row->terms, (Term){factor * side->least, negation(side->threshold), NOT_FALSE});
}

static void spell_term(const LpIntegers *integers, Row *row, Term term, bool keeps_bits) {
  const Side *limit = side_of(integers, negation(term.literal));
  row->degree += term.coefficient * offset_of(integers, term.literal);
  if (is_bounded_by_bits(limit) || (keeps_bits && limit->least == limit->by_bits)) {
    const Group group = bits_of(integers, term.literal);
    for (size_t i = 0; i < group.size; i++)
      VECTOR_PUSH(row->terms,
                  (Term){term.coefficient * group.bits[i].weight,
                         literal_of(group.bits[i].variable, is_negative(term.literal)), NOT_FALSE});
    return;
  }
  derive_add(row->steps, reason_proof(limit), integer_of(term.coefficient));
  row->degree -= term.coefficient * (total_of(integers, term.literal) - limit->least);
  push_threshold(row, limit, term.coefficient);
}

void spell_row(Lp *lp, Row *row, bool keeps_bits) {
  const LpIntegers *integers = &lp->integers;
  if (!integers->all.size)
    return;
  const size_t size = row->terms.size;
  size_t kept = separate_integers(integers, row);
  for (size_t i = kept; i < size; i++)
    spell_term(integers, row, row->terms.data[i], keeps_bits);
  for (size_t i = size; i < row->terms.size; i++)
    row->terms.data[kept++] = row->terms.data[i];
  row->terms.size = kept;
  cdcl_charge(lp->context->cdcl, size + kept / 2);
}

// The bits cannot cross each other, so one of the two bounds has a constraint as its reason.
void refute_crossed(Lp *lp) {
  const LpIntegers *integers = &lp->integers;
  const Literal literal = is_bounded_by_bits(side_of(integers, integers->crossed))
                              ? negation(integers->crossed)
                              : integers->crossed;
  const Side *side = side_of(integers, literal);
  assert(!is_bounded_by_bits(side));
  Row *row = begin_row(lp);
  derive_add(row->steps, reason_proof(side), integer_of(1));
  VECTOR_PUSH(row->terms, (Term){1, literal, NOT_FALSE});
  row->degree = side->least - side->offset;
  spell_row(lp, row, false);
  push_threshold(row, side, 1);
}
