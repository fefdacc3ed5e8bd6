// Corrupts each structure of the core on purpose, and expects its checker to name the fault.
#include "src/core/analyze/check.h"
#include "src/core/analyze/resolve.h"
#include "src/core/propagate/trail.h"
#include "src/core/search/check.h"
#include "src/core/strategy/bump.h"
#include "src/simplify/check.h"
#include "src/simplify/rebuild.h"
#include "src/simplify/transfer.h"
#include "tests/support/rounds.h"
#include "tests/support/stage.h"

#ifdef NDEBUG

// The checkers exist only with assertions, and Automake reads this status as a skipped test.
int main(void) { return 77; }

#else

// Sets the place to the value, expects the words in the checker's answer, and mends the place.
#define ASSERT_NAMED(check, place, value, words)                                                   \
  do {                                                                                             \
    __typeof__(place) *const at = &(place);                                                        \
    const __typeof__(place) before = *at;                                                          \
    *at = (value);                                                                                 \
    assert_names(check, words);                                                                    \
    *at = before;                                                                                  \
    assert_null(check);                                                                            \
  } while (0)

#define ASSERT_FAULT(place, value, words) ASSERT_NAMED(cdcl_fault(cdcl), place, value, words)

static void assert_names(const char *fault, const char *words) {
  if (!fault || !strstr(fault, words))
    fail_msg("expected \"%s\", but got \"%s\"", words, fault ? fault : "no fault");
}

// The constraints of the fixture, in arena order.
enum { CLAUSE, CARDINALITY, NARROW, WIDE, BIG, LEARNT, BOUND };

static void *stored(const Cdcl *cdcl, int index) {
  const Constraint *constraint = first_constraint(cdcl);
  while (index--)
    constraint = constraint_after(cdcl, constraint);
  return constraint_at(cdcl, ref_of(cdcl, constraint));
}

static Assignment *assignment_named(const Cdcl *cdcl, const char *name) {
  return &cdcl->assignments.data[variable_of(literal_named(name))];
}

static Watches *watches_named(const Cdcl *cdcl, const char *name) {
  return &cdcl->watches.data[literal_named(name)];
}

// One constraint of each form. The trail is ~a, then ~b c d.
static Cdcl *with_all_forms(Propagation propagation) {
  CdclSettings settings = cdcl_default_settings();
  settings.propagation = propagation;
  Cdcl *cdcl = stage_new(settings);
  stage_add(cdcl, "1 ~c 1 d >= 1");
  stage_add(cdcl, "1 o 1 p >= 1");
  stage_add(cdcl, "1 a 1 b 1 c >= 1");
  stage_add(cdcl, "1 e 1 f 1 g 1 h >= 2");
  stage_add(cdcl, "3 i 2 j 2 k 1 l 1 m 1 n >= 3");
  stage_add(cdcl, "30000000001 i 20000000000 j 20000000000 k 10000000001 l >= 30000000001");
  stage_add(cdcl, "30000000000000000001 i 20000000000000000000 j 20000000000000000000 k "
                  "10000000000000000001 l >= 30000000000000000001");
  stage_add_learnt(cdcl, "1 ~e 1 ~f 1 ~g >= 1", 2);
  Inequality bound = {0};
  parse_inequality("2 ~m 1 ~n 1 ~l >= 1", &bound);
  cdcl_replace_bound(cdcl, &(Handle){0}, &bound, 0);
  inequality_release(&bound);
  assert_int_equal(((Constraint *)stored(cdcl, WIDE))->form, FORM_64);
  assert_int_equal(((Constraint *)stored(cdcl, BIG))->form, FORM_BIG);
  assert_true(stage_decide(cdcl, "~a ~b"));
  assert_null(cdcl_fault(cdcl));
  return cdcl;
}

static void faults_of_the_trail(void **state) {
  (void)state;
  Cdcl *cdcl = with_all_forms(PROPAGATION_AUTO);
  ASSERT_FAULT(cdcl->clausal_head, 0, "heads of propagation");
  ASSERT_FAULT(cdcl->levels.data[1].start, 3, "levels are out of order");
  ASSERT_FAULT(cdcl->values.data[literal_named("p")], 1, "negation disagree");
  ASSERT_FAULT(cdcl->trail.data[0], literal_named("a"), "is not true");
  ASSERT_FAULT(assignment_named(cdcl, "d")->position, 0, "wrong position");
  ASSERT_FAULT(assignment_named(cdcl, "c")->level, 1, "wrong level");
  ASSERT_FAULT(assignment_named(cdcl, "c")->reason, REASON_DECISION, "does not open its level");
  ASSERT_FAULT(assignment_named(cdcl, "c")->reason, REASON_ASSUMPTION, "above level 1");
  ASSERT_FAULT(assignment_named(cdcl, "c")->reason, reason_of_binary(literal_named("~d")),
               "not false before");
  ASSERT_FAULT(assignment_named(cdcl, "d")->reason, reason_of_ref(0), "does not imply");
  ASSERT_FAULT(assignment_named(cdcl, "d")->reason, reason_of_ref(1000), "outside the arena");
  cdcl_delete(cdcl);
}

static void faults_of_the_watches(void **state) {
  (void)state;
  Cdcl *cdcl = with_all_forms(PROPAGATION_COUNTER);
  WatchList *of_clause = &watches_named(cdcl, "~e")->clausal;
  WatchList *of_cardinality = &watches_named(cdcl, "e")->clausal;
  LinearWatchList *linear = &watches_named(cdcl, "i")->linear;
  Linear32 *narrow = stored(cdcl, NARROW);
  ASSERT_FAULT(watches_named(cdcl, "o")->clausal.size, 0, "in one list only");
  ASSERT_FAULT(of_clause->size, 0, "just its first literals");
  ASSERT_FAULT(of_clause->data[0].blocker, literal_named("p"), "blocker");
  ASSERT_FAULT(of_clause->data[0], watch_of(WATCH_CARDINALITY, 0, 0), "wrong kind");
  ASSERT_FAULT(of_clause->data[0], watch_of(WATCH_CLAUSE, 1000, 0), "outside the arena");
  ASSERT_FAULT(of_cardinality->size, 0, "just its first literals");
  ASSERT_FAULT(of_cardinality->data[0].index, 1, "wrong index");
  ASSERT_FAULT(((Constraint *)stored(cdcl, CARDINALITY))->cursor, 1, "cursor");
  ASSERT_FAULT(linear->size, 2, "flagged terms");
  ASSERT_FAULT(linear->data[0].coefficient, 1, "flagged terms");
  ASSERT_FAULT(linear->data[0].slot, 9, "no slot");
  ASSERT_FAULT(narrow->terms[0].flagged, literal_named("i"), "unwatched");
  cdcl_delete(cdcl);
}

static void faults_of_the_slacks_in_each_width(void **state) {
  (void)state;
  for (Propagation kind = PROPAGATION_COUNTER; kind <= PROPAGATION_WATCHED; kind++) {
    Cdcl *cdcl = with_all_forms(kind);
    assert_true(stage_decide(cdcl, "~j"));
    Linear32 *narrow = stored(cdcl, NARROW);
    Linear64 *wide = stored(cdcl, WIDE);
    LinearBig *big = stored(cdcl, BIG);
    ASSERT_FAULT(cdcl->slots.data[0].surplus, 100, "a surplus is not");
    ASSERT_FAULT(wide->surplus, wide->surplus + 1, "a surplus is not");
    ASSERT_FAULT(big->surplus, big->degree, "a surplus is not");
    ASSERT_FAULT(narrow->excess, 0, "an excess is not");
    ASSERT_FAULT(big->excess, big->degree, "an excess is not");
    ASSERT_FAULT(narrow->linear.assigned, 1, "counts as assigned");
    cdcl_delete(cdcl);
  }
}

// Assigns the literals, and only pretends to propagate them.
static void assert_missed(const char *names, const char *words) {
  Cdcl *cdcl = with_all_forms(PROPAGATION_AUTO);
  for (Literal literal; (literal = next_literal(&names)) != NO_LITERAL;) {
    open_level(cdcl);
    assign(cdcl, literal, REASON_DECISION);
    cdcl->clausal_head = cdcl->linear_head = (uint32_t)cdcl->trail.size;
  }
  assert_names(cdcl_fault(cdcl), words);
  cdcl->implies_late = true;
  assert_int_equal(cdcl_fault(cdcl) != NULL, strstr(words, "violated") != NULL);
  cdcl_delete(cdcl);
}

static void what_propagation_missed(void **state) {
  (void)state;
  assert_missed("~o", "a binary clause implies");
  assert_missed("~o ~p", "a binary clause is violated");
  assert_missed("e f", "a constraint implies");
  assert_missed("~e ~f", "a constraint implies");
  assert_missed("~e ~f ~g", "a constraint is violated");
}

static void faults_of_the_arena(void **state) {
  (void)state;
  Cdcl *cdcl = with_all_forms(PROPAGATION_AUTO);
  Linear32 *narrow = stored(cdcl, NARROW);
  ASSERT_FAULT(cdcl->arena.size, cdcl->arena.size - 1, "past the end");
  ASSERT_FAULT(((Clause *)stored(cdcl, CLAUSE))->literals[2], 1000, "unknown literal");
  ASSERT_FAULT(((Cardinality *)stored(cdcl, CARDINALITY))->degree, 4, "no literal to spare");
  ASSERT_FAULT(narrow->terms[5].coefficient, 0, "not positive");
  ASSERT_FAULT(narrow->terms[5].coefficient, 2, "do not descend");
  ASSERT_FAULT(narrow->terms[0].coefficient, 4, "not saturated");
  ASSERT_FAULT(cdcl->slots.data[1].ref, 0, "do not name each other");
  ASSERT_FAULT(cdcl->slots.data[0].parked, true, "stale flags");
  ASSERT_FAULT(cdcl->learnts.data[0], 0, "not in its place");
  ASSERT_FAULT(cdcl->handles.data[1], 0, "handle names another");
  ASSERT_FAULT(((Constraint *)stored(cdcl, BOUND))->handle, 0, "does not have it");
  ASSERT_FAULT(cdcl->garbage_words, 4, "garbage");
  ((Constraint *)stored(cdcl, LEARNT))->frozen = true;
  assert_names(cdcl_fault(cdcl), "frozen");
  cdcl_delete(cdcl);
}

static void faults_of_the_decider(void **state) {
  (void)state;
  Cdcl *cdcl = with_all_forms(PROPAGATION_AUTO);
  Decider *decider = &cdcl->decider;
  bump_by_degrees(cdcl);
  ASSERT_FAULT(decider->heap.scores.data[heap_top(&decider->heap)], 0, "heap is out of order");
  ASSERT_FAULT(decider->heap.places.data[heap_top(&decider->heap)], 2, "wrong place");
  ASSERT_FAULT(decider->queue.data[0], 1, "wrong rank");
  ASSERT_FAULT(decider->first_free, 16, "never be decided");
  cdcl_delete(cdcl);
}

static void faults_of_analysis(void **state) {
  (void)state;
  Cdcl *cdcl = stage_new(cdcl_default_settings());
  Cut *cut = &cdcl->cut;
  ASSERT_FAULT(cdcl->marks.data[3], MARK_SEEN, "mark was left");
  ASSERT_FAULT(cut->places.data[3], 1, "not cleared");
  stage_add(cdcl, "1 a 1 ~b >= 1");
  stage_add(cdcl, "3 a 2 b 1 c 1 d >= 3");
  assert_false(stage_decide(cdcl, "~a"));
  cut_start(cdcl, cdcl->conflict);
  Term *first = cut->row.terms.data;
  ASSERT_NAMED(cut_fault(cdcl), cut->slack, -2, "slack of the cut");
  ASSERT_NAMED(cut_fault(cdcl), cut->pending_sum, 0, "pending sum");
  ASSERT_NAMED(cut_fault(cdcl), cut->pending_largest, 1, "underrates");
  ASSERT_NAMED(cut_fault(cdcl), cut->places.data[0], 2, "wrong place");
  ASSERT_NAMED(cut_fault(cdcl), first->coefficient, 4, "not saturated");
  ASSERT_NAMED(cut_fault(cdcl), first->false_at, NOT_FALSE, "stale level");
  cdcl_delete(cdcl);
}

static void faults_of_simplification(void **state) {
  (void)state;
  Cdcl *cdcl = stage_new(cdcl_default_settings());
  stage_add(cdcl, "1 a 1 b 1 c >= 1");
  stage_add(cdcl, "1 a 1 ~b 1 d >= 1");
  const Inequality costs = {0};
  const Round round = {.variables = cdcl_variable_count(cdcl), .costs = &costs};
  Simplifier *simplifier = simplifier_attach(cdcl);
  Formula *formula = formula_load(cdcl, &round);
  FormulaRow *row = formula->rows.data[0];
  Occurrences *of_a = occurrences_of_literal(formula, literal_named("a"));
  Occurrences *of_c = occurrences_of_literal(formula, literal_named("c"));
  ASSERT_NAMED(formula_fault(formula), row->serial, 1, "wrong serial");
  ASSERT_NAMED(formula_fault(formula), row->is_removed, true, "miscounts");
  ASSERT_NAMED(formula_fault(formula), row->is_clique, true, "stale signature or flag");
  ASSERT_NAMED(formula_fault(formula), row->terms[0].coefficient, 2, "not saturated");
  ASSERT_NAMED(formula_fault(formula), of_a->rows[1], row, "out of order");
  ASSERT_NAMED(formula_fault(formula), of_c->rows[0], formula->rows.data[1],
               "not those of the rows");
  ASSERT_NAMED(formula_fault(formula), formula->notes.data[5], 1, "note was left");

  remember_clause(cdcl, row, literal_named("c"));
  remember_elimination(cdcl, literal_named("~c"));
  assert_names(formula_fault(formula), "eliminated variable");
  ASSERT_NAMED(rebuilding_fault(cdcl), simplifier->removed.data[3], 4, "wrong size");
  ASSERT_NAMED(rebuilding_fault(cdcl), simplifier->removed.data[1], 1000, "unknown literal");
  ASSERT_NAMED(rebuilding_fault(cdcl), simplifier->eliminated.data[2], false, "not eliminated");
  ASSERT_NAMED(rebuilding_fault(cdcl), simplifier->eliminated.data[0], true, "just one default");
  cdcl_delete(cdcl);
}

static void check_everything(void *cdcl) { assert_null(cdcl_fault(cdcl)); }

static void checking_books_no_memory_and_changes_nothing(void **state) {
  (void)state;
  Cdcl *cdcl = with_all_forms(PROPAGATION_AUTO);
  unsigned char before[sizeof *cdcl];
  memcpy(before, cdcl, sizeof before);
  assert_true(memory_accounted(&(MemoryAccount){.limit = 1}, check_everything, cdcl));
  assert_memory_equal(before, cdcl, sizeof before);
  cdcl_delete(cdcl);
}

static void each_occasion_pays_for_its_own_checks(void **state) {
  (void)state;
#ifdef PBOPT_CHECK_PRICE
  skip();
#endif
  Cdcl *cdcl = with_all_forms(PROPAGATION_AUTO);
  int checks = 0;
  while (checks < 1000 && check_is_paid(cdcl, AT_FIXPOINT, 0))
    checks++;
  assert_in_range(checks, 1, 999);
  assert_true(check_is_paid(cdcl, AT_SOLUTION, 0));
  cdcl_charge(cdcl, 1000000);
  assert_true(check_is_paid(cdcl, AT_FIXPOINT, 0));
  assert_false(check_is_paid(cdcl, AT_FIXPOINT, 1000000));
  cdcl_delete(cdcl);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(faults_of_the_trail),
      cmocka_unit_test(faults_of_the_watches),
      cmocka_unit_test(faults_of_the_slacks_in_each_width),
      cmocka_unit_test(what_propagation_missed),
      cmocka_unit_test(faults_of_the_arena),
      cmocka_unit_test(faults_of_the_decider),
      cmocka_unit_test(faults_of_analysis),
      cmocka_unit_test(faults_of_simplification),
      cmocka_unit_test(checking_books_no_memory_and_changes_nothing),
      cmocka_unit_test(each_occasion_pays_for_its_own_checks),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}

#endif
