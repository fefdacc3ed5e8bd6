// The terms of a linear constraint, for one width.
#include "src/core/width.inc"

static void NAME(fill)(Linear *c, const Inequality *inequality) {
  LinearTerm *next = c->terms;
  FOR_EACH (term, inequality->terms) {
    *next = (LinearTerm){.flagged = term->literal};
    FROM_INTEGER(next->coefficient, term->coefficient);
    next++;
  }
  FROM_INTEGER(c->degree, inequality->degree);
}

static bool NAME(strip)(const Cdcl *cdcl, Linear *c) {
  Constraint *head = &c->linear.head;
  uint32_t kept = 0;
  for (uint32_t i = 0; i < head->size; i++) {
    LinearTerm *term = &c->terms[i];
    const int8_t value = value_of(cdcl, LITERAL(term));
    if (value > 0)
      SUBTRACT(c->degree, term->coefficient);
    if (value)
      RELEASE(term->coefficient);
    else
      c->terms[kept++] = *term;
  }
  head->size = kept;
  if (head->bound)
    return true;
  if (!LESS(ZERO, c->degree))
    return false;
  for (uint32_t i = 0; i < kept && LESS(c->degree, c->terms[i].coefficient); i++)
    SET(c->terms[i].coefficient, c->degree);
  return true;
}

static void NAME(to_inequality)(const Linear *c, Inequality *inequality) {
  for (uint32_t i = 0; i < c->linear.head.size; i++) {
    VECTOR_PUSH(inequality->terms, (ExactTerm){.literal = LITERAL(&c->terms[i])});
    TO_INTEGER(VECTOR_LAST(inequality->terms).coefficient, c->terms[i].coefficient);
  }
  TO_INTEGER(inequality->degree, c->degree);
}

#undef WIDTH
