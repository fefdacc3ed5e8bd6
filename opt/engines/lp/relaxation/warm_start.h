// A basis that is kept for later, while the solver's rows and columns change.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_WARM_START_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_WARM_START_H

#include <stddef.h>
#include <stdint.h>

typedef struct Lp Lp;

typedef struct {
  uint32_t columns, rows;
  uint32_t items[]; // the basic variables, and then the serials of the rows that are not basic
} WarmStart;

// The caller frees it.
WarmStart *warm_start_take(Lp *lp);
// Brings back those of its rows that have left the solver, if the pool still has them.
void warm_start_apply(Lp *lp, const WarmStart *start);

static inline size_t warm_start_bytes(const WarmStart *start) {
  return start ? sizeof *start + ((size_t)start->columns + start->rows) * sizeof *start->items : 0;
}

#endif
