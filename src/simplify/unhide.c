// Unhiding: the stamps of one search tell at once whether a literal implies another. A clause goes
// if the negation of one literal implies another, and a literal goes if it implies another.
#include "src/simplify/implications.h"
#include "src/simplify/passes.h"

// All pairs of a clause's literals are tried.
enum { LONGEST_CLAUSE = 30 };

static bool implies(const Formula *formula, Literal premise, Literal conclusion) {
  return stamps_imply(formula, premise, conclusion) ||
         stamps_imply(formula, negation(conclusion), negation(premise));
}

static bool is_hidden_tautology(const Formula *formula, const FormulaRow *clause) {
  FOR_TERMS (first, clause)
    for (const Summand *second = clause->terms; second != first; second++)
      if (implies(formula, negation(first->literal), second->literal))
        return true;
  return false;
}

// Of literals that imply each other, the last stays.
static void drop_hidden_literals(Formula *formula, FormulaRow *clause) {
  LiteralVector *kept = &formula->clause;
  kept->size = 0;
  FOR_TERMS (term, clause)
    VECTOR_PUSH(*kept, term->literal);
  for (size_t i = kept->size; i--;) {
    bool is_hidden = false;
    FOR_EACH (other, *kept)
      is_hidden = is_hidden || implies(formula, kept->data[i], *other);
    if (is_hidden) {
      const Literal last = VECTOR_POP(*kept);
      kept->data[i] = last;
    }
  }
  assert(kept->size);
  if (kept->size == clause->size)
    return;
  formula->cdcl->statistics.hidden_literals += clause->size - kept->size;
  formula_add_clause(formula, kept->data, kept->size,
                     prove_by_propagation(formula->cdcl, kept->data, kept->size));
  formula_remove(formula, clause);
}

// Binary clauses stay, as the stamps rest on them.
void unhide(Formula *formula) {
  if (!stamp_implications(formula))
    return;
  for (size_t i = 0, end = formula->rows.size; i < end && has_time(formula); i++) {
    FormulaRow *row = formula->rows.data[i];
    if (row->is_removed || !is_clause(row) || row->size == 2 || row->size > LONGEST_CLAUSE)
      continue;
    charge(formula, (uint64_t)row->size * row->size);
    if (is_hidden_tautology(formula, row)) {
      formula_remove(formula, row);
      formula->cdcl->statistics.hidden_tautologies++;
    } else {
      drop_hidden_literals(formula, row);
    }
  }
}
