#include "opt/lp/cuts.h"

#include "opt/lp/access.h"
#include "src/core/rows.h"

#define LEAST_DEPTH 1e-5
#define MOST_PARALLEL 0.5

enum {
  LEAST_ROWS_AT_ONCE = 200,
  MOST_CUTS_AT_ONCE = 200,
  // One factorisation cannot be interrupted, so the solver is kept to this many rows.
  MOST_ROWS = 40000,
  LEAST_ENTRIES = 1000,
  POOL_AGE = 20,
  // A separator may take as long as this many iterations and a call.
  SEPARATING_ITERATIONS = 100
};

void separation_release(Separation *separation) {
  VECTOR_RELEASE(separation->order);
  VECTOR_RELEASE(separation->bits);
  VECTOR_RELEASE(separation->places);
  VECTOR_RELEASE(separation->starts);
  VECTOR_RELEASE(separation->stamps);
  VECTOR_RELEASE(separation->covered);
  VECTOR_RELEASE(separation->implied);
  VECTOR_RELEASE(separation->candidates);
  VECTOR_RELEASE(separation->members);
}

// Leaves those outside the solver in lp.keys, the deepest first.
static void find_violated(Optimizer *optimizer, size_t begin, size_t end) {
  Lp *lp = &optimizer->lp;
  uint64_t ticks = 0;
  lp->keys.size = 0;
  for (size_t i = begin; i < end && lp->relaxation.rows.size + lp->keys.size < 4 * MOST_ROWS; i++) {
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
  cdcl_charge(optimizer->cdcl, ticks + (end - begin) / 2);
}

static bool take_violated_rows(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  if (lp->relaxation.rows.size >= MOST_ROWS)
    return false;
  find_violated(optimizer, 0, lp->pool.given);
  // Rows of one depth that are neighbours in the input tend to fall together.
  FOR_EACH (key, lp->keys)
    *key = key_of((key_rank(*key) & ~0xfffU) | random_below(&lp->random, 0x1000), key_item(*key));
  sort_keys(&lp->keys);
  lp->keys.size =
      least_of(lp->keys.size,
               LEAST_ROWS_AT_ONCE + least_of(lp->relaxation.variables.size / 2, MOST_ROWS / 4));
  relaxation_add_rows(optimizer, &lp->keys);
  optimizer->statistics.lp_lazy_rows += lp->keys.size;
  return lp->keys.size;
}

SimplexStatus solve_with_rows(Optimizer *optimizer, uint64_t turn_end) {
  const Lp *lp = &optimizer->lp;
  for (;;) {
    const SimplexStatus status = relaxation_solve(optimizer, turn_end);
    if (status != SIMPLEX_OPTIMAL || !take_violated_rows(optimizer))
      return status;
    if (!may_continue(optimizer, turn_end) || lp->stage == STAGE_UNFIT)
      return SIMPLEX_PENDING;
  }
}

static void spread(Lp *lp, const Row *row, double factor) {
  FOR_EACH (term, row->terms)
    lp->spread.data[variable_of(term->literal)] =
        (is_negative(term->literal) ? -factor : factor) * (double)term->coefficient;
}

static double cosine_to_spread(const Lp *lp, const PoolRow *row) {
  double product = 0;
  FOR_EACH (term, row->row.terms)
    product += (is_negative(term->literal) ? -1 : 1) * (double)term->coefficient *
               lp->spread.data[variable_of(term->literal)];
  return product / row->length;
}

// Deep cuts that point different ways, and together add about half of the given entries.
static void select_cuts(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  Keys *keys = &lp->keys;
  size_t entries = 0;
  size_t chosen = 0;
  keys->size = least_of(keys->size, 4 * (size_t)MOST_CUTS_AT_ONCE);
  VECTOR_EXTEND(lp->spread, optimizer->encoding.count);
  while (chosen < keys->size && chosen < MOST_CUTS_AT_ONCE &&
         entries < LEAST_ENTRIES + lp->pool.terms / 2) {
    const PoolRow *row = &lp->pool.rows.data[key_item(keys->data[chosen++])];
    entries += row->row.terms.size;
    spread(lp, &row->row, 1 / row->length);
    size_t kept = chosen;
    for (size_t k = chosen; k < keys->size; k++) {
      const PoolRow *other = &lp->pool.rows.data[key_item(keys->data[k])];
      cdcl_charge(optimizer->cdcl, 1 + other->row.terms.size / 3);
      if (cosine_to_spread(lp, other) < MOST_PARALLEL)
        keys->data[kept++] = keys->data[k];
    }
    keys->size = kept;
    spread(lp, &row->row, 0);
  }
  keys->size = chosen;
}

bool take_pooled_cuts(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  pool_drop_cuts(optimizer, POOL_AGE);
  if (lp->relaxation.rows.size >= MOST_ROWS)
    return false;
  find_violated(optimizer, lp->pool.given, lp->pool.rows.size);
  select_cuts(optimizer);
  relaxation_add_rows(optimizer, &lp->keys);
  optimizer->statistics.used_cuts += lp->keys.size;
  return lp->keys.size;
}

static bool is_in_columns(const Lp *lp, const Row *row) {
  FOR_EACH (term, row->terms)
    if (!lp->relaxation.columns.data[variable_of(term->literal)])
      return false;
  return true;
}

static void separate_learnt(Optimizer *optimizer, uint64_t limit) {
  Lp *lp = &optimizer->lp;
  RowCursor cursor = {.kind = ROWS_LEARNT, .variables = optimizer->encoding.count};
  while (may_continue(optimizer, limit) &&
         cdcl_next_row(optimizer->cdcl, &cursor, &optimizer->inequality)) {
    pool_narrow(optimizer, &optimizer->inequality);
    if (!is_in_columns(lp, &lp->row) || !is_worth_keeping(lp, &lp->row))
      continue;
    pool_add(optimizer);
    optimizer->statistics.learnt_cuts++;
  }
  inequality_clear(&optimizer->inequality);
}

bool separate_cuts(Optimizer *optimizer) {
  static void (*const separators[])(Optimizer *, uint64_t) = {
      separate_gomory, separate_knapsacks, separate_zero_half, separate_cliques, separate_learnt};
  const Lp *lp = &optimizer->lp;
  const uint64_t ticks = relaxation_ticks(&lp->relaxation, 1, SEPARATING_ITERATIONS);
  const size_t count = sizeof separators / sizeof *separators;
  for (size_t i = 0;
       i < count && memory_room() / 64 > lp->pool.terms && !cdcl_is_refuted(optimizer->cdcl); i++)
    separators[i](optimizer, ticks_now(optimizer) + ticks);
  return take_pooled_cuts(optimizer);
}
