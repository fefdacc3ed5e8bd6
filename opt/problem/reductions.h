// The one owner of which solutions may be lost now.
//
// At first a CDCL core only learns what follows from the model. Assumptions, a solution or a
// reduction *commit* it: it gets the assumptions and a bound on the objective as facts, and all
// that it learns may rest on them. Nothing of that can be undone, so the next question that needs
// one gets a new one, with the constraints learnt in the first stage as they are, and those of the
// second if propagation confirms them. The incremental search is never committed; see premises.h.
#ifndef PBOPT_OPT_PROBLEM_REDUCTIONS_H
#define PBOPT_OPT_PROBLEM_REDUCTIONS_H

#include "opt/problem/bounds.h"
#include "src/core/sharing.h"

// The ways to lose solutions. Each keeps a best one.
typedef enum {
  REDUCTION_SYMMETRY = 1,
  REDUCTION_ELIMINATION = 2, // of variables and of blocked clauses
  REDUCTION_DOMINANCE = 4,
  REDUCTION_COST_DOMINANCE = 8 // the same on variables that have a cost
} Reduction;
typedef unsigned ReductionSet;

// Who has copied the constraints needs all their solutions to stay, and so does who has derived a
// lower bound on the cost variables.
enum {
  REDUCTIONS_OF_ROWS = REDUCTION_ELIMINATION | REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE,
  REDUCTIONS_OF_COSTS = REDUCTION_COST_DOMINANCE
};

typedef enum {
  STAGE_BEGINS, // the CDCL core is committed
  STAGE_CLAUSE, // it is about to get a clause that loses solutions
  STAGE_ENDED
} ReductionStage;

typedef struct {
  ReductionStage stage;
  ReductionSet kinds;
  Literals clause;
} ReductionEvent;

typedef struct {
  void (*hear)(void *state, const ReductionEvent *event);
  void *state;
} ReductionSubscriber;

typedef struct {
  bool is_committed;
  bool needs_clean_slate;           // before symmetries can be broken under the proof
  ReductionSet frozen;              // for the rest of the question
  SharedConstraints sure, doubtful; // for the next CDCL core, or waiting until it is loaded

  // The literals of the encoding that were fixed in a round in which dominance fixed some. They
  // need not follow from the question, so a symmetry that is broken later must preserve them.
  VECTOR(Literal) dominance_units;
  size_t fixed_before;       // when the present reductions began: the fixed literals,
  uint64_t dominated_before; // and how many dominance had fixed

  ReductionSubscriber subscribers[MOST_SUBSCRIBERS];
  size_t subscriber_count;
} Reductions;

// Forgets the constraints that it kept for the next CDCL core, and the units of dominance.
void reductions_release(Reductions *reductions);
// For good.
void reductions_subscribe(Reductions *reductions, ReductionSubscriber subscriber);

// Before the first constraint that holds for this question only.
void reductions_commit(Context *context);
// Before the CDCL core goes: keeps what it has learnt.
void reductions_bequeath(Context *context);

// Those of the wanted kinds that are sound now.
ReductionSet reductions_allowed(const Context *context, ReductionSet wanted);
void reductions_freeze(Context *context, ReductionSet kinds);

// Around reductions of allowed kinds.
void reductions_begin(Context *context, ReductionSet kinds);
// No variable may be eliminated. Takes over the id, which is 0 without a proof.
// Variables beyond the encoding's must be consecutive over all clauses, and first occur in order.
void reductions_add_clause(Context *context, ReductionSet kinds, Literals clause, ProofId id);
void reductions_end(Context *context, ReductionSet kinds);

#endif
