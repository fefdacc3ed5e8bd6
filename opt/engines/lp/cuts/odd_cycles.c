// Odd-cycle cuts, as the zero-half cuts of Caprara and Fischetti, 1996. A row is an edge between
// its two most fractional variables of odd coefficient, as long as its slack and its other
// fractions together. Half of the sum of a short cycle with an odd degree is violated. Unlike
// elimination modulo 2, this finds the sparsest, which cut problems and graphs need.
#include "opt/engines/lp/cuts/rounding_cut.h"
#include "opt/engines/lp/relaxation/access.h"

// A cycle of length 1 is not violated, and one nearly so is not worth a row.
#define LONGEST_CYCLE 0.9
// Among cycles of one length, this prefers those of few rows.
#define EDGE_LENGTH 1e-3

// A node is a column, or after those the ground, where a row with one such variable ends. It is
// reached at an even or an odd degree, so its two states are 2 * node and the next.
static uint32_t ground_of(const Lp *lp) { return (uint32_t)lp->relaxation.variables.size; }

static void add_edge(Separation *separation, uint32_t index) {
  const Lp *lp = separation->lp;
  const Row *row = &lp->pool.rows.data[index].row;
  CycleEdge edge = {{ground_of(lp), ground_of(lp)}, index, false, slack_at_point(lp, row)};
  double distances[2] = {0};
  int64_t degree = row->degree;
  cdcl_charge(lp->context->cdcl, 2 + row->terms.size / 2);
  if (edge.length >= LONGEST_CYCLE)
    return;
  edge.length = fmax(edge.length, 0) + EDGE_LENGTH;
  FOR_EACH (term, row->terms) {
    const Variable variable = variable_of(term->literal);
    const double distance =
        term->coefficient & 1 ? distance_to_bound(&lp->relaxation, variable) : 0;
    const size_t end = distances[1] < distances[0];
    degree -= is_nearer_to_span(lp, term->literal)
                  ? term->coefficient * span_of(&lp->integers, term->literal)
                  : 0;
    edge.length += fmin(distance, distances[end]);
    if (distance > distances[end]) {
      distances[end] = distance;
      edge.ends[end] = lp->relaxation.columns.data[variable] - 1;
    }
  }
  edge.is_odd = degree & 1;
  if (edge.length < LONGEST_CYCLE && distances[0] > 0)
    VECTOR_PUSH(separation->edges, edge);
}

// Leaves each node's edges in separation->order, from its start on.
static void build_graph(Separation *separation) {
  Lp *lp = separation->lp;
  separation->edges.size = separation->order.size = separation->starts.size = 0;
  for (uint32_t i = 0; i < lp->pool.given; i++)
    if (!(lp->pool.rows.data[i].other_half && lp->pool.rows.data[i].other_half <= i))
      add_edge(separation, i);
  for (uint32_t i = 0; i < separation->edges.size; i++)
    for (size_t end = 0; end < 2; end++)
      VECTOR_PUSH(separation->order, key_of(separation->edges.data[i].ends[end], i));
  sort_keys(&separation->order);
  uint32_t place = 0;
  for (uint32_t node = 0; node <= ground_of(lp) + 1; node++) {
    while (place < separation->order.size && key_rank(separation->order.data[place]) < node)
      place++;
    VECTOR_PUSH(separation->starts, place);
  }
  const size_t states = 2 * separation->starts.size;
  heap_extend(&separation->frontier, states);
  VECTOR_EXTEND(separation->places, states);
  separation->covered.size = 0;
  VECTOR_EXTEND(separation->covered, separation->starts.size);
  cdcl_charge(lp->context->cdcl, 4 * separation->order.size + states);
}

static uint32_t state_across(const CycleEdge *edge, uint32_t state) {
  return 2 * (edge->ends[0] ^ edge->ends[1] ^ state / 2) + ((state & 1) ^ edge->is_odd);
}

// A state's score is the length that a cycle has left there, or 0 if it has not been reached.
static void reach(Separation *separation, uint32_t state, double room, uint32_t edge) {
  Heap *frontier = &separation->frontier;
  const double before = frontier->scores.data[state];
  if (room <= before + EDGE_LENGTH / 2)
    return;
  heap_raise(frontier, state, room - before);
  separation->places.data[state] = edge;
  if (before == 0) {
    VECTOR_PUSH(separation->members, state);
    heap_insert(frontier, state);
  }
}

// Dijkstra's search from the node's even state to its odd one. Returns whether it got there.
static bool find_cycle(Separation *separation, uint32_t node) {
  Heap *frontier = &separation->frontier;
  uint64_t ticks = 0;
  separation->members.size = 0;
  reach(separation, 2 * node, LONGEST_CYCLE, 0);
  while (frontier->items.size && heap_top(frontier) != 2 * node + 1) {
    const uint32_t state = heap_top(frontier);
    const uint32_t *starts = separation->starts.data + state / 2;
    heap_pop(frontier);
    for (uint32_t place = starts[0]; place < starts[1]; place++) {
      const uint32_t index = key_item(separation->order.data[place]);
      const CycleEdge *edge = &separation->edges.data[index];
      reach(separation, state_across(edge, state), frontier->scores.data[state] - edge->length,
            index);
    }
    ticks += 6 + starts[1] - starts[0];
  }
  const bool is_found = frontier->items.size;
  frontier->items.size = 0;
  FOR_EACH (state, separation->members)
    frontier->scores.data[*state] = frontier->places.data[*state] = 0;
  cdcl_charge(separation->lp->context->cdcl, ticks);
  return is_found;
}

// A node on this cycle would most likely find it again, so it starts none.
static bool cut_from(Separation *separation, uint32_t node) {
  separation->equation.multiples.size = 0;
  for (uint32_t state = 2 * node + 1; state != 2 * node;) {
    const CycleEdge *edge = &separation->edges.data[separation->places.data[state]];
    VECTOR_PUSH(separation->equation.multiples, (Multiple){1, edge->row, 0});
    separation->covered.data[state / 2] = true;
    state = state_across(edge, state);
  }
  if (!equation_fits(separation, 2))
    return false;
  equation_sum(separation);
  return rounding_cut(separation, 2);
}

void separate_odd_cycles(Separation *separation, uint64_t limit) {
  Lp *lp = separation->lp;
  build_graph(separation);
  const uint32_t first = random_below(&lp->random, ground_of(lp));
  for (uint32_t i = 0; i < ground_of(lp) && may_continue(lp->context, limit); i++) {
    const uint32_t node = (first + i) % ground_of(lp);
    const uint32_t *starts = separation->starts.data + node;
    if (starts[1] - starts[0] > 1 && !separation->covered.data[node] &&
        find_cycle(separation, node))
      lp->counters->cycle_cuts += cut_from(separation, node);
  }
}
