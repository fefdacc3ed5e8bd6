// The mixed integer program that the steps of a translation work on. It is always minimised.
#ifndef PBOPT_MODEL_TRANSLATE_PROGRAM_H
#define PBOPT_MODEL_TRANSLATE_PROGRAM_H

#include "src/model/translate/translate.h"

#define NO_INDEX UINT32_MAX

// The weights of an integer's bits take memory in the square of their number.
enum { MAX_INTEGER_BITS = 4096 };

typedef enum { END_LOWER, END_UPPER } End;

static inline End other_end(End end) { return end == END_LOWER ? END_UPPER : END_LOWER; }
static inline End end_towards(int sign) { return sign > 0 ? END_UPPER : END_LOWER; }
static inline int end_sign(End end) { return end == END_UPPER ? 1 : -1; }

// The written variables come first, then the products, then the auxiliary 0/1 variables.
typedef struct {
  Rational bounds[2]; // whole, unless it is continuous
  Rational cost;      // times the written cost divisor
  Rational step;      // unless 0, the written variable is this many times the column
  Variable owner;     // the written variable that it is, or is named after
  bool has[2];
  bool is_continuous;
  bool is_kept;       // a written 0/1 variable or a product, which stays even if it is fixed
  bool is_eliminated; // a definition gives its value
  bool may_shrink;    // it was not written as a bounded integer, so it may lose values
  bool keeps[2];      // but none towards that end, as the caller needs them
} Column;

typedef struct {
  Integer coefficient;
  uint32_t column;
} Entry;

// No column repeats, and no coefficient is 0. Upper limits are negated, and only a row with a
// continuous column is strict.
typedef struct {
  size_t begin;
  Integer side;
  uint32_t size;
  uint32_t soft;     // its index among the written soft rows, or NO_INDEX
  Literal condition; // over columns, or NO_LITERAL
  Relation relation;
} ProgramRow;

// An equality in the written units, over columns that were eliminated later or never.
typedef struct {
  uint32_t column;
  ProgramRow row;
} Definition;

typedef struct {
  Integer coefficient; // a view
  uint32_t row;
} Occurrence;

typedef enum {
  OBSTACLE_NONE,
  OBSTACLE_STRICT,
  OBSTACLE_NO_GRID,
  OBSTACLE_FINE_GRID,
  OBSTACLE_UNBOUNDED,
  OBSTACLE_NO_BOUND,
  OBSTACLE_KEPT_END,
  OBSTACLE_WIDE
} Obstacle;

typedef struct {
  const Model *written;
  const uint8_t *kept; // of translation_keep()
  Stop *stop;
  VECTOR(Column) columns;
  VECTOR(ProgramRow) rows; // the written ones keep their places
  VECTOR(Entry) entries;
  VECTOR(Definition) definitions;
  Rational constant;
  bool is_infeasible;
  Obstacle obstacle;
  uint32_t culprit; // the column that the obstacle is about
  uint64_t counts[RULE_COUNT];

  // The rows of each column, as of the last program_index().
  VECTOR(size_t) starts;
  VECTOR(Occurrence) occurrences;

  // The row that is being built.
  VECTOR(Rational) weights; // by column
  VECTOR(uint32_t) touched;
  Rational side;
} Program;

// Frees all but the columns and the definitions.
void program_release_rows(Program *program);
void program_release(Program *program);

static inline bool program_goes_on(const Program *program) {
  return !program->is_infeasible && !program->obstacle && !stop_requested(program->stop);
}

static inline void program_refuse(Program *program, Obstacle obstacle, uint32_t column) {
  program->obstacle = obstacle;
  program->culprit = column;
}

static inline Column *column_at(const Program *program, uint32_t index) {
  return &program->columns.data[index];
}

// For a literal of the written model.
static inline uint32_t program_column_of(const Program *program, Literal literal) {
  return is_product(literal) ? model_variable_count(program->written) + product_index(literal)
                             : variable_of(literal);
}

static inline bool column_is_bounded(const Column *column) {
  return column->has[END_LOWER] && column->has[END_UPPER];
}

static inline bool column_is_fixed(const Column *column) {
  const Rational *bounds = column->bounds;
  return column_is_bounded(column) &&
         integer_equal(bounds[END_LOWER].numerator, bounds[END_UPPER].numerator) &&
         integer_equal(bounds[END_LOWER].divisor, bounds[END_UPPER].divisor);
}

// Of a bounded integer. The caller releases it.
static inline Integer column_range(const Column *column) {
  Integer range = integer_copy(column->bounds[END_UPPER].numerator);
  integer_subtract(&range, column->bounds[END_LOWER].numerator);
  return range;
}

// Whether moving towards that end lowers the cost.
static inline bool column_gains_towards(const Column *column, End end) {
  return rational_sign(column->cost) * end_sign(end) < 0;
}

// Rounds the bound for an integer, and returns whether it is tighter than the one before.
bool program_tighten(Program *program, uint32_t index, End end, Rational bound);

// Points `entry` at each one of the row in turn. The body must not close a row.
#define FOR_ROW(entry, program, row)                                                               \
  for (Entry *entry = (row)->size ? (program)->entries.data + (row)->begin : NULL,                 \
             *const entry##_end = entry ? entry + (row)->size : entry;                             \
       entry != entry##_end; entry++)

#define FOR_COLUMN(occurrence, program, column)                                                    \
  for (const Occurrence *                                                                          \
           occurrence = (program)->occurrences.data + (program)->starts.data[column],              \
          *const occurrence##_end =                                                                \
              (program)->occurrences.data + (program)->starts.data[(column) + 1];                  \
       occurrence != occurrence##_end; occurrence++)

// Whether every solution satisfies it.
static inline bool row_is_binding(const ProgramRow *row) {
  return row->soft == NO_INDEX && row->condition == NO_LITERAL;
}

static inline ProgramRow binding_row(Relation relation) {
  return (ProgramRow){.soft = NO_INDEX, .condition = NO_LITERAL, .relation = relation};
}

// Leaves it as 0 >= 0.
void program_drop_row(Program *program, ProgramRow *row);

// Terms and constants gather on the left side, until a row is closed.
void program_add_term(Program *program, Rational coefficient, uint32_t column);
void program_add_constant(Program *program, Rational coefficient, Rational value);
// Compares them with 0, under the relation, condition and softness of `kind`. The row is
// in whole numbers without a common divisor.
void program_push_row(Program *program, ProgramRow kind);
// Makes them the row's left side.
void program_replace_row(Program *program, ProgramRow *row);
// Pushes `column relation value`, under a condition or NO_LITERAL.
void program_push_bound(Program *program, uint32_t column, Relation relation, Rational value,
                        Literal condition);

void program_index(Program *program);

// total += x * y, without a call while all are words.
static inline void add_whole_product(Integer *total, Integer x, Integer y) {
  int64_t word = 0;
  if (((x.word | y.word) & 1) || __builtin_mul_overflow(x.word, integer_small(y), &word))
    integer_add_product(total, x, y);
  else
    integer_add(total, (Integer){word});
}

// The caller releases it.
static inline Integer magnitude_of(Integer x) {
  Integer magnitude = integer_copy(x);
  if (integer_sign(x) < 0)
    integer_negate(&magnitude);
  return magnitude;
}

// How far the left side of a row can get beyond its right side, towards one end.
typedef struct {
  Rational excess; // of the terms that have a bound that way
  uint32_t open;   // the other terms
} Reach;

// The caller releases the excess.
Reach program_reach(const Program *program, const ProgramRow *row, End end);
// The value at which the entry's column makes both sides equal, when the other terms are at that
// end. False if one of them has none.
bool program_balance(const Program *program, Entry entry, const Reach *reach, End end,
                     Rational *value);

#endif
