// The model in machine words, by row and by column, for the engines that only look for solutions.
//
// Soft constraints and the objective's products are soft rows, so they need no variables. A product
// in a constraint gets a variable after the model's, with its whole definition, and so does the
// side of a `!=`. Numbers that are too wide are rounded. No solution is lost by that, but values
// that satisfy the matrix may fail the gate.
#ifndef PBOPT_OPT_PROBLEM_PRIMAL_MATRIX_H
#define PBOPT_OPT_PROBLEM_PRIMAL_MATRIX_H

#include "src/core/inequality.h"
#include "src/model/model.h"

typedef struct {
  uint32_t index; // in a row a literal, in a column a row
  int32_t coefficient;
} Entry;

typedef struct {
  const Entry *begin, *end;
} Entries;

// `sum of terms >= degree`, with descending coefficients.
typedef struct {
  uint32_t start, size;
  int64_t degree;
  int64_t penalty; // what violating it costs; 0 for a hard row
} MatrixRow;

typedef struct {
  uint32_t index; // of the product, or of the row that says that a selector's sum is above
  bool is_selector;
} Auxiliary;

// A zeroed matrix is empty.
typedef struct {
  uint32_t variables, model_variables;
  VECTOR(MatrixRow) rows;
  VECTOR(Entry) terms;
  VECTOR(uint32_t) column_starts; // by literal, and one more
  VECTOR(Entry) columns;
  VECTOR(int64_t) costs;         // by variable: what being true costs, in either sign
  VECTOR(Auxiliary) auxiliaries; // by variable after the model's
  Integer cost_unit;             // of the model's costs: 1 unless they are too wide
  size_t soft_rows;

  // While it is built.
  VECTOR(Variable) product_variables; // by product, or 0
  VECTOR(uint64_t) marks;             // a bit for each variable, all clear between rows
  Inequality inequality;
  Integer scratch;
} Matrix;

// False if a stop came, or if the model has 2^32 terms. With
// `keeps_sums` no row is saturated, so that a subproblem still shows the integers.
bool matrix_build(Matrix *matrix, const Model *model, bool keeps_sums, Stop *stop);
void matrix_release(Matrix *matrix);

// For a caller that pushes the terms itself: those from `start` on become a row, and the columns
// follow the last row.
void matrix_end_row(Matrix *matrix, size_t start, int64_t degree, int64_t penalty);
void matrix_transpose(Matrix *matrix, Stop *stop);

// Sets the auxiliary variables from the model's.
void matrix_complete(const Matrix *matrix, const Model *model, bool *values);

static inline Entries matrix_terms(const Matrix *matrix, const MatrixRow *row) {
  const Entry *begin = matrix->terms.data + row->start;
  return (Entries){begin, begin + row->size};
}

static inline Entries matrix_column(const Matrix *matrix, Literal literal) {
  const uint32_t *starts = matrix->column_starts.data + literal;
  return (Entries){matrix->columns.data + starts[0], matrix->columns.data + starts[1]};
}

static inline size_t entries_size(Entries entries) { return (size_t)(entries.end - entries.begin); }

// What a pass over all of it costs.
static inline uint64_t matrix_ticks(const Matrix *matrix) {
  return matrix->terms.size + matrix->rows.size + matrix->variables;
}

#define FOR_ENTRIES(entry, entries)                                                                \
  for (const Entry *entry = (entries).begin, *const entry##_end = (entries).end;                   \
       entry != entry##_end; entry++)

int64_t matrix_slack(const Matrix *matrix, const MatrixRow *row, const bool *values);

// Whether the two are the halves of a hard equality.
bool matrix_are_halves(const Matrix *matrix, const MatrixRow *first, const MatrixRow *second);

// What making the literal true adds to the cost.
static inline int64_t literal_cost(const Matrix *matrix, Literal literal) {
  const int64_t cost = matrix->costs.data[variable_of(literal)];
  return is_negative(literal) ? -cost : cost;
}

// Fewer violated hard rows are better; without any, a lower cost is.
typedef struct {
  size_t violated;
  int64_t cost;
} Quality;

#define WORST_QUALITY ((Quality){SIZE_MAX, INT64_MAX})

static inline bool is_better(Quality one, Quality other) {
  return one.violated < other.violated || (!one.violated && one.cost < other.cost);
}

Quality matrix_quality(const Matrix *matrix, const bool *values);

#endif
