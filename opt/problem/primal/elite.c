#include "opt/problem/primal/elite.h"

void elite_release(Elite *elite) {
  for (size_t i = 0; i < MOST_ELITE; i++)
    VECTOR_RELEASE(elite->members[i].values);
  elite->count = 0;
}

static size_t distance_to(const EliteSolution *member, const bool *values) {
  size_t distance = 0;
  for (size_t i = 0; i < member->values.size; i++)
    distance += member->values.data[i] != values[i];
  return distance;
}

EliteSolution *elite_offer(Elite *elite, const Matrix *matrix, const bool *values, int64_t cost) {
  EliteSolution *place = NULL;
  size_t least = SIZE_MAX;
  for (EliteSolution *member = elite->members; member != elite->members + elite->count; member++) {
    const size_t distance = distance_to(member, values);
    if (!distance)
      return NULL;
    if (member->cost >= cost && distance < least) {
      place = member;
      least = distance;
    }
  }
  if (elite->count < MOST_ELITE) {
    place = &elite->members[elite->count];
    VECTOR_EXTEND(place->values, matrix->variables);
    elite->count++;
  }
  if (!place)
    return NULL;
  memcpy(place->values.data, values, matrix->variables * sizeof *values);
  place->cost = cost;
  place->is_news = false;
  return place;
}
