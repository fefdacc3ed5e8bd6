#include "opt/local/cover.h"

#include "opt/state.h"

// What a flip that is free is taken to cost, so that the one that mends more still goes first.
#define LEAST_COST 1e-3

// Only long rows with many different coefficients can take more than a few passes.
enum { MOST_PASSES = 20 };

typedef struct {
  Local *local;
  const Matrix *matrix;
  int64_t *slacks;
  int64_t *mendings; // by variable that is yet to flip: what that takes off the violations
  size_t violated;
  uint64_t ticks;
} Cover;

static int64_t lack_of(int64_t slack) { return max64(-slack, 0); }

// A soft row is made to hold for good.
static void start_cheaply(Cover *cover) {
  const Matrix *matrix = cover->matrix;
  bool *values = cover->local->values.data;
  for (Variable variable = 0; variable < matrix->variables; variable++)
    values[variable] = matrix->costs.data[variable] < 0;
  for (size_t i = 0; i < matrix->rows.size; i++) {
    const MatrixRow *row = &matrix->rows.data[i];
    const int64_t slack = row->penalty ? INT64_MAX / 2 : matrix_slack(matrix, row, values);
    cover->slacks[i] = slack;
    cover->violated += slack < 0;
    if (slack < 0)
      FOR_ENTRIES (term, matrix_terms(matrix, row))
        if (!holds_in(values, term->index))
          cover->mendings[variable_of(term->index)] += min64(-slack, term->coefficient);
  }
  cover->ticks += 2 * matrix_ticks(matrix);
}

static uint64_t key_for(const Cover *cover, Literal literal) {
  const int64_t cost = llabs(cover->matrix->costs.data[variable_of(literal)]);
  const double mending = (double)cover->mendings[variable_of(literal)];
  return key_of(descending_rank(mending / (cost ? (double)cost : LEAST_COST)), literal);
}

static bool would_break_row(Cover *cover, Literal literal) {
  const Entries column = matrix_column(cover->matrix, negation(literal));
  cover->ticks += 2 + entries_size(column);
  FOR_ENTRIES (entry, column)
    if (cover->slacks[entry->index] < entry->coefficient)
      return true;
  return false;
}

static void lessen_lack(Cover *cover, uint32_t row, int64_t before, int64_t after) {
  const bool *values = cover->local->values.data;
  const Entries terms = matrix_terms(cover->matrix, &cover->matrix->rows.data[row]);
  const Entry *term = terms.begin;
  for (; term != terms.end && term->coefficient > after; term++)
    cover->mendings[variable_of(term->index)] -=
        (min64(before, term->coefficient) - after) & -(int64_t)!holds_in(values, term->index);
  cover->violated -= !after;
  cover->ticks += 2 + (uint64_t)(term - terms.begin);
}

// Each row leads to two reads that miss the cache, which overlap only if they are asked for ahead.
static void take(Cover *cover, Literal literal) {
  const Matrix *matrix = cover->matrix;
  const Entries column = matrix_column(matrix, literal);
  FOR_ENTRIES (entry, column) {
    __builtin_prefetch(&cover->slacks[entry->index]);
    __builtin_prefetch(&matrix->terms.data[matrix->rows.data[entry->index].start]);
  }
  FOR_ENTRIES (entry, column) {
    const int64_t slack = cover->slacks[entry->index];
    if (slack < 0)
      lessen_lack(cover, entry->index, -slack, lack_of(slack + entry->coefficient));
  }
  local_flip(cover->local, literal);
  cover->ticks += 2 * entries_size(column);
}

// A flip only ever comes to mend less, so its key is brought up to date when it is first in line.
static void consider(Cover *cover, uint64_t key) {
  const Literal literal = key_item(key);
  cover->ticks += 2;
  if (!cover->mendings[variable_of(literal)])
    return;
  const uint64_t present = key_for(cover, literal);
  if (present != key)
    key_queue_push(&cover->local->flips, present);
  else if (!would_break_row(cover, literal))
    take(cover, literal);
}

bool cover_rows(Optimizer *optimizer) {
  Local *local = &optimizer->local;
  const Matrix *matrix = &local->matrix;
  VECTOR_EXTEND(local->slacks, matrix->rows.size);
  VECTOR_EXTEND(local->mendings, matrix->variables);
  Cover cover = {local, matrix, local->slacks.data, local->mendings.data, 0, 0};
  start_cheaply(&cover);
  for (Variable variable = 0; variable < matrix->variables; variable++)
    if (cover.mendings[variable])
      key_queue_push(&local->flips,
                     key_for(&cover, literal_of(variable, local->values.data[variable])));
  const uint64_t limit = MOST_PASSES * matrix_ticks(matrix);
  while (cover.violated && cover.ticks < limit && key_queue_take(&local->flips))
    FOR_EACH (key, local->flips.taken)
      if (cover.ticks < limit && !stop_requested(optimizer->stop))
        consider(&cover, *key);
  key_queue_release(&local->flips);
  VECTOR_RELEASE(local->mendings);
  core_charge(optimizer->core, cover.ticks);
  optimizer->statistics.covers += !cover.violated;
  return !cover.violated;
}
