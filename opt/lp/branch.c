#include "opt/lp/branch.h"

#include "opt/lp/access.h"

#define RELIABLE_COUNT 2
// A gain counts as at least this share of the mean, so that one side at 0 does not hide the other.
#define LEAST_GAIN 1e-3
#define UPWARD_VALUE 0.4
#define TRIAL_SHARE 0.25
enum {
  TRIALS_AT_ONCE = 4,
  MOST_TRIALS = 40,
  FRUITLESS_TRIALS = 2,
  LEAST_ITERATIONS = 15,
  MOST_ITERATIONS = 40
};

typedef struct {
  Literal literal;
  double score;
} Pick;

void branch_observe(Brancher *brancher, Literal literal, double distance, double gain) {
  if (distance < 1e-4 || literal >= brancher->costs.size || !isfinite(gain))
    return;
  const double rate = fmax(gain, 0) / distance;
  brancher->costs.data[literal].sum += rate;
  brancher->costs.data[literal].count++;
  brancher->overall.sum += rate;
  brancher->overall.count++;
}

static double mean_rate(const PseudoCost *cost) {
  return cost->count > 0 ? cost->sum / cost->count : 1;
}

double branch_estimate(const Optimizer *optimizer, Literal literal) {
  const Brancher *brancher = &optimizer->lp.brancher;
  const PseudoCost *cost = &brancher->costs.data[literal];
  return mean_rate(cost->count > 0 ? cost : &brancher->overall) *
         optimizer->lp.relaxation.point.data[negation(literal)];
}

static double score_of(const Brancher *brancher, double down, double up) {
  const double least = LEAST_GAIN * mean_rate(&brancher->overall) + 1e-9;
  return (down + least) * (up + least);
}

static Literal positive_literal(const Lp *lp, uint64_t key) {
  return literal_of(lp->relaxation.variables.data[key_item(key)], false);
}

static bool is_reliable(const Brancher *brancher, Literal literal) {
  return fmin(brancher->costs.data[literal].count, brancher->costs.data[negation(literal)].count) >=
         RELIABLE_COUNT;
}

// A side that fails goes first, as that settles the variable.
static void weigh(const Lp *lp, Pick *best, Literal literal, double down, double up) {
  const double score = score_of(&lp->brancher, down, up);
  const bool goes_up =
      isinf(down) || isinf(up) ? isinf(up) : lp->relaxation.point.data[literal] > UPWARD_VALUE;
  if (best->literal == NO_LITERAL || score > best->score)
    *best = (Pick){goes_up ? literal : negation(literal), score};
}

// Returns whether one of them is the best so far.
static bool try_columns(Optimizer *optimizer, const int *columns, int count, Pick *best) {
  Lp *lp = &optimizer->lp;
  const uint64_t usual = 2 * lp->node_iterations / (lp->node_solves + 1);
  double down[TRIALS_AT_ONCE];
  double up[TRIALS_AT_ONCE];
  const bool is_done =
      simplex_try_branches(lp->relaxation.simplex, count, columns,
                           (int)least_of(LEAST_ITERATIONS + usual, MOST_ITERATIONS), down, up);
  if (!is_done)
    return false;
  const uint64_t ticks = simplex_state(lp->relaxation.simplex).ticks;
  cdcl_charge(optimizer->cdcl, ticks);
  lp->brancher.trial_ticks += ticks;
  optimizer->statistics.strong_branchings += (uint64_t)count;
  const Literal earlier = best->literal;
  for (int i = 0; i < count; i++) {
    const Literal literal = literal_of(lp->relaxation.variables.data[columns[i]], false);
    const double value = lp->relaxation.point.data[literal];
    down[i] /= lp->relaxation.cost_scale;
    up[i] /= lp->relaxation.cost_scale;
    branch_observe(&lp->brancher, negation(literal), value, down[i]);
    branch_observe(&lp->brancher, literal, 1 - value, up[i]);
    weigh(lp, best, literal, down[i], up[i]);
  }
  return best->literal != earlier;
}

static bool may_try(Optimizer *optimizer) {
  const Lp *lp = &optimizer->lp;
  return (double)lp->brancher.trial_ticks < TRIAL_SHARE * (double)lp->ticks &&
         lp->goal.costs.size && may_continue(optimizer, UINT64_MAX);
}

Literal branch_choose(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  const int8_t *values = cdcl_values(optimizer->cdcl);
  Keys *keys = &lp->keys;
  keys->size = 0;
  FOR_EACH (column, lp->relaxation.fractional) {
    const Literal literal = positive_literal(lp, (uint64_t)*column);
    const double score = score_of(&lp->brancher, branch_estimate(optimizer, negation(literal)),
                                  branch_estimate(optimizer, literal));
    if (!values[literal])
      VECTOR_PUSH(*keys, key_of(descending_rank(score), (uint32_t)*column));
  }
  sort_keys(keys);
  cdcl_charge(optimizer->cdcl, 8 * keys->size);
  Pick best = {.literal = NO_LITERAL};
  int columns[TRIALS_AT_ONCE];
  int count = 0;
  int fruitless = 0;
  for (size_t k = 0;
       k < keys->size && k < MOST_TRIALS && fruitless < FRUITLESS_TRIALS && !isinf(best.score);
       k++) {
    const Literal literal = positive_literal(lp, keys->data[k]);
    if (is_reliable(&lp->brancher, literal) || !may_try(optimizer))
      weigh(lp, &best, literal, branch_estimate(optimizer, negation(literal)),
            branch_estimate(optimizer, literal));
    else
      columns[count++] = (int)key_item(keys->data[k]);
    if (count == TRIALS_AT_ONCE) {
      fruitless = try_columns(optimizer, columns, count, &best) ? 0 : fruitless + 1;
      count = 0;
    }
  }
  if (count && !isinf(best.score))
    try_columns(optimizer, columns, count, &best);
  return best.literal == NO_LITERAL && keys->size ? positive_literal(lp, keys->data[0])
                                                  : best.literal;
}
