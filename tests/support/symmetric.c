#include "tests/support/symmetric.h"

#include "tests/support/rounds.h"

// The variables are the cells of a matrix, under a numbering that may be shuffled and negated.
typedef struct {
  Problem problem;
  Random *random;
  bool *planted;
  uint32_t rows, columns;
  Literal cells[MAX_SYMMETRIC_VARIABLES];
} Matrix;

static void lay_out(Matrix *matrix, uint32_t rows, uint32_t columns) {
  const bool shuffles = one_in(matrix->random, 2);
  const bool negates = one_in(matrix->random, 3);
  matrix->rows = rows;
  matrix->columns = columns;
  matrix->problem.variables = rows * columns;
  assert_true(rows * columns <= MAX_SYMMETRIC_VARIABLES);
  for (Variable variable = 0; variable < rows * columns; variable++) {
    const uint32_t place = shuffles ? random_below(matrix->random, variable + 1) : variable;
    matrix->planted[variable] = negates && one_in(matrix->random, 2);
    matrix->cells[variable] = matrix->cells[place];
    matrix->cells[place] = literal_of(variable, matrix->planted[variable]);
  }
}

// It is false in the planted solution until it is planted.
static Literal cell(const Matrix *matrix, uint32_t row, uint32_t column) {
  return matrix->cells[row * matrix->columns + column];
}

static void plant(Matrix *matrix, uint32_t row, uint32_t column) {
  const Literal literal = cell(matrix, row, column);
  matrix->planted[variable_of(literal)] = !is_negative(literal);
}

static Sum *add_condition(Matrix *matrix, Relation relation, long right_side) {
  Sum *sum = problem_add_clause(&matrix->problem);
  mpz_set_si(sum->constant, -right_side);
  VECTOR_LAST(matrix->problem.conditions).relation = relation;
  return sum;
}

// Each of the first rows has so many true cells.
static void fill_rows(Matrix *matrix, uint32_t rows, long count) {
  for (uint32_t row = 0; row < rows; row++) {
    Sum *sum = add_condition(matrix, RELATION_EQUAL, count);
    for (uint32_t column = 0; column < matrix->columns; column++)
      sum_append(sum, cell(matrix, row, column));
  }
}

// The points and lines of a cyclic configuration: three in each row and column, and no rectangle.
static void make_configuration(Matrix *matrix) {
  static const uint32_t offsets[] = {0, 1, 3}; // their differences are distinct
  const uint32_t size = random_between(matrix->random, 7, 10);
  lay_out(matrix, size, size);
  fill_rows(matrix, size, LENGTH(offsets));
  for (uint32_t line = 0; line < size; line++) {
    for (size_t i = 0; i < LENGTH(offsets); i++)
      plant(matrix, line, (line + offsets[i]) % size);
    Sum *sum = add_condition(matrix, RELATION_EQUAL, LENGTH(offsets));
    for (uint32_t row = 0; row < size; row++)
      sum_append(sum, cell(matrix, row, line));
  }
  for (uint32_t one = 0; one < size * size; one++) {
    for (uint32_t row = one / size + 1; row < size; row++) {
      for (uint32_t column = one % size + 1; column < size; column++) {
        Sum *sum = add_condition(matrix, RELATION_LESS, 4);
        sum_append(sum, matrix->cells[one]);
        sum_append(sum, cell(matrix, row, column));
        sum_append(sum, cell(matrix, row, one % size));
        sum_append(sum, cell(matrix, one / size, column));
      }
    }
  }
}

// A row is a vertex, and a column a colour.
static void make_colouring(Matrix *matrix) {
  const uint32_t colours = random_between(matrix->random, 5, 6);
  const uint32_t vertices = random_between(matrix->random, 50, 66);
  // About where such graphs are hardest to colour.
  const uint32_t edges = vertices * (2 * colours - 2);
  lay_out(matrix, vertices, colours);
  fill_rows(matrix, vertices, 1);
  for (uint32_t vertex = 0; vertex < vertices; vertex++)
    plant(matrix, vertex, vertex % colours);
  for (uint32_t edge = 0; edge < edges; edge++) {
    const uint32_t one = random_below(matrix->random, vertices);
    const uint32_t other = random_below(matrix->random, vertices);
    for (uint32_t colour = 0; colour < colours && one % colours != other % colours; colour++) {
      Sum *sum = add_condition(matrix, RELATION_AT_MOST, 1);
      sum_append(sum, cell(matrix, one, colour));
      sum_append(sum, cell(matrix, other, colour));
    }
  }
}

// A row is an item, and the last says which bins are used. Triplets fill all but one to the brim.
static void make_bin_packing(Matrix *matrix) {
  enum { CAPACITY = 100, TRIPLET = 3, MOST_BINS = 10 };
  const uint32_t bins = random_between(matrix->random, 7, MOST_BINS);
  const uint32_t items = TRIPLET * (bins - 1);
  uint32_t sizes[TRIPLET * MOST_BINS] = {0};
  lay_out(matrix, items + 1, bins);
  fill_rows(matrix, items, 1);
  for (uint32_t item = 0; item < items; item++) {
    sizes[item] = item % TRIPLET == TRIPLET - 1
                      ? CAPACITY - sizes[item - 1] - sizes[item - 2]
                      : random_between(matrix->random, CAPACITY / 4, 2 * CAPACITY / 5);
    plant(matrix, item, item / TRIPLET);
    plant(matrix, items, item / TRIPLET);
  }
  matrix->problem.goal = GOAL_MINIMISE;
  for (uint32_t bin = 0; bin < bins; bin++) {
    Sum *sum = add_condition(matrix, RELATION_AT_MOST, 0);
    for (uint32_t item = 0; item < items; item++)
      mpz_set_ui(sum_append(sum, cell(matrix, item, bin)), sizes[item]);
    mpz_set_si(sum_append(sum, cell(matrix, items, bin)), -CAPACITY);
    sum_append(&matrix->problem.objective, cell(matrix, items, bin));
  }
}

// The cells of a row have the same coefficient everywhere.
static void make_twins(Matrix *matrix) {
  const uint32_t sets = random_between(matrix->random, 40, 80);
  lay_out(matrix, sets, random_between(matrix->random, 2, 4));
  for (uint32_t i = 0; i < matrix->problem.variables; i++)
    if (one_in(matrix->random, 2))
      plant(matrix, i / matrix->columns, i % matrix->columns);
  for (uint32_t count = sets / 3; count--;) {
    Sum *sum = add_condition(matrix, RELATION_EQUAL, 0);
    for (uint32_t set = 0; set < sets; set++) {
      const uint32_t coefficient =
          one_in(matrix->random, 5) ? random_between(matrix->random, 1, 9) : 0;
      for (uint32_t twin = 0; coefficient && twin < matrix->columns; twin++) {
        mpz_set_ui(sum_append(sum, cell(matrix, set, twin)), coefficient);
        if (literal_holds(cell(matrix, set, twin), matrix->planted))
          mpz_sub_ui(sum->constant, sum->constant, coefficient);
      }
    }
  }
}

Problem symmetric_problem(Random *random, bool *planted) {
  static void (*const makers[])(Matrix *) = {make_configuration, make_colouring, make_bin_packing,
                                             make_twins};
  Matrix matrix = {.random = random};
  matrix.planted = planted;
  sum_initialise(&matrix.problem.objective);
  RANDOM_ITEM(random, makers)(&matrix);
  return matrix.problem;
}
