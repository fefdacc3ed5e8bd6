#include "opt/engines/lp/tree/levels.h"

#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/tree/shared_tree.h"
#include "src/proof/claim.h"

// The gap has between this many levels and twice as many. Each that a node reaches costs it an
// exact sum, and each in use costs the proof the whole objective.
enum { LEVELS = 12 };

// A power of 2, so that the finer levels of a smaller gap include the earlier ones.
static int64_t spacing_of(const Lp *lp) {
  const int64_t lower = integer_small(lp->context->bounds.lower);
  const int64_t gap = lp->goal.has_limit ? lp->goal.limit + 1 - lower : lower / 4;
  return gap < LEVELS ? 1 : INT64_C(1) << (63 - __builtin_clzll((uint64_t)(gap / LEVELS)));
}

static ProofId define_half(Lp *lp, const NamedLevel *level, bool is_below) {
  Proof *proof = lp->steps.proof;
  const Integer degree = integer_of(is_below ? lp->goal.total - level->cost + 1 : level->cost);
  const ExtensionLiteral excuse = {level->name, is_below};
  claim_begin(proof, CLAIM_REDUNDANT);
  claim_extension_term(proof, degree, excuse);
  FOR_EACH (term, lp->context->objective.input.terms)
    claim_term(proof, term->coefficient, is_below ? negation(term->literal) : term->literal);
  claim_degree(proof, degree);
  return claim_end_with_extension(proof, excuse);
}

// What is below a level is below the next.
static void link_levels(Lp *lp, const NamedLevel *lower, const NamedLevel *higher) {
  Derivation *steps = &lp->context->certificate.steps;
  derive_from(steps, lower->if_below);
  derive_add(steps, higher->if_reached, integer_of(1));
  derive_saturate(steps);
  derive_finish(steps);
}

static const NamedLevel *name_level(Levels *levels, Lp *lp, int64_t cost) {
  assert(0 < cost && cost <= lp->goal.total);
  size_t index = 0;
  while (index < levels->named.size && levels->named.data[index].cost < cost)
    index++;
  if (index < levels->named.size && levels->named.data[index].cost == cost)
    return &levels->named.data[index];
  NamedLevel named = {.cost = cost, .name = claim_new_extension(lp->steps.proof)};
  named.if_below = define_half(lp, &named, true);
  named.if_reached = define_half(lp, &named, false);
  VECTOR_PUSH(levels->named, named);
  NamedLevel *added = &levels->named.data[index];
  memmove(added + 1, added, (levels->named.size - 1 - index) * sizeof *added);
  *added = named;
  if (index)
    link_levels(lp, added - 1, added);
  if (index + 1 < levels->named.size)
    link_levels(lp, added, added + 1);
  return added;
}

// That no solution at the node is below the level.
static ProofId claim_level(Lp *lp, const Tree *tree, NodeId id, const NamedLevel *level) {
  Proof *proof = lp->steps.proof;
  cdcl_prove_all_fixed(lp->context->cdcl);
  claim_begin(proof, CLAIM_PROPAGATED);
  claim_extension_term(proof, integer_of(1), (ExtensionLiteral){level->name, true});
  for (; id != ROOT; id = tree_node(tree, id)->parent)
    claim_unit_term(proof, negation(tree_node(tree, id)->literal));
  claim_degree(proof, integer_of(1));
  return claim_end(proof);
}

// A level's variable in the proof is one worker's, so levels could not be joined over their cubes.
void prove_node_level(Levels *levels, Lp *lp, Tree *tree) {
  if ((is_tree_shared(tree) && lp->steps.proof) || !lp->goal.is_objective ||
      !(lp->relaxation.value < (double)lp->goal.total))
    return;
  const int64_t spacing = tree_is_at_premises(tree) ? 1 : spacing_of(lp);
  const int64_t known =
      max64(tree_node(tree, tree->current)->level, integer_small(lp->context->bounds.lower));
  const int64_t hoped = (int64_t)ceil(fmax(lp->relaxation.value - 1.2 * PERTURBATION, 0));
  if (hoped - hoped % spacing <= known)
    return;
  int64_t multiplier = 0;
  const int64_t bound = min64(duals_bound(lp, &multiplier), hoped);
  const int64_t cost = bound - bound % spacing;
  if (cost <= known)
    return;
  ProofId id = 0;
  if (lp->row.steps) {
    const NamedLevel *level = name_level(levels, lp, cost);
    derive_add(lp->row.steps, level->if_below, integer_of(multiplier));
    cdcl_forget(lp->context->cdcl, derive_finish(lp->row.steps));
    id = claim_level(lp, tree, tree->current, level);
  }
  tree_raise_level(tree, cost, id);
}

// Claims the level at each node that neither has it nor is closed, children first.
static ProofId prove_level(Lp *lp, Tree *tree, const NamedLevel *level) {
  Cdcl *cdcl = lp->context->cdcl;
  assert(!tree->pending.size);
  VECTOR_PUSH(tree->pending, ROOT);
  for (size_t i = 0; i < tree->pending.size; i++) {
    const Node *node = tree_node(tree, tree->pending.data[i]);
    for (NodeId child = node->children; child && child < node->children + 2; child++)
      if (!tree_node(tree, child)->is_closed && tree_node(tree, child)->level < level->cost)
        VECTOR_PUSH(tree->pending, child);
  }
  ProofId id = 0;
  while (tree->pending.size) {
    id = claim_level(lp, tree, VECTOR_POP(tree->pending), level);
    cdcl_forget(cdcl, id);
  }
  Derivation *steps = &lp->context->certificate.steps;
  derive_from(steps, level->if_reached);
  derive_add(steps, id, integer_of(level->cost));
  return derive_finish(steps);
}

void publish_level(Levels *levels, Lp *lp, Tree *tree) {
  const Node *root = tree_node(tree, ROOT);
  const int64_t cost = root->least_level;
  if (root->is_closed || is_tree_shared(tree) ||
      !integer_less(lp->context->bounds.lower, integer_of(cost)))
    return;
  levels->published = cost;
  lp->counters->tree_bounds++;
  raise_lower(lp->context, integer_of(cost),
              lp->steps.proof ? prove_level(lp, tree, name_level(levels, lp, cost)) : 0);
}
