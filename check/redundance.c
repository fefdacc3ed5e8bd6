// The rules 'red', 'dom' and 'pbc'.
//
// Under the witness of 'red', a solution that violates the claim must turn into one that satisfies
// the claim and the database, and is no worse in the objective and in the loaded order. Under that
// of 'dom' it must turn into one that satisfies the core, is no worse in the objective, and is
// strictly better in the order. Each of these demands is a goal.
#include "check/input_table.h"
#include "check/rules.h"
#include "check/subproof.h"
#include "check/witness.h"

#include <inttypes.h>

typedef enum {
  GOAL_CLAIM,
  GOAL_ORDER,      // one for each of its constraints
  GOAL_STRICTNESS, // the order does not hold the other way round
  GOAL_OBJECTIVE
} GoalKind;

typedef struct {
  bool is_dominance;
  const Constraint *claim;
  Constraint *negated;
  Id end; // the constraints before it are goals
} Strengthening;

static GoalKind kind_of_goal(const Checker *checker, const Strengthening *step, size_t index) {
  const size_t orders = orders_goal_count(&checker->orders);
  if (index > orders)
    return GOAL_OBJECTIVE;
  if (step->is_dominance)
    return index < orders ? GOAL_ORDER : GOAL_STRICTNESS;
  return index ? GOAL_ORDER : GOAL_CLAIM;
}

// For any numbered goal but strictness.
static Constraint *hold_goal(Checker *checker, const Strengthening *step, size_t index) {
  const GoalKind kind = kind_of_goal(checker, step, index);
  if (kind == GOAL_ORDER)
    return hold_order_image(checker, index - !step->is_dominance, SIDE_LEFT);
  return kind == GOAL_CLAIM ? hold_image(checker, step->claim) : hold_objective_goal(checker);
}

// Holds what a proof of the numbered goal must refute, and returns the index of the first.
static size_t hold_opposite(Checker *checker, const Strengthening *step, size_t index) {
  if (kind_of_goal(checker, step, index) != GOAL_STRICTNESS) {
    hold_negation(checker, hold_goal(checker, step, index));
    return checker->held.size - 1;
  }
  const size_t first = checker->held.size;
  for (size_t i = 0; i < orders_goal_count(&checker->orders); i++)
    hold_order_image(checker, i, SIDE_RIGHT);
  return first;
}

static void prove_strictness(Checker *checker, const Strengthening *step, size_t index) {
  const size_t first = hold_opposite(checker, step, index);
  hold_copy(checker, step->negated);
  if (!propagator_refutes(&checker->propagator,
                          (const Constraint *const *)checker->held.data + first,
                          checker->held.size - first))
    REJECT(checker, "the witness is not shown to be strictly better in the order");
}

static void prove_numbered_goal(Checker *checker, const Strengthening *step, size_t index) {
  static const char *const causes[] = {[GOAL_CLAIM] = "turns the new constraint into",
                                       [GOAL_ORDER] = "may be worse in the order, since",
                                       [GOAL_OBJECTIVE] = "may worsen the objective, since"};
  const GoalKind kind = kind_of_goal(checker, step, index);
  if (kind == GOAL_STRICTNESS) {
    prove_strictness(checker, step, index);
    return;
  }
  const Constraint *goal = hold_goal(checker, step, index);
  if (!is_evident(checker, goal, step->negated))
    REJECT(checker, "the witness %s %s%s does not follow", causes[kind],
           describe_constraint(checker, goal).text, kind == GOAL_CLAIM ? ", which" : "");
}

static void mark_proved(Checker *checker, Id id) {
  VECTOR_PUSH(checker->proved, id);
  database_find(&checker->database, id)->is_proved = true;
}

static void prove_image(Checker *checker, const Strengthening *step, Id id) {
  const size_t held = checker->held.size;
  const Constraint *constraint = database_find(&checker->database, id);
  mark_proved(checker, id);
  if (constraint->size > checker->witnessed.size && witness_keeps(checker, constraint))
    return;
  const Constraint *goal = hold_image(checker, constraint);
  if (!(step->is_dominance && input_table_has(checker, goal)) && !is_implied(checker, goal, id) &&
      !is_evident(checker, goal, step->negated))
    REJECT(checker, "the witness turns constraint %" PRIu64 " into %s, which does not follow", id,
           describe_constraint(checker, goal).text);
  checker_let_go(checker, held);
}

// A constraint cannot suffer from a literal that turns true.
static bool is_open_goal(const Checker *checker, const Strengthening *step, Entry occurrence) {
  const Constraint *constraint = database_find(&checker->database, occurrence.id);
  return occurrence.id < step->end && !constraint->is_proved &&
         (constraint->is_core || !step->is_dominance) &&
         !witness_makes_true(checker, occurrence.detail);
}

static void prove_open_goals(Checker *checker, const Strengthening *step) {
  for (size_t index = 0; index < checker->is_goal_proved.size; index++)
    if (!checker->is_goal_proved.data[index])
      prove_numbered_goal(checker, step, index);
  FOR_EACH (variable, checker->witnessed) {
    List *list = occurrences_of(&checker->occurrences, &checker->database, *variable);
    list_purge(list, &checker->database);
    FOR_EACH (entry, *list)
      if (is_open_goal(checker, step, *entry))
        prove_image(checker, step, entry->id);
  }
}

static size_t parse_goal(Checker *checker, const Strengthening *step) {
  size_t index = 0;
  if (parse_numbered_goal(checker, &index))
    return hold_opposite(checker, step, index);
  const Id id = parse_id(checker);
  if (id >= step->end)
    REJECT(checker, "constraint %" PRIu64 " belongs to the subproof, and is no goal", id);
  mark_proved(checker, id);
  hold_negation(checker, hold_image(checker, database_find(&checker->database, id)));
  return checker->held.size - 1;
}

static void check_goal(Checker *checker, const Strengthening *step) {
  const size_t held = checker->held.size;
  check_refutation(checker, parse_goal(checker, step), !checker->is_strict);
  lexer_expect(&checker->lexer, ";");
  checker_let_go(checker, held);
}

static void check_subproof(Checker *checker, const Strengthening *step) {
  Lexer *lexer = &checker->lexer;
  lexer_expect(lexer, "subproof");
  const Id assumption = enter_subproof(checker);
  checker_add(checker, step->negated);
  while (!lexer_is(lexer, "qed")) {
    lexer->rule_line = lexer->line;
    if (lexer_accept(lexer, "proofgoal"))
      check_goal(checker, step);
    else
      check_rule(checker);
  }
  if (!parse_qed(checker))
    prove_open_goals(checker, step);
  leave_subproof(checker, assumption);
}

static void unmark_goals(Checker *checker) {
  while (checker->proved.size) {
    Constraint *constraint = database_find(&checker->database, VECTOR_POP(checker->proved));
    if (constraint)
      constraint->is_proved = false;
  }
}

static Id strengthen(Checker *checker, bool is_dominance) {
  Constraint *claim = parse_constraint(checker);
  const Strengthening step = {.is_dominance = is_dominance,
                              .claim = claim,
                              .negated = hold_negation(checker, claim),
                              .end = checker->database.newest + 1};
  open_numbered_goals(checker, 1 + orders_goal_count(&checker->orders) + checker->has_objective);
  if (lexer_accept(&checker->lexer, ":"))
    witness_parse(checker);
  if (lexer_accept(&checker->lexer, ":"))
    check_subproof(checker, &step);
  else
    prove_open_goals(checker, &step);
  witness_forget(checker);
  unmark_goals(checker);
  return checker_add(checker, claim);
}

Id rule_red(Checker *checker) { return strengthen(checker, false); }

Id rule_dom(Checker *checker) {
  if (!checker->orders.is_loaded && checker->has_objective)
    REFUSE(checker, "'dom' without a loaded order is not supported");
  if (!checker->orders.is_loaded)
    REJECT(checker, "'dom' needs a loaded order");
  return strengthen(checker, true);
}

// VeriPB tries no syntactic implication here.
static bool needs_no_subproof(Checker *checker, const Constraint *claim) {
  if (!checker->is_strict)
    return is_evident(checker, claim, NULL);
  find_copies(checker, claim);
  const Constraint *negated = hold_negation(checker, claim);
  return checker->copies.size || propagator_refutes(&checker->propagator, &negated, 1);
}

Id rule_pbc(Checker *checker) {
  Constraint *claim = parse_constraint(checker);
  if (lexer_accept(&checker->lexer, ":")) {
    lexer_expect(&checker->lexer, "subproof");
    hold_negation(checker, claim);
    check_refutation(checker, checker->held.size - 1, true);
  } else if (!needs_no_subproof(checker, claim)) {
    REJECT(checker, "%s does not follow without a subproof",
           describe_constraint(checker, claim).text);
  }
  return checker_add(checker, claim);
}
