#include "opt/local/neighbourhood.h"

#include "opt/state.h"

enum {
  // A long row says little about which of its variables are near each other, so it adds only some.
  MOST_FROM_ROW = 200,
  SEED_DRAWS = 1000,
  // Values that contradict the facts are undone, which could take quadratic time.
  FIXING_PASSES = 10
};

void neighbourhood_release(Neighbourhood *neighbourhood) {
  VECTOR_RELEASE(neighbourhood->order);
  VECTOR_RELEASE(neighbourhood->is_ordered);
  VECTOR_RELEASE(neighbourhood->is_row_seen);
}

static inline void append(Neighbourhood *neighbourhood, Variable variable) {
  if (!neighbourhood->is_ordered.data[variable])
    neighbourhood->order.data[neighbourhood->order.size++] = variable;
  neighbourhood->is_ordered.data[variable] = true;
}

static void append_row(Local *local, uint32_t index) {
  Neighbourhood *neighbourhood = &local->neighbourhoods.neighbourhood;
  if (neighbourhood->is_row_seen.data[index])
    return;
  neighbourhood->is_row_seen.data[index] = true;
  const Entries terms = matrix_terms(&local->matrix, &local->matrix.rows.data[index]);
  const uint32_t size = (uint32_t)entries_size(terms);
  const uint32_t most = MOST_FROM_ROW;
  for (uint32_t i = 0; i < size && i < most; i++) {
    const Variable variable =
        variable_of(terms.begin[size <= most ? i : random_below(&local->random, size)].index);
    if (fixing_is_free(&local->fixing, variable))
      append(neighbourhood, variable);
  }
  local->fixing.ticks += 3 + (size < most ? size : most);
}

static bool costs_now(const Local *local, Variable variable) {
  const int64_t cost = local->matrix.costs.data[variable];
  return local->values.data[variable] ? cost > 0 : cost < 0;
}

static void append_costly_seed(Local *local) {
  const Matrix *matrix = &local->matrix;
  const size_t size = local->neighbourhoods.neighbourhood.order.size;
  for (int i = 0; i < SEED_DRAWS && size == local->neighbourhoods.neighbourhood.order.size; i++) {
    const Variable variable = random_below(&local->random, matrix->variables);
    if (costs_now(local, variable) && fixing_is_free(&local->fixing, variable)) {
      append(&local->neighbourhoods.neighbourhood, variable);
    } else if (matrix->soft_rows) {
      const uint32_t index = random_below(&local->random, (uint32_t)matrix->rows.size);
      const MatrixRow *row = &matrix->rows.data[index];
      if (row->penalty && matrix_slack(matrix, row, local->values.data) < 0)
        append_row(local, index);
    }
  }
}

// Breadth first, but out of turn at times, so that one seed gives many neighbourhoods.
static void spread(Local *local, size_t *head, size_t wanted) {
  Neighbourhood *neighbourhood = &local->neighbourhoods.neighbourhood;
  Variable *order = neighbourhood->order.data;
  for (; *head < neighbourhood->order.size && neighbourhood->order.size < wanted; ++*head) {
    const size_t other =
        *head + random_below(&local->random, (uint32_t)(neighbourhood->order.size - *head));
    const Variable variable = order[other];
    order[other] = order[*head];
    order[*head] = variable;
    for (int sign = 0; sign <= 1; sign++) {
      const Entries column = matrix_column(&local->matrix, literal_of(variable, sign));
      FOR_ENTRIES (entry, column)
        append_row(local, entry->index);
      local->fixing.ticks += 2 + entries_size(column);
    }
  }
}

static void order_variables(Local *local, Shape shape, size_t wanted) {
  Neighbourhood *neighbourhood = &local->neighbourhoods.neighbourhood;
  const Matrix *matrix = &local->matrix;
  neighbourhood->order.size = neighbourhood->is_ordered.size = neighbourhood->is_row_seen.size = 0;
  VECTOR_RESERVE(neighbourhood->order, matrix->variables);
  VECTOR_EXTEND(neighbourhood->is_ordered, matrix->variables);
  VECTOR_EXTEND(neighbourhood->is_row_seen, matrix->rows.size);
  size_t head = 0;
  for (int seeds = 0;
       shape != SHAPE_RANDOM && seeds < SEED_DRAWS && neighbourhood->order.size < wanted; seeds++) {
    if (shape == SHAPE_COSTLY)
      append_costly_seed(local);
    if (head == neighbourhood->order.size)
      append(neighbourhood, random_below(&local->random, matrix->variables));
    spread(local, &head, wanted);
  }
  const size_t near = neighbourhood->order.size;
  Variable *order = neighbourhood->order.data;
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    if (neighbourhood->is_ordered.data[variable] || !fixing_is_free(&local->fixing, variable))
      continue;
    const size_t last = neighbourhood->order.size++;
    const size_t other = near + random_below(&local->random, (uint32_t)(last - near + 1));
    order[last] = order[other];
    order[other] = variable;
  }
  local->fixing.ticks += 2 * (uint64_t)matrix->variables;
}

static bool is_kept(const Local *local, Variable variable, Keep keep) {
  if (keep == KEEP_CHEAP)
    return local->matrix.costs.data[variable] && !costs_now(local, variable);
  return keep == KEEP_ALL || local->values.data[variable];
}

void neighbourhood_fix(Optimizer *optimizer, Shape shape, Keep keep, double share) {
  Local *local = &optimizer->local;
  Fixing *fixing = &local->fixing;
  const Neighbourhood *neighbourhood = &local->neighbourhoods.neighbourhood;
  local_fix_facts(local);
  const size_t open = local->matrix.variables - fixing->trail.size;
  const size_t wanted = (size_t)(share * (double)open) + 1;
  order_variables(local, shape, wanted);
  // Beyond the freed part, the far ones go first. Propagation may reach the goal early.
  const uint64_t limit = fixing->ticks + FIXING_PASSES * matrix_ticks(&local->matrix);
  for (size_t i = neighbourhood->order.size;
       i > wanted && local->matrix.variables - fixing->trail.size > wanted;) {
    if (fixing->ticks > limit || stop_requested(optimizer->stop))
      break;
    const Variable variable = neighbourhood->order.data[--i];
    const size_t size = fixing->trail.size;
    if (fixing_is_free(fixing, variable) && is_kept(local, variable, keep) &&
        !fixing_assign(fixing, literal_of(variable, !local->values.data[variable])))
      fixing_undo(fixing, size);
  }
  cdcl_charge(optimizer->cdcl, fixing->ticks);
  fixing->ticks = 0;
}
