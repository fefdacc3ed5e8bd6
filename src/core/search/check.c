#include "src/core/search/check.h"

#include "src/core/analyze/check.h"
#include "src/core/propagate/check.h"
#include "src/core/store/check.h"
#include "src/core/strategy/check.h"

#ifndef NDEBUG

// In ticks for an item. Checking one takes as long as a few, so each occasion adds a few percent.
// To find where a fault arises, build with CPPFLAGS=-DPBOPT_CHECK_PRICE=0, which checks every time.
#ifndef PBOPT_CHECK_PRICE
#define PBOPT_CHECK_PRICE 200
#endif

// For each occasion, so that the small instances of the tests are checked although they end soon.
enum { FREE_ITEMS = 1000 };

const char *cdcl_fault(const Cdcl *cdcl) {
  // Each may trust what those before it have checked.
  static const char *(*const checkers[])(const Cdcl *) = {
      arena_fault, trail_fault, watches_fault, slacks_fault, decider_fault, scratch_fault};
  if (cdcl->unsatisfiable)
    return NULL;
  for (size_t i = 0; i < sizeof checkers / sizeof *checkers; i++) {
    const char *fault = checkers[i](cdcl);
    if (fault)
      return fault;
  }
  return is_propagated(cdcl) ? fixpoint_fault(cdcl) : NULL;
}

// Each occasion has its own account, or the frequent ones would leave nothing to the rare.
bool check_is_paid(Cdcl *cdcl, Occasion occasion, size_t further_items) {
  const uint64_t items =
      cdcl->arena.size + cdcl->values.size + cdcl->statistics.binaries + further_items;
  const uint64_t used = cdcl->checked_ticks[occasion] + items * PBOPT_CHECK_PRICE;
  if (used > cdcl->statistics.ticks + (uint64_t)FREE_ITEMS * PBOPT_CHECK_PRICE)
    return false;
  cdcl->checked_ticks[occasion] = used;
  return true;
}

#endif
