// A working copy of the core's given constraints, with the rows that each literal occurs in.
//
// A row never moves or changes: a pass adds a better one and removes the old. Fixed literals
// go to the core at once, and stay in the rows until formula_clean().
#ifndef PBOPT_SIMPLIFY_FORMULA_H
#define PBOPT_SIMPLIFY_FORMULA_H

#include "src/core/store/prover.h"
#include "src/simplify/simplifier.h"
#include "src/simplify/simplify.h"

typedef struct {
  Literal literal;
  int32_t coefficient;
} Summand;

// Saturated, with at least two terms.
typedef struct {
  int64_t degree;
  ProofId id;
  uint32_t size;
  uint32_t serial;    // its place among the rows
  uint32_t signature; // a bit for each variable
  Ref origin;         // NO_REF for a binary clause or a new row
  bool is_new, is_removed;
  bool is_clique;   // all literals but one must be true
  bool is_weighted; // some coefficient is not 1
  bool is_marked;   // false between uses
  Summand terms[];
} FormulaRow;

typedef struct {
  FormulaRow **rows; // by ascending serial; may hold removed ones
  uint32_t size, capacity;
  uint32_t live;
  bool is_pinned;  // the literal is in a constraint that is not in the formula
  bool is_kept;    // the round says so of its variable
  bool is_unseen;  // and this of the literal
  bool is_touched; // has lost a row since elimination last tried it
  Integer cost;    // borrowed
} Occurrences;

// A depth-first search of the binary clauses; see implications.h.
typedef struct {
  uint32_t entered, left;
  uint32_t next_row;
} Stamps;

struct Formula {
  Cdcl *cdcl;
  const Round *round;
  uint64_t granted, last_tick; // the ticks of the present pass, and where they end
  VECTOR(FormulaRow *) rows;
  VECTOR(Occurrences) occurrences; // by literal
  Keys removed_pairs;              // the core's, in both orders
  size_t fixed_seen;
  VECTOR(char *) blocks;
  size_t room; // in the last block

  // For any pass.
  VECTOR(uint32_t) notes; // by literal; all 0 between uses
  LiteralVector clause, members, candidates;
  Keys keys;
  VECTOR(bool) seen;
  VECTOR(Stamps) stamps; // by literal
  Inequality draft;
  Derivation derivation;
  Derivation *steps; // NULL without a proof
};

#define FOR_TERMS(term, row)                                                                       \
  for (const Summand *term = (row)->terms, *const term##_end = term + (row)->size;                 \
       term != term##_end; term++)

static inline Occurrences *occurrences_of_literal(const Formula *formula, Literal literal) {
  return &formula->occurrences.data[literal];
}

static inline void charge(const Formula *formula, uint64_t ticks) {
  formula->cdcl->statistics.ticks += ticks;
}

typedef struct {
  FormulaRow *const *next, *const *end;
} RowWalk;

static inline RowWalk walk_rows(const Formula *formula, Literal literal) {
  const Occurrences *list = occurrences_of_literal(formula, literal);
  return (RowWalk){list->rows, list->rows ? list->rows + list->size : NULL};
}

static inline FormulaRow *walk_on(const Formula *formula, RowWalk *walk) {
  while (walk->next != walk->end) {
    FormulaRow *row = *walk->next++;
    charge(formula, 1);
    if (!row->is_removed)
      return row;
  }
  return NULL;
}

// The rows that have the literal when the loop starts, and are not removed when their turn comes.
#define FOR_ROWS(row, formula, literal)                                                            \
  for (RowWalk row##_walk = walk_rows(formula, literal); row##_walk.next != row##_walk.end;        \
       row##_walk.next = row##_walk.end)                                                           \
    for (FormulaRow *row = NULL; (row = walk_on(formula, &row##_walk));)

static inline uint32_t live_rows(const Formula *formula, Literal literal) {
  return occurrences_of_literal(formula, literal)->live;
}

static inline bool is_clause(const FormulaRow *row) { return row->degree == 1; }
static inline bool is_pair(const FormulaRow *row) { return row->size == 2 && is_clause(row); }

static inline Literal partner_in(const FormulaRow *pair, Literal literal) {
  assert(pair->size == 2 &&
         (pair->terms[0].literal == literal || pair->terms[1].literal == literal));
  return pair->terms[0].literal ^ pair->terms[1].literal ^ literal;
}

static inline bool has_cost(const Formula *formula, Literal literal) {
  return !integer_is_zero(occurrences_of_literal(formula, literal)->cost) ||
         !integer_is_zero(occurrences_of_literal(formula, negation(literal))->cost);
}

// Whether rebuilding a solution may flip the literal's variable.
static inline bool may_flip(const Formula *formula, Literal literal) {
  return !value_of(formula->cdcl, literal) && !has_cost(formula, literal) &&
         !occurrences_of_literal(formula, literal)->is_kept &&
         !occurrences_of_literal(formula, literal)->is_pinned &&
         !occurrences_of_literal(formula, negation(literal))->is_pinned;
}

static inline bool may_work(const Cdcl *cdcl, uint64_t last_tick) {
  return cdcl->statistics.ticks < last_tick && !cdcl->unsatisfiable && !stop_requested(cdcl->stop);
}

static inline void formula_grant(Formula *formula, uint64_t ticks) {
  formula->granted = ticks;
  formula->last_tick = formula->cdcl->statistics.ticks + ticks;
}

static inline bool has_time(const Formula *formula) {
  return may_work(formula->cdcl, formula->last_tick);
}

static inline void note_terms(Formula *formula, const FormulaRow *row) {
  FOR_TERMS (term, row)
    formula->notes.data[term->literal] = (uint32_t)term->coefficient;
  charge(formula, 1 + row->size / 2);
}

static inline void clear_notes(Formula *formula, const FormulaRow *row) {
  FOR_TERMS (term, row)
    formula->notes.data[term->literal] = 0;
}

// Frees all that it holds, and leaves it zeroed.
void formula_clear(Formula *formula);
void formula_delete(Formula *formula);
void *formula_allocate(Formula *formula, size_t bytes);
// A row whose terms are still to be written. It is in no list until formula_link().
FormulaRow *formula_new_row(Formula *formula, size_t size, int64_t degree, ProofId id);
void formula_link(Formula *formula, FormulaRow *row);

// Takes over the id. A clause of one literal fixes it.
void formula_add_clause(Formula *formula, const Literal *literals, size_t size, ProofId id);
// Copies the row into the draft, and starts its derivation.
void formula_draft(Formula *formula, const FormulaRow *row);
// Adds the draft as `steps` derive it. False if its coefficients are too wide.
bool formula_add_draft(Formula *formula);
void formula_remove(Formula *formula, FormulaRow *row);
// Drops the removed rows from the literal's list, which no loop may be going through.
void formula_purge(Formula *formula, Literal literal);
// Takes the fixed literals out of the rows.
void formula_clean(Formula *formula);

// The literal of the row whose variable is in the fewest rows.
Literal rarest_literal(const Formula *formula, const FormulaRow *row);
// For a clause that follows by unit propagation. 0 without a proof.
ProofId prove_by_propagation(Cdcl *cdcl, const Literal *literals, size_t size);

#endif
