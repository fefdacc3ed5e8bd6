#include "opt/problem/primal/matrix.h"

#include <assert.h>

// All costs together have about this many bits, so that their sums and differences fit a word.
enum { COST_BITS = 60, COEFFICIENT_BITS = 31 };
// Far above any sum of coefficients.
#define MOST_DEGREE (INT64_C(1) << 61)

enum { WORD_BITS = 64 };
// Transposing writes all over memory, which it asks for this far ahead.
enum { TERMS_AHEAD = 32 };

typedef struct {
  Matrix *matrix;
  const Model *model;
  bool keeps_sums, fits;
} Builder;

void matrix_release(Matrix *matrix) {
  VECTOR_RELEASE(matrix->rows);
  VECTOR_RELEASE(matrix->terms);
  VECTOR_RELEASE(matrix->column_starts);
  VECTOR_RELEASE(matrix->columns);
  VECTOR_RELEASE(matrix->costs);
  VECTOR_RELEASE(matrix->auxiliaries);
  VECTOR_RELEASE(matrix->product_variables);
  VECTOR_RELEASE(matrix->marks);
  inequality_release(&matrix->inequality);
  integer_release(&matrix->cost_unit);
  integer_release(&matrix->scratch);
  *matrix = (Matrix){0};
}

// To a divisor that leaves of the number fewer bits than that, even if it is rounded up.
static void narrow_to(Integer *number, size_t bits) {
  if (integer_bits(*number) <= bits)
    integer_set(number, integer_of(1));
  else
    integer_divide_ceiling(number, integer_of(INT64_C(1) << (bits - 1)));
}

static void choose_cost_unit(Matrix *matrix, const Model *model) {
  const ModelSum sum = model_objective(model).sum;
  for (size_t i = 0; i < sum.size; i++)
    (integer_sign(sum.coefficients[i]) < 0 ? integer_subtract : integer_add)(&matrix->cost_unit,
                                                                             sum.coefficients[i]);
  for (size_t i = 0; i < model_soft_count(model); i++)
    integer_add(&matrix->cost_unit, model_soft(model, i).weight);
  narrow_to(&matrix->cost_unit, COST_BITS);
}

// Rounds away from 0, so that no cost vanishes.
static int64_t take_cost(Builder *builder, Integer cost) {
  Matrix *matrix = builder->matrix;
  if (integer_equal(matrix->cost_unit, integer_of(1)))
    return integer_small(cost);
  integer_set(&matrix->scratch, cost);
  (integer_sign(cost) < 0 ? integer_divide_floor : integer_divide_ceiling)(&matrix->scratch,
                                                                           matrix->cost_unit);
  return integer_small(matrix->scratch);
}

// Division with rounding up loses no solution.
static void narrow_coefficients(Matrix *matrix) {
  Inequality *inequality = &matrix->inequality;
  if (integer_bits(inequality_largest(inequality)) > COEFFICIENT_BITS) {
    integer_set(&matrix->scratch, inequality_largest(inequality));
    narrow_to(&matrix->scratch, COEFFICIENT_BITS);
    FOR_EACH (term, inequality->terms)
      integer_divide_ceiling(&term->coefficient, matrix->scratch);
    integer_divide_ceiling(&inequality->degree, matrix->scratch);
  }
  if (integer_less(integer_of(MOST_DEGREE), inequality->degree))
    integer_set(&inequality->degree, integer_of(MOST_DEGREE));
}

static bool has_one_coefficient(const Inequality *inequality) {
  FOR_EACH (term, inequality->terms)
    if (!integer_equal(term->coefficient, inequality->terms.data->coefficient))
      return false;
  return true;
}

void matrix_end_row(Matrix *matrix, size_t start, int64_t degree, int64_t penalty) {
  const uint32_t size = (uint32_t)(matrix->terms.size - start);
  VECTOR_PUSH(matrix->rows, (MatrixRow){(uint32_t)start, size, degree, penalty});
  matrix->soft_rows += penalty != 0;
}

static void append_row(Builder *builder, int64_t penalty) {
  Matrix *matrix = builder->matrix;
  Inequality *inequality = &matrix->inequality;
  if (!builder->keeps_sums || integer_bits(inequality_largest(inequality)) > COEFFICIENT_BITS)
    inequality_saturate(inequality);
  Integer divisor = inequality_divide_by_gcd(inequality);
  integer_release(&divisor);
  narrow_coefficients(matrix);
  if (!has_one_coefficient(inequality))
    inequality_sort(inequality);
  const size_t start = matrix->terms.size;
  const size_t size = inequality->terms.size;
  builder->fits &= start + size < UINT32_MAX;
  if (!builder->fits)
    return;
  VECTOR_RESERVE(matrix->terms, start + size);
  FOR_EACH (term, inequality->terms)
    matrix->terms.data[matrix->terms.size++] =
        (Entry){term->literal, (int32_t)integer_small(term->coefficient)};
  matrix_end_row(matrix, start, integer_small(inequality->degree), penalty);
}

// No flip changes a soft row without terms, so it is left out like one that always holds.
static void close_row(Builder *builder, int64_t penalty) {
  Inequality *inequality = &builder->matrix->inequality;
  if (integer_sign(inequality->degree) > 0 && (!penalty || inequality->terms.size))
    append_row(builder, penalty);
  inequality_clear(inequality);
}

static Literal plain_literal(Matrix *matrix, Literal literal) {
  if (!is_product(literal))
    return literal;
  VECTOR_EXTEND(matrix->product_variables, (size_t)product_index(literal) + 1);
  Variable *variable = &matrix->product_variables.data[product_index(literal)];
  if (!*variable) {
    VECTOR_PUSH(matrix->auxiliaries, (Auxiliary){product_index(literal), false});
    *variable = matrix->variables++;
  }
  return literal_of(*variable, is_negative(literal));
}

static bool repeats_variable(uint64_t *marks, ModelSum sum) {
  uint64_t repeats = 0;
  for (size_t i = 0; i < sum.size; i++) {
    const Variable variable = variable_of(sum.literals[i]);
    const uint64_t bit = UINT64_C(1) << variable % WORD_BITS;
    repeats |= marks[variable / WORD_BITS] & bit;
    marks[variable / WORD_BITS] |= bit;
  }
  for (size_t i = 0; i < sum.size; i++)
    marks[variable_of(sum.literals[i]) / WORD_BITS] = 0;
  return repeats;
}

// Whether each term is 1 or -1 times a variable of its own.
static bool is_plain_count(Matrix *matrix, ModelSum sum) {
  bool ascends = true;
  for (size_t i = 0; i < sum.size; i++) {
    if (is_product(sum.literals[i]) || !(integer_equal(sum.coefficients[i], integer_of(1)) ||
                                         integer_equal(sum.coefficients[i], integer_of(-1))))
      return false;
    ascends &= !i || variable_of(sum.literals[i - 1]) < variable_of(sum.literals[i]);
  }
  return ascends || !repeats_variable(matrix->marks.data, sum);
}

// Most rows are such, and are in their normal form once their signs are positive.
static void add_plain_count(Matrix *matrix, const ModelRow *row, bool reversed, int64_t penalty) {
  const size_t start = matrix->terms.size;
  int64_t degree =
      integer_small(row->right_side) * (reversed ? -1 : 1) + relation_is_strict(row->relation);
  VECTOR_RESERVE(matrix->terms, start + row->sum.size);
  for (size_t i = 0; i < row->sum.size; i++) {
    const bool subtracts = (integer_small(row->sum.coefficients[i]) < 0) != reversed;
    const Literal literal = row->sum.literals[i];
    matrix->terms.data[start + i] = (Entry){subtracts ? negation(literal) : literal, 1};
    degree += subtracts;
  }
  if (degree <= 0)
    return;
  matrix->terms.size += row->sum.size;
  matrix_end_row(matrix, start, degree, penalty);
}

static void load_half(Matrix *matrix, const ModelRow *row, bool reversed, bool is_strict) {
  Inequality *inequality = &matrix->inequality;
  inequality->degree = integer_of(is_strict);
  (reversed ? integer_subtract : integer_add)(&inequality->degree, row->right_side);
  for (size_t i = 0; i < row->sum.size; i++)
    (reversed ? inequality_subtract : inequality_add)(inequality, row->sum.coefficients[i],
                                                      plain_literal(matrix, row->sum.literals[i]));
}

static void add_half(Builder *builder, const ModelRow *row, bool reversed, int64_t penalty) {
  if (row->sum.size && builder->matrix->terms.size + row->sum.size < UINT32_MAX &&
      integer_is_small(row->right_side) && llabs(integer_small(row->right_side)) < INT32_MAX &&
      is_plain_count(builder->matrix, row->sum)) {
    add_plain_count(builder->matrix, row, reversed, penalty);
    return;
  }
  load_half(builder->matrix, row, reversed, relation_is_strict(row->relation));
  close_row(builder, penalty);
}

static void close_row_unless(Builder *builder, Literal literal, int64_t penalty) {
  Matrix *matrix = builder->matrix;
  integer_set(&matrix->scratch, matrix->inequality.degree);
  if (integer_sign(matrix->scratch) > 0)
    inequality_add(&matrix->inequality, matrix->scratch, literal);
  close_row(builder, penalty);
}

// A selector is true if the sum is above the right side, and false if it is below.
static void add_difference(Builder *builder, const ModelRow *row, int64_t penalty) {
  Matrix *matrix = builder->matrix;
  load_half(matrix, row, false, true);
  if (integer_sign(matrix->inequality.degree) <= 0) {
    inequality_clear(&matrix->inequality);
    return;
  }
  const Variable selector = matrix->variables++;
  VECTOR_PUSH(matrix->auxiliaries, (Auxiliary){(uint32_t)matrix->rows.size, true});
  close_row_unless(builder, literal_of(selector, true), penalty);
  load_half(matrix, row, true, true);
  close_row_unless(builder, literal_of(selector, false), penalty);
}

// At most one half of an equality is violated, so each can carry the whole penalty.
static void add_row(Builder *builder, const ModelRow *row, int64_t penalty) {
  if (row->relation == RELATION_DIFFERENT) {
    add_difference(builder, row, penalty);
    return;
  }
  if (!relation_is_upper_limit(row->relation))
    add_half(builder, row, false, penalty);
  if (row->relation != RELATION_AT_LEAST && row->relation != RELATION_GREATER)
    add_half(builder, row, true, penalty);
}

// A soft row of one literal is a cost of its variable.
static void absorb_soft_units(Matrix *matrix, size_t first) {
  if (matrix->rows.size != first + 1)
    return;
  const MatrixRow row = VECTOR_LAST(matrix->rows);
  if (row.size != 1 || row.degree != 1 ||
      variable_of(matrix->terms.data[row.start].index) >= matrix->model_variables)
    return;
  const Literal literal = VECTOR_POP(matrix->terms).index;
  matrix->costs.data[variable_of(literal)] += is_negative(literal) ? row.penalty : -row.penalty;
  matrix->rows.size--;
  matrix->soft_rows--;
}

static void add_rows(Builder *builder, Stop *stop) {
  size_t softs = 0;
  for (size_t i = 0; builder->fits && i < model_row_count(builder->model); i++) {
    builder->fits = !stop_requested(stop);
    const ModelRow row = model_row(builder->model, i);
    const size_t first = builder->matrix->rows.size;
    const int64_t penalty =
        row.is_soft ? take_cost(builder, model_soft(builder->model, softs++).weight) : 0;
    if (penalty || !row.is_soft)
      add_row(builder, &row, penalty);
    if (penalty)
      absorb_soft_units(builder->matrix, first);
  }
}

// All factors are true, or with `negated` one is false.
static void add_factors(Builder *builder, uint32_t product, bool negated) {
  const Literals factors = products_factors(model_products(builder->model), product);
  Inequality *inequality = &builder->matrix->inequality;
  inequality->degree = integer_of(negated ? 1 : (int64_t)factors.size);
  for (size_t i = 0; i < factors.size; i++)
    inequality_add(inequality, integer_of(1),
                   negated ? negation(factors.data[i]) : factors.data[i]);
}

static void add_objective(Builder *builder) {
  const ModelObjective objective = model_objective(builder->model);
  for (size_t i = 0; i < objective.sum.size; i++) {
    const Literal literal = objective.sum.literals[i];
    int64_t cost = take_cost(builder, objective.sum.coefficients[i]);
    if (objective.maximise != is_negative(literal))
      cost = -cost;
    if (!is_product(literal)) {
      builder->matrix->costs.data[variable_of(literal)] += cost;
    } else if (cost) {
      add_factors(builder, product_index(literal), cost > 0);
      close_row(builder, llabs(cost));
    }
  }
}

static void define_products(Builder *builder) {
  Matrix *matrix = builder->matrix;
  Inequality *inequality = &matrix->inequality;
  for (Variable variable = matrix->model_variables; variable < matrix->variables; variable++) {
    const Auxiliary auxiliary = matrix->auxiliaries.data[variable - matrix->model_variables];
    if (auxiliary.is_selector)
      continue;
    const uint32_t product = auxiliary.index;
    const int64_t size = (int64_t)products_factors(model_products(builder->model), product).size;
    add_factors(builder, product, false);
    inequality_add(inequality, integer_of(size), literal_of(variable, true));
    close_row(builder, 0);
    add_factors(builder, product, true);
    inequality_add(inequality, integer_of(1), literal_of(variable, false));
    close_row(builder, 0);
  }
}

void matrix_transpose(Matrix *matrix, Stop *stop) {
  VECTOR_EXTEND(matrix->column_starts, 2 * (size_t)matrix->variables + 2);
  VECTOR_RESERVE(matrix->columns, matrix->terms.size + 1);
  matrix->columns.size = matrix->terms.size;
  uint32_t *starts = matrix->column_starts.data;
  FOR_EACH (term, matrix->terms)
    starts[term->index + 2]++;
  for (size_t i = 1; i < matrix->column_starts.size; i++)
    starts[i] += starts[i - 1];
  assert(VECTOR_LAST(matrix->column_starts) == matrix->terms.size);
  const Entry *end = matrix->terms.data + matrix->terms.size;
  for (uint32_t row = 0; row < matrix->rows.size && !stop_requested(stop); row++) {
    FOR_ENTRIES (term, matrix_terms(matrix, &matrix->rows.data[row])) {
      if (end - term > 2 * TERMS_AHEAD) {
        __builtin_prefetch(&starts[term[2 * TERMS_AHEAD].index + 1]);
        __builtin_prefetch(&matrix->columns.data[starts[term[TERMS_AHEAD].index + 1]]);
      }
      matrix->columns.data[starts[term->index + 1]++] = (Entry){row, term->coefficient};
    }
  }
}

bool matrix_build(Matrix *matrix, const Model *model, bool keeps_sums, Stop *stop) {
  assert(!matrix->rows.size && !matrix->costs.size);
  Builder builder = {matrix, model, keeps_sums, true};
  matrix->variables = matrix->model_variables = model_variable_count(model);
  VECTOR_EXTEND(matrix->costs, matrix->variables);
  VECTOR_RESERVE(matrix->terms, 1);
  VECTOR_EXTEND(matrix->marks, matrix->variables / WORD_BITS + 1);
  choose_cost_unit(matrix, model);
  add_objective(&builder);
  add_rows(&builder, stop);
  define_products(&builder);
  inequality_release(&matrix->inequality);
  VECTOR_RELEASE(matrix->product_variables);
  VECTOR_RELEASE(matrix->marks);
  if (builder.fits && !stop_requested(stop)) {
    VECTOR_EXTEND(matrix->costs, matrix->variables);
    matrix_transpose(matrix, stop);
    if (!stop_requested(stop))
      return true;
  }
  matrix_release(matrix);
  return false;
}

void matrix_complete(const Matrix *matrix, const Model *model, bool *values) {
  // A selector comes after the products in its row.
  bool *value = values + matrix->model_variables;
  FOR_EACH (auxiliary, matrix->auxiliaries) {
    *value = true;
    *value = auxiliary->is_selector
                 ? matrix_slack(matrix, &matrix->rows.data[auxiliary->index], values) >= 0
                 : model_literal_holds(model, product_literal(auxiliary->index), values);
    value++;
  }
}

int64_t matrix_slack(const Matrix *matrix, const MatrixRow *row, const bool *values) {
  int64_t slack = -row->degree;
  FOR_ENTRIES (term, matrix_terms(matrix, row))
    slack += term->coefficient & -(int32_t)holds_in(values, term->index);
  return slack;
}

Quality matrix_quality(const Matrix *matrix, const bool *values) {
  Quality quality = {0};
  for (Variable variable = 0; variable < matrix->variables; variable++)
    quality.cost += values[variable] ? matrix->costs.data[variable] : 0;
  FOR_EACH (row, matrix->rows) {
    if (matrix_slack(matrix, row, values) >= 0)
      continue;
    quality.cost += row->penalty;
    quality.violated += !row->penalty;
  }
  return quality;
}

bool matrix_are_halves(const Matrix *matrix, const MatrixRow *first, const MatrixRow *second) {
  if (first->size != second->size || first->size < 2 || first->penalty || second->penalty)
    return false;
  int64_t total = 0;
  for (uint32_t i = 0; i < first->size; i++) {
    const Entry one = matrix->terms.data[first->start + i];
    const Entry other = matrix->terms.data[second->start + i];
    if (one.index != negation(other.index) || one.coefficient != other.coefficient)
      return false;
    total += one.coefficient;
  }
  return first->degree + second->degree == total;
}
