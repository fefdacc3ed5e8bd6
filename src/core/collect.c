#include "src/core/collect.h"

#include "src/core/linear.h"
#include "src/core/prover.h"
#include "src/core/store.h"
#include "src/core/trail.h"

// Marks of our own, as no analysis is under way.
enum { SWEEP_POSITIVE = 1, SWEEP_NEGATIVE = 2 };

void mark_watched(Core *core, const Constraint *constraint) {
  const Layout layout = layout_of(constraint);
  uint32_t watched = constraint->size;
  if (constraint->form == FORM_CLAUSE)
    watched = 2;
  else if (constraint->form == FORM_CARDINALITY)
    watched = ((const Cardinality *)constraint)->degree + 1;
  for (uint32_t i = 0; i < watched; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    mark_variable(core, variable_of(literal),
                  is_negative(literal) ? SWEEP_NEGATIVE : SWEEP_POSITIVE);
  }
}

static void sweep(Core *core, Literal literal, Ref from) {
  WatchList *clausal = &core->watches.data[literal].clausal;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < clausal->size; i++) {
    const Watch watch = clausal->data[i];
    if (watch_kind(watch) == WATCH_BINARY ? !is_true(core, watch.blocker) : watch_ref(watch) < from)
      clausal->data[kept++] = watch;
  }
  core->statistics.ticks += 2 + clausal->size / 4;
  clausal->size = kept;

  LinearWatchList *linear = &core->watches.data[literal].linear;
  kept = 0;
  for (uint32_t i = 0; i < linear->size; i++)
    if (linear->data[i].slot < core->slots.size && !core->slots.data[linear->data[i].slot].parked)
      linear->data[kept++] = linear->data[i];
  linear->size = kept;
}

void sweep_marked(Core *core, Ref from) {
  FOR_EACH (variable, core->marked) {
    if (core->marks.data[*variable] & SWEEP_POSITIVE)
      sweep(core, literal_of(*variable, false), from);
    if (core->marks.data[*variable] & SWEEP_NEGATIVE)
      sweep(core, literal_of(*variable, true), from);
  }
  clear_marks(core);
}

static void detach_from(Core *core, Ref from) {
  while (core->slots.size && VECTOR_LAST(core->slots).ref >= from)
    core->slots.size--;
  while (core->learnts.size && VECTOR_LAST(core->learnts) >= from)
    core->learnts.size--;
  for (size_t ref = from; ref < core->arena.size;) {
    const Constraint *constraint = constraint_at(core, (Ref)ref);
    if (!constraint->parked)
      mark_watched(core, constraint);
    ref += constraint_words(constraint);
  }
  sweep_marked(core, from);
}

// Keeps the free literals, and returns how many were true.
static uint32_t strip_literals(const Core *core, Constraint *constraint, Literal *literals) {
  uint32_t kept = 0;
  uint32_t true_count = 0;
  for (uint32_t i = 0; i < constraint->size; i++) {
    true_count += is_true(core, literals[i]);
    if (!value_of(core, literals[i]))
      literals[kept++] = literals[i];
  }
  constraint->size = kept;
  return true_count;
}

// Returns whether the constraint still needs its place in the arena. A binary clause takes the id
// away with it.
static bool strip(Core *core, Constraint *constraint, ProofId *id) {
  if (is_linear(constraint))
    return linear_strip(core, constraint);
  // Without watches it may be violated or imply something, which only waking finds out.
  if (constraint->parked)
    return true;
  if (constraint->form == FORM_CARDINALITY) {
    Cardinality *cardinality = (Cardinality *)constraint;
    const uint32_t true_count = strip_literals(core, constraint, cardinality->literals);
    if (true_count >= cardinality->degree)
      return false;
    cardinality->degree -= true_count;
    return true;
  }
  Literal *literals = ((Clause *)constraint)->literals;
  if (strip_literals(core, constraint, literals))
    return false;
  assert(constraint->size >= 2);
  if (constraint->size > 2)
    return true;
  store_clause(core, literals, 2, *id);
  *id = 0;
  if (constraint->learnt)
    note_learnt_pair(core, literals[0], literals[1]);
  return false;
}

static ProofId twin_before_stripping(Core *core, const Constraint *constraint) {
  return constraint->garbage ? twin_at(core, ref_of(core, constraint))->id
                             : twin_refresh(core, constraint);
}

void collect(Core *core, Ref from) {
  backtrack(core, 0);
  assert(core->linear_head == core->trail.size && from <= core->first_garbage);
  if (from >= core->arena.size)
    return;
  detach_from(core, from);
  core->statistics.ticks += core->arena.size - from;
  size_t end = from;
  for (size_t ref = from; ref < core->arena.size;) {
    Constraint *constraint = constraint_at(core, (Ref)ref);
    ref += constraint_words(constraint);
    ProofId id = core->prover ? twin_before_stripping(core, constraint) : 0;
    const bool stays = !constraint->garbage && strip(core, constraint, &id);
    if (!constraint->learnt && constraint->handle)
      core->handles.data[constraint->handle] = stays ? (Ref)end : NO_REF;
    if (!stays) {
      core_forget(core, id);
      linear_release(constraint);
      continue;
    }
    const size_t words = constraint_words(constraint);
    constraint = memmove(core->arena.data + end, constraint, words * sizeof *core->arena.data);
    if (constraint->learnt)
      VECTOR_PUSH(core->learnts, (Ref)end);
    if (core->prover)
      twin_set(core, constraint, id);
    attach(core, constraint);
    end += words;
  }
  assert(core->linear_head == core->trail.size);
  core->arena.size = end;
  core->first_garbage = NO_REF;
  core->garbage_words = 0;
}
