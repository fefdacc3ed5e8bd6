#include "opt/engines/lp/relaxation/warm_start.h"

#include "opt/engines/lp/relaxation/access.h"

static bool is_basic(const Relaxation *relaxation, size_t index) {
  return SIMPLEX_CALL(relaxation->simplex, basis_status, (int)index) == BASIS_BASIC;
}

WarmStart *warm_start_take(Lp *lp) {
  const Relaxation *relaxation = &lp->relaxation;
  const size_t columns = relaxation->variables.size;
  Keys *items = &lp->keys;
  items->size = 0;
  for (size_t column = 0; column < columns; column++)
    if (is_basic(relaxation, column))
      VECTOR_PUSH(*items, relaxation->variables.data[column]);
  const size_t basics = items->size;
  for (size_t row = 0; row < relaxation->rows.size; row++)
    if (!is_basic(relaxation, columns + row))
      VECTOR_PUSH(*items, solver_row(lp, row)->serial);
  WarmStart *start = memory_resize(NULL, 1, sizeof *start + items->size * sizeof *start->items);
  *start = (WarmStart){(uint32_t)basics, (uint32_t)(items->size - basics)};
  for (size_t i = 0; i < items->size; i++)
    start->items[i] = key_item(items->data[i]);
  cdcl_charge(lp->context->cdcl, (columns + relaxation->rows.size) / 3);
  return start;
}

static void bring_back_rows(Lp *lp, const WarmStart *start) {
  lp->keys.size = 0;
  for (uint32_t i = 0; i < start->rows; i++) {
    const PoolRow *row = pool_find(&lp->pool, start->items[start->columns + i]);
    if (row && !row->place && !row->other_half && row->row.terms.size)
      VECTOR_PUSH(lp->keys, key_of(0, (uint32_t)(row - lp->pool.rows.data)));
  }
  relaxation_add_rows(lp, &lp->keys);
}

void warm_start_apply(Lp *lp, const WarmStart *start) {
  Relaxation *relaxation = &lp->relaxation;
  bring_back_rows(lp, start);
  const size_t columns = relaxation->variables.size;
  const size_t count = columns + relaxation->rows.size;
  relaxation->basis.size = 0;
  VECTOR_EXTEND(relaxation->basis, count);
  BasisStatus *statuses = relaxation->basis.data;
  memset(statuses, BASIS_AT_LOWER, columns);
  memset(statuses + columns, BASIS_BASIC, relaxation->rows.size);
  for (uint32_t i = 0; i < start->columns; i++)
    if (relaxation->columns.data[start->items[i]])
      statuses[relaxation->columns.data[start->items[i]] - 1] = BASIS_BASIC;
  for (uint32_t i = 0; i < start->rows; i++) {
    const PoolRow *row = pool_find(&lp->pool, start->items[start->columns + i]);
    if (row && row->place)
      statuses[columns + row->place - 1] = BASIS_AT_LOWER;
  }
  for (size_t index = 0; index < count; index++)
    if (is_basic(relaxation, index) != (statuses[index] == BASIS_BASIC))
      SIMPLEX_CALL(relaxation->simplex, set_basis_status, (int)index, statuses[index]);
  cdcl_charge(lp->context->cdcl, count / 3 + 4 * (uint64_t)start->rows);
  lp->counters->warm_starts++;
}
