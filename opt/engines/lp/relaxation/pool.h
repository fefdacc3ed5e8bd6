// The exact rows behind the LP: the CDCL core's constraints, and then the cuts. Only some are in
// the floating-point solver at a time.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_POOL_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_POOL_H

#include "opt/problem/context.h"
#include "src/base/sort.h"

typedef struct Lp Lp;

typedef struct {
  Row row;             // without terms once the root satisfies it
  ProofId proof;       // the pool's own
  int64_t total;       // the most that its terms can sum to
  int64_t spelt_total; // the same in bits
  int64_t largest;     // coefficient
  double scale;        // brings the largest entry in the solver to 1
  double length;       // Euclidean
  uint32_t serial;     // ascends, and stays when the row moves
  uint32_t other_half; // plus one: the row that bounds the same sum from the other side
  uint32_t place;  // plus one: in the solver. Of two equality halves, only the first is ever there
  uint32_t idle;   // solves for which it has been slack, or scans in which it was not violated
  bool is_lasting; // never leaves the solver
  bool is_shared;  // other workers have it
  bool is_late;    // the model gained it after the load, and it never leaves the pool
} PoolRow;

typedef struct {
  VECTOR(PoolRow) rows;
  size_t given; // the cuts come after these
  size_t terms; // of the given rows
  uint32_t next_serial;
  bool has_late_rows; // among the cuts
} Pool;

// The largest number that the row puts into a sum. The CDCL core does not know the cuts, so it may
// fix their literals to false until the degree is far above the total.
static inline double pool_row_magnitude(const PoolRow *row) {
  return (double)max64(row->spelt_total, row->row.degree);
}

void pool_release(Lp *lp);

// Takes the CDCL core's constraints, and the model's for those with integers. Returns false if a
// stop came first.
bool pool_load(Lp *lp);
// Copies lp->row, which is reduced and not violated by the root, and finishes its steps.
void pool_add(Lp *lp);
// NULL if it has been dropped.
const PoolRow *pool_find(const Pool *pool, uint32_t serial);
// Starts lp->row from a row of the CDCL core, divided down if its numbers are too wide for the LP.
void pool_narrow(Lp *lp, Inequality *inequality);

// At the root: makes the row that was added last a late one.
void pool_keep_last(Lp *lp);
// At the root: takes the fixed literals out of all rows, and finds the equality halves anew.
void pool_strip(Lp *lp);
// Deletes the cuts that are not in the solver and have been idle for longer than that.
void pool_drop_cuts(Lp *lp, uint32_t idle);

#endif
