// Unit propagation over the whole database, for the steps that give no hints.
//
// What follows without assumptions stays on a root trail from step to step. A constraint is only
// attached when a step needs more than the attached ones yield, so most never are.
#ifndef PBOPT_CHECK_PROPAGATOR_H
#define PBOPT_CHECK_PROPAGATOR_H

#include "check/assignment.h"
#include "check/database.h"

typedef struct {
  const Database *database;
  Assignment assignment;
  size_t head;        // the literals of the trail before it have been propagated
  VECTOR(Id) reasons; // by assigned variable
  Id conflict;        // a constraint that the root trail falsifies
  bool is_stale;      // the root trail rests on a deleted constraint

  Lists watches;               // by literal: whom to visit when it turns false
  List seeds;                  // the attached constraints that propagate by themselves
  List waiting, waiting_units; // not attached yet
} Propagator;

void propagator_release(Propagator *propagator);

// After the database has added the constraint, and before it removes it.
void propagator_add(Propagator *propagator, Id id, Constraint *constraint);
void propagator_remove(Propagator *propagator, Id id, const Constraint *constraint);

// Whether the database and one or more assumptions together propagate to a conflict.
bool propagator_refutes(Propagator *propagator, const Constraint *const *assumptions, size_t count);

#endif
