// pbopt's own dual simplex method, after Koberstein, "The Dual Simplex Method, Techniques for a
// Fast and Stable Implementation", 2005, and Huangfu and Hall, "Parallelizing the Dual Revised
// Simplex Method", 2018.
//
// The variables are the columns, and then a slack for each row, which is the row's sum negated.
// All have two bounds, so any basis is dual feasible with each nonbasic one at the right bound, and
// there is no first phase.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_STATE_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_DUAL_STATE_H

#include "opt/engines/lp/simplex/factor/factor.h"
#include "opt/engines/lp/simplex/simplex.h"
#include "src/base/sort.h"

#include <assert.h>
#include <math.h>

#define PRIMAL_TOLERANCE 1e-7
enum { OPERATIONS_PER_TICK = 8 };

// Only priced columns may enter the basis, and have their reduced costs kept up.
typedef enum { COLUMN_FIXED, COLUMN_PRICED, COLUMN_RESTING } Pricing;

// A nonbasic variable whose reduced cost a dual step brings towards 0.
typedef struct {
  double ratio, entry; // the step at which it gets there, and the magnitude in the pivot's row
  uint32_t variable;
} Breakpoint;

// What a pivot changes, beside the factors. The arrays are by variable.
typedef struct {
  Reals values, reduced_costs;
  Reals weights;        // of the basic ones: the squared length of their row of the inverse
  VECTOR(int8_t) sides; // 1 if it may enter by rising, -1 by falling, or else 0
  VECTOR(bool) is_basic;
  double objective;
} Vertex;

// See sift.h.
typedef struct {
  double size, least_size; // of the priced set
  uint32_t least_columns;  // the same with no rows, in any solve
  uint32_t priced, resting;
  uint64_t priced_at; // in pivots
} Sifting;

typedef struct {
  uint32_t columns, rows;
  Lines by_row, by_column;
  Reals costs, lower, upper;
  double dual_tolerance, total_cost;
  Stop *stop;

  Vertex vertex, saved;
  Factor factor;
  bool has_columns, has_factors, is_optimal;
  VECTOR(uint8_t) pricings; // by column
  Indices priced;
  uint64_t priced_entries;
  Sifting sifting;
  Indices infeasible; // all basic variables that are beyond a bound, and some others
  VECTOR(bool) is_listed;
  size_t next_listed;

  uint64_t pivots, sifted_pivots;
  uint64_t first_operation, first_pivot; // of the present call
  uint64_t pivot_operations;             // of the last one

  // Of the present pivot.
  Packed row_of_inverse, pivot_row, pivot_column, scratch;
  VECTOR(Breakpoint) breakpoints;
  Indices touched;
  Keys keys;
  Reals dense; // by variable; all 0 between uses
  Reals duals;
} Dual;

static inline uint32_t dual_variables(const Dual *dual) { return dual->columns + dual->rows; }

static inline void count_operations(Dual *dual, uint64_t operations) {
  dual->factor.operations += operations;
}

static inline uint64_t dual_ticks(const Dual *dual) {
  return (dual->factor.operations - dual->first_operation) / OPERATIONS_PER_TICK;
}

// How far it is above its upper bound, or negative below its lower; 0 within the tolerance.
static inline double excess_of(const Dual *dual, uint32_t variable) {
  const double value = dual->vertex.values.data[variable];
  const double above = value - dual->upper.data[variable];
  const double below = value - dual->lower.data[variable];
  return above > PRIMAL_TOLERANCE ? above : below < -PRIMAL_TOLERANCE ? below : 0;
}

// The list has room for every variable, and one more.
static inline void list_if_infeasible(Dual *dual, uint32_t variable) {
  const double value = dual->vertex.values.data[variable];
  const bool is_new = ((value > dual->upper.data[variable] + PRIMAL_TOLERANCE) |
                       (value < dual->lower.data[variable] - PRIMAL_TOLERANCE)) &
                      !dual->is_listed.data[variable];
  dual->infeasible.data[dual->infeasible.size] = variable;
  dual->infeasible.size += is_new;
  dual->is_listed.data[variable] |= is_new;
}

static inline void clear_infeasible(Dual *dual) {
  FOR_EACH (variable, dual->infeasible)
    dual->is_listed.data[*variable] = false;
  dual->infeasible.size = 0;
}

static inline void append_column(Dual *dual, Packed *sum, uint32_t variable, double multiple) {
  if (variable >= dual->columns) {
    packed_push(sum, variable - dual->columns, multiple);
    return;
  }
  const Lines *columns = &dual->by_column;
  packed_reserve(sum, line_size(columns, variable));
  FOR_LINE (entry, columns, variable)
    packed_put(sum, columns->entries.indices[entry], multiple * columns->entries.values[entry]);
}

// Into dual->row_of_inverse.
static inline void compute_row_of_inverse(Dual *dual, uint32_t basic) {
  dual->row_of_inverse.size = 0;
  packed_push(&dual->row_of_inverse, basic, 1);
  factor_solve_transposed(&dual->factor, &dual->row_of_inverse, &dual->row_of_inverse);
}

#endif
