#include "src/core/shrink.h"

#include "src/core/explain.h"
#include "src/core/hints.h"

// The walk along the trail gives up after this many steps for each literal that it could save.
enum { STEPS_PER_LITERAL = 64 };

typedef struct {
  uint32_t level;
  uint32_t open; // literals of the level that are still to be resolved
  uint64_t level_mark;
} Block;

// Fails at a literal of an earlier level that the clause does not cover.
static bool open_literal(Core *core, Block *block, Literal literal) {
  if (level_of(core, literal) != block->level)
    return is_covered(core, literal, block->level_mark);
  if (!(core->marks.data[variable_of(literal)] & MARK_OPEN)) {
    mark_variable(core, variable_of(literal), MARK_OPEN);
    block->open++;
  }
  return true;
}

static bool open_reason(Core *core, Block *block, Literal implied) {
  const size_t start = core->explanation.size;
  hint_opened(core, implied);
  bool opened = explain_briefly(core, implied);
  for (size_t i = start, end = core->explanation.size; opened && i < end; i++)
    opened = open_literal(core, block, core->explanation.data[i]);
  core->explanation.size = start;
  return opened;
}

// The false literal that the keys' literals all follow from, or NO_LITERAL.
static Literal implication_point(Core *core, const uint64_t *keys, size_t size,
                                 uint64_t level_mark) {
  Block block = {level_of(core, key_item(keys[0])), 0, level_mark};
  for (size_t i = 0; i < size; i++)
    open_literal(core, &block, key_item(keys[i]));
  size_t position = key_rank(keys[size - 1]);
  for (size_t steps = size * STEPS_PER_LITERAL; steps; steps--, position--) {
    const Literal literal = core->trail.data[position];
    if (!(core->marks.data[variable_of(literal)] & MARK_OPEN))
      continue;
    if (!--block.open)
      return negation(literal);
    if (!open_reason(core, &block, literal))
      break;
  }
  return NO_LITERAL;
}

// Levels go upwards, as what is learnt about a literal holds for all later ones.
void shrink_clause(Core *core) {
  LiteralVector *clause = &core->clause;
  Keys *keys = &core->sorted_clause;
  const uint64_t level_mark = fresh_mark(core);
  keys->size = 0;
  FOR_EACH (literal, *clause) {
    const Assignment *assignment = assignment_of(core, *literal);
    core->levels.data[assignment->level].mark = level_mark;
    VECTOR_PUSH(*keys, key_of(assignment->position, *literal));
  }
  sort_keys(keys);
  core->statistics.ticks += 2 * keys->size;
  clause->size = 0;
  for (size_t start = 0, end = 0; start < keys->size; start = end) {
    const uint32_t level = level_of(core, key_item(keys->data[start]));
    while (end < keys->size && key_rank(keys->data[end]) < core->levels.data[level + 1].start)
      end++;
    const Literal first = key_item(keys->data[start]);
    const Literal point =
        end - start == 1 ? first
                         : implication_point(core, keys->data + start, end - start, level_mark);
    hints_close_level(core, point != NO_LITERAL);
    if (point != NO_LITERAL) {
      mark_variable(core, variable_of(point), MARK_SEEN);
      clause->data[clause->size++] = point;
      core->statistics.shrunken_literals += end - start - 1;
      continue;
    }
    clause->data[clause->size++] = first;
    for (size_t i = start + 1; i < end; i++)
      if (!is_redundant(core, key_item(keys->data[i]), level_mark))
        clause->data[clause->size++] = key_item(keys->data[i]);
  }
}
