// The command answers a signal even if its search never looks for one again.
#include "cli/command.h"
#include "opt/api/publish.h"
#include "opt/state.h"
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
  char output[TEXT_SIZE];
} Run;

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

// These options leave the proof to conflict analysis, and the first solution comes without any.
static void run_in_child(FILE *instance, FILE *output, char *option) {
  char *words[] = {"pbopt",        "-",    "--lp=off", "--presolve=off", "--symmetry=off",
                   "--parity=off", option, NULL};
  dup2(fileno(instance), STDIN_FILENO);
  dup2(fileno(output), STDOUT_FILENO);
  PboptSolver *solver = command_begin();
  solver->settings.core.observer.derived = stall;
  command_run(solver, LENGTH(words) - 1, words, ENDING_MAY_EXIT);
  _exit(EXIT_NEVER_ANSWERED);
}

static void read_and_close(FILE *file, char *text) {
  assert_non_null(file);
  rewind(file);
  text[fread(text, 1, TEXT_SIZE - 1, file)] = '\0';
  fclose(file);
}

static void run_stalled(Run *run, bool has_solutions, char *option) {
  FILE *instance = tmpfile();
  FILE *output = tmpfile();
  assert_true(instance && output);
  write_instance(instance, has_solutions);
  fflush(stdout);
  const pid_t child = fork();
  if (!child)
    run_in_child(instance, output, option);
  assert_int_equal(waitpid(child, &run->status, 0), child);
  assert_true(WIFEXITED(run->status));
  run->status = WEXITSTATUS(run->status);
  fclose(instance);
  read_and_close(output, run->output);
}

// The values cover the ring, at the cost of the last o line.
static void assert_solution(const char *text) {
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
  char *path = strchr(option, '=') + 1;
  assert_int_equal(close(mkstemp(path)), 0);
  run_stalled(&run, true, option);
  read_and_close(fopen(path, "r"), run.output);
  unlink(path);
  assert_int_equal(run.status, PBOPT_SATISFIABLE);
  assert_solution(run.output);
}

static struct {
  PboptStatus status;
  size_t core_size;
} before_join;

static void look_before_join(void *solver, Event event) {
  publish_event(solver, event);
  if (event != EVENT_DECIDED)
    return;
  assert_true(pbopt_hold_answer(solver));
  before_join.status = pbopt_status(solver);
  pbopt_core(solver, &before_join.core_size);
  pbopt_release_answer(solver);
}

static void the_verdict_does_not_wait_for_the_helpers(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_set_option(solver, "threads", "2"), PBOPT_OK);
  assert_int_equal(client_read(solver, "min: +1 x1 +2 x2;\n+1 x1 +1 x2 >= 1;\n"), PBOPT_OK);
  // This makes the optimizer.
  assert_int_equal(pbopt_set_initial(solver, NULL, 0), PBOPT_OK);
  solver->optimizer->listener.notify = look_before_join;
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(before_join.status, PBOPT_OPTIMUM);
  assert_int_equal(pbopt_solve_assuming(solver, (int32_t[]){-1, -2}, 2), PBOPT_OK);
  assert_int_equal(before_join.status, PBOPT_UNSATISFIABLE);
  assert_int_equal(before_join.core_size, 2);
  pbopt_delete(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_best_solution_and_the_counters_are_printed),
      cmocka_unit_test(without_a_solution_the_answer_is_unknown),
      cmocka_unit_test(the_options_of_the_answer_apply),
      cmocka_unit_test(the_output_file_has_the_solution),
      cmocka_unit_test(the_verdict_does_not_wait_for_the_helpers)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
