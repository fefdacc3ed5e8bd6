#include "opt/engines/lp/simplex/dual/ratio.h"

// A smaller entry may be a rounding error, and is never a pivot.
#define LEAST_ENTRY 1e-9
// A shorter step is taken where the longest has a pivot below this share of another.
#define STABLE_SHARE 0.05
// In operations. An entry of a row is scattered, and its column is then visited again.
enum { ROW_ENTRY = 3, COLUMN_START = 5 };

static void price_by_columns(Dual *dual) {
  const Packed *multipliers = &dual->row_of_inverse;
  const int8_t *sides = dual->vertex.sides.data;
  double *dense = dual->dense.data;
  Packed row = dual->pivot_row;
  for (uint32_t i = 0; i < multipliers->size; i++)
    dense[multipliers->indices[i]] = multipliers->values[i];
  FOR_EACH (column, dual->priced) {
    if (!sides[*column])
      continue;
    const double entry = line_dot(&dual->by_column, *column, dense);
    row.indices[row.size] = *column;
    row.values[row.size] = entry;
    row.size += fabs(entry) > ROUNDING_NOISE;
  }
  dual->pivot_row.size = row.size;
  for (uint32_t i = 0; i < multipliers->size; i++)
    dense[multipliers->indices[i]] = 0;
}

static void price_by_rows(Dual *dual, uint64_t entries) {
  const Packed *multipliers = &dual->row_of_inverse;
  const uint32_t *columns = dual->by_row.entries.indices;
  const double *values = dual->by_row.entries.values;
  const int8_t *sides = dual->vertex.sides.data;
  double *dense = dual->dense.data;
  VECTOR_RESERVE(dual->touched, entries + 1);
  uint32_t *touched = dual->touched.data;
  size_t count = 0;
  for (uint32_t i = 0; i < multipliers->size; i++) {
    const double multiplier = multipliers->values[i];
    FOR_LINE (entry, &dual->by_row, multipliers->indices[i]) {
      const uint32_t column = columns[entry];
      touched[count] = column;
      count += dense[column] == 0;
      dense[column] += multiplier * values[entry];
    }
  }
  Packed row = dual->pivot_row;
  for (size_t i = 0; i < count; i++) {
    const uint32_t column = touched[i];
    row.indices[row.size] = column;
    row.values[row.size] = dense[column];
    row.size += (sides[column] != 0) & (fabs(dense[column]) > ROUNDING_NOISE);
    dense[column] = 0;
  }
  dual->pivot_row.size = row.size;
}

void compute_pivot_row(Dual *dual) {
  const Packed *multipliers = &dual->row_of_inverse;
  Packed *row = &dual->pivot_row;
  row->size = 0;
  packed_reserve(row, multipliers->size + dual->priced.size + 1);
  uint64_t entries = 0;
  for (uint32_t i = 0; i < multipliers->size; i++) {
    const uint32_t slack = dual->columns + multipliers->indices[i];
    entries += line_size(&dual->by_row, multipliers->indices[i]);
    if (!dual->vertex.is_basic.data[slack])
      packed_put(row, slack, multipliers->values[i]);
  }
  const uint64_t by_rows = ROW_ENTRY * entries + COLUMN_START * (uint64_t)multipliers->size;
  const uint64_t by_columns = dual->priced_entries + COLUMN_START * dual->priced.size;
  if (by_rows < by_columns)
    price_by_rows(dual, entries);
  else
    price_by_columns(dual);
  count_operations(dual,
                   (by_rows < by_columns ? by_rows : by_columns) + 3 * (uint64_t)multipliers->size);
}

// What flipping it takes off the leaving variable's excess.
static double relief_of(const Dual *dual, const Breakpoint *point) {
  return point->entry * (dual->upper.data[point->variable] - dual->lower.data[point->variable]);
}

// The step goes no further than a breakpoint that alone relieves all, so most need not be kept.
static void collect_breakpoints(Dual *dual, double excess) {
  const Packed *row = &dual->pivot_row;
  const double *reduced_costs = dual->vertex.reduced_costs.data;
  const int8_t *sides = dual->vertex.sides.data;
  const double sign = excess > 0 ? 1 : -1;
  double longest = INFINITY;
  dual->breakpoints.size = 0;
  for (uint32_t i = 0; i < row->size; i++) {
    const uint32_t variable = row->indices[i];
    const double entry = sign * sides[variable] * row->values[i];
    const double room = sides[variable] * reduced_costs[variable];
    if (!((entry > LEAST_ENTRY) & (room <= longest * entry)))
      continue;
    const Breakpoint point = {room > 0 ? room / entry : 0, entry, variable};
    VECTOR_PUSH(dual->breakpoints, point);
    const double tolerated = point.ratio + dual->dual_tolerance / entry;
    if (tolerated < longest && relief_of(dual, &point) >= fabs(excess))
      longest = tolerated;
  }
  size_t kept = 0;
  count_operations(dual, 3 * (uint64_t)row->size + 10 * dual->breakpoints.size);
  FOR_EACH (point, dual->breakpoints) {
    dual->breakpoints.data[kept] = *point;
    kept += point->ratio <= longest;
  }
  dual->breakpoints.size = kept;
}

static void swap_points(Breakpoint *first, Breakpoint *second) {
  const Breakpoint kept = *first;
  *first = *second;
  *second = kept;
}

// Moves to the front those of least ratio that together relieve less than `excess`, by selection.
// Returns how many they are.
static size_t pass_breakpoints(Dual *dual, double excess) {
  Breakpoint *points = dual->breakpoints.data;
  size_t begin = 0, end = dual->breakpoints.size;
  while (begin < end) {
    const double middle = points[begin + (end - begin) / 2].ratio;
    size_t below = begin, above = end;
    double relief = 0;
    count_operations(dual, 8 * (end - begin));
    for (size_t i = begin; i < above;) {
      if (points[i].ratio < middle) {
        relief += relief_of(dual, &points[i]);
        swap_points(&points[i++], &points[below++]);
      } else if (points[i].ratio > middle) {
        swap_points(&points[i], &points[--above]);
      } else {
        i++;
      }
    }
    if (relief >= excess) {
      end = below;
      continue;
    }
    excess -= relief;
    for (begin = below; begin < above; begin++)
      if ((excess -= relief_of(dual, &points[begin])) <= 0)
        return begin;
  }
  return begin;
}

// Of those from `first` on, the largest entry whose step the tolerance allows.
static Breakpoint choose_by_harris(const Dual *dual, size_t first) {
  const Breakpoint *points = dual->breakpoints.data;
  double longest = INFINITY;
  for (size_t i = first; i < dual->breakpoints.size; i++) {
    const double tolerated = points[i].ratio + dual->dual_tolerance / points[i].entry;
    longest = tolerated < longest ? tolerated : longest;
  }
  Breakpoint best = {.variable = NO_INDEX};
  for (size_t i = first; i < dual->breakpoints.size; i++)
    if (points[i].ratio <= longest && points[i].entry > best.entry)
      best = points[i];
  return best;
}

Breakpoint choose_entering(Dual *dual, double excess) {
  collect_breakpoints(dual, excess);
  const size_t passed = pass_breakpoints(dual, fabs(excess) - PRIMAL_TOLERANCE / 2);
  Breakpoint best = choose_by_harris(dual, passed);
  dual->breakpoints.size = passed;
  double largest = 0;
  FOR_EACH (point, dual->breakpoints)
    largest = point->entry > largest ? point->entry : largest;
  const double least = STABLE_SHARE * fmin(largest, 1);
  if (best.variable == NO_INDEX || best.entry >= least)
    return best;
  best.ratio = -1;
  FOR_EACH (point, dual->breakpoints)
    if (point->entry >= least && point->ratio > best.ratio)
      best = *point;
  size_t kept = 0;
  FOR_EACH (point, dual->breakpoints)
    if (point->ratio < best.ratio)
      dual->breakpoints.data[kept++] = *point;
  dual->breakpoints.size = kept;
  return best;
}
