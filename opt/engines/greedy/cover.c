#include "opt/engines/greedy/cover.h"

// What a flip that is free is taken to cost, so that the one that mends more still goes first.
#define LEAST_COST 1e-3

// Only long rows with many different coefficients can take more than a few passes.
enum { MOST_PASSES = 20 };
// How far ahead memory is asked for: in terms, in flips that may be taken, and in their rows.
enum { TERMS_AHEAD = 48, GROUP = 32, MOST_FETCHED = 512 };
enum { TERMS_PER_LINE = 64 / sizeof(Entry) };

typedef struct {
  Greedy *greedy;
  bool *values;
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
  const Entry *end = matrix->terms.data + matrix->terms.size;
  bool *values = cover->values;
  for (Variable variable = 0; variable < matrix->variables; variable++)
    values[variable] = matrix->costs.data[variable] < 0;
  for (size_t i = 0; i < matrix->rows.size; i++) {
    const MatrixRow *row = &matrix->rows.data[i];
    const int64_t slack = row->penalty ? INT64_MAX / 2 : matrix_slack(matrix, row, values);
    cover->slacks[i] = slack;
    cover->violated += slack < 0;
    if (slack >= 0)
      continue;
    FOR_ENTRIES (term, matrix_terms(matrix, row)) {
      if (end - term > TERMS_AHEAD)
        __builtin_prefetch(&cover->mendings[variable_of(term[TERMS_AHEAD].index)]);
      if (!holds_in(values, term->index))
        cover->mendings[variable_of(term->index)] += min64(-slack, term->coefficient);
    }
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
  const bool *values = cover->values;
  const Entries terms = matrix_terms(cover->matrix, &cover->matrix->rows.data[row]);
  const Entry *term = terms.begin;
  for (; term != terms.end && term->coefficient > after; term++)
    cover->mendings[variable_of(term->index)] -=
        (min64(before, term->coefficient) - after) & -(int64_t)!holds_in(values, term->index);
  cover->violated -= !after;
  cover->ticks += 2 + (uint64_t)(term - terms.begin);
}

static void take(Cover *cover, Literal literal) {
  const Entries column = matrix_column(cover->matrix, literal);
  FOR_ENTRIES (entry, column) {
    const int64_t slack = cover->slacks[entry->index];
    if (slack < 0)
      lessen_lack(cover, entry->index, -slack, lack_of(slack + entry->coefficient));
  }
  greedy_flip(cover->greedy, literal);
  cover->ticks += 2 * entries_size(column);
}

// A flip only ever comes to mend less, so its key is brought up to date when it is first in line.
// Returns whether it stays there.
static bool confirm(Cover *cover, uint64_t key) {
  const Literal literal = key_item(key);
  if (!cover->mendings[variable_of(literal)])
    return false;
  const uint64_t present = key_for(cover, literal);
  if (present != key)
    key_queue_push(&cover->greedy->flips, present);
  return present == key;
}

// From a flip to its rows' variables is a chain of reads that all miss the cache. They overlap only
// if each link is asked for on behalf of many flips at once. Inlined by force, as the compiler
// drops a call that only prefetches.
__attribute__((always_inline)) static inline void fetch(const Cover *cover, const uint64_t *keys,
                                                        size_t count) {
  const Matrix *matrix = cover->matrix;
  uint32_t rows[MOST_FETCHED];
  size_t size = 0, violated = 0;
  for (size_t i = 0; i < count; i++)
    __builtin_prefetch(matrix_column(matrix, key_item(keys[i])).begin);
  for (size_t i = 0; i < count; i++) {
    const Entries column = matrix_column(matrix, key_item(keys[i]));
    for (const Entry *entry = column.begin; entry != column.end && size < MOST_FETCHED; entry++) {
      __builtin_prefetch(&cover->slacks[entry->index]);
      __builtin_prefetch(&matrix->rows.data[entry->index]);
      rows[size++] = entry->index;
    }
  }
  for (size_t i = 0; i < size; i++) {
    rows[violated] = rows[i];
    violated += cover->slacks[rows[i]] < 0 ? 1 : 0;
  }
  for (size_t i = 0; i < violated; i++) {
    const Entries terms = matrix_terms(matrix, &matrix->rows.data[rows[i]]);
    for (size_t j = 0; j < entries_size(terms) && j < 2 * TERMS_AHEAD; j += TERMS_PER_LINE)
      __builtin_prefetch(terms.begin + j);
    __builtin_prefetch(terms.end - 1);
  }
  for (size_t i = 0; i < violated; i++) {
    const Entries terms = matrix_terms(matrix, &matrix->rows.data[rows[i]]);
    if (entries_size(terms) > TERMS_AHEAD)
      continue;
    FOR_ENTRIES (term, terms) {
      __builtin_prefetch(&cover->mendings[variable_of(term->index)]);
      __builtin_prefetch(&cover->values[variable_of(term->index)]);
    }
  }
}

// Takes what it can of the next few keys of the best rank, and returns where they end.
static size_t take_group(Cover *cover, size_t next) {
  const Keys *keys = &cover->greedy->flips.taken;
  uint64_t group[GROUP];
  size_t count = 0, rows = 0;
  for (; next < keys->size && count < GROUP && rows < MOST_FETCHED / 2; next++, cover->ticks += 2) {
    if (next + GROUP < keys->size) {
      const Variable later = variable_of(key_item(keys->data[next + GROUP]));
      __builtin_prefetch(&cover->mendings[later]);
      __builtin_prefetch(&cover->matrix->costs.data[later]);
      __builtin_prefetch(&cover->matrix->column_starts.data[literal_of(later, false)]);
    }
    if (confirm(cover, keys->data[next])) {
      group[count++] = keys->data[next];
      rows += entries_size(matrix_column(cover->matrix, key_item(keys->data[next])));
    }
  }
  fetch(cover, group, count);
  for (size_t i = 0; i < count; i++)
    if (confirm(cover, group[i]) && !would_break_row(cover, key_item(group[i])))
      take(cover, key_item(group[i]));
  return next;
}

bool cover_rows(Greedy *greedy) {
  Context *context = greedy->context;
  Primal *primal = context->primal;
  const Matrix *matrix = &primal->matrix;
  VECTOR_EXTEND(greedy->slacks, matrix->rows.size);
  VECTOR_EXTEND(greedy->mendings, matrix->variables);
  Cover cover = {greedy, primal->values.data, matrix, greedy->slacks.data, greedy->mendings.data, 0,
                 0};
  start_cheaply(&cover);
  for (Variable variable = 0; variable < matrix->variables; variable++)
    if (cover.mendings[variable])
      key_queue_push(&greedy->flips,
                     key_for(&cover, literal_of(variable, primal->values.data[variable])));
  const uint64_t limit = MOST_PASSES * matrix_ticks(matrix);
  while (cover.violated && cover.ticks < limit && key_queue_take(&greedy->flips))
    for (size_t next = 0;
         next < greedy->flips.taken.size && cover.ticks < limit && !stop_requested(context->stop);)
      next = take_group(&cover, next);
  key_queue_release(&greedy->flips);
  VECTOR_RELEASE(greedy->mendings);
  cdcl_charge(context->cdcl, cover.ticks);
  greedy->counters->covers += !cover.violated;
  return !cover.violated;
}
