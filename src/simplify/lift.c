// Lifts a cost literal into the capacity rows that it opens. If `load <= 9` can only have a load
// while `used` is paid for, it becomes `load <= 9 used`, and a sum of such rows bounds the cost.
#include "src/simplify/passes.h"
#include "src/simplify/patience.h"
#include "src/simplify/probed.h"

// What the row can spare, or 0 if it is no capacity. One that can spare over half of its terms
// gains little, and clique merging lifts the at-most-one rows.
static int64_t capacity_of(const Formula *formula, const FormulaRow *row) {
  int64_t spare = -row->degree;
  if (is_clause(row) || row->is_clique)
    return 0;
  FOR_TERMS (term, row)
    spare += term->coefficient;
  charge(formula, row->size / 2);
  return spare <= row->degree && spare <= INT32_MAX ? spare : 0;
}

static bool is_closed_by(const Formula *formula, const FormulaRow *row, Literal probed) {
  FOR_TERMS (term, row)
    if (!formula->notes.data[term->literal] || term->literal == probed)
      return false;
  return true;
}

static bool lift_into_rows(Formula *formula, Literal costly) {
  if (!note_implied(formula, negation(costly)))
    return false;
  formula->keys.size = 0;
  FOR_EACH (literal, formula->members)
    FOR_ROWS (row, formula, *literal)
      if (row->terms[0].literal == *literal && is_closed_by(formula, row, negation(costly)) &&
          capacity_of(formula, row))
        VECTOR_PUSH(formula->keys, row->serial);
  clear_implied(formula);
  for (size_t i = 0; i < formula->keys.size && has_time(formula); i++) {
    FormulaRow *row = formula->rows.data[formula->keys.data[i]];
    const Integer capacity = integer_of(capacity_of(formula, row));
    formula_draft(formula, row);
    inequality_add(&formula->draft, capacity, costly);
    integer_add(&formula->draft.degree, capacity);
    replace_by_probed_draft(formula, row);
    formula->cdcl->statistics.lifted_rows++;
  }
  return formula->keys.size;
}

static bool has_capacity(const Formula *formula) {
  FOR_EACH (row, formula->rows)
    if (!(*row)->is_removed && capacity_of(formula, *row))
      return true;
  return false;
}

void lift_costs(Formula *formula) {
  Cdcl *cdcl = formula->cdcl;
  Patience patience = patience_until(cdcl, formula->last_tick);
  if (!formula->round->costs->terms.size || !has_capacity(formula))
    return;
  FOR_EACH (cost, formula->round->costs->terms) {
    if (!is_patient(cdcl, &patience))
      return;
    if (live_rows(formula, cost->literal) && lift_into_rows(formula, cost->literal))
      renew_patience(cdcl, &patience);
  }
}
