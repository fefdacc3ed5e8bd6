// Lets a core take over what another has simplified.
#include "src/core/propagate/propagate.h"
#include "src/core/store/collect.h"
#include "src/core/store/prover.h"
#include "src/core/store/store.h"
#include "src/simplify/transfer.h"

uint32_t cdcl_simplifying_rounds(const Cdcl *cdcl) {
  return simplifier_of(cdcl) ? simplifier_of(cdcl)->rounds : 0;
}

Literals cdcl_rebuilding_stack(const Cdcl *cdcl) {
  const Simplifier *simplifier = simplifier_of(cdcl);
  return simplifier ? (Literals){simplifier->removed.data, simplifier->removed.size}
                    : (Literals){0};
}

static void take_stack(Simplifier *simplifier, Literals stack) {
  assert(simplifier->removed.size <= stack.size);
  const size_t known = simplifier->removed.size;
  for (size_t i = known; i < stack.size; i++)
    VECTOR_PUSH(simplifier->removed, stack.data[i]);
  for (size_t end = stack.size; end > known; end -= stack.data[end - 1] + 1) {
    if (stack.data[end - 1] > 1)
      continue;
    const Variable variable = variable_of(stack.data[end - 2]);
    VECTOR_EXTEND(simplifier->eliminated, (size_t)variable + 1);
    simplifier->eliminated.data[variable] = true;
  }
}

static void drop_pairs(Cdcl *cdcl, Literal first, uint32_t variables) {
  WatchList *list = &cdcl->watches.data[first].clausal;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < list->size; i++) {
    const Watch watch = list->data[i];
    if (watch_kind(watch) != WATCH_BINARY || variable_of(watch.blocker) >= variables ||
        value_of(cdcl, watch.blocker))
      list->data[kept++] = watch;
    else if (cdcl->prover && first < watch.blocker)
      proof_id_set_pair(cdcl, first, watch.blocker, 0);
  }
  cdcl->statistics.ticks += 1 + list->size / 2;
  list->size = kept;
}

static bool is_given(const Constraint *constraint, uint32_t variables) {
  if (constraint->learnt || constraint->garbage || constraint->handle || constraint->bound)
    return false;
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    if (variable_of(literal_at(constraint, layout, i)) >= variables)
      return false;
  return true;
}

void cdcl_follow_simplified(Cdcl *cdcl, uint32_t variables, Literals stack) {
  if (!settle_root(cdcl))
    return;
  take_stack(simplifier_attach(cdcl), stack);
  for (Literal literal = 0; literal < 2 * variables; literal++)
    if (!value_of(cdcl, literal))
      drop_pairs(cdcl, literal, variables);
  for (size_t ref = 0; ref < cdcl->arena.size;) {
    Constraint *constraint = constraint_at(cdcl, (Ref)ref);
    ref += constraint_words(constraint);
    if (is_given(constraint, variables))
      discard(cdcl, constraint);
  }
  if (stack.size)
    discard_learnts_of_eliminated(cdcl);
  collect(cdcl, cdcl->first_garbage);
}
