// Times the questions that follow a first solve, through the public API and by the process's CPU
// time.
//
//     questions agree|differ|forbid INSTANCE COUNT [OPTION=VALUE]...
//
// Each question assumes one literal that the first solution satisfies, or one that it does not, or
// adds a clause that forbids the last solution.
#include <pbopt.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { PARTS = 5, FIRST_OPTION = 4 };

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

static void check(const PboptSolver *solver, PboptResult result) {
  if (result == PBOPT_OK)
    return;
  fprintf(stderr, "questions: %s\n", pbopt_error_message(solver));
  exit(EXIT_FAILURE);
}

// The 0/1 variables' literals that hold, with the positive ones first. Returns how many those are.
static size_t take_literals(const PboptSolver *solver, int32_t *literals, size_t *count) {
  size_t positive = *count = 0;
  for (int value = 1; value >= 0; value--) {
    positive = *count;
    for (int32_t variable = 1; variable <= pbopt_variable_count(solver); variable++)
      if (pbopt_variable_kind(solver, variable) == PBOPT_KIND_BINARY &&
          pbopt_variable_value(solver, variable) == value)
        literals[(*count)++] = value ? variable : -variable;
  }
  return positive;
}

// Few variables are true, and those are the choices that people ask about. So they get every other
// question.
static int32_t pick(const int32_t *literals, size_t count, size_t positive, size_t question) {
  const uint64_t scattered = (question + 1) * UINT64_C(0x9e3779b97f4a7c15) >> 32;
  return literals[scattered % (question % 2 && positive ? positive : count)];
}

static int ascending(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

static void report(double *times, size_t count, double first) {
  printf("mean ms by fifth of the calls:");
  for (size_t part = 0; part < PARTS && count >= PARTS; part++) {
    const size_t length = count / PARTS;
    double sum = 0;
    for (size_t i = part * length; i < (part + 1) * length; i++)
      sum += times[i];
    printf(" %.3f", 1000 * sum / (double)length);
  }
  qsort(times, count, sizeof *times, ascending);
  printf("\nfirst %.1f ms, median %.3f ms (%.2f%%), longest %.1f ms\n", 1000 * first,
         1000 * times[count / 2], 100 * times[count / 2] / first, 1000 * times[count - 1]);
}

static void ask(PboptSolver *solver, const char *kind, double *times, size_t questions) {
  int32_t *literals = calloc((size_t)pbopt_variable_count(solver) + 1, sizeof *literals);
  if (!literals)
    exit(EXIT_FAILURE);
  size_t count = 0, open = 0;
  const size_t positive = take_literals(solver, literals, &count);
  for (size_t question = 0; question < questions && count; question++) {
    int32_t assumed = pick(literals, count, positive, question);
    assumed = strcmp(kind, "agree") == 0 ? assumed : -assumed;
    const bool forbids = strcmp(kind, "forbid") == 0;
    if (forbids) {
      take_literals(solver, literals, &count);
      for (size_t i = 0; i < count; i++)
        literals[i] = -literals[i];
    }
    const double start = seconds();
    if (forbids)
      check(solver, pbopt_add_clause(solver, literals, count));
    check(solver, pbopt_solve_assuming(solver, &assumed, !forbids));
    times[question] = seconds() - start;
    open += pbopt_status(solver) != PBOPT_OPTIMUM && pbopt_status(solver) != PBOPT_UNSATISFIABLE;
  }
  printf("%zu of %zu questions have no proved optimum or refutation\n", open, questions);
  free(literals);
}

int main(int argc, char **argv) {
  const size_t questions = argc >= FIRST_OPTION ? strtoul(argv[3], NULL, 10) : 0;
  if (!questions || !strstr("agree differ forbid", argv[1])) {
    fprintf(stderr, "Usage: questions agree|differ|forbid INSTANCE COUNT [OPTION=VALUE]...\n");
    return EXIT_FAILURE;
  }
  PboptSolver *solver = pbopt_new();
  double *times = calloc(questions, sizeof *times);
  if (!solver || !times)
    exit(EXIT_FAILURE);
  for (int i = FIRST_OPTION; i < argc; i++) {
    const char *name = strtok(argv[i], "=");
    check(solver, pbopt_set_option(solver, name, strtok(NULL, "")));
  }
  check(solver, pbopt_read_file(solver, argv[2]));
  const double start = seconds();
  check(solver, pbopt_solve(solver));
  const double first = seconds() - start;
  printf("first solve: status %d\n", (int)pbopt_status(solver));
  ask(solver, argv[1], times, questions);
  report(times, questions, first);
  const char *name = NULL;
  uint64_t value = 0;
  for (size_t i = 0; getenv("PBOPT_COUNTERS") && pbopt_statistic(solver, i, &name, &value); i++)
    if (value)
      printf("%s %" PRIu64 "\n", name, value);
  pbopt_delete(solver);
  free(times);
  return EXIT_SUCCESS;
}
