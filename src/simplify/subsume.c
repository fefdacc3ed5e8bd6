// Subsumption: a clause removes those that contain it, and shortens those that contain it with one
// literal negated.
#include "src/simplify/passes.h"
#include "src/simplify/resolve.h"

// A clause is tried against all rows of its rarest variable, so the limit keeps the pass linear.
enum { MOST_OCCURRENCES = 1000 };

// The clause is in the notes.
static void try_against(Formula *formula, const FormulaRow *clause, FormulaRow *other) {
  assert(is_clause(clause) && is_clause(other) && clause != other);
  const uint32_t *notes = formula->notes.data;
  uint32_t shared = 0;
  Literal pivot = NO_LITERAL;
  FOR_TERMS (term, other) {
    shared += notes[term->literal];
    if (notes[negation(term->literal)])
      pivot = negation(term->literal);
  }
  charge(formula, 1 + other->size / 2);
  if (shared + (pivot != NO_LITERAL) < clause->size)
    return;
  if (pivot == NO_LITERAL) {
    formula->cdcl->statistics.subsumed++;
  } else {
    add_resolvent(formula, clause, other, pivot);
    formula->cdcl->statistics.strengthened++;
  }
  formula_remove(formula, other);
}

static void subsume_with(Formula *formula, const FormulaRow *clause) {
  const Literal rarest = rarest_literal(formula, clause);
  if (live_rows(formula, rarest) + live_rows(formula, negation(rarest)) > MOST_OCCURRENCES)
    return;
  note_terms(formula, clause);
  for (int sign = 0; sign < 2; sign++) {
    const Literal literal = literal_of(variable_of(rarest), sign);
    formula_purge(formula, literal);
    FOR_ROWS (other, formula, literal)
      if (!(clause->signature & ~other->signature) && other != clause && is_clause(other) &&
          other->size >= clause->size)
        try_against(formula, clause, other);
  }
  clear_notes(formula, clause);
}

void subsume_from(Formula *formula, size_t first) {
  assert(first <= formula->rows.size);
  for (size_t i = first; i < formula->rows.size && has_time(formula); i++) {
    const FormulaRow *row = formula->rows.data[i];
    if (!row->is_removed && is_clause(row))
      subsume_with(formula, row);
  }
}

// Among themselves, binary clauses yield little that probing and the search for equivalences do
// not. So each is only tried if it can meet a longer clause.
static bool may_meet_longer(const Formula *formula, const FormulaRow *pair) {
  const bool *in_longer = formula->seen.data;
  return in_longer[variable_of(pair->terms[0].literal)] &&
         in_longer[variable_of(pair->terms[1].literal)];
}

void subsume(Formula *formula) {
  const size_t old_rows = formula->rows.size;
  formula->seen.size = 0;
  VECTOR_EXTEND(formula->seen, formula->round->variables);
  FOR_EACH (row, formula->rows)
    if (!(*row)->is_removed && is_clause(*row) && (*row)->size > 2)
      FOR_TERMS (term, *row)
        formula->seen.data[variable_of(term->literal)] = true;
  charge(formula, old_rows);
  for (size_t i = 0; i < old_rows && has_time(formula); i++) {
    const FormulaRow *row = formula->rows.data[i];
    if (!row->is_removed && is_clause(row) && (row->size > 2 || may_meet_longer(formula, row)))
      subsume_with(formula, row);
  }
  subsume_from(formula, old_rows);
}
