#include "src/core/propagate/attach.h"

#include "src/core/propagate/linear.h"
#include "src/core/propagate/trail.h"

// Brings the literals that are not false to the front, and then the latest false ones, until
// `count` are there.
static void choose_watches(const Cdcl *cdcl, Literal *literals, uint32_t size, uint32_t count) {
  assert(count <= size);
  for (uint32_t front = 0, searched = 0; front < count; front++) {
    while (searched < size && is_false(cdcl, literals[searched]))
      searched++;
    uint32_t best = searched;
    if (searched < size) {
      searched++;
    } else {
      best = front;
      for (uint32_t i = front + 1; i < size; i++)
        if (level_of(cdcl, literals[i]) > level_of(cdcl, literals[best]))
          best = i;
    }
    const Literal chosen = literals[best];
    literals[best] = literals[front];
    literals[front] = chosen;
  }
}

static void watch_pair(Cdcl *cdcl, Literal *literals, uint32_t size, WatchKind kind, Ref ref) {
  choose_watches(cdcl, literals, size, 2);
  assert(variable_of(literals[0]) != variable_of(literals[1]));
  WATCH_PUSH(cdcl->watches.data[literals[0]].clausal, watch_of(kind, ref, literals[1]));
  WATCH_PUSH(cdcl->watches.data[literals[1]].clausal, watch_of(kind, ref, literals[0]));
  if (is_false(cdcl, literals[1]) && !value_of(cdcl, literals[0]))
    assign(cdcl, literals[0],
           kind == WATCH_BINARY ? reason_of_binary(literals[1]) : reason_of_ref(ref));
}

static void attach_cardinality(Cdcl *cdcl, Cardinality *cardinality) {
  const Ref ref = ref_of(cdcl, cardinality);
  const uint32_t degree = cardinality->degree;
  Literal *literals = cardinality->literals;
  cardinality->head.cursor = degree + 1;
  choose_watches(cdcl, literals, cardinality->head.size, degree + 1);
  assert(degree && !is_false(cdcl, literals[degree - 1]));
  for (uint32_t i = 0; i <= degree; i++)
    WATCH_PUSH(cdcl->watches.data[literals[i]].clausal, watch_of(WATCH_CARDINALITY, ref, i));
  if (!is_false(cdcl, literals[degree]))
    return;
  cardinality->trigger = literals[degree];
  for (uint32_t i = 0; i < degree; i++)
    if (!value_of(cdcl, literals[i]))
      assign(cdcl, literals[i], reason_of_ref(ref));
}

void attach(Cdcl *cdcl, Constraint *constraint) {
  assert(is_in_arena(cdcl, constraint));
  assert(constraint->form != FORM_CLAUSE || constraint->size > 2);
  constraint->parked |= constraint->frozen;
  if (is_linear(constraint)) {
    linear_attach(cdcl, constraint);
  } else if (constraint->parked) {
    return;
  } else if (constraint->form == FORM_CARDINALITY) {
    attach_cardinality(cdcl, (Cardinality *)constraint);
  } else {
    constraint->cursor = 2;
    watch_pair(cdcl, ((Clause *)constraint)->literals, constraint->size, WATCH_CLAUSE,
               ref_of(cdcl, constraint));
  }
}

void attach_binary(Cdcl *cdcl, Literal first, Literal second) {
  assert(is_in_range(cdcl, first) && is_in_range(cdcl, second));
  watch_pair(cdcl, (Literal[]){first, second}, 2, WATCH_BINARY, 0);
}
