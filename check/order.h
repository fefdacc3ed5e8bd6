// The orders that a proof has defined, and the one that is loaded.
//
// An order relates two lists of values, left and right, by linear constraints. Loaded on a list of
// literals, it relates assignments: the left one is at least as good.
#ifndef PBOPT_CHECK_ORDER_H
#define PBOPT_CHECK_ORDER_H

#include "check/database.h"
#include "src/model/names.h"

typedef enum { SIDE_LEFT, SIDE_RIGHT, SIDES } Side;

typedef struct {
  size_t size;                     // of each list
  VECTOR(Constraint *) definition; // variable i is the ith on the left, and size + i on the right
} Order;

typedef struct {
  Names names;
  VECTOR(size_t) named; // by name: its latest order
  VECTOR(Order) all;

  // While one is defined: its variables on the left, on the right, and those of transitivity.
  VECTOR(Variable) variables;
  VECTOR(uint32_t) places; // by variable: its index among those plus one, or 0

  bool is_loaded;
  size_t loaded;
  VECTOR(Literal) literals;
  // What a witness makes of the definition is worked out from the terms that it changes.
  VECTOR(Constraint *) unchanged; // the definition with the literals on both sides
  Lists terms; // by variable of a literal: the index of a constraint as the id, and of its term
} Orders;

void orders_unload(Orders *orders);
void orders_release(Orders *orders);

// How many constraints the loaded order has; 0 without one.
static inline size_t orders_goal_count(const Orders *orders) { return orders->unchanged.size; }

#endif
