// Takes constraints from the caller, at the root.
#include "src/core/add.h"

#include "src/core/linear.h"
#include "src/core/prover.h"
#include "src/core/store.h"
#include "src/core/trail.h"

void drop_fixed(const Core *core, Inequality *inequality) {
  FOR_EACH (term, inequality->terms) {
    if (!is_fixed(core, term->literal))
      continue;
    if (is_true(core, term->literal))
      integer_subtract(&inequality->degree, term->coefficient);
    integer_release(&term->coefficient);
  }
}

void constraint_to_inequality(const Constraint *constraint, Inequality *inequality) {
  if (is_linear(constraint)) {
    linear_to_inequality(constraint, inequality);
    return;
  }
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    VECTOR_PUSH(inequality->terms, (ExactTerm){integer_of(1), literal_at(constraint, layout, i)});
  inequality->degree = integer_of(narrow_degree(constraint));
}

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

static Constraint *store_narrow(Core *core, const Inequality *inequality) {
  Row *row = &core->reason;
  row->terms.size = 0;
  FOR_EACH (term, inequality->terms)
    VECTOR_PUSH(row->terms, (Term){integer_small(term->coefficient), term->literal, NOT_FALSE});
  row->degree = integer_small(inequality->degree);
  return store_row(core, row);
}

static Constraint *store_linear(Core *core, Inequality *inequality, Form form, bool bound) {
  inequality_sort(inequality);
  Constraint *constraint = allocate(core, form, inequality->terms.size);
  constraint->bound = bound;
  linear_fill(constraint, inequality);
  if (core->prover)
    twin_set(core, constraint, twin_finish(core, core->reason.steps));
  attach(core, constraint);
  return constraint;
}

// Rewrites the inequality with coefficients of 1 if it says exactly "at least k".
static void expose_cardinality(Inequality *inequality, Derivation *steps) {
  inequality_sort(inequality);
  const ExactTerm *terms = inequality->terms.data;
  Integer largest_sum = {0};
  Integer smallest_sum = {0};
  size_t count = 0;
  for (; integer_less(largest_sum, inequality->degree); count++) {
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

static Constraint *store_ordinary(Core *core, Inequality *inequality) {
  Derivation *steps = core->reason.steps;
  if (integer_sign(inequality->degree) <= 0) {
    core_forget(core, inequality->proof);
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
  return form == FORM_32 ? store_narrow(core, inequality)
                         : store_linear(core, inequality, form, false);
}

// A bound may start far below 0, where only the degree is wide.
static Constraint *store_bound(Core *core, Inequality *inequality) {
  const bool wide_degree = integer_sign(inequality->degree) < 0 &&
                           integer_less(inequality->degree, integer_of(-(INT64_C(1) << 60)));
  derive_saturate(core->reason.steps);
  return store_linear(core, inequality, wide_degree ? FORM_BIG : narrowest_form(inequality), true);
}

static Constraint *add(Core *core, Inequality *inequality, bool bound) {
  backtrack(core, 0);
  if (core->prover)
    twin_derive_unfixed(core, core->reason.steps, inequality);
  drop_fixed(core, inequality);
  core->unsatisfiable |= !can_hold(inequality);
  Constraint *constraint = NULL;
  if (!core->unsatisfiable)
    constraint = bound ? store_bound(core, inequality) : store_ordinary(core, inequality);
  inequality_clear(inequality);
  return constraint;
}

static void replace(Core *core, Handle *handle, Inequality *inequality, bool bound) {
  if (!*handle) {
    *handle = (Handle)core->handles.size;
    VECTOR_PUSH(core->handles, NO_REF);
  }
  if (core->handles.data[*handle] != NO_REF) {
    Constraint *old = constraint_at(core, core->handles.data[*handle]);
    old->handle = 0;
    discard(core, old);
  }
  if (core->prover && bound)
    twin_keep_bound(core, *handle, inequality);
  Constraint *constraint = add(core, inequality, bound);
  core->handles.data[*handle] = constraint ? ref_of(core, constraint) : NO_REF;
  if (constraint)
    constraint->handle = *handle;
}

Constraint *add_ordinary(Core *core, Inequality *inequality) {
  return add(core, inequality, false);
}

void core_add(Core *core, Inequality *inequality) { add(core, inequality, false); }

void core_replace(Core *core, Handle *handle, Inequality *inequality) {
  replace(core, handle, inequality, false);
}

void core_replace_bound(Core *core, Handle *handle, Inequality *inequality, Shelves shelf) {
  replace(core, handle, inequality, true);
  if (!core->unsatisfiable)
    linear_shelve(core, constraint_at(core, core->handles.data[*handle]), shelf);
}

void core_tighten(Core *core, Handle handle, Integer increase, ProofId tightened) {
  backtrack(core, 0);
  if (core->unsatisfiable)
    return;
  if (core->prover)
    twin_tighten(core, handle, tightened);
  core->unsatisfiable =
      !linear_tighten(core, constraint_at(core, core->handles.data[handle]), increase);
}

void core_add_unit(Core *core, Literal literal) {
  backtrack(core, 0);
  core->unsatisfiable |= is_false(core, literal);
  if (!value_of(core, literal))
    store_clause(core, &literal, 1, 0);
}
