#include "opt/engines/lp/relaxation/tighten.h"

#include "opt/engines/lp/relaxation/access.h"

enum {
  // A pass carries a bound through one row, so this is the longest chain that it follows.
  MOST_PASSES = 30,
  // After the first pass a bound must cut this part off its span, as rows can creep for ever.
  LEAST_PART = 20,
  // The part that is worth a new solver.
  LARGE_PART = 4,
  // The proof of each bound is as long as its row. In a pass a row gives this many bounds, and as
  // many more as take that many terms.
  LEAST_BOUNDS = 10,
  PROOF_TERMS = 40000
};

static int64_t root_slack(const Lp *lp, const Row *row) {
  const int8_t *values = cdcl_values(lp->context->cdcl);
  int64_t slack = -row->degree;
  FOR_EACH (term, row->terms)
    if (is_integer(&lp->integers, term->literal) || values[term->literal] >= 0 ||
        !cdcl_is_fixed(lp->context->cdcl, term->literal))
      slack += term->coefficient * span_of(&lp->integers, term->literal);
  return slack;
}

bool tightens_much(const Lp *lp, const Row *row) {
  const int64_t slack = max64(root_slack(lp, row), 0);
  FOR_EACH (term, row->terms) {
    const int64_t span = span_of(&lp->integers, term->literal);
    if (is_integer(&lp->integers, term->literal) &&
        slack / term->coefficient < span - span / LARGE_PART)
      return true;
  }
  return false;
}

// What is left of the row with one literal, or with none.
static ProofId prove_alone(Lp *lp, const Row *source, ProofId id, Literal literal) {
  Row *row = begin_row(lp);
  if (!row->steps)
    return 0;
  int64_t divisor = 1;
  derive_add(row->steps, id, integer_of(1));
  FOR_EACH (term, source->terms) {
    const Literal other = negation(term->literal);
    if (term->literal == literal)
      divisor = term->coefficient;
    else if (!is_integer(&lp->integers, other) && cdcl_values(lp->context->cdcl)[other] > 0)
      derive_add(row->steps, cdcl_prove_fixed(lp->context->cdcl, other),
                 integer_of(term->coefficient));
    else
      derive_axiom(&lp->integers, row->steps, other, term->coefficient);
  }
  derive_divide(row->steps, integer_of(divisor));
  return derive_finish(row->steps);
}

// NO_LITERAL refutes the CDCL core.
static void add_unit(Context *context, Literal literal, ProofId id) {
  if (literal != NO_LITERAL)
    inequality_add(&context->inequality, integer_of(1), literal);
  context->inequality.degree = integer_of(1);
  context->inequality.proof = id;
  cdcl_add(context->cdcl, &context->inequality);
}

static void propose(Lp *lp, Side *side, int64_t raise, ProofId id) {
  cdcl_forget(lp->context->cdcl, side->raise_proof);
  side->raise = raise;
  side->raise_proof = id;
}

static void propagate_row(Lp *lp, const Row *row, ProofId id, bool is_first_pass) {
  const LpIntegers *integers = &lp->integers;
  Cdcl *cdcl = lp->context->cdcl;
  cdcl_charge(cdcl, 2 + row->terms.size);
  if (cdcl_is_refuted(cdcl) || !has_integers(integers, row))
    return;
  const int64_t slack = root_slack(lp, row);
  if (slack < 0) {
    add_unit(lp->context, NO_LITERAL, prove_alone(lp, row, id, NO_LITERAL));
    return;
  }
  size_t left = LEAST_BOUNDS + PROOF_TERMS / row->terms.size;
  FOR_EACH (term, row->terms) {
    const int64_t span = span_of(integers, term->literal);
    if (term->coefficient * span <= slack)
      continue;
    const int64_t raise = span - slack / term->coefficient;
    const bool is_binary = !is_integer(integers, term->literal);
    if (is_binary ? cdcl_values(cdcl)[term->literal] != 0
                  : raise <= max64(side_of(integers, term->literal)->raise,
                                   is_first_pass ? 0 : span / LEAST_PART))
      continue;
    const ProofId bound = prove_alone(lp, row, id, term->literal);
    if (is_binary)
      add_unit(lp->context, term->literal, bound);
    else
      propose(lp, side_of(integers, term->literal), raise, bound);
    if (!--left || cdcl_is_refuted(cdcl))
      return;
  }
}

static ProofId prove_least(Lp *lp, Literal literal) {
  Cdcl *cdcl = lp->context->cdcl;
  const Side *side = side_of(&lp->integers, literal);
  Derivation *steps = begin_row(lp)->steps;
  if (!steps)
    return 0;
  if (side->threshold != NO_LITERAL) {
    derive_add(steps, side->definition, integer_of(1));
    derive_add(steps, cdcl_prove_fixed(cdcl, side->threshold), integer_of(side->least));
    return derive_finish(steps);
  }
  const Group group = bits_of(&lp->integers, literal);
  for (size_t i = 0; i < group.size; i++) {
    const Literal bit = literal_of(group.bits[i].variable, is_negative(literal));
    if (cdcl_values(cdcl)[bit] > 0)
      derive_add(steps, cdcl_prove_fixed(cdcl, bit), integer_of(group.bits[i].weight));
    else
      derive_add_literal(steps, bit, integer_of(group.bits[i].weight));
  }
  return derive_finish(steps);
}

static void propose_fixed(Lp *lp) {
  const LpIntegers *integers = &lp->integers;
  integers_follow(lp);
  for (Literal literal = 2 * integers->first; literal < 2 * variable_count(integers); literal++) {
    Side *side = side_of(integers, literal);
    if (side->least - side->offset > side->raise)
      propose(lp, side, side->least - side->offset, prove_least(lp, literal));
  }
}

static void propagate_goal(Lp *lp, bool is_first_pass) {
  if (!lp->goal.has_limit || goal_is_guarded(lp))
    return;
  goal_derive_row(lp);
  propagate_row(lp, &lp->goal.row, lp->goal.proof, is_first_pass);
  if (!lp->root.goal_multiplier || !goal_can_bind(&lp->goal) || cdcl_is_refuted(lp->context->cdcl))
    return;
  duals_sum_root(lp);
  const ProofId id = derive_finish(lp->row.steps);
  row_copy(&lp->integers.source, &lp->row);
  propagate_row(lp, &lp->integers.source, id, is_first_pass);
  cdcl_forget(lp->context->cdcl, id);
}

static void shift_row(const LpIntegers *integers, Row *row) {
  FOR_EACH (term, row->terms)
    if (is_integer(integers, term->literal))
      row->degree -= term->coefficient * side_of(integers, term->literal)->raise;
}

static void refute_empty(Lp *lp, const LpInteger *integer) {
  Derivation *steps = begin_row(lp)->steps;
  for (int sign = 0; sign <= 1; sign++)
    derive_add(steps, integer->sides[sign].proof, integer_of(1));
  add_unit(lp->context, NO_LITERAL, derive_finish(steps));
}

// Returns whether there were any.
static bool apply_raises(Lp *lp) {
  LpIntegers *integers = &lp->integers;
  Cdcl *cdcl = lp->context->cdcl;
  const uint64_t before = lp->counters->tightenings;
  FOR_EACH (row, lp->pool.rows)
    shift_row(integers, &row->row);
  shift_row(integers, &lp->root.row);
  cdcl_charge(cdcl, lp->pool.rows.size + lp->pool.terms / 2);
  for (Literal literal = 2 * integers->first; literal < 2 * variable_count(integers); literal++) {
    Side *side = side_of(integers, literal);
    if (!side->raise)
      continue;
    cdcl_forget(cdcl, side->proof);
    side->proof = side->raise_proof;
    side->offset += side->raise;
    side->is_news = true;
    integers->spans.data[variable_of(literal) - integers->first] -= side->raise;
    side->raise = 0;
    side->raise_proof = 0;
    lp->counters->tightenings++;
    if (span_of(integers, literal) < 0 && !cdcl_is_refuted(cdcl))
      refute_empty(lp, integer_at(integers, literal));
  }
  return lp->counters->tightenings != before;
}

static void tell_cdcl(Lp *lp, Literal literal) {
  Context *context = lp->context;
  Side *side = side_of(&lp->integers, literal);
  const Group group = bits_of(&lp->integers, literal);
  for (size_t i = 0; i < group.size; i++)
    inequality_add(&context->inequality, integer_of(group.bits[i].weight),
                   literal_of(group.bits[i].variable, is_negative(literal)));
  context->inequality.degree = integer_of(side->offset);
  if (context->certificate.proof)
    context->inequality.proof = proof_copy(context->certificate.proof, side->proof);
  cdcl_replace(context->cdcl, &side->handle, &context->inequality);
  cdcl_charge(context->cdcl, 20 + 4 * group.size);
}

void tighten_integers(Lp *lp) {
  LpIntegers *integers = &lp->integers;
  Cdcl *cdcl = lp->context->cdcl;
  assert(!cdcl_depth(cdcl));
  integers->may_tighten = false;
  if (!integers->all.size)
    return;
  bool goes_on = true;
  for (int pass = 0; pass < MOST_PASSES && goes_on && !cdcl_is_refuted(cdcl); pass++) {
    propose_fixed(lp);
    propagate_goal(lp, !pass);
    for (size_t i = 0; i < lp->pool.given; i++)
      propagate_row(lp, &lp->pool.rows.data[i].row, lp->pool.rows.data[i].proof, !pass);
    goes_on = apply_raises(lp) && !stop_requested(lp->context->stop);
  }
  for (Literal literal = 2 * integers->first;
       literal < 2 * variable_count(integers) && !cdcl_is_refuted(cdcl); literal++) {
    Side *side = side_of(integers, literal);
    if (side->is_news && side->offset > side->by_bits)
      tell_cdcl(lp, literal);
    side->is_news = false;
  }
  if (cdcl_settle(cdcl) == CDCL_UNDECIDED && lp->goal.has_limit)
    goal_derive_row(lp);
}
