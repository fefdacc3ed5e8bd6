#include "src/core/learn.h"

#include "src/core/explain.h"
#include "src/core/hints.h"
#include "src/core/linear.h"
#include "src/core/store.h"
#include "src/core/trail.h"
#include "src/strategy/quality.h"

// The constraint has just assigned the trail from `first_implied` on.
static void keep(Core *core, Constraint *constraint, size_t size, size_t first_implied) {
  const Literal implied = core->trail.data[first_implied];
  core->statistics.learnt_literals += size;
  if (constraint) {
    constraint->learnt = true;
    core->statistics.learnt_stronger += constraint->form != FORM_CLAUSE;
    quality_initialise(core, constraint, implied);
    VECTOR_PUSH(core->learnts, ref_of(core, constraint));
    if (is_linear(constraint))
      linear_shelve(core, constraint, core->focus.learnt);
  } else if (is_implied(assignment_of(core, implied)->reason)) {
    note_learnt_pair(core, implied, binary_other(assignment_of(core, implied)->reason));
  }
  reducer_learnt(core, constraint);
  adapt_learnt(core, constraint, implied);
  restarter_learnt(core, constraint, implied);
  bump_decay(core);
}

// Rebuilding a very long trail costs more than the early propagation is worth. The constraint
// then misses that propagation after a later backtrack, but never a conflict. The root is exact.
static void backjump(Core *core, uint32_t lowest) {
  const bool too_far = lowest && core->level - lowest > core->settings.longest_jump;
  core->statistics.short_jumps += too_far;
  backtrack(core, too_far ? core->level - 1 : lowest);
}

static void notify_clause(Core *core) {
  core->row.terms.size = 0;
  core->row.degree = 1;
  FOR_EACH (literal, core->clause)
    VECTOR_PUSH(core->row.terms, (Term){1, *literal, NOT_FALSE});
  notify_derived(core, &core->row);
}

static uint32_t latest_level(const Core *core, const LiteralVector *literals) {
  uint32_t level = 0;
  FOR_EACH (literal, *literals)
    if (level_of(core, *literal) > level)
      level = level_of(core, *literal);
  return level;
}

void learn_clause(Core *core, Literal asserted) {
  LiteralVector *clause = &core->clause;
  backjump(core, latest_level(core, clause));
  if (core->settings.extended_resolution) {
    if (extender_substitute(core, &asserted))
      backjump(core, latest_level(core, clause));
    extender_compare(core, asserted);
  }
  VECTOR_PUSH(*clause, asserted);
  if (core->settings.observer.derived)
    notify_clause(core);
  const ProofId id = core->prover ? hints_prove_clause(core) : 0;
  const size_t first_implied = core->trail.size;
  keep(core, store_clause(core, clause->data, clause->size, id), clause->size, first_implied);
}

// A false literal can go if saturated literals imply it through clauses: adding those clauses and
// saturating removes it and changes nothing else.
static void minimize(Core *core, Row *row) {
  const uint64_t level_mark = fresh_mark(core);
  FOR_EACH (term, row->terms) {
    if (term->false_at < core->level && term->coefficient == row->degree) {
      mark_variable(core, variable_of(term->literal), MARK_SEEN);
      core->levels.data[term->false_at].mark = level_mark;
    }
  }
  if (!core->marked.size)
    return;
  FOR_EACH (term, row->terms)
    if (term->false_at < core->level && core->levels.data[term->false_at].mark == level_mark &&
        is_redundant(core, term->literal, level_mark))
      term->coefficient = -term->coefficient;
  if (core->prover)
    hints_prove_minimized(core, row);
  FOR_EACH (term, row->terms)
    term->coefficient = max64(term->coefficient, 0);
  clear_marks(core);
}

// Walks down the levels, freeing literals, and returns the lowest at which the row implies one.
static uint32_t lowest_asserting_level(Core *core, const Row *row) {
  Keys *keys = &core->keys;
  keys->size = 0;
  VECTOR_RESERVE(*keys, row->terms.size);
  int64_t slack = -row->degree;
  int64_t largest_free = 0;
  for (uint32_t i = 0; i < row->terms.size; i++) {
    const Term *term = &row->terms.data[i];
    const uint32_t level =
        value_of(core, term->literal) ? level_of(core, term->literal) : core->level;
    if (term->false_at >= core->level)
      slack += term->coefficient;
    if (level == core->level)
      largest_free = max64(largest_free, term->coefficient);
    else
      keys->data[keys->size++] = key_of(level, i);
  }
  assert(0 <= slack && slack < largest_free);
  sort_keys(keys);
  uint32_t lowest = core->level - 1;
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
static void weaken_bystanders(Core *core, Row *row) {
  int64_t slack = -row->degree;
  FOR_EACH (term, row->terms) {
    if (term->false_at > core->level) {
      term->false_at = NOT_FALSE;
      slack += term->coefficient;
    }
  }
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
  core->statistics.weakened_literals += bystanders;
}

// Puts the false literals of an asserting clause into core->clause, and returns the other.
static Literal split_clause(Core *core, const Row *row) {
  Literal asserted = NO_LITERAL;
  core->clause.size = 0;
  FOR_EACH (term, row->terms) {
    if (is_false(core, term->literal))
      VECTOR_PUSH(core->clause, term->literal);
    else
      asserted = term->literal;
  }
  return asserted;
}

void learn_cut(Core *core) {
  Row *row = &core->row;
  row->terms.size = 0;
  row->degree = core->cut.row.degree;
  VECTOR_RESERVE(row->terms, core->cut.row.terms.size);
  FOR_EACH (term, core->cut.row.terms)
    if (term->coefficient)
      row->terms.data[row->terms.size++] = *term;
  cut_clear(&core->cut);
  core->statistics.ticks += 4 * row->terms.size;

  minimize(core, row);
  row_simplify(row);
  backjump(core, lowest_asserting_level(core, row));
  weaken_bystanders(core, row);
  if (core->settings.extended_resolution && row->degree == 1) {
    if (core->prover)
      hints_begin_with_row(core, row);
    learn_clause(core, split_clause(core, row));
    return;
  }
  notify_derived(core, row);
  const size_t first_implied = core->trail.size;
  keep(core, store_row(core, row), row->terms.size, first_implied);
}
