#include "opt/engines/lns/shapes.h"

#include <math.h>

enum {
  // A long row says little about which of its variables are near each other, so it adds only some.
  MOST_FROM_ROW = 200,
  // Ends the drawing where few variables cost, or the model falls into many small parts.
  SEED_DRAWS = 1000,
  SEEDING_PASSES = 5
};
// Lets the blur order the reduced costs that are 0.
#define LEAST_REGRET 1e-9

static inline void append(Neighbourhood *neighbourhood, Variable member) {
  const Variable variable = leader_of(neighbourhood, member);
  if (!neighbourhood->is_ordered.data[variable])
    neighbourhood->order.data[neighbourhood->order.size++] = variable;
  neighbourhood->is_ordered.data[variable] = true;
}

// With a guide, only the variables in which it differs.
static void append_row(Neighbourhood *neighbourhood, uint32_t index, const bool *guide) {
  Primal *primal = neighbourhood->context->primal;
  if (neighbourhood->is_row_seen.data[index])
    return;
  neighbourhood->is_row_seen.data[index] = true;
  const Entries terms = matrix_terms(&primal->matrix, &primal->matrix.rows.data[index]);
  const uint32_t size = (uint32_t)entries_size(terms);
  const uint32_t count = size < MOST_FROM_ROW ? size : MOST_FROM_ROW;
  for (uint32_t i = 0; i < count; i++) {
    const Variable variable =
        variable_of(terms.begin[count == size ? i : random_below(&primal->random, size)].index);
    if (fixing_is_free(&primal->fixing, variable) &&
        (!guide || guide[variable] != primal->values.data[variable]))
      append(neighbourhood, variable);
  }
  primal->fixing.ticks += 3 + count;
}

// It draws until the fixing has that many ticks at most, as a soft row may be long.
static void append_costly_seed(Neighbourhood *neighbourhood, uint64_t limit) {
  Primal *primal = neighbourhood->context->primal;
  const Matrix *matrix = &primal->matrix;
  const size_t size = neighbourhood->order.size;
  for (int i = 0;
       i < SEED_DRAWS && size == neighbourhood->order.size && primal->fixing.ticks < limit; i++) {
    primal->fixing.ticks++;
    const Variable variable = random_below(&primal->random, matrix->variables);
    if (costs_now(primal, variable) && fixing_is_free(&primal->fixing, variable)) {
      append(neighbourhood, variable);
    } else if (matrix->soft_rows) {
      const uint32_t index = random_below(&primal->random, (uint32_t)matrix->rows.size);
      const MatrixRow *row = &matrix->rows.data[index];
      primal->fixing.ticks += row->penalty ? row->size : 0;
      if (row->penalty && matrix_slack(matrix, row, primal->values.data) < 0)
        append_row(neighbourhood, index, NULL);
    }
  }
}

// Breadth first, but out of turn at times, so that one seed gives many neighbourhoods.
static void spread(Neighbourhood *neighbourhood, size_t *head, size_t wanted, const bool *guide) {
  Primal *primal = neighbourhood->context->primal;
  Variable *order = neighbourhood->order.data;
  for (; *head < neighbourhood->order.size && neighbourhood->order.size < wanted; ++*head) {
    const size_t other =
        *head + random_below(&primal->random, (uint32_t)(neighbourhood->order.size - *head));
    const Variable variable = order[other];
    order[other] = order[*head];
    order[*head] = variable;
    for (int sign = 0; sign <= 1; sign++) {
      const Entries column = matrix_column(&primal->matrix, literal_of(variable, sign));
      FOR_ENTRIES (entry, column)
        append_row(neighbourhood, entry->index, guide);
      primal->fixing.ticks += 2 + entries_size(column);
    }
  }
}

static void append_violated_seed(Neighbourhood *neighbourhood) {
  Primal *primal = neighbourhood->context->primal;
  const Matrix *matrix = &primal->matrix;
  uint32_t chosen = 0, count = 0;
  for (uint32_t index = 0; index < matrix->rows.size; index++) {
    const MatrixRow *row = &matrix->rows.data[index];
    if (!row->penalty && matrix_slack(matrix, row, primal->values.data) < 0 &&
        !random_below(&primal->random, ++count))
      chosen = index;
  }
  primal->fixing.ticks += matrix_ticks(matrix) / 2;
  if (count)
    append_row(neighbourhood, chosen, NULL);
}

static void append_connected(Neighbourhood *neighbourhood, Shape shape, size_t wanted) {
  Primal *primal = neighbourhood->context->primal;
  const uint64_t limit = primal->fixing.ticks + SEEDING_PASSES * matrix_ticks(&primal->matrix);
  size_t head = 0;
  if (shape == SHAPE_VIOLATED || shape == SHAPE_MENDED)
    append_violated_seed(neighbourhood);
  for (int seeds = 0; seeds < SEED_DRAWS && neighbourhood->order.size < wanted; seeds++) {
    if (shape == SHAPE_COSTLY)
      append_costly_seed(neighbourhood, limit);
    if (head == neighbourhood->order.size)
      append(neighbourhood, random_below(&primal->random, primal->matrix.variables));
    spread(neighbourhood, &head, wanted, NULL);
  }
}

// The subproblem then finds the best of all paths towards the guide.
static void append_differences(Neighbourhood *neighbourhood, const bool *guide, size_t wanted) {
  Primal *primal = neighbourhood->context->primal;
  const Variable count = primal->matrix.variables, first = random_below(&primal->random, count);
  size_t head = neighbourhood->order.size;
  for (Variable i = 0; i < count && neighbourhood->order.size < wanted; i++) {
    const Variable variable = (first + i) % count;
    if (guide[variable] == primal->values.data[variable] ||
        !fixing_is_free(&primal->fixing, variable))
      continue;
    append(neighbourhood, variable);
    spread(neighbourhood, &head, wanted, guide);
  }
}

// What room the differences leave goes to their surroundings.
static void append_recombined(Neighbourhood *neighbourhood, size_t guides, size_t wanted) {
  Primal *primal = neighbourhood->context->primal;
  const Elite *elite = &primal->elite;
  const size_t first = random_below(&primal->random, (uint32_t)elite->count);
  // One member may be the incumbent itself.
  for (size_t i = 0; i < elite->count && (i < guides || !neighbourhood->order.size); i++)
    append_differences(neighbourhood, elite->members[(first + i) % elite->count].values.data,
                       wanted);
  size_t head = 0;
  spread(neighbourhood, &head, wanted, NULL);
}

// The reduced costs are blurred, so that the neighbourhood is another each time.
static void append_promising(Neighbourhood *neighbourhood) {
  Primal *primal = neighbourhood->context->primal;
  Keys *keys = &neighbourhood->keys;
  keys->size = 0;
  for (Variable variable = 0; variable < primal->matrix.variables; variable++) {
    const double cost = primal->reduced_costs.data[variable];
    const double regret = fmax(primal->values.data[variable] ? -cost : cost, 0) + LEAST_REGRET;
    if (fixing_is_free(&primal->fixing, variable))
      VECTOR_PUSH(*keys,
                  key_of(~descending_rank(regret * (1 + random_below(&primal->random, 1 << 16))),
                         variable));
  }
  sort_keys(keys);
  FOR_EACH (key, *keys)
    append(neighbourhood, key_item(*key));
  primal->fixing.ticks += 4 * keys->size;
}

static uint32_t distance_rank(double one, double other) {
  return ~descending_rank(fabs(one - other));
}

// In a schedule the integers are times, and the variables beside them say what comes before what.
static void append_period(Neighbourhood *neighbourhood, size_t wanted) {
  Primal *primal = neighbourhood->context->primal;
  const Groups *groups = neighbourhood->groups;
  const uint32_t count = (uint32_t)groups_count(groups);
  const Group centre = groups_at(groups, random_below(&primal->random, count));
  const double time = (double)group_value(centre, primal->values.data);
  Keys *keys = &neighbourhood->keys;
  keys->size = 0;
  for (uint32_t index = 0; index < count; index++) {
    const Group group = groups_at(groups, index);
    VECTOR_PUSH(*keys, key_of(distance_rank((double)group_value(group, primal->values.data), time),
                              group.bits[0].variable));
  }
  sort_keys(keys);
  for (size_t i = 0; i < keys->size && neighbourhood->order.size < wanted; i++)
    for (int sign = 0; sign <= 1; sign++)
      FOR_ENTRIES (entry, matrix_column(&primal->matrix, literal_of(key_item(keys->data[i]), sign)))
        append_row(neighbourhood, entry->index, NULL);
}

static void append_the_rest(Neighbourhood *neighbourhood) {
  Primal *primal = neighbourhood->context->primal;
  const Matrix *matrix = &primal->matrix;
  const size_t near = neighbourhood->order.size;
  Variable *order = neighbourhood->order.data;
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    if (neighbourhood->is_ordered.data[variable] || !fixing_is_free(&primal->fixing, variable) ||
        leader_of(neighbourhood, variable) != variable)
      continue;
    const size_t last = neighbourhood->order.size++;
    const size_t other = near + random_below(&primal->random, (uint32_t)(last - near + 1));
    order[last] = order[other];
    order[other] = variable;
  }
  primal->fixing.ticks += 2 * (uint64_t)matrix->variables;
  assert(neighbourhood->order.size <= matrix->variables);
}

void order_variables(Neighbourhood *neighbourhood, Shape shape, size_t wanted) {
  const Matrix *matrix = &neighbourhood->context->primal->matrix;
  neighbourhood->order.size = neighbourhood->is_ordered.size = neighbourhood->is_row_seen.size = 0;
  VECTOR_RESERVE(neighbourhood->order, matrix->variables);
  VECTOR_EXTEND(neighbourhood->is_ordered, matrix->variables);
  VECTOR_EXTEND(neighbourhood->is_row_seen, matrix->rows.size);
  if (shape == SHAPE_PROMISING)
    append_promising(neighbourhood);
  else if (shape == SHAPE_RELINKED || shape == SHAPE_CROSSED)
    append_recombined(neighbourhood, shape == SHAPE_CROSSED ? MOST_ELITE : 1, wanted);
  else if (shape == SHAPE_PERIOD)
    append_period(neighbourhood, wanted);
  else if (shape != SHAPE_RANDOM)
    append_connected(neighbourhood, shape, wanted);
  append_the_rest(neighbourhood);
}

static double place_of(Primal *primal, const Choices *choices, uint32_t index, Shape shape) {
  if (shape == SHAPE_CHOICE_RANDOM)
    return random_below(&primal->random, UINT32_MAX);
  return shape == SHAPE_CHOICE_RUN
             ? index
             : choice_made(&primal->matrix, choices->data[index], primal->values.data);
}

void order_choices(Neighbourhood *neighbourhood, Shape shape) {
  Primal *primal = neighbourhood->context->primal;
  const Choices *choices = &neighbourhood->choices;
  const uint32_t count = (uint32_t)choices->size, first = random_below(&primal->random, count);
  const double centre = place_of(primal, choices, first, shape);
  neighbourhood->keys.size = 0;
  for (uint32_t i = 0; i < count; i++) {
    const uint32_t index = (first + i) % count;
    VECTOR_PUSH(neighbourhood->keys,
                key_of(distance_rank(place_of(primal, choices, index, shape), centre),
                       choices->data[index]));
  }
  sort_keys(&neighbourhood->keys);
  primal->fixing.ticks += 8 * (uint64_t)count;
}
