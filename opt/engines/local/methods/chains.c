// Annealing by ejection chains, from solution to solution. A chain flips one variable, and then
// mends each row that breaks with another, until all hold. On an assignment row that is a swap.
#include "opt/engines/local/methods/method.h"
#include "opt/engines/local/methods/slacks.h"

#include <assert.h>
#include <math.h>

enum { HEAT, BREAK_PRICE, NARROW, SHY, GREEDY, FEW_CANDIDATES };
// In typical costs: the first temperature, and what a broken row is expected to cost.
static const double heats[] = {0.03, 0.1, 0.3};
static const double break_prices[] = {1, 4};

#define LAST_HEAT 0.1
#define DEAREST_START 2 // in typical costs
#define NOISE 0.1       // of a broken row
// A shy tactic starts with this chance for each clause that would break, and a greedy one with this
// chance where the first flip saves nothing.
#define SHY_CHANCE 0.1
#define GREEDY_CHANCE 0.05

enum {
  SOME_CANDIDATES = 16,
  MANY_CANDIDATES = 256,
  // Most chains that grow never close. Each gets these limits over a random fraction, so that long
  // ones are rare but possible.
  USUAL_FLIPS = 16,
  USUAL_BROKEN = 2, // at once, in a narrow tactic
  MOST_FLIPS = 2000,
  SPARE_TICKS = 100000 // beside a pass over the matrix
};

typedef struct {
  Slacks slacks;
  Tactic tactic;
  double break_price;
  uint64_t chain;             // their count
  VECTOR(uint64_t) locked_in; // by variable: the last chain that flipped it
  VECTOR(Literal) trail;
} Chains;

typedef struct {
  int64_t cost;
  double broken, mended; // hard rows
} Effect;

static bool suits(const Matrix *matrix) { return matrix->rows.size > matrix->soft_rows; }

static void release(void *state) {
  Chains *chains = state;
  slacks_release(&chains->slacks);
  VECTOR_RELEASE(chains->locked_in);
  VECTOR_RELEASE(chains->trail);
}

static void begin(void *state, Episode *episode, Tactic tactic) {
  Chains *chains = state;
  chains->tactic = tactic;
  chains->break_price = break_prices[tactic.knobs[BREAK_PRICE]] * episode->typical_cost;
  VECTOR_EXTEND(chains->locked_in, episode->matrix->variables);
  slacks_prepare(&chains->slacks, episode);
  episode_note(episode, chains->slacks.quality);
}

static void extend(Chains *chains, Episode *episode, Literal literal) {
  chains->locked_in.data[variable_of(literal)] = chains->chain;
  VECTOR_PUSH(chains->trail, literal);
  slacks_set(&chains->slacks, episode, literal);
}

static Effect effect_of(const Slacks *slacks, Episode *episode, Literal literal) {
  const Matrix *matrix = episode->matrix;
  const Entries raised = matrix_column(matrix, literal);
  const Entries lowered = matrix_column(matrix, negation(literal));
  Effect effect = {literal_cost(matrix, literal), slacks->blockers.data[negation(literal)], 0};
  FOR_ENTRIES (entry, raised) {
    const SlackRow *row = &slacks->rows.data[entry->index];
    if (row->slack >= 0)
      continue;
    const bool mends = row->slack + entry->coefficient >= 0;
    if (!row->is_soft)
      effect.mended += mends ? 1 : entry->coefficient / (double)-row->slack;
    else if (mends)
      effect.cost -= matrix->rows.data[entry->index].penalty;
  }
  FOR_ENTRIES (entry, lowered) {
    const SlackRow *row = &slacks->rows.data[entry->index];
    if (row->is_clause || row->slack >= entry->coefficient)
      continue;
    if (!row->is_soft)
      effect.broken++;
    else if (row->slack >= 0)
      effect.cost += matrix->rows.data[entry->index].penalty;
  }
  episode->ticks += 3 + (entries_size(raised) + entries_size(lowered)) / 2;
  return effect;
}

// Infinite for a literal that clearly cannot be below the limit.
static double price_of(const Chains *chains, Episode *episode, Literal literal, double limit) {
  const Slacks *slacks = &chains->slacks;
  const double least_broken =
      slacks->blockers.data[negation(literal)] - (double)slacks->quality.violated;
  if (!episode->matrix->soft_rows &&
      (double)literal_cost(episode->matrix, literal) + chains->break_price * least_broken > limit)
    return INFINITY;
  const Effect effect = effect_of(slacks, episode, literal);
  return (double)effect.cost +
         chains->break_price * (effect.broken - effect.mended + NOISE * episode_chance(episode));
}

// For a violated row. NO_LITERAL if the chain has flipped all that it looked at.
static Literal choose(const Chains *chains, Episode *episode, uint32_t index) {
  const Matrix *matrix = episode->matrix;
  const SlackRow *row = &chains->slacks.rows.data[index];
  const MatrixRow *given = &matrix->rows.data[index];
  const uint32_t size = row->is_listed ? row->false_count : given->size;
  const uint32_t most = chains->tactic.knobs[FEW_CANDIDATES] ? SOME_CANDIDATES : MANY_CANDIDATES;
  Literal best = NO_LITERAL;
  double least = INFINITY;
  for (uint32_t seen = 0; seen < size && seen < most; seen++) {
    const uint32_t place = given->start + (size > most ? episode_draw(episode, size) : seen);
    const Literal literal = row->is_listed ? chains->slacks.false_terms.data[place].literal
                                           : matrix->terms.data[place].index;
    episode->ticks++;
    if (chains->locked_in.data[variable_of(literal)] == chains->chain ||
        holds_in(episode->values.data, literal))
      continue;
    if (size == 2)
      return literal;
    const double price = price_of(chains, episode, literal, least);
    best = price < least ? literal : best;
    least = fmin(price, least);
  }
  return best;
}

// Forced flips go first, so that each choice sees what it is up against.
static bool mend(Chains *chains, Episode *episode) {
  Slacks *slacks = &chains->slacks;
  const double most_flips = fmin(USUAL_FLIPS / episode_chance(episode), MOST_FLIPS);
  const double most_broken =
      chains->tactic.knobs[NARROW] ? 1 + USUAL_BROKEN / episode_chance(episode) : INFINITY;
  const uint64_t end = episode->ticks + matrix_ticks(episode->matrix) + SPARE_TICKS;
  for (size_t head = 0; slacks->quality.violated;) {
    if (episode->ticks > end || (double)slacks->quality.violated > most_broken ||
        (double)chains->trail.size > most_flips ||
        (!slacks->forcing.size && head == slacks->broken.size))
      return false;
    const bool is_forced = slacks->forcing.size;
    const uint32_t index = is_forced ? VECTOR_LAST(slacks->forcing) : slacks->broken.data[head];
    if (slacks->rows.data[index].slack >= 0) {
      slacks->forcing.size -= is_forced;
      head += !is_forced;
      continue;
    }
    const Literal literal = choose(chains, episode, index);
    if (literal == NO_LITERAL)
      return false;
    extend(chains, episode, literal);
  }
  return true;
}

static void take_freed(Chains *chains, Episode *episode) {
  Slacks *slacks = &chains->slacks;
  while (slacks->freed.size) {
    const Literal literal = VECTOR_POP(slacks->freed);
    if (holds_in(episode->values.data, literal) || slacks->blockers.data[negation(literal)])
      continue;
    const Effect effect = effect_of(slacks, episode, literal);
    if (effect.cost < 0 && effect.broken == 0)
      extend(chains, episode, literal);
  }
  assert(!slacks->quality.violated);
}

static bool is_promising(const Chains *chains, Episode *episode, Literal first) {
  const int64_t cost = literal_cost(episode->matrix, first);
  if ((double)cost > DEAREST_START * episode->typical_cost ||
      (cost >= 0 && chains->tactic.knobs[GREEDY] && episode_chance(episode) > GREEDY_CHANCE))
    return false;
  const uint32_t blockers = chains->slacks.blockers.data[negation(first)];
  for (uint32_t i = 0; chains->tactic.knobs[SHY] && i < blockers; i++)
    if (episode_chance(episode) > SHY_CHANCE)
      return false;
  return true;
}

static void try_chain(Chains *chains, Episode *episode, Literal first, double temperature) {
  Slacks *slacks = &chains->slacks;
  const int64_t before = slacks->quality.cost;
  chains->chain++;
  chains->trail.size = slacks->forcing.size = slacks->broken.size = slacks->freed.size = 0;
  extend(chains, episode, first);
  if (mend(chains, episode)) {
    take_freed(chains, episode);
    if ((double)(slacks->quality.cost - before) <= temperature * episode_exponential(episode)) {
      episode->pair_moves += chains->trail.size == 2;
      episode_note(episode, slacks->quality);
      return;
    }
  }
  while (chains->trail.size)
    slacks_restore(slacks, episode, negation(VECTOR_POP(chains->trail)));
}

static void advance(void *state, Episode *episode, uint64_t ticks) {
  Chains *chains = state;
  const double temperature = heats[chains->tactic.knobs[HEAT]] * episode->typical_cost *
                             (1 - (1 - LAST_HEAT) * episode_progress(episode));
  while (episode->ticks < ticks) {
    const Literal first =
        negation(true_literal(episode, episode_draw(episode, episode->matrix->variables)));
    episode->ticks += 6;
    if (is_promising(chains, episode, first))
      try_chain(chains, episode, first, temperature);
  }
}

// Proven on paths through a network, on precedences under capacities, and on products.
const Method chains_method = {
    .name = "chains",
    .size = sizeof(Chains),
    .cools = true,
    .range = {{3, 2, 2, 2, 2, 2}},
    .proven_count = 3,
    .proven = {{{1, 0, 0, 1, 0, 0}}, {{1, 0, 1, 0, 1, 0}}, {{2, 1, 1, 1, 0, 1}}},
    .suits = suits,
    .begin = begin,
    .advance = advance,
    .release = release};
