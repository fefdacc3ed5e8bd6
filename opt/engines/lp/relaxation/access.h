// What every file of the LP needs.
#ifndef PBOPT_OPT_ENGINES_LP_RELAXATION_ACCESS_H
#define PBOPT_OPT_ENGINES_LP_RELAXATION_ACCESS_H

#include "opt/engines/lp/relaxation/integer_rows.h"
#include "opt/engines/lp/relaxation/lazy_rows.h"
#include "opt/engines/lp/relaxation/state.h"
#include "src/core/steer.h"

#include <math.h>

// A value this close to 0 or 1 is whole.
#define INTEGRALITY 1e-6
// A cut that lies nearer to the point would hardly move it.
#define LEAST_CUT_DEPTH 1e-3
// A cut may have this many terms, and a tenth of the columns. Dense rows slow every iteration.
enum { SHORT_CUT = 100 };

static inline bool lp_may_continue(const Lp *lp, uint64_t turn_end) {
  return may_continue(lp->context, turn_end) && !cdcl_is_halted(lp->context->cdcl) &&
         lp->stage != STAGE_UNFIT;
}

// For one call of a heuristic.
static inline uint64_t heuristic_ticks(const Lp *lp) {
  return lp->context->settings.slice_ticks + lp->root_ticks;
}

// One decision can set off a long chain of conflicts. Returns the budget to go back to.
static inline Budget limit_steering(Lp *lp, uint64_t ticks, uint64_t conflicts) {
  Context *context = lp->context;
  const Budget budget = {ticks_now(context) + ticks,
                         least_of(conflicts_now(context) + conflicts, context->limit.conflicts)};
  return cdcl_limit_steering(context->cdcl, budget);
}

// Empties lp->row and its steps.
static inline Row *begin_row(Lp *lp) {
  assert(!lp->sum.used.size && !lp->sum.degree);
  lp->row.terms.size = 0;
  lp->row.degree = 0;
  lp->row.steps = lp->context->certificate.proof ? &lp->steps : NULL;
  derive_nothing(lp->row.steps);
  return &lp->row;
}

static inline PoolRow *solver_row(const Lp *lp, size_t index) {
  PoolRow *row = &lp->pool.rows.data[lp->relaxation.rows.data[index]];
  assert(row->place == index + 1);
  return row;
}

static inline bool is_in_columns(const Lp *lp, const Row *row) {
  FOR_EACH (term, row->terms)
    if (!lp->relaxation.columns.data[variable_of(term->literal)])
      return false;
  return true;
}

static inline void set_point(Lp *lp, Variable variable, double value) {
  const Literal literal = literal_of(variable, false);
  lp->relaxation.point.data[literal] = value;
  lp->relaxation.point.data[negation(literal)] = (double)span_of(&lp->integers, literal) - value;
}

// How far the literal must rise from a fractional value to be whole.
static inline double distance_up(const Lp *lp, Literal literal) {
  const double room = lp->relaxation.point.data[negation(literal)];
  return is_integer(&lp->integers, literal) ? room - floor(room) : room;
}

static inline bool is_quantity(const Lp *lp, Literal literal) {
  return is_integer(&lp->integers, literal) && integer_at(&lp->integers, literal)->is_quantity;
}

// The solver counts an integer in this power of 2, so that no column is far wider than the others.
static inline double unit_of(const Lp *lp, Literal literal) {
  enum { WIDEST_COLUMN = 16 };
  const uint64_t units = (uint64_t)(span_of(&lp->integers, literal) / WIDEST_COLUMN);
  return units ? (double)(UINT64_C(1) << (64 - __builtin_clzll(units))) : 1;
}

// From the nearer bound.
static inline double distance_to_bound(const Relaxation *relaxation, Variable variable) {
  const double *pair = relaxation->point.data + literal_of(variable, false);
  return pair[0] < pair[1] ? pair[0] : pair[1];
}

// Of a variable's two literals this holds for exactly one, in a tie too.
static inline bool is_nearer_to_span(const Lp *lp, Literal literal) {
  const double value = lp->relaxation.point.data[literal_of(variable_of(literal), false)];
  return (2 * value > (double)span_of(&lp->integers, literal)) != is_negative(literal);
}

static inline double slack_at_point(const Lp *lp, const Row *row) {
  double slack = -(double)row->degree;
  FOR_EACH (term, row->terms)
    slack += (double)term->coefficient * lp->relaxation.point.data[term->literal];
  return slack;
}

// How far beyond the row the point lies.
static inline double depth_at_point(const Lp *lp, const Row *row) {
  double squares = 0;
  FOR_EACH (term, row->terms)
    squares += (double)term->coefficient * (double)term->coefficient;
  return -slack_at_point(lp, row) / sqrt(squares);
}

// Whether a cut lies far enough from the point for the entries that it would add.
static inline bool is_worth_keeping(const Lp *lp, const Row *row) {
  return row->terms.size && row->terms.size <= SHORT_CUT + lp->relaxation.variables.size / 10 &&
         depth_at_point(lp, row) > LEAST_CUT_DEPTH;
}

#endif
