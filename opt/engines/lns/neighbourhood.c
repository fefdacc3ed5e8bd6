#include "opt/engines/lns/neighbourhood.h"

#include "opt/engines/lns/shapes.h"

// Values that contradict the facts are undone, which could take quadratic time.
enum { FIXING_PASSES = 10 };

void neighbourhood_release(Neighbourhood *neighbourhood) {
  VECTOR_RELEASE(neighbourhood->order);
  VECTOR_RELEASE(neighbourhood->is_ordered);
  VECTOR_RELEASE(neighbourhood->is_row_seen);
  VECTOR_RELEASE(neighbourhood->group_of);
  VECTOR_RELEASE(neighbourhood->choices);
  VECTOR_RELEASE(neighbourhood->keys);
}

void neighbourhood_prepare(Neighbourhood *neighbourhood) {
  choices_find(&neighbourhood->choices, &neighbourhood->context->primal->matrix);
  const Groups *groups = neighbourhood->groups = integer_groups(neighbourhood->context);
  if (groups_count(groups))
    VECTOR_EXTEND(neighbourhood->group_of, neighbourhood->context->primal->matrix.variables);
  for (uint32_t index = 0; index < groups_count(groups); index++)
    for (size_t i = 0; i < groups_at(groups, index).size; i++)
      neighbourhood->group_of.data[groups_at(groups, index).bits[i].variable] = index + 1;
}

bool neighbourhood_has_shape(const Neighbourhood *neighbourhood, Shape shape) {
  const Context *context = neighbourhood->context;
  if (shape == SHAPE_MENDED)
    return context->guide;
  if (!context->bounds.solution || shape == SHAPE_VIOLATED)
    return !context->bounds.solution && shape == SHAPE_VIOLATED;
  if (shape == SHAPE_PROMISING)
    return context->primal->reduced_costs.size;
  if (shape == SHAPE_RELINKED || shape == SHAPE_CROSSED)
    return context->primal->elite.count > 1;
  if (shape == SHAPE_PERIOD)
    return groups_count(neighbourhood->groups) > 1;
  return !is_of_choices(shape) || neighbourhood->choices.size;
}

static bool is_kept(const Primal *primal, Variable variable, Keep keep) {
  if (keep == KEEP_CHEAP)
    return primal->matrix.costs.data[variable] && !costs_now(primal, variable);
  return keep == KEEP_ALL || primal->values.data[variable];
}

static void keep_variable(Primal *primal, Variable variable) {
  Fixing *fixing = &primal->fixing;
  const size_t size = fixing->trail.size;
  if (fixing_is_free(fixing, variable) &&
      !fixing_assign(fixing, literal_of(variable, !primal->values.data[variable])))
    fixing_undo(fixing, size);
}

static void keep_or_free(Neighbourhood *neighbourhood, Variable variable, Keep keep) {
  Primal *primal = neighbourhood->context->primal;
  const Group group = group_of(neighbourhood, variable);
  if (!group.size && is_kept(primal, variable, keep))
    keep_variable(primal, variable);
  // An integer at its least value is like a choice that was not made.
  if (keep == KEEP_ALL ||
      (group.size && keep == KEEP_CHEAP && primal->matrix.costs.data[variable] > 0 &&
       !group_value(group, primal->values.data)))
    for (size_t i = group.size; i--;)
      keep_variable(primal, group.bits[i].variable);
}

static void fix_variables(Neighbourhood *neighbourhood, Shape shape, Keep keep, double share) {
  Context *context = neighbourhood->context;
  Primal *primal = context->primal;
  Fixing *fixing = &primal->fixing;
  const size_t open = primal->matrix.variables - fixing->trail.size;
  const size_t followers = neighbourhood->groups->bits.size - groups_count(neighbourhood->groups);
  const size_t wanted = (size_t)(share * (double)(open - least_of(open, followers))) + 1;
  order_variables(neighbourhood, shape, wanted);
  // Beyond the freed part, the far ones go first. Propagation may reach the goal early.
  const uint64_t limit = fixing->ticks + FIXING_PASSES * matrix_ticks(&primal->matrix);
  for (size_t i = neighbourhood->order.size;
       i > wanted && primal->matrix.variables - fixing->trail.size > wanted;) {
    if (fixing->ticks > limit || stop_requested(context->stop))
      break;
    keep_or_free(neighbourhood, neighbourhood->order.data[--i], keep);
  }
}

static void fix_choices(Neighbourhood *neighbourhood, Shape shape, double share) {
  Primal *primal = neighbourhood->context->primal;
  const Matrix *matrix = &primal->matrix;
  const size_t wanted = (size_t)(share * (double)neighbourhood->choices.size) + 1;
  const uint64_t limit = primal->fixing.ticks + FIXING_PASSES * matrix_ticks(matrix);
  order_choices(neighbourhood, shape);
  for (size_t i = neighbourhood->keys.size; i > wanted && primal->fixing.ticks < limit;) {
    const uint32_t row = key_item(neighbourhood->keys.data[--i]);
    const Entry *terms = matrix_terms(matrix, &matrix->rows.data[row]).begin;
    keep_variable(primal, variable_of(terms[choice_made(matrix, row, primal->values.data)].index));
  }
}

void neighbourhood_fix(Neighbourhood *neighbourhood, Shape shape, Keep keep, double share) {
  Context *context = neighbourhood->context;
  assert(0 <= share && share < 1 && neighbourhood_has_shape(neighbourhood, shape));
  primal_fix_facts(context->primal);
  if (is_of_choices(shape))
    fix_choices(neighbourhood, shape, share);
  else if (shape != SHAPE_BALL)
    fix_variables(neighbourhood, shape, keep, share);
  cdcl_charge(context->cdcl, context->primal->fixing.ticks);
  context->primal->fixing.ticks = 0;
}
