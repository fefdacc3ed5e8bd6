// Runs all the checkers of the core, as often as the work done pays for; see fault.h.
#ifndef PBOPT_CORE_SEARCH_CHECK_H
#define PBOPT_CORE_SEARCH_CHECK_H

#include "src/core/fault.h"
#include "src/core/state.h"

// Between the steps of the search. A refuted core has no faults.
const char *cdcl_fault(const Cdcl *cdcl);

// Whether the ticks that no check on this occasion has used yet pay for one of the core and of that
// many further items. If so, it uses them.
bool check_is_paid(Cdcl *cdcl, Occasion occasion, size_t further_items);

#define CHECK_CDCL(cdcl, occasion)                                                                 \
  assert(!check_is_paid(cdcl, occasion, 0) || is_sound(cdcl_fault(cdcl)))

#endif
