#include "opt/engines/greedy/anneal.h"

#include <math.h>

enum {
  // Cooling ends after these sweeps over the variables or these passes' worth of ticks. Slower
  // cooling is for local search: this is part of the opening, which loading waits for.
  COOLING_SWEEPS = 200,
  COOLING_PASSES = 10,
  DESCENDING_PASSES = 10
};
// Of what a flip loses on average at a local optimum. More would melt that optimum altogether.
#define FIRST_TOLERANCE 0.5

// The hard rows hold and the soft ones have no weight, so a score is what the flip would break.
static bool is_free(const WalkVariable *variable) { return variable->score > -LEAST_SCORE; }

// Takes each flip that loses less than a random part of the tolerance. Returns how many there were.
static uint64_t sweep(Context *context, Walk *walk, double tolerance) {
  const uint64_t flips = walk->flips;
  for (Variable index = 0; index < walk->variables.size; index++) {
    const WalkVariable *variable = &walk->variables.data[index];
    const double loss = (double)-variable->gain;
    if (loss >= tolerance || !is_free(variable) || stop_requested(context->stop))
      continue;
    if (loss < 0 ||
        loss * UINT32_MAX < tolerance * random_below(&context->primal->random, UINT32_MAX))
      walk_flip(walk, index);
  }
  walk->ticks += walk->variables.size;
  return walk->flips - flips;
}

static void descend_and_offer(Context *context, Walk *walk) {
  const uint64_t end = walk->ticks + DESCENDING_PASSES * matrix_ticks(walk->matrix);
  while (sweep(context, walk, 0) && walk->ticks < end)
    continue;
  bool *values = context->primal->values.data;
  for (size_t i = 0; i < walk->variables.size; i++)
    values[i] = walk->variables.data[i].value;
  offer_values(context, values);
}

static double mean_loss(const Walk *walk) {
  double total = 0;
  double count = 0;
  FOR_EACH (variable, walk->variables) {
    total += is_free(variable) ? fabs((double)variable->gain) : 0;
    count += is_free(variable);
  }
  return count ? total / count : 0;
}

// On a plateau, as all false is for products without linear terms, no flip shows the way down.
static void leave_plateau(Context *context, Walk *walk) {
  for (Variable index = 0; index < walk->variables.size && !stop_requested(context->stop); index++)
    if (is_free(&walk->variables.data[index]) && random_below(&context->primal->random, 2))
      walk_flip(walk, index);
}

static void cool(Greedy *greedy, Walk *walk) {
  const double tolerance = FIRST_TOLERANCE * mean_loss(walk);
  const double budget = COOLING_PASSES * (double)matrix_ticks(walk->matrix);
  const uint64_t start = walk->ticks;
  for (double sweeps = 0, done = 0; done < 1 && !stop_requested(greedy->context->stop);) {
    greedy->counters->annealing_moves += sweep(greedy->context, walk, (1 - done) * tolerance);
    done = fmax(++sweeps / COOLING_SWEEPS, (double)(walk->ticks - start) / budget);
  }
}

void anneal_incumbent(Greedy *greedy) {
  Context *context = greedy->context;
  Primal *primal = context->primal;
  Walk *walk = &greedy->walk;
  assert(!walk->matrix);
  primal_load_incumbent(context);
  walk_prepare(walk, &primal->matrix);
  walk_reset(walk, primal->values.data);
  if (mean_loss(walk) <= 0)
    leave_plateau(context, walk);
  descend_and_offer(context, walk);
  if (may_continue(context, UINT64_MAX)) {
    cool(greedy, walk);
    descend_and_offer(context, walk);
  }
  cdcl_charge(context->cdcl, walk->ticks);
  walk_release(walk);
  *walk = (Walk){0};
}
