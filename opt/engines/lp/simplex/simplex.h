// The interface of a floating-point LP solver. All that it says is advice.
//
// It minimises over bounded columns, at first between 0 and 1, under rows with two bounds each.
#ifndef PBOPT_OPT_ENGINES_LP_SIMPLEX_SIMPLEX_H
#define PBOPT_OPT_ENGINES_LP_SIMPLEX_SIMPLEX_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  SIMPLEX_OPTIMAL,
  SIMPLEX_CUT_OFF, // the duals show a value above the cutoff
  SIMPLEX_INFEASIBLE,
  SIMPLEX_PAUSED,  // the next call goes on
  SIMPLEX_PENDING, // the same, but there are no duals yet
  SIMPLEX_STALLED,
  SIMPLEX_BROKEN // for good
} SimplexStatus;

// Whether a column or a row is basic, or else at which bound it is. The solver may move it to the
// other. 0 is none of these.
typedef uint8_t BasisStatus;
enum { BASIS_BASIC = 1, BASIS_AT_LOWER = 3 };

typedef struct {
  int count;
  const int *starts, *columns;
  const double *values, *lower, *upper;
} SimplexRows;

// The views last until the next call that is not a query.
typedef struct {
  double value;
  const double *columns, *duals;
  const double *reduced_costs;            // of the columns that are not fixed
  uint64_t iterations, sifted_iterations; // of the last solve
  uint64_t ticks;                         // of the last solve or trials
} SimplexState;

// Strong branching takes a new upper bound for each column in `down` and a lower one in `up`, and
// leaves there how much the value rises with each; infinite past the cutoff.
typedef struct {
  int count;
  const int *columns;
  double *down, *up;
  int iterations; // for each
  double cutoff;
} SimplexTrials;

typedef struct {
  void (*release)(void *solver);
  void (*add_rows)(void *solver, const SimplexRows *rows);
  // They must ascend.
  void (*remove_rows)(void *solver, int count, const int *rows);
  void (*bound)(void *solver, int column, double lower, double upper);
  // The rows are numbered after the columns. What is set need not be a basis.
  BasisStatus (*basis_status)(const void *solver, int index);
  void (*set_basis_status)(void *solver, int index, BasisStatus status);

  // The dual simplex method, from the last basis and for about that many ticks.
  SimplexStatus (*solve)(void *solver, uint64_t ticks, double cutoff);
  SimplexState (*state)(const void *solver);

  // These return false if they cannot tell.
  // After SIMPLEX_INFEASIBLE: a multiplier for each row, up to their common sign.
  bool (*ray)(void *solver, double *multipliers);
  // After an optimum: the multiplier of each row in the tableau's row of that basic column.
  bool (*tableau_row)(void *solver, int column, double *multipliers);
  // After an optimum. The state's views are spoilt.
  bool (*try_branches)(void *solver, const SimplexTrials *trials);
} SimplexMethods;

// A zeroed one is none.
typedef struct {
  const SimplexMethods *methods;
  void *solver;
} Simplex;

#define SIMPLEX_CALL(simplex, method, ...) (simplex).methods->method((simplex).solver, __VA_ARGS__)

#ifndef __cplusplus
static inline SimplexState simplex_state(Simplex simplex) {
  return simplex.methods->state(simplex.solver);
}

static inline void simplex_release(Simplex *simplex) {
  if (simplex->solver)
    simplex->methods->release(simplex->solver);
  *simplex = (Simplex){0};
}
#endif

#endif
