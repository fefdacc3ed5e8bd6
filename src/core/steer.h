// Lets a caller make the decisions, and bring in constraints below the root. The core still
// propagates and learns. Once it is refuted, none of these does anything.
#ifndef PBOPT_CORE_STEER_H
#define PBOPT_CORE_STEER_H

#include "src/core/cdcl.h"

// A core that is refuted or has spent this budget is halted: it neither decides nor settles.
// Returns the budget before.
Budget cdcl_limit_steering(Cdcl *cdcl, Budget budget);
bool cdcl_is_halted(const Cdcl *cdcl);
// Goes back to the root, and takes up the assumptions. Decisions need a list that is empty.
void cdcl_begin_steering(Cdcl *cdcl, Assumptions *assumptions);

// By literal: 1, -1, or 0 when free. The view lasts until variables are added.
const int8_t *cdcl_values(const Cdcl *cdcl);
// The number of decisions, not counting the assumptions.
uint32_t cdcl_depth(const Cdcl *cdcl);
size_t cdcl_assigned_count(const Cdcl *cdcl);
bool cdcl_is_fixed(const Cdcl *cdcl, Literal literal);
bool cdcl_is_refuted(const Cdcl *cdcl);

// Propagates, and learns from each conflict, until nothing is left to do.
CdclResult cdcl_settle(Cdcl *cdcl);
// Deletes and collects constraints if that is due, which goes back to the root. Then settles.
void cdcl_keep_house(Cdcl *cdcl);
// Settles, decides the literal if it is free, and settles again. Returns whether it then holds, and
// that took no conflict.
bool cdcl_decide(Cdcl *cdcl, Literal literal);
// How much the variable has had to do with recent conflicts: about 1 for the last alone.
double cdcl_activity(const Cdcl *cdcl, Variable variable);
// The core's own next decision, or NO_LITERAL if all variables are assigned.
Literal cdcl_choose(Cdcl *cdcl);

// Decides the literals in turn, and nothing else. Returns how many then hold. Unless that is all of
// them, or the core is halted or stopped, those imply that the next is false.
size_t cdcl_follow(Cdcl *cdcl, Literals path);

// These take a derived row, whose steps must not be finished.

// Takes out the fixed literals, and tells each term the level at which it is false.
void cdcl_reduce_row(Cdcl *cdcl, Row *row);
// For a reduced row that is violated: learns from it and backjumps, but does not settle.
CdclResult cdcl_learn_from(Cdcl *cdcl, Row *row);
// For a reduced row that is not violated: assigns what it implies, but does not settle. The row
// stays until the next collection.
void cdcl_imply_by(Cdcl *cdcl, Row *row);

#endif
