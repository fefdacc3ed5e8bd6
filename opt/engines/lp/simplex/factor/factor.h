// The LU factors of a basis, with the updates of Forrest and Tomlin.
//
// The variables are the columns, and then a slack for each row. Each basic one has a position in
// the triangular order. An update retires one position and appends another, and rewrites nothing,
// so it can be taken back.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_FACTOR_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_FACTOR_FACTOR_H

#include "opt/engines/lp/simplex/factor/markowitz.h"

enum { MOST_UPDATES = 600 };

typedef struct {
  uint32_t position;
  double inverse;
} Retired;

// What a solve is for. Each kind has its own usual density.
typedef enum {
  SOLVE_ENTERING,
  SOLVE_WEIGHTS,
  SOLVE_FLIPS,
  SOLVE_VALUES,
  SOLVE_ROW,
  SOLVE_KINDS
} SolveKind;

typedef struct {
  uint32_t size, slacks; // positions before any update; the first are those of slacks
  Indices rows;          // by position
  Indices row_positions; // by row
  Indices variables;     // by position
  Indices positions;     // by basic variable
  Reals inverses;        // by position: of the diagonal, or 0 once it is retired
  Lines lower_columns, lower_rows, upper_columns, upper_rows;
  // Each update also has a column of the upper factor, which its rows lack.
  VECTOR(Retired) retired;
  Lines etas;

  Packed spike, row_of_inverse; // what the next update needs of the last two solves
  double densities[SOLVE_KINDS];
  uint64_t operations;
  uint64_t building_operations, updating_operations; // since the last build began

  Reals work;             // by position; all 0 between solves
  VECTOR(uint64_t) marks; // a bit for each position that may not be 0
  Markowitz markowitz;
  Lines kernel;
  Indices kernel_rows, kernel_columns;
} Factor;

void factor_release(Factor *factor);

// `is_basic` is by variable, and may name any set: columns are dropped and slacks added until it is
// a basis. False if a stop came first.
bool factor_build(Factor *factor, const Lines *columns, uint32_t rows, bool *is_basic, Stop *stop);

// Takes a vector by row, and gives one by basic variable. They may be the same.
void factor_solve(Factor *factor, SolveKind kind, const Packed *given, Packed *result);
// The other way round.
void factor_solve_transposed(Factor *factor, const Packed *given, Packed *result);

static inline uint32_t factor_updates(const Factor *factor) {
  return (uint32_t)factor->retired.size;
}
// The last transposed solve must be for the leaving variable alone, and the last of SOLVE_ENTERING
// for the entering one. The pivot is what that gave the leaving variable.
void factor_update(Factor *factor, uint32_t leaving, uint32_t entering, double pivot);
// Keeps that many first updates.
void factor_undo(Factor *factor, uint32_t updates);
// Whether the updates have slowed the solves by enough to pay for a build.
bool factor_is_worn(const Factor *factor);

#endif
