#include "opt/engines/symmetry/transversal.h"

#include <assert.h>

void transversal_release(Transversal *transversal) {
  VECTOR_RELEASE(transversal->edges);
  VECTOR_RELEASE(transversal->first_edges);
  VECTOR_RELEASE(transversal->nodes);
  VECTOR_RELEASE(transversal->reached);
  group_release(&transversal->product);
  VECTOR_RELEASE(transversal->images);
  VECTOR_RELEASE(transversal->shifted);
  *transversal = (Transversal){0};
}

void transversal_extend(Transversal *transversal, const SymmetryGroup *group, size_t end) {
  VECTOR_EXTEND(transversal->first_edges, group->depths.size);
  VECTOR_EXTEND(transversal->nodes, 2 * group->depths.size);
  for (size_t variable = transversal->images.size; variable < group->depths.size; variable++)
    VECTOR_PUSH(transversal->images, literal_of((Variable)variable, false));
  for (; transversal->generators < end; transversal->generators++) {
    const Generator generator = group->generators.data[transversal->generators];
    for (size_t i = generator.begin; i < generator.end; i++) {
      const Move move = group->moves.data[i];
      size_t *first = &transversal->first_edges.data[variable_of(move.from)];
      VECTOR_PUSH(transversal->edges,
                  (OrbitEdge){move.to, (uint32_t)transversal->generators, false, *first});
      *first = transversal->edges.size;
    }
    transversal->reached.size = 0;
  }
}

void transversal_note_clause(Transversal *transversal, Variable variable) {
  OrbitEdge *edge = &transversal->edges.data[transversal->first_edges.data[variable] - 1];
  assert(edge->generator + 1 == transversal->generators);
  edge->is_clause = true;
}

static void reach(Transversal *transversal, Literal literal, OrbitNode node) {
  if (transversal->nodes.data[literal].stamp == node.stamp)
    return;
  transversal->nodes.data[literal] = node;
  VECTOR_PUSH(transversal->reached, literal);
}

// Breadth first, so that the products are short.
static void grow(Transversal *transversal, bool by_clauses) {
  for (size_t i = 0; i < transversal->reached.size; i++) {
    const Literal parent = transversal->reached.data[i];
    for (size_t next = transversal->first_edges.data[variable_of(parent)]; next;) {
      const OrbitEdge edge = transversal->edges.data[next - 1];
      if (!by_clauses || (edge.is_clause && !is_negative(parent)))
        reach(transversal, edge.to ^ is_negative(parent),
              (OrbitNode){transversal->stamp, parent, edge.generator, by_clauses});
      next = edge.next;
    }
  }
}

// The generator acts before the product so far. Lists the variables that it moves.
static void prepend(Transversal *transversal, const SymmetryGroup *group, Generator generator) {
  Literal *images = transversal->images.data;
  const Move *moves = group->moves.data;
  transversal->shifted.size = 0;
  for (size_t i = generator.begin; i < generator.end; i++)
    VECTOR_PUSH(transversal->shifted, image_under(images, moves[i].to));
  for (size_t i = generator.begin; i < generator.end; i++) {
    VECTOR_PUSH(transversal->product.moves, moves[i]);
    images[variable_of(moves[i].from)] = transversal->shifted.data[i - generator.begin];
  }
}

// Leaves each listed variable with its image once, unless it has come back to its place.
static void collect_moves(Transversal *transversal) {
  SymmetryGroup *product = &transversal->product;
  size_t kept = 0;
  FOR_EACH (listed, product->moves) {
    const Move move = {listed->from, transversal->images.data[variable_of(listed->from)]};
    transversal->images.data[variable_of(move.from)] = move.from;
    if (move.from != move.to)
      product->moves.data[kept++] = move;
  }
  product->moves.size = kept;
  VECTOR_PUSH(product->generators, (Generator){0, kept});
}

const SymmetryGroup *transversal_find(Transversal *transversal, const SymmetryGroup *group,
                                      Literal leader, Literal follower) {
  if (!transversal->reached.size || transversal->reached.data[0] != leader) {
    transversal->reached.size = 0;
    reach(transversal, leader, (OrbitNode){.stamp = ++transversal->stamp});
    grow(transversal, true);
    grow(transversal, false);
  }
  const OrbitNode *nodes = transversal->nodes.data;
  assert(nodes[follower].stamp == transversal->stamp);
  if (nodes[follower].is_implied)
    return NULL;
  transversal->product.moves.size = transversal->product.generators.size = 0;
  for (Literal literal = follower; literal != leader; literal = nodes[literal].parent)
    prepend(transversal, group, group->generators.data[nodes[literal].generator]);
  collect_moves(transversal);
  return &transversal->product;
}
