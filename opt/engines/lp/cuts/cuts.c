#include "opt/engines/lp/cuts/cuts.h"

#include "opt/engines/lp/relaxation/access.h"
#include "src/core/rows.h"

// The cosine from which a cut adds too little to a deeper one.
#define MOST_PARALLEL 0.5

enum {
  // Each cut slows all later solves, and choosing them takes quadratic time.
  MOST_CUTS_AT_ONCE = 200,
  // So that a small problem still gets a full round.
  LEAST_ENTRIES = 1000,
  // The scans that a cut may wait to be violated again. Each scan pays for all that wait.
  POOL_AGE = 20,
  // A separator may take as long as this many iterations and a call.
  SEPARATING_ITERATIONS = 100,
  // For each given term, on top of that, so that a path can start from most rows.
  WALKING_TICKS = 100,
  // A first-order solver's entries may grow by this factor, and these on top.
  MOST_GROWTH = 3,
  SPARE_ENTRIES = 100000
};

void separation_release(Separation *separation) {
  links_release(&separation->links);
  product_bounds_release(&separation->products);
  VECTOR_RELEASE(separation->order);
  VECTOR_RELEASE(separation->bits);
  VECTOR_RELEASE(separation->places);
  VECTOR_RELEASE(separation->starts);
  VECTOR_RELEASE(separation->stamps);
  VECTOR_RELEASE(separation->covered);
  VECTOR_RELEASE(separation->implied);
  VECTOR_RELEASE(separation->candidates);
  VECTOR_RELEASE(separation->members);
  VECTOR_RELEASE(separation->equation.multiples);
  VECTOR_RELEASE(separation->equation.items.terms);
  VECTOR_RELEASE(separation->spare_row.terms);
  VECTOR_RELEASE(separation->side_steps.steps);
  VECTOR_RELEASE(separation->spread);
  VECTOR_RELEASE(separation->edges);
  heap_release(&separation->frontier);
}

static void spread(Separation *separation, const Row *row, double factor) {
  FOR_EACH (term, row->terms)
    separation->spread.data[variable_of(term->literal)] =
        (is_negative(term->literal) ? -factor : factor) * (double)term->coefficient;
}

static double cosine_to_spread(const Separation *separation, const PoolRow *row) {
  double product = 0;
  FOR_EACH (term, row->row.terms)
    product += (is_negative(term->literal) ? -1 : 1) * (double)term->coefficient *
               separation->spread.data[variable_of(term->literal)];
  return product / row->length;
}

// Deep cuts that point different ways, and together add about half of the given entries.
static void select_cuts(Separation *separation) {
  Lp *lp = separation->lp;
  Context *context = lp->context;
  Keys *keys = &lp->keys;
  size_t entries = 0;
  size_t chosen = 0;
  keys->size = least_of(keys->size, 4 * (size_t)MOST_CUTS_AT_ONCE);
  VECTOR_EXTEND(separation->spread, variable_count(&lp->integers));
  while (chosen < keys->size && chosen < MOST_CUTS_AT_ONCE &&
         entries < LEAST_ENTRIES + lp->pool.terms / 2) {
    const PoolRow *row = &lp->pool.rows.data[key_item(keys->data[chosen++])];
    entries += row->row.terms.size;
    spread(separation, &row->row, 1 / row->length);
    size_t kept = chosen;
    for (size_t k = chosen; k < keys->size; k++) {
      const PoolRow *other = &lp->pool.rows.data[key_item(keys->data[k])];
      cdcl_charge(context->cdcl, 1 + other->row.terms.size / 3);
      if (cosine_to_spread(separation, other) < MOST_PARALLEL)
        keys->data[kept++] = keys->data[k];
    }
    keys->size = kept;
    spread(separation, &row->row, 0);
  }
  keys->size = chosen;
}

// Covers the row's variables, unless one is covered already and it is not forced.
// Returns whether it did.
static bool cover(Separation *separation, const Row *row, bool is_forced) {
  cdcl_charge(separation->lp->context->cdcl, 1 + row->terms.size / 2);
  FOR_EACH (term, row->terms)
    if (!is_forced && separation->covered.data[variable_of(term->literal)])
      return false;
  FOR_EACH (term, row->terms)
    separation->covered.data[variable_of(term->literal)] = true;
  return true;
}

// A network needs cuts at each of its nodes, far more than are worth comparing in pairs. Those
// that share no variable are at right angles, and together have one entry for each column at most.
static void select_disjoint_cuts(Separation *separation) {
  Lp *lp = separation->lp;
  Keys *violated = &separation->order;
  violated->size = separation->covered.size = 0;
  FOR_EACH (key, lp->keys)
    VECTOR_PUSH(*violated, *key);
  select_cuts(separation);
  VECTOR_EXTEND(separation->covered, variable_count(&lp->integers));
  FOR_EACH (key, lp->keys)
    cover(separation, &lp->pool.rows.data[key_item(*key)].row, true);
  FOR_EACH (key, *violated)
    if (cover(separation, &lp->pool.rows.data[key_item(*key)].row, false))
      VECTOR_PUSH(lp->keys, *key);
}

// A cut of two terms costs a solve next to nothing, so all of those go in that have room.
static size_t take_pairs(Separation *separation) {
  Lp *lp = separation->lp;
  Keys *pairs = &separation->order;
  size_t kept = pairs->size = 0;
  FOR_EACH (key, lp->keys) {
    if (lp->pool.rows.data[key_item(*key)].total == 2)
      VECTOR_PUSH(*pairs, *key);
    else
      lp->keys.data[kept++] = *key;
  }
  lp->keys.size = kept;
  pairs->size = least_of(pairs->size, MOST_SOLVER_ROWS - lp->relaxation.rows.size);
  relaxation_add_rows(lp, pairs);
  return pairs->size;
}

bool take_pooled_cuts(Separation *separation) {
  Lp *lp = separation->lp;
  pool_drop_cuts(lp, POOL_AGE);
  if (lp->relaxation.rows.size >= MOST_SOLVER_ROWS)
    return false;
  find_violated(lp, lp->pool.given, lp->pool.rows.size);
  const size_t pairs = take_pairs(separation);
  if (lp->integers.all.size && lp->keys.size > MOST_CUTS_AT_ONCE)
    select_disjoint_cuts(separation);
  else
    select_cuts(separation);
  relaxation_add_rows(lp, &lp->keys);
  lp->counters->used_cuts += pairs + lp->keys.size;
  return pairs || lp->keys.size;
}

static void separate_learnt(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  Context *context = lp->context;
  RowCursor cursor = {.kind = ROWS_LEARNT, .variables = context->encoding.count};
  while (may_continue(context, limit) &&
         cdcl_next_row(context->cdcl, &cursor, &context->inequality)) {
    pool_narrow(lp, &context->inequality);
    if (!is_in_columns(lp, &lp->row) || !is_worth_keeping(lp, &lp->row))
      continue;
    pool_add(lp);
    lp->counters->learnt_cuts++;
  }
  inequality_clear(&context->inequality);
}

bool separate_cuts(Separation *separation) {
  Lp *lp = separation->lp;
  assert(!cdcl_depth(lp->context->cdcl));
  static void (*const separators[])(Separation *, uint64_t) = {
      separate_cores,      separate_implied_bounds, separate_gomory,  separate_knapsacks,
      separate_odd_cycles, separate_zero_half,      separate_cliques, separate_products,
      separate_learnt,     separate_shared};
  const uint64_t ticks = relaxation_ticks(&lp->relaxation, 1, SEPARATING_ITERATIONS);
  if (lp->integers.all.size && memory_room() / 64 > lp->pool.terms) {
    const uint64_t walk = ticks + WALKING_TICKS * lp->pool.terms;
    links_build(&separation->links, lp);
    separate_paths(separation, ticks_now(lp->context) + walk);
    separate_aggregations(separation, ticks_now(lp->context) + walk / 2);
  }
  const size_t count = sizeof separators / sizeof *separators;
  for (size_t i = 0;
       i < count && memory_room() / 64 > lp->pool.terms && !cdcl_is_refuted(lp->context->cdcl); i++)
    separators[i](separation, ticks_now(lp->context) + ticks);
  return take_pooled_cuts(separation);
}

bool separate_at_node(Separation *separation) {
  Lp *lp = separation->lp;
  if (take_pooled_cuts(separation))
    return true;
  const uint64_t ticks = relaxation_ticks(&lp->relaxation, 1, SEPARATING_ITERATIONS);
  if (memory_room() / 64 <= lp->pool.terms)
    return false;
  separate_shared(separation, ticks_now(lp->context) + ticks);
  separate_cores(separation, ticks_now(lp->context) + ticks);
  separate_implied_bounds(separation, ticks_now(lp->context) + ticks);
  separate_knapsacks(separation, ticks_now(lp->context) + ticks);
  separate_odd_cycles(separation, ticks_now(lp->context) + ticks);
  separate_zero_half(separation, ticks_now(lp->context) + ticks);
  return take_pooled_cuts(separation);
}

bool separate_sparse_cuts(Separation *separation, uint64_t ticks) {
  Lp *lp = separation->lp;
  const size_t old = lp->pool.rows.size;
  if (memory_room() / 64 <= lp->pool.terms ||
      lp->relaxation.entries > MOST_GROWTH * lp->pool.terms + SPARE_ENTRIES)
    return false;
  separate_cores(separation, ticks_now(lp->context) + ticks);
  separate_implied_bounds(separation, ticks_now(lp->context) + ticks);
  separate_odd_cycles(separation, ticks_now(lp->context) + ticks);
  separate_zero_half(separation, ticks_now(lp->context) + ticks);
  separate_cliques(separation, ticks_now(lp->context) + ticks);
  find_violated(lp, old, lp->pool.rows.size);
  relaxation_add_rows(lp, &lp->keys);
  lp->counters->used_cuts += lp->keys.size;
  return lp->keys.size;
}
