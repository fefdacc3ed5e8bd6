// Tests the proof writer's numbers, its API, and its proofs for CNF and WCNF.
#include "check/proof.h"
#include "include/pbopt.h"
#include "src/proof/text.h"
#include "tests/support/proved.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

enum { MOST_VARIABLES = 12, MOST_CLAUSES = 80, TOP = 1000000 };

static char instance_path[PATH_MAX], proof_path[PATH_MAX + 8];

static const char path_cover[] = "min: +2 x1 +3 x2 +2 x3 ;\n"
                                 "+1 x1 +1 x2 >= 1 ;\n"
                                 "+1 x2 +1 x3 >= 1 ;\n";

static int make_paths(void **state) {
  (void)state;
  const char *folder = getenv("TMPDIR");
  snprintf(instance_path, sizeof instance_path, "%s/pbopt-instance-XXXXXX",
           folder && *folder ? folder : "/tmp");
  const int descriptor = mkstemp(instance_path);
  snprintf(proof_path, sizeof proof_path, "%s.pbp", instance_path);
  return close(descriptor);
}

static int remove_paths(void **state) {
  (void)state;
  unlink(proof_path);
  return unlink(instance_path);
}

static void assert_number_is_printed(Text *text, uint64_t number) {
  char expected[WORD_ROOM];
  const size_t length = (size_t)snprintf(expected, sizeof expected, "%" PRIu64 " ", number);
  text->size = 0;
  text_number(text, number);
  if (text->size != length || memcmp(text->data, expected, length) != 0)
    fail_msg("%s is written as '%.*s'", expected, (int)text->size, text->data);
}

// Eight digits are made as two halves of four, so each half takes each value.
static void numbers_are_written_as_printf_would(void **state) {
  (void)state;
  Text text = {0};
  for (uint64_t half = 0; half < 10000; half++) {
    const uint64_t numbers[] = {half, half * 10000, half * 10001, half * 10000 + 9999,
                                99990000 + half};
    for (size_t i = 0; i < LENGTH(numbers); i++)
      assert_number_is_printed(&text, numbers[i]);
  }
  for (uint64_t power = 1, digits = 1; digits <= 20; digits++, power *= 10)
    for (uint64_t number = power - 1; number <= power + 1; number++)
      assert_number_is_printed(&text, number);
  assert_number_is_printed(&text, UINT64_MAX);
  VECTOR_RELEASE(text);
}

static void integers_of_any_size_and_sign_follow_each_other(void **state) {
  (void)state;
  Text text = {0};
  mpz_t exact;
  mpz_init(exact);
  Integer number = {0};
  for (int i = 0; i < 140; i++) {
    char expected[4 * WORD_ROOM];
    const size_t start = text.size;
    text_integer(&text, number);
    assert_int_equal(text.size - start, gmp_snprintf(expected, sizeof expected, "%Zd ", exact));
    assert_memory_equal(text.data + start, expected, text.size - start);
    integer_multiply(&number, integer_of(-2));
    integer_add(&number, integer_of(1));
    mpz_mul_si(exact, exact, -2);
    mpz_add_ui(exact, exact, 1);
  }
  integer_release(&number);
  mpz_clear(exact);
  VECTOR_RELEASE(text);
}

static void write_instance(const char *text) {
  FILE *file = fopen(instance_path, "w");
  assert_non_null(file);
  assert_true(fputs(text, file) >= 0);
  assert_int_equal(fclose(file), 0);
}

static void fail_on_error(void *state, bool is_error, const char *message) {
  (void)state;
  if (is_error)
    fail_msg("%s", message);
}

static Model *read_model(Format *format) {
  Model *model = model_new();
  assert_int_equal(read_instance(model, instance_path, format, &(Stop){0},
                                 (ReadListener){.report = fail_on_error}),
                   READ_OK);
  return model;
}

static PboptSolver *solver_with_proof(const char *text) {
  write_instance(text);
  unlink(proof_path);
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_read_file(solver, instance_path), PBOPT_OK);
  assert_int_equal(pbopt_open_proof(solver, proof_path), PBOPT_OK);
  return solver;
}

static void assert_closes_with(PboptSolver *solver, ConclusionKind kind, int64_t optimum) {
  assert_int_equal(pbopt_close_proof(solver), PBOPT_OK);
  Format format = FORMAT_AUTO;
  Model *model = read_model(&format);
  ProofOutcome outcome = proof_check(model, format, proof_path, &(ProofExtras){.is_strict = true});
  assert_string_equal(outcome.message, "");
  assert_int_equal(outcome.conclusion.kind, kind);
  if (kind == CONCLUSION_BOUNDS) {
    assert_true(integer_equal(outcome.conclusion.bound, integer_of(optimum)));
    assert_true(integer_equal(outcome.conclusion.reached, integer_of(optimum)));
  }
  proof_outcome_release(&outcome);
  model_delete(model);
}

static void assert_solves_to(PboptSolver *solver, const char *optimum) {
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  assert_string_equal(pbopt_objective_text(solver), optimum);
}

static void assert_refuses(PboptSolver *solver, PboptResult result, PboptResult expected,
                           const char *cause) {
  assert_int_equal(result, expected);
  if (!strstr(pbopt_error_message(solver), cause))
    fail_msg("'%s' is not in '%s'", cause, pbopt_error_message(solver));
}

static void a_proof_covers_one_solve_and_more_may_follow(void **state) {
  (void)state;
  PboptSolver *solver = solver_with_proof(path_cover);
  assert_solves_to(solver, "3");
  assert_refuses(solver, pbopt_solve(solver), PBOPT_BAD_CALL, "one solve");
  assert_closes_with(solver, CONCLUSION_BOUNDS, 3);
  assert_refuses(solver, pbopt_close_proof(solver), PBOPT_BAD_CALL, "no proof is open");
  assert_solves_to(solver, "3");

  // It may rest neither on what was learnt before, nor on the solution that is kept.
  assert_int_equal(pbopt_open_proof(solver, proof_path), PBOPT_OK);
  assert_solves_to(solver, "3");
  assert_closes_with(solver, CONCLUSION_BOUNDS, 3);

  assert_int_equal(pbopt_add_clause(solver, (int32_t[]){-2}, 1), PBOPT_OK);
  assert_solves_to(solver, "4");
  assert_int_equal(pbopt_open_proof(solver, proof_path), PBOPT_OK);
  assert_solves_to(solver, "4");
  char changed[2 * sizeof path_cover];
  snprintf(changed, sizeof changed, "%s+1 ~x2 >= 1 ;\n", path_cover);
  write_instance(changed);
  assert_closes_with(solver, CONCLUSION_BOUNDS, 4);
  pbopt_delete(solver);
}

static void a_refused_solve_leaves_the_proof_open(void **state) {
  (void)state;
  PboptSolver *solver = solver_with_proof(path_cover);
  assert_refuses(solver, pbopt_solve_assuming(solver, (int32_t[]){1}, 1), PBOPT_BAD_CALL,
                 "assumptions");
  assert_solves_to(solver, "3");
  assert_closes_with(solver, CONCLUSION_BOUNDS, 3);
  assert_int_equal(pbopt_add_soft_constraint(solver, &(PboptTerm){1, 1}, 1, PBOPT_AT_LEAST, 1, 5),
                   PBOPT_OK);
  assert_int_equal(pbopt_open_proof(solver, proof_path), PBOPT_OK);
  assert_refuses(solver, pbopt_solve_assuming(solver, (int32_t[]){1}, 1), PBOPT_BAD_CALL,
                 "assumptions");
  assert_closes_with(solver, CONCLUSION_NONE, 0);
  assert_solves_to(solver, "4");
  pbopt_delete(solver);

  solver = solver_with_proof("h 1 2 0\n3 -1 0\n");
  assert_int_equal(pbopt_add_clause(solver, (int32_t[]){-2}, 1), PBOPT_OK);
  assert_refuses(solver, pbopt_solve(solver), PBOPT_BAD_CALL, "unchanged");
  pbopt_delete(solver);
}

static void a_proof_that_is_not_closed_leaves_no_file(void **state) {
  (void)state;
  const char *const replacements[] = {NULL, "/dev/null"};
  for (size_t i = 0; i <= LENGTH(replacements); i++) {
    PboptSolver *solver = solver_with_proof(path_cover);
    assert_solves_to(solver, "3");
    assert_int_equal(access(proof_path, F_OK), 0);
    if (i < LENGTH(replacements)) {
      assert_int_equal(pbopt_open_proof(solver, replacements[i]), PBOPT_OK);
      assert_int_equal(access(proof_path, F_OK), -1);
      assert_solves_to(solver, "3");
    }
    pbopt_delete(solver);
    assert_int_equal(access(proof_path, F_OK), -1);
  }
}

static void a_solver_outlives_the_failure_of_its_proof(void **state) {
  (void)state;
  if (access("/dev/full", W_OK) != 0)
    skip();
  PboptSolver *solver = solver_with_proof(path_cover);
  assert_refuses(solver, pbopt_open_proof(solver, "."), PBOPT_BAD_INPUT, "directory");
  assert_int_equal(pbopt_close_proof(solver), PBOPT_BAD_CALL);
  assert_int_equal(pbopt_open_proof(solver, "/dev/full"), PBOPT_OK);
  assert_solves_to(solver, "3");
  assert_refuses(solver, pbopt_close_proof(solver), PBOPT_SYSTEM_ERROR, "No space");
  assert_solves_to(solver, "3");
  pbopt_delete(solver);
}

// Literals may repeat or clash. A soft clause may be empty or weigh nothing.
static void write_random_clause(FILE *file, Random *random, uint32_t variables, bool is_soft) {
  static const uint32_t soft_sizes[] = {0, 1, 1, 1, 1, 2, 2, 2, 3, 4};
  static const uint32_t hard_sizes[] = {2, 3, 3, 3, 3, 4};
  uint32_t size = is_soft ? RANDOM_ITEM(random, soft_sizes) : RANDOM_ITEM(random, hard_sizes);
  if (one_in(random, 100))
    size = random_below(random, 2);
  while (size--)
    fprintf(file, "%s%u ", one_in(random, 2) ? "-" : "", random_between(random, 1, variables));
  fputs("0\n", file);
}

static void write_random_formula(Random *random, Format format) {
  FILE *file = fopen(instance_path, "w");
  assert_non_null(file);
  const uint32_t variables = random_between(random, 1, MOST_VARIABLES);
  const uint32_t clauses = random_between(random, 1, MOST_CLAUSES * variables / MOST_VARIABLES);
  const uint32_t heaviest = UINT32_C(1) << random_below(random, 12);
  const bool is_old = one_in(random, 2);
  if (format == FORMAT_CNF)
    fprintf(file, "p cnf %u %u\n", variables, clauses);
  else if (is_old)
    fprintf(file, "p wcnf %u %u %d\n", variables, clauses, TOP);
  for (uint32_t i = 0; i < clauses; i++) {
    const bool is_soft = format == FORMAT_WCNF && !one_in(random, 3);
    if (is_soft || (format == FORMAT_WCNF && is_old))
      fprintf(file, "%u ", is_soft ? random_between(random, 0, heaviest) : TOP);
    else if (format == FORMAT_WCNF)
      fputs("h ", file);
    write_random_clause(file, random, variables, is_soft);
  }
  assert_int_equal(fclose(file), 0);
}

static uint64_t outcomes[OUTCOME_REJECTED + 1];

static void ignore_event(void *state, Event event) {
  (void)state;
  (void)event;
}

static void play_formula(Random *random) {
  Format format = one_in(random, 4) ? FORMAT_CNF : FORMAT_WCNF;
  write_random_formula(random, format);
  Model *model = read_model(&format);
  for (int mode = 0; mode <= MODE_HYBRID; mode++) {
    Settings settings = random_settings(random, (Mode)mode);
    if (one_in(random, 5))
      settings.conflict_limit = random_below(random, 6);
    Stop stop = {0};
    Optimizer *optimizer = optimizer_new(model, &settings, &stop, (Listener){ignore_event, NULL});
    outcomes[run_with_proof(optimizer, model, format, &stop)]++;
    optimizer_delete(optimizer);
  }
  model_delete(model);
}

static void random_formulas_get_proofs_of_every_outcome(void **state) {
  (void)state;
  play_rounds(600, play_formula);
  for (size_t outcome = 0; outcome < LENGTH(outcomes); outcome++)
    assert_int_equal(outcomes[outcome] > 0, outcome != OUTCOME_REJECTED);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(numbers_are_written_as_printf_would),
      cmocka_unit_test(integers_of_any_size_and_sign_follow_each_other),
      cmocka_unit_test(a_proof_covers_one_solve_and_more_may_follow),
      cmocka_unit_test(a_refused_solve_leaves_the_proof_open),
      cmocka_unit_test(a_proof_that_is_not_closed_leaves_no_file),
      cmocka_unit_test(a_solver_outlives_the_failure_of_its_proof),
      seeded_test(random_formulas_get_proofs_of_every_outcome),
  };
  return cmocka_run_group_tests(tests, make_paths, remove_paths);
}
