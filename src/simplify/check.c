#include "src/simplify/check.h"

#ifndef NDEBUG

static const char *term_fault(const Formula *formula, const FormulaRow *row, const Summand *term) {
  const Cdcl *cdcl = formula->cdcl;
  if (term->literal >= formula->occurrences.size)
    return "a row has a literal from outside the formula";
  if (term->coefficient <= 0 || term->coefficient > row->degree)
    return "a row is not saturated";
  if (value_of(cdcl, term->literal) &&
      assignment_of(cdcl, term->literal)->position < formula->fixed_seen)
    return "cleaning left a fixed literal in a row";
  return cdcl_is_eliminated(cdcl, variable_of(term->literal)) ? "a row has an eliminated variable"
                                                              : NULL;
}

// Adds the hashes of the occurrences that it should have.
static const char *row_fault(const Formula *formula, const FormulaRow *row, uint64_t *balance) {
  if (row->size < 2)
    return "a row has fewer than two terms";
  if (row->is_marked)
    return "a row was left marked";
  uint32_t signature = 0;
  bool is_weighted = false;
  FOR_TERMS (term, row) {
    const char *fault = term_fault(formula, row, term);
    if (fault)
      return fault;
    signature |= UINT32_C(1) << variable_of(term->literal) % 32;
    is_weighted |= term->coefficient != 1;
    *balance += pair_hash(term->literal, row->serial);
  }
  const bool is_clique = !is_weighted && row->degree + 1 == row->size;
  return signature == row->signature && is_weighted == row->is_weighted &&
                 is_clique == row->is_clique
             ? NULL
             : "a row has a stale signature or flag";
}

// Subtracts the hashes of the occurrences that it has.
static const char *list_fault(const Formula *formula, Literal literal, uint64_t *balance) {
  const Occurrences *list = occurrences_of_literal(formula, literal);
  uint32_t live = 0;
  for (uint32_t i = 0; i < list->size; i++) {
    if (i && list->rows[i - 1]->serial >= list->rows[i]->serial)
      return "an occurrence list is out of order";
    if (!list->rows[i]->is_removed) {
      live++;
      *balance -= pair_hash(literal, list->rows[i]->serial);
    }
  }
  if (live != list->live)
    return "an occurrence list miscounts its live rows";
  return formula->notes.data[literal] ? "a note was left behind" : NULL;
}

const char *formula_fault(const Formula *formula) {
  const char *fault = NULL;
  uint64_t balance = 0;
  for (size_t i = 0; i < formula->rows.size && !fault; i++) {
    const FormulaRow *row = formula->rows.data[i];
    if (row->serial != i)
      return "a row has the wrong serial";
    if (!row->is_removed)
      fault = row_fault(formula, row, &balance);
  }
  for (Literal literal = 0; literal < formula->occurrences.size && !fault; literal++)
    fault = list_fault(formula, literal, &balance);
  return fault || !balance ? fault : "the occurrence lists are not those of the rows";
}

const char *rebuilding_fault(const Cdcl *cdcl) {
  const Simplifier *simplifier = simplifier_of(cdcl);
  size_t units = 0;
  for (size_t end = simplifier->removed.size; end;) {
    const uint32_t size = simplifier->removed.data[end - 1];
    if (!size || size >= end)
      return "a removed clause has the wrong size";
    end -= size + 1;
    const Literal *literals = simplifier->removed.data + end;
    for (uint32_t i = 0; i < size; i++)
      if (!is_in_range(cdcl, literals[i]))
        return "a removed clause has an unknown literal";
    if (size == 1 && !cdcl_is_eliminated(cdcl, variable_of(literals[0])))
      return "a variable that is not eliminated gets a default value";
    units += size == 1;
  }
  size_t eliminated = 0;
  FOR_EACH (is_eliminated, simplifier->eliminated)
    eliminated += *is_eliminated;
  return eliminated == units ? NULL : "an eliminated variable does not get just one default value";
}

#endif
