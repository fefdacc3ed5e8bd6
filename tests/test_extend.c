// Checks local extended resolution: definition, substitution, and dropping.
#include "src/core/collect.h"
#include "src/core/learn.h"
#include "src/core/propagate.h"
#include "src/core/trail.h"
#include "src/strategy/retract.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

// Nothing is deleted but with its extension variable.
static Core *extending(void) {
  CoreSettings settings = settings_with((Strategy){.reduce = REDUCE_NEVER});
  settings.extended_resolution = true;
  return stage_new(settings);
}

// Learns the clause that the decisions and the negation of the asserted literal violate.
static void learn(Core *core, const char *decisions, const char *asserted) {
  backtrack(core, 0);
  assert_true(stage_decide(core, decisions));
  core->clause.size = 0;
  for (Literal literal; (literal = next_literal(&decisions)) != NO_LITERAL;)
    VECTOR_PUSH(core->clause, negation(literal));
  open_level(core);
  core->statistics.conflicts++;
  learn_clause(core, literal_named(asserted));
  assert_true(propagate(core));
  if (core->extender.due)
    extender_define(core);
  assert_true(propagate(core));
  backtrack(core, 0);
}

// Defines the next variable as `first | second`, with the score.
static void define(Core *core, const char *first, const char *second, double score) {
  core->extender.proposed =
      (Extension){.first = literal_named(first), .second = literal_named(second)};
  extender_define(core);
  heap_raise(&core->decider.heap, VECTOR_LAST(core->extender.extensions).variable, score);
}

static void assert_last_learnt(const Core *core, const char *names) {
  const Clause *clause = (const Clause *)constraint_at(core, VECTOR_LAST(core->learnts));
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
  Core *core = extending();
  learn(core, "c d", "~a");
  learn(core, "d c", "b");
  assert_int_equal(core->statistics.extensions, 1);
  assert_true(stage_implies(core, "a", "q"));
  assert_true(stage_implies(core, "~b", "q"));
  assert_true(stage_implies(core, "~a b", "~q"));
  core_delete(core);
}

static void other_clauses_define_nothing(void **state) {
  (void)state;
  Core *core = extending();
  learn(core, "c d", "~a");
  learn(core, "c e", "~b");
  learn(core, "c e f", "~g");
  learn(core, "c e", "~h");
  // A conflict that taught something other than a clause lies between.
  core->statistics.conflicts++;
  learn(core, "c e", "~i");
  assert_int_equal(core->statistics.extensions, 0);
  core_delete(core);
}

static void a_pair_gets_one_variable(void **state) {
  (void)state;
  Core *core = extending();
  learn(core, "c d", "~a");
  learn(core, "c d", "~b");
  learn(core, "e f", "~b");
  learn(core, "e f", "~a");
  assert_int_equal(core->statistics.extensions, 1);
  learn(core, "g h", "~a");
  learn(core, "g h", "b");
  assert_int_equal(core->statistics.extensions, 2);
  core_delete(core);
}

static void later_clauses_use_the_variable(void **state) {
  (void)state;
  Core *core = extending();
  define(core, "a", "b", 1);
  learn(core, "~a ~b ~c", "d");
  assert_last_learnt(core, "q c d");
  learn(core, "~e ~f ~a", "b");
  assert_last_learnt(core, "q e f");
  learn(core, "~a b ~g", "h");
  assert_last_learnt(core, "a ~b g h");
  assert_int_equal(core->statistics.substitutions, 2);
  core_delete(core);
}

static void substitution_goes_on_through_nested_definitions(void **state) {
  (void)state;
  Core *core = extending();
  define(core, "a", "b", 1);
  define(core, "c", "q", 1);
  learn(core, "~a ~b ~c ~d", "e");
  assert_last_learnt(core, "r d e");
  core_delete(core);
}

static void check_overlap(double first_score, double second_score, const char *expected) {
  Core *core = extending();
  define(core, "a", "b", first_score);
  define(core, "b", "c", second_score);
  learn(core, "~a ~b ~c", "d");
  assert_last_learnt(core, expected);
  core_delete(core);
}

static void of_overlapping_pairs_the_highest_score_wins(void **state) {
  (void)state;
  check_overlap(2, 1, "q c d");
  check_overlap(1, 2, "a r d");
}

static void drop_idle(Core *core) {
  retract_idle_extensions(core);
  collect(core, core->first_garbage);
}

static void the_idle_half_goes_with_its_clauses(void **state) {
  (void)state;
  Core *core = extending();
  define(core, "a", "b", 1);
  define(core, "c", "d", 4);
  define(core, "e", "f", 2);
  define(core, "g", "h", 3);
  learn(core, "~a ~b ~i", "j");
  learn(core, "~e ~f", "k");
  learn(core, "~c ~d ~i", "l");
  drop_idle(core);
  assert_int_equal(core->statistics.dropped_extensions, 2);
  assert_int_equal(core->learnts.size, 1);
  assert_last_learnt(core, "r i l");
  assert_true(stage_implies(core, "c", "r") && stage_implies(core, "~g ~h", "~t"));
  assert_false(stage_implies(core, "a", "q") || stage_implies(core, "~a ~b", "~q"));
  assert_false(stage_implies(core, "~s", "k") || stage_implies(core, "~k", "s"));
  core_delete(core);
}

static void a_variable_goes_with_its_parts_and_is_defined_anew(void **state) {
  (void)state;
  Core *core = extending();
  define(core, "a", "b", 1);
  define(core, "c", "q", 3);
  define(core, "d", "e", 2);
  const uint32_t variables = core_variable_count(core);
  drop_idle(core);
  assert_int_equal(core->statistics.dropped_extensions, 2);
  assert_false(stage_implies(core, "c", "r"));
  learn(core, "g h", "~a");
  learn(core, "g h", "~b");
  assert_int_equal(core->statistics.extensions, 4);
  assert_int_equal(core_variable_count(core), variables);
  core_delete(core);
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
