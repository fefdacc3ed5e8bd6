// The way on from a solution that is best in the first objective: through the later objectives, to
// more solutions, or along the Pareto front.
#ifndef PBOPT_OPT_QUERIES_COURSE_H
#define PBOPT_OPT_QUERIES_COURSE_H

#include "opt/queries/exclusion.h"

// The caller zeroes it, sets the first group of fields, and releases it.
typedef struct {
  Query *query;
  bool is_pareto;
  uint64_t wanted;          // how many to list at most, or 0 for no listing
  const bool *is_projected; // by variable; NULL if no two need be told apart
  Point point;              // the solution to start from; at an event, the one that it is about

  uint64_t listed;
  bool is_complete; // there are no more to list

  Oracle oracle;
  VECTOR(Criterion) criteria;
  Integer optimum; // of the 0/1 model's objective, once the best value of each criterion is known
  Point candidate;
  Point values, candidate_values; // as written, by objective
  bool is_rejected;
  VECTOR(uint8_t) kept;
  Exclusion exclusion;
  VECTOR(Literal) literals;
} Course;

void course_release(Course *course);

QueryResult course_run(Course *course);
// After QUERY_REFUSED.
Refusal course_refusal(const Course *course);

#endif
