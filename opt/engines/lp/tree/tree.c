#include "opt/engines/lp/tree/tree.h"

#include "src/core/steer.h"
#include "src/simplify/simplify.h"

#include <math.h>

// A closed node with this few free literals on its path gives the CDCL core a clause. It is kept
// for good, and a longer one would seldom propagate.
enum { LONGEST_CLAUSE = 3 };

void tree_release(Tree *tree) {
  FOR_EACH (node, tree->nodes)
    memory_free(node->start);
  VECTOR_RELEASE(tree->nodes);
  VECTOR_RELEASE(tree->unused);
  VECTOR_RELEASE(tree->pending);
  VECTOR_RELEASE(tree->path);
}

void tree_keep_start(Tree *tree, NodeId id, WarmStart *start) {
  Node *node = tree_node(tree, id);
  tree->start_bytes += warm_start_bytes(start) - warm_start_bytes(node->start);
  memory_free(node->start);
  node->start = start;
}

static void free_below(Tree *tree, NodeId id) {
  VECTOR_PUSH(tree->pending, id);
  while (tree->pending.size) {
    tree_keep_start(tree, VECTOR_LAST(tree->pending), NULL);
    Node *node = tree_node(tree, VECTOR_POP(tree->pending));
    cdcl_forget(tree->context->cdcl, node->level_proof);
    node->level_proof = 0;
    if (!node->children)
      continue;
    for (NodeId child = node->children; child < node->children + 2; child++) {
      cdcl_forget(tree->context->cdcl, tree_node(tree, child)->proof);
      VECTOR_PUSH(tree->pending, child);
    }
    VECTOR_PUSH(tree->unused, node->children);
    node->children = 0;
  }
}

void tree_reset(Tree *tree, double bound) {
  VECTOR_EXTEND(tree->nodes, ROOT + 1);
  free_below(tree, ROOT);
  *tree_node(tree, ROOT) = (Node){.bound = bound, .open = 1};
  tree->current = ROOT;
}

Literals tree_path(Tree *tree) {
  const Premises *premises = &tree->context->premises;
  size_t depth = tree->premises = premises->literals.size;
  for (NodeId id = tree->current; id != ROOT; id = tree_node(tree, id)->parent)
    depth++;
  VECTOR_RESERVE(tree->path, depth);
  tree->path.size = depth;
  for (size_t i = 0; i < tree->premises; i++)
    tree->path.data[i] = premises->literals.data[i];
  for (NodeId id = tree->current; id != ROOT; id = tree_node(tree, id)->parent)
    tree->path.data[--depth] = tree_node(tree, id)->literal;
  return (Literals){tree->path.data, tree->path.size};
}

NodeId tree_best_child(const Tree *tree, NodeId id) {
  const NodeId first = tree_node(tree, id)->children;
  const Node *children = tree_node(tree, first);
  assert(first && !(children[0].is_closed && children[1].is_closed));
  if (children[0].is_closed || children[1].is_closed)
    return first + children[0].is_closed;
  return first + (children[1].bound < children[0].bound);
}

static void update_above(Tree *tree, NodeId id) {
  while ((id = tree_node(tree, id)->parent)) {
    Node *node = tree_node(tree, id);
    const Node *children = tree_node(tree, node->children);
    node->bound = tree_node(tree, tree_best_child(tree, id))->bound;
    node->open = (children[0].open + children[1].open) / 2;
    node->least_level = min64(children[0].least_level, children[1].least_level);
    if ((children[0].is_closed || children[0].children) &&
        (children[1].is_closed || children[1].children))
      tree_keep_start(tree, id, NULL);
  }
}

void tree_raise_bound(Tree *tree, double bound) {
  Node *node = tree_node(tree, tree->current);
  assert(!node->is_closed && !node->children);
  node->bound = fmax(node->bound, bound);
  update_above(tree, tree->current);
}

void tree_raise_level(Tree *tree, int64_t level, ProofId id) {
  Node *node = tree_node(tree, tree->current);
  assert(!node->is_closed && !node->children && level > node->level);
  cdcl_forget(tree->context->cdcl, node->level_proof);
  node->level = node->least_level = level;
  node->level_proof = id;
  update_above(tree, tree->current);
}

void tree_branch(Tree *tree, Literal literal, double value) {
  assert(variable_of(literal) < cdcl_variable_count(tree->context->cdcl));
  if (!tree->unused.size) {
    VECTOR_PUSH(tree->unused, (NodeId)tree->nodes.size);
    VECTOR_EXTEND(tree->nodes, tree->nodes.size + 2);
  }
  Node *parent = tree_node(tree, tree->current);
  assert(!parent->is_closed && !parent->children);
  const NodeId first = parent->children = VECTOR_POP(tree->unused);
  for (NodeId side = 0; side < 2; side++)
    *tree_node(tree, first + side) = (Node){.parent = tree->current,
                                            .literal = side ? negation(literal) : literal,
                                            .distance = (float)(side ? value : 1 - value),
                                            .bound = parent->bound,
                                            .open = 1,
                                            .level = parent->level,
                                            .least_level = parent->level};
  tree->current = first;
}

static void tell_cdcl(Tree *tree, size_t depth, ProofId id) {
  Context *context = tree->context;
  const Literal *path = tree->path.data;
  size_t open = 0;
  for (size_t i = 0; i < depth; i++) {
    // Another worker may have branched on it.
    if (cdcl_is_eliminated(context->cdcl, variable_of(path[i])))
      return;
    open += !cdcl_is_fixed(context->cdcl, path[i]) && path[i] != premises_guard(&context->premises);
  }
  if (open > LONGEST_CLAUSE)
    return;
  Inequality *clause = &context->inequality;
  clause->degree = integer_of(1);
  for (size_t i = 0; i < depth; i++)
    inequality_add(clause, integer_of(1), negation(path[i]));
  clause->proof = id ? proof_copy(context->certificate.proof, id) : 0;
  cdcl_add(context->cdcl, clause);
}

static void mark_closed(Tree *tree, NodeId id, bool is_lent) {
  Node *node = tree_node(tree, id);
  node->is_closed = true;
  node->is_lent = is_lent;
  node->open = 0;
  node->least_level = INT64_MAX;
  free_below(tree, id);
}

// NULL unless the node and its sibling are both closed.
static const Node *closed_pair(const Tree *tree, NodeId id) {
  const Node *pair =
      id == ROOT ? NULL : tree_node(tree, tree_node(tree, tree_node(tree, id)->parent)->children);
  return pair && pair[0].is_closed && pair[1].is_closed ? pair : NULL;
}

// Returns the highest node that has nothing left to do here.
static NodeId lend_above(Tree *tree, NodeId id) {
  while (closed_pair(tree, id))
    mark_closed(tree, id = tree_node(tree, id)->parent, true);
  update_above(tree, id);
  return id;
}

void tree_lend(Tree *tree, NodeId id) {
  assert(!tree_node(tree, id)->is_closed);
  NodeId above = tree->current;
  while (above && above != id)
    above = tree_node(tree, above)->parent;
  mark_closed(tree, id, true);
  const NodeId highest = lend_above(tree, id);
  if (above || tree_node(tree, tree->current)->is_closed)
    tree->current = highest;
}

static bool is_same_cube(CubeId one, CubeId other) {
  return one.index == other.index && one.serial == other.serial;
}

static void open_as_leaf(Tree *tree, NodeId id, CubeId cube, CubeProgress progress) {
  free_below(tree, id);
  Node *node = tree_node(tree, id);
  cdcl_forget(tree->context->cdcl, node->proof);
  *node = (Node){.parent = node->parent,
                 .literal = node->literal,
                 .bound = progress.bound,
                 .open = 1,
                 .cube = cube,
                 .level = progress.level,
                 .least_level = progress.level};
}

// The cube's level does not hold for the nodes on the way.
void tree_graft(Tree *tree, const Cube *cube) {
  const CubeProgress unknown = {.bound = cube->progress.bound};
  tree->current = ROOT;
  for (size_t depth = 0; depth < cube->size; depth++) {
    const Node *node = tree_node(tree, tree->current);
    const NodeId child =
        node->children + (tree_node(tree, node->children)->literal != cube->literals[depth]);
    if (node->children && is_same_cube(node->cube, cube->ids[depth]) &&
        tree_node(tree, child)->literal == cube->literals[depth] &&
        (tree_node(tree, child)->is_lent ||
         is_same_cube(tree_node(tree, child)->cube, cube->ids[depth + 1]))) {
      tree->current = child;
      continue;
    }
    open_as_leaf(tree, tree->current, cube->ids[depth], unknown);
    tree_branch(tree, cube->literals[depth], 1);
    mark_closed(tree, tree->current + 1, true);
  }
  open_as_leaf(tree, tree->current, cube->ids[cube->size], cube->progress);
  update_above(tree, tree->current);
}

void tree_close_cube(Tree *tree, NodeId id) {
  Context *context = tree->context;
  const Node *node = tree_node(tree, id);
  assert(node->is_closed && !node->is_lent);
  if (node->cube.serial)
    close_cube(context, BRANCHING_BY_LP, node->cube,
               node->proof ? proof_copy(context->certificate.proof, node->proof) : 0);
}

void tree_close(Tree *tree, size_t depth) {
  assert(depth <= tree->path.size);
  assert(tree->path.size > tree->premises
             ? VECTOR_LAST(tree->path) == tree_node(tree, tree->current)->literal
             : tree->current == ROOT);
  depth = most_of(depth, tree->premises);
  NodeId id = tree->current;
  for (size_t i = depth; i < tree->path.size; i++)
    id = tree_node(tree, id)->parent;
  for (const Node *pair = NULL;; id = tree_node(tree, id)->parent, depth--) {
    assert(!tree_node(tree, id)->is_closed);
    tree_node(tree, id)->proof =
        prove_cube_closed(tree->context, (Literals){tree->path.data, depth},
                          pair ? (ProofId[]){pair[0].proof, pair[1].proof} : NULL);
    mark_closed(tree, id, false);
    pair = closed_pair(tree, id);
    if (!pair || pair[0].is_lent || pair[1].is_lent)
      break;
  }
  assert((id == ROOT) == (depth == tree->premises));
  tree_close_cube(tree, id);
  if (id == ROOT && tree->premises)
    take_refuted_premises(tree->context);
  else
    tell_cdcl(tree, depth, tree_node(tree, id)->proof);
  assert(id != ROOT || cdcl_is_refuted(tree->context->cdcl) || tree->context->bounds.finished);
  tree->current = lend_above(tree, id);
}

void tree_select(Tree *tree, double bound) {
  assert(!tree_node(tree, ROOT)->is_closed);
  NodeId id = tree->current;
  while (id != ROOT && (tree_node(tree, id)->is_closed || !(tree_node(tree, id)->bound <= bound)))
    id = tree_node(tree, id)->parent;
  while (tree_node(tree, id)->children)
    id = tree_best_child(tree, id);
  assert(!tree_node(tree, id)->is_closed);
  tree->current = id;
}
