// A linear constraint as a reason, for one width.
#include "src/core/width.inc"

// Literals that are in the clause already, or false at the root, cost nothing and go first. Then
// come the largest, until the slack is too small for the implied literal to be false.
static void NAME(explain)(Cdcl *cdcl, const Linear *c, Literal implied, uint8_t known) {
  const uint32_t size = c->linear.head.size;
  const int8_t *values = cdcl->values.data;
  const Assignment *assignments = cdcl->assignments.data;
  const uint8_t *marks = cdcl->marks.data;
  const uint32_t before =
      implied == NO_LITERAL ? UINT32_MAX : assignments[variable_of(implied)].position;
  VECTOR_RESERVE(cdcl->keys, size);
  VECTOR_RESERVE(cdcl->explanation, cdcl->explanation.size + size + 1);
  uint64_t *indices = cdcl->keys.data;
  Literal *next = cdcl->explanation.data + cdcl->explanation.size;
  Sum slack = ZERO;
  SET(slack, c->excess);

  // Which literals are false is hard to predict, so these loops sort them out without branches.
  size_t false_count = 0;
  for (uint32_t i = 0; i < size; i++) {
    const Literal literal = LITERAL(&c->terms[i]);
    indices[false_count] = i;
    false_count += values[literal] < 0;
    if (literal == implied)
      SUBTRACT(slack, c->terms[i].coefficient);
  }
  size_t costly_count = 0;
  for (size_t k = 0; k < false_count && !LESS(slack, ZERO); k++) {
    const LinearTerm *term = &c->terms[indices[k]];
    const Variable variable = variable_of(LITERAL(term));
    const bool earlier = assignments[variable].position < before;
    const bool is_known = !assignments[variable].level | ((marks[variable] & known) != 0);
    SUBTRACT(slack, (earlier & is_known) ? term->coefficient : ZERO);
    indices[costly_count] = indices[k];
    costly_count += earlier & !is_known;
  }
  for (size_t k = 0; k < costly_count && !LESS(slack, ZERO); k++) {
    SUBTRACT(slack, c->terms[indices[k]].coefficient);
    *next++ = LITERAL(&c->terms[indices[k]]);
  }
  assert(LESS(slack, ZERO));
  RELEASE(slack);
  cdcl->explanation.size = (size_t)(next - cdcl->explanation.data);
  cdcl->statistics.ticks += size / 8 + false_count / 4;
}

static bool NAME(to_row)(const Cdcl *cdcl, const Linear *c, Integer limit, Row *row) {
  Sum largest = ZERO;
  FROM_INTEGER(largest, limit);
  if (LESS(largest, c->degree))
    return false;
  const uint32_t size = c->linear.head.size;
  const int64_t degree = TO_INT64(c->degree);
  VECTOR_RESERVE(row->terms, size);
  Term *copies = row->terms.data;
  bool has_fixed = false;
  for (uint32_t i = 0; i < size; i++) {
    const LinearTerm *term = &c->terms[i];
    const Literal literal = LITERAL(term);
    const bool saturates = LESS(c->degree, term->coefficient);
    has_fixed |=
        load_term(cdcl, &copies[i], saturates ? degree : TO_INT64(term->coefficient), literal);
  }
  row->terms.size = size;
  row->degree = degree;
  if (has_fixed)
    drop_fixed_terms(cdcl, row);
  return true;
}

#undef WIDTH
