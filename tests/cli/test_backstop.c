// The command answers even if its search aborts, or never looks for a signal again.
#include "check/proof.h"
#include "cli/command.h"
#include "opt/api/publish.h"
#include "opt/parallel/thread.h"
#include "opt/schedule/state.h"
#include "tests/support/client.h"
#include "tests/support/rounds.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

// No two neighbours on a ring of this many nodes are both false.
enum { NODES = 31, TEXT_SIZE = 20000, PATIENCE_SECONDS = 120, EXIT_NEVER_ANSWERED = 99 };

typedef struct {
  int status;
  char output[TEXT_SIZE], errors[TEXT_SIZE];
} Run;

// What befalls the search at each conflict.
typedef void Mishap(void *unused, const Row *row);

static PboptSolver *child_solver;

static void write_instance(FILE *file, bool has_solutions) {
  fputs("min:", file);
  for (int node = 1; node <= NODES; node++)
    fprintf(file, " +1 x%d", node);
  fputs(";\n", file);
  for (int node = 1; node <= NODES; node++)
    fprintf(file, "+1 x%d +1 x%d %s 1;\n", node, node % NODES + 1, has_solutions ? ">=" : "=");
  rewind(file);
}

static void stall(void *unused, const Row *row) {
  (void)unused;
  (void)row;
  raise(SIGTERM);
  for (int second = 0; second < PATIENCE_SECONDS; second++)
    poll(NULL, 0, 1000);
  _exit(EXIT_NEVER_ANSWERED);
}

static bool has_printed_values(void) {
  char text[TEXT_SIZE] = "";
  return pread(STDOUT_FILENO, text, sizeof text - 1, 0) > 0 && strstr(text, "\nv ");
}

// Then the search goes on as if it had missed the stop, and so meets better solutions.
static void stall_until_answered(void *unused, const Row *row) {
  (void)unused;
  (void)row;
  if (has_printed_values())
    return;
  raise(SIGTERM);
  for (int look = 0; !has_printed_values(); look++) {
    if (look == 100 * PATIENCE_SECONDS)
      _exit(EXIT_NEVER_ANSWERED);
    poll(NULL, 0, 10);
  }
  stop_clear(&child_solver->stop);
}

static void fail_an_assertion(void *unused, const Row *row) {
  (void)unused;
  (void)row;
  abort();
}

static void stall_in_a_listing(void *unused, const Row *row) {
  if (has_printed_values())
    stall(unused, row);
}

static void abort_in_a_listing(void *unused, const Row *row) {
  if (has_printed_values())
    fail_an_assertion(unused, row);
}

static void abort_with_the_lock(void *unused, const Row *row) {
  pthread_mutex_lock(&child_solver->answer_lock);
  fail_an_assertion(unused, row);
}

static void *suffer(void *state) {
  Mishap *const *mishap = state;
  (*mishap)(NULL, NULL);
  return NULL;
}

// In a thread like a helper's, while the search waits for it as for a helper.
static void suffer_in_a_helper(Mishap *mishap) {
  pthread_t helper;
  if (thread_start(&helper, suffer, &mishap))
    pthread_join(helper, NULL);
  _exit(EXIT_NEVER_ANSWERED);
}

static void abort_in_a_helper(void *unused, const Row *row) {
  (void)unused;
  (void)row;
  suffer_in_a_helper(fail_an_assertion);
}

static void abort_in_a_helper_with_the_lock(void *unused, const Row *row) {
  (void)unused;
  (void)row;
  suffer_in_a_helper(abort_with_the_lock);
}

// These options leave the proof to conflict analysis, and the first solution comes without any.
static void run_in_child(Mishap *mishap, char *option, char *second_option) {
  char *words[] = {
      "pbopt", "-",           "--lp=off", "--presolve=off", "--symmetry=off", "--parity=off",
      option,  second_option, NULL};
  child_solver = command_begin();
  child_solver->settings.cdcl.observer.derived = mishap;
  _exit(command_run(child_solver, LENGTH(words) - 1, words, _exit));
}

static void read_and_close(FILE *file, char *text) {
  assert_non_null(file);
  rewind(file);
  text[fread(text, 1, TEXT_SIZE - 1, file)] = '\0';
  fclose(file);
}

static void run_with(Run *run, Mishap *mishap, bool has_solutions, char *option,
                     char *second_option) {
  FILE *instance = tmpfile();
  FILE *output = tmpfile();
  FILE *errors = tmpfile();
  assert_true(instance && output && errors);
  write_instance(instance, has_solutions);
  fflush(stdout);
  const pid_t process = fork();
  if (!process) {
    dup2(fileno(instance), STDIN_FILENO);
    dup2(fileno(output), STDOUT_FILENO);
    dup2(fileno(errors), STDERR_FILENO);
    run_in_child(mishap, option, second_option);
  }
  assert_int_equal(waitpid(process, &run->status, 0), process);
  assert_true(WIFEXITED(run->status));
  run->status = WEXITSTATUS(run->status);
  fclose(instance);
  read_and_close(output, run->output);
  read_and_close(errors, run->errors);
}

static void run_stalled(Run *run, bool has_solutions, char *option) {
  run_with(run, stall, has_solutions, option, NULL);
  assert_string_equal(run->errors, "");
}

// Makes the file that ends the option's text.
static char *temporary_path(char *option) {
  char *path = strchr(option, '=') + 1;
  assert_int_equal(close(mkstemp(path)), 0);
  return path;
}

// The values cover the ring, at the cost of the last o line.
static int assert_solution(const char *text) {
  const char *list = strstr(text, "s SATISFIABLE\nv ");
  assert_non_null(list);
  bool values[NODES];
  int cost = 0;
  for (int node = 0; node < NODES; node++) {
    list = strchr(list + 1, 'x');
    assert_non_null(list);
    assert_int_equal(strtol(list + 1, NULL, 10), node + 1);
    values[node] = list[-1] != '-';
    cost += values[node];
  }
  for (int node = 0; node < NODES; node++)
    assert_true(values[node] || values[(node + 1) % NODES]);
  long announced = -1;
  for (const char *at = text; *at; at++)
    if (*at == 'o' && (at == text || at[-1] == '\n'))
      announced = strtol(at + 1, NULL, 10);
  assert_int_equal(announced, cost);
  return cost;
}

static void the_best_solution_and_the_counters_are_printed(void **state) {
  (void)state;
  static Run run;
  run_stalled(&run, true, "--stats");
  assert_int_equal(run.status, PBOPT_SATISFIABLE);
  assert_solution(run.output);
  assert_non_null(strstr(run.output, "\nc conflicts "));
}

static void without_a_solution_the_answer_is_unknown(void **state) {
  (void)state;
  static Run run;
  run_stalled(&run, false, "--quiet");
  assert_int_equal(run.status, PBOPT_UNKNOWN);
  assert_string_equal(run.output, "s UNKNOWN\n");
}

static void the_options_of_the_answer_apply(void **state) {
  (void)state;
  static Run run;
  run_stalled(&run, true, "--exit-zero");
  assert_int_equal(run.status, 0);
  assert_solution(run.output);
  run_stalled(&run, true, "--json");
  assert_int_equal(run.status, PBOPT_SATISFIABLE);
  assert_non_null(strstr(run.output, "\"satisfiable\""));
}

static void the_output_file_has_the_solution(void **state) {
  (void)state;
  static Run run;
  char option[] = "--output=backstop-XXXXXX";
  const char *path = temporary_path(option);
  run_stalled(&run, true, option);
  read_and_close(fopen(path, "r"), run.output);
  unlink(path);
  assert_int_equal(run.status, PBOPT_SATISFIABLE);
  assert_solution(run.output);
}

static void a_listing_that_has_not_begun_gives_the_best_solution(void **state) {
  (void)state;
  static Run run;
  char *const options[] = {"--solutions=all", "--objectives=pareto"};
  for (size_t i = 0; i < LENGTH(options); i++) {
    run_stalled(&run, true, options[i]);
    assert_int_equal(run.status, PBOPT_SATISFIABLE);
    assert_solution(run.output);
    assert_string_equal(strstr(run.output, "\nc solution"), "\nc solutions 0\n");
  }
}

static int occurrences(const char *text, const char *part) {
  int count = 0;
  for (; (text = strstr(text, part)); text++)
    count++;
  return count;
}

static void a_listing_that_is_cut_short_ends_with_its_count(void **state) {
  (void)state;
  Mishap *const mishaps[] = {stall_in_a_listing, abort_in_a_listing};
  static Run run;
  for (size_t i = 0; i < LENGTH(mishaps); i++) {
    run_with(&run, mishaps[i], true, "--solutions=all", "--quiet");
    assert_int_equal(run.status, i ? EXIT_BROKEN : PBOPT_OPTIMUM);
    const int listed = occurrences(run.output, "\nc solution ");
    assert_in_range(listed, 1, NODES);
    assert_int_equal(occurrences(run.output, "x1 "), listed);
    char end[sizeof "\ns OPTIMUM FOUND\nc solutions -2147483648\n"];
    snprintf(end, sizeof end, "\ns OPTIMUM FOUND\nc solutions %d\n", listed);
    assert_string_equal(strstr(run.output, "\ns "), end);
  }
}

static void assert_proof_reaches(const char *path, int cost) {
  char text[TEXT_SIZE];
  FILE *instance = tmpfile();
  write_instance(instance, true);
  read_and_close(instance, text);
  PboptSolver *solver = pbopt_new();
  assert_int_equal(client_read(solver, text), PBOPT_OK);
  ProofOutcome outcome =
      proof_check(solver->model, FORMAT_OPB, path, &(ProofExtras){.is_strict = true});
  assert_string_equal(outcome.message, "");
  assert_true(outcome.conclusion.has_reached);
  assert_int_equal(integer_small(outcome.conclusion.reached), cost);
  proof_outcome_release(&outcome);
  pbopt_delete(solver);
}

static void the_answer_does_not_wait_for_the_proof_which_then_fits_it(void **state) {
  (void)state;
  static Run run;
  char option[] = "--proof=backstop-XXXXXX";
  const char *path = temporary_path(option);
  run_with(&run, stall_until_answered, true, option, "--mode=linear");
  assert_int_equal(run.status, PBOPT_SATISFIABLE);
  assert_string_equal(run.errors, "");
  assert_proof_reaches(path, assert_solution(run.output));
  unlink(path);
}

static void assert_aborted(const Run *run) {
  assert_int_equal(run->status, EXIT_BROKEN);
  assert_non_null(strstr(run->errors, "pbopt: aborted by SIGABRT, a failed check"));
}

static void an_abort_in_any_thread_gives_the_best_solution(void **state) {
  (void)state;
  Mishap *const mishaps[] = {fail_an_assertion, abort_with_the_lock, abort_in_a_helper,
                             abort_in_a_helper_with_the_lock};
  static Run run;
  for (size_t i = 0; i < LENGTH(mishaps); i++) {
    char option[] = "--output=backstop-XXXXXX";
    const char *path = temporary_path(option);
    run_with(&run, mishaps[i], true, option, "--stats");
    assert_aborted(&run);
    const int cost = assert_solution(run.output);
    read_and_close(fopen(path, "r"), run.output);
    unlink(path);
    assert_int_equal(assert_solution(run.output), cost);
  }
}

static void an_abort_before_a_solution_gives_unknown_and_no_proof(void **state) {
  (void)state;
  static Run run;
  char option[] = "--proof=backstop-XXXXXX";
  const char *path = temporary_path(option);
  run_with(&run, fail_an_assertion, false, option, "--quiet");
  assert_aborted(&run);
  assert_string_equal(run.output, "s UNKNOWN\n");
  assert_non_null(strstr(run.errors, "cannot write the proof"));
  assert_int_not_equal(access(path, F_OK), 0);
}

static struct {
  PboptStatus status;
  size_t cdcl_size;
} before_join;

static void look_before_join(void *solver, Event event) {
  publish_event(solver, event);
  if (event != EVENT_DECIDED)
    return;
  assert_true(pbopt_hold_answer(solver));
  before_join.status = pbopt_status(solver);
  pbopt_core(solver, &before_join.cdcl_size);
  pbopt_release_answer(solver);
}

static void listen_in(void *state, PboptEvent event) {
  (void)event;
  const PboptSolver *solver = state;
  solver->optimizer->context.listener.notify = look_before_join;
}

// In a new solver, as a later question may be settled without helpers.
static void solve_with_a_helper(const int32_t *assumptions, size_t count) {
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_set_option(solver, "threads", "2"), PBOPT_OK);
  assert_int_equal(pbopt_set_option(solver, "presolve", "off"), PBOPT_OK);
  solver->settings.incremental = INCREMENTAL_OFF;
  // It takes a conflict, and so a search, to see that x1 or x2 is needed.
  const char *text = "min: x1 + 2 x2;\nx3 + x4 = 1;\nx4 + x5 = 1;\nx1 + x2 + x3 + x5 = 1;\n";
  assert_int_equal(client_read(solver, text), PBOPT_OK);
  pbopt_set_event_callback(solver, listen_in, solver);
  assert_int_equal(pbopt_solve_assuming(solver, assumptions, count), PBOPT_OK);
  pbopt_delete(solver);
}

static void the_verdict_does_not_wait_for_the_helpers(void **state) {
  (void)state;
  solve_with_a_helper(NULL, 0);
  assert_int_equal(before_join.status, PBOPT_OPTIMUM);
  solve_with_a_helper((int32_t[]){-1, -2}, 2);
  assert_int_equal(before_join.status, PBOPT_UNSATISFIABLE);
  assert_int_equal(before_join.cdcl_size, 2);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_best_solution_and_the_counters_are_printed),
      cmocka_unit_test(without_a_solution_the_answer_is_unknown),
      cmocka_unit_test(the_options_of_the_answer_apply),
      cmocka_unit_test(the_output_file_has_the_solution),
      cmocka_unit_test(a_listing_that_has_not_begun_gives_the_best_solution),
      cmocka_unit_test(a_listing_that_is_cut_short_ends_with_its_count),
      cmocka_unit_test(the_answer_does_not_wait_for_the_proof_which_then_fits_it),
      cmocka_unit_test(an_abort_in_any_thread_gives_the_best_solution),
      cmocka_unit_test(an_abort_before_a_solution_gives_unknown_and_no_proof),
      cmocka_unit_test(the_verdict_does_not_wait_for_the_helpers)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
