// A program written for this release: it calls every function, and fails at the first wrong result.
// It runs among the stored files. Its arguments are pairs of an option's name and a value to set.
// It prints the table of options and the names of the counters.
#include "ipamir.h"
#include "pbopt.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BIG "1180591620717411303424"
#define EXPECT(condition) expect(condition, #condition, __LINE__)
#define DO(call) EXPECT((call) == PBOPT_OK)

_Static_assert(PBOPT_OK == 0 && PBOPT_INTERRUPTED == 1 && PBOPT_BAD_INPUT == 2 &&
                   PBOPT_BAD_CALL == 3 && PBOPT_SYSTEM_ERROR == 4 && PBOPT_INTERNAL_ERROR == 5,
               "PboptResult");
_Static_assert(PBOPT_UNKNOWN == 0 && PBOPT_SATISFIABLE == 10 && PBOPT_UNSATISFIABLE == 20 &&
                   PBOPT_OPTIMUM == 30,
               "PboptStatus");
_Static_assert(PBOPT_EVENT_LOADED == 0 && PBOPT_EVENT_SOLUTION == 1 && PBOPT_EVENT_BOUND == 2 &&
                   PBOPT_EVENT_PROGRESS == 3,
               "PboptEvent");
_Static_assert(PBOPT_FORMAT_NONE == 0 && PBOPT_FORMAT_OPB == 1 && PBOPT_FORMAT_WBO == 2 &&
                   PBOPT_FORMAT_WCNF == 3 && PBOPT_FORMAT_CNF == 4,
               "PboptFormat");
_Static_assert(PBOPT_AT_LEAST == 0 && PBOPT_AT_MOST == 1 && PBOPT_EQUAL == 2 &&
                   PBOPT_GREATER == 3 && PBOPT_LESS == 4 && PBOPT_NOT_EQUAL == 5,
               "PboptRelation");
_Static_assert(PBOPT_MINIMIZE == 0 && PBOPT_MAXIMIZE == 1, "PboptSense");

// The layouts. Terms come in arrays, so their size counts too; an option may grow at its end.
typedef struct {
  int64_t coefficient;
  int32_t literal;
} Term;

typedef struct {
  const char *coefficient;
  int32_t literal;
} BigTerm;

typedef struct {
  const char *name, *values, *default_value, *help;
  bool is_strategy;
  const char *bare_value;
} Option;

#define SAME_FIELD(Type, field)                                                                    \
  _Static_assert(offsetof(Pbopt##Type, field) == offsetof(Type, field) &&                          \
                     __builtin_types_compatible_p(__typeof__(((Pbopt##Type *)0)->field),           \
                                                  __typeof__(((Type *)0)->field)),                 \
                 #Type "." #field)

SAME_FIELD(Term, coefficient);
SAME_FIELD(Term, literal);
SAME_FIELD(BigTerm, coefficient);
SAME_FIELD(BigTerm, literal);
SAME_FIELD(Option, name);
SAME_FIELD(Option, values);
SAME_FIELD(Option, default_value);
SAME_FIELD(Option, help);
SAME_FIELD(Option, is_strategy);
SAME_FIELD(Option, bare_value);
_Static_assert(sizeof(PboptTerm) == sizeof(Term) && sizeof(PboptBigTerm) == sizeof(BigTerm), "size");

static void expect(bool holds, const char *text, int line) {
  if (holds)
    return;
  fprintf(stderr, "client.c:%d: expected %s\n", line, text);
  exit(1);
}

static bool is(const char *text, const char *expected) { return text && !strcmp(text, expected); }

static void expect_optimum(PboptSolver *solver, const char *optimum) {
  DO(pbopt_solve(solver));
  EXPECT(pbopt_status(solver) == PBOPT_OPTIMUM && pbopt_gap(solver) == 0);
  EXPECT(is(pbopt_objective_text(solver), optimum) && is(pbopt_bound_text(solver), optimum));
}

static void use_options(char **words) {
  PboptSolver *solver = pbopt_new();
  const PboptOption *option = NULL;
  for (size_t i = 0; (option = pbopt_option(i)); i++) {
    EXPECT(*option->help);
    DO(pbopt_set_option(solver, option->name, option->default_value));
    printf("option %s %s %s\n", option->name, option->values,
           option->bare_value ? option->bare_value : "-");
  }
  for (; *words; words += 2) {
    const PboptResult result = pbopt_set_option(solver, words[0], words[1]);
    expect(result == PBOPT_OK, pbopt_error_message(solver), __LINE__);
  }
  EXPECT(pbopt_set_option(solver, "no-such-option", "1") == PBOPT_BAD_INPUT);
  pbopt_delete(solver);
  pbopt_delete(NULL);
}

typedef struct {
  PboptSolver *solver;
  int events[PBOPT_EVENT_PROGRESS + 1];
  int warnings;
} Listener;

static void on_event(void *state, PboptEvent event) {
  Listener *listener = state;
  if (event <= PBOPT_EVENT_PROGRESS)
    listener->events[event]++;
  EXPECT(event != PBOPT_EVENT_SOLUTION || pbopt_objective_text(listener->solver));
}

static void on_warning(void *state, const char *message) {
  EXPECT(*message);
  ((Listener *)state)->warnings++;
}

static void read_and_prove(void) {
  PboptSolver *solver = pbopt_new();
  Listener listener = {.solver = solver};
  pbopt_set_event_callback(solver, on_event, &listener);
  pbopt_set_warning_callback(solver, on_warning, &listener);
  EXPECT(pbopt_read_file(solver, "fraction.opb") == PBOPT_BAD_INPUT);
  EXPECT(!strncmp(pbopt_error_message(solver), "fraction.opb:2:", 15));
  pbopt_interrupt(solver);
  EXPECT(pbopt_read_file(solver, "path.opb") == PBOPT_INTERRUPTED);
  EXPECT(pbopt_format(solver) == PBOPT_FORMAT_NONE && pbopt_status(solver) == PBOPT_UNKNOWN);
  DO(pbopt_read_file(solver, "path.opb"));
  EXPECT(pbopt_read_file(solver, "path.opb") == PBOPT_BAD_CALL);
  EXPECT(pbopt_variable_count(solver) == 3 && pbopt_constraint_count(solver) == 2);
  DO(pbopt_read_initial(solver, "path.sol"));
  DO(pbopt_open_proof(solver, "client.pbp"));
  EXPECT(pbopt_off_under_proof(solver));
  expect_optimum(solver, "3");
  DO(pbopt_close_proof(solver));
  EXPECT(listener.events[PBOPT_EVENT_LOADED] && listener.events[PBOPT_EVENT_SOLUTION] == 1 &&
         listener.events[PBOPT_EVENT_BOUND] && !listener.warnings);
  EXPECT(!pbopt_variable_value(solver, 1) && pbopt_variable_value(solver, 2));

  const char *name = NULL;
  uint64_t value = 0;
  for (size_t i = 0; pbopt_statistic(solver, i, &name, &value); i++)
    printf("counter %s\n", name);
  const bool is_held = pbopt_hold_answer(solver);
  if (is_held)
    pbopt_release_answer(solver);
  EXPECT(!is_held);

  DO(pbopt_add_clause(solver, (int32_t[]){-2}, 1));
  DO(pbopt_set_initial(solver, (int32_t[]){-1, -2, -3}, 3));
  expect_optimum(solver, "4");
  EXPECT(listener.warnings);
  pbopt_delete(solver);
}

static void expect_file(const char *path, PboptFormat format, int32_t variable, const char *name) {
  PboptSolver *solver = pbopt_new();
  DO(pbopt_read_file(solver, path));
  EXPECT(pbopt_format(solver) == format && is(pbopt_variable_name(solver, variable), name));
  EXPECT(pbopt_find_variable(solver, name) == variable);
  pbopt_delete(solver);
}

static void build_and_change(void) {
  PboptSolver *solver = pbopt_new();
  int32_t tent = 0;
  DO(pbopt_add_variable(solver, "tent", &tent));
  DO(pbopt_add_variables(solver, 2));
  EXPECT(tent == 1 && pbopt_find_variable(solver, "x3") == 3 && !pbopt_variable_name(solver, 4));
  DO(pbopt_add_constraint(solver, (PboptTerm[]){{2, 1}, {3, 2}, {4, 3}}, 3, PBOPT_AT_MOST, 6));
  DO(pbopt_set_objective(solver, PBOPT_MAXIMIZE, (PboptTerm[]){{3, 1}, {4, 2}, {5, 3}}, 3, 10));
  expect_optimum(solver, "18");
  DO(pbopt_add_soft_constraint(solver, (PboptTerm[]){{1, -3}}, 1, PBOPT_EQUAL, 1, 2));
  expect_optimum(solver, "17");
  int64_t objective = 0, bound = 0;
  EXPECT(pbopt_objective_value(solver, &objective) && pbopt_bound_value(solver, &bound));
  EXPECT(objective == 17 && bound == 17);

  DO(pbopt_solve_assuming(solver, (int32_t[]){2, 3}, 2));
  size_t count = 0;
  const int32_t *core = pbopt_core(solver, &count);
  EXPECT(pbopt_status(solver) == PBOPT_UNSATISFIABLE && count == 2 && core[0] + core[1] == 5);

  DO(pbopt_add_big_constraint(solver, (PboptBigTerm[]){{BIG, 1}, {"-1", 3}}, 2, PBOPT_GREATER, "0"));
  DO(pbopt_add_big_soft_constraint(solver, (PboptBigTerm[]){{BIG, 1}}, 1, PBOPT_LESS, BIG, "5"));
  DO(pbopt_set_big_objective(solver, PBOPT_MINIMIZE, (PboptBigTerm[]){{BIG, 1}}, 1, "-4"));
  expect_optimum(solver, "1180591620717411303425");
  EXPECT(!pbopt_objective_value(solver, &objective));
  DO(pbopt_clear_objective(solver));
  DO(pbopt_add_constraint(solver, (PboptTerm[]){{1, 3}}, 1, PBOPT_NOT_EQUAL, 0));
  expect_optimum(solver, "7");
  pbopt_delete(solver);
}

static int is_set(void *state) { return *(int *)state; }

static void use_ipamir(void) {
  EXPECT(strstr(ipamir_signature(), "pbopt"));
  void *solver = ipamir_init();
  int stops = 1;
  ipamir_set_terminate(solver, &stops, is_set);
  ipamir_add_hard(solver, 1);
  ipamir_add_hard(solver, 7);
  ipamir_add_hard(solver, 0);
  ipamir_add_soft_lit(solver, 1, 2);
  ipamir_add_soft_lit(solver, 7, UINT64_C(1) << 63);
  EXPECT(ipamir_solve(solver) == 0);
  stops = 0;
  EXPECT(ipamir_solve(solver) == 30 && ipamir_val_obj(solver) == 2);
  EXPECT(ipamir_val_lit(solver, 1) == 1 && ipamir_val_lit(solver, 7) == -7);
  ipamir_assume(solver, -1);
  EXPECT(ipamir_solve(solver) == 30 && ipamir_val_obj(solver) == UINT64_C(1) << 63);
  ipamir_assume(solver, -1);
  ipamir_assume(solver, -7);
  EXPECT(ipamir_solve(solver) == 20);
  ipamir_add_hard(solver, 1);
  EXPECT(ipamir_solve(solver) == 40);
  ipamir_release(solver);
}

int main(int count, char **words) {
  EXPECT(count % 2 == 1 && *pbopt_version());
  use_options(words + 1);
  read_and_prove();
  expect_file("names.opb", PBOPT_FORMAT_OPB, 2, "\"c.d\"");
  expect_file("soft.wbo", PBOPT_FORMAT_WBO, 3, "x3");
  expect_file("empty-soft.wcnf", PBOPT_FORMAT_WCNF, 3, "4");
  expect_file("gaps.cnf", PBOPT_FORMAT_CNF, 2, "3");
  build_and_change();
  use_ipamir();
  return 0;
}
