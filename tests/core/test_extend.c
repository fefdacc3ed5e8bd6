// Checks local extended resolution: definition, substitution, and dropping.
#include "src/core/analyze/learn.h"
#include "src/core/propagate/propagate.h"
#include "src/core/propagate/trail.h"
#include "src/core/store/collect.h"
#include "src/core/strategy/extend.h"
#include "src/core/strategy/retract.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

// Nothing is deleted but with its extension variable.
static Cdcl *extending(void) {
  CdclSettings settings = settings_with((Strategy){.reduce = REDUCE_NEVER});
  settings.extended_resolution = true;
  return stage_new(settings);
}

// Learns the clause that the decisions and the negation of the asserted literal violate.
static void learn(Cdcl *cdcl, const char *decisions, const char *asserted) {
  backtrack(cdcl, 0);
  assert_true(stage_decide(cdcl, decisions));
  cdcl->clause.size = 0;
  for (Literal literal; (literal = next_literal(&decisions)) != NO_LITERAL;)
    VECTOR_PUSH(cdcl->clause, negation(literal));
  open_level(cdcl);
  cdcl->statistics.conflicts++;
  learn_clause(cdcl, literal_named(asserted));
  assert_true(propagate(cdcl));
  if (cdcl->extender.due)
    extender_define(cdcl);
  assert_true(propagate(cdcl));
  backtrack(cdcl, 0);
}

// Defines the next variable as `first | second`, with the score.
static void define(Cdcl *cdcl, const char *first, const char *second, double score) {
  cdcl->extender.proposed =
      (Extension){.first = literal_named(first), .second = literal_named(second)};
  extender_define(cdcl);
  heap_raise(&cdcl->decider.heap, VECTOR_LAST(cdcl->extender.extensions).variable, score);
}

static void assert_last_learnt(const Cdcl *cdcl, const char *names) {
  const Clause *clause = (const Clause *)constraint_at(cdcl, VECTOR_LAST(cdcl->learnts));
  uint64_t expected = 0;
  uint64_t found = 0;
  for (Literal literal; (literal = next_literal(&names)) != NO_LITERAL;)
    expected |= UINT64_C(1) << literal;
  for (uint32_t i = 0; i < clause->head.size; i++)
    found += UINT64_C(1) << clause->literals[i];
  assert_int_equal(found, expected);
}

static void clauses_that_differ_in_the_asserted_literal_define_a_variable(void **state) {
  (void)state;
  Cdcl *cdcl = extending();
  learn(cdcl, "c d", "~a");
  learn(cdcl, "d c", "b");
  assert_int_equal(cdcl->statistics.extensions, 1);
  assert_true(stage_implies(cdcl, "a", "q"));
  assert_true(stage_implies(cdcl, "~b", "q"));
  assert_true(stage_implies(cdcl, "~a b", "~q"));
  cdcl_delete(cdcl);
}

static void other_clauses_define_nothing(void **state) {
  (void)state;
  Cdcl *cdcl = extending();
  learn(cdcl, "c d", "~a");
  learn(cdcl, "c e", "~b");
  learn(cdcl, "c e f", "~g");
  learn(cdcl, "c e", "~h");
  // A conflict that taught something other than a clause lies between.
  cdcl->statistics.conflicts++;
  learn(cdcl, "c e", "~i");
  assert_int_equal(cdcl->statistics.extensions, 0);
  cdcl_delete(cdcl);
}

static void a_pair_gets_one_variable(void **state) {
  (void)state;
  Cdcl *cdcl = extending();
  learn(cdcl, "c d", "~a");
  learn(cdcl, "c d", "~b");
  learn(cdcl, "e f", "~b");
  learn(cdcl, "e f", "~a");
  assert_int_equal(cdcl->statistics.extensions, 1);
  learn(cdcl, "g h", "~a");
  learn(cdcl, "g h", "b");
  assert_int_equal(cdcl->statistics.extensions, 2);
  cdcl_delete(cdcl);
}

static void later_clauses_use_the_variable(void **state) {
  (void)state;
  Cdcl *cdcl = extending();
  define(cdcl, "a", "b", 1);
  learn(cdcl, "~a ~b ~c", "d");
  assert_last_learnt(cdcl, "q c d");
  learn(cdcl, "~e ~f ~a", "b");
  assert_last_learnt(cdcl, "q e f");
  learn(cdcl, "~a b ~g", "h");
  assert_last_learnt(cdcl, "a ~b g h");
  assert_int_equal(cdcl->statistics.substitutions, 2);
  cdcl_delete(cdcl);
}

static void substitution_goes_on_through_nested_definitions(void **state) {
  (void)state;
  Cdcl *cdcl = extending();
  define(cdcl, "a", "b", 1);
  define(cdcl, "c", "q", 1);
  learn(cdcl, "~a ~b ~c ~d", "e");
  assert_last_learnt(cdcl, "r d e");
  cdcl_delete(cdcl);
}

static void check_overlap(double first_score, double second_score, const char *expected) {
  Cdcl *cdcl = extending();
  define(cdcl, "a", "b", first_score);
  define(cdcl, "b", "c", second_score);
  learn(cdcl, "~a ~b ~c", "d");
  assert_last_learnt(cdcl, expected);
  cdcl_delete(cdcl);
}

static void of_overlapping_pairs_the_highest_score_wins(void **state) {
  (void)state;
  check_overlap(2, 1, "q c d");
  check_overlap(1, 2, "a r d");
}

static void drop_idle(Cdcl *cdcl) {
  retract_idle_extensions(cdcl);
  collect(cdcl, cdcl->first_garbage);
}

static void the_idle_half_goes_with_its_clauses(void **state) {
  (void)state;
  Cdcl *cdcl = extending();
  define(cdcl, "a", "b", 1);
  define(cdcl, "c", "d", 4);
  define(cdcl, "e", "f", 2);
  define(cdcl, "g", "h", 3);
  learn(cdcl, "~a ~b ~i", "j");
  learn(cdcl, "~e ~f", "k");
  learn(cdcl, "~c ~d ~i", "l");
  drop_idle(cdcl);
  assert_int_equal(cdcl->statistics.dropped_extensions, 2);
  assert_int_equal(cdcl->learnts.size, 1);
  assert_last_learnt(cdcl, "r i l");
  assert_true(stage_implies(cdcl, "c", "r") && stage_implies(cdcl, "~g ~h", "~t"));
  assert_false(stage_implies(cdcl, "a", "q") || stage_implies(cdcl, "~a ~b", "~q"));
  assert_false(stage_implies(cdcl, "~s", "k") || stage_implies(cdcl, "~k", "s"));
  cdcl_delete(cdcl);
}

static void a_variable_goes_with_its_parts_and_is_defined_anew(void **state) {
  (void)state;
  Cdcl *cdcl = extending();
  define(cdcl, "a", "b", 1);
  define(cdcl, "c", "q", 3);
  define(cdcl, "d", "e", 2);
  const uint32_t variables = cdcl_variable_count(cdcl);
  drop_idle(cdcl);
  assert_int_equal(cdcl->statistics.dropped_extensions, 2);
  assert_false(stage_implies(cdcl, "c", "r"));
  learn(cdcl, "g h", "~a");
  learn(cdcl, "g h", "~b");
  assert_int_equal(cdcl->statistics.extensions, 4);
  assert_int_equal(cdcl_variable_count(cdcl), variables);
  cdcl_delete(cdcl);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(clauses_that_differ_in_the_asserted_literal_define_a_variable),
      cmocka_unit_test(other_clauses_define_nothing),
      cmocka_unit_test(a_pair_gets_one_variable),
      cmocka_unit_test(later_clauses_use_the_variable),
      cmocka_unit_test(substitution_goes_on_through_nested_definitions),
      cmocka_unit_test(of_overlapping_pairs_the_highest_score_wins),
      cmocka_unit_test(the_idle_half_goes_with_its_clauses),
      cmocka_unit_test(a_variable_goes_with_its_parts_and_is_defined_anew),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
