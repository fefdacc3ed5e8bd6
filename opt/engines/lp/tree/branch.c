#include "opt/engines/lp/tree/branch.h"

#include "opt/engines/lp/relaxation/access.h"

// Above this a variable is tried true first. It is below a half, as true literals mostly imply
// more.
#define UPWARD_VALUE 0.4
// Of the LP's ticks. Strong branching makes the tree smaller, and each node dearer.
#define TRIAL_SHARE 0.25
// Scores that differ by less may get the same rank.
#define TIE 0.01
enum {
  // Clp sets up once for each batch, but the choice can only end between two.
  TRIALS_AT_ONCE = 4,
  // The candidates come by their estimates, so it ends after these, or after batches with no new
  // best.
  MOST_TRIALS = 40,
  FRUITLESS_TRIALS = 2,
  // A trial gets these and twice those of a usual node, up to the second. It only has to rank.
  LEAST_ITERATIONS = 15,
  MOST_ITERATIONS = 40
};

typedef struct {
  Literal literal;
  double score;
} Pick;

static Literal positive_literal(const Lp *lp, uint64_t key) {
  return literal_of(lp->relaxation.variables.data[key_item(key)], false);
}

// A side that fails goes first, as that settles the variable.
static void weigh(const Lp *lp, Pick *best, Literal literal, double down, double up) {
  const double score = branch_bonus(lp, literal) * branch_score(&lp->pseudo_costs, down, up);
  const bool goes_up =
      isinf(down) || isinf(up) ? isinf(up) : distance_up(lp, negation(literal)) > UPWARD_VALUE;
  if (best->literal == NO_LITERAL || score > best->score)
    *best = (Pick){goes_up ? literal : negation(literal), score};
}

// Returns whether one of them is the best so far.
static bool try_columns(TreeSearch *tree_search, const int *columns, int count, Pick *best) {
  Lp *lp = tree_search->lp;
  const uint64_t usual = 2 * tree_search->node_iterations / (tree_search->node_solves + 1);
  double down[TRIALS_AT_ONCE];
  double up[TRIALS_AT_ONCE];
  for (int i = 0; i < count; i++) {
    const Literal literal = positive_literal(lp, (uint64_t)columns[i]);
    down[i] = floor(lp->relaxation.point.data[literal]) / unit_of(lp, literal);
    up[i] = ceil(lp->relaxation.point.data[literal]) / unit_of(lp, literal);
  }
  const int iterations = (int)least_of(LEAST_ITERATIONS + usual, MOST_ITERATIONS);
  const SimplexTrials trials = {count, columns, down, up, iterations, relaxation_cutoff(lp)};
  if (!SIMPLEX_CALL(lp->relaxation.simplex, try_branches, &trials))
    return false;
  const uint64_t ticks = simplex_state(lp->relaxation.simplex).ticks;
  cdcl_charge(lp->context->cdcl, ticks);
  tree_search->trial_ticks += ticks;
  lp->counters->strong_branchings += (uint64_t)count;
  const Literal earlier = best->literal;
  for (int i = 0; i < count; i++) {
    const Literal literal = literal_of(lp->relaxation.variables.data[columns[i]], false);
    const double value = distance_up(lp, negation(literal));
    down[i] /= lp->relaxation.cost_scale;
    up[i] /= lp->relaxation.cost_scale;
    branch_observe(lp, negation(literal), value, down[i]);
    branch_observe(lp, literal, 1 - value, up[i]);
    weigh(lp, best, literal, down[i], up[i]);
  }
  return best->literal != earlier;
}

static bool may_try(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  return (double)tree_search->trial_ticks < TRIAL_SHARE * (double)lp->ticks &&
         lp->goal.costs.size && may_continue(lp->context, UINT64_MAX);
}

static double estimated_score(const Lp *lp, Literal literal) {
  return branch_score(&lp->pseudo_costs, branch_estimate(lp, negation(literal)),
                      branch_estimate(lp, literal));
}

// Leaves the open fractional columns in lp->keys, the most promising first.
static void rank_candidates(Lp *lp) {
  const int8_t *values = cdcl_values(lp->context->cdcl);
  Keys *keys = &lp->keys;
  double best_estimate = 0;
  keys->size = 0;
  FOR_EACH (column, lp->relaxation.fractional) {
    const Literal literal = positive_literal(lp, (uint64_t)*column);
    if (!is_integer(&lp->integers, literal) && values[literal])
      continue;
    const double estimate = estimated_score(lp, literal);
    best_estimate = fmax(best_estimate, estimate);
    VECTOR_PUSH(*keys,
                key_of(descending_rank(branch_bonus(lp, literal) * estimate), (uint32_t)*column));
  }
  sort_keys(keys);
  cdcl_charge(lp->context->cdcl, 8 * keys->size);
  lp->counters->rescored_branches +=
      keys->size &&
      estimated_score(lp, positive_literal(lp, keys->data[0])) < (1 - TIE) * best_estimate;
}

Literal branch_choose(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  const Keys *keys = &lp->keys;
  branch_observe_others(lp);
  rank_candidates(lp);
  Pick best = {.literal = NO_LITERAL};
  int columns[TRIALS_AT_ONCE];
  int count = 0;
  int fruitless = 0;
  for (size_t k = 0;
       k < keys->size && k < MOST_TRIALS && fruitless < FRUITLESS_TRIALS && !isinf(best.score);
       k++) {
    const Literal literal = positive_literal(lp, keys->data[k]);
    if (is_reliable(&lp->pseudo_costs, literal) || !may_try(tree_search))
      weigh(lp, &best, literal, branch_estimate(lp, negation(literal)),
            branch_estimate(lp, literal));
    else
      columns[count++] = (int)key_item(keys->data[k]);
    if (count == TRIALS_AT_ONCE) {
      fruitless = try_columns(tree_search, columns, count, &best) ? 0 : fruitless + 1;
      count = 0;
    }
  }
  if (count && !isinf(best.score))
    try_columns(tree_search, columns, count, &best);
  return best.literal == NO_LITERAL && keys->size ? positive_literal(lp, keys->data[0])
                                                  : best.literal;
}
