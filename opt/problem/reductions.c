#include "opt/problem/reductions.h"

#include "opt/problem/context.h"
#include "src/simplify/simplify.h"

void reductions_release(Reductions *reductions) {
  shared_release(&reductions->sure);
  shared_release(&reductions->doubtful);
  VECTOR_RELEASE(reductions->dominance_units);
}

void reductions_subscribe(Reductions *reductions, ReductionSubscriber subscriber) {
  assert(reductions->subscriber_count < MOST_SUBSCRIBERS);
  reductions->subscribers[reductions->subscriber_count++] = subscriber;
}

void reductions_bequeath(Context *context) {
  Reductions *reductions = &context->reductions;
  cdcl_export(context->cdcl, context->encoding.count,
              reductions->is_committed ? &reductions->doubtful : &reductions->sure);
  reductions->dominance_units.size = 0;
}

void reductions_commit(Context *context) {
  assert(context->loaded && !context->is_incremental);
  if (context->reductions.is_committed)
    return;
  reductions_bequeath(context);
  context->reductions.is_committed = true;
  FOR_EACH (literal, context->assumptions)
    cdcl_add_unit(context->cdcl, encoded(&context->encoding, *literal));
}

// A proof has the clause of a soft row that costs nothing, but the CDCL core does not.
static bool has_free_soft_row(const Model *model) {
  for (size_t i = 0; i < model_soft_count(model); i++)
    if (integer_is_zero(model_soft(model, i).weight))
      return true;
  return false;
}

// What an earlier question taught may rest on a definition that this CDCL core lacks: of a search's
// variable, or a product's half. Dominance then contradicts it, and cannot discard the other
// workers' copies.
static bool has_shared_stale_constraints(const Context *context) {
  return is_in_team(&context->teamwork) && context->statistics.reloads &&
         (context->encoding.products.size || context->encoding.has_foreign);
}

ReductionSet reductions_allowed(const Context *context, ReductionSet wanted) {
  const ReductionSet dominance = REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE;
  ReductionSet allowed = expects_rows(context) ? 0 : wanted & ~context->reductions.frozen;
  if (allowed & dominance &&
      (has_free_soft_row(context->model) || has_shared_stale_constraints(context)))
    allowed &= ~dominance;
  return allowed;
}

void reductions_freeze(Context *context, ReductionSet kinds) {
  context->reductions.frozen |= kinds;
  if (kinds & REDUCTION_SYMMETRY)
    proof_stop_holding(context->certificate.proof);
}

static void announce(const Context *context, ReductionEvent event) {
  const Reductions *reductions = &context->reductions;
  for (size_t i = 0; i < reductions->subscriber_count; i++)
    reductions->subscribers[i].hear(reductions->subscribers[i].state, &event);
}

static uint64_t fixed_by_dominance(const Context *context) {
  const CdclStatistics *statistics = cdcl_statistics(context->cdcl);
  return statistics->dual_fixed + statistics->dominated_variables;
}

// The CDCL core does not say which units of the round are implied, so all count. Dominance leaves
// the variables beyond the encoding's alone.
static void remember_dominance_units(Context *context) {
  Reductions *reductions = &context->reductions;
  const Literals fixed = cdcl_fixed(context->cdcl);
  assert(reductions->fixed_before <= fixed.size);
  for (size_t i = reductions->fixed_before; i < fixed.size; i++)
    if (variable_of(fixed.data[i]) < context->encoding.count)
      VECTOR_PUSH(reductions->dominance_units, fixed.data[i]);
}

void reductions_begin(Context *context, ReductionSet kinds) {
  assert(kinds && reductions_allowed(context, kinds) == kinds);
  TRACE("reductions", "kinds %#x at tick %" PRIu64, kinds, ticks_now(context));
  reductions_commit(context);
  announce(context, (ReductionEvent){STAGE_BEGINS, kinds, {0}});
  context->reductions.fixed_before = cdcl_fixed(context->cdcl).size;
  context->reductions.dominated_before = fixed_by_dominance(context);
}

void reductions_add_clause(Context *context, ReductionSet kinds, Literals clause, ProofId id) {
  assert(context->reductions.is_committed && !id == !context->certificate.proof);
  announce(context, (ReductionEvent){STAGE_CLAUSE, kinds, clause});
  context->inequality.degree = integer_of(1);
  for (size_t i = 0; i < clause.size; i++) {
    assert(!cdcl_is_eliminated(context->cdcl, variable_of(clause.data[i])));
    inequality_add(&context->inequality, integer_of(1), clause.data[i]);
  }
  context->inequality.proof = id;
  cdcl_add(context->cdcl, &context->inequality);
}

void reductions_end(Context *context, ReductionSet kinds) {
  assert(context->reductions.is_committed);
  if (fixed_by_dominance(context) != context->reductions.dominated_before) {
    remember_dominance_units(context);
    // Its witnesses would not respect an order that was put before them.
    proof_stop_holding(context->certificate.proof);
  }
  announce(context, (ReductionEvent){STAGE_ENDED, kinds, {0}});
}
