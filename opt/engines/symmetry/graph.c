#include "opt/engines/symmetry/graph.h"

#include "src/base/random.h"

// The colours that all chains start from.
enum {
  COLOUR_LITERAL,
  COLOUR_UNIT,
  COLOUR_PINNED,
  COLOUR_TINTED,
  COLOUR_PRODUCT,
  COLOUR_NEGATED_PRODUCT,
  COLOUR_FACTORS,
  COLOUR_HEAD,
  COLOUR_COEFFICIENT,
  COLOUR_AT_LEAST,
  COLOUR_EQUAL,
  COLOUR_DIFFERENT,
  COLOUR_SOFT,
  COLOUR_LIMITED,
  COLOUR_BLOCKED,
  FIRST_COLOURS
};

void graph_release(Graph *graph) {
  VECTOR_RELEASE(graph->edges);
  FOR_EACH (step, graph->steps)
    integer_release(&step->number);
  VECTOR_RELEASE(graph->steps);
  VECTOR_RELEASE(graph->slots);
  VECTOR_RELEASE(graph->components);
  inequality_release(&graph->row);
  VECTOR_RELEASE(graph->colours);
  VECTOR_RELEASE(graph->starts);
  VECTOR_RELEASE(graph->targets);
}

static uint64_t hash_of(uint32_t from, Integer number) {
  Integer residue = integer_copy(number);
  if (!integer_is_small(residue))
    integer_remainder(&residue, integer_of(INT32_MAX));
  return random_next(&(Random){(uint64_t)residue.word * UINT32_MAX + from});
}

static uint32_t *slot_of(const Graph *graph, uint32_t from, Integer number) {
  for (uint64_t place = hash_of(from, number);; place++) {
    uint32_t *slot = &graph->slots.data[place & (graph->slots.size - 1)];
    if (!*slot || (graph->steps.data[*slot - 1].from == from &&
                   integer_equal(graph->steps.data[*slot - 1].number, number)))
      return slot;
  }
}

static void grow_slots(Graph *graph) {
  const size_t size = graph->slots.size ? 2 * graph->slots.size : 16;
  graph->slots.size = 0;
  VECTOR_EXTEND(graph->slots, size);
  for (uint32_t i = 0; i < graph->steps.size; i++)
    *slot_of(graph, graph->steps.data[i].from, graph->steps.data[i].number) = i + 1;
}

// Equal arguments, and only they, give equal colours.
static uint32_t tinted(Graph *graph, uint32_t from, Integer number) {
  if (2 * graph->steps.size >= graph->slots.size)
    grow_slots(graph);
  uint32_t *slot = slot_of(graph, from, number);
  if (!*slot) {
    VECTOR_PUSH(graph->steps, (ColourStep){from, integer_copy(number)});
    *slot = (uint32_t)graph->steps.size;
  }
  return FIRST_COLOURS + *slot;
}

static uint32_t add_vertex(Graph *graph, uint32_t colour) {
  VECTOR_PUSH(graph->colours, colour);
  return graph_size(graph) - 1;
}

static void join(Graph *graph, uint32_t one, uint32_t other) {
  VECTOR_PUSH(graph->edges, key_of(one, other));
}

static uint32_t add_branch(Graph *graph, uint32_t trunk, uint32_t colour) {
  const uint32_t branch = add_vertex(graph, colour);
  join(graph, trunk, branch);
  return branch;
}

// Makes graph->row `sum >= right side`, or its reverse, over vertices.
static void load_sum(Graph *graph, ModelSum sum, Integer right_side, bool reversed) {
  Inequality *row = &graph->row;
  inequality_clear(row);
  (reversed ? integer_subtract : integer_add)(&row->degree, right_side);
  for (size_t i = 0; i < sum.size; i++) {
    const Literal literal = sum.literals[i];
    (reversed ? inequality_subtract : inequality_add)(
        row, sum.coefficients[i],
        is_product(literal) ? literal - product_literal(0) + graph->literals : literal);
  }
}

static uint32_t add_row_vertex(Graph *graph, uint32_t colour) {
  Inequality *row = &graph->row;
  inequality_sort(row);
  Integer coefficient = row->terms.size ? VECTOR_LAST(row->terms).coefficient : integer_of(0);
  const uint32_t trunk =
      add_vertex(graph, tinted(graph, tinted(graph, colour, row->degree), coefficient));
  uint32_t branch = trunk;
  for (size_t i = row->terms.size; i--;) {
    const ExactTerm term = row->terms.data[i];
    if (!integer_equal(term.coefficient, coefficient))
      branch = add_branch(graph, trunk, tinted(graph, COLOUR_COEFFICIENT, term.coefficient));
    coefficient = term.coefficient;
    join(graph, branch, term.literal);
  }
  return trunk;
}

static void load_inequality(Graph *graph, const ModelRow *row, bool reversed) {
  load_sum(graph, row->sum, row->right_side, reversed);
  if (relation_is_strict(row->relation))
    integer_add(&graph->row.degree, integer_of(1));
  inequality_saturate(&graph->row);
  Integer divisor = inequality_divide_by_gcd(&graph->row);
  integer_release(&divisor);
}

static uint32_t add_whole_row(Graph *graph, const ModelRow *row) {
  if (row->relation != RELATION_EQUAL && row->relation != RELATION_DIFFERENT) {
    load_inequality(graph, row, relation_is_upper_limit(row->relation));
    return add_row_vertex(graph, COLOUR_AT_LEAST);
  }
  load_sum(graph, row->sum, row->right_side, false);
  return add_row_vertex(graph, row->relation == RELATION_EQUAL ? COLOUR_EQUAL : COLOUR_DIFFERENT);
}

static void add_hard_inequality(Graph *graph, const ModelRow *row, bool reversed) {
  load_inequality(graph, row, reversed);
  const Inequality *loaded = &graph->row;
  if (loaded->terms.size == 2 && integer_equal(loaded->degree, integer_of(1)))
    join(graph, loaded->terms.data[0].literal, loaded->terms.data[1].literal);
  else if (!integer_is_zero(loaded->degree))
    add_row_vertex(graph, COLOUR_AT_LEAST);
}

// An equality is two inequalities, as a symmetry may swap them.
static void add_hard_row(Graph *graph, const ModelRow *row) {
  if (row->relation == RELATION_DIFFERENT)
    add_whole_row(graph, row);
  else
    add_hard_inequality(graph, row, relation_is_upper_limit(row->relation));
  if (row->relation == RELATION_EQUAL)
    add_hard_inequality(graph, row, true);
}

// A soft row of one literal is a term of a proof's objective, unless it is written with more terms.
// Then it has a blocking variable, which no witness could map to a row that has none.
static bool hides_one_literal(const Graph *graph, const ModelRow *row) {
  return graph->row.terms.size == 1 && row->sum.size > 1;
}

static void add_soft_row(Graph *graph, const Model *model, size_t index) {
  const ModelSoft soft = model_soft(model, index);
  const ModelRow row = model_row(model, soft.row);
  const ModelCostLimit *limit = model_cost_limit(model);
  const uint32_t vertex = add_whole_row(graph, &row);
  const uint32_t kind = limit && index < limit->count ? COLOUR_LIMITED : COLOUR_SOFT;
  graph->colours.data[vertex] =
      tinted(graph, tinted(graph, kind, soft.weight), integer_of(graph->colours.data[vertex]));
  if (hides_one_literal(graph, &row))
    graph->colours.data[vertex] =
        tinted(graph, COLOUR_BLOCKED, integer_of(graph->colours.data[vertex]));
}

static void add_literals(Graph *graph, const Model *model, const Pins *pins) {
  const Products *products = model_products(model);
  graph->literals = 2 * model_variable_count(model);
  graph->paired = graph->literals + 2 * (uint32_t)products->ends.size;
  VECTOR_EXTEND(graph->colours, graph->paired);
  for (Literal literal = 0; literal < graph->paired; literal += 2)
    join(graph, literal, negation(literal));
  FOR_EACH (unit, pins->units)
    graph->colours.data[*unit] = COLOUR_UNIT;
  for (uint32_t i = 0; i < products->ends.size; i++) {
    const Literal product = graph->literals + 2 * i;
    graph->colours.data[product] = COLOUR_PRODUCT;
    graph->colours.data[negation(product)] = COLOUR_NEGATED_PRODUCT;
    const uint32_t trunk =
        add_branch(graph, add_branch(graph, product, COLOUR_HEAD), COLOUR_FACTORS);
    const Literals factors = products_factors(products, i);
    for (size_t j = 0; j < factors.size; j++)
      join(graph, trunk, factors.data[j]);
  }
  load_sum(graph, model_objective(model).sum, integer_of(0), false);
  FOR_EACH (term, graph->row.terms)
    if (!integer_is_zero(term->coefficient))
      graph->colours.data[term->literal] =
          tinted(graph, graph->colours.data[term->literal], term->coefficient);
}

// A colour of its own keeps a vertex in place.
static void colour_pinned(Graph *graph, const Pins *pins) {
  for (Literal literal = 0; literal < graph->paired; literal += 2)
    if (literal < graph->literals ? pins_variable(pins, variable_of(literal))
                                  : pins_product(pins, variable_of(literal - graph->literals)))
      graph->colours.data[literal] = tinted(graph, COLOUR_PINNED, integer_of(literal));
}

// A repeated binary clause is a repeated edge, which symmetries then preserve as such.
static void list_neighbours(Graph *graph) {
  VECTOR_EXTEND(graph->starts, (size_t)graph_size(graph) + 1);
  VECTOR_EXTEND(graph->targets, 2 * graph->edges.size);
  uint32_t *starts = graph->starts.data;
  FOR_EACH (edge, graph->edges) {
    starts[key_rank(*edge)]++;
    starts[key_item(*edge)]++;
  }
  for (uint32_t vertex = 0; vertex < graph_size(graph); vertex++)
    starts[vertex + 1] += starts[vertex];
  FOR_EACH (edge, graph->edges) {
    graph->targets.data[--starts[key_rank(*edge)]] = key_item(*edge);
    graph->targets.data[--starts[key_item(*edge)]] = key_rank(*edge);
  }
}

void graph_tint(Graph *graph, uint32_t vertex, uint32_t tint) {
  const uint32_t kind = tinted(graph, COLOUR_TINTED, integer_of(tint));
  graph->colours.data[vertex] = tinted(graph, kind, integer_of(graph->colours.data[vertex]));
}

// Breaking a swap of two components would tie them together, and they are better solved apart.
static void separate_components(Graph *graph) {
  forest_reset(&graph->components, graph_size(graph));
  FOR_EACH (edge, graph->edges)
    forest_unite(&graph->components, key_rank(*edge), key_item(*edge));
  for (Literal literal = 0; literal < graph->literals; literal++)
    if (forest_root(&graph->components, literal))
      graph_tint(graph, literal, forest_root(&graph->components, literal));
}

bool graph_build(Graph *graph, const Model *model, const Pins *pins, Stop *stop) {
  add_literals(graph, model, pins);
  colour_pinned(graph, pins);
  for (size_t i = 0; i < model_row_count(model) && !stop_requested(stop); i++) {
    const ModelRow row = model_row(model, i);
    if (!row.is_soft)
      add_hard_row(graph, &row);
  }
  for (size_t i = 0; i < model_soft_count(model) && !stop_requested(stop); i++)
    add_soft_row(graph, model, i);
  if (stop_requested(stop))
    return false;
  list_neighbours(graph);
  separate_components(graph);
  VECTOR_RELEASE(graph->edges);
  return true;
}
