// The listener and the observer behind audit_run().
#include "tests/support/audit.h"

#include "opt/parallel/worker.h"
#include "tests/support/proved.h"
#include "tests/support/rounds.h"

#include <time.h>

typedef struct {
  bool is_extension;
  bool may_hold[MAX_WITNESSES];
} Meaning;

typedef struct {
  Run run;
  Report report;
  Optimizer *optimizer;
  Stop stop;
  uint64_t events;
  mpz_t witness_values[MAX_WITNESSES];
  mpz_t incumbent, bound, reported;
  bool has_incumbent, has_bound;
  Outcome early_outcome;
  bool has_symmetry_clauses;
  VECTOR(Meaning) meanings; // by literal
} Audit;

static void let_others_work(const Audit *audit) {
  if (audit->run.pause_microseconds)
    nanosleep(&(struct timespec){.tv_nsec = 1000L * audit->run.pause_microseconds}, NULL);
}

static bool beats_incumbent(const Audit *audit, const mpz_t value) {
  return !audit->has_incumbent || problem_prefers(audit->run.problem, value, audit->incumbent);
}

// The values of stepping literals and counting outputs are not known here, so they get those that
// suit the row.
static bool may_hold(const Audit *audit, Literal literal, size_t witness) {
  if (variable_of(literal) < audit->run.problem->variables)
    return literal_holds(literal, audit->run.witnesses[witness]);
  if (literal < audit->meanings.size && audit->meanings.data[literal].is_extension)
    return audit->meanings.data[literal].may_hold[witness];
  return true;
}

// Evaluated at once, as either part may be dropped and defined anew later.
static void note_definition(void *state, Variable variable, Literal first, Literal second) {
  Audit *audit = state;
  assert_true(variable >= audit->run.problem->variables);
  Meaning positive = {.is_extension = true};
  Meaning negative = positive;
  for (size_t i = 0; i < MAX_WITNESSES; i++) {
    if (!audit->run.witnesses[i])
      continue;
    positive.may_hold[i] = may_hold(audit, first, i) || may_hold(audit, second, i);
    negative.may_hold[i] =
        may_hold(audit, negation(first), i) && may_hold(audit, negation(second), i);
  }
  VECTOR_EXTEND(audit->meanings, 2 * ((size_t)variable + 1));
  audit->meanings.data[literal_of(variable, false)] = positive;
  audit->meanings.data[literal_of(variable, true)] = negative;
}

static void note_reduction(void *state, const ReductionEvent *event) {
  Audit *audit = state;
  audit->has_symmetry_clauses |= event->stage == STAGE_CLAUSE;
}

// Dominance and symmetry cut off solutions on purpose. The proof and the optimum judge the rest.
static void check_derived(void *state, const Row *row) {
  Audit *audit = state;
  let_others_work(audit);
  const CdclStatistics *statistics = cdcl_statistics(audit->optimizer->context.cdcl);
  if (statistics->dual_fixed || statistics->dominated_variables || audit->has_symmetry_clauses)
    return;
  for (size_t i = 0; i < MAX_WITNESSES; i++) {
    if (!audit->run.witnesses[i] || !beats_incumbent(audit, audit->witness_values[i]))
      continue;
    Int128 total = 0;
    FOR_EACH (term, row->terms)
      if (may_hold(audit, term->literal, i))
        total += term->coefficient;
    if (total < row->degree)
      fail_msg("a derived row of %zu terms cuts off a solution", row->terms.size);
    audit->report.checked_rows++;
  }
}

static bool fetch(Audit *audit, bool (*getter)(const Optimizer *, Integer *)) {
  Integer value = {0};
  const bool exists = getter(audit->optimizer, &value);
  integer_to_mpz(audit->reported, value);
  integer_release(&value);
  return exists;
}

static void check_incumbent(Audit *audit) {
  const Problem *problem = audit->run.problem;
  const bool *solution = optimizer_solution(audit->optimizer);
  assert_int_equal(solution != NULL, audit->has_incumbent);
  assert_int_equal(fetch(audit, optimizer_objective), solution && problem->goal != GOAL_DECIDE);
  if (!solution)
    return;
  assert_true(problem_holds(problem, solution));
  assert_true(mpz_cmp(audit->reported, audit->incumbent) == 0);
  sum_evaluate(&problem->objective, solution, audit->reported);
  assert_true(mpz_cmp(audit->reported, audit->incumbent) == 0);
}

static void take_solution(Audit *audit) {
  const Problem *problem = audit->run.problem;
  const bool *solution = optimizer_solution(audit->optimizer);
  assert_non_null(solution);
  sum_evaluate(&problem->objective, solution, audit->reported);
  assert_true(beats_incumbent(audit, audit->reported));
  mpz_set(audit->incumbent, audit->reported);
  audit->has_incumbent = true;
  check_incumbent(audit);
  for (Variable variable = 0; variable < problem->variables; variable++)
    audit->report.fingerprint =
        random_next(&(Random){audit->report.fingerprint + solution[variable]});
}

static void check_bound(Audit *audit) {
  const Problem *problem = audit->run.problem;
  if (!fetch(audit, optimizer_bound)) {
    assert_false(audit->has_bound);
    return;
  }
  assert_int_not_equal(problem->goal, GOAL_DECIDE);
  assert_false(audit->has_bound && problem_prefers(problem, audit->reported, audit->bound));
  mpz_set(audit->bound, audit->reported);
  audit->has_bound = true;
  assert_false(audit->has_incumbent && problem_prefers(problem, audit->incumbent, audit->bound));
  for (size_t i = 0; i < MAX_WITNESSES; i++)
    if (audit->run.witnesses[i])
      assert_false(problem_prefers(problem, audit->witness_values[i], audit->bound));
}

static void check_event(void *state, Event event) {
  Audit *audit = state;
  assert_int_equal(event == EVENT_LOADED, audit->events == 0);
  if (event == EVENT_SOLUTION)
    take_solution(audit);
  if (event == EVENT_DECIDED)
    audit->early_outcome = optimizer_outcome(audit->optimizer);
  check_bound(audit);
  if (++audit->events == audit->run.stop_at_event)
    stop_request(&audit->stop);
  let_others_work(audit);
}

static void check_outcome(Audit *audit) {
  const Report *report = &audit->report;
  const Outcome outcome = report->outcome;
  // The limit is the first worker's, and the counter is that of all threads.
  const uint64_t conflicts = audit->run.settings.threads > 1
                                 ? report->cdcl.conflicts
                                 : report_statistic(report, "conflicts");
  assert_int_not_equal(outcome, OUTCOME_REJECTED);
  assert_true(audit->early_outcome == OUTCOME_UNKNOWN || audit->early_outcome == outcome);
  assert_int_equal(outcome == OUTCOME_SATISFIABLE || outcome == OUTCOME_OPTIMUM,
                   audit->has_incumbent);
  assert_true(conflicts <= audit->run.settings.conflict_limit);
  check_incumbent(audit);
  check_bound(audit);
  if (outcome == OUTCOME_OPTIMUM)
    assert_true(audit->has_bound && mpz_cmp(audit->bound, audit->incumbent) == 0);
  if (!report_is_final(report, audit->run.problem)) {
    assert_true(stop_requested(&audit->stop) || conflicts == audit->run.settings.conflict_limit);
    return;
  }
  for (size_t i = 0; i < MAX_WITNESSES; i++)
    assert_false(audit->run.witnesses[i] && beats_incumbent(audit, audit->witness_values[i]));
}

static void complete_report(Audit *audit) {
  Report *report = &audit->report;
  report->cdcl = *cdcl_statistics(audit->optimizer->context.cdcl);
  Statistic next = {0};
  const Totals totals = optimizer_totals(audit->optimizer);
  while (totals_counter(&totals, report->statistic_count, &next.name, &next.value)) {
    assert_true(report->statistic_count < MAX_COUNTERS);
    report->statistics[report->statistic_count++] = next;
  }
  const bool *solution = optimizer_solution(audit->optimizer);
  if (solution) {
    const size_t size = audit->run.problem->variables * sizeof *solution;
    report->solution = memcpy(memory_zeroed(size, 1), solution, size);
  }
}

Report audit_run(Run run) {
  Audit audit = {.run = run};
  mpz_inits(audit.incumbent, audit.bound, audit.reported, NULL);
  for (size_t i = 0; i < MAX_WITNESSES; i++) {
    mpz_init(audit.witness_values[i]);
    if (run.witnesses[i]) {
      assert_true(problem_holds(run.problem, run.witnesses[i]));
      sum_evaluate(&run.problem->objective, run.witnesses[i], audit.witness_values[i]);
    }
  }
  run.settings.cdcl.observer = (Observer){check_derived, &audit, note_definition};
  Worker *worker =
      worker_new(run.model, &run.settings, &audit.stop, (Listener){check_event, &audit});
  audit.optimizer = &worker->optimizer;
  reductions_subscribe(&audit.optimizer->context.reductions,
                       (ReductionSubscriber){note_reduction, &audit});
  Cluster *cluster = run.transport ? cluster_open(*run.transport, &audit.stop) : NULL;
  worker_lead_cluster(worker, cluster);
  audit.report.outcome = run.without_proof
                             ? optimizer_run(audit.optimizer, (Literals){0})
                             : run_with_proof(audit.optimizer, run.model, FORMAT_OPB, &audit.stop);
  complete_report(&audit);
  check_outcome(&audit);
  optimizer_delete(audit.optimizer);
  assert_true(!run.transport || cluster_close(cluster));
  VECTOR_RELEASE(audit.meanings);
  mpz_clears(audit.incumbent, audit.bound, audit.reported, NULL);
  for (size_t i = 0; i < MAX_WITNESSES; i++)
    mpz_clear(audit.witness_values[i]);
  return audit.report;
}

void report_release(Report *report) {
  free(report->solution);
  report->solution = NULL;
}

bool report_is_final(const Report *report, const Problem *problem) {
  return report->outcome == OUTCOME_UNSATISFIABLE ||
         report->outcome == (problem->goal == GOAL_DECIDE ? OUTCOME_SATISFIABLE : OUTCOME_OPTIMUM);
}

uint64_t report_statistic(const Report *report, const char *name) {
  for (size_t i = 0; i < report->statistic_count; i++)
    if (strcmp(report->statistics[i].name, name) == 0)
      return report->statistics[i].value;
  fail_msg("there is no counter named %s", name);
  return 0;
}
