#include "opt/problem/encoding.h"

#include "src/io/plain.h"

#include <assert.h>

typedef struct {
  Encoding *encoding;
  const Model *model;
  Cdcl *cdcl; // NULL in a replay, which makes no variables
  RowSink sink;
} Encoder;

// `sum >= right side`, or with `reversed` the opposite; `strict` excludes equality.
typedef struct {
  bool reversed, strict;
} Half;

void encoding_release(Encoding *encoding) {
  VECTOR_RELEASE(encoding->later_variables);
  VECTOR_RELEASE(encoding->products);
  VECTOR_RELEASE(encoding->relaxations);
  VECTOR_RELEASE(encoding->selectors);
  inequality_release(&encoding->row);
  inequality_release(&encoding->definition);
  VECTOR_RELEASE(encoding->literals);
  *encoding = (Encoding){0};
}

void encoding_copy_numbering(Encoding *encoding, const Encoding *other) {
  assert(!encoding->count && !encoding->products.size);
  encoding->count = other->count;
  encoding->identical = other->identical;
  encoding->has_foreign = other->has_foreign;
  FOR_EACH (variable, other->later_variables)
    VECTOR_PUSH(encoding->later_variables, *variable);
  FOR_EACH (product, other->products)
    VECTOR_PUSH(encoding->products, *product);
  FOR_EACH (relaxation, other->relaxations)
    VECTOR_PUSH(encoding->relaxations, *relaxation);
  FOR_EACH (selector, other->selectors)
    VECTOR_PUSH(encoding->selectors, *selector);
}

static void forget_definitions(Encoding *encoding) {
  FOR_EACH (product, encoding->products)
    product->implies_factors = product->follows_from_factors = false;
}

void encoding_restart(Encoding *encoding, Cdcl *cdcl) {
  assert(!cdcl_variable_count(cdcl));
  cdcl_add_variables(cdcl, encoding->count);
  encoding->rows = encoding->softs = encoding->used_selectors = 0;
  encoding->last_id = 0;
  encoding->has_cost_limit = false;
  forget_definitions(encoding);
}

// They begin at the encoding's count, which the caller then raises.
static void make_variables(const Encoder *encoder, uint32_t count) {
  const Variable first = cdcl_add_variables(encoder->cdcl, count);
  encoder->encoding->has_foreign |= first != encoder->encoding->count;
  encoder->encoding->count = first;
}

static Literal fresh_literal(const Encoder *encoder) {
  assert(encoder->cdcl);
  make_variables(encoder, 1);
  return literal_of(encoder->encoding->count++, false);
}

static void encode_variables(const Encoder *encoder) {
  Encoding *encoding = encoder->encoding;
  const uint32_t added = model_variable_count(encoder->model) - encoding->identical -
                         (uint32_t)encoding->later_variables.size;
  if (added)
    make_variables(encoder, added);
  if (encoding->identical == encoding->count)
    encoding->identical += added;
  else
    for (uint32_t i = 0; i < added; i++)
      VECTOR_PUSH(encoding->later_variables, encoding->count + i);
  encoding->count += added;
  while (encoding->products.size < model_products(encoder->model)->ends.size)
    VECTOR_PUSH(encoding->products, (EncodedProduct){.literal = NO_LITERAL});
}

// A replay finds the names as they are.
static bool is_proving(const Encoder *encoder) {
  return encoder->cdcl && encoder->encoding->inputs;
}

// Returns the first id of its definition, or 0 without a proof.
static ProofId name_product(const Encoder *encoder, uint32_t index) {
  const Encoding *encoding = encoder->encoding;
  if (!encoding->inputs)
    return 0;
  const PlainAuxiliary *auxiliary = &encoding->inputs->auxiliaries.all.data[index];
  if (is_proving(encoder))
    inputs_name(encoding->inputs, auxiliary, variable_of(encoding->products.data[index].literal));
  return auxiliary->first_id;
}

// For one of the present row's auxiliary variables, counted from 0.
static void name_guard(const Encoder *encoder, size_t place, Literal guard) {
  const Encoding *encoding = encoder->encoding;
  if (is_proving(encoder))
    inputs_name(encoding->inputs,
                auxiliary_of_row(&encoding->inputs->auxiliaries, encoding->rows) + place,
                variable_of(guard));
}

static void define_implies_factors(const Encoder *encoder, Literal product, Literals factors,
                                   ProofId first_id) {
  Inequality *definition = &encoder->encoding->definition;
  for (size_t i = 0; i < factors.size; i++) {
    inequality_add(definition, integer_of(1), encoded(encoder->encoding, factors.data[i]));
    inequality_subtract(definition, integer_of(1), product);
    definition->proof = first_id ? first_id + 1 + i : 0;
    encoder->sink.take(encoder->sink.state, definition);
  }
}

static void define_follows_from_factors(const Encoder *encoder, Literal product, Literals factors,
                                        ProofId first_id) {
  Inequality *definition = &encoder->encoding->definition;
  definition->degree = integer_of(1);
  inequality_add(definition, integer_of(1), product);
  for (size_t i = 0; i < factors.size; i++)
    inequality_add(definition, integer_of(1),
                   negation(encoded(encoder->encoding, factors.data[i])));
  definition->proof = first_id;
  encoder->sink.take(encoder->sink.state, definition);
}

// A product only has to be kept from taking the value that helps, so it gets just that half of its
// definition.
static Literal encode_product(const Encoder *encoder, Literal literal, bool helps_if_true) {
  const uint32_t index = product_index(literal);
  EncodedProduct *product = &encoder->encoding->products.data[index];
  const Literals factors = products_factors(model_products(encoder->model), index);
  if (product->literal == NO_LITERAL)
    product->literal = fresh_literal(encoder);
  if (helps_if_true != is_negative(literal)) {
    if (!product->implies_factors)
      define_implies_factors(encoder, product->literal, factors, name_product(encoder, index));
    product->implies_factors = true;
  } else if (!product->follows_from_factors) {
    define_follows_from_factors(encoder, product->literal, factors, name_product(encoder, index));
    product->follows_from_factors = true;
  }
  return is_negative(literal) ? negation(product->literal) : product->literal;
}

// For a term of a sum that had better be large, or with `reversed` small.
static inline Literal encode_term(const Encoder *encoder, ModelSum sum, size_t i, bool reversed) {
  if (!is_product(sum.literals[i]))
    return encoded(encoder->encoding, sum.literals[i]);
  return encode_product(encoder, sum.literals[i],
                        (integer_sign(sum.coefficients[i]) > 0) != reversed);
}

static void build_half(const Encoder *encoder, const ModelRow *row, Half half) {
  Inequality *inequality = &encoder->encoding->row;
  inequality->degree = integer_of(half.strict);
  if (half.reversed) {
    integer_subtract(&inequality->degree, row->right_side);
    for (size_t i = 0; i < row->sum.size; i++)
      inequality_subtract(inequality, row->sum.coefficients[i],
                          encode_term(encoder, row->sum, i, true));
  } else {
    integer_add(&inequality->degree, row->right_side);
    for (size_t i = 0; i < row->sum.size; i++)
      inequality_add(inequality, row->sum.coefficients[i],
                     encode_term(encoder, row->sum, i, false));
  }
}

// Lets a literal that the inequality does not have yet satisfy it alone.
static void excuse(Inequality *inequality, Literal literal) {
  if (literal != NO_LITERAL && integer_sign(inequality->degree) > 0)
    inequality_add(inequality, inequality->degree, literal);
}

static ProofId id_of_half(const Encoder *encoder, const ModelRow *row, Half half) {
  Encoding *encoding = encoder->encoding;
  const bool is_second = half.reversed && !relation_is_upper_limit(row->relation);
  const RowHalf place = {encoding->rows, is_second, encoding->last_id + 1};
  if (is_proving(encoder) && integer_sign(encoding->row.degree) > 0)
    return inputs_prove_half(encoding->inputs, place, &encoding->row);
  return encoding->inputs ? inputs_half_id(encoding->inputs, place) : place.first_id + is_second;
}

static void add_half(const Encoder *encoder, const ModelRow *row, Half half, Literal relaxation,
                     Literal other_side) {
  build_half(encoder, row, half);
  excuse(&encoder->encoding->row, relaxation);
  excuse(&encoder->encoding->row, other_side);
  encoder->encoding->row.proof = id_of_half(encoder, row, half);
  encoder->sink.take(encoder->sink.state, &encoder->encoding->row);
}

static Half only_half(Relation relation) {
  return (Half){relation_is_upper_limit(relation), relation_is_strict(relation)};
}

static Literal next_selector(const Encoder *encoder) {
  Encoding *encoding = encoder->encoding;
  if (encoding->used_selectors == encoding->selectors.size)
    VECTOR_PUSH(encoding->selectors, fresh_literal(encoder));
  return encoding->selectors.data[encoding->used_selectors++];
}

static void add_row(const Encoder *encoder, const ModelRow *row, Literal relaxation) {
  if (row->relation == RELATION_DIFFERENT) {
    const Literal below = next_selector(encoder);
    name_guard(encoder, 1 + (size_t)row->is_soft, below);
    add_half(encoder, row, (Half){false, true}, relaxation, below);
    add_half(encoder, row, (Half){true, true}, relaxation, negation(below));
  } else if (row->relation == RELATION_EQUAL) {
    add_half(encoder, row, (Half){false, false}, relaxation, NO_LITERAL);
    add_half(encoder, row, (Half){true, false}, relaxation, NO_LITERAL);
  } else {
    add_half(encoder, row, only_half(row->relation), relaxation, NO_LITERAL);
  }
}

// The literal that says the same as the row, or NO_LITERAL.
static Literal as_literal(const Encoder *encoder, const ModelRow *row) {
  if (row->sum.size != 1 || row->relation == RELATION_EQUAL || row->relation == RELATION_DIFFERENT)
    return NO_LITERAL;
  Inequality *inequality = &encoder->encoding->row;
  build_half(encoder, row, only_half(row->relation));
  const ExactTerm *term = inequality->terms.data;
  const bool forces =
      integer_sign(inequality->degree) > 0 && !integer_less(term->coefficient, inequality->degree);
  const Literal literal = forces ? term->literal : NO_LITERAL;
  inequality_clear(inequality);
  return literal;
}

static void add_soft_row(const Encoder *encoder, const ModelRow *row) {
  Encoding *encoding = encoder->encoding;
  const size_t index = encoding->softs++;
  if (index == encoding->relaxations.size)
    VECTOR_PUSH(encoding->relaxations, NO_LITERAL);
  if (!row->sum.size || integer_is_zero(model_soft(encoder->model, index).weight))
    return;
  Literal *relaxation = &encoding->relaxations.data[index];
  const Literal literal = as_literal(encoder, row);
  if (literal != NO_LITERAL) {
    *relaxation = negation(literal);
    return;
  }
  if (*relaxation == NO_LITERAL)
    *relaxation = fresh_literal(encoder);
  name_guard(encoder, 0, *relaxation);
  add_row(encoder, row, *relaxation);
}

static void gather_soft_costs(const Encoder *encoder, size_t count, Inequality *inequality,
                              bool subtracts) {
  const Literal *relaxations = encoder->encoding->relaxations.data;
  for (size_t i = 0; i < count; i++) {
    const ModelSoft soft = model_soft(encoder->model, i);
    if (relaxations[i] != NO_LITERAL)
      (subtracts ? inequality_subtract : inequality_add)(inequality, soft.weight, relaxations[i]);
    else if (is_constant_cost(encoder->model, soft))
      (subtracts ? integer_add : integer_subtract)(&inequality->degree, soft.weight);
  }
}

static void add_cost_limit(const Encoder *encoder, const ModelCostLimit *limit) {
  Inequality *inequality = &encoder->encoding->row;
  inequality->degree = integer_of(1);
  integer_subtract(&inequality->degree, limit->top);
  gather_soft_costs(encoder, limit->count, inequality, true);
  const Inputs *inputs = encoder->encoding->inputs;
  inequality->proof = inputs ? inputs->auxiliaries.constraints : 0;
  encoder->sink.take(encoder->sink.state, inequality);
  encoder->encoding->has_cost_limit = true;
}

static bool encode_rows(const Encoder *encoder, Stop *stop) {
  Encoding *encoding = encoder->encoding;
  const Model *model = encoder->model;
  for (const size_t rows = model_row_count(model); encoding->rows < rows; encoding->rows++) {
    if (stop_requested(stop))
      return false;
    const ModelRow row = model_row(model, encoding->rows);
    if (row.is_soft)
      add_soft_row(encoder, &row);
    else
      add_row(encoder, &row, NO_LITERAL);
    encoding->last_id += plain_constraint_count(&row);
  }
  if (model_cost_limit(model) && !encoding->has_cost_limit)
    add_cost_limit(encoder, model_cost_limit(model));
  return true;
}

static void add_to_cdcl(void *cdcl, Inequality *inequality) { cdcl_add(cdcl, inequality); }

bool encode_constraints(Encoding *encoding, const Model *model, Cdcl *cdcl, Stop *stop) {
  assert(cdcl_variable_count(cdcl) >= encoding->count);
  const Encoder encoder = {encoding, model, cdcl, {add_to_cdcl, cdcl}};
  encode_variables(&encoder);
  return encode_rows(&encoder, stop);
}

// Into the encoding's literals.
static void encode_objective_terms(const Encoder *encoder, ModelObjective written) {
  for (size_t i = 0; i < written.sum.size; i++)
    VECTOR_PUSH(encoder->encoding->literals,
                encode_term(encoder, written.sum, i, !written.maximise));
}

void encode_objective(Encoding *encoding, const Model *model, Cdcl *cdcl, Objective *objective) {
  assert(encoding->rows == model_row_count(model) && encoding->softs == model_soft_count(model));
  assert(!objective->input.terms.size && !objective->costs.size);
  const Encoder encoder = {encoding, model, cdcl, {add_to_cdcl, cdcl}};
  ModelObjective written = model_objective(model);
  encode_objective_terms(&encoder, written);
  written.sum.literals = encoding->literals.data;
  gather_soft_costs(&encoder, model_soft_count(model), &objective->input, false);
  objective_load(objective, written);
  VECTOR_RELEASE(encoding->literals);
}

bool encoding_replay(Encoding *scratch, const Encoding *encoding, const Model *model, RowSink sink,
                     Stop *stop) {
  assert(encoding->rows == model_row_count(model));
  encoding_copy_numbering(scratch, encoding);
  forget_definitions(scratch);
  scratch->inputs = encoding->inputs;
  const Encoder encoder = {scratch, model, NULL, sink};
  if (!encode_rows(&encoder, stop))
    return false;
  encode_objective_terms(&encoder, model_objective(model));
  return true;
}

static void list_either_sign(LiteralVector *literals, Literal literal) {
  if (literal == NO_LITERAL)
    return;
  VECTOR_PUSH(*literals, literal);
  VECTOR_PUSH(*literals, negation(literal));
}

// The half in which the product has that sign, and its factors the other.
static void list_definition(const Encoding *encoding, const Model *model, uint32_t index,
                            bool is_negated, LiteralVector *literals) {
  const Literal product = encoding->products.data[index].literal;
  const Literals factors = products_factors(model_products(model), index);
  if (product != NO_LITERAL)
    VECTOR_PUSH(*literals, is_negated ? negation(product) : product);
  for (size_t i = 0; i < factors.size; i++)
    VECTOR_PUSH(*literals,
                encoded(encoding, is_negated ? factors.data[i] : negation(factors.data[i])));
}

void encoding_list_unseen(const Encoding *encoding, const Model *model, LiteralVector *literals) {
  for (uint32_t i = 0; i < encoding->products.size; i++) {
    if (!encoding->products.data[i].implies_factors)
      list_definition(encoding, model, i, true, literals);
    if (!encoding->products.data[i].follows_from_factors)
      list_definition(encoding, model, i, false, literals);
  }
  FOR_EACH (selector, encoding->selectors)
    list_either_sign(literals, *selector);
  for (size_t index = 0; encoding->selectors.size && index < encoding->rows; index++) {
    const ModelRow row = model_row(model, index);
    if (row.relation != RELATION_DIFFERENT)
      continue;
    if (row.is_soft)
      list_either_sign(literals, encoding->relaxations.data[model_soft_of_row(model, index)]);
    for (size_t i = 0; i < row.sum.size; i++) {
      const Literal literal = row.sum.literals[i];
      list_either_sign(literals, is_product(literal)
                                     ? encoding->products.data[product_index(literal)].literal
                                     : encoded(encoding, literal));
    }
  }
}

// Calls the function for each literal that is true in the intended extension.
static inline void extend(const Encoding *encoding, const Model *model, const bool *values,
                          void (*take)(void *state, Literal literal), void *state) {
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    take(state, encoded(encoding, literal_of(variable, !values[variable])));
  for (uint32_t i = 0; i < encoding->products.size; i++) {
    const Literal literal = encoding->products.data[i].literal;
    if (literal != NO_LITERAL)
      take(state,
           model_literal_holds(model, product_literal(i), values) ? literal : negation(literal));
  }
  for (size_t i = 0; i < encoding->relaxations.size; i++) {
    const Literal literal = encoding->relaxations.data[i];
    if (literal != NO_LITERAL)
      take(state,
           model_row_holds(model, model_soft(model, i).row, values) ? negation(literal) : literal);
  }
}

static void set_value(void *values, Literal literal) {
  ((bool *)values)[variable_of(literal)] = !is_negative(literal);
}

void encode_values(const Encoding *encoding, const Model *model, const bool *values,
                   bool *extended) {
  extend(encoding, model, values, set_value, extended);
}

static void remember(void *cdcl, Literal literal) { cdcl_suggest(cdcl, literal, true); }

void encode_solution(const Encoding *encoding, const Model *model, Cdcl *cdcl, const bool *values) {
  extend(encoding, model, values, remember, cdcl);
}

void encode_phases(const Encoding *encoding, const Model *model, Cdcl *cdcl, const bool *values) {
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    cdcl_suggest(cdcl, encoded(encoding, literal_of(variable, !values[variable])), false);
}
