#include "opt/engines/lp/tree/shared_tree.h"

#include "opt/engines/lp/relaxation/state.h"

#include <math.h>

enum { TICKS_PER_NODE = 20 };

static CubeProgress progress_of(const Node *node) {
  return (CubeProgress){node->bound, node->open, node->least_level};
}

static bool has_shared_children(const Tree *tree, const Node *node) {
  const Node *children = tree_node(tree, node->children);
  return node->children && (children[0].cube.serial || children[1].cube.serial);
}

// The open nodes here that are leaves in the workers' tree.
static void list_cubes(SharedTree *shared, Tree *tree) {
  assert(!tree->pending.size);
  shared->nodes.size = 0;
  VECTOR_PUSH(tree->pending, ROOT);
  while (tree->pending.size) {
    const NodeId id = VECTOR_POP(tree->pending);
    const Node *node = tree_node(tree, id);
    cdcl_charge(tree->context->cdcl, TICKS_PER_NODE);
    if (node->is_closed)
      continue;
    if (!has_shared_children(tree, node))
      VECTOR_PUSH(shared->nodes, id);
    for (NodeId side = 0; has_shared_children(tree, node) && side < 2; side++)
      VECTOR_PUSH(tree->pending, node->children + side);
  }
}

static bool is_hosted(const SharedTree *shared, const Node *node) {
  return shared->hosted.serial && node->cube.serial == shared->hosted.serial;
}

static void graft(SharedTree *shared, Tree *tree, const Lp *lp, Cube *cube) {
  cube->progress.bound = fmax(cube->progress.bound, lp->root_value);
  tree_graft(tree, cube);
  shared->hosted = cube->is_guest ? cube->ids[cube->size] : (CubeId){0};
  shared->hosted_ticks = lp->ticks;
}

static void find_work(SharedTree *shared, Tree *tree, const Lp *lp) {
  Cube cube;
  take_cube(tree->context, BRANCHING_BY_LP, &cube);
  graft(shared, tree, lp, &cube);
}

void shared_tree_join(SharedTree *shared, Tree *tree, const Lp *lp) {
  shared->next_visit = 0;
  shared->whole = cube_tree_summary(visit_cubes(tree->context, BRANCHING_BY_LP)).progress;
  find_work(shared, tree, lp);
}

void shared_tree_leave(SharedTree *shared, Tree *tree) {
  Context *context = tree->context;
  CubeTree *cubes = visit_cubes(context, BRANCHING_BY_LP);
  list_cubes(shared, tree);
  FOR_EACH (id, shared->nodes) {
    const Node *node = tree_node(tree, *id);
    if (!is_hosted(shared, node))
      cube_release(cubes, node->cube, context->teamwork.worker, progress_of(node));
  }
}

// A guest leaves as soon as there is a cube for it alone.
static void report(SharedTree *shared, Tree *tree, CubeTree *cubes) {
  const bool has_free = cube_tree_summary(cubes).free_leaves;
  list_cubes(shared, tree);
  FOR_EACH (id, shared->nodes) {
    const Node *node = tree_node(tree, *id);
    if (!cube_report(cubes, node->cube, progress_of(node)) || (has_free && is_hosted(shared, node)))
      tree_lend(tree, *id);
  }
}

static NodeId best_leaf(const Tree *tree, NodeId id) {
  while (tree_node(tree, id)->children)
    id = tree_best_child(tree, id);
  return id;
}

// The best leaf but the current one, or 0.
static NodeId spare_leaf(const Tree *tree) {
  NodeId id = best_leaf(tree, ROOT), best = 0;
  if (id != tree->current)
    return id;
  for (; id != ROOT; id = tree_node(tree, id)->parent) {
    const NodeId first = tree_node(tree, tree_node(tree, id)->parent)->children;
    const NodeId sibling = first + (id == first);
    if (!tree_node(tree, sibling)->is_closed &&
        (!best || tree_node(tree, sibling)->bound <= tree_node(tree, best)->bound))
      best = sibling;
  }
  return best ? best_leaf(tree, best) : 0;
}

static bool is_common(const Tree *tree, Literal literal) {
  return variable_of(literal) < tree->context->encoding.count;
}

static bool split(Tree *tree, CubeTree *cubes, NodeId id) {
  const NodeId first = tree_node(tree, id)->children;
  CubeId children[2];
  if (!cube_split(cubes, tree_node(tree, id)->cube, tree_node(tree, first)->literal, children))
    return false;
  tree->context->statistics.lp_splits++;
  for (NodeId side = 0; side < 2; side++) {
    Node *child = tree_node(tree, first + side);
    child->cube = children[side];
    if (child->is_closed)
      tree_close_cube(tree, first + side);
    else
      cube_report(cubes, child->cube, progress_of(child));
  }
  return true;
}

// Enters the way to a spare leaf into the workers' tree, and frees the leaf there.
static bool hand_out(SharedTree *shared, Tree *tree, CubeTree *cubes) {
  const NodeId leaf = spare_leaf(tree);
  if (!leaf)
    return false;
  shared->nodes.size = 0;
  for (NodeId id = leaf; !tree_node(tree, id)->cube.serial;) {
    if (!is_common(tree, tree_node(tree, id)->literal))
      return false;
    VECTOR_PUSH(shared->nodes, id = tree_node(tree, id)->parent);
  }
  cdcl_charge(tree->context->cdcl, TICKS_PER_NODE * (1 + shared->nodes.size));
  while (shared->nodes.size)
    if (!split(tree, cubes, VECTOR_POP(shared->nodes)))
      return false;
  const Node *node = tree_node(tree, leaf);
  cube_release(cubes, node->cube, tree->context->teamwork.worker, progress_of(node));
  tree_lend(tree, leaf);
  shared->hosted = (CubeId){0};
  return true;
}

// The host knows the cube better, and hands out a part as soon as it can. One that does not is busy
// with another engine.
static bool may_hand_out(const SharedTree *shared, const Lp *lp) {
  return !shared->hosted.serial ||
         lp->ticks - shared->hosted_ticks > lp->context->settings.slice_ticks / 2;
}

static void trade(SharedTree *shared, Tree *tree, const Lp *lp, double margin) {
  Context *context = tree->context;
  const uint64_t start = ticks_now(context);
  CubeTree *cubes = visit_cubes(context, BRANCHING_BY_LP);
  report(shared, tree, cubes);
  const CubeSummary summary = cube_tree_summary(cubes);
  shared->whole = summary.progress;
  shared->is_needed = false;
  shared->next_visit = next_visit(context, start);
  if (tree_node(tree, ROOT)->is_closed)
    return;
  if (tree_node(tree, tree->current)->is_closed)
    tree_select(tree, -INFINITY);
  Cube cube;
  if (take_cube_below(context, BRANCHING_BY_LP, tree_node(tree, ROOT)->bound - margin, &cube)) {
    graft(shared, tree, lp, &cube);
    return;
  }
  uint32_t wanted = may_hand_out(shared, lp) ? cubes_wanted(context, summary) : 0;
  while (wanted && hand_out(shared, tree, cubes))
    wanted--;
  shared->is_needed = wanted && summary.crowded_leaves;
}

void shared_tree_visit(SharedTree *shared, Tree *tree, const Lp *lp, double margin) {
  if (ticks_now(tree->context) >= shared->next_visit)
    trade(shared, tree, lp, margin);
  if (tree_node(tree, ROOT)->is_closed)
    find_work(shared, tree, lp);
}

// At the top there is no word yet of who will need work.
bool needs_common_branch(const SharedTree *shared, const Tree *tree) {
  FOR_EACH (literal, tree->path)
    if (!is_common(tree, *literal))
      return false;
  return is_tree_shared(tree) &&
         (shared->is_needed || (double)tree->path.size < log2(tree->context->teamwork.workers));
}
