#include "opt/problem/primal/walk.h"

#include <assert.h>

void walk_release(Walk *walk) {
  VECTOR_RELEASE(walk->variables);
  VECTOR_RELEASE(walk->rows);
  VECTOR_RELEASE(walk->units);
  VECTOR_RELEASE(walk->violated);
  VECTOR_RELEASE(walk->violated_soft);
  VECTOR_RELEASE(walk->lists[HELPFUL]);
  VECTOR_RELEASE(walk->lists[COSTLY]);
}

static void find_equalities(Walk *walk) {
  const Matrix *matrix = walk->matrix;
  for (uint32_t second = 1; second < matrix->rows.size; second++) {
    const MatrixRow *row = &matrix->rows.data[second];
    if (matrix_are_halves(matrix, row - 1, row))
      FOR_ENTRIES (term, matrix_terms(matrix, row))
        walk->variables.data[variable_of(term->index)].equality = second;
  }
}

void walk_prepare(Walk *walk, const Matrix *matrix) {
  assert(!walk->rows.size);
  walk->matrix = matrix;
  VECTOR_EXTEND(walk->variables, matrix->variables);
  VECTOR_RESERVE(walk->lists[HELPFUL], matrix->variables);
  VECTOR_RESERVE(walk->lists[COSTLY], matrix->variables);
  VECTOR_RESERVE(walk->rows, matrix->rows.size);
  VECTOR_RESERVE(walk->units, matrix->rows.size);
  FOR_EACH (row, matrix->rows) {
    int64_t total = 0;
    FOR_ENTRIES (term, matrix_terms(matrix, row))
      total += term->coefficient;
    VECTOR_PUSH(walk->units, row->penalty || !total ? 1 : (float)row->size / (float)total);
    VECTOR_PUSH(walk->rows,
                (WalkRow){.largest = row->size ? matrix->terms.data[row->start].coefficient : 0,
                          .start = row->start,
                          .size = row->size,
                          .is_soft = row->penalty,
                          .is_clause = row->degree == 1});
  }
  find_equalities(walk);
  walk->ticks += 2 * matrix_ticks(matrix);
}

static inline void enlist(Walk *walk, WalkVariable *variable, int list) {
  if (variable->is_listed[list])
    return;
  assert(walk->lists[list].size < walk->variables.size);
  variable->is_listed[list] = true;
  walk->lists[list].data[walk->lists[list].size++] = (uint32_t)(variable - walk->variables.data);
}

static inline void add_score(Walk *walk, WalkVariable *variable, double change) {
  variable->score += change;
  if (variable->score > LEAST_SCORE)
    enlist(walk, variable, HELPFUL);
}

static inline void add_gain(Walk *walk, WalkVariable *variable, int64_t change) {
  variable->gain += change;
  if (variable->gain > 0)
    enlist(walk, variable, COSTLY);
}

static inline int64_t violation(int64_t slack) { return slack < 0 ? -slack : 0; }

// What a flip that moves the slack by `shift` takes off the row's violation.
static inline int64_t relief(bool is_soft, int64_t slack, int64_t shift) {
  if (is_soft)
    return (slack < 0) - (slack + shift < 0);
  return violation(slack) - violation(slack + shift);
}

static inline int64_t shift_of(const WalkVariable *variable, const Entry *term) {
  return variable->value != is_negative(term->index) ? -term->coefficient : term->coefficient;
}

static inline int64_t penalty_of(const Walk *walk, const WalkRow *row) {
  return walk->matrix->rows.data[row - walk->rows.data].penalty;
}

static inline void credit(Walk *walk, const WalkRow *row, WalkVariable *variable, int64_t relieved,
                          bool is_soft) {
  add_score(walk, variable, (double)row->weight * (double)relieved);
  if (is_soft)
    add_gain(walk, variable, penalty_of(walk, row) * relieved);
}

static inline Indices *violated_like(Walk *walk, const WalkRow *row) {
  return row->is_soft ? &walk->violated_soft : &walk->violated;
}

static inline void set_place(WalkRow *row, size_t place) { row->place = place & ((1U << 30) - 1); }

static void note_violated(Walk *walk, WalkRow *row) {
  assert(row->slack < 0);
  Indices *violated = violated_like(walk, row);
  set_place(row, violated->size);
  VECTOR_PUSH(*violated, (uint32_t)(row - walk->rows.data));
  if (row->is_soft)
    walk->cost += penalty_of(walk, row);
}

static void note_satisfied(Walk *walk, const WalkRow *row) {
  Indices *violated = violated_like(walk, row);
  assert(row->place < violated->size && &walk->rows.data[violated->data[row->place]] == row);
  const uint32_t last = VECTOR_POP(*violated);
  violated->data[row->place] = last;
  set_place(&walk->rows.data[last], row->place);
  if (row->is_soft)
    walk->cost -= penalty_of(walk, row);
}

static void count_row(Walk *walk, WalkRow *row) {
  WalkVariable *variables = walk->variables.data;
  row->slack = -walk->matrix->rows.data[row - walk->rows.data].degree;
  row->true_xor = 0;
  FOR_ENTRIES (term, walk_terms(walk, row)) {
    const int32_t mask = -(int32_t)walk_holds(walk, term->index);
    row->slack += term->coefficient & mask;
    row->true_xor ^= variable_of(term->index) & (uint32_t)mask;
  }
  if (row->slack < 0)
    note_violated(walk, row);
  if (row->slack >= row->largest)
    return;
  FOR_ENTRIES (term, walk_terms(walk, row)) {
    WalkVariable *variable = &variables[variable_of(term->index)];
    credit(walk, row, variable, relief(row->is_soft, row->slack, shift_of(variable, term)),
           row->is_soft);
  }
}

static void recount(Walk *walk) {
  walk->cost = 0;
  walk->violated.size = walk->violated_soft.size = 0;
  walk->lists[HELPFUL].size = walk->lists[COSTLY].size = 0;
  const int64_t *cost = walk->matrix->costs.data;
  FOR_EACH (variable, walk->variables) {
    variable->score = 0;
    variable->gain = 0;
    variable->is_listed[HELPFUL] = variable->is_listed[COSTLY] = false;
    add_gain(walk, variable, variable->value ? *cost : -*cost);
    walk->cost += variable->value ? *cost : 0;
    cost++;
  }
  FOR_EACH (row, walk->rows)
    count_row(walk, row);
  walk->ticks += 2 * matrix_ticks(walk->matrix);
}

void walk_reset(Walk *walk, const bool *values) {
  for (size_t i = 0; i < walk->variables.size; i++)
    walk->variables.data[i].value = values[i];
  for (size_t i = 0; i < walk->rows.size; i++)
    walk->rows.data[i].weight = walk->rows.data[i].is_soft ? 0 : walk->units.data[i];
  recount(walk);
}

void walk_scale_weights(Walk *walk, double factor) {
  for (size_t i = 0; i < walk->rows.size; i++) {
    WalkRow *row = &walk->rows.data[i];
    const float least = row->is_soft ? 0 : walk->units.data[i];
    row->weight = least + (float)factor * (row->weight - least);
  }
  recount(walk);
}

// The flipped variable gets nonsense here, and is put right by the caller.
static inline __attribute__((always_inline)) void rescore(Walk *walk, const WalkRow *row,
                                                          int64_t before, bool is_soft) {
  WalkVariable *variables = walk->variables.data;
  const int64_t after = row->slack;
  const int64_t lower = before < after ? before : after;
  const Entries terms = walk_terms(walk, row);
  const Entry *term = terms.begin;
  for (; term != terms.end && term->coefficient > lower; term++) {
    WalkVariable *variable = &variables[variable_of(term->index)];
    const int64_t shift = shift_of(variable, term);
    credit(walk, row, variable, relief(is_soft, after, shift) - relief(is_soft, before, shift),
           is_soft);
  }
  walk->ticks += 2 + (uint64_t)(term - terms.begin);
}

static inline void shift_row(Walk *walk, WalkRow *row, int64_t shift, Variable flipped) {
  const int64_t before = row->slack;
  const int64_t after = row->slack += shift;
  const Variable others = shift > 0 ? row->true_xor : row->true_xor ^ flipped;
  row->true_xor ^= flipped;
  const int64_t lower = shift > 0 ? before : after;
  if (lower >= row->largest)
    return;
  if (row->is_clause && !lower) {
    credit(walk, row, &walk->variables.data[others], shift, row->is_soft);
    return;
  }
  if (before < 0 && after >= 0)
    note_satisfied(walk, row);
  else if (before >= 0 && after < 0)
    note_violated(walk, row);
  if (lower + llabs(shift) < -row->largest)
    return;
  if (row->is_soft)
    rescore(walk, row, before, true);
  else
    rescore(walk, row, before, false);
}

void walk_flip(Walk *walk, Variable index) {
  WalkVariable *variable = &walk->variables.data[index];
  const double score = variable->score;
  const int64_t gain = variable->gain;
  const Literal falsified = literal_of(index, !variable->value);
  const int64_t cost = walk->matrix->costs.data[index];
  walk->cost += variable->value ? -cost : cost;
  variable->value = !variable->value;
  variable->flipped_at = ++walk->flips;
  walk->recent[walk->flips % RECENT_FLIPS] = index;
  WalkRow *rows = walk->rows.data;
  const Entries raised = matrix_column(walk->matrix, negation(falsified));
  const Entries lowered = matrix_column(walk->matrix, falsified);
  FOR_ENTRIES (entry, raised)
    shift_row(walk, &rows[entry->index], entry->coefficient, index);
  FOR_ENTRIES (entry, lowered)
    shift_row(walk, &rows[entry->index], -entry->coefficient, index);
  walk->ticks += 6 + 2 * (entries_size(raised) + entries_size(lowered));
  variable->score = 0;
  variable->gain = 0;
  add_score(walk, variable, -score);
  add_gain(walk, variable, -gain);
}

void walk_add_weight(Walk *walk, uint32_t index, double increase) {
  WalkRow *row = &walk->rows.data[index];
  assert(row->slack < 0);
  const double before = row->weight;
  row->weight += (float)increase * walk->units.data[index];
  const double change = row->weight - before;
  FOR_ENTRIES (term, walk_terms(walk, row)) {
    WalkVariable *variable = &walk->variables.data[variable_of(term->index)];
    add_score(walk, variable,
              change * (double)relief(row->is_soft, row->slack, shift_of(variable, term)));
  }
  walk->ticks += 2 + row->size;
}
