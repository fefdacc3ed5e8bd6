// Resolution of two clauses of a formula.
#ifndef PBOPT_SIMPLIFY_RESOLVE_H
#define PBOPT_SIMPLIFY_RESOLVE_H

#include "src/simplify/formula.h"

// In both, the first clause has the pivot and is in the notes, and the second has its negation.

// 0 for a tautology.
static inline uint32_t resolvent_size(const Formula *formula, const FormulaRow *first,
                                      const FormulaRow *second, Literal pivot) {
  assert(is_clause(first) && is_clause(second) && formula->notes.data[pivot]);
  const uint32_t *notes = formula->notes.data;
  uint32_t size = first->size - 1;
  charge(formula, 1 + second->size / 2);
  FOR_TERMS (term, second) {
    if (term->literal == negation(pivot))
      continue;
    if (notes[negation(term->literal)])
      return 0;
    size += !notes[term->literal];
  }
  return size;
}

static inline void add_resolvent(Formula *formula, const FormulaRow *first,
                                 const FormulaRow *second, Literal pivot) {
  LiteralVector *clause = &formula->clause;
  clause->size = 0;
  FOR_TERMS (term, first)
    if (term->literal != pivot)
      VECTOR_PUSH(*clause, term->literal);
  FOR_TERMS (term, second)
    if (term->literal != negation(pivot) && !formula->notes.data[term->literal])
      VECTOR_PUSH(*clause, term->literal);
  assert(clause->size && clause->size + 2 <= (size_t)first->size + second->size);
  derive_from(formula->steps, first->id);
  derive_add(formula->steps, second->id, integer_of(1));
  derive_saturate(formula->steps);
  formula_add_clause(formula, clause->data, clause->size, derive_finish(formula->steps));
}

#endif
