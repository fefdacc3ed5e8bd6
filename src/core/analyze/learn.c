#include "src/core/analyze/learn.h"

#include "src/core/analyze/cut.h"
#include "src/core/analyze/explain.h"
#include "src/core/analyze/hints.h"
#include "src/core/analyze/trace.h"
#include "src/core/propagate/trail.h"
#include "src/core/store/store.h"
#include "src/core/store/terms.h"
#include "src/core/strategy/adapt.h"
#include "src/core/strategy/bump.h"
#include "src/core/strategy/extend.h"
#include "src/core/strategy/quality.h"
#include "src/core/strategy/reduce.h"
#include "src/core/strategy/restart.h"

// The constraint has just assigned the trail from `first_implied` on.
static void keep(Cdcl *cdcl, Constraint *constraint, size_t size, size_t first_implied) {
  assert(first_implied < cdcl->trail.size);
  assert(!constraint || constraint->form <= FORM_32);
  assert(!constraint || assignment_of(cdcl, cdcl->trail.data[first_implied])->reason ==
                            reason_of_ref(ref_of(cdcl, constraint)));
  const Literal implied = cdcl->trail.data[first_implied];
  TRACE("learn", "implies %d at level %u", traced_literal(implied), cdcl->level);
  cdcl->statistics.learnt_literals += size;
  if (constraint) {
    constraint->learnt = true;
    cdcl->statistics.learnt_stronger += constraint->form != FORM_CLAUSE;
    quality_initialise(cdcl, constraint, implied);
    VECTOR_PUSH(cdcl->learnts, ref_of(cdcl, constraint));
    if (is_linear(constraint))
      linear_set_group(cdcl, constraint, cdcl->focus.learnt);
  } else if (is_implied(assignment_of(cdcl, implied)->reason)) {
    note_learnt_pair(cdcl, implied, binary_other(assignment_of(cdcl, implied)->reason));
  }
  reducer_learnt(cdcl, constraint);
  adapt_learnt(cdcl, constraint, implied);
  restarter_learnt(cdcl, constraint, implied);
  bump_decay(cdcl);
}

// Rebuilding a very long trail costs more than the early propagation is worth. The constraint
// then misses that propagation after a later backtrack, but never a conflict. The root is exact.
static void backjump(Cdcl *cdcl, uint32_t lowest) {
  assert(lowest <= cdcl->level);
  const bool too_far = lowest && cdcl->level - lowest > cdcl->settings.longest_jump;
  cdcl->statistics.short_jumps += too_far;
  cdcl->implies_late |= too_far;
  backtrack(cdcl, too_far ? cdcl->level - 1 : lowest);
}

static void notify_clause(Cdcl *cdcl) {
  cdcl->row.terms.size = 0;
  cdcl->row.degree = 1;
  FOR_EACH (literal, cdcl->clause)
    VECTOR_PUSH(cdcl->row.terms, (Term){1, *literal, NOT_FALSE});
  notify_derived(cdcl, &cdcl->row);
}

static uint32_t latest_level(const Cdcl *cdcl, const LiteralVector *literals) {
  uint32_t level = 0;
  FOR_EACH (literal, *literals)
    if (level_of(cdcl, *literal) > level)
      level = level_of(cdcl, *literal);
  return level;
}

void learn_clause(Cdcl *cdcl, Literal asserted) {
  LiteralVector *clause = &cdcl->clause;
  backjump(cdcl, latest_level(cdcl, clause));
  if (cdcl->settings.extended_resolution) {
    if (extender_substitute(cdcl, &asserted))
      backjump(cdcl, latest_level(cdcl, clause));
    extender_compare(cdcl, asserted);
  }
  assert(!value_of(cdcl, asserted));
  assert(clause->size || !cdcl->level);
  VECTOR_PUSH(*clause, asserted);
  if (TRACING("learn"))
    trace_clause("clause", clause);
  if (cdcl->settings.observer.derived)
    notify_clause(cdcl);
  const ProofId id = cdcl->prover ? hints_prove_clause(cdcl) : 0;
  const size_t first_implied = cdcl->trail.size;
  keep(cdcl, store_clause(cdcl, clause->data, clause->size, id), clause->size, first_implied);
}

// A false literal can go if saturated literals imply it through clauses: adding those clauses and
// saturating removes it and changes nothing else.
static void minimize(Cdcl *cdcl, Row *row) {
  assert(!cdcl->marked.size);
  const uint64_t level_mark = fresh_mark(cdcl);
  FOR_EACH (term, row->terms) {
    if (term->false_at < cdcl->level && term->coefficient == row->degree) {
      mark_variable(cdcl, variable_of(term->literal), MARK_SEEN);
      cdcl->levels.data[term->false_at].mark = level_mark;
    }
  }
  if (!cdcl->marked.size)
    return;
  FOR_EACH (term, row->terms)
    if (term->false_at < cdcl->level && cdcl->levels.data[term->false_at].mark == level_mark &&
        is_redundant(cdcl, term->literal, level_mark))
      term->coefficient = -term->coefficient;
  if (cdcl->prover)
    hints_prove_minimized(cdcl, row);
  FOR_EACH (term, row->terms)
    term->coefficient = max64(term->coefficient, 0);
  clear_marks(cdcl);
}

// Walks down the levels, freeing literals, and returns the lowest at which the row implies one.
static uint32_t lowest_asserting_level(Cdcl *cdcl, const Row *row) {
  assert(cdcl->level);
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  VECTOR_RESERVE(*keys, row->terms.size);
  int64_t slack = -row->degree;
  int64_t largest_free = 0;
  for (uint32_t i = 0; i < row->terms.size; i++) {
    const Term *term = &row->terms.data[i];
    const uint32_t level =
        value_of(cdcl, term->literal) ? level_of(cdcl, term->literal) : cdcl->level;
    if (term->false_at >= cdcl->level)
      slack += term->coefficient;
    if (level == cdcl->level)
      largest_free = max64(largest_free, term->coefficient);
    else
      keys->data[keys->size++] = key_of(level, i);
  }
  assert(0 <= slack && slack < largest_free);
  sort_keys(keys);
  uint32_t lowest = cdcl->level - 1;
  for (size_t k = keys->size; k;) {
    const uint32_t level = key_rank(keys->data[k - 1]);
    if (slack < largest_free)
      lowest = level;
    for (; k && key_rank(keys->data[k - 1]) == level; k--) {
      const Term *term = &row->terms.data[key_item(keys->data[k - 1])];
      slack += term->false_at == NOT_FALSE ? 0 : term->coefficient;
      largest_free = max64(largest_free, term->coefficient);
    }
  }
  return slack < largest_free ? 0 : lowest;
}

// Drops the literals that are neither false nor large enough to be implied, if that leaves a
// clause. Otherwise they stay: they make later conflicts stronger by more than they cost.
static void weaken_bystanders(Cdcl *cdcl, Row *row) {
  int64_t slack = -row->degree;
  FOR_EACH (term, row->terms) {
    if (term->false_at > cdcl->level) {
      term->false_at = NOT_FALSE;
      slack += term->coefficient;
    }
  }
  assert(slack >= 0);
  int64_t degree = row->degree;
  size_t bystanders = 0;
  FOR_EACH (term, row->terms) {
    if (term->false_at == NOT_FALSE && term->coefficient <= slack) {
      degree -= term->coefficient;
      bystanders++;
    }
  }
  if (!bystanders || degree > 1)
    return;
  FOR_EACH (term, row->terms)
    if (term->false_at == NOT_FALSE && term->coefficient <= slack)
      row_weaken(row, term);
  row_simplify(row);
  cdcl->statistics.weakened_literals += bystanders;
}

// Puts the false literals of an asserting clause into cdcl->clause, and returns the other.
static Literal split_clause(Cdcl *cdcl, const Row *row) {
  Literal asserted = NO_LITERAL;
  cdcl->clause.size = 0;
  FOR_EACH (term, row->terms) {
    if (is_false(cdcl, term->literal))
      VECTOR_PUSH(cdcl->clause, term->literal);
    else
      asserted = term->literal;
  }
  assert(asserted != NO_LITERAL && cdcl->clause.size + 1 == row->terms.size);
  return asserted;
}

void learn_cut(Cdcl *cdcl) {
  assert(cdcl->cut.slack < 0 && cut_slack_below(&cdcl->cut) >= 0);
  assert(cdcl->cut.largest <= MAX_NARROW);
  Row *row = &cdcl->row;
  row->terms.size = 0;
  row->degree = cdcl->cut.row.degree;
  VECTOR_RESERVE(row->terms, cdcl->cut.row.terms.size);
  FOR_EACH (term, cdcl->cut.row.terms)
    if (term->coefficient)
      row->terms.data[row->terms.size++] = *term;
  cut_clear(&cdcl->cut);
  cdcl->statistics.ticks += 4 * row->terms.size;

  minimize(cdcl, row);
  row_simplify(row);
  backjump(cdcl, lowest_asserting_level(cdcl, row));
  weaken_bystanders(cdcl, row);
  if (cdcl->settings.extended_resolution && row->degree == 1) {
    if (cdcl->prover)
      hints_begin_with_row(cdcl, row);
    learn_clause(cdcl, split_clause(cdcl, row));
    return;
  }
  if (TRACING("learn"))
    trace_row("constraint", row);
  notify_derived(cdcl, row);
  const size_t first_implied = cdcl->trail.size;
  keep(cdcl, store_row(cdcl, row), row->terms.size, first_implied);
}
