#include "src/core/resolve.h"

#include "src/core/linear.h"
#include "src/core/trail.h"
#include "src/strategy/quality.h"

static int64_t degree_limit(const Core *core) { return INT64_C(1) << core->settings.degree_bits; }

static void load_literals(Core *core, const Literal *literals, size_t size, int64_t degree) {
  Row *row = &core->reason;
  VECTOR_RESERVE(row->terms, size);
  Term *terms = row->terms.data;
  for (size_t i = 0; i < size; i++)
    terms[i] = (Term){1, literals[i], false_at(core, literals[i])};
  row->terms.size = size;
  row->degree = degree;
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
static void load_narrowed(Core *core, const Constraint *constraint, Literal implied,
                          int64_t limit) {
  Inequality *exact = &core->exact;
  Row *row = &core->reason;
  linear_to_inequality(constraint, exact);
  inequality_saturate(exact);
  Integer divisor = narrowing_divisor(exact, implied, limit);
  Integer remainder = {0};
  row->terms.size = 0;
  FOR_EACH (term, exact->terms) {
    if (is_false(core, term->literal) || term->literal == implied) {
      integer_divide_ceiling(&term->coefficient, divisor);
    } else {
      integer_set(&remainder, term->coefficient);
      integer_remainder(&remainder, divisor);
      integer_subtract(&exact->degree, remainder);
      integer_divide_floor(&term->coefficient, divisor);
    }
    VECTOR_PUSH(row->terms, (Term){integer_small(term->coefficient), term->literal,
                                   false_at(core, term->literal)});
  }
  integer_divide_ceiling(&exact->degree, divisor);
  row->degree = integer_small(exact->degree);
  row_saturate(row);
  integer_release(&remainder);
  integer_release(&divisor);
  inequality_clear(exact);
  core->statistics.narrowed_reasons++;
  core->statistics.ticks += 20 * row->terms.size;
}

// Fills core->reason, and returns whether it may have coefficients other than 1.
static bool load(Core *core, Reason reason, Literal implied) {
  if (is_binary(reason)) {
    load_literals(core, (Literal[]){implied, binary_other(reason)}, 2, 1);
    return false;
  }
  Constraint *constraint = reason_constraint(core, reason);
  quality_note_use(core, constraint);
  if (constraint->form == FORM_CLAUSE) {
    load_literals(core, ((Clause *)constraint)->literals, constraint->size, 1);
  } else if (constraint->form == FORM_CARDINALITY) {
    const Cardinality *cardinality = (Cardinality *)constraint;
    load_literals(core, cardinality->literals, constraint->size, cardinality->degree);
  } else if (!linear_to_row(core, constraint, degree_limit(core) / 4, &core->reason)) {
    load_narrowed(core, constraint, implied, degree_limit(core) / 4);
  }
  return is_linear(constraint);
}

void cut_start(Core *core, Conflict conflict) {
  load(core, conflict.reason, conflict.literal);
  cut_add(core, &core->reason, 1);
}

void cut_start_clause(Core *core, const LiteralVector *clause) {
  load_literals(core, clause->data, clause->size, 1);
  cut_add(core, &core->reason, 1);
}

// Brings the implied literal's coefficient down to 1 and the slack to at most 0, so that any
// multiple of the reason keeps the cut violated.
static void divide_reason(Core *core, Literal implied) {
  Row *row = &core->reason;
  const Term *pivot = row->terms.data;
  while (pivot->literal != implied)
    pivot++;
  if (pivot->coefficient == 1)
    return;
  row_divide(row, pivot->coefficient);
  row_saturate(row);
  core->statistics.divided_reasons++;
  core->statistics.ticks += row->terms.size;
}

static void resolve(Core *core, Literal implied) {
  Cut *cut = &core->cut;
  const Literal pending = negation(implied);
  if (load(core, assignment_of(core, implied)->reason, implied))
    divide_reason(core, implied);
  const Int128 degree =
      cut->row.degree + (Int128)cut_coefficient(cut, pending) * core->reason.degree;
  if (degree > degree_limit(core)) {
    // Dividing well below the limit keeps the next steps from dividing again.
    const Int128 divisor = degree / (degree_limit(core) >> core->settings.degree_bits / 4) + 1;
    cut_divide(core, divisor < cut->row.degree ? (int64_t)divisor : cut->row.degree);
  }
  cut_add(core, &core->reason, cut_coefficient(cut, pending));
}

void resolve_next(Core *core, size_t *position) {
  for (;;) {
    const Literal literal = core->trail.data[--*position];
    if (assignment_of(core, literal)->reason == REASON_ASSUMPTION)
      continue;
    const bool pending = cut_coefficient(&core->cut, negation(literal));
    if (pending)
      resolve(core, literal);
    hide(core, literal);
    if (pending)
      return;
  }
}
