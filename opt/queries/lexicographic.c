// Optimises each objective in turn, among the solutions that are best in those before it.
#include "opt/queries/course_steps.h"

static void offer_solution(void *state) {
  Course *course = state;
  if (!course_admit(course)) {
    stop_request(course->query->stop);
  } else if (course_compare(course) < 0) {
    course_adopt(course);
    query_notify(course->query, QUERY_IMPROVED);
  }
}

QueryResult optimise_in_order(Course *course) {
  Oracle *oracle = &course->oracle;
  for (size_t level = 1; level < course->criteria.size; level++) {
    Criterion *criterion = &course->criteria.data[level];
    criterion_demand(criterion - 1, oracle->plain, DEMAND_AS_GOOD, NO_LITERAL);
    criterion_pursue(criterion, oracle->plain);
    const uint64_t solutions = optimizer_solution_count(oracle->optimizer);
    const Reply reply =
        oracle_solve(oracle, (Ask){.hear_solution = offer_solution, .state = course});
    if (reply == REPLY_SOLUTION || (reply == REPLY_OPEN && optimizer_solution(oracle->optimizer) &&
                                    optimizer_solution_count(oracle->optimizer) != solutions))
      offer_solution(course);
    if (course_result(course, reply) != QUERY_DONE)
      return course_result(course, reply);
    criterion_settle(criterion, oracle->plain, optimizer_solution(oracle->optimizer));
  }
  optimizer_objective(oracle->optimizer, &course->optimum);
  query_notify(course->query, QUERY_PROVED);
  return QUERY_DONE;
}
