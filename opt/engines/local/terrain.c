#include "opt/engines/local/terrain.h"

#include "opt/engines/local/methods/episode.h"

// Building anew ends the episodes, so it must spare this part of the variables.
enum { WORTHWHILE_PART = 8 };

void terrain_release(Terrain *terrain) {
  kernel_release(&terrain->kernel);
  VECTOR_RELEASE(terrain->values);
  *terrain = (Terrain){.kind = terrain->kind};
}

static Literal absent_literal(const Primal *primal, Variable variable) {
  return literal_of(variable, primal->values.data[variable]);
}

// A better solution may need a somewhat dearer literal.
static int64_t cost_limit(const Terrain *terrain, const Primal *primal) {
  if (terrain->kind != TERRAIN_CHEAP)
    return INT64_MAX;
  int64_t dearest = 0;
  for (Variable variable = 0; variable < primal->matrix.variables; variable++) {
    const int64_t paid = -literal_cost(&primal->matrix, absent_literal(primal, variable));
    dearest = paid > dearest ? paid : dearest;
  }
  return dearest + dearest / 4;
}

static size_t count_dear(const Terrain *terrain, const Primal *primal) {
  const int64_t limit = cost_limit(terrain, primal);
  size_t count = 0;
  for (Variable variable = 0; limit < INT64_MAX && variable < primal->matrix.variables; variable++)
    count += literal_cost(&primal->matrix, absent_literal(primal, variable)) > limit;
  return count;
}

static size_t count_fixings(const Terrain *terrain, const Primal *primal) {
  return most_of(primal->facts.size, count_dear(terrain, primal));
}

bool terrain_is_due(Terrain *terrain, const Context *context, uint64_t now) {
  const Primal *primal = context->primal;
  if (now < 2 * terrain->built_at)
    return false;
  terrain->built_at = now;
  if (!terrain->is_built)
    return terrain->kind != TERRAIN_CHEAP ||
           (2 * count_dear(terrain, primal) > primal->matrix.variables &&
            primal_has_room(context->model));
  const size_t fixings = count_fixings(terrain, primal);
  const size_t change = most_of(fixings, terrain->fixings) - least_of(fixings, terrain->fixings);
  return terrain->misses_incumbent || change * WORTHWHILE_PART > terrain->kernel.matrix.variables;
}

static void fix(Fixing *fixing, Literal literal) {
  if (fixing_is_free(fixing, variable_of(literal)))
    fixing_assign(fixing, literal);
}

// The incumbent stays a solution of the kernel, so that episodes can start at it.
static void fix_variables(const Terrain *terrain, Context *context) {
  Primal *primal = context->primal;
  fixing_reset(&primal->fixing, &primal->matrix);
  FOR_EACH (fact, primal->facts)
    if (!context->bounds.solution || holds_in(primal->values.data, *fact))
      fix(&primal->fixing, *fact);
  const int64_t limit = cost_limit(terrain, primal);
  for (Variable variable = 0; limit < INT64_MAX && variable < primal->matrix.variables; variable++)
    if (literal_cost(&primal->matrix, absent_literal(primal, variable)) > limit)
      fix(&primal->fixing, negation(absent_literal(primal, variable)));
}

static void measure_costs(Terrain *terrain, Primal *primal) {
  const Kernel *kernel = &terrain->kernel;
  bool *inner = terrain->values.data;
  kernel_project(kernel, primal->values.data, inner);
  kernel_lift(kernel, inner, primal->scratch.data);
  terrain->offset = matrix_quality(&primal->matrix, primal->scratch.data).cost -
                    matrix_quality(&kernel->matrix, inner).cost;
  terrain->typical_cost = typical_cost(&kernel->matrix, inner);
}

uint64_t terrain_build(Terrain *terrain, Context *context, uint64_t now) {
  Primal *primal = context->primal;
  terrain_release(terrain);
  fix_variables(terrain, context);
  kernel_build(&terrain->kernel, &primal->fixing, terrain->kind == TERRAIN_COSTLESS, context->stop);
  const uint64_t ticks = terrain->kernel.ticks + primal->fixing.ticks;
  primal->fixing.ticks = 0;
  if (stop_requested(context->stop)) {
    terrain_release(terrain);
    return ticks;
  }
  VECTOR_EXTEND(terrain->values, (size_t)terrain->kernel.matrix.variables + 1);
  measure_costs(terrain, primal);
  terrain->fixings = count_fixings(terrain, primal);
  terrain->built_at = now + 2 * ticks;
  terrain->is_built = true;
  TRACE("local", "kernel %d has %u variables and %zu terms", terrain->kind,
        terrain->kernel.matrix.variables, terrain->kernel.matrix.terms.size);
  return ticks;
}
