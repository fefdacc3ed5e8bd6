// The listener and the observer behind audit_run().
#include "tests/support/audit.h"

#include "opt/engines/symmetry/state.h"
#include "opt/parallel/worker.h"
#include "opt/schedule/state.h"
#include "tests/support/orbit.h"
#include "tests/support/proved.h"
#include "tests/support/rounds.h"

#include <time.h>

typedef struct {
  bool is_known;
  bool may_hold[MAX_WITNESSES];
} Meaning;

typedef struct {
  Variable variable;
  Literal first, second;
} Definition;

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
  VECTOR(Meaning) meanings; // by literal
  VECTOR(Definition) definitions;
  bool *images[MAX_WITNESSES];      // what the run's witnesses point to
  VECTOR(Literal) symmetry_clauses; // each followed by NO_LITERAL
  bool is_breaking;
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
  if (literal < audit->meanings.size && audit->meanings.data[literal].is_known)
    return audit->meanings.data[literal].may_hold[witness];
  return true;
}

static void set_meanings(Audit *audit, Variable variable, Meaning positive, Meaning negative) {
  assert_true(variable >= audit->run.problem->variables);
  VECTOR_EXTEND(audit->meanings, 2 * ((size_t)variable + 1));
  audit->meanings.data[literal_of(variable, false)] = positive;
  audit->meanings.data[literal_of(variable, true)] = negative;
}

static void evaluate_definition(Audit *audit, Variable variable, Literal first, Literal second) {
  Meaning positive = {.is_known = true};
  Meaning negative = positive;
  for (size_t i = 0; i < MAX_WITNESSES; i++) {
    if (!audit->run.witnesses[i])
      continue;
    positive.may_hold[i] = may_hold(audit, first, i) || may_hold(audit, second, i);
    negative.may_hold[i] =
        may_hold(audit, negation(first), i) && may_hold(audit, negation(second), i);
  }
  set_meanings(audit, variable, positive, negative);
}

// Evaluated at once, as either part may be dropped and defined anew later.
static void note_definition(void *state, Variable variable, Literal first, Literal second) {
  Audit *audit = state;
  VECTOR_PUSH(audit->definitions, (Definition){variable, first, second});
  evaluate_definition(audit, variable, first, second);
}

static void move_witness(Audit *audit, size_t witness) {
  const Problem *problem = audit->run.problem;
  const Symmetry *symmetry = audit->optimizer->engines.states[symmetry_index];
  bool *image = audit->images[witness];
  audit->report.moved_witnesses += move_to_leader(image, &symmetry->group, symmetry->ranks.data);
  assert_true(problem_holds(problem, image));
  sum_evaluate(&problem->objective, image, audit->reported);
  assert_true(mpz_cmp(audit->reported, audit->witness_values[witness]) == 0);
}

// A variable of a comparison is negative only in the clauses that define it, which come before its
// uses. So it does best to be true unless one of them needs it false.
static void satisfy_clause(Audit *audit, Literals clause, size_t witness) {
  Literal defined = NO_LITERAL;
  bool holds = false;
  for (size_t i = 0; i < clause.size; i++) {
    if (variable_of(clause.data[i]) >= audit->run.problem->variables && is_negative(clause.data[i]))
      defined = clause.data[i];
    holds |= may_hold(audit, clause.data[i], witness);
  }
  if (holds || defined == NO_LITERAL)
    return;
  audit->meanings.data[defined].may_hold[witness] = true;
  audit->meanings.data[negation(defined)].may_hold[witness] = false;
}

static void check_clause(Audit *audit, Literals clause, size_t witness) {
  for (size_t i = 0; i < clause.size; i++)
    if (may_hold(audit, clause.data[i], witness))
      return;
  fail_msg("a symmetry clause of %zu literals cuts off the leader of an orbit", clause.size);
}

static void visit_clauses(Audit *audit, void (*visit)(Audit *, Literals, size_t), size_t witness) {
  size_t size = 0;
  FOR_EACH (literal, audit->symmetry_clauses) {
    if (*literal == NO_LITERAL)
      visit(audit, (Literals){literal - size, size}, witness);
    size = *literal == NO_LITERAL ? 0 : size + 1;
  }
}

static void follow_symmetry_clauses(Audit *audit) {
  for (size_t i = 0; i < MAX_WITNESSES; i++)
    if (audit->images[i])
      move_witness(audit, i);
  FOR_EACH (meaning, audit->meanings)
    meaning->is_known = false;
  FOR_EACH (definition, audit->definitions)
    evaluate_definition(audit, definition->variable, definition->first, definition->second);
  Meaning always = {.is_known = true};
  for (size_t i = 0; i < MAX_WITNESSES; i++)
    always.may_hold[i] = true;
  FOR_EACH (literal, audit->symmetry_clauses)
    if (*literal != NO_LITERAL && variable_of(*literal) >= audit->run.problem->variables)
      set_meanings(audit, variable_of(*literal), always, (Meaning){.is_known = true});
  for (size_t i = 0; i < MAX_WITNESSES; i++) {
    if (audit->images[i]) {
      visit_clauses(audit, satisfy_clause, i);
      visit_clauses(audit, check_clause, i);
    }
  }
}

static void note_reduction(void *state, const ReductionEvent *event) {
  Audit *audit = state;
  if (event->kinds != REDUCTION_SYMMETRY)
    return;
  audit->is_breaking = event->stage != STAGE_ENDED;
  if (event->stage == STAGE_BEGINS)
    assert_int_equal(audit->symmetry_clauses.size, 0);
  if (event->stage == STAGE_CLAUSE) {
    for (size_t i = 0; i < event->clause.size; i++)
      VECTOR_PUSH(audit->symmetry_clauses, event->clause.data[i]);
    VECTOR_PUSH(audit->symmetry_clauses, NO_LITERAL);
  }
  if (event->stage == STAGE_ENDED && audit->symmetry_clauses.size)
    follow_symmetry_clauses(audit);
}

// Dominance cuts off solutions on purpose. The proof and the optimum judge the rest.
static void check_derived(void *state, const Row *row) {
  Audit *audit = state;
  let_others_work(audit);
  const CdclStatistics *statistics = cdcl_statistics(audit->optimizer->context.cdcl);
  if (statistics->dual_fixed || statistics->dominated_variables || audit->is_breaking)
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
    audit->report.checked_after_breaking += audit->symmetry_clauses.size != 0;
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
      const size_t size = run.problem->variables * sizeof(bool);
      audit.run.witnesses[i] = audit.images[i] =
          memcpy(memory_zeroed(size, 1), run.witnesses[i], size);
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
  VECTOR_RELEASE(audit.definitions);
  VECTOR_RELEASE(audit.symmetry_clauses);
  mpz_clears(audit.incumbent, audit.bound, audit.reported, NULL);
  for (size_t i = 0; i < MAX_WITNESSES; i++) {
    mpz_clear(audit.witness_values[i]);
    memory_free(audit.images[i]);
  }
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
