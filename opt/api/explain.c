// Explains the answer: by a conflict, or by the soft constraints that its solution violates.
#include "opt/api/inquiry.h"
#include "opt/queries/conflict.h"
#include "src/model/statements.h"

#include <assert.h>

// The room comes first, so that half a list is never seen.
static void find_violated(void *state) {
  PboptSolver *solver = state;
  Answer *answer = &solver->answer;
  const size_t softs = model_soft_count(solver->model);
  VECTOR_RESERVE(answer->violated, softs);
  answer->violated.size = 0;
  size_t count = 0;
  for (size_t i = 0; i < softs; i++)
    if (!answer_row_holds(answer, solver->model, model_soft(solver->model, i).row))
      answer->violated.data[count++] = model_soft(solver->model, i).row + 1;
  answer->violated.size = count;
}

static void suspect_all_rows(void *state) {
  PboptSolver *solver = state;
  Answer *answer = &solver->answer;
  VECTOR_RESERVE(answer->conflict, model_row_count(solver->model));
  for (size_t row = 0; row < model_row_count(solver->model); row++)
    if (row_may_conflict(solver->model, row))
      VECTOR_PUSH(answer->conflict, row + 1);
}

typedef struct {
  Inquiry inquiry;
  ConflictSearch search;
} Explanation;

static QueryResult shrink_conflict(Inquiry *inquiry) {
  ConflictSearch *search = &((Explanation *)inquiry)->search;
  const Answer *answer = &inquiry->solver->answer;
  FOR_EACH (constraint, answer->conflict)
    if (pbopt_constraint_statement(inquiry->solver, *constraint) == *constraint)
      VECTOR_PUSH(search->suspects.rows, *constraint - 1);
  return conflict_shrink(search, &inquiry->query, answer->ticks);
}

static void publish_conflict(Inquiry *inquiry, QueryEvent event) {
  (void)event;
  const Suspects *suspects = &((Explanation *)inquiry)->search.suspects;
  Answer *answer = &inquiry->solver->answer;
  inquiry_lock(inquiry);
  assert(event == QUERY_SHRUNK && suspects->rows.size < answer->conflict.size);
  size_t count = 0;
  FOR_EACH (first, suspects->rows)
    for (size_t row = *first; row < model_statement_end(inquiry->solver->model, *first); row++)
      answer->conflict.data[count++] = row + 1;
  answer->conflict.size = count;
  inquiry_announce(inquiry, PBOPT_EVENT_PROGRESS);
}

// It goes on from the conflict that an earlier call has left.
static PboptResult find_conflict(PboptSolver *solver) {
  Answer *answer = &solver->answer;
  if (!answer->conflict.size && !solver_without_limit(solver, suspect_all_rows, solver))
    memory_exhausted();
  if (!solver_start_clock(solver))
    return PBOPT_SYSTEM_ERROR;
  solver_heed_interrupt(solver);
  Explanation explanation = {
      .inquiry = {.solver = solver,
                  .query.assumptions = {answer->assumptions.data, answer->assumptions.size},
                  .run = shrink_conflict,
                  .hear = publish_conflict}};
  const QueryResult result = inquiry_run(&explanation.inquiry, solver->settings.conflict_limit);
  answer->is_conflict_minimal =
      !answer->conflict.size || (result == QUERY_DONE && explanation.search.is_minimal);
  conflict_release(&explanation.search);
  inquiry_end(&explanation.inquiry);
  return result == QUERY_REJECTED ? solver_reject(solver) : PBOPT_OK;
}

static PboptResult explain(PboptSolver *solver, const void *arguments) {
  (void)arguments;
  if (pbopt_status(solver) == PBOPT_UNKNOWN)
    return solver_fail(solver, PBOPT_BAD_CALL,
                       "there is no answer to explain: solve the problem first");
  if (pbopt_status(solver) == PBOPT_UNSATISFIABLE && !solver->answer.is_conflict_minimal)
    return find_conflict(solver);
  if (pbopt_status(solver) != PBOPT_UNSATISFIABLE &&
      !solver_without_limit(solver, find_violated, solver))
    memory_exhausted();
  stop_clear(&solver->stop);
  return PBOPT_OK;
}

PboptResult pbopt_explain(PboptSolver *solver) { return solver_call(solver, explain, NULL); }
