#include "opt/api/sequel.h"

#include "opt/api/inquiry.h"
#include "opt/api/lazy.h"
#include "opt/api/projection.h"
#include "opt/api/publish.h"
#include "opt/queries/course.h"

static bool is_pareto(const PboptSolver *solver) {
  return solver->request.objectives == OBJECTIVES_PARETO;
}

static bool lists_solutions(const PboptSolver *solver) {
  return solver->request.solutions && !is_pareto(solver);
}

static bool has_whole_later_objectives(PboptSolver *solver) {
  const Model *model = solver->model;
  for (size_t index = 0; index < model_later_count(model); index++) {
    const ModelSum sum = model_later_objective(model, index).scaled.sum;
    for (size_t i = 0; i < sum.size; i++) {
      const Domain *domain = model_domain(model, variable_of(sum.literals[i]));
      if (!domain || !domain->is_continuous || integer_is_zero(sum.coefficients[i]))
        continue;
      solver_fail(solver, PBOPT_BAD_INPUT,
                  "the variable '%s' is continuous, so it may be in the first objective only",
                  model_variable_name(model, variable_of(sum.literals[i])));
      return false;
    }
  }
  return true;
}

PboptResult sequel_admit(PboptSolver *solver) {
  if (model_later_count(solver->model) && solver->request.objectives == OBJECTIVES_SINGLE)
    return solver_fail(solver, PBOPT_BAD_INPUT,
                       "the problem has %zu objectives: set the option 'objectives' to "
                       "lexicographic or pareto",
                       model_objective_count(solver->model));
  if (solver->cluster)
    return solver_fail(solver, PBOPT_BAD_INPUT,
                       "listings and several objectives need a search with one process");
  if (is_pareto(solver) && (solver->request.has_target || solver->settings.gap > 0))
    return solver_fail(solver, PBOPT_BAD_INPUT,
                       "a Pareto front has no one value for a target or a gap; the option "
                       "'solutions' limits its points");
  if (!has_whole_later_objectives(solver) ||
      (lists_solutions(solver) && !projection_resolve(solver)))
    return PBOPT_BAD_INPUT;
  solver_heed_interrupt(solver);
  return PBOPT_OK;
}

typedef struct {
  Inquiry inquiry;
  Course course;
} Sequel;

static void hear_course(Inquiry *inquiry, QueryEvent event) {
  const Course *course = &((Sequel *)inquiry)->course;
  PboptSolver *solver = inquiry->solver;
  if (event == QUERY_PROVED) {
    inquiry_lock(inquiry);
    solver->answer.outcome = OUTCOME_OPTIMUM;
    solver->answer.is_listing_complete = course->is_complete;
    inquiry_announce(inquiry, PBOPT_EVENT_PROGRESS);
    return;
  }
  const Decoded *decoded = publish_prepare_point(solver, &course->point);
  inquiry_lock(inquiry);
  publish_point(solver, decoded);
  solver->answer.listed_count = course->listed;
  inquiry_announce(inquiry, event == QUERY_LISTED ? PBOPT_EVENT_LISTED : PBOPT_EVENT_SOLUTION);
}

static QueryResult run_course(Inquiry *inquiry) {
  Course *course = &((Sequel *)inquiry)->course;
  const Answer *answer = &inquiry->solver->answer;
  VECTOR_EXTEND(course->point, model_variable_count(inquiry->query.model));
  for (size_t i = 0; i < course->point.size; i++)
    rational_set(&course->point.data[i], answer->values ? rational_of(integer_of(answer->values[i]))
                                                        : answer->decoded->point.data[i]);
  return course_run(course);
}

static uint64_t conflicts_left(const PboptSolver *solver, uint64_t earlier_conflicts) {
  const uint64_t limit = solver->settings.conflict_limit;
  const uint64_t spent = solver->totals.cdcl.conflicts - earlier_conflicts;
  return limit == UINT64_MAX ? limit : limit > spent ? limit - spent : 0;
}

// A solution that is known to be best is listed even if no time or memory was left to seek more.
static void list_the_best(PboptSolver *solver) {
  Answer *answer = &solver->answer;
  const bool is_wanted = solver->request.solutions || is_pareto(solver);
  if (!is_wanted || answer->listed_count ||
      (model_has_objective(solver->model) && answer->outcome != OUTCOME_OPTIMUM))
    return;
  answer->listed_count = 1;
  publish_announce(solver, PBOPT_EVENT_LISTED);
}

PboptResult sequel_run(PboptSolver *solver, uint64_t earlier_conflicts) {
  const Request *request = &solver->request;
  Answer *answer = &solver->answer;
  answer->is_listing_complete =
      answer->outcome == OUTCOME_UNSATISFIABLE && (request->solutions || is_pareto(solver));
  if (!answer->is_first_level_proved)
    return PBOPT_OK;
  if (solver->meets_target)
    stop_request(&solver->interrupt);
  Sequel sequel = {
      .inquiry = {.solver = solver,
                  .query.assumptions = {solver->assumptions.data, solver->assumptions.size},
                  .run = run_course,
                  .hear = hear_course,
                  .is_judged = solver->lazy.callback.function},
      .course = {.query = &sequel.inquiry.query,
                 .is_pareto = is_pareto(solver),
                 .wanted =
                     is_pareto(solver) && !request->solutions ? UINT64_MAX : request->solutions,
                 .is_projected = request->solutions > 1 ? solver->is_projected.data : NULL}};
  const QueryResult result =
      inquiry_run(&sequel.inquiry, conflicts_left(solver, earlier_conflicts));
  answer->is_listing_complete = result == QUERY_DONE && sequel.course.is_complete;
  if (result == QUERY_REFUSED)
    solver_refuse(solver, course_refusal(&sequel.course));
  course_release(&sequel.course);
  inquiry_end(&sequel.inquiry);
  if (sequel.inquiry.query.is_judge_fickle)
    solver->lazy.fault = LAZY_FICKLE;
  if (solver->lazy.fault)
    return lazy_conclude(solver);
  if (result == QUERY_STOPPED)
    list_the_best(solver);
  if (result == QUERY_REJECTED)
    return solver_reject(solver);
  return result == QUERY_REFUSED ? PBOPT_BAD_INPUT : PBOPT_OK;
}
