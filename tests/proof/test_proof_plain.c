// The plain instance: how it is spelt, how its file is replaced, and that a proof holds for it.
#include "check/proof.h"
#include "include/pbopt.h"
#include "tests/support/reading.h"
#include "tests/support/rounds.h"

#include <dirent.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_VARIABLES = 8, MOST_ROWS = 14, TOP = 1000, FILE_SIZE = 1024 };

static Reading *fixture;

typedef struct {
  char text[PATH_MAX];
} Path;

static Path beside(const char *name) {
  Path path;
  snprintf(path.text, sizeof path.text, "%s/%s", fixture->folder, name);
  return path;
}

static int set_up(void **state) {
  const int result = reading_set_up(state);
  fixture = *state;
  return result;
}

static PboptSolver *solver_of(const char *instance) {
  reading_write(fixture, instance, strlen(instance));
  PboptSolver *solver = pbopt_new();
  if (pbopt_read_file(solver, fixture->path) != PBOPT_OK)
    fail_msg("%s in\n%s", pbopt_error_message(solver), instance);
  return solver;
}

// And removes it.
static void assert_file_holds(const char *name, const char *expected) {
  char bytes[FILE_SIZE] = {0};
  FILE *file = fopen(beside(name).text, "r");
  assert_non_null(file);
  assert_true(fread(bytes, 1, sizeof bytes - 1, file) < sizeof bytes - 1);
  assert_int_equal(fclose(file), 0);
  assert_string_equal(bytes, expected);
  assert_int_equal(unlink(beside(name).text), 0);
}

static void assert_only_the_instance_is_left(void) {
  DIR *folder = opendir(fixture->folder);
  assert_non_null(folder);
  size_t count = 0;
  while (readdir(folder))
    count++;
  assert_int_equal(closedir(folder), 0);
  assert_int_equal(count, 3); // with . and ..
}

static void assert_written_as(const char *instance, const char *name, const char *expected) {
  PboptSolver *solver = solver_of(instance);
  assert_int_equal(pbopt_write_file(solver, beside(name).text), PBOPT_OK);
  pbopt_delete(solver);
  assert_file_holds(name, expected);
  assert_only_the_instance_is_left();
}

static void opb_gets_one_line_a_row_and_two_relations(void **state) {
  (void)state;
  assert_written_as(
      "max: 2 x1 -1 ~x2 +5 ;\n@label x1 + x2\n > 0 ; 2 x1 -3 ~x2 <= 1 ; x1 + x2 == 1 ;\n"
      "x1 < 100000000000000000000 ;\nx2 ==> +1 x1 >= 1 ;\n",
      "plain",
      "* #variable= 2 #constraint= 5\nmax: +2 x1 -1 ~x2 +5 ;\n+1 x1 +1 x2 >= 1 ;\n"
      "-2 x1 +3 ~x2 >= -1 ;\n+1 x1 +1 x2 = 1 ;\n-1 x1 >= -99999999999999999999 ;\n"
      "+1 x1 +1 ~x2 >= 1 ;\n");
}

static void a_name_is_replaced_only_if_veripb_cannot_read_it(void **state) {
  (void)state;
  assert_written_as("+1 a +1 assign[ann,mon] +1 \"b c\" +1 _v1 +1 d[1]^2 >= 1 ;\n", "plain.opb",
                    "* #variable= 5 #constraint= 1\n* _v1_1 is a\n* _v2 is assign[ann,mon]\n"
                    "* _v3 is \"b c\"\n+1 _v1_1 +1 _v2 +1 _v3 +1 _v1 +1 d[1]^2 >= 1 ;\n");
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_add_variable(solver, "two\nlines \xff\xc3\xa9", NULL), PBOPT_OK);
  assert_int_equal(pbopt_add_clause(solver, (int32_t[]){-1}, 1), PBOPT_OK);
  assert_int_equal(pbopt_write_file(solver, beside("plain").text), PBOPT_OK);
  pbopt_delete(solver);
  assert_file_holds(
      "plain", "* #variable= 1 #constraint= 1\n* _v1 is two?lines ?\xc3\xa9\n+1 ~_v1 >= 1 ;\n");
}

static void dimacs_is_written_in_its_own_form_or_as_opb(void **state) {
  (void)state;
  static const char wcnf[] = "p wcnf 9 5 9\n9 1 2 0\n3 0\n2 -1 0\n4 1 1\n-2 0\n0 3 2 0\n";
  static const char plain_wcnf[] = "h 1 2 0\n3 0\n2 -1 0\n4 1 1 -2 0\n0 3 2 0\n";
  assert_written_as(wcnf, "plain", plain_wcnf);
  assert_written_as(wcnf, "plain.WCNF", plain_wcnf);
  assert_written_as(wcnf, "plain.opb",
                    "* #variable= 5 #constraint= 3\nmin: +2 x1 +4 ~_b4 +0 ~_b5 +3 ;\n"
                    "+1 x1 +1 x2 >= 1 ;\n+1 x1 +1 x1 +1 ~x2 +1 ~_b4 >= 1 ;\n"
                    "+1 x3 +1 x2 +1 ~_b5 >= 1 ;\n");
  assert_written_as("p cnf 9 2\n1 -7 0 0\n%\n0\n", "plain.cnf", "p cnf 9 2\n1 -7 0\n0\n");
  assert_written_as("p wcnf 0 0 1\n", "plain", "c no clauses\n");
  assert_written_as("p cnf 0 0\n", "plain.opb", "* #variable= 0 #constraint= 0\n");
}

static void cardinality_lines_need_opb(void **state) {
  (void)state;
  assert_written_as("p knf 3 1\nk 2 1 -2 3 0\n", "plain",
                    "* #variable= 3 #constraint= 1\n+1 x1 +1 ~x2 +1 x3 >= 2 ;\n");
  assert_written_as("p wcnf+ 3 4 99\n5 1 2 3 <= 1\n6 1 -1 2 >= 2\n7 3 <= 0\n8 2 >= 2\n", "plain",
                    "* #variable= 6 #constraint= 3\nmin: +5 ~_b1 +6 ~_b2 +7 x3 +8 ~_b4 ;\n"
                    "-1 x1 -1 x2 -1 x3 +2 ~_b1 >= -1 ;\n+1 x1 +1 ~x1 +1 x2 +1 ~_b2 >= 2 ;\n"
                    "+1 x2 +2 ~_b4 >= 2 ;\n");
}

static void products_soft_rows_and_unequal_sides_take_variables(void **state) {
  (void)state;
  assert_written_as(
      "min: +3 x1 ~x2 ;\n@odd +2 x1 +2 product1 != 2 ;\n", "plain",
      "* #variable= 6 #constraint= 6\nmin: +3 product1_2 ;\n+1 above_odd +1 below_odd >= 1 ;\n"
      "+2 x1 +2 product1 -4 above_odd >= 0 ;\n-2 x1 -2 product1 -4 below_odd >= -4 ;\n"
      "+1 product1_2 -1 x1 +1 x2 >= 0 ;\n-1 product1_2 +1 x1 >= 0 ;\n-1 product1_2 -1 x2 >= -1 "
      ";\n");
  assert_written_as(
      "soft: 7 ;\n[2] +1 x1 +1 x2 = 1 ;\n[3] +1 x1 x2 >= 1 ;\n[4] >= 1 ;\n", "plain",
      "* #variable= 4 #constraint= 6\nmin: +2 missed_c1 -3 product1 +7 ;\n"
      "+1 x1 +1 x2 +1 missed_c1 >= 1 ;\n-1 x1 -1 x2 +1 missed_c1 >= -1 ;\n"
      "+1 product1 -1 x1 -1 x2 >= -1 ;\n-1 product1 +1 x1 >= 0 ;\n-1 product1 +1 x2 >= 0 ;\n"
      "-2 missed_c1 +3 product1 >= 1 ;\n");
}

static void assert_fails(PboptSolver *solver, const char *path, PboptResult result,
                         const char *cause) {
  assert_int_equal(pbopt_write_file(solver, path), result);
  if (!strstr(pbopt_error_message(solver), cause))
    fail_msg("'%s' is not in '%s'", cause, pbopt_error_message(solver));
}

static void a_refusal_leaves_no_file(void **state) {
  (void)state;
  static const char opb[] = "+1 x1 >= 1 ;\n";
  static const struct {
    const char *instance, *name, *cause;
  } cases[] = {{"soft: ;\n[1] +1 x1 >= 1 ;\n", "plain.wcnf", "end the name in .opb"},
               {opb, "plain.wcnf", "end the name in .opb"},
               {opb, "plain.cnf.gz", "end the name in .opb"},
               {"p cnf 1 1\n1 0\n", "plain.wcnf", "end the name in .opb"},
               {"h 1 0\n", "plain.cnf", "end the name in .opb"},
               {"p wcnf+ 2 1 9\n3 1 2 <= 1\n", "plain.wcnf", "end the name in .opb"},
               {opb, "plain.wbo", "only .opb, .lp, .mps, .wcnf and .cnf"},
               {opb, "plain.knf.gz", "only .opb"},
               {opb, "plain.opb.xz", ".zst"},
               {opb, "plain.opb.lzma", ".zst"},
               {opb, "absent/plain", "No such file"},
               {opb, ".", "directory"}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    PboptSolver *solver = solver_of(cases[i].instance);
    assert_fails(solver, beside(cases[i].name).text, PBOPT_BAD_INPUT, cases[i].cause);
    pbopt_delete(solver);
    assert_only_the_instance_is_left();
  }
  PboptSolver *solver = solver_of("h 1 0\n");
  assert_fails(solver, NULL, PBOPT_BAD_INPUT, "NULL");
  assert_int_equal(pbopt_add_clause(solver, (int32_t[]){-1}, 1), PBOPT_OK);
  assert_fails(solver, beside("plain").text, PBOPT_BAD_CALL, "unchanged");
  pbopt_delete(solver);
}

static void write_old(const char *name) {
  FILE *file = fopen(beside(name).text, "w");
  assert_non_null(file);
  assert_true(fputs("old\n", file) >= 0);
  assert_int_equal(fclose(file), 0);
}

static void a_file_is_replaced_whole_or_not_at_all(void **state) {
  (void)state;
  PboptSolver *solver = solver_of("h 1 0\n");
  write_old("plain");
  pbopt_interrupt(solver);
  assert_fails(solver, beside("plain").text, PBOPT_INTERRUPTED, "interrupted");
  assert_file_holds("plain", "old\n");

  write_old("plain");
  assert_int_equal(chmod(beside("plain").text, 0640), 0);
  assert_int_equal(symlink("plain", beside("link").text), 0);
  assert_int_equal(pbopt_write_file(solver, beside("link").text), PBOPT_OK);
  struct stat about;
  assert_int_equal(stat(beside("link").text, &about), 0);
  assert_int_equal(about.st_mode & 0777, 0640);
  assert_file_holds("plain", "h 1 0\n");
  assert_int_equal(unlink(beside("link").text), 0);
  if (access("/dev/full", W_OK) == 0)
    assert_fails(solver, "/dev/full", PBOPT_SYSTEM_ERROR, "No space");
  pbopt_delete(solver);

  solver = solver_of("+1 x1 >= 1 ;\n");
  assert_int_equal(pbopt_add_variables(solver, 200000), PBOPT_OK);
  assert_int_equal(pbopt_set_option(solver, "memory", "1"), PBOPT_OK);
  write_old("plain");
  assert_fails(solver, beside("plain").text, PBOPT_SYSTEM_ERROR, "memory");
  assert_file_holds("plain", "old\n");
  pbopt_delete(solver);
  assert_only_the_instance_is_left();
}

__attribute__((format(printf, 1, 2))) static void put(const char *format, ...) {
  char words[64];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(words, sizeof words, format, arguments);
  va_end(arguments);
  text_put(&fixture->input, words);
}

static int random_signed(Random *random, uint32_t limit) {
  return (int)random_below(random, 2 * limit + 1) - (int)limit;
}

// Some names are those that replacements and the proof's own variables would like to have.
static void put_random_literal(Random *random) {
  static const char *const names[] = {"a",   "b[1,2]",   "\"c d\"",  "_v1",       "_v2",
                                      "_v3", "_v1_1",    "_y1",      "_b1",       "x1",
                                      "_v9", "e.f(2):g", "product1", "missed_c1", "below_on"};
  put("%s%s ", one_in(random, 3) ? "~" : "", RANDOM_ITEM(random, names));
}

static void put_random_sum(Random *random, uint32_t size, bool is_linear) {
  while (size--) {
    put(!is_linear && one_in(random, 9) ? "%+d.5 " : "%+d ", random_signed(random, 6));
    do
      put_random_literal(random);
    while (!is_linear && one_in(random, 4));
  }
}

// Labels go into the names of auxiliary variables.
static void put_random_row(Random *random, bool is_linear, bool is_soft) {
  static const char *const relations[] = {">=", ">=", ">", "<=", "<", "=", "!="};
  static const char *const labels[] = {"on", "on[1]", "c2"};
  if (one_in(random, 4))
    put("@%s ", RANDOM_ITEM(random, labels));
  if (is_soft)
    put(one_in(random, 9) ? "[%u.25] " : "[%u] ", random_below(random, 12));
  put_random_sum(random, is_soft ? random_below(random, 5) : random_between(random, 2, 8),
                 is_linear);
  put("\n%s %d ;\n", relations[random_below(random, (uint32_t)LENGTH(relations) - is_linear)],
      random_signed(random, 4));
}

static void put_random_opb(Random *random, bool is_linear) {
  if (!one_in(random, 5)) {
    put("%s: ", one_in(random, 2) ? "min" : "max");
    put_random_sum(random, random_between(random, 1, 12), is_linear);
    put("%+d ;\n", random_signed(random, 9));
  }
  for (uint32_t rows = random_between(random, 1, 4); rows--;)
    put_random_row(random, is_linear, false);
}

static void put_random_wbo(Random *random) {
  if (one_in(random, 3))
    put("soft: ;\n");
  else
    put(one_in(random, 4) ? "soft: %u.1 ;\n" : "soft: %u ;\n", random_between(random, 1, 20));
  for (uint32_t rows = random_between(random, 1, MOST_ROWS); rows--;)
    put_random_row(random, false, !one_in(random, 5));
}

static void put_random_dimacs(Random *random, bool is_weighted) {
  const uint32_t rows = random_between(random, 1, MOST_ROWS);
  const bool has_cardinalities = one_in(random, 2);
  if (is_weighted)
    put("p wcnf %d %u %d\n", MOST_VARIABLES, rows, TOP);
  else
    put("p cnf %d %u\n", MOST_VARIABLES, rows);
  for (uint32_t row = 0; row < rows; row++) {
    const bool is_soft = is_weighted && !one_in(random, 4);
    if (is_weighted)
      put("%u ", is_soft ? random_below(random, 9) : TOP);
    for (uint32_t size = random_between(random, !is_soft, has_cardinalities ? 6 : 4); size--;)
      put("%s%u ", one_in(random, 2) ? "-" : "", random_between(random, 1, MOST_VARIABLES));
    if (has_cardinalities && one_in(random, 2))
      put("%s %d\n", one_in(random, 2) ? "<=" : ">=", (int)random_below(random, 5) - 1);
    else
      put("0\n");
  }
}

static Conclusion conclusion_for(const char *path) {
  assert_int_equal(read_path(fixture, path), READ_OK);
  const ProofOutcome outcome = proof_check(fixture->model, fixture->format, beside("proof").text,
                                           &(ProofExtras){.is_strict = true});
  if (outcome.verdict != PROOF_ACCEPTED)
    fail_msg("%s for %s of\n%s", outcome.message, path, fixture->input.data);
  return outcome.conclusion;
}

static uint64_t conclusions[CONCLUSION_BOUNDS + 1];

static void play_instance(Random *random) {
  static const char *const modes[] = {"linear", "core", "hybrid"};
  text_start(&fixture->input, "");
  if (one_in(random, 2))
    put_random_opb(random, one_in(random, 2));
  else if (one_in(random, 2))
    put_random_wbo(random);
  else
    put_random_dimacs(random, !one_in(random, 4));
  PboptSolver *solver = solver_of(fixture->input.data);
  assert_int_equal(pbopt_set_option(solver, "mode", RANDOM_ITEM(random, modes)), PBOPT_OK);
  assert_int_equal(pbopt_open_proof(solver, beside("proof").text), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_close_proof(solver), PBOPT_OK);
  const Conclusion expected = conclusion_for(fixture->path);
  conclusions[expected.kind]++;
  static const char *const names[] = {"plain", "plain.opb.gz"};
  for (size_t i = 0; i < LENGTH(names); i++) {
    const Path path = beside(names[i]);
    assert_int_equal(pbopt_write_file(solver, path.text), PBOPT_OK);
    const Conclusion conclusion = conclusion_for(path.text);
    assert_int_equal(conclusion.kind, expected.kind);
    assert_true(integer_equal(conclusion.bound, expected.bound));
    assert_true(integer_equal(conclusion.reached, expected.reached));
    assert_int_equal(unlink(path.text), 0);
  }
  assert_int_equal(unlink(beside("proof").text), 0);
  pbopt_delete(solver);
}

static void a_proof_holds_for_the_file_and_for_each_plain_form(void **state) {
  (void)state;
  play_rounds(2000, play_instance);
  for (size_t kind = 0; kind < LENGTH(conclusions); kind++)
    assert_int_equal(conclusions[kind] > 0, kind != CONCLUSION_NONE);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(opb_gets_one_line_a_row_and_two_relations),
      cmocka_unit_test(a_name_is_replaced_only_if_veripb_cannot_read_it),
      cmocka_unit_test(dimacs_is_written_in_its_own_form_or_as_opb),
      cmocka_unit_test(cardinality_lines_need_opb),
      cmocka_unit_test(products_soft_rows_and_unequal_sides_take_variables),
      cmocka_unit_test(a_refusal_leaves_no_file),
      cmocka_unit_test(a_file_is_replaced_whole_or_not_at_all),
      seeded_test(a_proof_holds_for_the_file_and_for_each_plain_form),
  };
  return cmocka_run_group_tests(tests, set_up, reading_tear_down);
}
