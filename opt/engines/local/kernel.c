#include "opt/engines/local/kernel.h"

#include "src/core/row.h"

#include <assert.h>

enum { BUILDING_PASSES = 8 };

static void release_scratch(Kernel *kernel) {
  VECTOR_RELEASE(kernel->rows);
  VECTOR_RELEASE(kernel->uses);
  VECTOR_RELEASE(kernel->queue);
  VECTOR_RELEASE(kernel->sums);
  cliques_release(&kernel->graph);
}

void kernel_release(Kernel *kernel) {
  release_scratch(kernel);
  matrix_release(&kernel->matrix);
  VECTOR_RELEASE(kernel->fixed);
  VECTOR_RELEASE(kernel->images);
  VECTOR_RELEASE(kernel->origins);
  *kernel = (Kernel){0};
}

static bool is_free(const Kernel *kernel, Literal literal) { return !kernel->fixed.data[literal]; }

static bool is_costless(const Kernel *kernel, Literal literal) {
  return kernel->ignores_costs || literal_cost(kernel->outer, literal) <= 0;
}

static void count_uses(Kernel *kernel) {
  const Matrix *outer = kernel->outer;
  VECTOR_EXTEND(kernel->uses, 2 * (size_t)outer->variables);
  VECTOR_RESERVE(kernel->rows, outer->rows.size);
  FOR_EACH (row, outer->rows) {
    int64_t missing = row->penalty && kernel->ignores_costs ? 0 : row->degree;
    FOR_ENTRIES (term, matrix_terms(outer, row))
      missing -= kernel->fixed.data[term->index] > 0 ? term->coefficient : 0;
    if (missing > 0)
      FOR_ENTRIES (term, matrix_terms(outer, row))
        kernel->uses.data[term->index]++;
    VECTOR_PUSH(kernel->rows, (KernelRow){missing, 0});
  }
}

static void fix(Kernel *kernel, Literal literal) {
  kernel->fixed.data[literal] = 1;
  kernel->fixed.data[negation(literal)] = -1;
  VECTOR_PUSH(kernel->queue, literal);
}

// As with a leaf in a vertex cover: one binary clause holds the literal back, and its partner
// breaks nothing and costs no more than it saves.
static void fix_partner_of_leaf(Kernel *kernel, Literal literal) {
  const Matrix *outer = kernel->outer;
  FOR_ENTRIES (entry, matrix_column(outer, negation(literal))) {
    const MatrixRow *row = &outer->rows.data[entry->index];
    if (kernel->rows.data[entry->index].missing <= 0 || row->size != 2 || row->degree != 1 ||
        row->penalty)
      continue;
    const Entry *terms = matrix_terms(outer, row).begin;
    const Literal partner = terms[0].index ^ terms[1].index ^ negation(literal);
    if (is_free(kernel, partner) && !kernel->uses.data[negation(partner)] &&
        literal_cost(outer, partner) + literal_cost(outer, literal) <= 0)
      fix(kernel, partner);
  }
}

static void fix_if_pure(Kernel *kernel, Literal literal) {
  const uint32_t locks = kernel->uses.data[negation(literal)];
  if (locks > 1 || !is_free(kernel, literal) || !is_costless(kernel, literal))
    return;
  if (locks)
    fix_partner_of_leaf(kernel, literal);
  else
    fix(kernel, literal);
}

static void fix_pure_literals(Kernel *kernel) {
  const Matrix *outer = kernel->outer;
  for (Literal literal = 2 * outer->variables; literal--;)
    fix_if_pure(kernel, literal);
  while (kernel->queue.size) {
    const Entries column = matrix_column(outer, VECTOR_POP(kernel->queue));
    FOR_ENTRIES (entry, column) {
      int64_t *missing = &kernel->rows.data[entry->index].missing;
      if (*missing <= 0 || (*missing -= entry->coefficient) > 0)
        continue;
      FOR_ENTRIES (term, matrix_terms(outer, &outer->rows.data[entry->index])) {
        kernel->uses.data[term->index]--;
        fix_if_pure(kernel, negation(term->index));
      }
    }
  }
}

static void find_binary_clauses(Kernel *kernel) {
  const Matrix *outer = kernel->outer;
  for (size_t i = 0; i < outer->rows.size; i++) {
    KernelRow *row = &kernel->rows.data[i];
    if (row->missing <= 0 || outer->rows.data[i].penalty)
      continue;
    size_t count = 0;
    Literal free_xor = 0;
    FOR_ENTRIES (term, matrix_terms(outer, &outer->rows.data[i])) {
      if (!is_free(kernel, term->index))
        continue;
      free_xor ^= term->index;
      count += term->coefficient >= row->missing ? 1 : 3;
    }
    row->free_xor = count == 2 ? free_xor : 0;
  }
}

// While the images are outer literals, they form trees.
static Literal root_of(Kernel *kernel, Literal literal) {
  Literal *parents = kernel->images.data;
  while (variable_of(parents[variable_of(literal)]) != variable_of(literal)) {
    Literal *parent = &parents[variable_of(literal)];
    *parent = parents[variable_of(*parent)] ^ is_negative(*parent);
    literal = *parent ^ is_negative(literal);
  }
  return literal;
}

static void equate(Kernel *kernel, Literal follower, Literal leader) {
  follower = root_of(kernel, follower);
  leader = root_of(kernel, leader);
  if (variable_of(follower) == variable_of(leader))
    return;
  kernel->images.data[variable_of(follower)] = leader ^ is_negative(follower);
  kernel->substituted++;
}

// NO_LITERAL unless the entry is of a binary clause.
static Literal partner_in(const Kernel *kernel, const Entry *entry, Literal literal) {
  const Literal free_xor = kernel->rows.data[entry->index].free_xor;
  return free_xor ? free_xor ^ literal : NO_LITERAL;
}

static void equate_equivalent(Kernel *kernel) {
  const Matrix *outer = kernel->outer;
  VECTOR_EXTEND(kernel->queue, 2 * (size_t)outer->variables);
  Literal *implied_by = kernel->queue.data; // plus one
  for (Literal literal = 0; literal < 2 * outer->variables; literal += 2) {
    if (!is_free(kernel, literal))
      continue;
    FOR_ENTRIES (entry, matrix_column(outer, negation(literal)))
      if (partner_in(kernel, entry, negation(literal)) != NO_LITERAL)
        implied_by[partner_in(kernel, entry, negation(literal))] = literal + 1;
    FOR_ENTRIES (entry, matrix_column(outer, literal)) {
      const Literal partner = partner_in(kernel, entry, literal);
      if (partner != NO_LITERAL && implied_by[negation(partner)] == literal + 1)
        equate(kernel, literal, negation(partner));
    }
  }
  kernel->queue.size = 0;
}

// A literal that only one binary clause holds back is true whenever that clause allows it.
static void equate_dominated(Kernel *kernel) {
  const Matrix *outer = kernel->outer;
  for (Literal literal = 0; literal < 2 * outer->variables; literal++) {
    if (kernel->uses.data[negation(literal)] != 1 || !is_free(kernel, literal) ||
        !is_costless(kernel, literal) || root_of(kernel, literal) != literal)
      continue;
    FOR_ENTRIES (entry, matrix_column(outer, negation(literal)))
      if (partner_in(kernel, entry, negation(literal)) != NO_LITERAL)
        equate(kernel, literal, partner_in(kernel, entry, negation(literal)));
  }
}

static Literal image_of(const Kernel *kernel, Literal literal) {
  return kernel->images.data[variable_of(literal)] ^ is_negative(literal);
}

static void number_variables(Kernel *kernel) {
  const Matrix *outer = kernel->outer;
  Matrix *matrix = &kernel->matrix;
  Literal *images = kernel->images.data;
  uint32_t *numbers = kernel->uses.data;
  for (Variable variable = 0; variable < outer->variables; variable++) {
    const Literal literal = literal_of(variable, false);
    images[variable] = root_of(kernel, literal);
    numbers[variable] = (uint32_t)kernel->origins.size;
    if (images[variable] == literal && is_free(kernel, literal))
      VECTOR_PUSH(kernel->origins, variable);
  }
  matrix->variables = matrix->model_variables = (uint32_t)kernel->origins.size;
  VECTOR_EXTEND(matrix->costs, (size_t)matrix->variables + 1);
  for (Variable variable = 0; variable < outer->variables; variable++) {
    const Literal root = images[variable];
    images[variable] = literal_of(numbers[variable_of(root)], is_negative(root));
    const int64_t cost = kernel->ignores_costs ? 0 : outer->costs.data[variable];
    if (is_free(kernel, root))
      matrix->costs.data[variable_of(images[variable])] += is_negative(root) ? -cost : cost;
  }
}

static int by_falling_coefficient(const void *first, const void *second) {
  const Entry *one = first, *other = second;
  if (one->coefficient != other->coefficient)
    return one->coefficient > other->coefficient ? -1 : 1;
  return one->index < other->index ? -1 : 1;
}

// Sums the free terms by variable. Returns the degree that goes with positive coefficients, and
// raises `largest` to at least any of those.
static int64_t merge_terms(Kernel *kernel, Entries terms, int64_t degree, int64_t *largest) {
  int64_t *sums = kernel->sums.data;
  FOR_ENTRIES (term, terms) {
    if (!is_free(kernel, term->index))
      continue;
    const Literal image = image_of(kernel, term->index);
    int64_t *sum = &sums[variable_of(image)];
    const int64_t added = is_negative(image) ? -term->coefficient : term->coefficient;
    degree -= (llabs(*sum) + llabs(added) - llabs(*sum + added)) / 2;
    *sum += added;
    *largest = max64(*largest, llabs(*sum));
  }
  return degree;
}

static void copy_row(Kernel *kernel, const MatrixRow *row, int64_t missing) {
  Matrix *matrix = &kernel->matrix;
  const Entries terms = matrix_terms(kernel->outer, row);
  int64_t largest = 1;
  const int64_t whole_degree = merge_terms(kernel, terms, missing, &largest);
  // A sum may outgrow a coefficient, and is then rounded as in the matrix.
  const int64_t unit = divide_up(largest, INT32_MAX),
                degree = divide_up(max64(whole_degree, 0), unit);
  const size_t start = matrix->terms.size;
  bool is_sorted = true;
  int64_t total = 0;
  FOR_ENTRIES (term, terms) {
    const Variable variable = variable_of(image_of(kernel, term->index));
    const int64_t sum = is_free(kernel, term->index) ? kernel->sums.data[variable] : 0;
    if (!sum)
      continue;
    kernel->sums.data[variable] = 0;
    const int32_t coefficient =
        (int32_t)min64(unit > 1 ? divide_up(llabs(sum), unit) : llabs(sum), degree);
    is_sorted &=
        matrix->terms.size == start || VECTOR_LAST(matrix->terms).coefficient >= coefficient;
    total += coefficient;
    VECTOR_PUSH(matrix->terms, (Entry){literal_of(variable, sum < 0), coefficient});
  }
  // No flip changes a row that cannot hold. If it is hard, the gate has the last word.
  if (degree <= 0 || total < degree) {
    matrix->terms.size = start;
    return;
  }
  Entry *copied = matrix->terms.data + start;
  const size_t size = matrix->terms.size - start;
  if (!is_sorted)
    qsort(copied, size, sizeof *copied, by_falling_coefficient);
  const int32_t divisor =
      copied->coefficient == copied[size - 1].coefficient ? copied->coefficient : 1;
  for (size_t i = 0; divisor > 1 && i < size; i++)
    copied[i].coefficient = 1;
  matrix_end_row(matrix, start, divide_up(degree, divisor), row->penalty);
}

void kernel_build(Kernel *kernel, const Fixing *fixing, bool ignores_costs, Stop *stop) {
  assert(!kernel->outer);
  const Matrix *outer = kernel->outer = fixing->matrix;
  kernel->ignores_costs = ignores_costs;
  VECTOR_EXTEND(kernel->fixed, fixing->values.size);
  memcpy(kernel->fixed.data, fixing->values.data, fixing->values.size);
  count_uses(kernel);
  fix_pure_literals(kernel);
  if (stop_requested(stop))
    return;
  find_binary_clauses(kernel);
  VECTOR_RESERVE(kernel->images, outer->variables);
  for (Variable variable = 0; variable < outer->variables; variable++)
    VECTOR_PUSH(kernel->images, literal_of(variable, false));
  equate_equivalent(kernel);
  equate_dominated(kernel);
  number_variables(kernel);
  VECTOR_EXTEND(kernel->sums, (size_t)kernel->matrix.variables + 1);
  VECTOR_RESERVE(kernel->matrix.terms, 1);
  for (size_t i = 0; i < outer->rows.size && !stop_requested(stop); i++)
    if (kernel->rows.data[i].missing > 0)
      copy_row(kernel, &outer->rows.data[i], kernel->rows.data[i].missing);
  if (stop_requested(stop))
    return;
  kernel->cliques = cliques_merge(&kernel->graph, &kernel->matrix, stop);
  matrix_transpose(&kernel->matrix, stop);
  kernel->ticks = BUILDING_PASSES * matrix_ticks(outer) + kernel->graph.ticks;
  release_scratch(kernel);
}

void kernel_project(const Kernel *kernel, const bool *outer, bool *inner) {
  for (size_t i = 0; i < kernel->origins.size; i++)
    inner[i] = outer[kernel->origins.data[i]];
}

void kernel_lift(const Kernel *kernel, const bool *inner, bool *outer) {
  for (Variable variable = 0; variable < kernel->outer->variables; variable++) {
    const int8_t fixed = kernel->fixed.data[literal_of(variable, false)];
    outer[variable] = fixed ? fixed > 0 : holds_in(inner, kernel->images.data[variable]);
  }
}
