// Gives a course a copy of the whole model, whose translation loses nothing that the course needs.
#include "opt/queries/course_steps.h"
#include "src/model/fractions.h"
#include "src/model/objectives.h"

#include <assert.h>

// The first objective's best value in the units of copy_objective().
static void find_first_optimum(const Course *course, Rational *optimum) {
  const Model *model = course->query->model;
  rational_set(optimum, *course->values.data);
  rational_multiply(optimum, rational_of(model_cost_divisor(model)));
  rational_subtract(optimum, rational_of(model_objective(model).constant));
  if (model_objective(model).maximise)
    rational_negate(optimum);
}

static void hold_to_optimum(Course *course) {
  Model *model = course->oracle.copy.model;
  Rational optimum = {0};
  find_first_optimum(course, &optimum);
  model_add_terms(model, model_objective(model).sum);
  model_close_fraction_row(model, RELATION_AT_MOST, optimum);
  rational_release(&optimum);
}

// The variables keep their numbers.
static void copy_model(Course *course) {
  const Query *query = course->query;
  const Model *model = query->model;
  Copy *copy = &course->oracle.copy;
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    copy_literal(copy, literal_of(variable, false));
  for (size_t row = 0; row < model_row_count(model) && !stop_requested(query->interrupt); row++)
    copy_row(copy, row, NO_LITERAL);
  // The judge's rows may have any of them.
  for (uint32_t i = 0; query->judge && i < model_products(model)->ends.size; i++)
    copy_literal(copy, product_literal(i));
  copy_background(copy, query->assumptions);
  copy_cost_limit(copy);
  if (model_has_objective(model))
    copy_objective(copy);
  for (size_t i = 0; i < model_later_count(model); i++)
    copy_mention(copy, model_later_objective(model, i).scaled.sum);
}

static void keep_gains(Course *course, ModelObjective objective) {
  for (size_t i = 0; i < objective.sum.size; i++) {
    const int sign = integer_sign(objective.sum.coefficients[i]);
    if (sign && !is_product(objective.sum.literals[i]))
      course->kept.data[variable_of(objective.sum.literals[i])] |=
          (sign > 0) == objective.maximise ? KEEP_HIGH : KEEP_LOW;
  }
}

static void choose_kept_values(Course *course) {
  const Model *model = course->query->model;
  VECTOR_EXTEND(course->kept, course->oracle.copy.originals.size);
  for (Variable variable = 0; variable < course->point.size; variable++)
    if (course->query->judge || (course->is_projected && course->is_projected[variable]))
      course->kept.data[variable] = KEEP_LOW | KEEP_HIGH;
  for (size_t i = 0; i < model_later_count(model); i++)
    keep_gains(course, model_later_objective(model, i).scaled);
}

static QueryResult open_oracle(Course *course, bool holds_to_optimum) {
  oracle_close(&course->oracle);
  oracle_open(&course->oracle, course->query);
  copy_model(course);
  if (holds_to_optimum)
    hold_to_optimum(course);
  choose_kept_values(course);
  return oracle_prepare(&course->oracle, course->kept.data);
}

static void make_criteria(Course *course) {
  const Model *model = course->query->model, *plain = course->oracle.plain;
  VECTOR_EXTEND(course->criteria, model_objective_count(model));
  for (size_t i = 0; i < model_later_count(model); i++)
    criterion_spell(&course->criteria.data[i + 1], &course->oracle,
                    model_later_objective(model, i).scaled);
  Criterion *first = course->criteria.data;
  assert(!model_objective(plain).maximise && !model_soft_count(plain));
  criterion_take_objective(first, plain);
  Rational optimum = {0};
  find_first_optimum(course, &optimum);
  rational_multiply(&optimum, rational_of(model_cost_divisor(plain)));
  assert(rational_is_whole(optimum));
  integer_set(&course->optimum, optimum.numerator);
  rational_release(&optimum);
  integer_set(&first->best, course->optimum);
  integer_subtract(&first->best, model_objective(plain).constant);
}

// A row on the objective may bound an integer that nothing else does. It is the second try, as it
// may also spoil the pattern that gives continuous variables their grid.
QueryResult course_prepare(Course *course) {
  const bool has_objective = model_has_objective(course->query->model);
  QueryResult result = open_oracle(course, false);
  if (result == QUERY_REFUSED && has_objective && !course->is_pareto)
    result = open_oracle(course, true);
  if (result != QUERY_DONE)
    return result;
  if (has_objective)
    make_criteria(course);
  // Even where a listing rules the solution out, the next is likely to be near it.
  Oracle *oracle = &course->oracle;
  oracle_encode(oracle, course->point.data);
  optimizer_start_from(oracle->optimizer, oracle->bits.data, oracle->bits.size);
  return QUERY_DONE;
}
