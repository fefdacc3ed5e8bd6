#include "opt/engines/symmetry/twins.h"

#include "src/base/random.h"

static uint64_t hash_of(const Graph *graph, Literal literal) {
  uint64_t hash = graph->colours.data[literal];
  for (uint32_t i = 0; i + 1 < graph_degree(graph, literal); i++)
    hash = random_next(&(Random){hash + graph_neighbours(graph, literal)[i]});
  return hash;
}

static bool are_alike(const Graph *graph, Literal one, Literal other) {
  const uint32_t degree = graph_degree(graph, one);
  return graph->colours.data[one] == graph->colours.data[other] &&
         degree == graph_degree(graph, other) &&
         memcmp(graph_neighbours(graph, one), graph_neighbours(graph, other),
                (degree - 1) * sizeof(uint32_t)) == 0;
}

void separate_twins(Graph *graph, Keys *pairs) {
  for (Literal literal = 0; literal < graph->literals; literal += 2) {
    const uint64_t hash = 3 * hash_of(graph, literal) + hash_of(graph, negation(literal));
    VECTOR_PUSH(*pairs, key_of((uint32_t)hash, literal));
  }
  sort_keys(pairs);
  size_t kept = 0;
  Literal first = NO_LITERAL;
  Literal previous = NO_LITERAL;
  uint32_t place = 0;
  FOR_EACH (key, *pairs) {
    const Literal literal = key_item(*key);
    if (first != NO_LITERAL && are_alike(graph, first, literal) &&
        are_alike(graph, negation(first), negation(literal))) {
      graph_tint(graph, literal, ++place);
      pairs->data[kept++] = key_of(previous, literal);
    } else {
      first = literal;
      place = 0;
    }
    previous = literal;
  }
  pairs->size = kept;
}
