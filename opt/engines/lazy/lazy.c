#include "opt/engines/lazy/lazy.h"

#include "opt/engines/lazy/analyze.h"
#include "opt/engines/lazy/clauses.h"
#include "opt/engines/lazy/decide.h"
#include "opt/engines/lazy/propagate.h"
#include "opt/engines/lazy/prove.h"

#include <math.h>

#define LEAST_SUITABILITY 0.1

// Bounds propagate well through rows this short, such as a difference and its switch.
enum { SHORT_ROW = 4 };

static void *create(Context *context, void *counters) {
  Lazy *lazy = memory_zeroed(1, sizeof *lazy);
  *lazy = (Lazy){.context = context, .counters = counters, .suitability = 1};
  return lazy;
}

static void release(void *state) {
  Lazy *lazy = state;
  VECTOR_RELEASE(lazy->lower);
  VECTOR_RELEASE(lazy->root_lower);
  VECTOR_RELEASE(lazy->last_change);
  VECTOR_RELEASE(lazy->buckets);
  occurrences_release(&lazy->occurrences);
  VECTOR_RELEASE(lazy->trail);
  VECTOR_RELEASE(lazy->levels);
  VECTOR_RELEASE(lazy->rows);
  VECTOR_RELEASE(lazy->queue);
  VECTOR_RELEASE(lazy->clauses);
  VECTOR_RELEASE(lazy->atoms);
  FOR_EACH (watches, lazy->watches)
    VECTOR_RELEASE(*watches);
  VECTOR_RELEASE(lazy->watches);
  VECTOR_RELEASE(lazy->needs);
  VECTOR_RELEASE(lazy->needed);
  VECTOR_RELEASE(lazy->reasons);
  VECTOR_RELEASE(lazy->learnt);
  VECTOR_RELEASE(lazy->level_stamps);
  heap_release(&lazy->heap);
  VECTOR_RELEASE(lazy->phases);
  VECTOR_RELEASE(lazy->splits);
  VECTOR_RELEASE(lazy->best);
  VECTOR_RELEASE(lazy->rises);
  VECTOR_RELEASE(lazy->ambitions);
  FOR_EACH (names, lazy->names)
    VECTOR_RELEASE(*names);
  VECTOR_RELEASE(lazy->names);
  VECTOR_RELEASE(lazy->steps.steps);
  VECTOR_RELEASE(lazy->spent);
  VECTOR_RELEASE(lazy->premises);
  VECTOR_RELEASE(lazy->keys);
  memory_free(lazy);
}

// The share of the rows that tie a few integers to each other.
static double share_of_differences(const IntegerForm *form) {
  size_t differences = 0, rows = 0;
  FOR_EACH (row, form->rows) {
    size_t integers = 0;
    for (uint32_t i = 0; row->size <= SHORT_ROW && i < row->size; i++)
      integers += form_terms(form, row)[i].top > 1;
    differences += integers >= 2;
    rows += row->size >= 2;
  }
  return (double)differences / fmax((double)rows, 1);
}

// Of the cost row, for a cost below that one.
static int64_t degree_below(const Lazy *lazy, Integer cost) {
  return lazy->form->rows.data[COST_ROW].degree - integer_small(cost) + 1;
}

// It rests on the model's own rows, so a reduction elsewhere cannot mislead it. But a proof's step
// by dominance would have to keep the constraints of this engine too.
static bool load(Lazy *lazy) {
  Context *context = lazy->context;
  const IntegerForm *form = lazy->form = form_prepare(context);
  if (!form)
    return false;
  reductions_freeze(context, REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE);
  lazy->steps.proof = context->certificate.proof;
  lazy->cost_degree = degree_below(lazy, context->objective.ceiling);
  lazy_begin_trail(lazy);
  lazy_load_clauses(lazy);
  lazy_begin_decisions(lazy);
  VECTOR_EXTEND(lazy->needs, lazy->lower.size);
  lazy->suitability = fmax(share_of_differences(form), LEAST_SUITABILITY);
  lazy->ticks += 4 * form->terms.size + lazy->watches.size;
  return true;
}

static void follow_incumbent(Lazy *lazy) {
  Context *context = lazy->context;
  if (!context->bounds.solution || lazy->solutions_seen == context->statistics.solutions)
    return;
  lazy->solutions_seen = context->statistics.solutions;
  lazy_backtrack(lazy, 0);
  const int64_t degree = degree_below(lazy, context->bounds.upper);
  const int64_t gained = lazy->has_best ? degree - lazy->cost_degree : 0;
  lazy_demand_cost_degree(lazy, degree);
  lazy->has_best = !context->bounds.is_guess;
  form_load_incumbent(context, lazy->best.data);
  lazy_aim_beyond_best(lazy, gained);
}

static void offer_solution(Lazy *lazy) {
  Context *context = lazy->context;
  for (uint32_t column = 0; column < lazy->phases.size; column++)
    lazy->phases.data[column] = lazy->lower.data[literal_of(column, false)];
  const uint64_t solutions = context->statistics.solutions;
  if (!form_offer(context, lazy->phases.data) || solutions == context->statistics.solutions)
    reject_solution(context);
}

// The CDCL core takes the refutation over, as the proof's conclusion comes from there.
static void refute(Lazy *lazy) {
  Context *context = lazy->context;
  lazy->counters->refutations++;
  context->inequality.degree = integer_of(1);
  context->inequality.proof = lazy_prove_clause(lazy, NULL, 0);
  cdcl_add(context->cdcl, &context->inequality);
  take_result(context, CDCL_UNSATISFIABLE);
}

static void report_bound(Lazy *lazy) {
  Context *context = lazy->context;
  const int64_t least =
      lazy->form->rows.data[COST_ROW].degree - lazy->cost_degree - lazy->rows.data[COST_ROW].slack;
  if (!integer_less(context->bounds.lower, integer_of(least)))
    return;
  lazy->counters->bounds++;
  raise_lower(context, integer_of(least), lazy_prove_cost(lazy));
}

static void take_step(Lazy *lazy) {
  const Cause conflict = lazy_propagate(lazy);
  if (!conflict && !lazy_is_settled(lazy))
    return;
  if (!level_of(lazy))
    lazy_absorb_root(lazy);
  if (conflict) {
    if (!lazy_learn(lazy, conflict))
      refute(lazy);
    return;
  }
  if (!level_of(lazy)) {
    report_bound(lazy);
    lazy_reduce_if_due(lazy);
  }
  if (!lazy->context->bounds.finished && !lazy_restart_if_due(lazy) && !lazy_decide(lazy))
    offer_solution(lazy);
}

static Gain run(void *state, Turn turn) {
  Lazy *lazy = state;
  Context *context = lazy->context;
  if (!lazy->form && !load(lazy))
    return (Gain){0};
  do {
    follow_incumbent(lazy);
    take_step(lazy);
    cdcl_charge(context->cdcl, lazy->ticks + 1);
    lazy->ticks = 0;
    report_progress(context);
  } while (may_continue(context, turn.end));
  return take_gain(context);
}

static bool is_ready(const void *state) {
  const Context *context = ((const Lazy *)state)->context;
  return context->settings.lazy_clauses && form_is_possible(context);
}

static uint64_t price(const void *state) { return form_price(((const Lazy *)state)->context); }

static uint64_t advance(const void *state) {
  return ((const Lazy *)state)->context->settings.head_start;
}

static double suitability(const void *state, Style style) {
  (void)style;
  return ((const Lazy *)state)->suitability;
}

const Engine lazy_engine = {.name = "lazy-clauses",
                            .counters = COUNTER_NAMES(LAZY_COUNTERS),
                            .create = create,
                            .release = release,
                            .is_ready = is_ready,
                            .run = run,
                            .price = price,
                            .advance = advance,
                            .suitability = suitability};
