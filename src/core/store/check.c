#include "src/core/store/check.h"

#include "src/core/store/prover.h"
#include "src/core/tally.h"

#ifndef NDEBUG

// What a walk through the arena has met so far.
typedef struct {
  size_t slots, learnts, handles, garbage_words;
  Ref first_garbage;
} Census;

static const char *coefficients_fault(const Constraint *constraint) {
  for (uint32_t i = 0; i < constraint->size; i++) {
    const Amount coefficient = coefficient_amount(constraint, i);
    if (!amount_less((Amount){0}, coefficient))
      return "a coefficient is not positive";
    if (i && amount_less(coefficient_amount(constraint, i - 1), coefficient))
      return "the coefficients do not descend";
    if (!i && !constraint->bound && amount_less(degree_amount(constraint), coefficient))
      return "a constraint is not saturated";
  }
  return NULL;
}

static const char *terms_fault(const Cdcl *cdcl, const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    if (!is_in_range(cdcl, literal_at(constraint, layout, i)))
      return "a constraint has an unknown literal";
  if (is_linear(constraint))
    return coefficients_fault(constraint);
  if (constraint->form == FORM_CLAUSE)
    return constraint->size > 2 ? NULL : "a clause is too short for the arena";
  const int64_t degree = narrow_degree(constraint);
  return degree && degree < constraint->size ? NULL
                                             : "a cardinality constraint has no literal to spare";
}

static const char *flags_fault(const Constraint *constraint) {
  if (constraint->learnt && constraint->form > FORM_32)
    return "a learnt constraint is wide";
  if (constraint->bound && (constraint->learnt || !is_linear(constraint)))
    return "a bound is learnt, or not linear";
  if (constraint->frozen && !(constraint->learnt && constraint->parked))
    return "a frozen constraint is not learnt and parked";
  return NULL;
}

static const char *slot_fault(const Cdcl *cdcl, const LinearHead *linear, size_t index) {
  if (linear->slot != index || index >= cdcl->slots.size ||
      cdcl->slots.data[index].ref != ref_of(cdcl, linear))
    return "a linear constraint and its slot do not name each other";
  const Slot *slot = &cdcl->slots.data[index];
  return slot->group == linear->group && slot->parked == linear->head.parked
             ? NULL
             : "a slot has stale flags";
}

static const char *references_fault(const Cdcl *cdcl, const Constraint *constraint,
                                    Census *census) {
  const Ref ref = ref_of(cdcl, constraint);
  if (constraint->garbage) {
    census->first_garbage = census->garbage_words ? census->first_garbage : ref;
    census->garbage_words += constraint_words(constraint);
  }
  if (constraint->learnt) {
    if (census->learnts == cdcl->learnts.size || cdcl->learnts.data[census->learnts++] != ref)
      return "a learnt constraint is not in its place in the list";
  } else if (constraint->handle) {
    if (constraint->handle >= cdcl->handles.size || cdcl->handles.data[constraint->handle] != ref)
      return "a constraint's handle names another";
    census->handles++;
  }
  if (cdcl->prover && (ref / WORDS_PER_ENTRY >= cdcl->prover->entries.size ||
                       proof_entry_at(cdcl, ref)->fixed_seen > fixed_count(cdcl)))
    return "a constraint has no proper entry in the proof";
  return is_linear(constraint) ? slot_fault(cdcl, (const LinearHead *)constraint, census->slots++)
                               : NULL;
}

static const char *census_fault(const Cdcl *cdcl, const Census *census) {
  size_t handles = 0;
  FOR_EACH (ref, cdcl->handles)
    handles += *ref != NO_REF;
  if (handles != census->handles)
    return "a handle names a constraint that does not have it";
  if (census->slots != cdcl->slots.size)
    return "a slot has no constraint";
  if (census->learnts != cdcl->learnts.size)
    return "the list of learnt constraints is too long";
  if (census->garbage_words != cdcl->garbage_words || census->first_garbage != cdcl->first_garbage)
    return "the garbage is miscounted";
  return NULL;
}

const char *arena_fault(const Cdcl *cdcl) {
  Census census = {.first_garbage = NO_REF};
  for (const Constraint *c = first_constraint(cdcl); c; c = constraint_after(cdcl, c)) {
    if (c->form > FORM_BIG)
      return "a constraint has no known form";
    if (ref_of(cdcl, c) + constraint_words(c) > cdcl->arena.size)
      return "a constraint runs past the end of the arena";
    const char *fault = terms_fault(cdcl, c);
    fault = fault ? fault : flags_fault(c);
    fault = fault ? fault : references_fault(cdcl, c, &census);
    if (fault)
      return fault;
  }
  return census_fault(cdcl, &census);
}

#endif
