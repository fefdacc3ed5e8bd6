#include "src/core/strategy/measure.h"

// Returns whether the level is new to this count.
static inline bool note_level(Cdcl *cdcl, uint32_t level, uint64_t mark) {
  uint64_t *noted = &cdcl->levels.data[level].mark;
  const bool is_new = *noted != mark;
  *noted = mark;
  return is_new;
}

static uint64_t start_count(Cdcl *cdcl) { return cdcl->levels.data[0].mark = fresh_mark(cdcl); }

// Among the false literals of the first `size` terms.
static uint32_t false_levels(Cdcl *cdcl, const Constraint *constraint, uint32_t size,
                             uint32_t limit) {
  const Layout layout = layout_of(constraint);
  const uint64_t mark = start_count(cdcl);
  uint32_t count = 0;
  uint32_t i = 0;
  for (; i < size && count < limit; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    count += note_level(cdcl, level_of(cdcl, literal) * is_false(cdcl, literal), mark);
  }
  cdcl->statistics.ticks += i / 4;
  return count;
}

// Adds the free literals, up to `most_free` of them.
static uint32_t assigned_levels(Cdcl *cdcl, const Constraint *constraint, uint32_t most_free,
                                uint32_t limit) {
  const Layout layout = layout_of(constraint);
  const uint64_t mark = start_count(cdcl);
  uint32_t count = 0;
  uint32_t free_count = 0;
  uint32_t i = 0;
  for (; i < constraint->size && count + free_count < limit; i++) {
    const Literal literal = literal_at(constraint, layout, i);
    const bool is_assigned = value_of(cdcl, literal);
    count += note_level(cdcl, level_of(cdcl, literal) * is_assigned, mark);
    free_count += !is_assigned & (free_count < most_free);
  }
  cdcl->statistics.ticks += i / 4;
  return count + free_count;
}

// Terms descend, so the effective literals are the false ones among the first so many.
static uint32_t effective_prefix(Cdcl *cdcl, const Constraint *constraint, Literal implied) {
  if (!is_linear(constraint))
    return constraint->size;
  const Linear32 *linear = (const Linear32 *)constraint;
  int64_t missing = linear->degree;
  for (uint32_t i = 0; i < constraint->size; i++) {
    const Literal literal = linear->terms[i].flagged & ~WATCHED_FLAG;
    missing -= literal == implied || is_false(cdcl, literal) ? 0 : linear->terms[i].coefficient;
  }
  cdcl->statistics.ticks += constraint->size / 4;
  uint32_t size = 0;
  while (size < constraint->size && linear->terms[size].coefficient >= missing)
    size++;
  return size;
}

uint64_t measure_reason(Cdcl *cdcl, Measure measure, const Constraint *constraint, Literal implied,
                        uint32_t limit) {
  assert(constraint->form <= FORM_32);
  switch (measure) {
  case MEASURE_DEGREE:
    return (uint64_t)narrow_degree(constraint);
  case MEASURE_DEGREE_BITS:
    return integer_bits(integer_of(narrow_degree(constraint)));
  case MEASURE_LBD_A:
    return assigned_levels(cdcl, constraint, 0, limit);
  case MEASURE_LBD_S:
    return assigned_levels(cdcl, constraint, 1, limit);
  case MEASURE_LBD_D:
    return assigned_levels(cdcl, constraint, UINT32_MAX, limit);
  case MEASURE_LBD_E:
    return false_levels(cdcl, constraint, effective_prefix(cdcl, constraint, implied), limit);
  default:
    return false_levels(cdcl, constraint, constraint->size, limit);
  }
}

// The backjump has freed the level of the conflict, which counts too.
uint64_t measure_learnt(Cdcl *cdcl, Measure measure, const Constraint *constraint,
                        Literal implied) {
  if (!constraint)
    return counts_levels(measure) && cdcl->level ? 2 : 1;
  return measure_reason(cdcl, measure, constraint, implied, UINT32_MAX) + counts_levels(measure);
}
