// Lists solutions that are as good as the first. A clause rules out each one's projection, and as
// it is a row of the model, whatever reductions the next search makes keep one of the rest.
#include "opt/queries/course_steps.h"

#include <assert.h>

// False if there is nothing to differ in.
static bool rule_out_projection(Course *course) {
  Oracle *oracle = &course->oracle;
  oracle_encode(oracle, course->point.data);
  course->literals.size = 0;
  for (Variable variable = 0; variable < course->point.size; variable++) {
    const BitWord word =
        course->is_projected[variable] ? oracle_word(oracle, variable) : (BitWord){0};
    for (Variable bit = word.first; bit < word.first + word.size; bit++) {
      assert(oracle->bits.data[bit]);
      VECTOR_PUSH(course->literals, literal_of(bit, oracle->bits.data[bit] > 0));
    }
  }
  add_clause(oracle->plain, course->literals.data, course->literals.size);
  return course->literals.size;
}

// The objective stays, as its bounds show far sooner than a row alone that no solution is left.
QueryResult list_solutions(Course *course) {
  Oracle *oracle = &course->oracle;
  const Ask ask = {.limit = course->criteria.size ? &course->optimum : NULL};
  if (course->criteria.size)
    criterion_demand(&VECTOR_LAST(course->criteria), oracle->plain, DEMAND_AS_GOOD, NO_LITERAL);
  while (course_list(course)) {
    const Reply reply = rule_out_projection(course) ? oracle_solve(oracle, ask) : REPLY_NONE;
    course->is_complete = reply == REPLY_NONE;
    if (reply != REPLY_SOLUTION)
      return course->is_complete ? QUERY_DONE : course_result(course, reply);
    if (!course_admit(course) || course_compare(course))
      return QUERY_REJECTED;
    course_adopt(course);
  }
  return QUERY_DONE;
}
