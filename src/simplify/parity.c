// Gaussian elimination modulo 2 on the equalities. If a sum of them has an odd right side, and odd
// coefficients only at costly literals, then one of those must be true.
#include "src/base/bits.h"
#include "src/simplify/passes.h"

// The matrix is dense, so it is limited to 8 MiB.
enum { MOST_BITS = 1 << 26 };

// A line has a bit for each variable, those with a cost last, one for the right side, and then one
// for each equality of its sum. The equalities are in the keys, as the serials of their halves.
// The members hold each column's literal, and its notes hold the column plus one.
typedef struct {
  uint64_t *bits;
  uint64_t **pivots; // by column without a cost
  size_t costless, columns, words;
} System;

static const FormulaRow *half_of(const Formula *formula, size_t equality, bool is_second) {
  const uint64_t key = formula->keys.data[equality];
  return formula->rows.data[is_second ? key_item(key) : key_rank(key)];
}

// The row's coefficients are in the notes. Each equality is found from one half only.
static bool is_other_half(const Formula *formula, const FormulaRow *row, const FormulaRow *other) {
  if (other->size != row->size || other->signature != row->signature ||
      (other->serial < row->serial && !is_clause(other)))
    return false;
  int64_t total = 0;
  charge(formula, other->size / 2);
  FOR_TERMS (term, other) {
    if (formula->notes.data[negation(term->literal)] != (uint32_t)term->coefficient)
      return false;
    total += term->coefficient;
  }
  return row->degree + other->degree == total;
}

// Over three variables or more, at least one half is no clause.
static void find_equalities(Formula *formula) {
  formula->keys.size = 0;
  for (size_t i = 0; i < formula->rows.size && has_time(formula); i++) {
    const FormulaRow *row = formula->rows.data[i];
    if (row->is_removed || is_clause(row))
      continue;
    note_terms(formula, row);
    FOR_ROWS (other, formula, negation(rarest_literal(formula, row))) {
      if (is_other_half(formula, row, other)) {
        VECTOR_PUSH(formula->keys, key_of(row->serial, other->serial));
        break;
      }
    }
    clear_notes(formula, row);
  }
}

static Literal column_literal(const Formula *formula, Literal literal) {
  const Literal positive = literal_of(variable_of(literal), false);
  const Integer negative_cost = occurrences_of_literal(formula, negation(positive))->cost;
  return integer_is_zero(negative_cost) ? positive : negation(positive);
}

static void add_columns(Formula *formula, bool with_cost) {
  for (size_t i = 0; i < formula->keys.size; i++) {
    FOR_TERMS (term, half_of(formula, i, false)) {
      const Literal literal = column_literal(formula, term->literal);
      if (formula->notes.data[literal] || has_cost(formula, literal) != with_cost)
        continue;
      VECTOR_PUSH(formula->members, literal);
      formula->notes.data[literal] = (uint32_t)formula->members.size;
    }
    charge(formula, half_of(formula, i, false)->size);
  }
}

static void write_line(const Formula *formula, const System *system, size_t equality,
                       uint64_t *line) {
  const FormulaRow *row = half_of(formula, equality, false);
  int64_t right_side = row->degree;
  memset(line, 0, system->words * sizeof *line);
  FOR_TERMS (term, row) {
    const Literal literal = column_literal(formula, term->literal);
    assert(formula->notes.data[literal]);
    right_side -= literal == term->literal ? 0 : term->coefficient;
    if (term->coefficient & 1)
      flip_bit(line, formula->notes.data[literal] - 1);
  }
  if (right_side & 1)
    flip_bit(line, system->columns);
  flip_bit(line, system->columns + 1 + equality);
  charge(formula, row->size + system->words / 8);
}

// Returns whether no variable without a cost is left in the line. Otherwise it becomes a pivot.
static bool eliminate(const Formula *formula, const System *system, uint64_t *line) {
  for (size_t word = 0;;) {
    while (!line[word])
      word++;
    const size_t column = 64 * word + (size_t)__builtin_ctzll(line[word]);
    if (column >= system->costless)
      return true;
    const uint64_t *pivot = system->pivots[column];
    if (!pivot) {
      system->pivots[column] = line;
      return false;
    }
    for (size_t k = word; k < system->words; k++)
      line[k] ^= pivot[k];
    charge(formula, 2 + system->words / 8);
  }
}

static void derive_halves(Formula *formula, const System *system, const uint64_t *line,
                          bool is_second) {
  for (size_t i = 0; i < formula->keys.size; i++)
    if (has_bit(line, system->columns + 1 + i))
      derive_add(formula->steps, half_of(formula, i, is_second)->id, integer_of(1));
}

// With the literals added, all coefficients of the first halves' sum are even, so its odd degree
// rounds up. The second halves then cancel all but the literals and that gain of 1.
static void add_clause(Formula *formula, const System *system, const uint64_t *line) {
  assert(has_bit(line, system->columns));
  inequality_clear(&formula->draft);
  formula->draft.degree = integer_of(1);
  derive_nothing(formula->steps);
  derive_halves(formula, system, line, false);
  for (size_t column = system->costless; column < system->columns; column++) {
    if (!has_bit(line, column))
      continue;
    VECTOR_PUSH(formula->draft.terms, (ExactTerm){integer_of(1), formula->members.data[column]});
    derive_add_literal(formula->steps, formula->members.data[column], integer_of(1));
  }
  derive_divide(formula->steps, integer_of(2));
  derive_multiply(formula->steps, integer_of(2));
  derive_halves(formula, system, line, true);
  charge(formula, (system->columns + formula->keys.size) / 4);
  formula_add_draft(formula);
  formula->cdcl->statistics.parity_clauses++;
}

// Such an equality says more than the clause would.
static bool is_plain_count_of_costs(const Formula *formula, const FormulaRow *row) {
  FOR_TERMS (term, row)
    if (term->coefficient != 1 || !has_cost(formula, term->literal))
      return false;
  return true;
}

static void solve(Formula *formula, System *system) {
  assert(system->costless <= system->columns &&
         system->columns + formula->keys.size < 64 * system->words);
  system->bits = formula_allocate(formula, formula->keys.size * system->words * sizeof(uint64_t));
  system->pivots = formula_allocate(formula, (system->costless + 1) * sizeof(uint64_t *));
  memset(system->pivots, 0, system->costless * sizeof(uint64_t *));
  for (size_t i = 0; i < formula->keys.size && has_time(formula); i++) {
    uint64_t *line = system->bits + i * system->words;
    if (is_plain_count_of_costs(formula, half_of(formula, i, false)))
      continue;
    write_line(formula, system, i, line);
    if (eliminate(formula, system, line) && has_bit(line, system->columns))
      add_clause(formula, system, line);
  }
}

void derive_parity_clauses(Formula *formula) {
  find_equalities(formula);
  formula->members.size = 0;
  add_columns(formula, false);
  System system = {.costless = formula->members.size};
  add_columns(formula, true);
  system.columns = formula->members.size;
  system.words = (system.columns + formula->keys.size) / 64 + 1;
  if (formula->keys.size && formula->keys.size * system.words <= MOST_BITS / 64)
    solve(formula, &system);
  FOR_EACH (literal, formula->members)
    formula->notes.data[*literal] = 0;
}
