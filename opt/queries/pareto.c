// Lists the Pareto front in lexicographic order. Each point is the lexicographic optimum of what no
// earlier one dominates or equals. Whatever dominated it would be there too, and be better.
#include "opt/queries/course_steps.h"

// From the first criterion's best value. The rows that hold the criteria are for this point only.
static Reply find_point(Course *course) {
  Oracle *oracle = &course->oracle;
  const Literal guard = copy_fresh_literal(&oracle->copy, oracle->plain);
  for (size_t level = 1; level < course->criteria.size; level++) {
    Criterion *criterion = &course->criteria.data[level];
    criterion_demand(criterion - 1, oracle->plain, DEMAND_AS_GOOD, guard);
    criterion_pursue(criterion, oracle->plain);
    const Reply reply = oracle_solve(oracle, (Ask){.assumptions = {&guard, 1}});
    if (reply != REPLY_SOLUTION)
      return reply;
    criterion_settle(criterion, oracle->plain, optimizer_solution(oracle->optimizer));
  }
  course_admit(course);
  add_clause(oracle->plain, &(Literal){negation(guard)}, 1);
  return REPLY_SOLUTION;
}

// What is left is no better in the first criterion, so it must be better in another.
static void rule_out_dominated(Course *course) {
  Oracle *oracle = &course->oracle;
  if (course->criteria.size == 2) {
    criterion_demand(&course->criteria.data[1], oracle->plain, DEMAND_BETTER, NO_LITERAL);
    return;
  }
  course->literals.size = 0;
  for (size_t level = 1; level < course->criteria.size; level++) {
    const Literal is_better = copy_fresh_literal(&oracle->copy, oracle->plain);
    criterion_demand(&course->criteria.data[level], oracle->plain, DEMAND_BETTER, is_better);
    VECTOR_PUSH(course->literals, is_better);
  }
  add_clause(oracle->plain, course->literals.data, course->literals.size);
}

QueryResult list_front(Course *course) {
  Oracle *oracle = &course->oracle;
  for (;;) {
    const QueryResult result = course_result(course, find_point(course));
    if (result != QUERY_DONE)
      return result;
    course_adopt(course);
    if (!course_list(course))
      return QUERY_DONE;
    rule_out_dominated(course);
    criterion_pursue(course->criteria.data, oracle->plain);
    const Reply reply = oracle_solve(oracle, (Ask){0});
    if (reply == REPLY_NONE)
      break;
    if (reply != REPLY_SOLUTION)
      return course_result(course, reply);
    criterion_settle(course->criteria.data, oracle->plain, optimizer_solution(oracle->optimizer));
  }
  course->is_complete = true;
  query_notify(course->query, QUERY_PROVED);
  return QUERY_DONE;
}
