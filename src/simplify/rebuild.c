#include "src/simplify/rebuild.h"

void remember_clause(Cdcl *cdcl, const FormulaRow *clause, Literal witness) {
  assert(is_clause(clause) && !clause->is_removed);
  Simplifier *simplifier = simplifier_of(cdcl);
  VECTOR_PUSH(simplifier->removed, witness);
  FOR_TERMS (term, clause)
    if (term->literal != witness)
      VECTOR_PUSH(simplifier->removed, term->literal);
  VECTOR_PUSH(simplifier->removed, clause->size);
  assert(simplifier->removed.size > clause->size &&
         simplifier->removed.data[simplifier->removed.size - 1 - clause->size] == witness);
}

void remember_elimination(Cdcl *cdcl, Literal literal) {
  assert(!cdcl_is_eliminated(cdcl, variable_of(literal)) && !value_of(cdcl, literal));
  Simplifier *simplifier = simplifier_of(cdcl);
  VECTOR_PUSH(simplifier->removed, literal);
  VECTOR_PUSH(simplifier->removed, 1);
  VECTOR_EXTEND(simplifier->eliminated, (size_t)variable_of(literal) + 1);
  simplifier->eliminated.data[variable_of(literal)] = true;
}

bool cdcl_is_eliminated(const Cdcl *cdcl, Variable variable) {
  const Simplifier *simplifier = simplifier_of(cdcl);
  return simplifier && variable < simplifier->eliminated.size &&
         simplifier->eliminated.data[variable];
}

void cdcl_rebuild_solution(Cdcl *cdcl, bool *values) {
  const Simplifier *simplifier = simplifier_of(cdcl);
  if (!simplifier)
    return;
  for (size_t end = simplifier->removed.size; end;) {
    const uint32_t size = simplifier->removed.data[end - 1];
    assert(size && size < end);
    end -= size + 1;
    const Literal *literals = simplifier->removed.data + end;
    bool holds = false;
    for (uint32_t i = 0; i < size && !holds; i++)
      holds = holds_in(values, literals[i]);
    if (!holds)
      values[variable_of(literals[0])] = !is_negative(literals[0]);
    cdcl->statistics.rebuilt_values += !holds;
  }
  cdcl->statistics.ticks += simplifier->removed.size / 2;
}
