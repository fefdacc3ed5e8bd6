#include "src/core/propagate/linear.h"

#include "src/core/propagate/trail.h"

// A constraint is counted if it needs watches on more than this share of its terms: watches
// that cover so much save few visits, and a counter's visit seldom leaves the slots.
enum { COUNTER_PERCENT = 15 };

#define WIDTH 32
#include "src/core/propagate/linear.inc"
#define WIDTH 64
#include "src/core/propagate/linear.inc"
#define WIDTH ANY_WIDTH
#include "src/core/propagate/linear.inc"

void linear_attach(Cdcl *cdcl, Constraint *constraint) {
  assert(is_linear(constraint));
  assert(!cdcl->slots.size || VECTOR_LAST(cdcl->slots).ref < ref_of(cdcl, constraint));
  LinearHead *linear = (LinearHead *)constraint;
  linear->slot = (uint32_t)cdcl->slots.size;
  VECTOR_PUSH(cdcl->slots, (Slot){0, ref_of(cdcl, constraint), linear->group, constraint->parked});
  const bool consistent = constraint->parked || linear_watch(cdcl, constraint);
  assert(consistent);
  (void)consistent;
}

bool linear_watch(Cdcl *cdcl, Constraint *constraint) {
  assert(is_linear(constraint) && !constraint->parked);
  assert(cdcl->slots.data[((LinearHead *)constraint)->slot].ref == ref_of(cdcl, constraint));
  ((LinearHead *)constraint)->assigned = 0;
  constraint->cursor = 0;
  cdcl->statistics.ticks += constraint->size;
  return BY_WIDTH(constraint, attach, cdcl, (void *)constraint);
}

bool linear_tighten(Cdcl *cdcl, Constraint *constraint, Integer increase) {
  assert(!cdcl->level);
  assert(constraint->bound && !constraint->garbage);
  assert(integer_sign(increase) >= 0);
  return BY_WIDTH(constraint, tighten, cdcl, (void *)constraint, increase);
}

static void shift_wide_surplus(Cdcl *cdcl, LinearWatch watch, int sign) {
  Constraint *constraint = constraint_at(cdcl, cdcl->slots.data[watch.slot].ref);
  assert(constraint->form > FORM_32 && watch.index < constraint->size);
  if (constraint->form == FORM_64) {
    Linear64 *wide = (Linear64 *)constraint;
    wide->surplus += (Int128)sign * wide->terms[watch.index].coefficient;
  } else {
    LinearBig *big = (LinearBig *)constraint;
    integer_add_product(&big->surplus, integer_of(sign), big->terms[watch.index].coefficient);
  }
}

static inline void shift_surplus(Cdcl *cdcl, LinearWatch watch, int sign) {
  if (watch.coefficient)
    cdcl->slots.data[watch.slot].surplus += sign * (int64_t)watch.coefficient;
  else
    shift_wide_surplus(cdcl, watch, sign);
}

bool linear_propagate(Cdcl *cdcl, Literal falsified) {
  LinearWatchList *list = &cdcl->watches.data[falsified].linear;
  if (!list->size)
    return true;
  assert(is_false(cdcl, falsified));
  Slot *slots = cdcl->slots.data;
  const LinearWatch *next = list->data;
  const LinearWatch *const end = next + list->size;
  LinearWatch *kept = list->data;
  uint64_t ticks = 1 + list->size / 2;
  bool consistent = true;
  while (next != end) {
    const LinearWatch watch = *kept++ = *next++;
    Slot *slot = &slots[watch.slot];
    if (watch.index == COUNTED && (slot->surplus -= watch.coefficient) >= 0)
      continue;
    ticks += 3;
    Constraint *constraint = constraint_at(cdcl, slot->ref);
    assert(!slot->parked);
    Visit visit = WATCH_STAYS;
    if (watch.index == COUNTED)
      visit = imply_32(cdcl, (Linear32 *)constraint) ? WATCH_STAYS : WATCH_CONFLICT;
    else
      visit = BY_WIDTH(constraint, visit, cdcl, (void *)constraint, watch.index);
    if (visit == WATCH_CONFLICT) {
      cdcl->conflict = (Conflict){reason_of_ref(slot->ref), NO_LITERAL};
      consistent = false;
      break;
    }
    kept -= visit == WATCH_MOVED;
  }
  // Backtracking restores the whole list, so the rest must be charged too.
  while (next != end) {
    shift_surplus(cdcl, *next, -1);
    *kept++ = *next++;
  }
  list->size = (uint32_t)(kept - list->data);
  cdcl->statistics.ticks += ticks;
  return consistent;
}

void linear_restore(Cdcl *cdcl, Literal falsified) {
  const LinearWatchList list = cdcl->watches.data[falsified].linear;
  for (uint32_t i = 0; i < list.size; i++)
    shift_surplus(cdcl, list.data[i], 1);
  cdcl->statistics.ticks += list.size / 4;
}
