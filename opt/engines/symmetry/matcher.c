#include "opt/engines/symmetry/matcher.h"

void matcher_release(Matcher *matcher) {
  VECTOR_RELEASE(matcher->first_places);
  VECTOR_RELEASE(matcher->guess);
  VECTOR_RELEASE(matcher->arrivals);
  VECTOR_RELEASE(matcher->arrived);
  VECTOR_RELEASE(matcher->departed);
  VECTOR_RELEASE(matcher->balances);
}

void matcher_begin(Matcher *matcher, const Partition *partition) {
  const size_t size = graph_size(partition->graph);
  VECTOR_EXTEND(matcher->guess, size);
  VECTOR_EXTEND(matcher->arrivals, size);
  VECTOR_EXTEND(matcher->balances, size);
  FOR_EACH (place, partition->places)
    VECTOR_PUSH(matcher->first_places, *place);
}

static bool keeps_edges(Matcher *matcher, Partition *partition, const int *images,
                        uint32_t vertex) {
  const Graph *graph = partition->graph;
  const uint32_t image = (uint32_t)images[vertex];
  const uint32_t degree = graph_degree(graph, vertex);
  if (degree != graph_degree(graph, image) ||
      graph->colours.data[vertex] != graph->colours.data[image] ||
      (vertex < graph->paired && (uint32_t)images[negation(vertex)] != negation(image)))
    return false;
  const uint32_t *before = graph_neighbours(graph, vertex);
  const uint32_t *after = graph_neighbours(graph, image);
  int *balances = matcher->balances.data;
  for (uint32_t i = 0; i < degree; i++) {
    balances[images[before[i]]]++;
    balances[after[i]]--;
  }
  bool keeps = true;
  for (uint32_t i = 0; i < degree; i++)
    keeps &= !balances[after[i]];
  for (uint32_t i = 0; i < degree && !keeps; i++)
    balances[images[before[i]]] = balances[after[i]] = 0;
  partition->ticks += 2 * (uint64_t)degree;
  return keeps;
}

bool is_automorphism(Matcher *matcher, Partition *partition, const int *images) {
  for (uint32_t vertex = 0; vertex < graph_size(partition->graph); vertex++)
    if ((uint32_t)images[vertex] != vertex && !keeps_edges(matcher, partition, images, vertex))
      return false;
  return true;
}

static uint32_t first_cell_of(const Matcher *matcher, const Partition *partition, uint32_t vertex) {
  return partition->cells.data[partition->order[matcher->first_places.data[vertex]]];
}

// Leaves a vertex in place if it is in the same cell as in the first descent, and pairs the others
// in ascending order. This often spares the way down to a leaf, and it yields swaps of just two
// rows of a matrix, where a leaf would give any permutation.
static void guess(Matcher *matcher, Partition *partition) {
  const uint32_t size = graph_size(partition->graph);
  const uint32_t *cells = partition->cells.data;
  matcher->arrived.size = matcher->departed.size = 0;
  VECTOR_EXTEND(matcher->arrived, size);
  VECTOR_EXTEND(matcher->departed, size);
  for (uint32_t vertex = 0; vertex < size; vertex++)
    if (cells[vertex] != first_cell_of(matcher, partition, vertex))
      matcher->arrivals.data[cells[vertex] + matcher->arrived.data[cells[vertex]]++] = vertex;
  for (uint32_t vertex = 0; vertex < size; vertex++) {
    const uint32_t cell = first_cell_of(matcher, partition, vertex);
    matcher->guess.data[vertex] =
        (int)(cell == cells[vertex]
                  ? vertex
                  : matcher->arrivals.data[cell + matcher->departed.data[cell]++]);
  }
  partition->ticks += size;
}

void jump_to_leaf(Matcher *matcher, Partition *partition) {
  guess(matcher, partition);
  if (!is_automorphism(matcher, partition, matcher->guess.data))
    return;
  for (uint32_t vertex = 0; vertex < graph_size(partition->graph); vertex++)
    partition->order[matcher->first_places.data[vertex]] = matcher->guess.data[vertex];
  partition_shatter(partition);
}
