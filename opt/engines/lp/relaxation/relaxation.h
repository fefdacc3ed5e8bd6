// The pool's rows and the free variables as the floating-point solver has them.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_RELAXATION_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_RELAXATION_H

#include "opt/engines/lp/simplex/factor/sparse.h"
#include "opt/engines/lp/simplex/simplex.h"
#include "opt/problem/context.h"
#include "src/base/sort.h"

// The costs are perturbed by this much in all, so that ties do not stall the dual method.
// Costs are whole, so it must stay well below 1.
#define PERTURBATION 0.05

typedef struct Lp Lp;

typedef VECTOR(int) Numbers;

typedef struct {
  Simplex simplex;
  void *ballast;              // never touched: books Clp's memory to the account
  VECTOR(Variable) variables; // by column
  VECTOR(uint32_t) columns;   // by variable: its column plus one, or 0
  size_t binaries;            // the first columns; the others are integers
  VECTOR(int8_t) fixings;     // by column of a 0/1 variable
  VECTOR(uint32_t) rows;      // by row of the solver: the pool's
  size_t entries;
  uint64_t solving_ticks, iterations; // fading sums
  double cost_scale, cost_offset;     // cost = offset + the solver's value / scale

  // The last optimum.
  Reals point;         // by literal
  Reals reduced_costs; // by column, as magnitudes
  double value;
  Numbers fractional; // its columns that are not whole; those of quantities only if no others
  double integrality; // a 0/1 variable this close to a bound is at it

  // On their way to the solver.
  Numbers starts, indices;
  Reals values, lower, upper;
  VECTOR(BasisStatus) basis;
} Relaxation;

void relaxation_release(Relaxation *relaxation);

// At the root: makes the solver anew without the fixed variables, and keeps what it can of the
// basis. Returns false if there is no room for it.
bool relaxation_build(Lp *lp);

// The pool's rows must keep their places between these two.
void relaxation_save_basis(Lp *lp);
void relaxation_restore_basis(Lp *lp);

// Brings the pool's rows of the keys' items into the solver.
void relaxation_add_rows(Lp *lp, const Keys *keys);
// Takes out the rows that need not stay, and have been slack for more solves than that.
void relaxation_remove_idle(Lp *lp, uint32_t idle);

// As of the last integers_follow().
void relaxation_bound_integers(Lp *lp);
// The solver's value above which no solution is wanted.
double relaxation_cutoff(const Lp *lp);
// Solves under the CDCL core's assignment, until about that tick.
SimplexStatus relaxation_solve(Lp *lp, uint64_t turn_end);
// About what that many changes of the solver's rows and iterations in it cost.
uint64_t relaxation_ticks(const Relaxation *relaxation, uint64_t changes, uint64_t iterations);

#endif
