// Blocked clause elimination: a clause goes if all its resolvents on one literal are tautologies.
// Making that literal true then repairs the clause, and harms no other.
#include "src/simplify/passes.h"
#include "src/simplify/rebuild.h"
#include "src/simplify/resolve.h"

// Each clause of a literal is resolved with all these, so the limit keeps the pass linear.
enum { MOST_PARTNERS = 100 };

static bool is_blocked(Formula *formula, const FormulaRow *clause, Literal literal) {
  assert(is_clause(clause) && may_flip(formula, literal));
  bool blocked = true;
  note_terms(formula, clause);
  FOR_ROWS (other, formula, negation(literal)) {
    blocked = is_clause(other) && !resolvent_size(formula, clause, other, literal);
    if (!blocked)
      break;
  }
  clear_notes(formula, clause);
  return blocked;
}

static void remove_blocked_on(Formula *formula, Literal literal) {
  formula_purge(formula, negation(literal));
  FOR_ROWS (row, formula, literal) {
    if (!is_clause(row) || !has_time(formula) || !is_blocked(formula, row, literal))
      continue;
    remember_clause(formula->cdcl, row, literal);
    formula_remove(formula, row);
    formula->cdcl->statistics.blocked++;
  }
}

void eliminate_blocked_clauses(Formula *formula) {
  for (Literal literal = 0; literal < formula->occurrences.size && has_time(formula); literal++) {
    charge(formula, 1);
    if (may_flip(formula, literal) && live_rows(formula, negation(literal)) <= MOST_PARTNERS)
      remove_blocked_on(formula, literal);
  }
}
