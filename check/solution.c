// The rules that log solutions, or only their values. A solution satisfies the whole input, deleted
// or not, and the core. When strict, it satisfies the derived constraints too.
#include "check/rules.h"

#include <inttypes.h>

static void parse_solution(Checker *checker) {
  Assignment *assignment = &checker->assignment;
  assignment_undo(assignment, 0);
  while (!at_list_end(checker)) {
    const Literal literal = parse_literal(checker);
    if (is_false(assignment, literal))
      REJECT(checker, "the solution has both %s and its negation",
             describe_literal(checker, literal).text);
    if (!is_true(assignment, literal))
      assign(assignment, literal);
  }
}

// Sets the checker's value. Returns a literal of the objective that is unassigned, or NO_LITERAL.
static Literal evaluate(Checker *checker) {
  integer_set(&checker->value, checker->objective.degree);
  integer_negate(&checker->value);
  FOR_EACH (term, checker->objective.terms)
    if (is_true(&checker->assignment, term->literal))
      integer_add(&checker->value, term->coefficient);
    else if (!is_false(&checker->assignment, term->literal) && !integer_is_zero(term->coefficient))
      return term->literal;
  return NO_LITERAL;
}

// The id of a constraint that the true literals do not satisfy, or 0.
static Id find_unsatisfied(Checker *checker, bool with_core) {
  for (size_t i = 0; i < checker->input.size; i++)
    if (!assignment_satisfies(&checker->assignment, checker->input.data[i]))
      return i + 1;
  list_purge(&checker->core, &checker->database);
  // Improvements differ only in their degrees, so the highest stands for all.
  const Constraint *tightest = NULL;
  for (size_t i = with_core ? checker->core.size : 0; i--;) {
    const Constraint *constraint = database_find(&checker->database, checker->core.data[i].id);
    if (constraint->is_improvement) {
      if (tightest && !integer_less(tightest->degree, constraint->degree))
        continue;
      tightest = constraint;
    }
    if (!assignment_satisfies(&checker->assignment, constraint))
      return checker->core.data[i].id;
  }
  return 0;
}

// Sweeps to and fro, so that chains in either direction take few sweeps.
static void propagate_hints(Checker *checker) {
  Assignment *assignment = &checker->assignment;
  const size_t count = checker->hints.size;
  size_t old_size = 0;
  do {
    old_size = assignment->trail.size;
    for (size_t i = 0; i < 2 * count; i++)
      assignment_propagate(assignment, checker->hints.data[i < count ? i : 2 * count - 1 - i]);
  } while (assignment->trail.size > old_size);
}

// Only proposes values; what they satisfy is checked afterwards. The input has the first say.
static void complete_solution(Checker *checker, bool with_database) {
  const Database *database = &checker->database;
  checker->hints.size = 0;
  FOR_EACH (constraint, checker->input)
    VECTOR_PUSH(checker->hints, *constraint);
  propagate_hints(checker);
  if (!with_database)
    return;
  for (Id id = checker->input.size; (id = database_first(database, id + 1, database->newest + 1));)
    VECTOR_PUSH(checker->hints, database_find(database, id));
  propagate_hints(checker);
}

_Noreturn static void reject_solution(Checker *checker, Id id) {
  const Constraint *constraint = id <= checker->input.size ? checker->input.data[id - 1]
                                                           : database_find(&checker->database, id);
  REJECT(checker, "the solution does not satisfy constraint %" PRIu64 ", %s", id,
         describe_constraint(checker, constraint).text);
}

static void require_satisfied(Checker *checker, bool with_core) {
  const Id id = find_unsatisfied(checker, with_core);
  if (id)
    reject_solution(checker, id);
}

static void satisfy_leniently(Checker *checker, bool with_core) {
  if (evaluate(checker) == NO_LITERAL && !find_unsatisfied(checker, with_core))
    return;
  complete_solution(checker, with_core);
  require_satisfied(checker, with_core);
}

// A constraint that is satisfied propagates nothing, so only the others are visited again.
static void satisfy_database(Checker *checker) {
  const Database *database = &checker->database;
  const Assignment *assignment = &checker->assignment;
  checker->hints.size = checker->unsatisfied.size = 0;
  for (Id id = 0; (id = database_first(database, id + 1, database->newest + 1));) {
    if (assignment_satisfies(assignment, database_find(database, id)))
      continue;
    VECTOR_PUSH(checker->hints, database_find(database, id));
    VECTOR_PUSH(checker->unsatisfied, id);
  }
  propagate_hints(checker);
  FOR_EACH (id, checker->unsatisfied)
    if (!assignment_satisfies(assignment, database_find(database, *id)))
      reject_solution(checker, *id);
  for (Id id = 1; id <= checker->input.size; id++)
    if (!database_find(database, id) &&
        !assignment_satisfies(assignment, checker->input.data[id - 1]))
      reject_solution(checker, id);
}

// Leaves its value in the checker.
static void log_solution(Checker *checker) {
  const Literal open = evaluate(checker);
  if (open != NO_LITERAL)
    REJECT(checker, "the solution gives no value to %s, which is in the objective",
           describe_literal(checker, literal_of(variable_of(open), false)).text);
  if (!checker->has_solution || integer_less(checker->value, checker->best))
    integer_set(&checker->best, checker->value);
  checker->has_solution = true;
}

// VeriPB does not propagate here.
void check_final_solution(Checker *checker) {
  parse_solution(checker);
  if (checker->is_strict)
    require_satisfied(checker, false);
  else
    satisfy_leniently(checker, false);
  log_solution(checker);
}

Id rule_sol(Checker *checker) {
  parse_solution(checker);
  if (checker->is_strict)
    satisfy_database(checker);
  else
    satisfy_leniently(checker, true);
  log_solution(checker);
  if (!checker->is_core_weakened) {
    checker->has_vouched = true;
    integer_set(&checker->vouched, checker->best);
  }
  if (!lexer_accept(&checker->lexer, ":"))
    return 0;
  if (checker->is_strict && !checker->has_objective)
    REJECT(checker, "a solution has no value to state, as the instance has no objective");
  parse_integer(checker, &checker->number, "expected the value of the solution");
  if (!integer_equal(checker->number, checker->value))
    REJECT(checker, "the value of the solution is %s, not %s",
           describe_integer(checker->value).text, describe_integer(checker->number).text);
  return 0;
}

Constraint *hold_objective_bound(Checker *checker, Integer bound) {
  // Shares the terms of the objective.
  Tally tally = {.degree = integer_copy(bound)};
  tally.terms = checker->objective.terms;
  integer_add(&tally.degree, checker->objective.degree);
  Constraint *constraint = hold_tally(checker, &tally);
  integer_release(&tally.degree);
  return constraint;
}

// Demands a value below the checker's.
static Id add_improvement(Checker *checker) {
  Constraint *improvement = hold_negation(checker, hold_objective_bound(checker, checker->value));
  improvement->is_improvement = true;
  const Id id = checker_add(checker, improvement);
  checker_move_to_core(checker, id);
  return id;
}

static void require_objective(Checker *checker, const char *rule) {
  if (!checker->has_objective)
    REJECT(checker, "'%s' needs an objective, and the instance has none", rule);
}

Id rule_soli(Checker *checker) {
  require_objective(checker, "soli");
  rule_sol(checker);
  return add_improvement(checker);
}

Id rule_obji(Checker *checker) {
  require_objective(checker, "obji");
  parse_integer(checker, &checker->value, "expected a value of the objective");
  if (!checker->has_limit || integer_less(checker->value, checker->limit))
    integer_set(&checker->limit, checker->value);
  checker->has_limit = true;
  return add_improvement(checker);
}
