#include "src/io/reification.h"

void reification_open(Reification *reification, Arrow arrow, Literals premises) {
  reification->arrow = arrow;
  for (size_t i = 0; i < premises.size; i++)
    VECTOR_PUSH(reification->premises, premises.data[i]);
}

void reification_add_term(Reification *reification, Integer coefficient, Literal literal) {
  VECTOR_PUSH(reification->literals, literal);
  VECTOR_PUSH(reification->coefficients, integer_copy(coefficient));
}

bool reification_allows(const Reification *reification, Relation relation) {
  return relation != RELATION_DIFFERENT &&
         (relation != RELATION_EQUAL || reification->arrow == ARROW_RIGHT);
}

// Adds "sum >= bound" for the direction 1, and "sum <= bound" for -1. A premise that is false, or
// true for the converse, gives the sum all that it can lack.
static void add_row(Reification *reification, Model *model, int direction, bool is_converse) {
  Integer *excuse = &reification->excuse;
  integer_set(excuse, reification->bound);
  FOR_EACH (coefficient, reification->coefficients)
    if (integer_sign(*coefficient) * direction < 0)
      integer_subtract(excuse, *coefficient);
  if (integer_sign(*excuse) * direction < 0)
    integer_release(excuse);
  model_add_terms(model, (ModelSum){reification->coefficients.data, reification->literals.data,
                                    reification->literals.size});
  FOR_EACH (premise, reification->premises)
    model_add_term(model, *excuse, is_converse ? *premise : negation(*premise));
  model_close_row(model, direction > 0 ? RELATION_AT_LEAST : RELATION_AT_MOST, reification->bound);
}

static void clear(Reification *reification) {
  FOR_EACH (coefficient, reification->coefficients)
    integer_release(coefficient);
  reification->premises.size = reification->literals.size = reification->coefficients.size = 0;
  reification->arrow = ARROW_NONE;
}

void reification_close(Reification *reification, Model *model, Relation relation,
                       Integer right_side) {
  const int direction = relation_is_upper_limit(relation) ? -1 : 1;
  integer_set(&reification->bound, right_side);
  if (relation_is_strict(relation))
    integer_add(&reification->bound, integer_of(direction));
  if (reification->arrow != ARROW_LEFT)
    add_row(reification, model, direction, false);
  if (relation == RELATION_EQUAL)
    add_row(reification, model, -direction, false);
  if (reification->arrow != ARROW_RIGHT) {
    integer_subtract(&reification->bound, integer_of(direction));
    add_row(reification, model, -direction, true);
  }
  clear(reification);
}

void reification_release(Reification *reification) {
  clear(reification);
  VECTOR_RELEASE(reification->premises);
  VECTOR_RELEASE(reification->literals);
  VECTOR_RELEASE(reification->coefficients);
  integer_release(&reification->bound);
  integer_release(&reification->excuse);
}
