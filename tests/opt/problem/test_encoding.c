// Files with products, soft rows, a top cost and != against brute force and with their proofs, and
// what products cost.
#include "opt/problem/encoding.h"

#include "check/proof.h"
#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/counters.h"
#include "tests/support/generate.h"
#include "tests/support/oracle.h"
#include "tests/support/reading.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

enum { MOST_FACTORS = 4 };

typedef struct {
  Literal factors[MOST_FACTORS];
  uint32_t count;
} Product;

// A file being written, and the oracle that learns the same problem.
typedef struct {
  Random *random;
  Width width;
  Oracle oracle;
  Product products[MAX_ORACLE_PRODUCTS];
  FILE *file;
  char *text;
  size_t length;
} Writer;

static uint64_t statuses[PBOPT_OPTIMUM + 1];
static uint64_t annealing_moves, proved_dominations;
static Reading *fixture;

// Factors may repeat or contradict each other, and two products may be the same.
static void draw_products(Writer *writer) {
  for (uint32_t left = random_below(writer->random, MAX_ORACLE_PRODUCTS); left; left--) {
    Product *product = &writer->products[writer->oracle.products];
    product->count = random_between(writer->random, 2, MOST_FACTORS);
    for (uint32_t i = 0; i < product->count; i++)
      product->factors[i] = random_below(writer->random, 2 * writer->oracle.variables);
    oracle_add_product(&writer->oracle, (Literals){product->factors, product->count});
  }
}

static void write_literal(Writer *writer, Literal literal) {
  fprintf(writer->file, " %sx%u", is_negative(literal) ? "~" : "", variable_of(literal) + 1);
}

static void write_sum(Writer *writer, uint32_t size, Sum *sum) {
  Random *random = writer->random;
  const uint32_t variables = writer->oracle.variables;
  sum_initialise(sum);
  for (uint32_t i = 0; i < size; i++) {
    const Variable variable = random_below(random, variables + writer->oracle.products);
    const Literal literal = literal_of(variable, variable < variables && one_in(random, 2));
    mpz_ptr coefficient = sum_append(sum, literal);
    random_coefficient(random, writer->width, coefficient);
    if (one_in(random, 3))
      mpz_mul_si(coefficient, coefficient, one_in(random, 10) ? 0 : -1);
    gmp_fprintf(writer->file, " %+Zd", coefficient);
    if (variable < variables) {
      write_literal(writer, literal);
      continue;
    }
    const Product *product = &writer->products[variable - variables];
    const uint32_t first = random_below(random, product->count);
    for (uint32_t j = 0; j < product->count; j++)
      write_literal(writer, product->factors[(first + j) % product->count]);
  }
}

static const Verdict *any_verdict(Writer *writer) {
  const Oracle *oracle = &writer->oracle;
  return &oracle->verdicts.data[random_below(writer->random, (uint32_t)oracle->verdicts.size)];
}

// The right side is a value that the sum can take. The weight is NULL for a hard row.
static void write_row(Writer *writer, mpz_srcptr weight) {
  static const char *const signs[] = {
      [RELATION_AT_LEAST] = ">=", [RELATION_AT_MOST] = "<=", [RELATION_EQUAL] = "=",
      [RELATION_GREATER] = ">",   [RELATION_LESS] = "<",     [RELATION_DIFFERENT] = "!="};
  PlainRow condition = {.relation = (Relation)random_below(writer->random, LENGTH(signs))};
  if (weight)
    gmp_fprintf(writer->file, "[%Zd]", weight);
  write_sum(writer, random_between(writer->random, weight ? 1 : 3, weight ? 4 : 8), &condition.sum);
  mpz_t right_side;
  mpz_init(right_side);
  sum_evaluate(&condition.sum, any_verdict(writer)->values, right_side);
  gmp_fprintf(writer->file, " %s %Zd ;\n", signs[condition.relation], right_side);
  mpz_neg(condition.sum.constant, right_side);
  mpz_clear(right_side);
  if (weight)
    oracle_add_soft(&writer->oracle, &condition, weight);
  else
    oracle_add_hard(&writer->oracle, &condition);
  sum_release(&condition.sum);
}

// The last row holds anyway, and gives the solver every variable.
static void write_hard_rows(Writer *writer) {
  for (uint32_t left = random_below(writer->random, 5); left; left--)
    write_row(writer, NULL);
  for (Variable variable = 0; variable < writer->oracle.variables; variable++)
    fprintf(writer->file, "+1 x%u ", variable + 1);
  fputs(">= 0 ;\n", writer->file);
}

static void write_opb(Writer *writer) {
  draw_products(writer);
  const Goal goal = (Goal)random_below(writer->random, GOAL_MAXIMISE + 1);
  if (goal != GOAL_DECIDE) {
    Sum sum;
    fputs(goal == GOAL_MAXIMISE ? "max:" : "min:", writer->file);
    write_sum(writer, random_between(writer->random, 1, 12), &sum);
    fputs(" ;\n", writer->file);
    oracle_set_objective(&writer->oracle, goal, &sum);
    sum_release(&sum);
  }
  write_hard_rows(writer);
}

static void write_wbo(Writer *writer) {
  Random *random = writer->random;
  draw_products(writer);
  mpz_t weights[10];
  mpz_t top;
  mpz_init_set_ui(top, 1);
  const uint32_t softs = random_between(random, 1, LENGTH(weights));
  // A top that is a sum of weights, or one more, shows whether the limit is strict.
  for (uint32_t i = 0; i < softs; i++) {
    mpz_init(weights[i]);
    random_coefficient(random, writer->width, weights[i]);
    if (one_in(random, 3))
      mpz_add(top, top, weights[i]);
  }
  if (mpz_cmp_ui(top, 1) > 0 && one_in(random, 2))
    mpz_sub_ui(top, top, 1);
  const bool has_top = !one_in(random, 3);
  gmp_fprintf(writer->file, has_top ? "soft: %Zd ;\n" : "soft: ;\n", top);
  for (uint32_t i = 0; i < softs; i++) {
    write_row(writer, weights[i]);
    mpz_clear(weights[i]);
  }
  if (has_top)
    oracle_limit_penalty(&writer->oracle, top);
  mpz_clear(top);
  write_hard_rows(writer);
}

static void write_clause(Writer *writer, uint32_t size, mpz_srcptr weight) {
  PlainRow condition = {.relation = RELATION_GREATER};
  sum_initialise(&condition.sum);
  for (uint32_t i = 0; i < size; i++) {
    const Literal literal = random_below(writer->random, 2 * writer->oracle.variables);
    sum_append(&condition.sum, literal);
    fprintf(writer->file, " %s%u", is_negative(literal) ? "-" : "", variable_of(literal) + 1);
  }
  fputs(" 0\n", writer->file);
  if (weight)
    oracle_add_soft(&writer->oracle, &condition, weight);
  else
    oracle_add_hard(&writer->oracle, &condition);
  sum_release(&condition.sum);
}

static void write_wcnf(Writer *writer) {
  Random *random = writer->random;
  const uint32_t variables = writer->oracle.variables;
  fputs("h -1", writer->file);
  for (Variable variable = 0; variable < variables; variable++)
    fprintf(writer->file, " %u", variable + 1);
  fputs(" 0\n", writer->file);
  for (uint32_t left = random_below(random, 4 * variables); left; left--) {
    fputs("h", writer->file);
    write_clause(writer, random_between(random, 2, 3), NULL);
  }
  mpz_t weight;
  mpz_init(weight);
  for (uint32_t left = random_between(random, 1, 4 * variables); left; left--) {
    random_coefficient(random, writer->width, weight);
    gmp_fprintf(writer->file, "%Zd", weight);
    write_clause(writer, random_below(random, 4), weight);
  }
  mpz_clear(weight);
}

static void solve_and_judge(PboptSolver *solver, const Oracle *oracle, Assumed assumed) {
  assert_int_equal(pbopt_solve_assuming(solver, assumed.data, assumed.count), PBOPT_OK);
  assert_true(oracle_is_answered(oracle, solver));
  oracle_judge(oracle, solver, assumed);
  statuses[pbopt_status(solver)]++;
}

// The encoding must also serve later questions, in a new CDCL core or the same.
static void ask_more(Writer *writer, PboptSolver *solver) {
  Random *random = writer->random;
  Oracle *oracle = &writer->oracle;
  const int32_t literal =
      (int32_t)random_between(random, 1, oracle->variables) * (one_in(random, 2) ? 1 : -1);
  solve_and_judge(solver, oracle, (Assumed){&literal, 1});
  PlainRow condition = random_condition(random, STRUCTURE_GENERAL, writer->width, oracle->variables,
                                        any_verdict(writer)->values);
  if (one_in(random, 2)) {
    assert_int_equal(client_add(solver, &condition, NULL), PBOPT_OK);
    oracle_add_hard(oracle, &condition);
  } else {
    const Goal goal = GOAL_MINIMISE + one_in(random, 2);
    assert_int_equal(client_set_objective(solver, goal, &condition.sum), PBOPT_OK);
    oracle_set_objective(oracle, goal, &condition.sum);
  }
  sum_release(&condition.sum);
  solve_and_judge(solver, oracle, (Assumed){0});
}

static PboptSolver *solver_of(const Writer *writer, const Settings *settings) {
  PboptSolver *solver = pbopt_new();
  solver->settings = *settings;
  if (client_read(solver, writer->text) != PBOPT_OK)
    fail_msg("%s in\n%s", pbopt_error_message(solver), writer->text);
  return solver;
}

static void assert_proves(const PboptSolver *solver, const Model *model, Format format,
                          const char *proof, const Writer *writer) {
  ProofOutcome outcome = proof_check(model, format, proof, &(ProofExtras){.is_strict = true});
  if (outcome.verdict != PROOF_ACCEPTED)
    fail_msg("%s for\n%s", outcome.message, writer->text);
  const Conclusion *conclusion = &outcome.conclusion;
  assert_int_equal(conclusion->kind, pbopt_status(solver) == PBOPT_UNSATISFIABLE
                                         ? CONCLUSION_UNSATISFIABLE
                                     : model_has_objective(model) ? CONCLUSION_BOUNDS
                                                                  : CONCLUSION_SATISFIABLE);
  if (conclusion->kind == CONCLUSION_BOUNDS) {
    char *bound = integer_format(conclusion->bound);
    assert_string_equal(bound, pbopt_objective_text(solver));
    memory_free(bound);
    assert_true(conclusion->has_reached && integer_equal(conclusion->bound, conclusion->reached));
  }
  proof_outcome_release(&outcome);
}

// The proof must hold for the model and for its plain instance, and leave the search as it is.
static void prove_and_judge(Writer *writer, Settings settings) {
  char proof[PATH_MAX];
  snprintf(proof, sizeof proof, "%s/proof", fixture->folder);
  settings.symmetry = false;
  if (one_in(writer->random, 2))
    settings.slice_ticks = 1;
  PboptSolver *solver = solver_of(writer, &settings), *unproved = solver_of(writer, &settings);
  assert_int_equal(pbopt_open_proof(solver, proof), PBOPT_OK);
  solve_and_judge(solver, &writer->oracle, (Assumed){0});
  assert_int_equal(pbopt_close_proof(solver), PBOPT_OK);
  assert_proves(solver, solver->model, solver->format, proof, writer);
  assert_int_equal(pbopt_write_file(solver, fixture->path), PBOPT_OK);
  assert_int_equal(read_path(fixture, fixture->path), READ_OK);
  assert_proves(solver, fixture->model, fixture->format, proof, writer);
  assert_int_equal(unlink(proof), 0);
  assert_int_equal(pbopt_solve(unproved), PBOPT_OK);
  const CdclStatistics *did = &solver->totals.cdcl;
  assert_memory_equal(did, &unproved->totals.cdcl, sizeof *did);
  proved_dominations += did->dual_fixed + did->dominated_variables;
  solve_and_judge(solver, &writer->oracle, (Assumed){(int32_t[]){1}, 1});
  pbopt_delete(unproved);
  pbopt_delete(solver);
}

static void play(Random *random, void (*write)(Writer *)) {
  Writer writer = {.random = random, .width = random_width(random)};
  writer.oracle = oracle_new(random_between(random, 1, 8));
  writer.file = open_memstream(&writer.text, &writer.length);
  assert_non_null(writer.file);
  write(&writer);
  assert_int_equal(fclose(writer.file), 0);
  const Settings settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  prove_and_judge(&writer, settings);
  PboptSolver *solver = solver_of(&writer, &settings);
  solve_and_judge(solver, &writer.oracle, (Assumed){0});
  ask_more(&writer, solver);
  annealing_moves += counter_named(&solver->totals, "annealing-moves");
  pbopt_delete(solver);
  oracle_release(&writer.oracle);
  free(writer.text);
}

static void play_opb(Random *random) { play(random, write_opb); }
static void play_wbo(Random *random) { play(random, write_wbo); }
static void play_wcnf(Random *random) { play(random, write_wcnf); }

static void files_match_brute_force(void **state) {
  fixture = *state;
  void (*const formats[])(Random *) = {play_opb, play_wbo, play_wcnf};
  for (size_t i = 0; i < LENGTH(formats); i++) {
    memset(statuses, 0, sizeof statuses);
    annealing_moves = proved_dominations = 0;
    play_rounds(400, formats[i]);
    assert_true(annealing_moves && proved_dominations);
    assert_true(statuses[PBOPT_OPTIMUM] && statuses[PBOPT_UNSATISFIABLE]);
  }
}

typedef struct {
  PboptSolver *solver;
  Cdcl *cdcl;
  Encoding encoding;
  Objective objective;
} Loaded;

static void load(Loaded *loaded, const char *text) {
  PboptSolver *solver = pbopt_new();
  assert_int_equal(client_read(solver, text), PBOPT_OK);
  *loaded = (Loaded){.solver = solver, .cdcl = cdcl_new(&solver->settings.cdcl, &solver->stop)};
  assert_true(encode_constraints(&loaded->encoding, solver->model, loaded->cdcl, &solver->stop));
  encode_objective(&loaded->encoding, solver->model, loaded->cdcl, &loaded->objective);
}

static void unload(Loaded *loaded) {
  objective_release(&loaded->objective);
  encoding_release(&loaded->encoding);
  cdcl_delete(loaded->cdcl);
  pbopt_delete(loaded->solver);
}

// A product of three implies its factors by three binaries, and follows from them by one clause.
static void products_get_only_what_they_need(void **state) {
  (void)state;
  static const struct {
    const char *text;
    uint32_t auxiliaries, binaries, clauses;
  } cases[] = {
      {"min: -1 a b c ;\n", 1, 3, 0},
      {"min: +1 a b c ;\n", 1, 0, 1},
      {"max: +1 a b c ;\n", 1, 3, 0},
      {"max: -1 a b c ;\n", 1, 0, 1},
      {"+1 a b c +1 d +1 e >= 2 ;\n", 1, 3, 0},
      {"+1 a b c +1 d +1 e <= 1 ;\n", 1, 0, 1},
      {"-1 a b c +1 d +1 e >= 1 ;\n", 1, 0, 1},
      {"+1 a b c +1 d +1 e +1 f = 2 ;\n", 1, 3, 1},
      {"min: -1 a b c ;\n+1 c b a +1 d +1 e >= 2 ;\n+1 b a b c +1 f +1 g >= 2 ;\n", 1, 3, 0},
      {"min: +1 a b c ;\n+1 c b a +1 d +1 e >= 2 ;\n", 1, 3, 1},
      {"min: -1 a b c -1 a b ~c ;\n", 2, 6, 0},
      {"min: +1 a a ;\n", 0, 0, 0},
      {"soft: ;\n[2] +1 a b c >= 1 ;\n[3] +1 ~a >= 1 ;\n", 1, 3, 0},
  };
  for (size_t i = 0; i < LENGTH(cases); i++) {
    Loaded loaded;
    load(&loaded, cases[i].text);
    assert_int_equal(loaded.encoding.count,
                     model_variable_count(loaded.solver->model) + cases[i].auxiliaries);
    assert_int_equal(cdcl_statistics(loaded.cdcl)->binaries, cases[i].binaries);
    assert_int_equal(cdcl_statistics(loaded.cdcl)->clauses, cases[i].clauses);
    unload(&loaded);
  }
}

// The CDCL core has a half of each product, and one selector where the plain instance has two.
static void dominance_spares_what_only_the_plain_instance_has(void **state) {
  (void)state;
  static const struct {
    const char *text;
    Literal unseen[8];
    size_t count;
  } cases[] = {{"min: +1 x1 ~x2 ;\n", {5, 0, 3}, 3},
               {"min: -1 x1 ~x2 ;\n", {4, 1, 2}, 3},
               {"+1 x1 x2 +1 x1 = 1 ;\n", {0}, 0},
               {"+1 x1 +1 x2 != 1 ;\n+1 x1 +1 x3 >= 1 ;\n", {6, 7, 0, 1, 2, 3}, 6}};
  for (size_t i = 0; i < LENGTH(cases); i++) {
    Loaded loaded;
    load(&loaded, cases[i].text);
    LiteralVector unseen = {0};
    encoding_list_unseen(&loaded.encoding, loaded.solver->model, &unseen);
    assert_int_equal(unseen.size, cases[i].count);
    for (size_t j = 0; j < unseen.size; j++)
      assert_int_equal(unseen.data[j], cases[i].unseen[j]);
    VECTOR_RELEASE(unseen);
    unload(&loaded);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(files_match_brute_force), cmocka_unit_test(products_get_only_what_they_need),
      cmocka_unit_test(dominance_spares_what_only_the_plain_instance_has)};
  return cmocka_run_group_tests(tests, reading_set_up, reading_tear_down);
}
