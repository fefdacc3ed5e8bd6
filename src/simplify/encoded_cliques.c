// Recovers at-most-one rows from encodings with auxiliary variables, such as ladders, counters and
// bit patterns. Cutting planes can count over such a row, and not over its clauses.
//
// As in a row, a clique's members are the negations of the literals that exclude each other.
#include "src/simplify/at_most.h"
#include "src/simplify/passes.h"
#include "src/simplify/patience.h"

// Shorter rows and smaller cliques are mostly gates.
enum { LEAST_DEMAND = 4, LEAST_SIZE = 5 };
// In the notes.
enum { REACHED = 1, NEIGHBOUR = 2 };

// Only literals that something wants true are worth counting: a profit, or a long row.
static void mark_wanted(Formula *formula) {
  formula->seen.size = 0;
  VECTOR_EXTEND(formula->seen, formula->occurrences.size);
  FOR_EACH (cost, formula->round->costs->terms)
    formula->seen.data[negation(cost->literal)] = true;
  FOR_EACH (row, formula->rows)
    if (!(*row)->is_removed && (*row)->size >= LEAST_DEMAND && !(*row)->is_clique)
      FOR_TERMS (term, *row)
        formula->seen.data[term->literal] = true;
  charge(formula, formula->rows.size);
}

static bool is_wanted(const Formula *formula, Literal literal) {
  return formula->seen.data[literal];
}

static bool is_auxiliary(const Formula *formula, Literal literal) {
  return !is_wanted(formula, literal) && !has_cost(formula, literal);
}

static void reach_from(Formula *formula, Literal literal) {
  uint32_t *notes = formula->notes.data;
  FOR_ROWS (row, formula, negation(literal)) {
    if (!is_pair(row))
      continue;
    const Literal implied = partner_in(row, negation(literal));
    if (notes[implied] || notes[negation(implied)])
      continue;
    notes[implied] = REACHED;
    VECTOR_PUSH(formula->clause, implied);
  }
}

// Leaves in formula->clause what binary clauses imply by way of auxiliary literals if the member is
// false. Those that share a clique with it already are noted as neighbours.
static void probe_member(Formula *formula, Literal member) {
  LiteralVector *reached = &formula->clause;
  uint32_t *notes = formula->notes.data;
  reached->size = 0;
  VECTOR_PUSH(*reached, negation(member));
  notes[negation(member)] = NEIGHBOUR;
  for (size_t i = 0; i < reached->size; i++)
    if (!i || is_auxiliary(formula, reached->data[i]))
      reach_from(formula, reached->data[i]);
  FOR_ROWS (row, formula, member) {
    if (!row->is_clique || reached->size < LEAST_SIZE)
      continue;
    FOR_TERMS (term, row)
      if (notes[term->literal])
        notes[term->literal] = NEIGHBOUR;
    charge(formula, row->size / 2);
  }
  charge(formula, 2 * reached->size);
}

static void clear_probe(Formula *formula) {
  FOR_EACH (literal, formula->clause)
    formula->notes.data[*literal] = 0;
}

static void list_candidates(Formula *formula, uint32_t note) {
  for (size_t i = 1; i < formula->clause.size; i++) {
    const Literal literal = formula->clause.data[i];
    if (formula->notes.data[literal] == note && is_wanted(formula, negation(literal)))
      VECTOR_PUSH(formula->candidates, literal);
  }
}

// Neighbours come last, and only behind enough others, so that each clique says something new.
static void start_clique(Formula *formula, Literal member) {
  formula->members.size = formula->candidates.size = 0;
  VECTOR_PUSH(formula->members, member);
  probe_member(formula, member);
  list_candidates(formula, REACHED);
  if (1 + formula->candidates.size >= LEAST_SIZE)
    list_candidates(formula, NEIGHBOUR);
  clear_probe(formula);
}

// Keeps the candidates that the new member excludes.
static void join(Formula *formula, Literal member) {
  size_t kept = 0;
  VECTOR_PUSH(formula->members, member);
  probe_member(formula, member);
  FOR_EACH (candidate, formula->candidates)
    if (formula->notes.data[*candidate] && *candidate != member)
      formula->candidates.data[kept++] = *candidate;
  formula->candidates.size = kept;
  clear_probe(formula);
}

static bool recover_from(Formula *formula, Literal member) {
  const LiteralVector *members = &formula->members;
  const LiteralVector *candidates = &formula->candidates;
  start_clique(formula, member);
  while (candidates->size && members->size + candidates->size >= LEAST_SIZE && has_time(formula))
    join(formula, candidates->data[0]);
  if (members->size < LEAST_SIZE || !has_time(formula))
    return false;
  add_probed_clique(formula);
  formula->cdcl->statistics.decoded_cliques++;
  return true;
}

void recover_encoded_cliques(Formula *formula) {
  Patience patience = patience_until(formula->cdcl, formula->last_tick);
  mark_wanted(formula);
  for (Literal literal = 0; literal < formula->seen.size && is_patient(formula->cdcl, &patience);
       literal++)
    while (is_wanted(formula, literal) && recover_from(formula, negation(literal)))
      renew_patience(formula->cdcl, &patience);
}
