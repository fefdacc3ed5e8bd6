// Takes constraints from the caller, at the root.
#include "src/core/store/add.h"

#include "src/core/propagate/attach.h"
#include "src/core/propagate/linear.h"
#include "src/core/propagate/trail.h"
#include "src/core/store/prover.h"
#include "src/core/store/store.h"
#include "src/core/store/terms.h"

static bool can_hold(const Inequality *inequality) {
  Integer total = {0};
  FOR_EACH (term, inequality->terms)
    integer_add(&total, term->coefficient);
  const bool can = !integer_less(total, inequality->degree);
  integer_release(&total);
  return can;
}

// With fewer than 2^29 terms, each form's sums fit the type that holds them.
static Form narrowest_form(const Inequality *inequality) {
  const Integer largest = inequality_largest(inequality);
  if (!integer_less(integer_of(MAX_NARROW), largest))
    return FORM_32;
  return integer_bits(largest) < 64 ? FORM_64 : FORM_BIG;
}

static Constraint *store_narrow(Cdcl *cdcl, const Inequality *inequality) {
  assert(integer_is_small(inequality->degree) && narrowest_form(inequality) == FORM_32);
  Row *row = &cdcl->reason;
  row->terms.size = 0;
  FOR_EACH (term, inequality->terms)
    VECTOR_PUSH(row->terms, (Term){integer_small(term->coefficient), term->literal, NOT_FALSE});
  row->degree = integer_small(inequality->degree);
  return store_row(cdcl, row);
}

static Constraint *store_linear(Cdcl *cdcl, Inequality *inequality, Form form, bool bound) {
  assert(form >= FORM_32 && !cdcl->level);
  assert(bound || integer_sign(inequality->degree) > 0);
  inequality_sort(inequality);
  Constraint *constraint = allocate(cdcl, form, inequality->terms.size);
  constraint->bound = bound;
  linear_fill(constraint, inequality);
  if (cdcl->prover)
    proof_id_set(cdcl, constraint, prover_finish(cdcl, cdcl->reason.steps));
  attach(cdcl, constraint);
  return constraint;
}

// Rewrites the inequality with coefficients of 1 if it says exactly "at least k".
static void expose_cardinality(Inequality *inequality, Derivation *steps) {
  assert(integer_sign(inequality->degree) > 0);
  inequality_sort(inequality);
  const ExactTerm *terms = inequality->terms.data;
  Integer largest_sum = {0};
  Integer smallest_sum = {0};
  size_t count = 0;
  for (; integer_less(largest_sum, inequality->degree); count++) {
    assert(count < inequality->terms.size);
    integer_add(&largest_sum, terms[count].coefficient);
    integer_add(&smallest_sum, terms[inequality->terms.size - 1 - count].coefficient);
  }
  if (!integer_less(smallest_sum, inequality->degree)) {
    // As in row_derive_cardinality().
    const Integer last = terms[count - 1].coefficient;
    for (ExactTerm *term = inequality->terms.data; integer_less(last, term->coefficient); term++) {
      integer_subtract(&term->coefficient, last);
      derive_lower(steps, term->literal, term->coefficient);
    }
    derive_divide(steps, last);
    FOR_EACH (term, inequality->terms)
      integer_set(&term->coefficient, integer_of(1));
    integer_set(&inequality->degree, integer_of((int64_t)count));
  }
  integer_release(&largest_sum);
  integer_release(&smallest_sum);
}

static Constraint *store_ordinary(Cdcl *cdcl, Inequality *inequality) {
  Derivation *steps = cdcl->reason.steps;
  if (integer_sign(inequality->degree) <= 0) {
    cdcl_forget(cdcl, inequality->proof);
    return NULL;
  }
  if (inequality_saturate(inequality))
    derive_saturate(steps);
  Integer divisor = inequality_divide_by_gcd(inequality);
  derive_divide(steps, divisor);
  integer_release(&divisor);
  if (narrowest_form(inequality) != FORM_32)
    expose_cardinality(inequality, steps);
  const Form form = narrowest_form(inequality);
  return form == FORM_32 ? store_narrow(cdcl, inequality)
                         : store_linear(cdcl, inequality, form, false);
}

// A bound may start far below 0, where only the degree is wide.
static Constraint *store_bound(Cdcl *cdcl, Inequality *inequality) {
  const bool wide_degree = integer_sign(inequality->degree) < 0 &&
                           integer_less(inequality->degree, integer_of(-(INT64_C(1) << 60)));
  derive_saturate(cdcl->reason.steps);
  return store_linear(cdcl, inequality, wide_degree ? FORM_BIG : narrowest_form(inequality), true);
}

static Constraint *add(Cdcl *cdcl, Inequality *inequality, bool bound) {
  backtrack(cdcl, 0);
  if (cdcl->prover)
    prover_derive_unfixed(cdcl, cdcl->reason.steps, inequality);
  drop_fixed(cdcl, inequality);
  cdcl->unsatisfiable |= !can_hold(inequality);
  Constraint *constraint = NULL;
  if (!cdcl->unsatisfiable)
    constraint = bound ? store_bound(cdcl, inequality) : store_ordinary(cdcl, inequality);
  inequality_clear(inequality);
  assert(!bound || cdcl->unsatisfiable || constraint);
  return constraint;
}

void cdcl_withdraw(Cdcl *cdcl, Handle handle) {
  if (cdcl->handles.data[handle] == NO_REF)
    return;
  Constraint *old = constraint_at(cdcl, cdcl->handles.data[handle]);
  assert(!old->learnt && old->handle == handle);
  old->handle = 0;
  discard(cdcl, old);
  cdcl->handles.data[handle] = NO_REF;
}

static void replace(Cdcl *cdcl, Handle *handle, Inequality *inequality, bool bound) {
  assert(*handle < cdcl->handles.size);
  if (!*handle) {
    *handle = (Handle)cdcl->handles.size;
    VECTOR_PUSH(cdcl->handles, NO_REF);
  }
  cdcl_withdraw(cdcl, *handle);
  if (cdcl->prover && bound)
    prover_keep_bound(cdcl, *handle, inequality);
  Constraint *constraint = add(cdcl, inequality, bound);
  cdcl->handles.data[*handle] = constraint ? ref_of(cdcl, constraint) : NO_REF;
  if (constraint)
    constraint->handle = *handle;
}

Constraint *add_ordinary(Cdcl *cdcl, Inequality *inequality) {
  return add(cdcl, inequality, false);
}

void cdcl_add(Cdcl *cdcl, Inequality *inequality) { add(cdcl, inequality, false); }

void cdcl_replace(Cdcl *cdcl, Handle *handle, Inequality *inequality) {
  replace(cdcl, handle, inequality, false);
}

void cdcl_replace_bound(Cdcl *cdcl, Handle *handle, Inequality *inequality,
                        ConstraintGroups group) {
  replace(cdcl, handle, inequality, true);
  if (!cdcl->unsatisfiable)
    linear_set_group(cdcl, constraint_at(cdcl, cdcl->handles.data[*handle]), group);
}

void cdcl_tighten(Cdcl *cdcl, Handle handle, Integer increase, ProofId tightened) {
  backtrack(cdcl, 0);
  if (cdcl->unsatisfiable)
    return;
  assert(handle && handle < cdcl->handles.size && cdcl->handles.data[handle] != NO_REF);
  if (cdcl->prover)
    prover_tighten(cdcl, handle, tightened);
  cdcl->unsatisfiable =
      !linear_tighten(cdcl, constraint_at(cdcl, cdcl->handles.data[handle]), increase);
}

void cdcl_add_unit(Cdcl *cdcl, Literal literal) {
  assert(is_in_range(cdcl, literal));
  backtrack(cdcl, 0);
  cdcl->unsatisfiable |= is_false(cdcl, literal);
  if (!value_of(cdcl, literal))
    store_clause(cdcl, &literal, 1, 0);
  assert(cdcl->unsatisfiable || is_true(cdcl, literal));
}
