#include "check/parse.h"

#include <inttypes.h>

// The table of names by index may have this many entries, and this many more for each variable.
enum { INDEXED_BASE = 1 << 12, INDEXED_PER_VARIABLE = 16 };

Variable parse_name(Checker *checker, const char *name, size_t length) {
  Variables *variables = &checker->variables;
  Variable variable = 0;
  if (!variables_intern(variables, name, length, &variable))
    lexer_reject(&checker->lexer, "expected a literal");
  checker_fit_variables(checker);
  const uint32_t index = length > 1 ? index_in_name(name, length) : 0;
  if (index && index < INDEXED_BASE + (size_t)INDEXED_PER_VARIABLE * checker->variable_room) {
    VECTOR_EXTEND(variables->by_index, index + 1);
    variables->by_index.data[index] = variable + 1;
  }
  return variable;
}

void parse_integer(Checker *checker, Integer *value, const char *cause) {
  if (!lexer_accept_integer(&checker->lexer, value))
    lexer_reject(&checker->lexer, cause);
}

// Tells a reification from a mistake.
_Noreturn static void fail_at_relation(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  if (!is_letter(*lexer->text) && !is_one_of(*lexer->text, "~_"))
    lexer_reject(lexer, "expected a coefficient or '>='");
  const Literal first = parse_literal(checker);
  while (is_letter(*lexer->text) || is_one_of(*lexer->text, "~_"))
    lexer_next(lexer);
  if (lexer_is(lexer, "==>") || lexer_is(lexer, "<=="))
    REFUSE(checker, "arrows in the constraints of a proof are not supported");
  REJECT(checker, "the literal %s has no coefficient", describe_literal(checker, first).text);
}

Constraint *parse_constraint(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  Tally *tally = &checker->tallies[0];
  tally_clear(tally);
  while (lexer_accept_integer(lexer, &checker->number)) {
    const Literal literal = parse_literal(checker);
    tally_add_term(tally, checker->number, literal);
  }
  const bool is_at_most = *lexer->text == '<';
  if ((*lexer->text != '>' && !is_at_most) || lexer->text[1] != '=')
    fail_at_relation(checker);
  // The degree may touch the relation.
  lexer->length = 2;
  lexer_next(lexer);
  parse_integer(checker, &checker->number, "expected the degree");
  integer_add(&tally->degree, checker->number);
  if (is_at_most)
    tally_reverse(tally);
  return hold_tally(checker, tally);
}

// For an id from 1 to `last`. Negative ones count back from the newest.
static Id absolute_id(Checker *checker, Integer number, Id last) {
  int64_t id = integer_is_small(number) ? integer_small(number) : 0;
  if (id < 0)
    id += (int64_t)checker->database.newest + 1;
  if (id <= 0 || (Id)id > last)
    REJECT(checker, "there is no constraint %s; the newest is %" PRIu64,
           describe_integer(number).text, checker->database.newest);
  return (Id)id;
}

static Id require_live(Checker *checker, Id id) {
  if (!database_find(&checker->database, id))
    REJECT(checker, "constraint %" PRIu64 " has been deleted", id);
  return id;
}

Id resolve_id(Checker *checker, Integer number) {
  return require_live(checker, absolute_id(checker, number, checker->database.newest));
}

static Id parse_id_up_to(Checker *checker, Id last) {
  Lexer *lexer = &checker->lexer;
  if (lexer_accept_integer(lexer, &checker->number))
    return absolute_id(checker, checker->number, last);
  if (*lexer->text != '@')
    lexer_reject(lexer, "expected the id of a constraint");
  const uint32_t label = checker_label(checker, lexer->text + 1, lexer->length - 1);
  if (!checker->labelled.data[label])
    lexer_reject(lexer, "expected a label that has been given");
  lexer_next(lexer);
  return checker->labelled.data[label];
}

Id parse_id(Checker *checker) {
  return require_live(checker, parse_id_up_to(checker, checker->database.newest));
}

Id parse_hint(Checker *checker) {
  return lexer_accept(&checker->lexer, ":") && !at_list_end(checker) ? parse_id(checker) : 0;
}

Id parse_range_limit(Checker *checker) {
  return parse_id_up_to(checker, checker->database.newest + 1);
}
