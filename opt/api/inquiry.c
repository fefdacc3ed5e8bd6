#include "opt/api/inquiry.h"

#include "opt/api/lazy.h"
#include "opt/api/publish.h"

void inquiry_lock(Inquiry *inquiry) {
  Totals totals = query_totals(&inquiry->query);
  totals_add(&totals, &inquiry->before);
  pthread_mutex_lock(&inquiry->solver->answer_lock);
  inquiry->solver->totals = totals;
}

void inquiry_announce(Inquiry *inquiry, PboptEvent event) {
  PboptSolver *solver = inquiry->solver;
  if (solver->on_event)
    solver->on_event(solver->event_state, event);
  pthread_mutex_unlock(&solver->answer_lock);
}

static void hear_query(void *state, QueryEvent event) {
  Inquiry *inquiry = state;
  if (event != QUERY_PROGRESS && event != QUERY_FEWER_THREADS) {
    inquiry->hear(inquiry, event);
    return;
  }
  inquiry_lock(inquiry);
  if (event == QUERY_FEWER_THREADS)
    publish_fewer_threads(inquiry->solver);
  inquiry_announce(inquiry, PBOPT_EVENT_PROGRESS);
}

static bool judge_point(void *inquiry, const Point *point) {
  return lazy_judge_point(((Inquiry *)inquiry)->solver, point);
}

static void run_loop(void *state) {
  Inquiry *inquiry = state;
  inquiry->result = inquiry->run(inquiry);
}

QueryResult inquiry_run(Inquiry *inquiry, uint64_t conflict_limit) {
  PboptSolver *solver = inquiry->solver;
  Query *query = &inquiry->query;
  *query = (Query){.model = solver->model,
                   .assumptions = query->assumptions,
                   .settings = inquiry->is_judged ? lazy_settings(solver) : solver->settings,
                   .interrupt = &solver->interrupt,
                   .stop = &solver->stop,
                   .notify = hear_query,
                   .judge = inquiry->is_judged ? judge_point : NULL,
                   .state = inquiry};
  query->settings.conflict_limit = conflict_limit;
  inquiry->before = solver->totals;
  inquiry->result = QUERY_STOPPED;
  // Under a limit, the loop needs the room more than the next solve needs what was learnt.
  if (solver->memory.limit && solver->optimizer && !solver->cluster)
    optimizer_recover(solver->optimizer);
  publish_searching(solver, true);
  const bool had_memory = memory_guarded(run_loop, inquiry);
  publish_searching(solver, false);
  if (!had_memory && !stop_requested(&solver->interrupt))
    solver_warn_of_memory(solver);
  return inquiry->result;
}

void inquiry_end(Inquiry *inquiry) {
  PboptSolver *solver = inquiry->solver;
  const Totals *spent = &inquiry->query.closed;
  solver->totals = inquiry->before;
  totals_add(&solver->totals, spent);
  totals_add(&solver->earlier_totals, spent);
  solver->has_earlier_totals = true;
  stop_clear(&solver->stop);
}
