// The 0/1 variables that together spell an integer. A zeroed Groups is empty.
//
// A group's value is the sum of the weights of its true bits, and lies from 0 to its range. The
// objective and each row have a multiple of that sum, or none of its bits. The one exception is the
// chain of an order encoding: rows of two terms, which say that a bit implies the one before it.
#ifndef PBOPT_MODEL_GROUPS_H
#define PBOPT_MODEL_GROUPS_H

#include "src/base/literal.h"
#include "src/base/vector.h"

// A larger integer is left to its bits.
#define MAX_GROUP_RANGE (INT64_C(1) << 40)

typedef struct {
  int64_t weight;
  Variable variable;
} Bit;

// It has two bits or more. Their weights never fall, and none is above 1 plus those before it.
typedef struct {
  const Bit *bits;
  size_t size;
  int64_t range; // below the sum of the weights only if the model has a row that says so
} Group;

typedef struct {
  size_t end;
  int64_t range;
} GroupEnd;

typedef struct {
  VECTOR(Bit) bits; // of all groups, end to end
  VECTOR(GroupEnd) ends;
} Groups;

void groups_release(Groups *groups);

// Makes a group of the bits that were pushed since the last one.
void groups_close(Groups *groups, int64_t range);

static inline size_t groups_count(const Groups *groups) { return groups->ends.size; }

static inline Group groups_at(const Groups *groups, size_t index) {
  const size_t begin = index ? groups->ends.data[index - 1].end : 0;
  const GroupEnd *end = &groups->ends.data[index];
  return (Group){groups->bits.data + begin, end->end - begin, end->range};
}

// Under values by variable.
int64_t group_value(Group group, const bool *values);
// Sets its bits so that they have that value. Of equal weights, the first are true.
void group_spell(Group group, int64_t value, bool *values);

#endif
