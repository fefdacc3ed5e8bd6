// An objective as a sum over an oracle's 0/1 model, to be minimised. It lacks the constant, and has
// units of its own.
#ifndef PBOPT_OPT_QUERIES_CRITERION_H
#define PBOPT_OPT_QUERIES_CRITERION_H

#include "opt/queries/oracle.h"

// A zeroed Criterion is empty.
typedef struct {
  VECTOR(Integer) coefficients;
  VECTOR(Literal) literals;
  Integer best;          // its value in the solution that the loop has settled on
  VECTOR(Integer) costs; // by variable, while it is spelt
} Criterion;

void criterion_release(Criterion *criterion);

// These two fill an empty criterion: with the 0/1 model's own objective, or with one of the query's
// model.
void criterion_take_objective(Criterion *criterion, const Model *plain);
void criterion_spell(Criterion *criterion, Oracle *oracle, ModelObjective objective);

// Adds the bits' value times the cost, and releases that.
void criterion_add_word(Criterion *criterion, BitWord word, Integer *cost);

// Sets `best` to its value in that solution.
void criterion_settle(Criterion *criterion, const Model *plain, const bool *bits);
// Makes it the model's objective.
void criterion_pursue(const Criterion *criterion, Model *plain);

typedef enum { DEMAND_AS_GOOD, DEMAND_BETTER } Demand;

// Adds a row that compares it with `best`, if the guard is true or is NO_LITERAL.
void criterion_demand(const Criterion *criterion, Model *plain, Demand demand, Literal guard);

#endif
