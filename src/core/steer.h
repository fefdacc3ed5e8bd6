// Lets a caller make the decisions, and bring in constraints below the root. The core still
// propagates and learns. Once it is refuted, none of these does anything.
#ifndef PBOPT_CORE_STEER_H
#define PBOPT_CORE_STEER_H

#include "src/core/core.h"

// A core that is refuted or has spent this budget is halted: it neither decides nor settles.
// Returns the budget before.
Budget core_limit_steering(Core *core, Budget budget);
bool core_is_halted(const Core *core);
// Goes back to the root, and takes up the assumptions. Decisions need a list that is empty.
void core_begin_steering(Core *core, Assumptions *assumptions);

// By literal: 1, -1, or 0 when free. The view lasts until variables are added.
const int8_t *core_values(const Core *core);
// The number of decisions, not counting the assumptions.
uint32_t core_depth(const Core *core);
size_t core_assigned_count(const Core *core);
bool core_is_fixed(const Core *core, Literal literal);
bool core_is_refuted(const Core *core);

// Propagates, and learns from each conflict, until nothing is left to do.
CoreResult core_settle(Core *core);
// Deletes and collects constraints if that is due, which goes back to the root. Then settles.
void core_keep_house(Core *core);
// Settles, decides the literal if it is free, and settles again. Returns whether it then holds, and
// that took no conflict.
bool core_decide(Core *core, Literal literal);
// The core's own next decision, or NO_LITERAL if all variables are assigned.
Literal core_choose(Core *core);

// Decides the literals in turn, and nothing else. Returns how many then hold. Unless that is all of
// them, or the core is halted or stopped, those imply that the next is false.
size_t core_follow(Core *core, Literals path);

// These take a derived row, whose steps must not be finished.

// Takes out the fixed literals, and tells each term the level at which it is false.
void core_reduce_row(Core *core, Row *row);
// For a reduced row that is violated: learns from it and backjumps, but does not settle.
CoreResult core_learn_from(Core *core, Row *row);
// For a reduced row that is not violated: assigns what it implies, but does not settle. The row
// stays until the next collection.
void core_imply_by(Core *core, Row *row);

#endif
