#include "opt/engines/lp/tree/thresholds.h"

#include "opt/engines/lp/relaxation/access.h"

// Each threshold is for good, and slows every search of the CDCL core. There may be this many, and
// one for each bit.
enum { SPARE_THRESHOLDS = 2000 };

// The threshold's literal of that sign implies its bound. Into context->inequality.
static void state_definition(Lp *lp, const Threshold *threshold, bool negative) {
  Context *context = lp->context;
  const Literal integer = literal_of(threshold->integer, negative);
  const Literal excuse = literal_of(threshold->variable, !negative);
  const Group group = bits_of(&lp->integers, integer);
  const int64_t least =
      negative ? total_of(&lp->integers, integer) - threshold->value + 1 : threshold->value;
  for (size_t i = 0; i < group.size; i++)
    inequality_add(&context->inequality, integer_of(group.bits[i].weight),
                   literal_of(group.bits[i].variable, negative));
  inequality_add(&context->inequality, integer_of(least), excuse);
  context->inequality.degree = integer_of(least);
}

// The proof gets both halves first, as the second's witness would also have to keep what the CDCL
// core makes of the first.
static void define(Lp *lp, Threshold *threshold) {
  Context *context = lp->context;
  Proof *proof = context->certificate.proof;
  for (int sign = 0; proof && sign <= 1; sign++) {
    state_definition(lp, threshold, sign);
    threshold->definitions[sign] =
        certify_definition(context, literal_of(threshold->variable, !sign), 0);
    inequality_clear(&context->inequality);
  }
  for (int sign = 0; sign <= 1; sign++) {
    state_definition(lp, threshold, sign);
    context->inequality.proof = proof ? proof_copy(proof, threshold->definitions[sign]) : 0;
    cdcl_charge(context->cdcl, 20 + 4 * context->inequality.terms.size);
    cdcl_add(context->cdcl, &context->inequality);
  }
}

static void remember(Lp *lp, const Threshold *threshold) {
  Cdcl *cdcl = lp->context->cdcl;
  const Group group = bits_of(&lp->integers, literal_of(threshold->integer, false));
  int64_t weight = 0;
  for (size_t i = 0; i < group.size; i++)
    if (cdcl_is_remembered(cdcl, literal_of(group.bits[i].variable, false)))
      weight += group.bits[i].weight;
  cdcl_suggest(cdcl, literal_of(threshold->variable, weight < threshold->value), true);
  cdcl_charge(cdcl, group.size / 2);
}

void remember_thresholds(Lp *lp) {
  FOR_EACH (threshold, lp->integers.thresholds)
    remember(lp, threshold);
}

static Variable add_threshold(Lp *lp, Variable integer, int64_t value) {
  Context *context = lp->context;
  LpIntegers *integers = &lp->integers;
  Threshold threshold = {integer, cdcl_add_variables(context->cdcl, 1), value, {0}};
  define(lp, &threshold);
  VECTOR_PUSH(integers->thresholds, threshold);
  VECTOR_EXTEND(integers->owners, (size_t)threshold.variable + 1);
  integers->owners.data[threshold.variable] = integer - integers->first + 1;
  if (context->bounds.solution)
    remember(lp, &threshold);
  lp->counters->thresholds++;
  return threshold.variable;
}

static Literal highest_free_bit(const Lp *lp, Literal literal) {
  const Group group = bits_of(&lp->integers, literal);
  for (size_t i = group.size; i--;) {
    const Literal bit = literal_of(group.bits[i].variable, is_negative(literal));
    if (!cdcl_values(lp->context->cdcl)[bit])
      return bit;
  }
  return NO_LITERAL;
}

Literal rounding_literal(Lp *lp, Literal literal, bool may_be_threshold) {
  const LpIntegers *integers = &lp->integers;
  if (!is_integer(integers, literal))
    return literal;
  const Variable integer = variable_of(literal);
  const Literal positive = literal_of(integer, false);
  const int64_t value =
      offset_of(integers, positive) + (int64_t)ceil(lp->relaxation.point.data[positive]);
  assert(0 < value && value <= total_of(integers, literal));
  lp->counters->integer_branches++;
  if (integer_at(integers, literal)->is_ordered)
    return literal_of(bits_of(integers, literal).bits[value - 1].variable, is_negative(literal));
  if (!may_be_threshold)
    return highest_free_bit(lp, literal);
  cdcl_charge(lp->context->cdcl, integers->thresholds.size / 4);
  FOR_EACH (threshold, integers->thresholds)
    if (threshold->integer == integer && threshold->value == value)
      return literal_of(threshold->variable, is_negative(literal));
  if (integers->thresholds.size >= SPARE_THRESHOLDS + integers->groups.bits.size)
    return highest_free_bit(lp, literal);
  return literal_of(add_threshold(lp, integer, value), is_negative(literal));
}
