// Vivification: makes the literals of a clause false in turn, and keeps only those that it takes
// for propagation to reach a conflict or one of the others.
#include "src/core/collect.h"
#include "src/core/explain.h"
#include "src/core/hints.h"
#include "src/core/propagate.h"
#include "src/core/store.h"
#include "src/core/trail.h"
#include "src/simplify/passes.h"
#include "src/strategy/quality.h"

// No more given clauses are sorted than could be tried at the least ticks each.
enum { LONGEST_CLAUSE = 100, LEAST_TICKS = 100 };

static void see_reason(Core *core, Reason reason, Literal implied) {
  LiteralVector *causes = &core->explanation;
  causes->size = 0;
  if (is_binary(reason)) {
    VECTOR_PUSH(*causes, binary_other(reason));
  } else if (is_clausal(core, reason)) {
    const Clause *clause = (const Clause *)reason_constraint(core, reason);
    for (uint32_t i = 0; i < clause->head.size; i++)
      if (clause->literals[i] != implied)
        VECTOR_PUSH(*causes, clause->literals[i]);
    core->statistics.ticks += 2 + clause->head.size / 2;
  } else {
    explain(core, reason_constraint(core, reason), implied, MARK_SEEN);
  }
  FOR_EACH (cause, *causes)
    if (level_of(core, *cause))
      mark_variable(core, variable_of(*cause), MARK_SEEN);
  hint_resolved(core, implied);
}

// Puts the literal, or for the conflict nothing, into core->clause, with the decisions behind it.
static void blame_decisions(Core *core, Literal implied) {
  core->clause.size = 0;
  if (implied != NO_LITERAL) {
    VECTOR_PUSH(core->clause, implied);
    mark_variable(core, variable_of(implied), MARK_SEEN);
  } else {
    see_reason(core, core->conflict.reason, NO_LITERAL);
    if (is_binary(core->conflict.reason))
      mark_variable(core, variable_of(core->conflict.literal), MARK_SEEN);
  }
  size_t position = core->trail.size;
  for (size_t done = 0; done < core->marked.size;) {
    const Literal literal = core->trail.data[--position];
    if (!core->marks.data[variable_of(literal)])
      continue;
    done++;
    if (is_implied(assignment_of(core, literal)->reason))
      see_reason(core, assignment_of(core, literal)->reason, literal);
    else
      VECTOR_PUSH(core->clause, negation(literal));
  }
  core->statistics.ticks += (core->trail.size - position) / 4;
  clear_marks(core);
}

// The commonest literals come first, so that the next clause can often keep some decisions.
// Returns false if the root satisfies the clause.
static bool order_literals(Core *core, const Clause *clause) {
  Keys *order = &core->simplifier.order;
  order->size = 0;
  for (uint32_t i = 0; i < clause->head.size; i++) {
    const Literal literal = clause->literals[i];
    if (is_fixed(core, literal) && is_true(core, literal))
      return false;
    if (is_fixed(core, literal))
      continue;
    const uint64_t key = key_of(~core->simplifier.counts.data[literal], literal);
    size_t place = order->size;
    VECTOR_PUSH(*order, key);
    for (; place && order->data[place - 1] > key; place--)
      order->data[place] = order->data[place - 1];
    order->data[place] = key;
  }
  core->statistics.ticks += 2 * order->size;
  return true;
}

// Returns a literal of the clause that has become true, or NO_LITERAL at a conflict.
static Literal falsify(Core *core) {
  uint32_t level = 0;
  FOR_EACH (key, core->simplifier.order) {
    const Literal literal = key_item(*key);
    if (level < core->level &&
        core->trail.data[core->levels.data[level + 1].start] == negation(literal)) {
      level++;
      continue;
    }
    if (is_false(core, literal) && level_of(core, literal) <= level)
      continue;
    backtrack(core, level);
    if (is_true(core, literal))
      return literal;
    open_level(core);
    level++;
    assign(core, negation(literal), REASON_DECISION);
    if (!propagate(core))
      break;
  }
  return NO_LITERAL;
}

static void replace_clause(Core *core, Ref ref) {
  const Constraint old = *constraint_at(core, ref);
  const LiteralVector *literals = &core->clause;
  const ProofId id = core->prover ? hints_prove_clause(core) : 0;
  backtrack(core, 0);
  discard(core, constraint_at(core, ref));
  Constraint *shorter = store_clause(core, literals->data, literals->size, id);
  if (shorter) {
    shorter->vivified = true;
    shorter->learnt = old.learnt;
    shorter->last_used = old.last_used;
    shorter->quality = old.quality < literals->size ? old.quality : (uint16_t)(literals->size - 1);
    if (old.learnt)
      VECTOR_PUSH(core->learnts, ref_of(core, shorter));
  } else if (literals->size == 1) {
    core_forget(core, id);
    settle_root(core);
  } else if (old.learnt) {
    note_learnt_pair(core, literals->data[0], literals->data[1]);
  }
  core->statistics.vivified++;
}

static void vivify_clause(Core *core, Ref ref) {
  Clause *clause = (Clause *)constraint_at(core, ref);
  clause->head.vivified = true;
  if (!order_literals(core, clause))
    return;
  const Literal implied = falsify(core);
  blame_decisions(core, implied);
  if (core->clause.size < core->simplifier.order.size) {
    replace_clause(core, ref);
    return;
  }
  if (core->prover)
    core->prover->resolved.size = 0;
  if (implied == NO_LITERAL)
    backtrack(core, core->level - 1);
}

static bool is_candidate(const Constraint *constraint) {
  return constraint->form == FORM_CLAUSE && !constraint->vivified && !constraint->garbage &&
         !constraint->parked && constraint->size <= LONGEST_CLAUSE;
}

// Clauses with the same commonest literal become neighbours, and the commonest of all go first.
static void sort_candidates(Core *core) {
  Simplifier *simplifier = &core->simplifier;
  VECTOR_EXTEND(simplifier->counts, core->values.size);
  uint32_t *counts = simplifier->counts.data;
  FOR_EACH (key, simplifier->candidates) {
    const Clause *clause = (const Clause *)constraint_at(core, key_item(*key));
    for (uint32_t i = 0; i < clause->head.size; i++)
      counts[clause->literals[i]]++;
    core->statistics.ticks += 8 + 2 * clause->head.size;
  }
  FOR_EACH (key, simplifier->candidates) {
    const Clause *clause = (const Clause *)constraint_at(core, key_item(*key));
    uint64_t least = UINT64_MAX;
    for (uint32_t i = 0; i < clause->head.size; i++) {
      const uint64_t place = key_of(~counts[clause->literals[i]], clause->literals[i]);
      least = place < least ? place : least;
    }
    *key = key_of(key_item(least), key_item(*key));
  }
  sort_keys(&simplifier->candidates);
  FOR_EACH (key, simplifier->candidates)
    *key = key_of(~counts[key_rank(*key)], key_item(*key));
  sort_keys(&simplifier->candidates);
  core->statistics.ticks += core->values.size / 8;
}

static void vivify_candidates(Core *core, uint64_t ticks) {
  Simplifier *simplifier = &core->simplifier;
  if (!simplifier->candidates.size)
    return;
  sort_candidates(core);
  const uint64_t last_tick = core->statistics.ticks + ticks;
  core->decider.saving = false;
  for (size_t i = 0; i < simplifier->candidates.size && may_work(core, last_tick); i++)
    vivify_clause(core, key_item(simplifier->candidates.data[i]));
  retract_probe(core);
  VECTOR_RELEASE(simplifier->counts);
  VECTOR_RELEASE(simplifier->candidates);
  if (settle_root(core))
    collect(core, core->first_garbage);
}

void core_vivify(Core *core, uint64_t ticks) {
  const uint64_t start = core->statistics.ticks;
  if (!settle_root(core))
    return;
  FOR_EACH (ref, core->learnts)
    if (is_candidate(constraint_at(core, *ref)) &&
        constraint_at(core, *ref)->quality <= QUALITY_GOOD)
      VECTOR_PUSH(core->simplifier.candidates, key_of(0, *ref));
  core->statistics.ticks += core->learnts.size;
  vivify_candidates(core, ticks);
  core->statistics.presolve_ticks += core->statistics.ticks - start;
}

static bool is_within(const Clause *clause, uint32_t variables) {
  for (uint32_t i = 0; i < clause->head.size; i++)
    if (variable_of(clause->literals[i]) >= variables)
      return false;
  return true;
}

void vivify_given(Core *core, uint32_t variables, uint64_t ticks) {
  const Keys *candidates = &core->simplifier.candidates;
  for (size_t ref = 0; ref < core->arena.size && LEAST_TICKS * candidates->size < ticks;) {
    const Constraint *constraint = constraint_at(core, (Ref)ref);
    if (!constraint->learnt && !constraint->handle && is_candidate(constraint) &&
        is_within((const Clause *)constraint, variables))
      VECTOR_PUSH(core->simplifier.candidates, key_of(0, (Ref)ref));
    ref += constraint_words(constraint);
    core->statistics.ticks++;
  }
  vivify_candidates(core, ticks);
}
