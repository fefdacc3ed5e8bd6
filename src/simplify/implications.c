#include "src/simplify/implications.h"

static Literal next_unseen(Formula *formula, Literal premise) {
  const Occurrences *list = occurrences_of_literal(formula, negation(premise));
  for (uint32_t *next = &formula->stamps.data[premise].next_row; *next < list->size;) {
    const FormulaRow *row = list->rows[(*next)++];
    charge(formula, 1);
    if (!row->is_removed && is_pair(row) &&
        !formula->stamps.data[partner_in(row, negation(premise))].entered)
      return partner_in(row, negation(premise));
  }
  return NO_LITERAL;
}

static void search_from(Formula *formula, Literal root, uint32_t *clock) {
  assert(!formula->stamps.data[root].entered);
  LiteralVector *path = &formula->candidates;
  path->size = 0;
  for (Literal next = root; next != NO_LITERAL || path->size;) {
    if (next != NO_LITERAL) {
      formula->stamps.data[next].entered = ++*clock;
      VECTOR_PUSH(*path, next);
    } else {
      const Literal done = VECTOR_POP(*path);
      formula->stamps.data[done].left = ++*clock;
      VECTOR_PUSH(formula->members, done);
    }
    charge(formula, 1);
    next = path->size && has_time(formula) ? next_unseen(formula, VECTOR_LAST(*path)) : NO_LITERAL;
  }
}

static bool is_in_pair(const Formula *formula, Literal literal) {
  FOR_ROWS (row, formula, literal)
    if (is_pair(row))
      return true;
  return false;
}

// Literals that nothing implies go first, as their trees are the deepest.
bool stamp_implications(Formula *formula) {
  const size_t literals = formula->occurrences.size;
  formula->stamps.size = formula->members.size = 0;
  VECTOR_EXTEND(formula->stamps, literals);
  charge(formula, literals / 2);
  uint32_t clock = 0;
  for (int pass = 0; pass < 2; pass++)
    for (Literal literal = 0; literal < literals && has_time(formula); literal++)
      if (!formula->stamps.data[literal].entered && live_rows(formula, negation(literal)) &&
          (pass || !is_in_pair(formula, literal)))
        search_from(formula, literal, &clock);
  return has_time(formula);
}
