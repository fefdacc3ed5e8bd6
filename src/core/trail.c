#include "src/core/trail.h"

#include "src/core/linear.h"

void open_level(Core *core) {
  core->level++;
  VECTOR_EXTEND(core->levels, (size_t)core->level + 1);
  Level *level = &core->levels.data[core->level];
  level->start = (uint32_t)core->trail.size;
  level->stamp = ++core->last_stamp;
}

void backtrack(Core *core, uint32_t level) {
  if (level >= core->level)
    return;
  const uint32_t start = core->levels.data[level + 1].start;
  const Literal *trail = core->trail.data;
  if (core->slots.size)
    for (uint32_t i = start; i < core->linear_head; i++)
      linear_restore(core, negation(trail[i]));
  for (size_t i = start, end = core->trail.size; i < end; i++) {
    hide(core, trail[i]);
    decider_unassigned(&core->decider, trail[i]);
  }
  core->statistics.ticks += core->trail.size - start;
  core->trail.size = start;
  if (core->clausal_head > start)
    core->clausal_head = start;
  if (core->linear_head > start)
    core->linear_head = start;
  core->level = level;
}

void retract_probe(Core *core) {
  core->decider.saving = false;
  backtrack(core, 0);
  decider_focused(core);
}
