#include "src/strategy/measure.h"

// Returns whether the level is new to this count.
static inline bool note_level(Core *core, uint32_t level, uint64_t mark) {
  uint64_t *noted = &core->levels.data[level].mark;
  const bool is_new = *noted != mark;
  *noted = mark;
  return is_new;
}

static uint64_t start_count(Core *core) { return core->levels.data[0].mark = fresh_mark(core); }

// Among the false literals of the first `size` terms.
static uint32_t false_levels(Core *core, const Constraint *constraint, uint32_t size,
                             uint32_t limit) {
  const Layout layout = layout_of(constraint);
  const uint64_t mark = start_count(core);
  uint32_t count = 0;
  uint32_t i = 0;
  for (; i < size && count < limit; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    count += note_level(core, level_of(core, literal) * is_false(core, literal), mark);
  }
  core->statistics.ticks += i / 4;
  return count;
}

// Adds the free literals, up to `most_free` of them.
static uint32_t assigned_levels(Core *core, const Constraint *constraint, uint32_t most_free,
                                uint32_t limit) {
  const Layout layout = layout_of(constraint);
  const uint64_t mark = start_count(core);
  uint32_t count = 0;
  uint32_t free_count = 0;
  uint32_t i = 0;
  for (; i < constraint->size && count + free_count < limit; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    const bool is_assigned = value_of(core, literal);
    count += note_level(core, level_of(core, literal) * is_assigned, mark);
    free_count += !is_assigned & (free_count < most_free);
  }
  core->statistics.ticks += i / 4;
  return count + free_count;
}

// Terms descend, so the effective literals are the false ones among the first so many.
static uint32_t effective_prefix(Core *core, const Constraint *constraint, Literal implied) {
  if (!is_linear(constraint))
    return constraint->size;
  const Linear32 *linear = (const Linear32 *)constraint;
  int64_t missing = linear->degree;
  for (uint32_t i = 0; i < constraint->size; i++) {
    const Literal literal = linear->terms[i].flagged & ~WATCHED_FLAG;
    missing -= literal == implied || is_false(core, literal) ? 0 : linear->terms[i].coefficient;
  }
  core->statistics.ticks += constraint->size / 4;
  uint32_t size = 0;
  while (size < constraint->size && linear->terms[size].coefficient >= missing)
    size++;
  return size;
}

uint64_t measure_reason(Core *core, Measure measure, const Constraint *constraint, Literal implied,
                        uint32_t limit) {
  switch (measure) {
  case MEASURE_DEGREE:
    return (uint64_t)narrow_degree(constraint);
  case MEASURE_DEGREE_BITS:
    return integer_bits(integer_of(narrow_degree(constraint)));
  case MEASURE_LBD_A:
    return assigned_levels(core, constraint, 0, limit);
  case MEASURE_LBD_S:
    return assigned_levels(core, constraint, 1, limit);
  case MEASURE_LBD_D:
    return assigned_levels(core, constraint, UINT32_MAX, limit);
  case MEASURE_LBD_E:
    return false_levels(core, constraint, effective_prefix(core, constraint, implied), limit);
  default:
    return false_levels(core, constraint, constraint->size, limit);
  }
}

// The backjump has freed the level of the conflict, which counts too.
uint64_t measure_learnt(Core *core, Measure measure, const Constraint *constraint,
                        Literal implied) {
  if (!constraint)
    return counts_levels(measure) && core->level ? 2 : 1;
  return measure_reason(core, measure, constraint, implied, UINT32_MAX) + counts_levels(measure);
}
