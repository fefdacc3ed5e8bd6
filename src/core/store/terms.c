#include "src/core/store/terms.h"

#define WIDTH 32
#include "src/core/store/terms.inc"
#define WIDTH 64
#include "src/core/store/terms.inc"
#define WIDTH ANY_WIDTH
#include "src/core/store/terms.inc"

void linear_fill(Constraint *constraint, const Inequality *inequality) {
  assert(is_linear(constraint) && constraint->size == inequality->terms.size);
  BY_WIDTH(constraint, fill, (void *)constraint, inequality);
}

void linear_release(Constraint *constraint) {
  if (constraint->form != FORM_BIG)
    return;
  LinearBig *big = (LinearBig *)constraint;
  for (uint32_t i = 0; i < constraint->size; i++)
    integer_release(&big->terms[i].coefficient);
  integer_release(&big->degree);
  integer_release(&big->excess);
  integer_release(&big->surplus);
}

bool linear_strip(const Cdcl *cdcl, Constraint *constraint) {
  assert(is_linear(constraint) && !cdcl->level);
  return BY_WIDTH(constraint, strip, cdcl, (void *)constraint);
}

void linear_set_group(Cdcl *cdcl, Constraint *constraint, ConstraintGroups group) {
  assert(is_linear(constraint));
  assert(!(group & (group - 1)));
  LinearHead *linear = (LinearHead *)constraint;
  cdcl->slots.data[linear->slot].group = linear->group = group;
}

void drop_fixed(const Cdcl *cdcl, Inequality *inequality) {
  FOR_EACH (term, inequality->terms) {
    if (!is_fixed(cdcl, term->literal))
      continue;
    if (is_true(cdcl, term->literal))
      integer_subtract(&inequality->degree, term->coefficient);
    integer_release(&term->coefficient);
  }
}

void constraint_to_inequality(const Constraint *constraint, Inequality *inequality) {
  assert(!inequality->terms.size);
  if (is_linear(constraint)) {
    BY_WIDTH(constraint, to_inequality, (const void *)constraint, inequality);
    return;
  }
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    VECTOR_PUSH(inequality->terms, (ExactTerm){integer_of(1), literal_at(constraint, layout, i)});
  inequality->degree = integer_of(narrow_degree(constraint));
}
