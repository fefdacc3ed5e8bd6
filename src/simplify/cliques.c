// At-most-one recovery and clique merging. Two literals are neighbours if a row forbids both to be
// false. Each such row grows greedily into a clique, which replaces the rows that lie in it.
#include "src/simplify/at_most.h"
#include "src/simplify/passes.h"
#include "src/simplify/patience.h"

// Smaller cliques of binary clauses are common in circuits, where elimination does more for them.
enum { LEAST_WITH_COSTS = 3, LEAST_SIZE = 5 };

static void list_neighbours(Formula *formula, Literal literal) {
  uint32_t *notes = formula->notes.data;
  LiteralVector *candidates = &formula->candidates;
  candidates->size = 0;
  FOR_EACH (member, formula->members)
    notes[*member] = 1;
  FOR_ROWS (row, formula, literal) {
    if (!row->is_clique)
      continue;
    FOR_TERMS (term, row)
      if (!notes[term->literal]++)
        VECTOR_PUSH(*candidates, term->literal);
    charge(formula, row->size / 2);
  }
  FOR_EACH (member, formula->members)
    notes[*member] = 0;
  FOR_EACH (candidate, *candidates)
    notes[*candidate] = 0;
}

// The seed holds no candidate. Those that a binary clause links move to the front, so that the
// clique replaces as many as it can.
static void keep_neighbours(Formula *formula, const FormulaRow *seed, Literal literal) {
  enum { CANDIDATE = 1, BY_CLIQUE = 2, BY_PAIR = 4 };
  uint32_t *notes = formula->notes.data;
  LiteralVector *candidates = &formula->candidates;
  FOR_EACH (candidate, *candidates)
    notes[*candidate] = CANDIDATE;
  formula_purge(formula, literal);
  FOR_ROWS (row, formula, literal) {
    if (!row->is_clique || row == seed)
      continue;
    FOR_TERMS (term, row)
      if (notes[term->literal] && term->literal != literal)
        notes[term->literal] |= row->size == 2 ? BY_PAIR : BY_CLIQUE;
    charge(formula, row->size / 2);
  }
  LiteralVector *later = &formula->clause;
  later->size = 0;
  size_t kept = 0;
  FOR_EACH (candidate, *candidates) {
    const uint32_t note = notes[*candidate];
    notes[*candidate] = 0;
    if (note & BY_PAIR)
      candidates->data[kept++] = *candidate;
    else if (note & BY_CLIQUE)
      VECTOR_PUSH(*later, *candidate);
  }
  charge(formula, 1 + candidates->size / 2);
  candidates->size = kept;
  FOR_EACH (candidate, *later)
    candidates->data[candidates->size++] = *candidate;
}

static void grow_clique(Formula *formula, const FormulaRow *seed) {
  assert(seed->is_clique && !seed->is_removed);
  const Literal rarest = rarest_literal(formula, seed);
  start_members(formula, seed);
  formula_purge(formula, rarest);
  list_neighbours(formula, rarest);
  FOR_TERMS (term, seed)
    if (term->literal != rarest && formula->candidates.size)
      keep_neighbours(formula, seed, term->literal);
  while (formula->candidates.size && has_time(formula)) {
    VECTOR_PUSH(formula->members, formula->candidates.data[0]);
    keep_neighbours(formula, seed, formula->candidates.data[0]);
  }
}

static bool is_large_enough(const Formula *formula) {
  bool all_cost = true;
  FOR_EACH (member, formula->members)
    all_cost = all_cost && has_cost(formula, *member);
  return formula->members.size >= (all_cost ? LEAST_WITH_COSTS : LEAST_SIZE);
}

// The formula never grows.
static bool merge_into(Formula *formula, const FormulaRow *seed) {
  grow_clique(formula, seed);
  if (seed->size == 2 && !is_large_enough(formula))
    return false;
  FOR_EACH (member, formula->members)
    formula->notes.data[*member] = 1;
  const size_t terms = list_covered_rows(formula, 1);
  FOR_EACH (member, formula->members)
    formula->notes.data[*member] = 0;
  assert(formula->keys.size);
  if (terms < formula->members.size || formula->keys.size == 1)
    return false;
  if (formula->members.size > seed->size) {
    add_at_most(formula, seed, 1);
  } else {
    FOR_EACH (serial, formula->keys)
      if (*serial == seed->serial)
        *serial = VECTOR_LAST(formula->keys);
    formula->keys.size--;
  }
  remove_listed_rows(formula);
  CdclStatistics *statistics = &formula->cdcl->statistics;
  ++*(seed->size == 2 ? &statistics->recovered_cliques : &statistics->merged_cliques);
  return true;
}

// Longer rows go first, as they may absorb the binary clauses.
void merge_cliques(Formula *formula) {
  const size_t old_rows = formula->rows.size;
  for (int pairs = 0; pairs < 2; pairs++) {
    Patience patience = patience_until(formula->cdcl, formula->last_tick);
    for (size_t i = 0; i < old_rows && is_patient(formula->cdcl, &patience); i++) {
      const FormulaRow *row = formula->rows.data[i];
      if (!row->is_removed && row->is_clique && (row->size == 2) == pairs &&
          merge_into(formula, row))
        renew_patience(formula->cdcl, &patience);
    }
  }
}
