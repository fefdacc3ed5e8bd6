#include "src/core/strategy/extend.h"

#include "src/core/store/prover.h"
#include "src/core/store/store.h"

// Marks of our own, as analysis is over.
enum { HAS_POSITIVE = 1, HAS_NEGATIVE = 2, LISTED = 4 };

static uint8_t mark_of(Literal literal) {
  return is_negative(literal) ? HAS_NEGATIVE : HAS_POSITIVE;
}
static bool has(const Cdcl *cdcl, Literal literal) {
  return cdcl->marks.data[variable_of(literal)] & mark_of(literal);
}
static void put_in(Cdcl *cdcl, Literal literal) {
  mark_variable(cdcl, variable_of(literal), mark_of(literal) | LISTED);
}
static void take_out(Cdcl *cdcl, Literal literal) {
  cdcl->marks.data[variable_of(literal)] = LISTED;
}

void extender_release(Extender *extender) {
  VECTOR_RELEASE(extender->extensions);
  VECTOR_RELEASE(extender->chains);
  VECTOR_RELEASE(extender->spare);
  VECTOR_RELEASE(extender->previous);
  VECTOR_RELEASE(extender->barred);
}

static const Extension *linked(const Extender *extender, uint32_t link) {
  assert(link <= extender->extensions.size);
  return link ? &extender->extensions.data[link - 1] : NULL;
}

static const Extension *chain_of(const Extender *extender, Literal first) {
  return first < extender->chains.size ? linked(extender, extender->chains.data[first]) : NULL;
}

void extender_record(Extender *extender, Extension extension) {
  assert(variable_of(extension.first) != variable_of(extension.second));
  assert(extension.variable != variable_of(extension.first) &&
         extension.variable != variable_of(extension.second));
  VECTOR_EXTEND(extender->chains, (size_t)extension.first + 1);
  extension.next = extender->chains.data[extension.first];
  VECTOR_PUSH(extender->extensions, extension);
  extender->chains.data[extension.first] = (uint32_t)extender->extensions.size;
}

// The clause must stay asserting: a free literal for the asserted one, a false one otherwise.
static bool applies(const Cdcl *cdcl, const Extension *extension, Literal asserted) {
  const Literal name = literal_of(extension->variable, false);
  if (!has(cdcl, extension->second))
    return false;
  if (extension->first == asserted || extension->second == asserted)
    return !value_of(cdcl, name);
  return is_false(cdcl, name) && level_of(cdcl, name);
}

// Of the pairs in the marked clause, the one whose variable has the highest score.
static const Extension *best_pair(Cdcl *cdcl, Literal asserted) {
  const Extender *extender = &cdcl->extender;
  const double *scores = cdcl->decider.heap.scores.data;
  const Extension *best = NULL;
  FOR_EACH (variable, cdcl->marked) {
    const Literal literal = literal_of(*variable, cdcl->marks.data[*variable] & HAS_NEGATIVE);
    if (!has(cdcl, literal))
      continue;
    for (const Extension *next = chain_of(extender, literal); next;
         next = linked(extender, next->next)) {
      cdcl->statistics.ticks++;
      if (applies(cdcl, next, asserted) &&
          (!best || scores[next->variable] > scores[best->variable]))
        best = next;
    }
  }
  cdcl->statistics.ticks += cdcl->marked.size;
  return best;
}

bool extender_substitute(Cdcl *cdcl, Literal *asserted) {
  assert(!cdcl->marked.size && !value_of(cdcl, *asserted));
  if (!cdcl->extender.extensions.size)
    return false;
  const uint64_t before = cdcl->statistics.substitutions;
  FOR_EACH (literal, cdcl->clause)
    put_in(cdcl, *literal);
  put_in(cdcl, *asserted);
  for (const Extension *pair = best_pair(cdcl, *asserted); pair;
       pair = best_pair(cdcl, *asserted)) {
    const Literal name = literal_of(pair->variable, false);
    if (pair->first == *asserted || pair->second == *asserted)
      *asserted = name;
    hint_pair_first(cdcl, name, negation(pair->first));
    hint_pair_first(cdcl, name, negation(pair->second));
    take_out(cdcl, pair->first);
    take_out(cdcl, pair->second);
    put_in(cdcl, name);
    cdcl->statistics.substitutions++;
  }
  cdcl->clause.size = 0;
  FOR_EACH (variable, cdcl->marked) {
    const Literal literal = literal_of(*variable, cdcl->marks.data[*variable] & HAS_NEGATIVE);
    if (has(cdcl, literal) && literal != *asserted)
      VECTOR_PUSH(cdcl->clause, literal);
  }
  clear_marks(cdcl);
  return cdcl->statistics.substitutions != before;
}

static bool repeats_previous(Cdcl *cdcl) {
  const Extender *extender = &cdcl->extender;
  if (extender->previous_conflict + 1 != cdcl->statistics.conflicts || !cdcl->clause.size ||
      cdcl->clause.size != extender->previous.size)
    return false;
  FOR_EACH (literal, cdcl->clause)
    put_in(cdcl, *literal);
  bool same = true;
  FOR_EACH (literal, extender->previous)
    same = same && has(cdcl, *literal);
  clear_marks(cdcl);
  return same;
}

static bool is_barred(const Extender *extender, Literal literal) {
  return variable_of(literal) < extender->barred.size &&
         extender->barred.data[variable_of(literal)];
}

static void propose(Extender *extender, Literal one, Literal other) {
  if (is_barred(extender, one) || is_barred(extender, other))
    return;
  const Extension pair = {.first = one < other ? one : other, .second = one < other ? other : one};
  for (const Extension *next = chain_of(extender, pair.first); next;
       next = linked(extender, next->next))
    if (next->second == pair.second)
      return;
  extender->proposed = pair;
  extender->due = true;
}

void extender_compare(Cdcl *cdcl, Literal asserted) {
  Extender *extender = &cdcl->extender;
  if (repeats_previous(cdcl) && variable_of(asserted) != variable_of(extender->previous_asserted))
    propose(extender, negation(extender->previous_asserted), negation(asserted));
  extender->previous.size = 0;
  FOR_EACH (literal, cdcl->clause)
    VECTOR_PUSH(extender->previous, *literal);
  extender->previous_asserted = asserted;
  extender->previous_conflict = cdcl->statistics.conflicts;
}

// A spare variable may have been decided like any other.
static Variable unused_variable(Cdcl *cdcl) {
  Extender *extender = &cdcl->extender;
  FOR_EACH (spare, extender->spare) {
    const Variable variable = *spare;
    if (!value_of(cdcl, literal_of(variable, false))) {
      *spare = VECTOR_POP(extender->spare);
      if (cdcl->prover)
        proof_name_afresh(cdcl->prover->proof, variable);
      return variable;
    }
  }
  return cdcl_add_variables(cdcl, 1);
}

// The first literal is of the new variable, and is its own witness.
static void define_by_clause(Cdcl *cdcl, const Literal *literals, size_t size) {
  assert(size == 2 || size == 3);
  ProofId id = 0;
  if (cdcl->prover) {
    Proof *proof = cdcl->prover->proof;
    claim_clause(proof, CLAIM_REDUNDANT, literals, size);
    id = claim_end_with_witness(proof, literals[0], NO_LITERAL);
  }
  store_clause(cdcl, literals, size, id);
}

void extender_define(Cdcl *cdcl) {
  assert(is_propagated(cdcl));
  Extension extension = cdcl->extender.proposed;
  const Literal first = extension.first;
  const Literal second = extension.second;
  cdcl->extender.due = false;
  if (is_fixed(cdcl, first) || is_fixed(cdcl, second))
    return;
  extension.variable = unused_variable(cdcl);
  extender_record(&cdcl->extender, extension);
  const Observer *observer = &cdcl->settings.observer;
  if (observer->defined)
    observer->defined(observer->state, extension.variable, first, second);
  const Literal name = literal_of(extension.variable, false);
  cdcl->implies_late = cdcl->level > 0;
  define_by_clause(cdcl, (Literal[]){negation(name), first, second}, 3);
  define_by_clause(cdcl, (Literal[]){name, negation(first)}, 2);
  define_by_clause(cdcl, (Literal[]){name, negation(second)}, 2);
  TRACE("extend", "%d is %d or %d", traced_literal(name), traced_literal(first),
        traced_literal(second));
  cdcl->statistics.extensions++;
}
