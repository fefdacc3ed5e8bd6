// Vivification: makes the literals of a clause false in turn, and keeps only those that it takes
// for propagation to reach a conflict or one of the others.
#include "src/core/analyze/explain.h"
#include "src/core/analyze/hints.h"
#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "src/core/search/check.h"
#include "src/core/store/collect.h"
#include "src/core/store/store.h"
#include "src/core/strategy/phases.h"
#include "src/core/strategy/quality.h"
#include "src/simplify/passes.h"

// Each literal may cost a decision, and they are put in order by insertion.
enum { LONGEST_CLAUSE = 100 };
// No more given clauses are sorted than could be tried at this many ticks each.
enum { LEAST_TICKS = 100 };

static void see_reason(Cdcl *cdcl, Reason reason, Literal implied) {
  LiteralVector *causes = &cdcl->explanation;
  causes->size = 0;
  if (is_binary(reason)) {
    VECTOR_PUSH(*causes, binary_other(reason));
  } else if (is_clausal(cdcl, reason)) {
    const Clause *clause = (const Clause *)reason_constraint(cdcl, reason);
    for (uint32_t i = 0; i < clause->head.size; i++)
      if (clause->literals[i] != implied)
        VECTOR_PUSH(*causes, clause->literals[i]);
    cdcl->statistics.ticks += 2 + clause->head.size / 2;
  } else {
    explain(cdcl, reason_constraint(cdcl, reason), implied, MARK_SEEN);
  }
  FOR_EACH (cause, *causes)
    if (level_of(cdcl, *cause))
      mark_variable(cdcl, variable_of(*cause), MARK_SEEN);
  hint_resolved(cdcl, implied);
}

// Puts the literal, or for the conflict nothing, into cdcl->clause, with the decisions behind it.
static void blame_decisions(Cdcl *cdcl, Literal implied) {
  assert(!cdcl->marked.size && (implied == NO_LITERAL || is_true(cdcl, implied)));
  cdcl->clause.size = 0;
  if (implied != NO_LITERAL) {
    VECTOR_PUSH(cdcl->clause, implied);
    mark_variable(cdcl, variable_of(implied), MARK_SEEN);
  } else {
    see_reason(cdcl, cdcl->conflict.reason, NO_LITERAL);
    if (is_binary(cdcl->conflict.reason))
      mark_variable(cdcl, variable_of(cdcl->conflict.literal), MARK_SEEN);
  }
  size_t position = cdcl->trail.size;
  for (size_t done = 0; done < cdcl->marked.size;) {
    assert(position > fixed_count(cdcl));
    const Literal literal = cdcl->trail.data[--position];
    if (!cdcl->marks.data[variable_of(literal)])
      continue;
    done++;
    if (is_implied(assignment_of(cdcl, literal)->reason))
      see_reason(cdcl, assignment_of(cdcl, literal)->reason, literal);
    else
      VECTOR_PUSH(cdcl->clause, negation(literal));
  }
  cdcl->statistics.ticks += (cdcl->trail.size - position) / 4;
  clear_marks(cdcl);
}

// The commonest literals come first, so that the next clause can often keep some decisions.
// Returns false if the root satisfies the clause.
static bool order_literals(Cdcl *cdcl, const Clause *clause) {
  Keys *order = &simplifier_of(cdcl)->order;
  order->size = 0;
  for (uint32_t i = 0; i < clause->head.size; i++) {
    const Literal literal = clause->literals[i];
    if (is_fixed(cdcl, literal) && is_true(cdcl, literal))
      return false;
    if (is_fixed(cdcl, literal))
      continue;
    const uint64_t key = key_of(~simplifier_of(cdcl)->counts.data[literal], literal);
    size_t place = order->size;
    VECTOR_PUSH(*order, key);
    for (; place && order->data[place - 1] > key; place--)
      order->data[place] = order->data[place - 1];
    order->data[place] = key;
  }
  cdcl->statistics.ticks += 2 * order->size;
  return true;
}

// Returns a literal of the clause that has become true, or NO_LITERAL at a conflict.
static Literal falsify(Cdcl *cdcl) {
  uint32_t level = 0;
  FOR_EACH (key, simplifier_of(cdcl)->order) {
    const Literal literal = key_item(*key);
    if (level < cdcl->level &&
        cdcl->trail.data[cdcl->levels.data[level + 1].start] == negation(literal)) {
      level++;
      continue;
    }
    if (is_false(cdcl, literal) && level_of(cdcl, literal) <= level)
      continue;
    backtrack(cdcl, level);
    if (is_true(cdcl, literal))
      return literal;
    open_level(cdcl);
    level++;
    assign(cdcl, negation(literal), REASON_DECISION);
    if (!propagate(cdcl))
      break;
  }
  return NO_LITERAL;
}

static void replace_clause(Cdcl *cdcl, Ref ref) {
  assert(cdcl->clause.size && cdcl->clause.size < constraint_at(cdcl, ref)->size);
  const Constraint old = *constraint_at(cdcl, ref);
  const LiteralVector *literals = &cdcl->clause;
  const ProofId id = cdcl->prover ? hints_prove_clause(cdcl) : 0;
  backtrack(cdcl, 0);
  discard(cdcl, constraint_at(cdcl, ref));
  Constraint *shorter = store_clause(cdcl, literals->data, literals->size, id);
  if (shorter) {
    shorter->vivified = true;
    shorter->learnt = old.learnt;
    shorter->last_used = old.last_used;
    shorter->quality = old.quality < literals->size ? old.quality : (uint16_t)(literals->size - 1);
    if (old.learnt)
      VECTOR_PUSH(cdcl->learnts, ref_of(cdcl, shorter));
  } else if (literals->size == 1) {
    cdcl_forget(cdcl, id);
    settle_root(cdcl);
  } else if (old.learnt) {
    note_learnt_pair(cdcl, literals->data[0], literals->data[1]);
  }
  cdcl->statistics.vivified++;
}

static void vivify_clause(Cdcl *cdcl, Ref ref) {
  assert(constraint_at(cdcl, ref)->form == FORM_CLAUSE && !constraint_at(cdcl, ref)->parked);
  Clause *clause = (Clause *)constraint_at(cdcl, ref);
  clause->head.vivified = true;
  if (!order_literals(cdcl, clause))
    return;
  const Literal implied = falsify(cdcl);
  blame_decisions(cdcl, implied);
  if (cdcl->clause.size < simplifier_of(cdcl)->order.size) {
    replace_clause(cdcl, ref);
    return;
  }
  if (cdcl->prover)
    cdcl->prover->resolved.size = 0;
  if (implied == NO_LITERAL)
    backtrack(cdcl, cdcl->level - 1);
}

static bool is_candidate(const Constraint *constraint) {
  return constraint->form == FORM_CLAUSE && !constraint->vivified && !constraint->garbage &&
         !constraint->parked && constraint->size <= LONGEST_CLAUSE;
}

// Clauses with the same commonest literal become neighbours, and the commonest of all go first.
static void sort_candidates(Cdcl *cdcl) {
  Simplifier *simplifier = simplifier_of(cdcl);
  VECTOR_EXTEND(simplifier->counts, cdcl->values.size);
  uint32_t *counts = simplifier->counts.data;
  FOR_EACH (key, simplifier->candidates) {
    const Clause *clause = (const Clause *)constraint_at(cdcl, key_item(*key));
    for (uint32_t i = 0; i < clause->head.size; i++)
      counts[clause->literals[i]]++;
    cdcl->statistics.ticks += 8 + 2 * clause->head.size;
  }
  FOR_EACH (key, simplifier->candidates) {
    const Clause *clause = (const Clause *)constraint_at(cdcl, key_item(*key));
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
  cdcl->statistics.ticks += cdcl->values.size / 8;
}

static void vivify_candidates(Cdcl *cdcl, uint64_t ticks) {
  assert(is_at_settled_root(cdcl));
  Simplifier *simplifier = simplifier_of(cdcl);
  if (!simplifier->candidates.size)
    return;
  sort_candidates(cdcl);
  const uint64_t last_tick = cdcl->statistics.ticks + ticks;
  cdcl->decider.saving = false;
  for (size_t i = 0; i < simplifier->candidates.size && may_work(cdcl, last_tick); i++)
    vivify_clause(cdcl, key_item(simplifier->candidates.data[i]));
  retract_probe(cdcl);
  VECTOR_RELEASE(simplifier->counts);
  VECTOR_RELEASE(simplifier->candidates);
  if (settle_root(cdcl))
    collect(cdcl, cdcl->first_garbage);
  CHECK_CDCL(cdcl, AFTER_COLLECTION);
}

void cdcl_vivify(Cdcl *cdcl, uint64_t ticks) {
  const uint64_t start = cdcl->statistics.ticks;
  if (!settle_root(cdcl))
    return;
  simplifier_attach(cdcl);
  FOR_EACH (ref, cdcl->learnts)
    if (is_candidate(constraint_at(cdcl, *ref)) &&
        constraint_at(cdcl, *ref)->quality <= QUALITY_GOOD)
      VECTOR_PUSH(simplifier_of(cdcl)->candidates, key_of(0, *ref));
  cdcl->statistics.ticks += cdcl->learnts.size;
  vivify_candidates(cdcl, ticks);
  cdcl->statistics.presolve_ticks += cdcl->statistics.ticks - start;
}

static bool is_within(const Clause *clause, uint32_t variables) {
  for (uint32_t i = 0; i < clause->head.size; i++)
    if (variable_of(clause->literals[i]) >= variables)
      return false;
  return true;
}

void vivify_given(Cdcl *cdcl, const Round *round, uint64_t ticks) {
  if (!simplifier_of(cdcl)->rounds)
    return;
  const Keys *candidates = &simplifier_of(cdcl)->candidates;
  for (size_t ref = 0; ref < cdcl->arena.size && LEAST_TICKS * candidates->size < ticks;) {
    const Constraint *constraint = constraint_at(cdcl, (Ref)ref);
    if (!constraint->learnt && !constraint->handle && is_candidate(constraint) &&
        is_within((const Clause *)constraint, round->variables))
      VECTOR_PUSH(simplifier_of(cdcl)->candidates, key_of(0, (Ref)ref));
    ref += constraint_words(constraint);
    cdcl->statistics.ticks++;
  }
  vivify_candidates(cdcl, ticks);
}
