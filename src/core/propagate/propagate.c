#include "src/core/propagate/propagate.h"

#include "src/core/propagate/linear.h"
#include "src/core/propagate/trail.h"

// Looks for a literal that is not false from the cursor on, wrapping around to `first`.
// Returns 0 if there is none.
static inline uint32_t find_replacement(Cdcl *cdcl, Constraint *head, const Literal *literals,
                                        uint32_t first) {
  const int8_t *values = cdcl->values.data;
  const uint32_t size = head->size;
  const uint32_t cursor = head->cursor;
  for (uint32_t i = cursor; i < size; i++)
    if (values[literals[i]] >= 0)
      return head->cursor = i;
  for (uint32_t i = first; i < cursor; i++)
    if (values[literals[i]] >= 0)
      return head->cursor = i;
  cdcl->statistics.ticks += (size - first) / 8;
  return 0;
}

static inline Visit visit_clause(Cdcl *cdcl, Literal falsified, Watch *watch) {
  const Ref ref = watch_ref(*watch);
  Clause *clause = (Clause *)constraint_at(cdcl, ref);
  Literal *literals = clause->literals;
  assert(literals[0] == falsified || literals[1] == falsified);
  const Literal other = literals[0] ^ literals[1] ^ falsified;
  const int8_t other_value = value_of(cdcl, other);
  watch->blocker = other;
  if (other_value > 0)
    return WATCH_STAYS;
  const uint32_t found = find_replacement(cdcl, &clause->head, literals, 2);
  if (found) {
    const Literal replacement = literals[found];
    if (is_true(cdcl, replacement)) {
      watch->blocker = replacement;
      return WATCH_STAYS;
    }
    literals[0] = other;
    literals[1] = replacement;
    literals[found] = falsified;
    WATCH_PUSH(cdcl->watches.data[replacement].clausal, *watch);
    return WATCH_MOVED;
  }
  if (other_value < 0)
    return WATCH_CONFLICT;
  assign(cdcl, other, reason_of_ref(ref));
  return WATCH_STAYS;
}

static Visit visit_cardinality(Cdcl *cdcl, Literal falsified, Watch watch) {
  const Ref ref = watch_ref(watch);
  Cardinality *cardinality = (Cardinality *)constraint_at(cdcl, ref);
  Literal *literals = cardinality->literals;
  const uint32_t watched = cardinality->degree + 1;
  assert(watch.index < watched && literals[watch.index] == falsified);
  const uint32_t found = find_replacement(cdcl, &cardinality->head, literals, watched);
  if (found) {
    literals[watch.index] = literals[found];
    literals[found] = falsified;
    WATCH_PUSH(cdcl->watches.data[literals[watch.index]].clausal, watch);
    return WATCH_MOVED;
  }
  cdcl->statistics.ticks += watched / 4;
  const int8_t *values = cdcl->values.data;
  for (uint32_t i = 0; i < watched; i++)
    if (values[literals[i]] < 0 && i != watch.index)
      return WATCH_CONFLICT;
  cardinality->trigger = falsified;
  for (uint32_t i = 0; i < watched; i++)
    if (!values[literals[i]])
      assign(cdcl, literals[i], reason_of_ref(ref));
  return WATCH_STAYS;
}

static inline bool propagate_clausal(Cdcl *cdcl, Literal falsified) {
  WatchList *list = &cdcl->watches.data[falsified].clausal;
  if (!list->size)
    return true;
  assert(is_false(cdcl, falsified));
  const int8_t *values = cdcl->values.data;
  const Watch *next = list->data;
  const Watch *const end = next + list->size;
  Watch *kept = list->data;
  uint64_t ticks = 1 + list->size / 4;
  bool consistent = true;
  while (next != end) {
    const Watch watch = *kept++ = *next++;
    const WatchKind kind = watch_kind(watch);
    if (kind != WATCH_CARDINALITY && values[watch.blocker] > 0)
      continue;
    if (kind == WATCH_BINARY) {
      if (!values[watch.blocker]) {
        assign(cdcl, watch.blocker, reason_of_binary(falsified));
        continue;
      }
      cdcl->conflict = (Conflict){reason_of_binary(falsified), watch.blocker};
      consistent = false;
      break;
    }
    ticks += 3;
    const Visit visit = kind == WATCH_CLAUSE ? visit_clause(cdcl, falsified, kept - 1)
                                             : visit_cardinality(cdcl, falsified, watch);
    if (visit == WATCH_CONFLICT) {
      cdcl->conflict = (Conflict){reason_of_ref(watch_ref(watch)), NO_LITERAL};
      consistent = false;
      break;
    }
    kept -= visit == WATCH_MOVED;
  }
  while (next != end)
    *kept++ = *next++;
  list->size = (uint32_t)(kept - list->data);
  cdcl->statistics.ticks += ticks;
  return consistent;
}

// Clauses run to their fixpoint first: they are cheaper to visit and to explain.
bool propagate(Cdcl *cdcl) {
  assert(cdcl->linear_head <= cdcl->clausal_head && cdcl->clausal_head <= cdcl->trail.size);
  const Literal *trail = cdcl->trail.data;
  const uint32_t start = cdcl->clausal_head;
  bool consistent = true;
  while (consistent) {
    if (cdcl->clausal_head < cdcl->trail.size) {
      consistent = propagate_clausal(cdcl, negation(trail[cdcl->clausal_head++]));
    } else if (cdcl->linear_head < cdcl->trail.size && cdcl->slots.size) {
      consistent = linear_propagate(cdcl, negation(trail[cdcl->linear_head++]));
    } else {
      cdcl->linear_head = cdcl->clausal_head;
      break;
    }
  }
  cdcl->statistics.propagations += cdcl->clausal_head - start;
  cdcl->statistics.ticks += cdcl->clausal_head - start;
  assert(consistent ? is_propagated(cdcl) : is_implied(cdcl->conflict.reason));
  return consistent;
}

bool settle_root(Cdcl *cdcl) {
  backtrack(cdcl, 0);
  cdcl->unsatisfiable = cdcl->unsatisfiable || !propagate(cdcl);
  assert(cdcl->unsatisfiable || is_at_settled_root(cdcl));
  return !cdcl->unsatisfiable;
}
