#include "opt/parallel/shared_answers.h"

void give_solution(Sharer *sharer) {
  Context *context = sharer->context;
  if (!context->bounds.solution || sharer->given_solutions == context->statistics.solutions)
    return;
  Bytes *bytes = &sharer->outgoing.topics[TOPIC_SOLUTION];
  sharer->given_solutions = context->statistics.solutions;
  wire_put_integer(bytes, context->bounds.upper);
  wire_put_values(bytes, context->bounds.solution, model_variable_count(context->model));
}

// It passes this worker's gate like any other, so the cost that it comes with only saves time.
void take_solution(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  Bounds *bounds = &context->bounds;
  wire_get_integer(&wire, &sharer->number);
  if (bounds->solution && !integer_less(sharer->number, bounds->upper))
    return;
  wire_get_values(wire, candidate_values(context), model_variable_count(context->model));
  // What polishing makes of it is worth giving back.
  sharer->given_solutions = context->statistics.solutions + 1;
  if (!offer_candidate(context, bounds->finished ? ORIGIN_GUESS : ORIGIN_PEER) ||
      integer_less(sharer->number, bounds->upper))
    bounds->rejected = bounds->finished = true;
  context->statistics.imported_solutions++;
  TRACE("share", "took a solution of cost %.17g%s", integer_ratio(sharer->number, integer_of(1)),
        bounds->rejected ? ", which failed the gate" : "");
}

static void put_proof(Sharer *sharer, Topic topic) {
  Context *context = sharer->context;
  wire_put(&sharer->outgoing.topics[topic],
           lend(&sharer->loans, topic, own_copy(context->cdcl, certify_proved_bound(context))));
}

void give_bounds(Sharer *sharer) {
  const Context *context = sharer->context;
  if (integer_less(sharer->known_bound, proved_bound(context))) {
    integer_set(&sharer->known_bound, proved_bound(context));
    wire_put_integer(&sharer->outgoing.topics[TOPIC_BOUND], sharer->known_bound);
    put_proof(sharer, TOPIC_BOUND);
  }
  if (integer_less(sharer->given_core_bound, context->objective.constant)) {
    integer_set(&sharer->given_core_bound, context->objective.constant);
    wire_put_integer(&sharer->outgoing.topics[TOPIC_CORE_BOUND], sharer->given_core_bound);
  }
}

void take_bound(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  wire_get_integer(&wire, &sharer->number);
  if (!integer_less(context->bounds.lower, sharer->number))
    return;
  integer_set(&sharer->known_bound, sharer->number);
  context->statistics.imported_bounds++;
  TRACE("share", "took the lower bound %.17g", integer_ratio(sharer->number, integer_of(1)));
  adopt_lower(context, sharer->known_bound, own_copy(context->cdcl, wire_get(&wire)));
}

void take_core_bound(Sharer *sharer, Wire wire) {
  wire_get_integer(&wire, &sharer->context->teamwork.core_bound);
}

void give_verdict(Sharer *sharer) {
  const Bounds *bounds = &sharer->context->bounds;
  if (!bounds->finished || (bounds->solution && !bounds->rejected))
    return;
  wire_put(&sharer->outgoing.topics[TOPIC_VERDICT], bounds->rejected);
  if (!bounds->rejected)
    put_proof(sharer, TOPIC_VERDICT);
}

// No solution is wanted. Its authors had the assumptions as facts.
static void take_refutation(Context *context, ProofId contradiction) {
  reductions_commit(context);
  context->inequality.degree = integer_of(1);
  context->inequality.proof = own_copy(context->cdcl, contradiction);
  cdcl_add(context->cdcl, &context->inequality);
  if (!context->bounds.solution)
    blame_all_assumptions(context);
  take_result(context, CDCL_UNSATISFIABLE);
}

void take_verdict(Sharer *sharer, Wire wire) {
  Context *context = sharer->context;
  if (wire_get(&wire) || context->bounds.solution)
    context->bounds.rejected = context->bounds.finished = true;
  else
    take_refutation(context, wire_get(&wire));
  context->statistics.imported_verdicts++;
  TRACE("share", "took %s", context->bounds.rejected ? "word of a fault" : "a refutation");
}

// Under a proof the subproblems have no levels.
void take_cubes(Sharer *sharer, CubeSummary cubes) {
  Context *context = sharer->context;
  if (cubes.is_closed) {
    context->statistics.cube_refutations++;
    TRACE("share", "all subproblems are closed");
    take_refutation(context, cubes.proof);
  } else if (integer_less(context->bounds.lower, integer_of(cubes.progress.level))) {
    assert(!context->certificate.proof);
    context->statistics.cube_bounds++;
    adopt_lower(context, integer_of(cubes.progress.level), 0);
  }
}
