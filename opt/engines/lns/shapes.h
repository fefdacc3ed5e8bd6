// Orders what a neighbourhood could free, the first to be freed first.
#ifndef PBOPT_OPT_ENGINES_LNS_SHAPES_H
#define PBOPT_OPT_ENGINES_LNS_SHAPES_H

#include "opt/engines/lns/neighbourhood.h"
#include "opt/problem/primal/primal.h"

// All the free variables, into neighbourhood->order. Past the wanted ones, the order may be random.
void order_variables(Neighbourhood *neighbourhood, Shape shape, size_t wanted);
// All the choices' rows, into neighbourhood->keys.
void order_choices(Neighbourhood *neighbourhood, Shape shape);

static inline bool is_of_choices(Shape shape) {
  return shape == SHAPE_CHOICE_RUN || shape == SHAPE_CHOICE_PERIOD || shape == SHAPE_CHOICE_RANDOM;
}

// Without bits for a variable that is in none.
static inline Group group_of(const Neighbourhood *neighbourhood, Variable variable) {
  const uint32_t place = neighbourhood->group_of.size ? neighbourhood->group_of.data[variable] : 0;
  return place ? groups_at(neighbourhood->groups, place - 1) : (Group){0};
}

// An integer is ordered, freed and fixed as a whole, and its lowest bit stands for it.
static inline Variable leader_of(const Neighbourhood *neighbourhood, Variable variable) {
  const Group group = group_of(neighbourhood, variable);
  return group.size ? group.bits[0].variable : variable;
}

static inline bool costs_now(const Primal *primal, Variable variable) {
  const int64_t cost = primal->matrix.costs.data[variable];
  return primal->values.data[variable] ? cost > 0 : cost < 0;
}

#endif
