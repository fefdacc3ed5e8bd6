#include "src/core/store/store.h"

#include "src/core/propagate/attach.h"
#include "src/core/propagate/trail.h"
#include "src/core/store/prover.h"

Constraint *allocate(Cdcl *cdcl, Form form, size_t size) {
  assert(form <= FORM_BIG && size <= cdcl->assignments.size);
  const Constraint head = {.size = (uint32_t)size, .form = form & 7};
  const size_t words = constraint_words(&head);
  assert(words >= WORDS_PER_ENTRY);
  if (cdcl->arena.size + words > MAX_REF)
    memory_exhausted();
  VECTOR_RESERVE(cdcl->arena, cdcl->arena.size + words);
  Constraint *constraint = constraint_at(cdcl, (Ref)cdcl->arena.size);
  cdcl->arena.size += words;
  memset(constraint, 0, layout_of(&head).offset);
  *constraint = head;
  CdclStatistics *statistics = &cdcl->statistics;
  uint64_t *const counters[] = {&statistics->clauses, &statistics->cardinalities,
                                &statistics->linear32, &statistics->linear64,
                                &statistics->linear_big};
  ++*counters[form];
  statistics->ticks += words;
  return constraint;
}

void discard(Cdcl *cdcl, Constraint *constraint) {
  assert(is_in_arena(cdcl, constraint) && !constraint->garbage);
  constraint->garbage = true;
  cdcl->garbage_words += constraint_words(constraint);
  if (ref_of(cdcl, constraint) < cdcl->first_garbage)
    cdcl->first_garbage = ref_of(cdcl, constraint);
  assert(cdcl->garbage_words <= cdcl->arena.size - cdcl->first_garbage);
}

static Constraint *enter(Cdcl *cdcl, Constraint *constraint, ProofId id) {
  if (cdcl->prover)
    proof_id_set(cdcl, constraint, id);
  attach(cdcl, constraint);
  return constraint;
}

static void store_unit(Cdcl *cdcl, Literal literal) {
  assert(!cdcl->level);
  cdcl->statistics.units++;
  assign(cdcl, literal, REASON_DECISION);
}

Constraint *store_clause(Cdcl *cdcl, const Literal *literals, size_t size, ProofId id) {
  assert(size);
  if (size == 1) {
    store_unit(cdcl, literals[0]);
    return NULL;
  }
  if (size == 2) {
    cdcl->statistics.binaries++;
    if (cdcl->prover)
      proof_id_set_pair(cdcl, literals[0], literals[1], id);
    attach_binary(cdcl, literals[0], literals[1]);
    return NULL;
  }
  Clause *clause = (Clause *)allocate(cdcl, FORM_CLAUSE, size);
  memcpy(clause->literals, literals, size * sizeof *literals);
  return enter(cdcl, &clause->head, id);
}

static int64_t key_coefficient(uint64_t key) { return MAX_NARROW - (int64_t)key_rank(key); }

// Leaves the row in the order of cdcl->keys.
static ProofId prove_cardinality(Cdcl *cdcl, Row *row, size_t degree) {
  for (size_t i = 0; i < row->terms.size; i++)
    row->terms.data[i] =
        (Term){key_coefficient(cdcl->keys.data[i]), key_item(cdcl->keys.data[i]), NOT_FALSE};
  row_derive_cardinality(row, degree);
  return prover_finish(cdcl, row->steps);
}

static Constraint *store_cardinality(Cdcl *cdcl, Row *row, size_t degree) {
  assert(0 < degree && degree <= row->terms.size);
  LiteralVector *literals = &cdcl->clause;
  literals->size = 0;
  FOR_EACH (term, row->terms)
    VECTOR_PUSH(*literals, term->literal);
  const ProofId id = cdcl->prover ? prove_cardinality(cdcl, row, degree) : 0;
  if (degree == 1)
    return store_clause(cdcl, literals->data, literals->size, id);
  if (degree == literals->size) {
    FOR_EACH (literal, *literals)
      store_unit(cdcl, *literal);
    return NULL;
  }
  Cardinality *cardinality = (Cardinality *)allocate(cdcl, FORM_CARDINALITY, literals->size);
  cardinality->degree = (uint32_t)degree;
  memcpy(cardinality->literals, literals->data, literals->size * sizeof *literals->data);
  return enter(cdcl, &cardinality->head, id);
}

// The k for which the sorted terms say exactly "at least k", or 0.
static size_t as_cardinality(const Keys *sorted, int64_t degree) {
  int64_t largest_sum = 0;
  int64_t smallest_sum = 0;
  size_t count = 0;
  for (; largest_sum < degree; count++) {
    assert(count < sorted->size);
    largest_sum += key_coefficient(sorted->data[count]);
    smallest_sum += key_coefficient(sorted->data[sorted->size - 1 - count]);
  }
  return smallest_sum >= degree ? count : 0;
}

Constraint *store_row(Cdcl *cdcl, Row *row) {
  assert(row->degree > 0);
  assert(!cdcl->prover || row->steps);
  Keys *keys = &cdcl->keys;
  keys->size = 0;
  VECTOR_RESERVE(*keys, row->terms.size);
  FOR_EACH (term, row->terms)
    keys->data[keys->size++] = key_of((uint32_t)(MAX_NARROW - term->coefficient), term->literal);
  sort_keys(keys);
  assert(keys->size && key_coefficient(VECTOR_LAST(*keys)) > 0);
  assert(key_coefficient(keys->data[0]) <= row->degree);
  const size_t at_least = as_cardinality(keys, row->degree);
  if (at_least)
    return store_cardinality(cdcl, row, at_least);
  Linear32 *linear = (Linear32 *)allocate(cdcl, FORM_32, keys->size);
  for (size_t i = 0; i < keys->size; i++)
    linear->terms[i] =
        (Linear32Term){key_item(keys->data[i]), (int32_t)key_coefficient(keys->data[i])};
  linear->degree = row->degree;
  return enter(cdcl, &linear->linear.head, cdcl->prover ? prover_finish(cdcl, row->steps) : 0);
}
