// Duplicate and dominated rows: those that another row implies by weakening alone, so that a linear
// relaxation loses nothing with them.
#include "src/simplify/passes.h"

// The row's coefficients are in the notes, and `excess` is their sum less its degree.
static bool is_dominated(const Formula *formula, const FormulaRow *other, int64_t excess) {
  int64_t kept = 0;
  FOR_TERMS (term, other)
    kept += min64(term->coefficient, formula->notes.data[term->literal]);
  charge(formula, 1 + other->size / 2);
  return kept - excess >= other->degree;
}

// Only rows that share the rarest literal are tried, which finds all duplicates.
static void remove_dominated_by(Formula *formula, const FormulaRow *row) {
  int64_t excess = -row->degree;
  FOR_TERMS (term, row)
    excess += term->coefficient;
  assert(excess >= 0);
  note_terms(formula, row);
  FOR_ROWS (other, formula, rarest_literal(formula, row)) {
    if (other == row || other->degree > row->degree || !is_dominated(formula, other, excess))
      continue;
    CdclStatistics *statistics = &formula->cdcl->statistics;
    const bool is_duplicate = other->size == row->size && other->degree == row->degree;
    ++*(is_duplicate ? &statistics->duplicate_rows : &statistics->dominated_rows);
    formula_remove(formula, other);
  }
  clear_notes(formula, row);
}

void remove_dominated_rows(Formula *formula) {
  for (size_t i = 0; i < formula->rows.size && has_time(formula); i++) {
    const FormulaRow *row = formula->rows.data[i];
    if (!row->is_removed && !is_clause(row))
      remove_dominated_by(formula, row);
  }
}
