#include "opt/engines/lp/simplex/dual/sift.h"

// The priced set shrinks while no resting column is missed. A miss is dear, as the column changes
// its bound and the solve loses ground, so then it grows fast, and does not shrink as far again
// in that solve.
#define SHRINKING 0.8
#define GROWTH 2
#define LEAST_GROWTH 1.5
enum {
  // The least priced set grows by its own size with so many rows.
  DOUBLING_ROWS = 500,
  // Pivots between two checks. One costs as much as a pivot without sifting.
  INTERVAL = 40,
  SAMPLES = 256
};

static double least_size(const Dual *dual) {
  return dual->sifting.least_columns * (1 + (double)dual->rows / DOUBLING_ROWS);
}

static uint64_t interval_of(const Sifting *sifting) {
  return sifting->least_columns < INTERVAL ? sifting->least_columns : INTERVAL;
}

static bool is_at_wrong_bound(const Dual *dual, uint32_t column) {
  const double side = dual->vertex.values.data[column] > dual->lower.data[column] ? -1 : 1;
  return side * dual->vertex.reduced_costs.data[column] < -dual->dual_tolerance;
}

// Lists the columns that are not fixed in dual->priced. A slack's reduced cost is its row's dual
// value negated.
static bool price_all(Dual *dual, bool has_new_duals) {
  double *reduced_costs = dual->vertex.reduced_costs.data;
  const bool has_moved = dual->pivots != dual->sifting.priced_at;
  bool has_missed = false;
  dual->priced.size = 0;
  VECTOR_RESERVE(dual->priced, dual->columns);
  for (uint32_t column = 0; column < dual->columns; column++) {
    const Pricing pricing = dual->pricings.data[column];
    if (dual->lower.data[column] == dual->upper.data[column]) {
      dual->pricings.data[column] = COLUMN_FIXED;
      continue;
    }
    dual->priced.data[dual->priced.size++] = column;
    if (dual->vertex.is_basic.data[column]) {
      reduced_costs[column] = 0;
    } else if (has_new_duals || pricing == COLUMN_FIXED ||
               (pricing == COLUMN_RESTING && has_moved)) {
      reduced_costs[column] = dual->costs.data[column] +
                              line_dot(&dual->by_column, column, reduced_costs + dual->columns);
      count_operations(dual, 4 + line_size(&dual->by_column, column));
      has_missed |= pricing == COLUMN_RESTING && has_moved && is_at_wrong_bound(dual, column);
    }
  }
  count_operations(dual, 2 * (uint64_t)dual->columns);
  return has_missed;
}

static void adapt_size(Sifting *sifting, size_t columns, bool has_missed) {
  if (has_missed) {
    const double priced = sifting->priced;
    sifting->least_size = LEAST_GROWTH * priced;
    sifting->size = GROWTH * priced;
  } else {
    sifting->size = fmax(SHRINKING * fmin(sifting->size, (double)columns), sifting->least_size);
  }
}

// From a sample.
static double largest_priced_cost(Dual *dual) {
  const double share = fmax(dual->sifting.size, least_size(dual)) / (double)dual->priced.size;
  if (share > 0.5)
    return INFINITY;
  const double *reduced_costs = dual->vertex.reduced_costs.data;
  dual->keys.size = 0;
  for (size_t i = 0; i < SAMPLES; i++) {
    const uint32_t column = dual->priced.data[i * dual->priced.size / SAMPLES];
    VECTOR_PUSH(dual->keys, key_of(~descending_rank(fabs(reduced_costs[column])), column));
  }
  sort_keys(&dual->keys);
  count_operations(dual, 20 * SAMPLES);
  return fabs(reduced_costs[key_item(dual->keys.data[(size_t)(share * SAMPLES) + 1])]);
}

bool sift_columns(Dual *dual, bool has_new_duals) {
  Sifting *sifting = &dual->sifting;
  const bool has_missed = price_all(dual, has_new_duals);
  if (has_missed || dual->pivots - sifting->priced_at > interval_of(sifting) / 4)
    adapt_size(sifting, dual->priced.size, has_missed);
  sifting->priced_at = dual->pivots;
  const double largest = largest_priced_cost(dual);
  size_t kept = 0;
  dual->priced_entries = 0;
  FOR_EACH (column, dual->priced) {
    const bool rests = fabs(dual->vertex.reduced_costs.data[*column]) > largest;
    dual->pricings.data[*column] = rests ? COLUMN_RESTING : COLUMN_PRICED;
    dual->priced_entries += rests ? 0 : line_size(&dual->by_column, *column);
    dual->priced.data[kept] = *column;
    kept += !rests;
  }
  count_operations(dual, 2 * dual->priced.size);
  sifting->resting = (uint32_t)(dual->priced.size - kept);
  sifting->priced = (uint32_t)kept;
  dual->priced.size = kept;
  return has_missed;
}

bool sifting_is_due(const Dual *dual) {
  return dual->pivots - dual->sifting.priced_at >= interval_of(&dual->sifting) &&
         (dual->sifting.resting || (double)dual->priced.size > 2 * least_size(dual));
}
