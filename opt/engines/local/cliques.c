#include "opt/engines/local/cliques.h"

enum {
  SMALLEST_CLIQUE = 5,
  // A clause that has its own weight guides a walk better, so the terms must shrink this much.
  LEAST_SHRINKING = 4,
  // A member that would lose most candidates is compared with a few others.
  TRIED_MEMBERS = 4,
  SEARCHING_PASSES = 10
};

void cliques_release(Cliques *graph) {
  VECTOR_RELEASE(graph->starts);
  VECTOR_RELEASE(graph->neighbours);
  VECTOR_RELEASE(graph->is_covered);
  VECTOR_RELEASE(graph->marks);
  VECTOR_RELEASE(graph->candidates);
  VECTOR_RELEASE(graph->members);
}

static bool is_edge(const MatrixRow *row) {
  return row->size == 2 && row->degree == 1 && !row->penalty;
}

#define FOR_NEIGHBOURS(item, graph, literal)                                                       \
  for (const Neighbour *                                                                           \
           item = (graph)->neighbours.data + (graph)->starts.data[literal],                        \
          *const item##_end = (graph)->neighbours.data + (graph)->starts.data[(literal) + 1];      \
       item != item##_end; item++)

static void build_graph(Cliques *graph, const Matrix *matrix, size_t edges) {
  VECTOR_EXTEND(graph->starts, 2 * (size_t)matrix->variables + 2);
  VECTOR_EXTEND(graph->neighbours, 2 * edges);
  VECTOR_EXTEND(graph->is_covered, matrix->rows.size);
  VECTOR_EXTEND(graph->marks, 2 * (size_t)matrix->variables);
  uint32_t *starts = graph->starts.data;
  FOR_EACH (row, matrix->rows)
    for (uint32_t i = 0; i < 2 && is_edge(row); i++)
      starts[matrix->terms.data[row->start + i].index + 2]++;
  for (size_t i = 1; i < graph->starts.size; i++)
    starts[i] += starts[i - 1];
  for (uint32_t index = 0; index < matrix->rows.size; index++) {
    const Entry *terms = matrix->terms.data + matrix->rows.data[index].start;
    for (int i = 0; i < 2 && is_edge(&matrix->rows.data[index]); i++)
      graph->neighbours.data[starts[terms[i].index + 1]++] = (Neighbour){terms[!i].index, index};
  }
  graph->ticks += 2 * matrix_ticks(matrix);
}

static void mark_neighbours(Cliques *graph, Literal literal, bool mark) {
  FOR_NEIGHBOURS(neighbour, graph, literal)
  graph->marks.data[neighbour->literal] = mark;
  graph->ticks += (graph->starts.data[literal + 1] - graph->starts.data[literal]) / 8 + 1;
}

// How many candidates are its neighbours. With `narrows`, only those stay.
static size_t meet(Cliques *graph, Literal literal, bool narrows) {
  mark_neighbours(graph, literal, true);
  size_t count = 0;
  FOR_EACH (candidate, graph->candidates) {
    const bool stays = graph->marks.data[*candidate];
    if (stays && narrows)
      graph->candidates.data[count] = *candidate;
    count += stays;
  }
  mark_neighbours(graph, literal, false);
  if (narrows)
    graph->candidates.size = count;
  return count;
}

static Literal choose_member(Cliques *graph) {
  const size_t size = graph->candidates.size;
  Literal best = graph->candidates.data[0];
  for (size_t i = 0, most = 0; i < TRIED_MEMBERS && 2 * most + 1 < size; i++) {
    const Literal literal = graph->candidates.data[i * size / TRIED_MEMBERS];
    const size_t count = meet(graph, literal, false);
    best = count > most ? literal : best;
    most = count > most ? count : most;
  }
  return best;
}

// Returns the clauses that no clique had yet.
static size_t cover(Cliques *graph, size_t first) {
  const Literal *members = graph->members.data;
  size_t covered = 0;
  for (size_t i = first; i < graph->members.size; i++)
    graph->marks.data[members[i]] = true;
  for (size_t i = first; i < graph->members.size; i++) {
    FOR_NEIGHBOURS(neighbour, graph, members[i]) {
      if (!graph->marks.data[neighbour->literal])
        continue;
      covered += !graph->is_covered.data[neighbour->row];
      graph->is_covered.data[neighbour->row] = true;
    }
  }
  for (size_t i = first; i < graph->members.size; i++)
    graph->marks.data[members[i]] = false;
  return covered;
}

// Returns the terms that it saves.
static int64_t grow_clique(Cliques *graph, Literal literal, Literal partner) {
  const size_t first = graph->members.size;
  graph->candidates.size = 0;
  FOR_NEIGHBOURS(neighbour, graph, literal) {
    if (!graph->marks.data[neighbour->literal] && !graph->is_covered.data[neighbour->row])
      VECTOR_PUSH(graph->candidates, neighbour->literal);
    graph->marks.data[neighbour->literal] = true;
  }
  mark_neighbours(graph, literal, false);
  VECTOR_PUSH(graph->members, literal);
  for (Literal member = partner;; member = choose_member(graph)) {
    VECTOR_PUSH(graph->members, member);
    if (!meet(graph, member, true))
      break;
  }
  const size_t size = graph->members.size - first;
  if (size < SMALLEST_CLIQUE) {
    graph->members.size = first;
    return 0;
  }
  const size_t covered = cover(graph, first);
  VECTOR_PUSH(graph->members, NO_LITERAL);
  return 2 * (int64_t)covered - (int64_t)size;
}

static size_t replace_rows(const Cliques *graph, Matrix *matrix) {
  const size_t rows = matrix->rows.size;
  matrix->rows.size = matrix->terms.size = matrix->soft_rows = 0;
  for (size_t i = 0; i < rows; i++) {
    if (graph->is_covered.data[i])
      continue;
    const MatrixRow row = matrix->rows.data[i];
    const size_t start = matrix->terms.size;
    memmove(matrix->terms.data + start, matrix->terms.data + row.start, row.size * sizeof(Entry));
    matrix->terms.size += row.size;
    matrix_end_row(matrix, start, row.degree, row.penalty);
  }
  const size_t kept = matrix->rows.size;
  size_t start = matrix->terms.size;
  FOR_EACH (member, graph->members) {
    if (*member != NO_LITERAL) {
      VECTOR_PUSH(matrix->terms, (Entry){*member, 1});
      continue;
    }
    matrix_end_row(matrix, start, (int64_t)(matrix->terms.size - start) - 1, 0);
    start = matrix->terms.size;
  }
  VECTOR_SHRINK(matrix->terms);
  VECTOR_SHRINK(matrix->rows);
  return matrix->rows.size - kept;
}

size_t cliques_merge(Cliques *graph, Matrix *matrix, Stop *stop) {
  size_t edges = 0;
  FOR_EACH (row, matrix->rows)
    edges += is_edge(row);
  const int64_t wanted = (int64_t)(matrix->terms.size - matrix->terms.size / LEAST_SHRINKING);
  if (2 * (int64_t)edges <= wanted)
    return 0;
  build_graph(graph, matrix, edges);
  const uint64_t limit = graph->ticks + SEARCHING_PASSES * matrix_ticks(matrix);
  int64_t saved = 0;
  for (Literal literal = 0; literal < 2 * matrix->variables && !stop_requested(stop); literal++)
    FOR_NEIGHBOURS(neighbour, graph, literal)
  if (!graph->is_covered.data[neighbour->row] && neighbour->literal > literal &&
      graph->ticks < limit)
    saved += grow_clique(graph, literal, neighbour->literal);
  return saved > wanted ? replace_rows(graph, matrix) : 0;
}
