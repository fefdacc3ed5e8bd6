// The rules that delete constraints or move them to the core.
//
// Without a loaded order no deletion needs a check: it cannot take a solution away, and the
// solutions that it lets in are never believed, since each must satisfy the whole input. When
// strict, it still matters whether VeriPB's check of a deletion from the core would pass. Under an
// order, the derived constraints need not survive the solutions that a weaker core lets in.
#include "check/rules.h"

#include <inttypes.h>

enum { MAX_LEVEL = 1 << 20 };

typedef struct {
  Id first, end;
} Range;

// By one constraint of the core, the newest first, or by propagation over all of them.
static bool follows_from_core(Checker *checker, const Constraint *constraint) {
  const Database *database = &checker->database;
  if (is_trivial(constraint))
    return true;
  list_purge(&checker->core, database);
  tally_load(&checker->tallies[0], constraint, integer_of(1));
  checker->hints.size = 0;
  for (size_t i = checker->input.size + checker->core.size; i--;) {
    const Id id = i < checker->input.size ? i + 1 : checker->core.data[i - checker->input.size].id;
    const Constraint *premise = database_find(database, id);
    if (premise && tally_follows_from(&checker->tallies[0], premise))
      return true;
    if (premise)
      VECTOR_PUSH(checker->hints, premise);
  }
  const Constraint *negated = hold_negation(checker, constraint);
  VECTOR_PUSH(checker->hints, negated);
  return hints_conflict(checker);
}

static void delete_one(Checker *checker, Id id) {
  const Constraint *constraint = database_find(&checker->database, id);
  const bool must_follow = checker->orders.is_loaded && checker->derived_count;
  const bool is_checked =
      constraint->is_core && (must_follow || (checker->is_strict && !checker->is_core_weakened));
  const Constraint *copy = is_checked ? hold_copy(checker, constraint) : NULL;
  checker_remove(checker, id);
  if (!is_checked || follows_from_core(checker, copy))
    return;
  if (must_follow)
    REJECT(checker,
           "under an order, constraint %" PRIu64 " may leave the core only if the rest implies it",
           id);
  checker->is_core_weakened = true;
}

static Range parse_range(Checker *checker) {
  const Id first = parse_range_limit(checker);
  const Id end = parse_range_limit(checker);
  if (end < first)
    REJECT(checker, "the range ends before it starts");
  return (Range){first, end};
}

// It is not said which copy is meant, so all stay until each has been deleted.
static void delete_by_content(Checker *checker) {
  const Constraint *content = parse_constraint(checker);
  find_copies(checker, content);
  if (!checker->copies.size)
    REJECT(checker, "no constraint equals %s", describe_constraint(checker, content).text);
  size_t spared = 0;
  FOR_EACH (id, checker->copies) {
    Constraint *copy = database_find(&checker->database, *id);
    if (!copy->is_doomed && !spared++)
      copy->is_doomed = true;
  }
  if (spared <= 1)
    FOR_EACH (id, checker->copies)
      delete_one(checker, *id);
}

static Id end_deletion(Checker *checker) {
  if (lexer_is(&checker->lexer, ":"))
    REFUSE(checker, "a deletion with a witness or a subproof is not supported");
  return 0;
}

Id rule_del(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  if (lexer_accept(lexer, "id")) {
    while (!at_list_end(checker))
      delete_one(checker, parse_id(checker));
  } else if (lexer_accept(lexer, "range")) {
    const Range range = parse_range(checker);
    for (Id id = range.first; (id = database_first(&checker->database, id, range.end));)
      delete_one(checker, id);
  } else if (lexer_accept(lexer, "spec")) {
    delete_by_content(checker);
  } else {
    lexer_reject(lexer, "expected 'id', 'range' or 'spec'");
  }
  return end_deletion(checker);
}

static Id delete_from_set(Checker *checker, bool is_core) {
  while (!at_list_end(checker)) {
    const Id id = parse_id(checker);
    if (database_find(&checker->database, id)->is_core != is_core)
      REJECT(checker, "constraint %" PRIu64 " is %s the core", id, is_core ? "not in" : "in");
    delete_one(checker, id);
  }
  return end_deletion(checker);
}

Id rule_delc(Checker *checker) { return delete_from_set(checker, true); }
Id rule_deld(Checker *checker) { return delete_from_set(checker, false); }

Id rule_core(Checker *checker) {
  if (lexer_accept(&checker->lexer, "id")) {
    while (!at_list_end(checker))
      checker_move_to_core(checker, parse_id(checker));
  } else if (lexer_accept(&checker->lexer, "range")) {
    const Range range = parse_range(checker);
    for (Id id = range.first; (id = database_first(&checker->database, id, range.end)); id++)
      checker_move_to_core(checker, id);
  } else {
    lexer_reject(&checker->lexer, "expected 'id' or 'range'");
  }
  return 0;
}

static size_t parse_level(Checker *checker) {
  parse_integer(checker, &checker->number, "expected a level");
  if (integer_sign(checker->number) < 0)
    REJECT(checker, "a level may not be negative");
  if (integer_less(integer_of(MAX_LEVEL), checker->number))
    REFUSE(checker, "levels above %d are not supported", MAX_LEVEL);
  return (size_t)integer_small(checker->number);
}

Id rule_setlvl(Checker *checker) {
  checker->level = parse_level(checker);
  checker->has_level = true;
  return 0;
}

Id rule_wiplvl(Checker *checker) {
  const size_t lowest = parse_level(checker);
  for (size_t level = lowest; level < checker->levels.size; level++)
    FOR_EACH (entry, checker->levels.data[level])
      if (database_find(&checker->database, entry->id))
        delete_one(checker, entry->id);
  lists_truncate(&checker->levels, lowest);
  return 0;
}
