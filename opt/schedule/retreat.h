// The last resort when memory runs out in a search. What the search was changing cannot be trusted
// then, so all goes but the incumbent and the bound, and a new search starts that needs less.
#ifndef PBOPT_OPT_SCHEDULE_RETREAT_H
#define PBOPT_OPT_SCHEDULE_RETREAT_H

#include "opt/schedule/optimizer.h"

// Zeroed for each run.
typedef struct {
  uint64_t count;
  uint64_t loaded_tick; // when the present search began
  bool lacks_cdcl;      // no CDCL core that fits can search
} Retreats;

// Releases the search, and counts its work against the limits. Allocates nothing.
void abandon_search(Optimizer *optimizer);
// Leaves the same question posed, but not loaded. False if another search is of no use or cannot
// be had; the optimizer must then be recovered.
bool retreat(Optimizer *optimizer);
// Local search alone. It can prove nothing, so once it stalls, memory counts as having run out.
void search_without_cdcl(Optimizer *optimizer);

#endif
