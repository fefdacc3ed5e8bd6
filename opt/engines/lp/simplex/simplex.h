// The floating-point LP solver, behind a C interface. All that it says is advice.
//
// It minimises over bounded columns, at first between 0 and 1. No function here unwinds: after a
// failure inside, the solver is broken, and only reports that.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_SIMPLEX_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_SIMPLEX_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Simplex Simplex;

typedef enum {
  SIMPLEX_OPTIMAL,
  SIMPLEX_CUT_OFF, // the duals show a value above the cutoff
  SIMPLEX_INFEASIBLE,
  SIMPLEX_PAUSED,  // the next call goes on
  SIMPLEX_PENDING, // the same, but there are no duals yet
  SIMPLEX_STALLED,
  SIMPLEX_BROKEN
} SimplexStatus;

// Whether a column or a row is basic, or else at which bound it is. 0 is none of these.
typedef uint8_t BasisStatus;
enum { BASIS_BASIC = 1 };

typedef struct {
  int count;
  const int *starts, *columns;
  const double *values, *lower, *upper;
} SimplexRows;

// The views last until the next call that is not a query.
typedef struct {
  double value;
  const double *columns, *duals, *reduced_costs;
  int iterations; // of the last solve
  uint64_t ticks; // of the last solve or trial
} SimplexState;

// NULL on failure. The solver pauses when the function says so.
Simplex *simplex_new(int columns, const double *costs, bool (*must_pause)(void *), void *context);
void simplex_delete(Simplex *simplex);

void simplex_add_rows(Simplex *simplex, const SimplexRows *rows);
void simplex_remove_rows(Simplex *simplex, int count, const int *rows);
void simplex_bound(Simplex *simplex, int column, double lower, double upper);

// The rows are numbered after the columns.
BasisStatus simplex_basis_status(const Simplex *simplex, int index);
void simplex_set_basis_status(Simplex *simplex, int index, BasisStatus status);

// The dual simplex method, from the last basis and for about that many ticks.
SimplexStatus simplex_solve(Simplex *simplex, uint64_t ticks, double cutoff);
SimplexState simplex_state(const Simplex *simplex);
// After SIMPLEX_INFEASIBLE: a multiplier for each row, up to their common sign. False without any.
bool simplex_ray(Simplex *simplex, double *multipliers);

// These three need an optimal basis.

// By row of the tableau: its basic column, or a larger number for a row's slack.
const int *simplex_basics(const Simplex *simplex);
// The multiplier of each row in that row of the tableau.
bool simplex_tableau_row(Simplex *simplex, int index, double *multipliers);
// Takes a new upper bound for each column in `down` and a lower one in `up`, and leaves there how
// much the value rises with each; infinite past the last cutoff. Returns
// false if it could not tell. The state's views are spoilt.
bool simplex_try_branches(Simplex *simplex, int count, const int *columns, int iterations,
                          double *down, double *up);

#ifdef __cplusplus
}
#endif

#endif
