// Solves independent parts of the problem one at a time, and adds up their bounds.
//
// It assumes that one component costs less than it does in the incumbent. The others keep their
// values, as decisions follow that solution, so conflicts stay in the one. A solution is a better
// incumbent, and a failure is the component's bound. Nothing rests on the parts being independent,
// except the speed.
#ifndef PBOPT_OPT_COMPONENTS_COMPONENTS_H
#define PBOPT_OPT_COMPONENTS_COMPONENTS_H

#include "opt/components/split.h"
#include "opt/optimizer.h"

typedef struct {
  Split split;
  uint64_t split_at;  // ticks since the start of the question; 0 before the first split
  uint64_t credit;    // ticks
  bool is_succeeding; // its last turn found a solution or a bound
  size_t current;     // the component in hand

  // While `limit` is not 0, a switch demands that its cost be below that.
  Integer limit;
  Literal demand;
  Handle bound;
  ProofId converse; // the switch is true if the cost is below the limit
  Assumptions assumptions;
} Components;

void components_release(Components *components);

// After each turn of a search in the core, which took those ticks.
void solve_components_if_due(Optimizer *optimizer, uint64_t turn_ticks);

#endif
