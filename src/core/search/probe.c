// Tries a literal at the root.
#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "src/core/strategy/phases.h"

Literals cdcl_probe(Cdcl *cdcl, Literal literal) {
  assert(is_in_range(cdcl, literal));
  const Literals nothing = {NULL, 0};
  if (!settle_root(cdcl) || value_of(cdcl, literal))
    return nothing;
  const size_t start = cdcl->trail.size;
  open_level(cdcl);
  assign(cdcl, literal, REASON_DECISION);
  const bool consistent = propagate(cdcl);
  const Literals implied = {cdcl->trail.data + start, cdcl->trail.size - start};
  retract_probe(cdcl);
  if (consistent)
    return implied;
  cdcl_add_unit(cdcl, negation(literal));
  return nothing;
}
