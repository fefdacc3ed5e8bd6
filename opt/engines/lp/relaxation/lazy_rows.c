#include "opt/engines/lp/relaxation/lazy_rows.h"

#include "opt/engines/lp/relaxation/access.h"

// Less is within the solver's tolerances.
#define LEAST_DEPTH 1e-5
// Each batch costs a new factorisation.
enum { LEAST_ROWS_AT_ONCE = 200 };

void find_violated(Lp *lp, size_t begin, size_t end) {
  uint64_t ticks = 0;
  lp->keys.size = 0;
  for (size_t i = begin; i < end && lp->keys.size < 3 * MOST_SOLVER_ROWS; i++) {
    PoolRow *row = &lp->pool.rows.data[i];
    if (row->place || row->other_half || !row->row.terms.size)
      continue;
    const double depth = -slack_at_point(lp, &row->row) / row->length;
    ticks += 2 + row->row.terms.size / 3;
    row->idle++;
    if (depth > LEAST_DEPTH)
      VECTOR_PUSH(lp->keys, key_of(descending_rank(depth), (uint32_t)i));
  }
  sort_keys(&lp->keys);
  cdcl_charge(lp->context->cdcl, ticks + (end - begin) / 2);
}

static bool take_violated_rows(Lp *lp) {
  if (lp->relaxation.rows.size >= MOST_SOLVER_ROWS)
    return false;
  find_violated(lp, 0, lp->pool.has_late_rows ? lp->pool.rows.size : lp->pool.given);
  // Rows of one depth that are neighbours in the input tend to fall together.
  FOR_EACH (key, lp->keys)
    *key = key_of((key_rank(*key) & ~0xfffU) | random_below(&lp->random, 0x1000), key_item(*key));
  sort_keys(&lp->keys);
  lp->keys.size =
      least_of(lp->keys.size, LEAST_ROWS_AT_ONCE + least_of(lp->relaxation.variables.size / 2,
                                                            MOST_SOLVER_ROWS / 4));
  relaxation_add_rows(lp, &lp->keys);
  lp->counters->lazy_rows += lp->keys.size;
  return lp->keys.size;
}

SimplexStatus solve_with_rows(Lp *lp, uint64_t turn_end) {
  for (;;) {
    const SimplexStatus status = relaxation_solve(lp, turn_end);
    if (status != SIMPLEX_OPTIMAL || !take_violated_rows(lp))
      return status;
    if (!may_continue(lp->context, turn_end) || lp->stage == STAGE_UNFIT)
      return SIMPLEX_PENDING;
  }
}
