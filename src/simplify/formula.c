#include "src/simplify/formula.h"

#include "src/core/propagate/propagate.h"
#include "src/core/store/store.h"
#include "src/core/store/terms.h"

// Blocks double from 1 KiB to 1 MiB: a small formula stays small, and a large one wastes little.
enum { FIRST_BLOCK_BYTES = 1024, MOST_DOUBLINGS = 10 };

void formula_clear(Formula *formula) {
  FOR_EACH (block, formula->blocks)
    memory_free(*block);
  VECTOR_RELEASE(formula->blocks);
  VECTOR_RELEASE(formula->rows);
  VECTOR_RELEASE(formula->occurrences);
  VECTOR_RELEASE(formula->removed_pairs);
  VECTOR_RELEASE(formula->notes);
  VECTOR_RELEASE(formula->clause);
  VECTOR_RELEASE(formula->members);
  VECTOR_RELEASE(formula->candidates);
  VECTOR_RELEASE(formula->keys);
  VECTOR_RELEASE(formula->seen);
  VECTOR_RELEASE(formula->stamps);
  inequality_release(&formula->draft);
  VECTOR_RELEASE(formula->derivation.steps);
  *formula = (Formula){0};
}

void formula_delete(Formula *formula) {
  if (formula)
    formula_clear(formula);
  memory_free(formula);
}

// A block is used from its end. All sizes are multiples of a word.
void *formula_allocate(Formula *formula, size_t bytes) {
  assert(bytes % sizeof(uint64_t) == 0);
  if (bytes > formula->room) {
    const size_t count = formula->blocks.size;
    const size_t size =
        bytes + ((size_t)FIRST_BLOCK_BYTES << (count < MOST_DOUBLINGS ? count : MOST_DOUBLINGS));
    VECTOR_PUSH(formula->blocks, memory_resize(NULL, size, 1));
    formula->room = size;
  }
  formula->room -= bytes;
  return VECTOR_LAST(formula->blocks) + formula->room;
}

FormulaRow *formula_new_row(Formula *formula, size_t size, int64_t degree, ProofId id) {
  assert(size >= 2 && degree > 0);
  FormulaRow *row = formula_allocate(formula, sizeof *row + size * sizeof *row->terms);
  *row = (FormulaRow){.degree = degree,
                      .id = id,
                      .size = (uint32_t)size,
                      .serial = (uint32_t)formula->rows.size,
                      .origin = NO_REF};
  VECTOR_PUSH(formula->rows, row);
  return row;
}

// The old place stays readable for the loops that are under way.
static void grow(Formula *formula, Occurrences *list) {
  const uint32_t capacity = 2 * list->size + 2;
  FormulaRow **rows = formula_allocate(formula, capacity * sizeof(FormulaRow *));
  for (uint32_t i = 0; i < list->size; i++)
    rows[i] = list->rows[i];
  list->rows = rows;
  list->capacity = capacity;
}

void formula_link(Formula *formula, FormulaRow *row) {
  assert(!row->is_removed && formula->rows.data[row->serial] == row);
  FOR_TERMS (term, row) {
    Occurrences *list = occurrences_of_literal(formula, term->literal);
    assert(term->literal < formula->occurrences.size);
    assert(0 < term->coefficient && term->coefficient <= row->degree);
    // Also fails for a literal that the row has twice.
    assert(!list->size || list->rows[list->size - 1]->serial < row->serial);
    if (list->size == list->capacity)
      grow(formula, list);
    list->rows[list->size++] = row;
    list->live++;
    row->signature |= UINT32_C(1) << variable_of(term->literal) % 32;
    row->is_weighted |= term->coefficient != 1;
  }
  row->is_clique = !row->is_weighted && row->degree + 1 == row->size;
  charge(formula, 4 + 3 * (uint64_t)row->size);
}

void formula_add_clause(Formula *formula, const Literal *literals, size_t size, ProofId id) {
  assert(size);
  if (size == 1) {
    cdcl_add_unit(formula->cdcl, literals[0]);
    cdcl_forget(formula->cdcl, id);
    return;
  }
  FormulaRow *row = formula_new_row(formula, size, 1, id);
  for (size_t i = 0; i < size; i++)
    row->terms[i] = (Summand){literals[i], 1};
  row->is_new = true;
  formula_link(formula, row);
}

void formula_draft(Formula *formula, const FormulaRow *row) {
  assert(!row->is_removed);
  Inequality *draft = &formula->draft;
  inequality_clear(draft);
  FOR_TERMS (term, row)
    VECTOR_PUSH(draft->terms, (ExactTerm){integer_of(term->coefficient), term->literal});
  draft->degree = integer_of(row->degree);
  draft->proof = row->id;
  derive_from(formula->steps, row->id);
  charge(formula, 2 * (uint64_t)row->size);
}

bool formula_add_draft(Formula *formula) {
  Inequality *draft = &formula->draft;
  if (inequality_saturate(draft))
    derive_saturate(formula->steps);
  assert(integer_is_small(draft->degree));
  const int64_t degree = integer_small(draft->degree);
  int64_t slack = -degree;
  FOR_EACH (term, draft->terms) {
    if (integer_small(term->coefficient) > MAX_NARROW)
      return false;
    slack += integer_small(term->coefficient);
  }
  if (!degree)
    return true;
  const ProofId id = derive_finish(formula->steps);
  formula->cdcl->unsatisfiable |= slack < 0;
  FOR_EACH (term, draft->terms)
    if (slack >= 0 && integer_small(term->coefficient) > slack)
      cdcl_add_unit(formula->cdcl, term->literal);
  if (slack <= 0) {
    cdcl_forget(formula->cdcl, id);
    return true;
  }
  FormulaRow *row = formula_new_row(formula, draft->terms.size, degree, id);
  for (size_t i = 0; i < draft->terms.size; i++)
    row->terms[i] = (Summand){draft->terms.data[i].literal,
                              (int32_t)integer_small(draft->terms.data[i].coefficient)};
  row->is_new = true;
  formula_link(formula, row);
  return true;
}

void formula_remove(Formula *formula, FormulaRow *row) {
  assert(!row->is_removed);
  row->is_removed = true;
  FOR_TERMS (term, row) {
    assert(live_rows(formula, term->literal));
    occurrences_of_literal(formula, term->literal)->live--;
    occurrences_of_literal(formula, term->literal)->is_touched = true;
  }
  charge(formula, 2 * (uint64_t)row->size);
  if (row->is_new) {
    cdcl_forget(formula->cdcl, row->id);
  } else if (row->origin == NO_REF) {
    assert(is_pair(row));
    VECTOR_PUSH(formula->removed_pairs, key_of(row->terms[0].literal, row->terms[1].literal));
    VECTOR_PUSH(formula->removed_pairs, key_of(row->terms[1].literal, row->terms[0].literal));
  }
}

void formula_purge(Formula *formula, Literal literal) {
  Occurrences *list = occurrences_of_literal(formula, literal);
  if (list->size == list->live)
    return;
  assert(list->live < list->size);
  list->size = 0;
  for (FormulaRow **row = list->rows; list->size < list->live; row++, charge(formula, 1))
    if (!(*row)->is_removed)
      list->rows[list->size++] = *row;
}

static void clean_row(Formula *formula, FormulaRow *row) {
  Cdcl *cdcl = formula->cdcl;
  int64_t degree = row->degree;
  FOR_TERMS (term, row)
    degree -= is_true(cdcl, term->literal) ? term->coefficient : 0;
  if (degree > 0) {
    formula_draft(formula, row);
    if (cdcl->prover)
      prover_derive_unfixed(cdcl, formula->steps, &formula->draft);
    drop_fixed(cdcl, &formula->draft);
    formula_add_draft(formula);
  }
  formula_remove(formula, row);
}

void formula_clean(Formula *formula) {
  assert(formula->fixed_seen <= fixed_count(formula->cdcl));
  Cdcl *cdcl = formula->cdcl;
  while (formula->fixed_seen < cdcl->trail.size && settle_root(cdcl) &&
         !stop_requested(cdcl->stop)) {
    const Variable variable = variable_of(cdcl->trail.data[formula->fixed_seen++]);
    for (int sign = 0; sign < 2 && variable < formula->round->variables; sign++)
      FOR_ROWS (row, formula, literal_of(variable, sign))
        clean_row(formula, row);
  }
}

Literal rarest_literal(const Formula *formula, const FormulaRow *row) {
  Literal rarest = NO_LITERAL;
  uint32_t least = UINT32_MAX;
  FOR_TERMS (term, row) {
    const uint32_t count =
        live_rows(formula, term->literal) + live_rows(formula, negation(term->literal));
    if (count < least) {
      least = count;
      rarest = term->literal;
    }
  }
  charge(formula, row->size);
  assert(rarest != NO_LITERAL);
  return rarest;
}

ProofId prove_by_propagation(Cdcl *cdcl, const Literal *literals, size_t size) {
  if (!cdcl->prover)
    return 0;
  cdcl_prove_all_fixed(cdcl);
  claim_clause(cdcl->prover->proof, CLAIM_PROPAGATED, literals, size);
  return claim_end(cdcl->prover->proof);
}
