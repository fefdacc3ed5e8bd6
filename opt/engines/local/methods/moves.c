#include "opt/engines/local/methods/moves.h"

#include <assert.h>
#include <math.h>

enum {
  // The flips that a step compares: from a list, among those that give up cost, and in a long row.
  // More make each step better, and fewer make more steps.
  SAMPLES = 32,
  LOSS_SAMPLES = 64,
  ROW_SAMPLES = 128,
  // The violated rows that get heavier at once, so that a step stays cheap when there are many.
  MOST_BUMPS = 64
};
#define NO_VARIABLE UINT32_MAX
// Weights are floats, and lose their increments at about 1e7.
#define LARGEST_PRICE 1e3
#define RESCALED_PRICE 10
// Of a typical cost: what a repair that is free is taken to cost.
#define LEAST_COST 0.01

typedef struct {
  Variable variable, partner;
  double value;
  uint64_t flipped_at;
} Move;

static const Move no_move = {NO_VARIABLE, NO_VARIABLE, -INFINITY, UINT64_MAX};

static inline uint32_t draw(Mover *mover, size_t count) {
  return random_below(&mover->random, (uint32_t)count);
}

static inline double priced(const Mover *mover, const WalkVariable *variable) {
  return variable->score + mover->price / mover->typical_cost * (double)variable->gain;
}

// Ties go to the variable that has rested longest.
static inline void consider(Move *best, Move move) {
  if (move.value > best->value + LEAST_SCORE ||
      (move.value > best->value - LEAST_SCORE && move.flipped_at < best->flipped_at))
    *best = move;
}

static inline uint64_t tabu_since(Mover *mover) {
  const uint32_t tenure = mover->rules.tenure + draw(mover, mover->rules.tenure * 2 + 1);
  return mover->walk.flips > tenure ? mover->walk.flips - tenure : 0;
}

static inline bool belongs(const WalkVariable *variable, int list) {
  return list == HELPFUL ? variable->score > LEAST_SCORE : variable->gain > 0;
}

// The flip in the same equality that restores it best, and what the two are worth together.
static Move with_partner(Mover *mover, Move move, uint64_t tabu) {
  Walk *walk = &mover->walk;
  const uint32_t second = walk->variables.data[move.variable].equality;
  const WalkRow *row = &walk->rows.data[second];
  if (!second || row->slack || row[-1].slack || row->largest != 1)
    return move;
  // Each score counts the half that it breaks.
  const double mended = (double)row->weight + (double)row[-1].weight;
  const WalkRow *clause = row->is_clause ? row : row - 1;
  Move partner = no_move;
  if (clause->is_clause && clause->true_xor != move.variable) {
    const WalkVariable *other = &walk->variables.data[clause->true_xor];
    if (other->flipped_at <= tabu)
      partner = (Move){clause->true_xor, NO_VARIABLE, priced(mover, other), 0};
  } else {
    bool holds = false;
    FOR_ENTRIES (term, walk_terms(walk, row))
      if (variable_of(term->index) == move.variable)
        holds = walk_holds(walk, term->index);
    FOR_ENTRIES (term, walk_terms(walk, row)) {
      const WalkVariable *other = &walk->variables.data[variable_of(term->index)];
      if (walk_holds(walk, term->index) != holds && other->flipped_at <= tabu)
        consider(&partner, (Move){variable_of(term->index), NO_VARIABLE, priced(mover, other),
                                  other->flipped_at});
    }
    walk->ticks += row->size;
  }
  if (partner.variable == NO_VARIABLE)
    return move;
  return (Move){move.variable, partner.variable, move.value + partner.value + mended,
                move.flipped_at};
}

typedef enum {
  BY_PRICE,
  BY_PAIR,  // the same, with a partner
  BY_LOSS,  // violation added, for the cost saved
  BY_REPAIR // violation removed, for the cost added
} Judge;

static inline __attribute__((always_inline)) Move judged(Mover *mover, Variable index, Judge judge,
                                                         uint64_t tabu) {
  const WalkVariable *variable = &mover->walk.variables.data[index];
  Move move = {index, NO_VARIABLE, priced(mover, variable), variable->flipped_at};
  const double cost = (double)variable->gain / mover->typical_cost;
  if (judge == BY_PAIR)
    move = with_partner(mover, move, tabu);
  else if (judge == BY_LOSS)
    move.value = variable->score / cost;
  else if (judge == BY_REPAIR && variable->score > 0)
    move.value = variable->score / fmax(-cost, LEAST_COST);
  else if (judge == BY_REPAIR)
    move.value = variable->score + cost;
  return move;
}

// Looks at all of a short list, and at a sample of a long one.
static inline __attribute__((always_inline)) void sample_list(Mover *mover, int which, Judge judge,
                                                              size_t samples, Move *best) {
  Walk *walk = &mover->walk;
  Indices *list = &walk->lists[which];
  const uint64_t tabu = tabu_since(mover);
  const bool is_short = list->size <= samples;
  for (size_t seen = 0; seen < samples && seen < list->size;) {
    uint32_t *item = &list->data[is_short ? seen : draw(mover, list->size)];
    WalkVariable *variable = &walk->variables.data[*item];
    assert(variable->is_listed[which]);
    walk->ticks += 2;
    if (!belongs(variable, which)) {
      variable->is_listed[which] = false;
      *item = VECTOR_POP(*list);
      continue;
    }
    seen++;
    if (variable->flipped_at <= tabu)
      consider(best, judged(mover, *item, judge, tabu));
  }
}

// Among the false literals of a violated row. If all are tabu, the oldest of them.
static inline __attribute__((always_inline)) Move repair(Mover *mover, const Indices *violated,
                                                         Judge judge) {
  Walk *walk = &mover->walk;
  assert(violated->size);
  const WalkRow *row = &walk->rows.data[violated->data[draw(mover, violated->size)]];
  const Entry *terms = walk_terms(walk, row).begin;
  const uint64_t tabu = tabu_since(mover);
  const bool is_short = row->size <= 4 * ROW_SAMPLES;
  Move best = no_move;
  Move oldest = no_move;
  uint32_t next = is_short ? 0 : draw(mover, row->size);
  uint32_t visited = 0;
  for (uint32_t seen = 0; visited < row->size && (is_short || seen < ROW_SAMPLES); visited++) {
    const Literal literal = terms[next].index;
    next = next + 1 == row->size ? 0 : next + 1;
    const WalkVariable *variable = &walk->variables.data[variable_of(literal)];
    if (walk_holds(walk, literal))
      continue;
    seen++;
    if (variable->flipped_at <= tabu)
      consider(&best, judged(mover, variable_of(literal), judge, tabu));
    else
      consider(&oldest, (Move){variable_of(literal), NO_VARIABLE, 0, variable->flipped_at});
  }
  walk->ticks += 4 + visited;
  return best.variable == NO_VARIABLE ? oldest : best;
}

static void bump_rows(Mover *mover, const Indices *violated, size_t most, double increase) {
  const bool is_short = violated->size <= most;
  for (size_t i = 0; i < violated->size && i < most; i++)
    walk_add_weight(&mover->walk, violated->data[is_short ? i : draw(mover, violated->size)],
                    increase);
  mover->weightings++;
}

static bool make(Mover *mover, Move move) {
  if (move.variable == NO_VARIABLE)
    return false;
  assert(move.partner != move.variable);
  walk_flip(&mover->walk, move.variable);
  if (move.partner != NO_VARIABLE) {
    walk_flip(&mover->walk, move.partner);
    mover->pair_moves++;
  }
  return true;
}

// A rising price makes all weights so far count less, which is how they decay.
static void raise_price(Mover *mover) {
  if (mover->rules.manner == MANNER_RISING) {
    mover->price += mover->rules.growth;
    return;
  }
  mover->price = mover->price * (1 + mover->rules.growth);
  if (mover->price < LARGEST_PRICE)
    return;
  walk_scale_weights(&mover->walk, RESCALED_PRICE / mover->price);
  mover->price = RESCALED_PRICE;
}

static Move repair_priced(Mover *mover, const Indices *violated) {
  return mover->rules.pairs ? repair(mover, violated, BY_PAIR) : repair(mover, violated, BY_PRICE);
}

static bool step_priced(Mover *mover) {
  Walk *walk = &mover->walk;
  Move best = no_move;
  Move cheaper = no_move;
  sample_list(mover, HELPFUL, BY_PRICE, SAMPLES, &best);
  if (best.value <= LEAST_SCORE && mover->price > 0) {
    if (mover->rules.pairs)
      sample_list(mover, COSTLY, BY_PAIR, SAMPLES, &cheaper);
    else
      sample_list(mover, COSTLY, BY_PRICE, SAMPLES, &cheaper);
    consider(&best, cheaper);
  }
  if (best.value > LEAST_SCORE)
    return make(mover, best);
  const bool is_relative = mover->rules.manner == MANNER_PRICED && mover->price > 0;
  const double increase = is_relative ? mover->rules.bump * mover->price : 1;
  if (walk->violated.size) {
    bump_rows(mover, &walk->violated, MOST_BUMPS, increase);
    return make(mover, repair_priced(mover, &walk->violated));
  }
  raise_price(mover);
  if (walk->violated_soft.size && (cheaper.variable == NO_VARIABLE || draw(mover, 2))) {
    bump_rows(mover, &walk->violated_soft, 1, increase);
    return make(mover, repair_priced(mover, &walk->violated_soft));
  }
  return make(mover, cheaper);
}

static bool step_budgeted(Mover *mover) {
  Walk *walk = &mover->walk;
  if (walk->cost >= mover->best_cost) {
    Move best = no_move;
    sample_list(mover, COSTLY, BY_LOSS, LOSS_SAMPLES, &best);
    if (make(mover, best))
      return true;
  }
  const Indices *violated = walk->violated.size ? &walk->violated : &walk->violated_soft;
  if (!violated->size)
    return false;
  bump_rows(mover, violated, walk->violated.size ? MOST_BUMPS : 1, 1);
  return make(mover, repair(mover, violated, BY_REPAIR));
}

bool mover_step(Mover *mover) {
  mover->walk.ticks += 4;
  const bool is_budgeted = mover->rules.manner == MANNER_BUDGETED && mover->best_cost != INT64_MAX;
  if (is_budgeted ? step_budgeted(mover) : step_priced(mover))
    return true;
  // Time passes, so that the tabu ends.
  mover->walk.flips++;
  return false;
}
