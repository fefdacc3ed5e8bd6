#include "opt/engines/greedy/knapsack.h"

// One more small integer can be added to a sum below this.
#define WORD_LIMIT (INT64_C(1) << 61)

void knapsack_release(Knapsack *knapsack) {
  VECTOR_RELEASE(knapsack->items);
  VECTOR_RELEASE(knapsack->order);
}

static bool is_knapsack(const Model *model) {
  if (model_row_count(model) != 1 || model_soft_count(model) || model_products(model)->ends.size)
    return false;
  const ModelRow row = model_row(model, 0);
  return row.relation != RELATION_EQUAL && row.relation != RELATION_DIFFERENT &&
         integer_is_small(row.right_side);
}

// Adds the sum, or with `negated` its negation, to the items' weights or costs, and what is left
// over to the constant. False if a number is too wide.
static bool gather(Item *items, ModelSum sum, bool negated, bool weighs, Int128 *constant) {
  for (size_t i = 0; i < sum.size; i++) {
    const int64_t coefficient = integer_small(sum.coefficients[i]) * (negated ? -1 : 1);
    Item *item = &items[variable_of(sum.literals[i])];
    int64_t *total = weighs ? &item->weight : &item->cost;
    *total += is_negative(sum.literals[i]) ? -coefficient : coefficient;
    *constant += is_negative(sum.literals[i]) ? coefficient : 0;
    if (!integer_is_small(sum.coefficients[i]) || llabs(*total) >= WORD_LIMIT)
      return false;
  }
  return true;
}

// Gives each variable its lighter value, and lists those whose other value is cheaper.
static void start_lightly(Knapsack *knapsack, bool *values, Int128 *load) {
  VECTOR_RESERVE(knapsack->order, 2 * knapsack->items.size);
  for (Variable variable = 0; variable < knapsack->items.size; variable++) {
    const Item item = knapsack->items.data[variable];
    values[variable] = item.weight ? item.weight < 0 : item.cost < 0;
    *load += min64(item.weight, 0);
    if (values[variable] ? item.cost > 0 : item.cost < 0)
      knapsack->order.data[knapsack->order.size++] =
          key_of(descending_rank((double)item.cost / -(double)item.weight), variable);
  }
}

static bool fill(Knapsack *knapsack, const Model *model, bool *values) {
  const ModelRow row = model_row(model, 0);
  const ModelObjective objective = model_objective(model);
  const bool negated = !relation_is_upper_limit(row.relation);
  const int64_t capacity =
      integer_small(row.right_side) * (negated ? -1 : 1) - relation_is_strict(row.relation);
  VECTOR_EXTEND(knapsack->items, model_variable_count(model));
  Item *items = knapsack->items.data;
  Int128 load = 0;
  if (!gather(items, objective.sum, objective.maximise, false, &(Int128){0}) ||
      !gather(items, row.sum, negated, true, &load))
    return false;
  start_lightly(knapsack, values, &load);
  sort_keys(&knapsack->order);
  FOR_EACH (key, knapsack->order) {
    const int64_t weight = llabs(items[key_item(*key)].weight);
    if (load + weight <= capacity) {
      load += weight;
      values[key_item(*key)] = items[key_item(*key)].weight > 0;
    }
  }
  return load <= capacity;
}

bool fill_knapsack(Greedy *greedy) {
  Context *context = greedy->context;
  const Model *model = context->model;
  const size_t bytes = (sizeof(Item) + 2 * sizeof(uint64_t)) * model_variable_count(model);
  if (!is_knapsack(model) || (context->loaded && bytes > memory_room() / 2))
    return false;
  const bool is_filled = fill(&greedy->knapsack, model, candidate_values(context));
  cdcl_charge(context->cdcl, 4 * model_term_count(model));
  greedy->counters->knapsacks += is_filled;
  if (is_filled)
    offer_candidate(context, ORIGIN_OTHER);
  knapsack_release(&greedy->knapsack);
  return is_filled;
}
