#include "src/core/analyze/shrink.h"

#include "src/core/analyze/explain.h"
#include "src/core/analyze/hints.h"

// The walk along the trail gives up after this many steps for each literal that it could save, as
// a level may be far longer than its part of the clause.
enum { STEPS_PER_LITERAL = 64 };

typedef struct {
  uint32_t level;
  uint32_t open; // literals of the level that are still to be resolved
  uint64_t level_mark;
} Block;

// Fails at a literal of an earlier level that the clause does not cover.
static bool open_literal(Cdcl *cdcl, Block *block, Literal literal) {
  if (level_of(cdcl, literal) != block->level)
    return is_covered(cdcl, literal, block->level_mark);
  if (!(cdcl->marks.data[variable_of(literal)] & MARK_OPEN)) {
    mark_variable(cdcl, variable_of(literal), MARK_OPEN);
    block->open++;
  }
  return true;
}

static bool open_reason(Cdcl *cdcl, Block *block, Literal implied) {
  const size_t start = cdcl->explanation.size;
  hint_opened(cdcl, implied);
  bool opened = explain_briefly(cdcl, implied);
  for (size_t i = start, end = cdcl->explanation.size; opened && i < end; i++)
    opened = open_literal(cdcl, block, cdcl->explanation.data[i]);
  cdcl->explanation.size = start;
  return opened;
}

// The false literal that the keys' literals all follow from, or NO_LITERAL.
static Literal implication_point(Cdcl *cdcl, const uint64_t *keys, size_t size,
                                 uint64_t level_mark) {
  assert(size > 1);
  Block block = {level_of(cdcl, key_item(keys[0])), 0, level_mark};
  for (size_t i = 0; i < size; i++)
    open_literal(cdcl, &block, key_item(keys[i]));
  size_t position = key_rank(keys[size - 1]);
  for (size_t steps = size * STEPS_PER_LITERAL; steps; steps--, position--) {
    const Literal literal = cdcl->trail.data[position];
    if (!(cdcl->marks.data[variable_of(literal)] & MARK_OPEN))
      continue;
    assert(block.open && level_of(cdcl, literal) == block.level);
    if (!--block.open)
      return negation(literal);
    if (!open_reason(cdcl, &block, literal))
      break;
  }
  return NO_LITERAL;
}

// Levels go upwards, as what is learnt about a literal holds for all later ones.
void shrink_clause(Cdcl *cdcl) {
  LiteralVector *clause = &cdcl->clause;
  Keys *keys = &cdcl->sorted_clause;
  const uint64_t level_mark = fresh_mark(cdcl);
  keys->size = 0;
  FOR_EACH (literal, *clause) {
    const Assignment *assignment = assignment_of(cdcl, *literal);
    assert(is_false(cdcl, *literal) && 0 < assignment->level && assignment->level < cdcl->level);
    assert(cdcl->marks.data[variable_of(*literal)] & MARK_SEEN);
    cdcl->levels.data[assignment->level].mark = level_mark;
    VECTOR_PUSH(*keys, key_of(assignment->position, *literal));
  }
  sort_keys(keys);
  cdcl->statistics.ticks += 2 * keys->size;
  clause->size = 0;
  for (size_t start = 0, end = 0; start < keys->size; start = end) {
    const uint32_t level = level_of(cdcl, key_item(keys->data[start]));
    while (end < keys->size && key_rank(keys->data[end]) < cdcl->levels.data[level + 1].start)
      end++;
    assert(end > start);
    const Literal first = key_item(keys->data[start]);
    const Literal point =
        end - start == 1 ? first
                         : implication_point(cdcl, keys->data + start, end - start, level_mark);
    hints_close_level(cdcl, point != NO_LITERAL);
    if (point != NO_LITERAL) {
      mark_variable(cdcl, variable_of(point), MARK_SEEN);
      clause->data[clause->size++] = point;
      cdcl->statistics.shrunken_literals += end - start - 1;
      continue;
    }
    clause->data[clause->size++] = first;
    for (size_t i = start + 1; i < end; i++)
      if (!is_redundant(cdcl, key_item(keys->data[i]), level_mark))
        clause->data[clause->size++] = key_item(keys->data[i]);
  }
  assert(clause->size <= keys->size);
}
