// Lists solutions that are as good as the first. A clause rules out each one's projection, and as
// it is a row of the model, whatever reductions the next search makes keep one of the rest.
#include "opt/queries/course_steps.h"

enum { MANY_SOLUTIONS = 8 };

// The objective stays, as its bounds show sooner than a row that no solution is left. A row on it
// leads the search straight to the next, but takes away the worse solutions that the heuristics
// start from and the tree prunes by. So it waits until the optima have proved to be many. Over soft
// constraints it propagates too little to pay even then.
static bool is_time_for_row(const Course *course) {
  if (course->criteria.size > 1)
    return course->listed == 1;
  return course->criteria.size && !model_soft_count(course->query->model) &&
         course->listed == MANY_SOLUTIONS;
}

QueryResult list_solutions(Course *course) {
  Oracle *oracle = &course->oracle;
  const Ask ask = {.limit = course->criteria.size ? &course->optimum : NULL};
  while (course_list(course)) {
    if (is_time_for_row(course))
      criterion_demand(&VECTOR_LAST(course->criteria), oracle->plain, DEMAND_AS_GOOD, NO_LITERAL);
    const Reply reply =
        exclude_projection(&course->exclusion, oracle, &course->point, course->is_projected)
            ? oracle_solve(oracle, ask)
            : REPLY_NONE;
    course->is_complete = reply == REPLY_NONE;
    if (reply != REPLY_SOLUTION)
      return course->is_complete ? QUERY_DONE : course_result(course, reply);
    if (!course_admit(course) || course_compare(course))
      return QUERY_REJECTED;
    course_adopt(course);
  }
  return QUERY_DONE;
}
