#include "opt/lp/tree_search.h"

#include "opt/lp/access.h"
#include "opt/lp/dive.h"
#include "opt/lp/heuristics.h"
#include "opt/lp/promise.h"
#include "src/simplify/simplify.h"

// A round of cuts pays if it closes this share of the gap, or adds this share to what all have won.
#define PAYING_SHARE 0.01
#define PAYING_ADDITION 0.05
// The search stays in a subtree while its bound lies within this share of the gap.
#define PLUNGING_SHARE 0.2
#define FIRST_PLUNGING_SHARE 0.01 // of the bound, while there is no solution

enum {
  MOST_ROUNDS = 60,
  STALLING_ROUNDS = 3,
  ROOT_AGE = 2,
  NODE_AGE = 30,
  POOL_INTERVAL = 10,
  AGEING_INTERVAL = 20,
  // A node whose solve takes this many turns branches without it.
  MOST_PAUSES = 8
};

static double gap_above(const Lp *lp, double value) {
  return lp->goal.has_limit ? (double)lp->goal.limit + 1 - value : fabs(value) + 1;
}

static void begin_tree(Optimizer *optimizer, double bound) {
  Lp *lp = &optimizer->lp;
  lp->stage = STAGE_TREE;
  lp->root_columns = lp->relaxation.variables.size;
  tree_reset(optimizer, bound);
}

static bool wants_more_cuts(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  const double value = lp->relaxation.value;
  const double gain = value - lp->root_value;
  if (!lp->rounds) {
    lp->first_value = value;
    lp->stalled_rounds = 0;
  } else if (gain > 0.01 && (gain > PAYING_SHARE * gap_above(lp, value) ||
                             gain > PAYING_ADDITION * (value - lp->first_value))) {
    lp->stalled_rounds = 0;
  } else {
    lp->stalled_rounds++;
  }
  lp->root_value = value;
  return optimizer->settings.cuts && lp->relaxation.fractional.size && lp->rounds++ < MOST_ROUNDS &&
         lp->stalled_rounds < STALLING_ROUNDS;
}

void root_step(Optimizer *optimizer, uint64_t turn_end) {
  Lp *lp = &optimizer->lp;
  const uint64_t start = ticks_now(optimizer);
  cdcl_follow(optimizer->cdcl, (Literals){0});
  if (!lp_may_continue(optimizer, UINT64_MAX))
    return;
  const SimplexStatus status = solve_with_rows(optimizer, turn_end);
  if (!lp->has_root)
    lp->root_ticks += ticks_now(optimizer) - start;
  if (duals_refute(optimizer, status)) {
    cdcl_learn_from(optimizer->cdcl, &lp->row);
    return;
  }
  if (status == SIMPLEX_PENDING && !lp->has_root)
    lp->root_value = lp->relaxation.value;
  if (status == SIMPLEX_PENDING || status == SIMPLEX_BROKEN)
    return;
  if (status != SIMPLEX_OPTIMAL && status != SIMPLEX_PAUSED) {
    lp->stage = STAGE_UNFIT;
    return;
  }
  const double bound = duals_keep_root(optimizer);
  if (status == SIMPLEX_PAUSED) {
    lp->root_value = fmax(lp->root_value, bound);
    return;
  }
  const bool is_first = !lp->has_root;
  lp->has_root = true;
  const bool goes_on = wants_more_cuts(optimizer) && separate_cuts(optimizer);
  relaxation_remove_idle(optimizer, goes_on ? ROOT_AGE : 0);
  duals_enforce_root(optimizer);
  if (!goes_on)
    begin_tree(optimizer, lp->root_value);
  if (!is_first && goes_on)
    return;
  round_point(optimizer);
  suggest_point(optimizer);
  // A point that falls short of the known bound is a poor guide, and these take several turns.
  if (goes_on && lp_may_continue(optimizer, UINT64_MAX) &&
      !(optimizer->solution && lp_trails(optimizer)))
    seek_early_solution(optimizer);
}

static void close_and_move_on(Optimizer *optimizer, size_t depth) {
  Lp *lp = &optimizer->lp;
  tree_close(optimizer, depth);
  const double least = tree_node(&lp->tree, ROOT)->bound;
  const double share = lp->goal.has_limit ? PLUNGING_SHARE : FIRST_PLUNGING_SHARE;
  if (!cdcl_is_refuted(optimizer->cdcl))
    tree_select(&lp->tree, lp->goal.costs.size ? least + share * gap_above(lp, least) : INFINITY);
  lp->pauses = 0;
  cdcl_keep_house(optimizer->cdcl);
}

static void observe_gain(Lp *lp, double value) {
  Node *node = tree_node(&lp->tree, lp->tree.current);
  branch_observe(&lp->brancher, node->literal, node->distance, value - node->bound);
  node->distance = 0;
}

// Returns whether the node must be solved again.
static bool tighten_node(Optimizer *optimizer) {
  Lp *lp = &optimizer->lp;
  if (!duals_fix_and_settle(optimizer))
    return true;
  if (optimizer->statistics.nodes < lp->next_pool_scan)
    return false;
  lp->next_pool_scan = optimizer->statistics.nodes + POOL_INTERVAL;
  return take_pooled_cuts(optimizer);
}

// The tree outlasts the meaning of a search's own variables.
static bool may_branch_on(const Optimizer *optimizer, Literal literal) {
  return variable_of(literal) < optimizer->encoding.count &&
         !cdcl_values(optimizer->cdcl)[literal] &&
         !cdcl_is_eliminated(optimizer->cdcl, variable_of(literal));
}

// The LP has nothing to say, so the core chooses.
static void branch_blindly(Optimizer *optimizer) {
  Literal literal = cdcl_choose(optimizer->cdcl);
  Variable next = 0;
  while (!may_branch_on(optimizer, literal) && next < optimizer->encoding.count)
    literal = literal_of(next++, false);
  cdcl_charge(optimizer->cdcl, next);
  if (may_branch_on(optimizer, literal))
    tree_branch(&optimizer->lp.tree, literal, 1);
  else
    round_point(optimizer);
}

static void branch(Optimizer *optimizer, Literals path) {
  Lp *lp = &optimizer->lp;
  const Literal literal = branch_choose(optimizer);
  optimizer->statistics.nodes++;
  if (literal != NO_LITERAL) {
    tree_branch(&lp->tree, literal, lp->relaxation.point.data[literal]);
    if (optimizer->statistics.nodes % AGEING_INTERVAL == 0)
      relaxation_remove_idle(optimizer, NODE_AGE);
    seek_solution_if_due(optimizer);
    return;
  }
  const uint64_t solutions = optimizer->statistics.solutions;
  round_point(optimizer);
  if (optimizer->statistics.solutions == solutions &&
      cdcl_follow(optimizer->cdcl, path) == path.size && lp_may_continue(optimizer, UINT64_MAX))
    branch_blindly(optimizer);
}

void node_step(Optimizer *optimizer, uint64_t turn_end) {
  Lp *lp = &optimizer->lp;
  const Literals path = tree_path(&lp->tree);
  const size_t held = cdcl_follow(optimizer->cdcl, path);
  if (!lp_may_continue(optimizer, UINT64_MAX))
    return;
  if (held < path.size) {
    close_and_move_on(optimizer, held + 1);
    return;
  }
  const uint64_t iterations = optimizer->statistics.lp_iterations;
  const SimplexStatus status = solve_with_rows(optimizer, turn_end + lp->root_ticks / 4);
  lp->node_iterations += optimizer->statistics.lp_iterations - iterations;
  lp->node_solves++;
  if (status == SIMPLEX_OPTIMAL || status == SIMPLEX_CUT_OFF)
    observe_gain(lp, lp->relaxation.value);
  if (duals_refute(optimizer, status)) {
    cdcl_learn_from(optimizer->cdcl, &lp->row);
    if (!cdcl_is_refuted(optimizer->cdcl))
      close_and_move_on(optimizer, path.size);
  } else if (status == SIMPLEX_OPTIMAL) {
    lp->pauses = 0;
    tree_raise_bound(&lp->tree, lp->relaxation.value);
    if (!tighten_node(optimizer))
      branch(optimizer, path);
  } else if ((status != SIMPLEX_PAUSED && status != SIMPLEX_PENDING) ||
             ++lp->pauses > MOST_PAUSES) {
    lp->pauses = 0;
    branch_blindly(optimizer);
  }
}
