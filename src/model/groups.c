#include "src/model/groups.h"

#include <assert.h>

void groups_release(Groups *groups) {
  VECTOR_RELEASE(groups->bits);
  VECTOR_RELEASE(groups->ends);
}

static int64_t total_weight(Group group) {
  int64_t total = 0;
  for (size_t i = 0; i < group.size; i++) {
    assert(0 < group.bits[i].weight && group.bits[i].weight <= total + 1);
    assert(!i || group.bits[i - 1].weight <= group.bits[i].weight);
    total += group.bits[i].weight;
  }
  return total;
}

void groups_close(Groups *groups, int64_t range) {
  assert(0 < range && range <= MAX_GROUP_RANGE);
  VECTOR_PUSH(groups->ends, (GroupEnd){groups->bits.size, range});
  assert(groups_at(groups, groups_count(groups) - 1).size >= 2);
  assert(range <= total_weight(groups_at(groups, groups_count(groups) - 1)));
}

int64_t group_value(Group group, const bool *values) {
  int64_t value = 0;
  for (size_t i = 0; i < group.size; i++)
    value += values[group.bits[i].variable] ? group.bits[i].weight : 0;
  return value;
}

// A bit is true only if those before it cannot make up the rest.
void group_spell(Group group, int64_t value, bool *values) {
  int64_t before = total_weight(group);
  assert(0 <= value && value <= before);
  for (size_t i = group.size; i--;) {
    before -= group.bits[i].weight;
    values[group.bits[i].variable] = value > before;
    value -= value > before ? group.bits[i].weight : 0;
  }
  assert(!value);
}
