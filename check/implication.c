// The rules that state a constraint which follows from the database, and the tests behind them.
#include "check/rules.h"

#include <inttypes.h>

enum { RECENT_IDS = 32 };

// Goes through the hints until they propagate nothing more.
bool hints_conflict(Checker *checker) {
  Assignment *assignment = &checker->assignment;
  assignment_undo(assignment, 0);
  size_t old_size = 0;
  do {
    old_size = assignment->trail.size;
    FOR_EACH (hint, checker->hints)
      if (!assignment_propagate(assignment, *hint))
        return true;
  } while (assignment->trail.size > old_size);
  return false;
}

static void parse_hints(Checker *checker, const Constraint *negated) {
  checker->hints.size = 0;
  if (!lexer_is(&checker->lexer, "~"))
    VECTOR_PUSH(checker->hints, negated);
  while (!at_list_end(checker)) {
    const Constraint *hint = lexer_accept(&checker->lexer, "~")
                                 ? negated
                                 : database_find(&checker->database, parse_id(checker));
    VECTOR_PUSH(checker->hints, hint);
  }
}

Id rule_rup(Checker *checker) {
  Constraint *claim = parse_constraint(checker);
  const Constraint *negated = hold_negation(checker, claim);
  const bool has_hints = lexer_accept(&checker->lexer, ":");
  if (has_hints)
    parse_hints(checker, negated);
  // A step that is cut off should be reported as that.
  if (!lexer_is(&checker->lexer, ";"))
    lexer_expect(&checker->lexer, ";");
  if (has_hints ? !hints_conflict(checker) : !propagator_refutes(&checker->propagator, &negated, 1))
    REJECT(checker, "%s does not follow by unit propagation%s",
           describe_constraint(checker, claim).text, has_hints ? " from its hints" : "");
  return checker_add(checker, claim);
}

static const Tally *load(Checker *checker, const Constraint *constraint) {
  tally_load(&checker->tallies[0], constraint, integer_of(1));
  return &checker->tallies[0];
}

// Tries the newest first.
static bool follows_from_range(const Database *database, const Tally *claim, Id first, Id end) {
  for (Id id = end; (id = database_last(database, first, id));)
    if (tally_follows_from(claim, database_find(database, id)))
      return true;
  return false;
}

bool is_implied(Checker *checker, const Constraint *claim, Id hint) {
  const Database *database = &checker->database;
  return is_trivial(claim) || follows_from_range(database, load(checker, claim), hint ? hint : 1,
                                                 (hint ? hint : database->newest) + 1);
}

// The cheap tests come first.
bool is_evident(Checker *checker, const Constraint *goal, const Constraint *premise) {
  if (is_trivial(goal))
    return true;
  const Database *database = &checker->database;
  const Tally *tally = load(checker, goal);
  const Id end = database->newest + 1;
  const Id recent = end > RECENT_IDS ? end - RECENT_IDS : 1;
  if ((premise && tally_follows_from(tally, premise)) ||
      follows_from_range(database, tally, recent, end))
    return true;
  const Constraint *assumptions[] = {hold_negation(checker, goal), premise};
  return propagator_refutes(&checker->propagator, assumptions, premise ? 2 : 1) ||
         follows_from_range(database, tally, 1, recent);
}

static Constraint *parse_implied(Checker *checker) {
  Constraint *claim = parse_constraint(checker);
  const Id hint = parse_hint(checker);
  if (is_implied(checker, claim, hint))
    return claim;
  if (!hint)
    REJECT(checker, "no constraint implies %s", describe_constraint(checker, claim).text);
  REJECT(checker, "constraint %" PRIu64 " is %s, which does not imply %s", hint,
         describe_constraint(checker, database_find(&checker->database, hint)).text,
         describe_constraint(checker, claim).text);
}

Id rule_i(Checker *checker) {
  parse_implied(checker);
  return 0;
}

Id rule_ia(Checker *checker) { return checker_add(checker, parse_implied(checker)); }

bool is_equal_to_loaded(const Constraint *claim, const Tally *tally, const Constraint *other) {
  if (!other || other->size != claim->size || !integer_equal(other->degree, claim->degree))
    return false;
  for (size_t i = 0; i < other->size; i++)
    if (!integer_equal(coefficient_at(other, i), tally_coefficient(tally, other->literals[i])))
      return false;
  return true;
}

void find_copies(Checker *checker, const Constraint *constraint) {
  const Database *database = &checker->database;
  const Tally *tally = load(checker, constraint);
  checker->copies.size = 0;
  if (!constraint->size) {
    for (Id id = 0; (id = database_first(database, id + 1, database->newest + 1));)
      if (is_equal_to_loaded(constraint, tally, database_find(database, id)))
        VECTOR_PUSH(checker->copies, id);
    return;
  }
  Variable rarest = 0;
  size_t least = SIZE_MAX;
  for (size_t i = 0; i < constraint->size; i++) {
    const Variable variable = variable_of(constraint->literals[i]);
    const size_t count = occurrences_of(&checker->occurrences, database, variable)->size;
    rarest = count < least ? variable : rarest;
    least = count < least ? count : least;
  }
  const List *candidates = occurrences_of(&checker->occurrences, database, rarest);
  FOR_EACH (entry, *candidates)
    if (is_equal_to_loaded(constraint, tally, database_find(database, entry->id)))
      VECTOR_PUSH(checker->copies, entry->id);
}

Id rule_e(Checker *checker) {
  const Constraint *claim = parse_constraint(checker);
  const Id hint = parse_hint(checker);
  if (!hint) {
    find_copies(checker, claim);
    if (!checker->copies.size)
      REJECT(checker, "no constraint equals %s", describe_constraint(checker, claim).text);
    return checker->copies.data[0];
  }
  const Constraint *hinted = database_find(&checker->database, hint);
  if (!is_equal_to_loaded(claim, &checker->tallies[0], hinted))
    REJECT(checker, "constraint %" PRIu64 " is %s, not %s", hint,
           describe_constraint(checker, hinted).text, describe_constraint(checker, claim).text);
  return hint;
}
