#include "opt/engines/lp/relaxation/model_rows.h"

#include "opt/engines/lp/relaxation/access.h"
#include "src/io/plain.h"

// Sums of rows must leave room in 64 bits for their multipliers, and a row with integers cannot be
// divided down. This bounds the sum of its spelt coefficients.
#define LARGEST_MAGNITUDE 0x1p44
// The solver's tolerances are absolute, and cannot tell whole values apart in a wider column.
#define LARGEST_RANGE (INT64_C(1) << 30)

// While groups are chosen, `owners` is by model variable, and `spans` counts the links of each
// group's chain, or says this.
enum { UNFIT = -1 };

static uint32_t model_owner(const LpIntegers *integers, Literal literal) {
  return is_product(literal) ? 0 : integers->owners.data[variable_of(literal)];
}

// A multiple of a group has bits of one sign, and a link has one of each.
static bool is_link(const ModelRow *row, uint32_t first_owner, uint32_t second_owner) {
  const ModelSum sum = row->sum;
  return first_owner && first_owner == second_owner &&
         ((integer_sign(sum.coefficients[0]) < 0) != is_negative(sum.literals[0])) !=
             ((integer_sign(sum.coefficients[1]) < 0) != is_negative(sum.literals[1]));
}

static bool is_fixed(const Lp *lp, Literal literal) {
  return !is_product(literal) &&
         cdcl_values(lp->context->cdcl)[encoded(&lp->context->encoding, literal)];
}

// Fixed 0/1 variables leave the row before it is in any sum.
static bool fits(const Lp *lp, const ModelRow *row) {
  double written = fabs(integer_ratio(row->right_side, integer_of(1))), lasting = 0;
  for (size_t i = 0; i < row->sum.size; i++) {
    const Literal literal = row->sum.literals[i];
    const double magnitude = fabs(integer_ratio(row->sum.coefficients[i], integer_of(1)));
    written += magnitude;
    lasting += model_owner(&lp->integers, literal) || !is_fixed(lp, literal) ? magnitude : 0;
  }
  return written < COMBINATION_ROOM && lasting < LARGEST_MAGNITUDE &&
         row->relation != RELATION_DIFFERENT;
}

// Without the top bits that are fixed, as files often spell an integer in far more than it needs.
// A chain stays whole.
static Group trimmed_group(const Lp *lp, const Groups *groups, size_t index) {
  Group group = groups_at(groups, index);
  while (group.bits[group.size - 1].weight > 1 &&
         is_fixed(lp, literal_of(group.bits[group.size - 1].variable, false)))
    group.size--;
  group.range = 0;
  for (size_t i = 0; i < group.size; i++)
    group.range += group.bits[i].weight;
  return group;
}

static void survey_row(Lp *lp, const ModelRow *row) {
  const LpIntegers *integers = &lp->integers;
  const ModelSum sum = row->sum;
  int64_t *links = integers->spans.data;
  const uint32_t first = sum.size == 2 ? model_owner(integers, sum.literals[0]) : 0;
  if (first && is_link(row, first, model_owner(integers, sum.literals[1])))
    links[first - 1] += links[first - 1] != UNFIT;
  else if (!fits(lp, row))
    for (size_t i = 0; i < sum.size; i++)
      if (model_owner(integers, sum.literals[i]))
        links[model_owner(integers, sum.literals[i]) - 1] = UNFIT;
}

static void survey_groups(Lp *lp, const Groups *groups) {
  const Model *model = lp->context->model;
  LpIntegers *integers = &lp->integers;
  VECTOR_EXTEND(integers->owners, model_variable_count(model));
  VECTOR_EXTEND(integers->spans, groups_count(groups));
  for (uint32_t index = 0; index < groups_count(groups); index++) {
    const Group group = trimmed_group(lp, groups, index);
    for (size_t i = 0; i < group.size; i++)
      integers->owners.data[group.bits[i].variable] = index + 1;
    integers->spans.data[index] = group.size < 2 || group.range > LARGEST_RANGE ? UNFIT : 0;
  }
  for (size_t index = 0; index < model_row_count(model); index++) {
    const ModelRow row = model_row(model, index);
    survey_row(lp, &row);
  }
  cdcl_charge(lp->context->cdcl, model_term_count(model));
}

void load_integers(Lp *lp) {
  Context *context = lp->context;
  LpIntegers *integers = &lp->integers;
  const Groups *groups = integer_groups(context);
  integers->first = context->encoding.count;
  integers->crossed = NO_LITERAL;
  if (!groups_count(groups))
    return;
  survey_groups(lp, groups);
  lp->keys.size = 0;
  for (uint32_t index = 0; index < groups_count(groups); index++) {
    const Group group = trimmed_group(lp, groups, index);
    const int64_t links = integers->spans.data[index];
    const bool is_ordered = group.bits[group.size - 1].weight == 1 && links > 0;
    if (links != UNFIT)
      VECTOR_PUSH(lp->keys, key_of(is_ordered, index));
  }
  integers->owners.size = integers->spans.size = 0;
  FOR_EACH (key, lp->keys) {
    const Group group = trimmed_group(lp, groups, key_item(*key));
    for (size_t i = 0; i < group.size; i++) {
      const Literal bit = encoded(&context->encoding, literal_of(group.bits[i].variable, false));
      VECTOR_PUSH(integers->groups.bits, (Bit){group.bits[i].weight, variable_of(bit)});
    }
    groups_close(&integers->groups, group.range);
    integers_add(lp, key_rank(*key));
  }
  lp->counters->integers += integers->all.size;
}

// The first bit has weight 1, and so the multiple as its coefficient.
void gather_bits(const LpIntegers *integers, Row *row) {
  size_t kept = 0;
  FOR_EACH (term, row->terms) {
    const Literal literal = column_literal(integers, term->literal);
    if (literal != term->literal) {
      if (bits_of(integers, literal).bits[0].variable != variable_of(term->literal))
        continue;
      row->degree -= term->coefficient * offset_of(integers, literal);
    }
    row->terms.data[kept++] = (Term){term->coefficient, literal, NOT_FALSE};
  }
  row->terms.size = kept;
}

static Literal cdcl_literal(const Encoding *encoding, Literal literal) {
  if (!is_product(literal))
    return encoded(encoding, literal);
  const Literal product = encoding->products.data[product_index(literal)].literal;
  return is_negative(literal) ? negation(product) : product;
}

static uint32_t owner_of(const Lp *lp, Literal literal) {
  return is_product(literal)
             ? 0
             : lp->integers.owners.data[variable_of(encoded(&lp->context->encoding, literal))];
}

static bool is_integer_row(const Lp *lp, const ModelRow *row) {
  const ModelSum sum = row->sum;
  if (sum.size == 2 && is_link(row, owner_of(lp, sum.literals[0]), owner_of(lp, sum.literals[1])))
    return false;
  for (size_t i = 0; i < sum.size; i++)
    if (owner_of(lp, sum.literals[i]))
      return true;
  return false;
}

// As opt/problem/encoding.c gives it to the CDCL core.
static void load_half(Lp *lp, const ModelRow *written, bool is_reversed, Literal relaxation,
                      ProofId id) {
  const ModelSum sum = written->sum;
  const int64_t sign = is_reversed ? -1 : 1;
  Row *row = begin_row(lp);
  derive_add(row->steps, id, integer_of(1));
  lp->sum.degree =
      sign * integer_small(written->right_side) + relation_is_strict(written->relation);
  for (size_t i = 0; i < sum.size; i++)
    combination_add_term(&lp->sum, sign * integer_small(sum.coefficients[i]),
                         cdcl_literal(&lp->context->encoding, sum.literals[i]));
  combination_to_row(&lp->sum, row);
  cdcl_charge(lp->context->cdcl, 2 * sum.size);
  if (row->degree <= 0)
    return;
  gather_bits(&lp->integers, row);
  if (relaxation != NO_LITERAL)
    VECTOR_PUSH(row->terms, (Term){row->degree, relaxation, NOT_FALSE});
  pool_add(lp);
}

void load_integer_rows(Lp *lp) {
  const Context *context = lp->context;
  const size_t rows = lp->integers.all.size ? model_row_count(context->model) : 0;
  ProofId last = 0;
  for (size_t index = 0, softs = 0; index < rows && !stop_requested(context->stop); index++) {
    const ModelRow row = model_row(context->model, index);
    const Literal relaxation =
        row.is_soft ? context->encoding.relaxations.data[softs++] : NO_LITERAL;
    const Inputs *inputs = context->encoding.inputs;
    const ProofId id = inputs ? inputs_half_id(inputs, (RowHalf){index, 0, last + 1}) : 0;
    last += plain_constraint_count(&row);
    if ((row.is_soft && (relaxation == NO_LITERAL || !plain_has_blocker(&row))) ||
        !is_integer_row(lp, &row))
      continue;
    load_half(lp, &row, relation_is_upper_limit(row.relation), relaxation, id);
    if (row.relation == RELATION_EQUAL)
      load_half(lp, &row, true, relaxation, id + 1);
  }
}

// The CDCL core has the others, so the relaxation can do without them.
static bool suits_late_loading(const Lp *lp, const ModelRow *row) {
  double magnitude = fabs(integer_ratio(row->right_side, integer_of(1)));
  for (size_t i = 0; i < row->sum.size; i++) {
    if (is_bit(&lp->integers, cdcl_literal(&lp->context->encoding, row->sum.literals[i])))
      return false;
    magnitude += fabs(integer_ratio(row->sum.coefficients[i], integer_of(1)));
  }
  return magnitude < LARGEST_MAGNITUDE && row->relation != RELATION_DIFFERENT;
}

// Returns whether it has a variable without a column.
static bool load_late_half(Lp *lp, const ModelRow *row, bool is_reversed) {
  const size_t count = lp->pool.rows.size;
  load_half(lp, row, is_reversed, NO_LITERAL, 0);
  if (lp->pool.rows.size == count)
    return false;
  pool_keep_last(lp);
  FOR_EACH (term, VECTOR_LAST(lp->pool.rows).row.terms)
    if (!lp->relaxation.columns.data[variable_of(term->literal)])
      return true;
  return false;
}

bool load_late_rows(Lp *lp) {
  const Context *context = lp->context;
  assert(!context->certificate.proof && !cdcl_depth(context->cdcl));
  assert(lp->integers.first == context->encoding.count);
  bool lacks_columns = false;
  for (; lp->model_rows < context->encoding.rows; lp->model_rows++) {
    const ModelRow row = model_row(context->model, lp->model_rows);
    if (row.is_soft || !suits_late_loading(lp, &row))
      continue;
    lacks_columns |= load_late_half(lp, &row, relation_is_upper_limit(row.relation));
    if (row.relation == RELATION_EQUAL)
      lacks_columns |= load_late_half(lp, &row, true);
  }
  return lacks_columns;
}
