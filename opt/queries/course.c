#include "opt/queries/course.h"

#include "opt/queries/course_steps.h"
#include "src/model/objectives.h"

#include <assert.h>

void course_release(Course *course) {
  oracle_close(&course->oracle);
  FOR_EACH (criterion, course->criteria)
    criterion_release(criterion);
  VECTOR_RELEASE(course->criteria);
  integer_release(&course->optimum);
  point_release(&course->point);
  point_release(&course->candidate);
  point_release(&course->values);
  point_release(&course->candidate_values);
  VECTOR_RELEASE(course->kept);
  exclusion_release(&course->exclusion);
  VECTOR_RELEASE(course->literals);
}

static void evaluate(const Model *model, const Point *point, Point *values) {
  VECTOR_EXTEND(*values, model_objective_count(model));
  if (values->size)
    point_objective_value(model, point->data, values->data);
  for (size_t i = 0; i < model_later_count(model); i++)
    point_later_value(model, i, point->data, &values->data[i + 1]);
}

bool course_admit(Course *course) {
  const Query *query = course->query;
  VECTOR_EXTEND(course->candidate, course->point.size);
  oracle_decode(&course->oracle, course->candidate.data);
  course->is_rejected |= point_first_flaw(query->model, course->candidate.data).kind != FLAW_NONE ||
                         !point_has_literals(course->candidate.data, query->assumptions);
  if (!course->is_rejected)
    evaluate(query->model, &course->candidate, &course->candidate_values);
  return !course->is_rejected;
}

int course_compare(const Course *course) {
  const Model *model = course->query->model;
  for (size_t i = 0; i < course->values.size; i++) {
    const int order = rational_compare(course->candidate_values.data[i], course->values.data[i]);
    if (order)
      return (i ? model_later_objective(model, i - 1).scaled : model_objective(model)).maximise
                 ? -order
                 : order;
  }
  return 0;
}

static void swap_points(Point *one, Point *other) {
  const Point first = *one;
  *one = *other;
  *other = first;
}

void course_adopt(Course *course) {
  swap_points(&course->point, &course->candidate);
  swap_points(&course->values, &course->candidate_values);
}

bool course_list(Course *course) {
  course->listed++;
  query_notify(course->query, QUERY_LISTED);
  return course->listed < course->wanted;
}

QueryResult course_result(const Course *course, Reply reply) {
  if (course->is_rejected || reply == REPLY_REJECTED || reply == REPLY_NONE)
    return QUERY_REJECTED;
  return reply == REPLY_OPEN ? QUERY_STOPPED : QUERY_DONE;
}

QueryResult course_run(Course *course) {
  const Model *model = course->query->model;
  evaluate(model, &course->point, &course->values);
  const bool has_levels = model_later_count(model);
  if (!has_levels && (course->is_pareto || course->wanted == 1)) {
    course->is_complete = course->is_pareto;
    course_list(course);
    return QUERY_DONE;
  }
  QueryResult result = course_prepare(course);
  if (result == QUERY_DONE && course->is_pareto)
    return list_front(course);
  if (result == QUERY_DONE && has_levels)
    result = optimise_in_order(course);
  return result == QUERY_DONE && course->wanted ? list_solutions(course) : result;
}

Refusal course_refusal(const Course *course) {
  assert(course->oracle.translation);
  return translation_refusal(course->oracle.translation);
}
