// Cardinality recovery: if every k + 1 of some literals form a clause, at most k of them are false.
#include "src/simplify/at_most.h"
#include "src/simplify/passes.h"

// A constraint must have this many literals more than its clauses, or it replaces too few.
enum { LEAST_GROWTH = 2 };

static uint64_t binomial(uint64_t n, uint32_t k) {
  uint64_t result = 1;
  for (uint32_t i = 0; i < k && result; i++)
    result = result * (n - i) / (i + 1);
  return result;
}

// The notes hold each member's place plus one. Returns the rank of the clause's other literals
// among the subsets of the members, or UINT64_MAX if one is no member.
static uint64_t subset_rank(const Formula *formula, const FormulaRow *clause, Literal newcomer) {
  const uint32_t *notes = formula->notes.data;
  FOR_TERMS (term, clause)
    if (!notes[term->literal] && term->literal != newcomer)
      return UINT64_MAX;
  uint64_t rank = 0;
  FOR_TERMS (term, clause) {
    uint32_t up_to_it = 0;
    FOR_TERMS (other, clause)
      up_to_it += other->literal != newcomer && notes[other->literal] <= notes[term->literal];
    if (term->literal != newcomer)
      rank += binomial(notes[term->literal] - 1, up_to_it);
  }
  return rank;
}

// Whether it forms a clause with every `most` members. Duplicates must not count twice.
static bool may_join(Formula *formula, Literal newcomer, uint32_t most) {
  assert(!formula->notes.data[newcomer]);
  uint64_t missing = binomial(formula->members.size, most);
  if (missing > live_rows(formula, newcomer))
    return false;
  formula->seen.size = 0;
  VECTOR_EXTEND(formula->seen, missing);
  FOR_ROWS (row, formula, newcomer) {
    if (!is_clause(row) || row->size != most + 1)
      continue;
    const uint64_t rank = subset_rank(formula, row, newcomer);
    charge(formula, row->size);
    assert(rank == UINT64_MAX || rank < formula->seen.size);
    if (rank != UINT64_MAX && !formula->seen.data[rank]) {
      formula->seen.data[rank] = true;
      missing--;
    }
  }
  return !missing;
}

// The one literal of the clause that is no member, or NO_LITERAL.
static Literal only_stranger(const Formula *formula, const FormulaRow *clause) {
  Literal stranger = NO_LITERAL;
  FOR_TERMS (term, clause) {
    if (formula->notes.data[term->literal])
      continue;
    if (stranger != NO_LITERAL)
      return NO_LITERAL;
    stranger = term->literal;
  }
  return stranger;
}

static void grow_members(Formula *formula, const FormulaRow *seed) {
  assert(is_clause(seed) && seed->size <= MOST_FALSE + 1);
  LiteralVector *members = &formula->members;
  start_members(formula, seed);
  for (uint32_t i = 0; i < seed->size; i++)
    formula->notes.data[members->data[i]] = i + 1;
  FOR_ROWS (row, formula, rarest_literal(formula, seed)) {
    if (!is_clause(row) || row->size != seed->size || !has_time(formula))
      continue;
    const Literal stranger = only_stranger(formula, row);
    if (stranger != NO_LITERAL && may_join(formula, stranger, seed->size - 1)) {
      VECTOR_PUSH(*members, stranger);
      formula->notes.data[stranger] = (uint32_t)members->size;
    }
  }
}

static bool may_be_seed(const Formula *formula, const FormulaRow *row) {
  if (row->is_removed || !is_clause(row) || row->size == 2 || row->size > MOST_FALSE + 1)
    return false;
  const uint64_t needed = binomial(row->size + LEAST_GROWTH - 1, row->size - 1);
  charge(formula, row->size);
  FOR_TERMS (term, row)
    if (live_rows(formula, term->literal) < needed)
      return false;
  return true;
}

void recover_cardinalities(Formula *formula) {
  for (size_t i = 0, end = formula->rows.size; i < end && has_time(formula); i++) {
    const FormulaRow *seed = formula->rows.data[i];
    if (!may_be_seed(formula, seed))
      continue;
    grow_members(formula, seed);
    if (formula->members.size >= seed->size + LEAST_GROWTH) {
      list_covered_rows(formula, seed->size - 1);
      add_at_most(formula, seed, seed->size - 1);
      remove_listed_rows(formula);
      formula->cdcl->statistics.recovered_cardinalities++;
    }
    FOR_EACH (member, formula->members)
      formula->notes.data[*member] = 0;
  }
}
