#include "opt/engines/local/methods/scores.h"

#include <assert.h>

void scores_release(Scores *scores) {
  VECTOR_RELEASE(scores->worths);
  VECTOR_RELEASE(scores->savings);
  VECTOR_RELEASE(scores->rows);
  VECTOR_RELEASE(scores->units);
  VECTOR_RELEASE(scores->violated);
  VECTOR_RELEASE(scores->columns);
  VECTOR_RELEASE(scores->couplings);
  VECTOR_RELEASE(scores->clauses);
  VECTOR_RELEASE(scores->others);
}

static bool is_coupling(const Scores *scores, const MatrixRow *row) {
  return !scores->hardens && row->penalty && row->size == 2 && row->degree == 1;
}

static void add_column(Scores *scores, const Matrix *matrix, Literal literal) {
  FOR_ENTRIES (entry, matrix_column(matrix, literal)) {
    const MatrixRow *row = &matrix->rows.data[entry->index];
    const Entry *terms = matrix_terms(matrix, row).begin;
    if (is_coupling(scores, row))
      VECTOR_PUSH(scores->couplings,
                  (Coupling){terms[0].index ^ terms[1].index ^ literal, row->penalty});
    else if (scores->rows.data[entry->index].kind == ROW_CLAUSE)
      VECTOR_PUSH(scores->clauses, entry->index);
    else
      VECTOR_PUSH(scores->others, *entry);
  }
}

static void prepare(Scores *scores, Episode *episode) {
  const Matrix *matrix = episode->matrix;
  const Literal literals = 2 * matrix->variables;
  VECTOR_EXTEND(scores->worths, (size_t)literals + 1);
  VECTOR_EXTEND(scores->savings, (size_t)literals + 1);
  VECTOR_RESERVE(scores->rows, matrix->rows.size + 1);
  VECTOR_RESERVE(scores->units, matrix->rows.size + 1);
  VECTOR_RESERVE(scores->violated, matrix->rows.size + 1);
  FOR_EACH (row, matrix->rows) {
    int64_t total = 0;
    FOR_ENTRIES (term, matrix_terms(matrix, row))
      total += term->coefficient;
    assert(0 < row->degree && row->degree <= total);
    const RowKind hard = row->degree == 1 ? ROW_CLAUSE : ROW_LINEAR;
    const RowKind soft = row->degree == 1 ? ROW_SOFT_CLAUSE : ROW_SOFT_LINEAR;
    VECTOR_PUSH(scores->units, (float)row->size / (float)total);
    VECTOR_PUSH(scores->rows, (ScoredRow){.weight = (double)row->penalty,
                                          .largest = matrix->terms.data[row->start].coefficient,
                                          .kind = row->penalty && !scores->hardens ? soft : hard});
  }
  VECTOR_RESERVE(scores->columns, (size_t)literals + 1);
  for (Literal literal = 0; literal <= literals; literal++) {
    VECTOR_PUSH(scores->columns,
                (ScoredColumn){(uint32_t)scores->couplings.size, (uint32_t)scores->clauses.size,
                               (uint32_t)scores->others.size});
    if (literal < literals)
      add_column(scores, matrix, literal);
  }
  episode->ticks += 3 * matrix_ticks(matrix);
}

static inline Entries terms_of(const Episode *episode, size_t index) {
  return matrix_terms(episode->matrix, &episode->matrix->rows.data[index]);
}

static inline void note_violated(Scores *scores, uint32_t index) {
  scores->rows.data[index].place = (uint32_t)scores->violated.size;
  scores->violated.data[scores->violated.size++] = index;
}

static inline void note_satisfied(Scores *scores, uint32_t index) {
  const uint32_t place = scores->rows.data[index].place;
  assert(scores->violated.data[place] == index);
  const uint32_t last = scores->violated.data[place] = VECTOR_POP(scores->violated);
  scores->rows.data[last].place = place;
}

static inline void note_change(Scores *scores, const Episode *episode, uint32_t index,
                               bool is_violated) {
  const int64_t penalty = episode->matrix->rows.data[index].penalty;
  if (scores->rows.data[index].kind >= ROW_SOFT_CLAUSE)
    scores->cost += is_violated ? penalty : -penalty;
  else
    (is_violated ? note_violated : note_satisfied)(scores, index);
}

// What a term takes off the violation of a row that lacks that much without it.
static inline int64_t relief(int64_t lack, int64_t coefficient, bool is_soft) {
  const int64_t least = lack < coefficient ? lack : coefficient;
  return is_soft ? (0 < lack && lack <= coefficient) : least > 0 ? least : 0;
}

static inline int64_t held(const bool *values, const Entry *term) {
  return term->coefficient & -(int32_t)holds_in(values, term->index);
}

static void add_worths(Scores *scores, const Episode *episode, uint32_t index, double weight) {
  const ScoredRow *row = &scores->rows.data[index];
  FOR_ENTRIES (term, terms_of(episode, index))
    scores->worths.data[term->index] +=
        weight * (double)relief(held(episode->values.data, term) - row->slack, term->coefficient,
                                row->kind >= ROW_SOFT_CLAUSE);
}

static void count_row(Scores *scores, const Episode *episode, uint32_t index) {
  const bool *values = episode->values.data;
  const MatrixRow *given = &episode->matrix->rows.data[index];
  const Entries terms = terms_of(episode, index);
  ScoredRow *row = &scores->rows.data[index];
  row->slack = -given->degree;
  row->true_xor = 0;
  FOR_ENTRIES (term, terms) {
    row->slack += held(values, term);
    row->true_xor ^= holds_in(values, term->index) ? term->index : 0;
  }
  if (row->slack < 0)
    note_change(scores, episode, index, true);
  if (is_coupling(scores, given))
    for (int i = 0; i < 2; i++)
      scores->savings.data[terms.begin[i].index] +=
          holds_in(values, terms.begin[!i].index) ? 0 : given->penalty;
  else if (row->slack < row->largest)
    add_worths(scores, episode, index, row->weight);
}

void scores_recount(Scores *scores, Episode *episode) {
  const Matrix *matrix = episode->matrix;
  memset(scores->worths.data, 0, scores->worths.size * sizeof(double));
  scores->violated.size = 0;
  scores->cost = 0;
  for (Variable variable = 0; variable < matrix->variables; variable++) {
    scores->savings.data[literal_of(variable, false)] = 0;
    scores->savings.data[literal_of(variable, true)] = matrix->costs.data[variable];
    scores->cost += episode->values.data[variable] ? matrix->costs.data[variable] : 0;
  }
  for (uint32_t index = 0; index < matrix->rows.size; index++)
    count_row(scores, episode, index);
  episode->ticks += matrix_ticks(matrix);
}

void scores_reset(Scores *scores, Episode *episode, double weight) {
  if (!scores->worths.size)
    prepare(scores, episode);
  for (size_t i = 0; i < scores->rows.size; i++)
    if (scores->rows.data[i].kind < ROW_SOFT_CLAUSE)
      scores->rows.data[i].weight = weight * scores->units.data[i];
  scores_recount(scores, episode);
}

// The functions below are inlined twice, for a literal that rises to true and one that falls. They
// may spoil its own worth, which the caller restores.
#define SPECIALISED static inline __attribute__((always_inline))

SPECIALISED void shift_clause(Scores *scores, Episode *episode, uint32_t index, Literal literal,
                              bool rises, bool is_soft) {
  ScoredRow *row = &scores->rows.data[index];
  const int64_t lower = rises ? row->slack++ : --row->slack;
  const Literal others = rises ? row->true_xor : row->true_xor ^ literal;
  row->true_xor ^= literal;
  if (lower > 0)
    return;
  const double change = rises ? -row->weight : row->weight;
  if (!lower) {
    scores->worths.data[others] += change;
    return;
  }
  const Entries terms = terms_of(episode, index);
  FOR_ENTRIES (term, terms)
    scores->worths.data[term->index] += change;
  episode->ticks += 3 + entries_size(terms) / 4;
  if (is_soft)
    note_change(scores, episode, index, !rises);
  else
    (rises ? note_satisfied : note_violated)(scores, index);
}

SPECIALISED void shift_linear(Scores *scores, Episode *episode, Entry entry, bool rises,
                              bool is_soft) {
  ScoredRow *row = &scores->rows.data[entry.index];
  const int64_t lower = rises ? row->slack : row->slack - entry.coefficient;
  const int64_t upper = lower + entry.coefficient;
  row->slack = rises ? upper : lower;
  if (lower >= row->largest || upper < -row->largest)
    return;
  if (lower < 0 && upper >= 0)
    note_change(scores, episode, entry.index, !rises);
  const double weight = rises ? row->weight : -row->weight;
  const bool *values = episode->values.data;
  double *worths = scores->worths.data;
  const Entries terms = terms_of(episode, entry.index);
  const Entry *term = terms.begin;
  for (; term != terms.end && term->coefficient > lower; term++) {
    const int64_t own = held(values, term);
    worths[term->index] += weight * (double)(relief(own - upper, term->coefficient, is_soft) -
                                             relief(own - lower, term->coefficient, is_soft));
  }
  episode->ticks += 2 + (uint64_t)(term - terms.begin) / 2;
}

SPECIALISED void shift_column(Scores *scores, Episode *episode, Literal literal, bool rises) {
  const ScoredColumn from = scores->columns.data[literal], to = scores->columns.data[literal + 1];
  const double worth = scores->worths.data[literal];
  for (uint32_t i = from.couplings; i < to.couplings; i++) {
    const Coupling coupling = scores->couplings.data[i];
    scores->savings.data[coupling.other] += rises ? -coupling.penalty : coupling.penalty;
  }
  for (uint32_t i = from.clauses; i < to.clauses; i++)
    shift_clause(scores, episode, scores->clauses.data[i], literal, rises, false);
  for (uint32_t i = from.others; i < to.others; i++) {
    const Entry entry = scores->others.data[i];
    const RowKind kind = scores->rows.data[entry.index].kind;
    if (kind == ROW_LINEAR)
      shift_linear(scores, episode, entry, rises, false);
    else if (kind == ROW_SOFT_CLAUSE)
      shift_clause(scores, episode, entry.index, literal, rises, true);
    else
      shift_linear(scores, episode, entry, rises, true);
  }
  scores->worths.data[literal] = worth;
  episode->ticks += 2 + (to.couplings - from.couplings) / 4 + (to.clauses - from.clauses) * 3 / 4 +
                    (to.others - from.others);
}

void scores_flip(Scores *scores, Episode *episode, Variable variable) {
  const Literal falling = true_literal(episode, variable);
  scores->cost += scores->savings.data[falling] - scores->savings.data[negation(falling)];
  episode_flip(episode, variable);
  shift_column(scores, episode, negation(falling), true);
  shift_column(scores, episode, falling, false);
}

void scores_add_weight(Scores *scores, Episode *episode, uint32_t index, double increase) {
  ScoredRow *row = &scores->rows.data[index];
  assert(row->slack < 0 && row->kind < ROW_SOFT_CLAUSE);
  const Entries terms = terms_of(episode, index);
  const double change = increase * scores->units.data[index];
  row->weight += change;
  if (row->kind == ROW_CLAUSE)
    FOR_ENTRIES (term, terms)
      scores->worths.data[term->index] += change;
  else
    add_worths(scores, episode, index, change);
  episode->ticks += 2 + entries_size(terms) / 4;
}
