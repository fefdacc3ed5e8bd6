#include "opt/engines/local/methods/slacks.h"

#include <assert.h>

enum { LONGEST_UNLISTED = 8 };

void slacks_release(Slacks *slacks) {
  VECTOR_RELEASE(slacks->rows);
  VECTOR_RELEASE(slacks->false_terms);
  VECTOR_RELEASE(slacks->places);
  VECTOR_RELEASE(slacks->blockers);
  VECTOR_RELEASE(slacks->forcing);
  VECTOR_RELEASE(slacks->broken);
  VECTOR_RELEASE(slacks->freed);
}

static inline void list_false(Slacks *slacks, const Matrix *matrix, const Entry *entry,
                              Literal literal) {
  const uint32_t place =
      matrix->rows.data[entry->index].start + slacks->rows.data[entry->index].false_count++;
  const uint32_t index = (uint32_t)(entry - matrix->columns.data);
  slacks->false_terms.data[place] = (FalseTerm){literal, index};
  slacks->places.data[index] = place;
}

static inline void unlist_false(Slacks *slacks, const Matrix *matrix, const Entry *entry) {
  const FalseTerm last = slacks->false_terms.data[matrix->rows.data[entry->index].start +
                                                  --slacks->rows.data[entry->index].false_count];
  const uint32_t place = slacks->places.data[entry - matrix->columns.data];
  slacks->false_terms.data[place] = last;
  slacks->places.data[last.entry] = place;
}

static SlackRow count_row(const Episode *episode, const MatrixRow *given) {
  SlackRow row = {.slack = -given->degree,
                  .is_clause = given->degree == 1 && !given->penalty,
                  .is_soft = given->penalty};
  int64_t total = 0;
  FOR_ENTRIES (term, matrix_terms(episode->matrix, given)) {
    const bool holds = holds_in(episode->values.data, term->index);
    total += term->coefficient;
    row.slack += holds ? term->coefficient : 0;
    row.true_xor ^= holds ? term->index : 0;
  }
  row.is_listed = given->size > LONGEST_UNLISTED && 2 * given->degree > total && !row.is_soft;
  return row;
}

void slacks_prepare(Slacks *slacks, Episode *episode) {
  const Matrix *matrix = episode->matrix;
  assert(!slacks->rows.size);
  VECTOR_RESERVE(slacks->rows, matrix->rows.size);
  VECTOR_RESERVE(slacks->false_terms, matrix->terms.size);
  VECTOR_RESERVE(slacks->places, matrix->terms.size);
  VECTOR_EXTEND(slacks->blockers, 2 * (size_t)matrix->variables);
  FOR_EACH (given, matrix->rows) {
    const SlackRow row = count_row(episode, given);
    if (row.is_clause && !row.slack)
      slacks->blockers.data[row.true_xor]++;
    VECTOR_PUSH(slacks->rows, row);
  }
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    const Literal literal = negation(true_literal(episode, variable));
    FOR_ENTRIES (entry, matrix_column(matrix, literal))
      if (slacks->rows.data[entry->index].is_listed)
        list_false(slacks, matrix, entry, literal);
  }
  slacks->quality = matrix_quality(matrix, episode->values.data);
  episode->ticks += 3 * matrix_ticks(matrix);
}

#define SPECIALISED static inline __attribute__((always_inline))

SPECIALISED void raise_row(Slacks *slacks, const Matrix *matrix, const Entry *entry,
                           Literal literal, bool notes) {
  SlackRow *row = &slacks->rows.data[entry->index];
  const int64_t before = row->slack;
  row->slack += entry->coefficient;
  if (row->is_clause) {
    if (before < 0)
      slacks->blockers.data[literal]++;
    else if (!before && !--slacks->blockers.data[row->true_xor] && notes &&
             literal_cost(matrix, row->true_xor) > 0)
      VECTOR_PUSH(slacks->freed, negation(row->true_xor));
    row->true_xor ^= literal;
  } else if (row->is_listed) {
    unlist_false(slacks, matrix, entry);
  }
  if (before >= 0 || row->slack < 0)
    return;
  if (row->is_soft)
    slacks->quality.cost -= matrix->rows.data[entry->index].penalty;
  else
    slacks->quality.violated--;
}

SPECIALISED void lower_row(Slacks *slacks, const Matrix *matrix, const Entry *entry,
                           Literal literal, bool notes) {
  SlackRow *row = &slacks->rows.data[entry->index];
  const int64_t before = row->slack;
  row->slack -= entry->coefficient;
  if (row->is_clause) {
    row->true_xor ^= literal;
    if (!row->slack)
      slacks->blockers.data[row->true_xor]++;
    else if (!before)
      slacks->blockers.data[literal]--;
  } else if (row->is_listed) {
    list_false(slacks, matrix, entry, literal);
  }
  if (before < 0 || row->slack >= 0)
    return;
  const MatrixRow *given = &matrix->rows.data[entry->index];
  slacks->quality.cost += given->penalty;
  slacks->quality.violated += !row->is_soft;
  if (row->is_soft || !notes)
    return;
  if ((row->is_listed ? row->false_count : given->size) > 2)
    VECTOR_PUSH(slacks->broken, entry->index);
  else
    VECTOR_PUSH(slacks->forcing, entry->index);
}

SPECIALISED void make_true(Slacks *slacks, Episode *episode, Literal literal, bool notes) {
  const Matrix *matrix = episode->matrix;
  const Entries raised = matrix_column(matrix, literal);
  const Entries lowered = matrix_column(matrix, negation(literal));
  assert(!holds_in(episode->values.data, literal));
  episode_flip(episode, variable_of(literal));
  slacks->quality.cost += literal_cost(matrix, literal);
  FOR_ENTRIES (entry, raised)
    raise_row(slacks, matrix, entry, literal, notes);
  FOR_ENTRIES (entry, lowered)
    lower_row(slacks, matrix, entry, negation(literal), notes);
  episode->ticks += 4 + entries_size(raised) + entries_size(lowered);
}

void slacks_set(Slacks *slacks, Episode *episode, Literal literal) {
  make_true(slacks, episode, literal, true);
}

void slacks_restore(Slacks *slacks, Episode *episode, Literal literal) {
  make_true(slacks, episode, literal, false);
}
