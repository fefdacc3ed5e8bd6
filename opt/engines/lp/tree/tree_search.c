#include "opt/engines/lp/tree/tree_search.h"

#include "opt/engines/lp/cuts/cuts.h"
#include "opt/engines/lp/primal/dive.h"
#include "opt/engines/lp/primal/heuristics.h"
#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/tree/branch.h"
#include "opt/engines/lp/tree/lead.h"
#include "opt/engines/lp/tree/thresholds.h"
#include "src/simplify/simplify.h"

// A round of cuts pays if it closes this share of the gap, or adds this share to what all have won.
#define PAYING_SHARE 0.01
#define PAYING_ADDITION 0.05
// The search stays in a subtree while its bound lies within this share of the gap. A near node
// solves quickly from the last basis, but only the best one raises the bound.
#define PLUNGING_SHARE 0.2
#define FIRST_PLUNGING_SHARE 0.01 // of the bound, while there is no solution
// Of the LP's ticks, for cuts at nodes.
#define CUTTING_SHARE 0.05

enum {
  // Dives and solves get budgets like the root's ticks. They overrun a turn, so those count only up
  // to this many of the scheduler's longest rounds.
  MOST_ROOT_ROUNDS = 4,
  // Cuts end after these, or after so many in a row that do not pay. One alone may just move the
  // point.
  MOST_ROUNDS = 60,
  STALLING_ROUNDS = 3,
  SUBPROBLEM_ROUNDS = 5, // it has few ticks, and needs them for solutions
  // The solves for which a row may stay slack. In the tree it may bind again at another node.
  ROOT_AGE = 2,
  NODE_AGE = 30,
  // In nodes, as adding or removing rows costs a factorisation.
  POOL_INTERVAL = 10,
  AGEING_INTERVAL = 20,
  // A node whose solve takes this many turns branches without it.
  MOST_PAUSES = 8,
  // The nodes' bases may take this many bytes, and this part of the memory that is left.
  MOST_START_BYTES = 1 << 28,
  START_ROOM_DIVISOR = 8
};

void tree_search_begin(TreeSearch *tree_search, Lp *lp) {
  *tree_search =
      (TreeSearch){.lp = lp, .separation.lp = lp, .heuristics.lp = lp, .tree.context = lp->context};
}

void tree_search_release(TreeSearch *tree_search) {
  separation_release(&tree_search->separation);
  subproblem_release(&tree_search->heuristics.subproblem);
  tree_release(&tree_search->tree);
  VECTOR_RELEASE(tree_search->shared.nodes);
  pairs_release(&tree_search->pairs);
  VECTOR_RELEASE(tree_search->levels.named);
}

static double gap_above(const Lp *lp, double value) {
  return lp->goal.has_limit ? (double)lp->goal.limit + 1 - value : fabs(value) + 1;
}

static void begin_tree(TreeSearch *tree_search, double bound) {
  Lp *lp = tree_search->lp;
  lp->stage = STAGE_TREE;
  tree_search->root_cores = lp->context->reformulation.counting_cores;
  tree_search->began_at = lp->ticks;
  tree_search->root_columns = lp->relaxation.variables.size;
  for (size_t i = 0; i < lp->integers.all.size; i++)
    lp->integers.all.data[i].tree_span = lp->integers.spans.data[i];
  tree_reset(&tree_search->tree, bound);
  if (is_in_team(&lp->context->teamwork))
    shared_tree_join(&tree_search->shared, &tree_search->tree, lp);
  if (lp->context->is_incremental)
    tree_keep_start(&tree_search->tree, 0, warm_start_take(lp));
  TRACE("lp", "the tree begins at %.10g, with %zu columns", bound, tree_search->root_columns);
}

void leave_tree(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  if (tree_search->tree.nodes.size && is_tree_shared(&tree_search->tree) &&
      is_in_team(&lp->context->teamwork))
    shared_tree_leave(&tree_search->shared, &tree_search->tree);
  tree_reset(&tree_search->tree, lp->root_value);
  lp->stage = STAGE_ROOT;
}

static bool wants_more_cuts(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  const double value = lp->relaxation.value;
  const double gain = value - tree_search->round_value;
  if (!tree_search->rounds) {
    tree_search->first_value = value;
    tree_search->stalled_rounds = 0;
  } else if (gain > 0.01 && (gain > PAYING_SHARE * gap_above(lp, value) ||
                             gain > PAYING_ADDITION * (value - tree_search->first_value))) {
    tree_search->stalled_rounds = 0;
  } else {
    tree_search->stalled_rounds++;
  }
  lp->root_value = tree_search->round_value = value;
  return lp->context->settings.cuts && lp->relaxation.fractional.size &&
         tree_search->rounds++ <
             (lp->context->settings.is_subproblem ? SUBPROBLEM_ROUNDS : MOST_ROUNDS) &&
         tree_search->stalled_rounds < STALLING_ROUNDS;
}

void root_step(TreeSearch *tree_search, uint64_t turn_end) {
  Lp *lp = tree_search->lp;
  Context *context = lp->context;
  assert(lp->stage == STAGE_ROOT);
  const uint64_t start = ticks_now(context);
  cdcl_follow(context->cdcl, (Literals){0});
  if (!lp_may_continue(lp, UINT64_MAX))
    return;
  const SimplexStatus status = solve_with_rows(lp, turn_end);
  if (!lp->has_root)
    lp->root_ticks = least_of(lp->root_ticks + ticks_now(context) - start,
                              MOST_ROOT_ROUNDS * context->settings.longest_round);
  if (duals_refute(lp, status)) {
    cdcl_learn_from(context->cdcl, &lp->row);
    return;
  }
  if (status == SIMPLEX_PENDING && !lp->has_root)
    lp->root_value = lp->relaxation.value;
  if (status == SIMPLEX_PENDING || status == SIMPLEX_BROKEN)
    return;
  if (status != SIMPLEX_OPTIMAL && status != SIMPLEX_PAUSED) {
    TRACE("lp", "the root ends in status %d, which the exact rows do not confirm", (int)status);
    lp->stage = STAGE_UNFIT;
    return;
  }
  const double bound = duals_keep_root(lp);
  if (status == SIMPLEX_PAUSED) {
    lp->root_value = fmax(lp->root_value, bound);
    return;
  }
  const bool is_first = !lp->has_root;
  lp->has_root = context->has_lp_optimum = true;
  TRACE("lp", "root round %u: value %.10g, proved %.10g, %zu fractional, %zu rows, %zu pooled cuts",
        tree_search->rounds, lp->relaxation.value, bound, lp->relaxation.fractional.size,
        lp->relaxation.rows.size, lp->pool.rows.size - lp->pool.given);
  share_binding_cuts(lp);
  const bool goes_on = wants_more_cuts(tree_search) && separate_cuts(&tree_search->separation);
  relaxation_remove_idle(lp, goes_on ? ROOT_AGE : 0);
  duals_enforce_root(lp);
  if (!goes_on)
    begin_tree(tree_search, lp->root_value);
  if ((!is_first && goes_on) || context->premises.assumed.count)
    return;
  round_point(lp);
  suggest_point(lp);
  // A point that falls short of the known bound is a poor guide, and so is one under big-M rows
  // before the cuts. These take several turns.
  if (goes_on && lp_may_continue(lp, UINT64_MAX) &&
      !(context->bounds.solution && (lp_trails(tree_search) || lp->integers.all.size)))
    seek_early_solution(&tree_search->heuristics);
}

static double plunging_margin(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  const double share = lp->goal.has_limit ? PLUNGING_SHARE : FIRST_PLUNGING_SHARE;
  return lp->goal.costs.size ? share * gap_above(lp, lp_bound(tree_search)) : INFINITY;
}

static void visit_others(TreeSearch *tree_search) {
  if (is_tree_shared(&tree_search->tree))
    shared_tree_visit(&tree_search->shared, &tree_search->tree, tree_search->lp,
                      fmax(plunging_margin(tree_search), 0));
}

static void close_and_move_on(TreeSearch *tree_search, size_t depth) {
  Context *context = tree_search->lp->context;
  tree_close(&tree_search->tree, depth);
  tree_search->pauses = 0;
  if (context->bounds.finished)
    return;
  if (!cdcl_is_refuted(context->cdcl)) {
    Tree *tree = &tree_search->tree;
    if (!tree_node(tree, ROOT)->is_closed)
      tree_select(tree, tree_node(tree, ROOT)->bound + plunging_margin(tree_search));
    visit_others(tree_search);
  }
  cdcl_keep_house(context->cdcl);
}

static void observe_gain(TreeSearch *tree_search, double value) {
  Node *node = tree_node(&tree_search->tree, tree_search->tree.current);
  Lp *lp = tree_search->lp;
  branch_observe(lp, column_literal(&lp->integers, node->literal), node->distance,
                 value - node->bound);
  pairs_observe(&tree_search->pairs, node->literal, node->distance, value - node->bound);
  node->distance = 0;
}

static void observe_inferences(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  Node *node = tree_node(&tree_search->tree, tree_search->tree.current);
  const uint32_t before = tree_node(&tree_search->tree, node->parent)->assigned;
  node->assigned = (uint32_t)cdcl_assigned_count(lp->context->cdcl);
  if (node->distance > 0 && node->assigned > before)
    branch_observe_inferences(&lp->pseudo_costs, node->literal, node->assigned - before);
}

static bool cuts_are_due(const TreeSearch *tree_search) {
  const Lp *lp = tree_search->lp;
  return lp->context->settings.cuts && lp->relaxation.fractional.size &&
         (double)tree_search->cutting_ticks < CUTTING_SHARE * (double)lp->ticks;
}

static bool cut_at_node(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  const uint64_t start = ticks_now(lp->context);
  const bool has_cuts = separate_at_node(&tree_search->separation);
  tree_search->cutting_ticks +=
      ticks_now(lp->context) - start + relaxation_ticks(&lp->relaxation, has_cuts, 0);
  lp->counters->tree_rounds += has_cuts;
  return has_cuts;
}

// Returns whether the node must be solved again.
static bool tighten_node(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  if (!duals_fix_and_settle(lp))
    return true;
  if (cuts_are_due(tree_search))
    return cut_at_node(tree_search);
  if (lp->counters->nodes < tree_search->next_pool_scan)
    return false;
  tree_search->next_pool_scan = lp->counters->nodes + POOL_INTERVAL;
  return take_pooled_cuts(&tree_search->separation);
}

// The tree outlasts the meaning of a search's own variables.
static bool may_branch_on(const TreeSearch *tree_search, Literal literal) {
  const Context *context = tree_search->lp->context;
  return variable_of(literal) < context->encoding.count && !cdcl_values(context->cdcl)[literal] &&
         !cdcl_is_eliminated(context->cdcl, variable_of(literal));
}

// The LP has nothing to say, so the CDCL core chooses.
static void branch_blindly(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  Context *context = lp->context;
  Literal literal = cdcl_choose(context->cdcl);
  Variable next = 0;
  while (!may_branch_on(tree_search, literal) && next < context->encoding.count)
    literal = literal_of(next++, false);
  cdcl_charge(context->cdcl, next);
  if (may_branch_on(tree_search, literal))
    tree_branch(&tree_search->tree, literal, 1);
  else
    round_point(lp);
}

// A literal that is new sends the CDCL core back to the root.
static Literal choose_literal(TreeSearch *tree_search, double *value) {
  Lp *lp = tree_search->lp;
  const bool is_common = needs_common_branch(&tree_search->shared, &tree_search->tree);
  const Literal together = is_common ? NO_LITERAL : pairs_choose(&tree_search->pairs, lp, value);
  if (together != NO_LITERAL)
    return together;
  const Literal column = branch_choose(tree_search);
  if (column == NO_LITERAL)
    return NO_LITERAL;
  *value = distance_up(lp, negation(column));
  return rounding_literal(lp, column, !is_common);
}

static void branch(TreeSearch *tree_search, Literals path) {
  Lp *lp = tree_search->lp;
  Context *context = lp->context;
  Tree *tree = &tree_search->tree;
  if (tree->start_bytes < least_of(MOST_START_BYTES, memory_room() / START_ROOM_DIVISOR))
    tree_keep_start(tree, tree->current, warm_start_take(lp));
  const uint32_t variables = cdcl_variable_count(context->cdcl);
  double value = 0;
  const Literal literal = choose_literal(tree_search, &value);
  lp->counters->nodes++;
  if (literal != NO_LITERAL) {
    tree_branch(&tree_search->tree, literal, value);
    if (lp->counters->nodes % AGEING_INTERVAL == 0)
      relaxation_remove_idle(lp, NODE_AGE);
    if (cdcl_variable_count(context->cdcl) == variables ||
        (cdcl_follow(context->cdcl, path) == path.size && lp_may_continue(lp, UINT64_MAX)))
      seek_solution_if_due(&tree_search->heuristics);
    return;
  }
  const uint64_t solutions = context->statistics.solutions;
  round_point(lp);
  if (context->statistics.solutions == solutions && cdcl_follow(context->cdcl, path) == path.size &&
      lp_may_continue(lp, UINT64_MAX))
    branch_blindly(tree_search);
}

// From its parent's basis, unless the solver has just been there or here.
static SimplexStatus solve_node(TreeSearch *tree_search, uint64_t turn_end) {
  Lp *lp = tree_search->lp;
  const Tree *tree = &tree_search->tree;
  const NodeId parent = tree_node(tree, tree->current)->parent;
  const bool is_near =
      tree_search->solved_at == lp->counters->solves &&
      (tree_search->solved_node == tree->current || tree_search->solved_node == parent);
  if (!is_near && tree_node(tree, parent)->start)
    warm_start_apply(lp, tree_node(tree, parent)->start);
  const uint64_t iterations = lp->counters->iterations;
  const SimplexStatus status = solve_with_rows(lp, turn_end + lp->root_ticks / 4);
  tree_search->node_iterations += lp->counters->iterations - iterations;
  tree_search->node_solves++;
  tree_search->solved_node = tree->current;
  tree_search->solved_at = lp->counters->solves;
  return status;
}

void node_step(TreeSearch *tree_search, uint64_t turn_end) {
  Lp *lp = tree_search->lp;
  Context *context = lp->context;
  assert(lp->stage == STAGE_TREE);
  visit_others(tree_search);
  assert(!tree_node(&tree_search->tree, tree_search->tree.current)->is_closed &&
         !tree_node(&tree_search->tree, tree_search->tree.current)->children);
  const Literals path = tree_path(&tree_search->tree);
  const size_t held = cdcl_follow(context->cdcl, path);
  if (!lp_may_continue(lp, UINT64_MAX))
    return;
  if (held < path.size) {
    close_and_move_on(tree_search, held + 1);
    return;
  }
  observe_inferences(tree_search);
  const SimplexStatus status = solve_node(tree_search, turn_end);
  if (status == SIMPLEX_OPTIMAL || status == SIMPLEX_CUT_OFF)
    observe_gain(tree_search, lp->relaxation.value);
  if (duals_refute(lp, status)) {
    // With an incumbent that is the answer, and what it teaches would go with the guard.
    if (!(tree_is_at_premises(&tree_search->tree) && context->bounds.solution))
      cdcl_learn_from(context->cdcl, &lp->row);
    if (!cdcl_is_refuted(context->cdcl))
      close_and_move_on(tree_search, path.size);
  } else if (status == SIMPLEX_OPTIMAL) {
    tree_search->pauses = 0;
    tree_raise_bound(&tree_search->tree, lp->relaxation.value);
    prove_node_level(&tree_search->levels, lp, &tree_search->tree);
    if (tree_is_at_premises(&tree_search->tree))
      publish_level(&tree_search->levels, lp, &tree_search->tree);
    if (!context->bounds.finished && !tighten_node(tree_search))
      branch(tree_search, path);
  } else if ((status != SIMPLEX_PAUSED && status != SIMPLEX_PENDING) ||
             ++tree_search->pauses > MOST_PAUSES) {
    tree_search->pauses = 0;
    branch_blindly(tree_search);
  }
  if (!context->bounds.finished && !cdcl_is_refuted(context->cdcl))
    publish_level(&tree_search->levels, lp, &tree_search->tree);
}
