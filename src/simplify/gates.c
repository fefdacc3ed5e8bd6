#include "src/simplify/gates.h"

// The notes hold the literals that the output implies.
static FormulaRow *find_converse(const Formula *formula, Literal output) {
  FOR_ROWS (row, formula, output) {
    bool fits = true;
    FOR_TERMS (term, row)
      fits = fits && (term->literal == output || formula->notes.data[negation(term->literal)]);
    if (fits)
      return row;
  }
  return NULL;
}

static bool mark_conjunction(Formula *formula, Literal output) {
  enum { IMPLIED = 1, INPUT };
  uint32_t *notes = formula->notes.data;
  FOR_ROWS (row, formula, negation(output))
    if (is_pair(row))
      notes[partner_in(row, negation(output))] = IMPLIED;
  FormulaRow *converse = find_converse(formula, output);
  if (converse) {
    converse->is_marked = true;
    FOR_TERMS (term, converse)
      if (term->literal != output)
        notes[negation(term->literal)] = INPUT;
  }
  FOR_ROWS (row, formula, negation(output)) {
    if (is_pair(row)) {
      row->is_marked = notes[partner_in(row, negation(output))] == INPUT;
      notes[partner_in(row, negation(output))] = 0;
    }
  }
  return converse;
}

static bool contains(const FormulaRow *triple, Literal literal) {
  return triple->terms[0].literal == literal || triple->terms[1].literal == literal ||
         triple->terms[2].literal == literal;
}

static Literal third_of(const FormulaRow *triple, Literal first, Literal second) {
  assert(triple->size == 3 && contains(triple, first) && contains(triple, second));
  return triple->terms[0].literal ^ triple->terms[1].literal ^ triple->terms[2].literal ^ first ^
         second;
}

// Finds two clauses by which the output copies a literal unless the excuse is true.
static bool find_branch(const Formula *formula, Literal output, Literal excuse, FormulaRow **pair) {
  FOR_ROWS (row, formula, output) {
    if (row->size != 3 || !contains(row, excuse))
      continue;
    const Literal copied = negation(third_of(row, output, excuse));
    FOR_ROWS (other, formula, negation(output)) {
      if (other->size == 3 && contains(other, excuse) && contains(other, copied)) {
        pair[0] = row;
        pair[1] = other;
        return true;
      }
    }
  }
  return false;
}

// XOR is the case in which the branches copy opposite literals.
static bool mark_choice(const Formula *formula, Literal output) {
  FormulaRow *clauses[4];
  FOR_ROWS (row, formula, output) {
    for (uint32_t i = 0; row->size == 3 && i < 3; i++) {
      const Literal condition = row->terms[i].literal;
      if (condition == output || is_negative(condition) ||
          !find_branch(formula, output, negation(condition), clauses) ||
          !find_branch(formula, output, condition, clauses + 2))
        continue;
      for (size_t k = 0; k < 4; k++)
        clauses[k]->is_marked = true;
      return true;
    }
  }
  return false;
}

bool mark_gate(Formula *formula, Variable variable) {
  return mark_conjunction(formula, literal_of(variable, false)) ||
         mark_conjunction(formula, literal_of(variable, true)) ||
         mark_choice(formula, literal_of(variable, false));
}
