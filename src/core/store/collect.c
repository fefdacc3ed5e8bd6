#include "src/core/store/collect.h"

#include "src/core/propagate/attach.h"
#include "src/core/propagate/trail.h"
#include "src/core/store/prover.h"
#include "src/core/store/store.h"
#include "src/core/store/terms.h"

// Marks of our own, as no analysis is under way.
enum { SWEEP_POSITIVE = 1, SWEEP_NEGATIVE = 2 };

void mark_watched(Cdcl *cdcl, const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  uint32_t watched = constraint->size;
  if (constraint->form == FORM_CLAUSE)
    watched = 2;
  else if (constraint->form == FORM_CARDINALITY)
    watched = ((const Cardinality *)constraint)->degree + 1;
  assert(watched <= constraint->size);
  for (uint32_t i = 0; i < watched; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    mark_variable(cdcl, variable_of(literal),
                  is_negative(literal) ? SWEEP_NEGATIVE : SWEEP_POSITIVE);
  }
}

static void sweep(Cdcl *cdcl, Literal literal, Ref from) {
  WatchList *clausal = &cdcl->watches.data[literal].clausal;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < clausal->size; i++) {
    const Watch watch = clausal->data[i];
    if (watch_kind(watch) == WATCH_BINARY ? !is_true(cdcl, watch.blocker) : watch_ref(watch) < from)
      clausal->data[kept++] = watch;
  }
  cdcl->statistics.ticks += 2 + clausal->size / 4;
  clausal->size = kept;

  LinearWatchList *linear = &cdcl->watches.data[literal].linear;
  kept = 0;
  for (uint32_t i = 0; i < linear->size; i++)
    if (linear->data[i].slot < cdcl->slots.size && !cdcl->slots.data[linear->data[i].slot].parked)
      linear->data[kept++] = linear->data[i];
  linear->size = kept;
}

void sweep_marked(Cdcl *cdcl, Ref from) {
  assert(!cdcl->level);
  FOR_EACH (variable, cdcl->marked) {
    if (cdcl->marks.data[*variable] & SWEEP_POSITIVE)
      sweep(cdcl, literal_of(*variable, false), from);
    if (cdcl->marks.data[*variable] & SWEEP_NEGATIVE)
      sweep(cdcl, literal_of(*variable, true), from);
  }
  clear_marks(cdcl);
}

static void detach_from(Cdcl *cdcl, Ref from) {
  assert(!cdcl->marked.size);
  while (cdcl->slots.size && VECTOR_LAST(cdcl->slots).ref >= from)
    cdcl->slots.size--;
  while (cdcl->learnts.size && VECTOR_LAST(cdcl->learnts) >= from)
    cdcl->learnts.size--;
  for (size_t ref = from; ref < cdcl->arena.size;) {
    const Constraint *constraint = constraint_at(cdcl, (Ref)ref);
    if (!constraint->parked)
      mark_watched(cdcl, constraint);
    ref += constraint_words(constraint);
  }
  sweep_marked(cdcl, from);
}

// Keeps the free literals, and returns how many were true.
static uint32_t strip_literals(const Cdcl *cdcl, Constraint *constraint, Literal *literals) {
  uint32_t kept = 0;
  uint32_t true_count = 0;
  for (uint32_t i = 0; i < constraint->size; i++) {
    true_count += is_true(cdcl, literals[i]);
    if (!value_of(cdcl, literals[i]))
      literals[kept++] = literals[i];
  }
  constraint->size = kept;
  return true_count;
}

// Returns whether the constraint still needs its place in the arena. A binary clause takes the id
// away with it.
static bool strip(Cdcl *cdcl, Constraint *constraint, ProofId *id) {
  assert(!constraint->garbage);
  if (is_linear(constraint))
    return linear_strip(cdcl, constraint);
  // Without watches it may be violated or imply something, which only waking finds out.
  if (constraint->parked)
    return true;
  if (constraint->form == FORM_CARDINALITY) {
    Cardinality *cardinality = (Cardinality *)constraint;
    const uint32_t true_count = strip_literals(cdcl, constraint, cardinality->literals);
    if (true_count >= cardinality->degree)
      return false;
    assert(constraint->size + true_count > cardinality->degree);
    cardinality->degree -= true_count;
    return true;
  }
  Literal *literals = ((Clause *)constraint)->literals;
  if (strip_literals(cdcl, constraint, literals))
    return false;
  assert(constraint->size >= 2);
  if (constraint->size > 2)
    return true;
  store_clause(cdcl, literals, 2, *id);
  *id = 0;
  if (constraint->learnt)
    note_learnt_pair(cdcl, literals[0], literals[1]);
  return false;
}

static ProofId proof_id_before_stripping(Cdcl *cdcl, const Constraint *constraint) {
  return constraint->garbage ? proof_entry_at(cdcl, ref_of(cdcl, constraint))->id
                             : proof_id_refresh(cdcl, constraint);
}

void collect(Cdcl *cdcl, Ref from) {
  backtrack(cdcl, 0);
  assert(cdcl->linear_head == cdcl->trail.size && from <= cdcl->first_garbage);
  if (from >= cdcl->arena.size)
    return;
  detach_from(cdcl, from);
  cdcl->statistics.ticks += cdcl->arena.size - from;
  size_t end = from;
  for (size_t ref = from; ref < cdcl->arena.size;) {
    Constraint *constraint = constraint_at(cdcl, (Ref)ref);
    ref += constraint_words(constraint);
    assert(ref <= cdcl->arena.size);
    ProofId id = cdcl->prover ? proof_id_before_stripping(cdcl, constraint) : 0;
    const bool stays = !constraint->garbage && strip(cdcl, constraint, &id);
    if (!constraint->learnt && constraint->handle)
      cdcl->handles.data[constraint->handle] = stays ? (Ref)end : NO_REF;
    if (!stays) {
      cdcl_forget(cdcl, id);
      linear_release(constraint);
      continue;
    }
    assert(end + constraint_words(constraint) <= ref);
    const size_t words = constraint_words(constraint);
    constraint = memmove(cdcl->arena.data + end, constraint, words * sizeof *cdcl->arena.data);
    if (constraint->learnt)
      VECTOR_PUSH(cdcl->learnts, (Ref)end);
    if (cdcl->prover)
      proof_id_set(cdcl, constraint, id);
    attach(cdcl, constraint);
    end += words;
  }
  assert(cdcl->linear_head == cdcl->trail.size);
  TRACE("collect",
        "from word %u: the arena goes from %zu to %zu words, with %zu learnt constraints", from,
        cdcl->arena.size, end, cdcl->learnts.size);
  cdcl->arena.size = end;
  cdcl->first_garbage = NO_REF;
  cdcl->garbage_words = 0;
}

void cdcl_shrink(Cdcl *cdcl) {
  VECTOR_SHRINK(cdcl->arena);
  FOR_EACH (watches, cdcl->watches)
    watches_shrink(watches);
  cdcl->statistics.ticks += cdcl->watches.size / 2;
}
