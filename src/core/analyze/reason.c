#include "src/core/analyze/reason.h"

#include "src/core/analyze/explain.h"
#include "src/core/analyze/hints.h"
#include "src/core/analyze/linear_reason.h"
#include "src/core/store/terms.h"

void load_literals(Cdcl *cdcl, const Literal *literals, size_t size, int64_t degree) {
  assert(0 < degree && (uint64_t)degree <= size);
  Row *row = &cdcl->reason;
  VECTOR_RESERVE(row->terms, size);
  Term *terms = row->terms.data;
  bool has_fixed = false;
  for (size_t i = 0; i < size; i++)
    has_fixed |= load_term(cdcl, &terms[i], 1, literals[i]);
  row->terms.size = size;
  row->degree = degree;
  if (has_fixed)
    drop_fixed_terms(cdcl, row);
}

void drop_fixed_terms(const Cdcl *cdcl, Row *row) {
  size_t kept = 0;
  FOR_EACH (term, row->terms) {
    if (!is_fixed(cdcl, term->literal))
      row->terms.data[kept++] = *term;
    else if (is_true(cdcl, term->literal))
      row->degree -= term->coefficient;
  }
  row->terms.size = kept;
  FOR_EACH (term, row->terms)
    term->coefficient = min64(term->coefficient, row->degree);
}

// The least divisor that brings the degree within the limit and the implied literal down to 1.
static Integer narrowing_divisor(const Inequality *exact, Literal implied, int64_t limit) {
  Integer divisor = integer_copy(exact->degree);
  integer_divide_ceiling(&divisor, integer_of(limit));
  FOR_EACH (term, exact->terms)
    if (term->literal == implied && integer_less(divisor, term->coefficient))
      integer_set(&divisor, term->coefficient);
  return divisor;
}

// row_divide() in exact integers. The implied literal rounds up, and so is still implied.
static void load_narrowed(Cdcl *cdcl, const Constraint *constraint, Literal implied,
                          int64_t limit) {
  Inequality *exact = &cdcl->exact;
  Row *row = &cdcl->reason;
  constraint_to_inequality(constraint, exact);
  drop_fixed(cdcl, exact);
  inequality_saturate(exact);
  Integer divisor = narrowing_divisor(exact, implied, limit);
  Integer remainder = {0};
  row->terms.size = 0;
  FOR_EACH (term, exact->terms) {
    if (is_false(cdcl, term->literal) || term->literal == implied) {
      integer_divide_ceiling(&term->coefficient, divisor);
    } else {
      integer_set(&remainder, term->coefficient);
      integer_remainder(&remainder, divisor);
      integer_subtract(&exact->degree, remainder);
      if (integer_equal(remainder, term->coefficient))
        derive_weaken(row->steps, variable_of(term->literal));
      else if (!integer_is_zero(remainder))
        derive_lower(row->steps, term->literal, remainder);
      integer_divide_floor(&term->coefficient, divisor);
    }
    VECTOR_PUSH(row->terms, (Term){integer_small(term->coefficient), term->literal,
                                   false_at(cdcl, term->literal)});
  }
  integer_divide_ceiling(&exact->degree, divisor);
  derive_divide(row->steps, divisor);
  row->degree = integer_small(exact->degree);
  assert(0 < row->degree && row->degree <= limit);
  row_saturate(row);
  integer_release(&remainder);
  integer_release(&divisor);
  inequality_clear(exact);
  cdcl->statistics.narrowed_reasons++;
  cdcl->statistics.ticks += 20 * row->terms.size;
}

bool load_reason(Cdcl *cdcl, Reason reason, Literal implied) {
  assert(is_implied(reason));
  assert(!is_binary(reason) || implied != NO_LITERAL);
  if (cdcl->prover)
    derive_from(cdcl->reason.steps, proof_id_of_reason(cdcl, reason, implied));
  if (is_binary(reason)) {
    load_literals(cdcl, (Literal[]){implied, binary_other(reason)}, 2, 1);
    return false;
  }
  const Constraint *constraint = reason_constraint(cdcl, reason);
  if (constraint->form == FORM_CLAUSE) {
    load_literals(cdcl, ((const Clause *)constraint)->literals, constraint->size, 1);
  } else if (constraint->form == FORM_CARDINALITY) {
    const Cardinality *cardinality = (const Cardinality *)constraint;
    load_literals(cdcl, cardinality->literals, constraint->size, cardinality->degree);
  } else if (!linear_to_row(cdcl, constraint, degree_limit(cdcl) / 4, &cdcl->reason)) {
    load_narrowed(cdcl, constraint, implied, degree_limit(cdcl) / 4);
  }
  assert(cdcl->reason.degree > 0);
  return is_linear(constraint);
}

void load_explanation(Cdcl *cdcl, Reason reason, Literal implied) {
  if (is_clausal(cdcl, reason)) {
    load_reason(cdcl, reason, implied);
    return;
  }
  cdcl->explanation.size = 0;
  explain(cdcl, reason_constraint(cdcl, reason), implied, 0);
  if (implied != NO_LITERAL)
    VECTOR_PUSH(cdcl->explanation, implied);
  load_literals(cdcl, cdcl->explanation.data, cdcl->explanation.size, 1);
  if (cdcl->prover)
    hints_prove_explanation(cdcl, proof_id_of_reason(cdcl, reason, implied));
  cdcl->statistics.explained_reasons++;
}
