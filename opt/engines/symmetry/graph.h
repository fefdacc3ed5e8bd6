// A coloured graph whose automorphisms are symmetries of a question.
//
// Its first vertices are the model's literals, under their own numbers, and then those of the
// products. An edge joins a literal to its negation, and the two literals of a binary clause. Any
// other row is a vertex, joined directly to its lightest literals, and to the rest through one
// vertex for each coefficient.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_GRAPH_H
#define PBOPT_OPT_ENGINES_SYMMETRY_GRAPH_H

#include "opt/engines/symmetry/pins.h"
#include "src/base/forest.h"
#include "src/base/sort.h"
#include "src/core/inequality.h"
#include "src/model/model.h"

typedef VECTOR(uint32_t) Vertices;

// A colour is a chain of numbers: each step leads from one colour to another.
typedef struct {
  uint32_t from;
  Integer number;
} ColourStep;

typedef struct {
  uint32_t literals;        // of the model's variables
  uint32_t paired;          // those and the products'
  Vertices colours;         // by vertex
  Vertices starts, targets; // the neighbours of v are targets[starts[v]..starts[v + 1]]

  Keys edges; // while it is built
  VECTOR(ColourStep) steps;
  Vertices slots; // open addressing: a step's index plus one, or 0
  Inequality row;
  Forest components;
} Graph;

// Takes a zeroed Graph. False after a stop.
bool graph_build(Graph *graph, const Model *model, const Pins *pins, Stop *stop);
void graph_release(Graph *graph);
// Gives the vertex a colour that only vertices of its old colour with the same tint have.
void graph_tint(Graph *graph, uint32_t vertex, uint32_t tint);

static inline uint32_t graph_size(const Graph *graph) { return (uint32_t)graph->colours.size; }

static inline uint32_t graph_degree(const Graph *graph, uint32_t vertex) {
  return graph->starts.data[vertex + 1] - graph->starts.data[vertex];
}

// A literal's last neighbour is its negation.
static inline const uint32_t *graph_neighbours(const Graph *graph, uint32_t vertex) {
  return graph->targets.data + graph->starts.data[vertex];
}

#endif
