#include "src/strategy/extend.h"

#include "src/core/hints.h"
#include "src/core/store.h"

// Marks of our own, as analysis is over.
enum { HAS_POSITIVE = 1, HAS_NEGATIVE = 2, LISTED = 4 };

static uint8_t mark_of(Literal literal) {
  return is_negative(literal) ? HAS_NEGATIVE : HAS_POSITIVE;
}
static bool has(const Core *core, Literal literal) {
  return core->marks.data[variable_of(literal)] & mark_of(literal);
}
static void put_in(Core *core, Literal literal) {
  mark_variable(core, variable_of(literal), mark_of(literal) | LISTED);
}
static void take_out(Core *core, Literal literal) {
  core->marks.data[variable_of(literal)] = LISTED;
}

void extender_release(Extender *extender) {
  VECTOR_RELEASE(extender->extensions);
  VECTOR_RELEASE(extender->chains);
  VECTOR_RELEASE(extender->spare);
  VECTOR_RELEASE(extender->previous);
  VECTOR_RELEASE(extender->barred);
}

static const Extension *linked(const Extender *extender, uint32_t link) {
  return link ? &extender->extensions.data[link - 1] : NULL;
}

static const Extension *chain_of(const Extender *extender, Literal first) {
  return first < extender->chains.size ? linked(extender, extender->chains.data[first]) : NULL;
}

void extender_record(Extender *extender, Extension extension) {
  VECTOR_EXTEND(extender->chains, (size_t)extension.first + 1);
  extension.next = extender->chains.data[extension.first];
  VECTOR_PUSH(extender->extensions, extension);
  extender->chains.data[extension.first] = (uint32_t)extender->extensions.size;
}

// The clause must stay asserting: a free literal for the asserted one, a false one otherwise.
static bool applies(const Core *core, const Extension *extension, Literal asserted) {
  const Literal name = literal_of(extension->variable, false);
  if (!has(core, extension->second))
    return false;
  if (extension->first == asserted || extension->second == asserted)
    return !value_of(core, name);
  return is_false(core, name) && level_of(core, name);
}

// Of the pairs in the marked clause, the one whose variable has the highest score.
static const Extension *best_pair(Core *core, Literal asserted) {
  const Extender *extender = &core->extender;
  const double *scores = core->decider.heap.scores.data;
  const Extension *best = NULL;
  FOR_EACH (variable, core->marked) {
    const Literal literal = literal_of(*variable, core->marks.data[*variable] & HAS_NEGATIVE);
    if (!has(core, literal))
      continue;
    for (const Extension *next = chain_of(extender, literal); next;
         next = linked(extender, next->next)) {
      core->statistics.ticks++;
      if (applies(core, next, asserted) &&
          (!best || scores[next->variable] > scores[best->variable]))
        best = next;
    }
  }
  core->statistics.ticks += core->marked.size;
  return best;
}

bool extender_substitute(Core *core, Literal *asserted) {
  if (!core->extender.extensions.size)
    return false;
  const uint64_t before = core->statistics.substitutions;
  FOR_EACH (literal, core->clause)
    put_in(core, *literal);
  put_in(core, *asserted);
  for (const Extension *pair = best_pair(core, *asserted); pair;
       pair = best_pair(core, *asserted)) {
    const Literal name = literal_of(pair->variable, false);
    if (pair->first == *asserted || pair->second == *asserted)
      *asserted = name;
    hint_pair_first(core, name, negation(pair->first));
    hint_pair_first(core, name, negation(pair->second));
    take_out(core, pair->first);
    take_out(core, pair->second);
    put_in(core, name);
    core->statistics.substitutions++;
  }
  core->clause.size = 0;
  FOR_EACH (variable, core->marked) {
    const Literal literal = literal_of(*variable, core->marks.data[*variable] & HAS_NEGATIVE);
    if (has(core, literal) && literal != *asserted)
      VECTOR_PUSH(core->clause, literal);
  }
  clear_marks(core);
  return core->statistics.substitutions != before;
}

static bool repeats_previous(Core *core) {
  const Extender *extender = &core->extender;
  if (extender->previous_conflict + 1 != core->statistics.conflicts || !core->clause.size ||
      core->clause.size != extender->previous.size)
    return false;
  FOR_EACH (literal, core->clause)
    put_in(core, *literal);
  bool same = true;
  FOR_EACH (literal, extender->previous)
    same = same && has(core, *literal);
  clear_marks(core);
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

void extender_compare(Core *core, Literal asserted) {
  Extender *extender = &core->extender;
  if (repeats_previous(core) && variable_of(asserted) != variable_of(extender->previous_asserted))
    propose(extender, negation(extender->previous_asserted), negation(asserted));
  extender->previous.size = 0;
  FOR_EACH (literal, core->clause)
    VECTOR_PUSH(extender->previous, *literal);
  extender->previous_asserted = asserted;
  extender->previous_conflict = core->statistics.conflicts;
}

// A spare variable may have been decided like any other.
static Variable unused_variable(Core *core) {
  Extender *extender = &core->extender;
  FOR_EACH (spare, extender->spare) {
    const Variable variable = *spare;
    if (!value_of(core, literal_of(variable, false))) {
      *spare = VECTOR_POP(extender->spare);
      if (core->prover)
        proof_name_afresh(core->prover->proof, variable);
      return variable;
    }
  }
  return core_add_variables(core, 1);
}

// The first literal is of the new variable, and is its own witness. The core gets a copy: the
// definition stays in the proof, where it gives the variable its value in each solution.
static void define_by_clause(Core *core, const Literal *literals, size_t size) {
  ProofId id = 0;
  if (core->prover) {
    Proof *proof = core->prover->proof;
    proof_begin_clause(proof, "red ", literals, size);
    id = proof_copy(proof, proof_end_with_witness(proof, literals[0]));
  }
  store_clause(core, literals, size, id);
}

void extender_define(Core *core) {
  Extension extension = core->extender.proposed;
  const Literal first = extension.first;
  const Literal second = extension.second;
  core->extender.due = false;
  if (is_fixed(core, first) || is_fixed(core, second))
    return;
  extension.variable = unused_variable(core);
  extender_record(&core->extender, extension);
  const Observer *observer = &core->settings.observer;
  if (observer->defined)
    observer->defined(observer->state, extension.variable, first, second);
  const Literal name = literal_of(extension.variable, false);
  define_by_clause(core, (Literal[]){negation(name), first, second}, 3);
  define_by_clause(core, (Literal[]){name, negation(first)}, 2);
  define_by_clause(core, (Literal[]){name, negation(second)}, 2);
  core->statistics.extensions++;
}
