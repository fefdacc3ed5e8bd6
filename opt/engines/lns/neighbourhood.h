// Chooses which part of a solution stays.
#ifndef PBOPT_OPT_ENGINES_LNS_NEIGHBOURHOOD_H
#define PBOPT_OPT_ENGINES_LNS_NEIGHBOURHOOD_H

#include "opt/engines/lns/choices.h"
#include "opt/problem/context.h"
#include "src/base/sort.h"

// Which variables are freed.
typedef enum {
  SHAPE_CONNECTED, // those near a random one
  SHAPE_COSTLY,    // those near a literal or a soft row that costs
  SHAPE_RANDOM,
  SHAPE_VIOLATED,  // those near a violated hard row
  SHAPE_MENDED,    // the same, in an earlier question's solution
  SHAPE_PROMISING, // those whose flip has the least reduced cost
  SHAPE_RELINKED,  // a connected part of those that differ in an elite solution
  SHAPE_CROSSED,   // those that differ in any of them
  SHAPE_PERIOD,    // those near the integers whose values are closest to a random one's
  // These free whole choices, and fix nothing but the other choices.
  SHAPE_CHOICE_RUN,    // consecutive in the input, which often means in time
  SHAPE_CHOICE_PERIOD, // that took their options at about the same place
  SHAPE_CHOICE_RANDOM,
  SHAPE_BALL // all, for local branching
} Shape;

// Which of the others are fixed. An encoding's auxiliary variables would pin down the free ones, so
// the last two leave most to propagation. So would an integer, such as a start time, and they leave
// all those free.
typedef enum {
  KEEP_ALL,
  KEEP_TRUE, // the true ones, which in most models are the choices made
  KEEP_CHEAP // the objective's variables that cost nothing
} Keep;

typedef struct {
  Context *context;
  VECTOR(Variable) order; // the first to be freed first
  VECTOR(bool) is_ordered, is_row_seen;
  const Groups *groups;
  VECTOR(uint32_t) group_of; // by variable, plus one; empty without groups
  Choices choices;
  Keys keys;
} Neighbourhood;

// Once the matrix is built.
void neighbourhood_prepare(Neighbourhood *neighbourhood);
void neighbourhood_release(Neighbourhood *neighbourhood);
// Whether the model and what is known of it give the shape a meaning.
bool neighbourhood_has_shape(const Neighbourhood *neighbourhood, Shape shape);

// Fixes variables to primal->values in primal->fixing, until about that share of them is left.
void neighbourhood_fix(Neighbourhood *neighbourhood, Shape shape, Keep keep, double share);

#endif
