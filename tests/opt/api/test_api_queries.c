// Timeouts, targets, listings, several objectives and explanations, as a caller meets them: their
// errors, interrupts, other threads and lack of memory.
#include "opt/api/solver.h"
#include "src/base/glob.h"
#include "tests/support/client.h"
#include "tests/support/rounds.h"

#define OK(call) assert_int_equal(call, PBOPT_OK)
#define SET(solver, name, value) OK(pbopt_set_option(solver, name, value))

#define TWO_OBJECTIVES "min: 1 a 2 b 3 c;\nmax: 0.5 a 2 b 4 c;\n1 a 1 b 1 c >= 1;\n"
#define SHIFTS "1 on[ann,mon] 1 on[bob,mon] 1 on[cy,mon] = 1;\n1 late 1 early >= 1;\n"
#define CLASH "* a comment\n@few 1 a 1 b <= 1;\n1 c 1 d >= 1;\n\n@both 1 a 1 b >= 2;\n1 c >= 1;\n"
#define MIXED                                                                                      \
  "Minimize\n x + y + z\nSubject To\n x + y >= 2\n z - x >= -9\nBounds\n z <= 1\nGeneral\n x "     \
  "y\nEnd\n"

static PboptSolver *load(const char *text, const char *objectives, const char *solutions) {
  PboptSolver *solver = pbopt_new();
  SET(solver, "objectives", objectives);
  SET(solver, "solutions", solutions);
  OK(client_read(solver, text));
  return solver;
}

static void refuses(PboptSolver *solver, PboptResult result, const char *cause) {
  assert_int_equal(result, PBOPT_BAD_INPUT);
  if (!strstr(pbopt_error_message(solver), cause))
    fail_msg("'%s' lacks '%s'", pbopt_error_message(solver), cause);
}

static void lists(PboptSolver *solver, uint64_t count, bool is_complete) {
  OK(pbopt_solve(solver));
  assert_int_equal(pbopt_listed_count(solver), count);
  assert_int_equal(pbopt_is_listing_complete(solver), is_complete);
}

static void bad_values_are_refused(void **state) {
  (void)state;
  static const char *const mistakes[][2] = {{"timeout", "-1"},
                                            {"timeout", "1e3"},
                                            {"timeout", "."},
                                            {"timeout", "5ms"},
                                            {"timeout", ""},
                                            {"target", "cheap"},
                                            {"target", "1/0"},
                                            {"solutions", "0"},
                                            {"solutions", ""},
                                            {"solutions", "-2"},
                                            {"project", " "},
                                            {"objectives", "both"},
                                            {"solutions", "18446744073709551616"}};
  PboptSolver *solver = pbopt_new();
  for (size_t i = 0; i < LENGTH(mistakes); i++)
    refuses(solver, pbopt_set_option(solver, mistakes[i][0], mistakes[i][1]), "expected");
  for (size_t i = 0; request_option(i); i++)
    SET(solver, request_option(i)->name, request_option(i)->default_value);
  const Request *request = &solver->request;
  assert_false(request->has_timeout || request->has_target || request->solutions ||
               request->objectives || request->patterns.size);
  SET(solver, "timeout", "1.5m");
  assert_true(request->timeout == 90);
  refuses(solver, pbopt_set_projection(solver, &(int32_t){1}, 1), "not a variable");
  assert_int_equal(pbopt_explain(solver), PBOPT_BAD_CALL);
  pbopt_delete(solver);
}

// Its solutions are too many to list.
static PboptSolver *new_endless(void) {
  PboptSolver *solver = pbopt_new();
  OK(pbopt_add_variables(solver, 64));
  SET(solver, "solutions", "all");
  return solver;
}

static void a_timeout_is_for_each_call(void **state) {
  (void)state;
  PboptSolver *solver = new_endless();
  SET(solver, "timeout", "0");
  lists(solver, 0, false);
  assert_int_equal(pbopt_status(solver), PBOPT_UNKNOWN);
  SET(solver, "timeout", ".05s");
  OK(pbopt_solve(solver));
  assert_false(pbopt_is_listing_complete(solver));
  SET(solver, "timeout", "0");
  SET(solver, "project", "y");
  refuses(solver, pbopt_solve(solver), "matches no variable");
  SET(solver, "timeout", "1h");
  SET(solver, "project", "x1 x2");
  lists(solver, 4, true);
  pbopt_delete(solver);
}

static void a_target_is_in_the_objectives_sense_and_units(void **state) {
  (void)state;
  static const char text[] = "max: 0.5 a 0.75 b 1.25 c;\n2 a 3 b 4 c <= 5;\n";
  PboptSolver *solver = load(text, "single", "none");
  OK(pbopt_set_initial(solver, (int32_t[]){1, -2, -3}, 3));
  SET(solver, "polish", "off");
  SET(solver, "target", "1/3");
  OK(pbopt_solve(solver));
  assert_int_equal(pbopt_status(solver), PBOPT_SATISFIABLE);
  assert_string_equal(pbopt_objective_text(solver), "0.5");
  SET(solver, "target", "1.26");
  OK(pbopt_solve(solver));
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  pbopt_delete(solver);
}

static void constraints_have_lines_and_weights(void **state) {
  (void)state;
  PboptSolver *solver =
      load("soft: ;\n[1.5] 1 a >= 1;\n\n@h 1 a <= 0;\n[2] 1 b >= 1;\n", "single", "none");
  OK(pbopt_add_clause(solver, &(int32_t){2}, 1));
  OK(pbopt_set_constraint_name(solver, 4, "added"));
  static const uint64_t lines[] = {0, 2, 4, 5, 0, 0};
  for (size_t i = LENGTH(lines); i--;)
    assert_int_equal(pbopt_constraint_line(solver, i), lines[i]);
  assert_string_equal(pbopt_constraint_weight(solver, 1), "1.5");
  assert_string_equal(pbopt_constraint_weight(solver, 3), "2");
  assert_true(!pbopt_constraint_weight(solver, 2) && !pbopt_constraint_weight(solver, 5));
  OK(pbopt_solve(solver));
  OK(pbopt_explain(solver));
  size_t count = 0;
  const size_t *violated = pbopt_violated(solver, &count);
  assert_true(count == 1 && *violated == 1 && pbopt_status(solver) == PBOPT_OPTIMUM);
  pbopt_delete(solver);
}

static bool matches(const char *pattern, const char *text) {
  return glob_matches(pattern, strlen(pattern), text);
}

static void only_stars_and_question_marks_are_special(void **state) {
  (void)state;
  assert_true(matches("a*b*c", "abxbcc") && matches("**", "") && matches("?o?", "zo\xc3\xab"));
  assert_false(matches("x[12]", "x1") || matches("a*b", "abc") || matches("??", "\xc3\xab"));
  PboptSolver *solver = load(SHIFTS, "single", "all");
  lists(solver, 9, true);
  SET(solver, "project", "on[*]");
  lists(solver, 3, true);
  SET(solver, "project", " on[???,mon]\tlate ");
  lists(solver, 6, true);
  OK(pbopt_set_projection(solver, &(int32_t){0}, 0));
  lists(solver, 1, true);
  OK(pbopt_set_projection(solver, NULL, 0));
  SET(solver, "solutions", "4");
  lists(solver, 4, false);
  pbopt_delete(solver);
}

static void only_what_is_finite_is_listed(void **state) {
  (void)state;
  PboptSolver *solver = load(MIXED, "lexicographic", "all");
  lists(solver, 3, true);
  SET(solver, "project", "z");
  refuses(solver, pbopt_solve(solver), "'z': it is continuous");
  SET(solver, "project", "y");
  OK(pbopt_set_objective(solver, PBOPT_MINIMIZE, &(PboptTerm){1, 1}, 1, 0));
  refuses(solver, pbopt_solve(solver), "'y' has no upper bound");
  OK(pbopt_add_objective(solver, PBOPT_MINIMIZE, &(PboptTerm){1, 3}, 1, 0));
  refuses(solver, pbopt_solve(solver), "first objective only");
  pbopt_delete(solver);
}

static void several_objectives_need_a_rule(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  refuses(solver, client_read(solver, TWO_OBJECTIVES), "option 'objectives'");
  SET(solver, "objectives", "pareto");
  OK(client_read(solver, TWO_OBJECTIVES));
  lists(solver, 6, true);
  refuses(solver, pbopt_write_file(solver, "unwritten.lp"), "several objectives");
  SET(solver, "target", "3");
  refuses(solver, pbopt_solve(solver), "Pareto");
  SET(solver, "objectives", "single");
  refuses(solver, pbopt_solve(solver), "has 2 objectives");
  OK(pbopt_open_proof(solver, "/dev/null"));
  refuses(solver, pbopt_solve(solver), "several objectives");
  OK(pbopt_clear_objective(solver));
  assert_int_equal(pbopt_objective_count(solver), 0);
  SET(solver, "solutions", "2");
  refuses(solver, pbopt_solve(solver), "listing");
  pbopt_delete(solver);
}

// The file names its variables out of order, so they are renumbered.
static void later_objectives_follow_their_variables(void **state) {
  (void)state;
  PboptSolver *solver =
      load("min: 1 x3;\nmax: 5 x2 1 x1 x4 -2 x4;\nmin: -1 x1 7;\n", "lexicographic", "none");
  OK(pbopt_solve(solver));
  assert_string_equal(pbopt_objective_text_at(solver, 1), "5");
  assert_string_equal(pbopt_objective_text_at(solver, 2), "6");
  assert_true(pbopt_variable_value(solver, 1) && pbopt_variable_value(solver, 2));
  pbopt_delete(solver);
}

typedef struct {
  const char *text, *objectives, *solutions;
  uint64_t listed; // in the end
  size_t conflict;
} Task;

static const Task tasks[] = {{TWO_OBJECTIVES, "pareto", "none", 6, 0},
                             {TWO_OBJECTIVES, "lexicographic", "all", 1, 0},
                             {SHIFTS, "single", "all", 9, 0},
                             {MIXED, "single", "all", 3, 0},
                             {CLASH, "single", "none", 0, 2}};

// Returns whether it came to its end. What it claims before that is true as well.
static bool attempt(PboptSolver *solver, const Task *task) {
  PboptResult result = pbopt_solve(solver);
  if (result == PBOPT_OK && pbopt_status(solver) == PBOPT_UNSATISFIABLE)
    result = pbopt_explain(solver);
  assert_true(result == PBOPT_OK || (result == PBOPT_SYSTEM_ERROR && solver->memory.limit));
  size_t count = 0;
  const size_t *conflict = pbopt_conflict(solver, &count);
  assert_true(!count || (count >= 2 && conflict[0] == 1 && (conflict[1] == 3 || conflict[2] == 3)));
  const bool is_done = pbopt_is_listing_complete(solver) || pbopt_is_conflict_minimal(solver);
  assert_true(pbopt_listed_count(solver) <= task->listed);
  assert_true(!is_done || (pbopt_listed_count(solver) == task->listed && count == task->conflict));
  return is_done;
}

typedef struct {
  PboptSolver *solver;
  uint64_t left, listed;
} Countdown;

static void count_down(void *state, PboptEvent event) {
  Countdown *countdown = state;
  countdown->listed += event == PBOPT_EVENT_LISTED;
  if (!countdown->left--)
    pbopt_interrupt(countdown->solver);
}

static void an_interrupt_at_any_event_leaves_the_solver_fit(void **state) {
  (void)state;
  for (const Task *task = tasks; task != tasks + LENGTH(tasks); task++) {
    bool is_done = false;
    for (uint64_t events = 0; !is_done; events++) {
      PboptSolver *solver = load(task->text, task->objectives, task->solutions);
      Countdown countdown = {solver, events, 0};
      pbopt_set_event_callback(solver, count_down, &countdown);
      is_done = attempt(solver, task) && countdown.left < events;
      assert_int_equal(countdown.listed, pbopt_listed_count(solver));
      pbopt_set_event_callback(solver, NULL, NULL);
      assert_true(attempt(solver, task));
      pbopt_delete(solver);
    }
  }
}

static void lack_of_memory_leaves_the_solver_fit(void **state) {
  (void)state;
  for (const Task *task = tasks; task != tasks + LENGTH(tasks); task++) {
    bool is_done = false;
    for (size_t room = 0; !is_done; room += 48 + room / 256) {
      PboptSolver *solver = load(task->text, task->objectives, task->solutions);
      // Once it has the first answer, the loop is what runs out.
      if (room % 3 && !task->conflict) {
        const Request request = solver->request;
        solver->request.solutions = 1;
        OK(pbopt_solve(solver));
        solver->request = request;
      }
      solver->settings.stalling_ticks = 1000;
      solver->memory.limit = solver->memory.used + room;
      is_done = attempt(solver, task);
      solver->memory.limit = 0;
      assert_true(attempt(solver, task));
      pbopt_delete(solver);
    }
  }
}

enum { CHAIN = 300 };

// x1, each implies the next, and not the last; with a needless row after each.
static PboptSolver *new_chain(void) {
  PboptSolver *solver = pbopt_new();
  OK(pbopt_add_variables(solver, 2 * CHAIN));
  for (int32_t i = 0; i <= CHAIN; i++) {
    const int32_t link[] = {i < CHAIN ? i + 1 : -i, -i};
    OK(pbopt_add_clause(solver, link, i ? 2 : 1));
    OK(pbopt_add_clause(solver, (int32_t[]){CHAIN + 1 + i % CHAIN, 2 * CHAIN}, 2));
  }
  return solver;
}

typedef struct {
  PboptSolver *solver;
  atomic_bool is_over;
  atomic_uint looks, faults;
} Watch;

static void *watch_conflict(void *state) {
  Watch *watch = state;
  while (!watch->is_over) {
    if (pbopt_hold_answer(watch->solver)) {
      size_t count = 0, links = 0;
      const size_t *conflict = pbopt_conflict(watch->solver, &count);
      for (size_t i = 0; i < count; i++)
        links += conflict[i] % 2;
      watch->faults += links != CHAIN + 1 || pbopt_status(watch->solver) != PBOPT_UNSATISFIABLE;
      watch->looks++;
      pbopt_release_answer(watch->solver);
    }
    nanosleep(&(struct timespec){.tv_nsec = 1000}, NULL);
  }
  return NULL;
}

static void another_thread_sees_a_whole_conflict(void **state) {
  (void)state;
  Watch watch = {.solver = new_chain()};
  while (watch.looks < 20) {
    OK(pbopt_solve(watch.solver));
    pthread_t thread;
    watch.is_over = false;
    assert_int_equal(pthread_create(&thread, NULL, watch_conflict, &watch), 0);
    OK(pbopt_explain(watch.solver));
    watch.is_over = true;
    pthread_join(thread, NULL);
    assert_true(pbopt_is_conflict_minimal(watch.solver) && !watch.faults);
  }
  pbopt_delete(watch.solver);
}

static void an_explanation_goes_on_after_an_interrupt(void **state) {
  (void)state;
  PboptSolver *solver = new_chain();
  OK(pbopt_solve(solver));
  pbopt_interrupt(solver);
  OK(pbopt_explain(solver));
  size_t count = 0;
  pbopt_conflict(solver, &count);
  assert_true(count == pbopt_constraint_count(solver) && !pbopt_is_conflict_minimal(solver));
  refuses(solver, pbopt_solve_assuming(solver, (int32_t[]){-1, 0}, 2), "not a literal");
  OK(pbopt_explain(solver));
  pbopt_conflict(solver, &count);
  assert_true(count == CHAIN + 1 && pbopt_is_conflict_minimal(solver));
  OK(pbopt_add_variables(solver, 1));
  pbopt_conflict(solver, &count);
  assert_true(!count && !pbopt_is_conflict_minimal(solver));
  pbopt_delete(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(bad_values_are_refused),
      cmocka_unit_test(a_timeout_is_for_each_call),
      cmocka_unit_test(a_target_is_in_the_objectives_sense_and_units),
      cmocka_unit_test(constraints_have_lines_and_weights),
      cmocka_unit_test(only_stars_and_question_marks_are_special),
      cmocka_unit_test(only_what_is_finite_is_listed),
      cmocka_unit_test(several_objectives_need_a_rule),
      cmocka_unit_test(later_objectives_follow_their_variables),
      cmocka_unit_test(an_interrupt_at_any_event_leaves_the_solver_fit),
      cmocka_unit_test(lack_of_memory_leaves_the_solver_fit),
      cmocka_unit_test(another_thread_sees_a_whole_conflict),
      cmocka_unit_test(an_explanation_goes_on_after_an_interrupt)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
