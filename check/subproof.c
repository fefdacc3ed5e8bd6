#include "check/subproof.h"

#include "check/rules.h"

#include <inttypes.h>

enum { MAX_DEPTH = 1000 };

Id enter_subproof(Checker *checker) {
  if (++checker->depth > MAX_DEPTH)
    REFUSE(checker, "subproofs may be nested at most %d deep", MAX_DEPTH);
  return checker->database.newest + 1;
}

void leave_subproof(Checker *checker, Id first_assumption) {
  checker_remove_range(checker, first_assumption, checker->database.newest + 1);
  checker->depth--;
}

bool parse_qed(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  lexer->rule_line = lexer->line;
  lexer_expect(lexer, "qed");
  if (!at_list_end(checker))
    lexer_next(lexer);
  const Id hint = parse_hint(checker);
  const Constraint *hinted = hint ? database_find(&checker->database, hint) : NULL;
  if (hinted && !is_contradiction(hinted))
    REJECT(checker, "constraint %" PRIu64 " is %s, which is no contradiction", hint,
           describe_constraint(checker, hinted).text);
  return hinted;
}

void check_refutation(Checker *checker, size_t first_held, bool may_propagate) {
  const Id first = enter_subproof(checker);
  for (size_t i = first_held; i < checker->held.size; i++)
    checker_add(checker, checker->held.data[i]);
  while (!lexer_is(&checker->lexer, "qed"))
    check_rule(checker);
  if (!parse_qed(checker) &&
      !(may_propagate ? is_evident(checker, hold_contradiction(checker), NULL)
                      : is_implied(checker, hold_contradiction(checker), 0)))
    REJECT(checker, "the subproof ends without a contradiction");
  leave_subproof(checker, first);
}

void open_numbered_goals(Checker *checker, size_t count) {
  checker->is_goal_proved.size = 0;
  VECTOR_EXTEND(checker->is_goal_proved, count);
}

// VeriPB takes each numbered goal once.
bool parse_numbered_goal(Checker *checker, size_t *index) {
  Lexer *lexer = &checker->lexer;
  if (*lexer->text != '#')
    return false;
  uint32_t number = 0;
  if (!is_digit(lexer->text[1]) || read_index(lexer->text + 1, &number) + 1 != lexer->length ||
      !number || number > checker->is_goal_proved.size)
    lexer_reject(lexer, "expected a goal that this rule has");
  *index = number - 1;
  if (checker->is_strict && checker->is_goal_proved.data[*index])
    REJECT(checker, "this goal has been proved already");
  checker->is_goal_proved.data[*index] = true;
  lexer_next(lexer);
  return true;
}
