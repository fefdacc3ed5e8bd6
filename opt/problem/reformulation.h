// Reformulates the objective by cardinality cores (OLL), with counting variables made on demand.
#ifndef PBOPT_OPT_PROBLEM_REFORMULATION_H
#define PBOPT_OPT_PROBLEM_REFORMULATION_H

#include "opt/problem/objective.h"
#include "opt/problem/totalizer.h"

typedef struct Context Context;

// At least `degree` of the cost literals are true, if all premises of the condition are.
typedef struct {
  VECTOR(Literal) literals, condition;
  uint32_t degree;
  ProofId proof; // in a counter, of the same with its outputs, and without the inputs that it shed
} CardinalityCore;

// Output j, from 1, is true exactly when degree + j inputs are. Only the last one that has a cost
// is assumed false, so the next is not needed before its weight is used up.
typedef struct {
  CardinalityCore inputs;
  VECTOR(Literal) outputs;
  Integer weight; // 0 if the present question has no use for it
  Handle at_least, at_most;
  ProofId at_most_proof;
  // Each output restates the definition, so that sheds inputs which the root has fixed.
  VECTOR(Literal) kept;
  uint32_t shed, shed_true;
  ProofId shed_proof; // that the shed inputs sum to at least `shed_true`; 0 if there are none
  Totalizer totalizer;
  uint32_t costed;  // the first outputs, which have been given a cost in the present question
  uint32_t encoded; // the first outputs, which the totalizer has too
} Counter;

typedef struct {
  VECTOR(Counter) all;
  VECTOR(uint32_t) waiting; // for their next output
  uint64_t outputs, cores;  // so far; the cores are those that a search has found
  uint64_t counting_cores;  // those of them with a degree above 1
  bool is_stale;            // the costs are not those of the present question, until it is replayed
  uint64_t idle_terms;      // of the counters that the last replay had no use for
} Reformulation;

void reformulation_release(Reformulation *reformulation);

// Moves the least weight among the literals into the constant, `degree` times, and leaves a
// counter waiting that will account for the rest. The counter takes over the core's id.
void counter_relax(Context *context, CardinalityCore *core);
// Takes weight off a cost, and wakes its counter if none is left.
void counter_use_weight(Context *context, Cost *cost, Integer weight);
// Gives the last waiting counter its next output, which becomes a cost literal.
Literal counter_extend_next(Context *context);
// Reformulates the present objective by all earlier cores that apply, in their order.
void reformulation_replay(Context *context);
// Gives the outputs that lack it a totalizer, unless that would be too large.
void counter_encode(Context *context, Counter *counter);

#endif
