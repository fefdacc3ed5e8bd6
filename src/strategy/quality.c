#include "src/strategy/quality.h"

// The number of levels among the false literals, counted up to the limit.
static uint16_t count_levels(Core *core, const Constraint *constraint, uint16_t limit) {
  const Layout layout = layout_of(constraint);
  const uint64_t mark = fresh_mark(core);
  Level *levels = core->levels.data;
  levels[0].mark = mark;
  uint16_t count = 0;
  uint32_t i = 0;
  for (; i < constraint->size && count < limit; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    Level *level = &levels[level_of(core, literal) * is_false(core, literal)];
    count = (uint16_t)(count + (level->mark != mark));
    level->mark = mark;
  }
  core->statistics.ticks += i / 4;
  return count;
}

// The backjump has freed the level of the conflict, which counts too.
void quality_initialise(Core *core, Constraint *constraint) {
  constraint->last_used = (uint32_t)core->statistics.conflicts;
  constraint->quality = (uint16_t)(count_levels(core, constraint, UINT16_MAX - 1) + 1);
}

void quality_update(Core *core, Constraint *constraint) {
  constraint->quality = count_levels(core, constraint, constraint->quality);
}
