// Bounded variable elimination: a variable that is only in clauses gives way to their resolvents,
// if those are hardly more. With a gate, only resolvents between it and the other clauses are
// needed.
#include "src/simplify/gates.h"
#include "src/simplify/passes.h"
#include "src/simplify/rebuild.h"
#include "src/simplify/resolve.h"

enum {
  MOST_OCCURRENCES = 100, // of each literal, as an attempt resolves all pairs
  LONGEST_RESOLVENT = 40, // the bound counts clauses, so this keeps their literals in check
  MOST_GROWTH = 8         // the clauses that one elimination may add, in the latest rounds
};

static bool is_only_in_clauses(Formula *formula, Literal literal) {
  formula_purge(formula, literal);
  FOR_ROWS (row, formula, literal)
    if (!is_clause(row))
      return false;
  return true;
}

static bool is_bounded(Formula *formula, Literal pivot, bool has_gate) {
  int64_t room = (int64_t)live_rows(formula, pivot) + live_rows(formula, negation(pivot)) +
                 simplifier_of(formula->cdcl)->growth;
  FOR_ROWS (first, formula, pivot) {
    note_terms(formula, first);
    FOR_ROWS (second, formula, negation(pivot)) {
      if (has_gate && first->is_marked == second->is_marked)
        continue;
      const uint32_t size = resolvent_size(formula, first, second, pivot);
      room = size > LONGEST_RESOLVENT ? -1 : room - (size > 0);
      if (room < 0)
        break;
    }
    clear_notes(formula, first);
    if (room < 0)
      return false;
  }
  return true;
}

static void eliminate(Formula *formula, Literal pivot, bool has_gate) {
  assert(may_flip(formula, pivot));
  FOR_ROWS (first, formula, pivot) {
    note_terms(formula, first);
    FOR_ROWS (second, formula, negation(pivot))
      if ((!has_gate || first->is_marked != second->is_marked) &&
          resolvent_size(formula, first, second, pivot))
        add_resolvent(formula, first, second, pivot);
    clear_notes(formula, first);
    remember_clause(formula->cdcl, first, pivot);
    formula_remove(formula, first);
  }
  FOR_ROWS (second, formula, negation(pivot))
    formula_remove(formula, second);
  assert(!live_rows(formula, pivot) && !live_rows(formula, negation(pivot)));
  remember_elimination(formula->cdcl, negation(pivot));
  formula->cdcl->statistics.eliminated++;
  formula->cdcl->statistics.eliminated_gates += has_gate;
}

static bool is_candidate(const Formula *formula, Literal literal) {
  const uint32_t with = live_rows(formula, literal);
  const uint32_t against = live_rows(formula, negation(literal));
  return with + against && with <= MOST_OCCURRENCES && against <= MOST_OCCURRENCES &&
         may_flip(formula, literal);
}

static void try_variable(Formula *formula, Variable variable) {
  Literal pivot = literal_of(variable, false);
  occurrences_of_literal(formula, pivot)->is_touched = false;
  occurrences_of_literal(formula, negation(pivot))->is_touched = false;
  if (live_rows(formula, negation(pivot)) < live_rows(formula, pivot))
    pivot = negation(pivot);
  if (!is_candidate(formula, pivot) || !is_only_in_clauses(formula, pivot) ||
      !is_only_in_clauses(formula, negation(pivot)))
    return;
  const bool has_gate = mark_gate(formula, variable);
  const size_t old_rows = formula->rows.size;
  if (is_bounded(formula, pivot, has_gate))
    eliminate(formula, pivot, has_gate);
  for (int sign = 0; sign < 2 && has_gate; sign++)
    FOR_ROWS (row, formula, literal_of(variable, sign))
      row->is_marked = false;
  if (formula->round->techniques.subsumption)
    subsume_from(formula, old_rows);
  formula_clean(formula);
}

// Those with the fewest resolvents come first.
static void list_touched(Formula *formula) {
  formula->keys.size = 0;
  for (Literal literal = 0; literal < formula->occurrences.size; literal += 2) {
    const Occurrences *with = occurrences_of_literal(formula, literal);
    const Occurrences *against = occurrences_of_literal(formula, negation(literal));
    if ((with->is_touched || against->is_touched) && is_candidate(formula, literal))
      VECTOR_PUSH(formula->keys, key_of(with->live * against->live, variable_of(literal)));
  }
  sort_keys(&formula->keys);
  charge(formula, formula->round->variables + 2 * formula->keys.size);
}

// A round that gets through lets the next one add more clauses.
void eliminate_variables(Formula *formula) {
  assert(formula->round->may_lose_solutions);
  for (list_touched(formula); formula->keys.size && has_time(formula); list_touched(formula))
    for (size_t i = 0; i < formula->keys.size && has_time(formula); i++)
      try_variable(formula, key_item(formula->keys.data[i]));
  uint32_t *growth = &simplifier_of(formula->cdcl)->growth;
  if (has_time(formula) && *growth < MOST_GROWTH)
    *growth = *growth ? 2 * *growth : 1;
}
