#include "src/core/linear.h"

#include "src/core/reason.h"
#include "src/core/trail.h"

// A constraint is counted if it needs watches on more than this share of its terms.
enum { COUNTER_PERCENT = 15 };

#define ADD(x, y) ((x) += (y))
#define SUBTRACT(x, y) ((x) -= (y))
#define SET(x, y) ((x) = (__typeof__(x))(y))
#define RELEASE(x) ((void)0)
#define LESS(x, y) ((x) < (y))
#define ZERO 0
#define FROM_INTEGER(x, y) SET(x, integer_to_int128(y))
#define TO_INTEGER(x, y) integer_set_int128(&(x), y)
#define TO_INT64(x) ((int64_t)(x))

#define Linear Linear32
#define LinearTerm Linear32Term
#define Sum int64_t
#define NAME(name) name##_32
#define SURPLUS(cdcl, c) ((cdcl)->slots.data[(c)->linear.slot].surplus)
#define IN_WATCH(coefficient) ((uint32_t)(coefficient))
#include "src/core/linear.inc"

#define Linear Linear64
#define LinearTerm Linear64Term
#define Sum Int128
#define NAME(name) name##_64
#define SURPLUS(cdcl, c) ((c)->surplus)
#define IN_WATCH(coefficient) 0
#include "src/core/linear.inc"

#undef ADD
#undef SUBTRACT
#undef SET
#undef RELEASE
#undef LESS
#undef ZERO
#undef FROM_INTEGER
#undef TO_INTEGER
#undef TO_INT64
#define ADD(x, y) integer_add(&(x), y)
#define SUBTRACT(x, y) integer_subtract(&(x), y)
#define SET(x, y) integer_set(&(x), y)
#define RELEASE(x) integer_release(&(x))
#define LESS(x, y) integer_less(x, y)
#define ZERO integer_of(0)
#define FROM_INTEGER SET
#define TO_INTEGER SET
#define TO_INT64 integer_small

#define Linear LinearBig
#define LinearTerm LinearBigTerm
#define Sum Integer
#define NAME(name) name##_big
#define SURPLUS(cdcl, c) ((c)->surplus)
#define IN_WATCH(coefficient) 0
#include "src/core/linear.inc"

// Calls the function for the constraint's width.
#define BY_WIDTH(constraint, name, ...)                                                            \
  ((constraint)->form == FORM_32   ? name##_32(__VA_ARGS__)                                        \
   : (constraint)->form == FORM_64 ? name##_64(__VA_ARGS__)                                        \
                                   : name##_big(__VA_ARGS__))

void linear_fill(Constraint *constraint, const Inequality *inequality) {
  BY_WIDTH(constraint, fill, (void *)constraint, inequality);
}

void linear_release(Constraint *constraint) {
  if (constraint->form != FORM_BIG)
    return;
  LinearBig *big = (LinearBig *)constraint;
  for (uint32_t i = 0; i < constraint->size; i++)
    integer_release(&big->terms[i].coefficient);
  integer_release(&big->degree);
  integer_release(&big->excess);
  integer_release(&big->surplus);
}

void linear_attach(Cdcl *cdcl, Constraint *constraint) {
  LinearHead *linear = (LinearHead *)constraint;
  linear->slot = (uint32_t)cdcl->slots.size;
  VECTOR_PUSH(cdcl->slots, (Slot){0, ref_of(cdcl, constraint), linear->group, constraint->parked});
  const bool consistent = constraint->parked || linear_watch(cdcl, constraint);
  assert(consistent);
  (void)consistent;
}

bool linear_watch(Cdcl *cdcl, Constraint *constraint) {
  ((LinearHead *)constraint)->assigned = 0;
  constraint->cursor = 0;
  cdcl->statistics.ticks += constraint->size;
  return BY_WIDTH(constraint, attach, cdcl, (void *)constraint);
}

void linear_set_group(Cdcl *cdcl, Constraint *constraint, ConstraintGroups group) {
  LinearHead *linear = (LinearHead *)constraint;
  cdcl->slots.data[linear->slot].group = linear->group = group;
}

bool linear_strip(const Cdcl *cdcl, Constraint *constraint) {
  return BY_WIDTH(constraint, strip, cdcl, (void *)constraint);
}

bool linear_tighten(Cdcl *cdcl, Constraint *constraint, Integer increase) {
  return BY_WIDTH(constraint, tighten, cdcl, (void *)constraint, increase);
}

void linear_explain(Cdcl *cdcl, const Constraint *constraint, Literal implied, uint8_t known) {
  BY_WIDTH(constraint, explain, cdcl, (const void *)constraint, implied, known);
}

bool linear_to_row(const Cdcl *cdcl, const Constraint *constraint, int64_t limit, Row *row) {
  return BY_WIDTH(constraint, to_row, cdcl, (const void *)constraint, integer_of(limit), row);
}

void linear_to_inequality(const Constraint *constraint, Inequality *inequality) {
  BY_WIDTH(constraint, to_inequality, (const void *)constraint, inequality);
}

static void shift_wide_surplus(Cdcl *cdcl, LinearWatch watch, int sign) {
  Constraint *constraint = constraint_at(cdcl, cdcl->slots.data[watch.slot].ref);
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
