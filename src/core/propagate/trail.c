#include "src/core/propagate/trail.h"

#include "src/core/propagate/linear.h"

void open_level(Cdcl *cdcl) {
  assert(is_propagated(cdcl));
  cdcl->level++;
  VECTOR_EXTEND(cdcl->levels, (size_t)cdcl->level + 1);
  Level *level = &cdcl->levels.data[cdcl->level];
  level->start = (uint32_t)cdcl->trail.size;
  level->stamp = ++cdcl->last_stamp;
}

void backtrack(Cdcl *cdcl, uint32_t level) {
  if (level >= cdcl->level)
    return;
  const uint32_t start = cdcl->levels.data[level + 1].start;
  assert(start <= cdcl->trail.size);
  assert(cdcl->linear_head <= cdcl->clausal_head && cdcl->clausal_head <= cdcl->trail.size);
  const Literal *trail = cdcl->trail.data;
  if (cdcl->slots.size)
    for (uint32_t i = start; i < cdcl->linear_head; i++)
      linear_restore(cdcl, negation(trail[i]));
  for (size_t i = start, end = cdcl->trail.size; i < end; i++) {
    hide(cdcl, trail[i]);
    decider_unassigned(&cdcl->decider, trail[i]);
  }
  cdcl->statistics.ticks += cdcl->trail.size - start;
  cdcl->trail.size = start;
  if (cdcl->clausal_head > start)
    cdcl->clausal_head = start;
  if (cdcl->linear_head > start)
    cdcl->linear_head = start;
  cdcl->level = level;
  cdcl->implies_late &= level > 0;
}
