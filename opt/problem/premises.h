// What holds for the present question only, as the incremental search has it: the assumptions, and
// a guard that switches on whatever rests on the incumbent. Both are only ever assumed, so all that
// its CDCL core learns stays true. The committed search has no premises, but facts.
#ifndef PBOPT_OPT_PROBLEM_PREMISES_H
#define PBOPT_OPT_PROBLEM_PREMISES_H

#include "src/core/cdcl.h"

typedef struct Context Context;

// A zeroed one is empty.
typedef struct {
  VECTOR(Literal) literals; // the assumptions, and then the guard
  Assumptions assumed;      // the assumptions alone
  bool has_guard;
} Premises;

void premises_release(Premises *premises);

// Switches the guard off for good, and forgets the assumptions.
void premises_retire(Context *context);
// Takes the question's assumptions, which must be encoded and must not contradict each other.
void premises_take(Context *context);
// With the question's first incumbent.
void premises_add_guard(Context *context);

static inline Literal premises_guard(const Premises *premises) {
  return premises->has_guard ? VECTOR_LAST(premises->literals) : NO_LITERAL;
}

static inline bool is_premise(const Premises *premises, Literal literal) {
  return premises->literals.size &&
         (literal == premises_guard(premises) || assumptions_contain(&premises->assumed, literal));
}

// After CDCL_ASSUMPTIONS_FAIL: whether the premises alone are to blame. If there is no solution
// either, it names the assumptions that failed.
bool premises_take_blame(Context *context);
// For a refutation that does not tell the assumptions apart.
void blame_all_assumptions(Context *context);

#endif
