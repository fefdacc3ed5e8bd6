// The end of a proof: its output, its conclusion and its last line.
#include "check/rules.h"

#include <inttypes.h>

static void check_output(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  lexer->rule_line = lexer->line;
  lexer_expect(lexer, "output");
  if (lexer_is(lexer, "DERIVABLE") || lexer_is(lexer, "EQUISATISFIABLE") ||
      lexer_is(lexer, "EQUIOPTIMAL") || lexer_is(lexer, "EQUIENUMERABLE"))
    REFUSE(checker, "no output but NONE is supported");
  lexer_expect(lexer, "NONE");
  lexer_expect(lexer, ";");
}

static void require_implied(Checker *checker, const Constraint *claim, const char *what) {
  const Id hint = parse_hint(checker);
  if (is_implied(checker, claim, hint))
    return;
  if (!hint)
    REJECT(checker, "no constraint shows %s", what);
  REJECT(checker, "constraint %" PRIu64 " is %s, which does not show %s", hint,
         describe_constraint(checker, database_find(&checker->database, hint)).text, what);
}

// After 'soli' or 'obji', a contradiction only says that no solution is better.
static void check_unsatisfiable(Checker *checker, Conclusion *conclusion) {
  if (checker->has_solution)
    REJECT(checker, "the proof concludes that there is no solution, but it has logged one");
  if (checker->has_limit)
    REJECT(checker, "the proof concludes that there is no solution, but 'obji' has excluded some");
  require_implied(checker, hold_contradiction(checker), "a contradiction");
  conclusion->kind = CONCLUSION_UNSATISFIABLE;
}

// Returns the value that an upper bound may claim. VeriPB takes an empty list for none.
static Integer require_solution(Checker *checker) {
  const bool is_given =
      lexer_accept(&checker->lexer, ":") && !(checker->is_strict && at_list_end(checker));
  if (is_given)
    check_final_solution(checker);
  if (!checker->has_solution)
    REJECT(checker, "the conclusion needs a solution, and the proof has given none");
  if (!checker->is_strict)
    return checker->best;
  if (!is_given && !checker->has_vouched)
    REJECT(checker, "the conclusion must repeat its solution, as a deletion had weakened the core");
  return is_given ? checker->value : checker->vouched;
}

static void check_upper_bound(Checker *checker, Integer bound) {
  const Integer value = require_solution(checker);
  if (integer_less(bound, checker->best))
    REJECT(checker, "the upper bound %s is below %s, the value of the best solution",
           describe_integer(bound).text, describe_integer(checker->best).text);
  if (checker->is_strict && !integer_equal(bound, value))
    REJECT(checker, "the upper bound %s is not %s, the value of the solution that backs it",
           describe_integer(bound).text, describe_integer(value).text);
}

static void check_bounds(Checker *checker, Conclusion *conclusion) {
  Lexer *lexer = &checker->lexer;
  if (!checker->has_objective)
    REJECT(checker, "BOUNDS needs an objective, and the instance has none");
  if (lexer_accept(lexer, "INF")) {
    check_unsatisfiable(checker, conclusion);
    lexer_expect(lexer, "INF");
    return;
  }
  conclusion->kind = CONCLUSION_BOUNDS;
  parse_integer(checker, &conclusion->bound, "expected the lower bound");
  if (checker->has_solution && integer_less(checker->best, conclusion->bound))
    REJECT(checker, "the lower bound %s is above %s, the value of a logged solution",
           describe_integer(conclusion->bound).text, describe_integer(checker->best).text);
  if (checker->has_limit && integer_less(checker->limit, conclusion->bound))
    REJECT(checker, "the lower bound %s is above %s, the value of an 'obji'",
           describe_integer(conclusion->bound).text, describe_integer(checker->limit).text);
  require_implied(checker, hold_objective_bound(checker, conclusion->bound), "the lower bound");
  conclusion->has_reached = !lexer_accept(lexer, "INF");
  if (conclusion->has_reached) {
    parse_integer(checker, &conclusion->reached, "expected the upper bound");
    check_upper_bound(checker, conclusion->reached);
  }
  if (checker->maximises) {
    integer_negate(&conclusion->bound);
    integer_negate(&conclusion->reached);
  }
}

void check_ending(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  Conclusion *conclusion = &lexer->outcome->conclusion;
  check_output(checker);
  lexer->rule_line = lexer->line;
  lexer_expect(lexer, "conclusion");
  if (checker->is_strict && checker->has_objective &&
      (lexer_is(lexer, "SAT") || lexer_is(lexer, "UNSAT")))
    lexer_reject(lexer, "expected NONE or BOUNDS, as the instance has an objective");
  if (lexer_accept(lexer, "SAT")) {
    require_solution(checker);
    conclusion->kind = CONCLUSION_SATISFIABLE;
  } else if (lexer_accept(lexer, "UNSAT")) {
    check_unsatisfiable(checker, conclusion);
  } else if (lexer_accept(lexer, "BOUNDS")) {
    check_bounds(checker, conclusion);
  } else if (!lexer_accept(lexer, "NONE")) {
    lexer_reject(lexer, "expected NONE, SAT, UNSAT or BOUNDS");
  }
  static const char *const last_words[] = {";", "end", "pseudo-Boolean", "proof", ";"};
  for (size_t i = 0; i < sizeof last_words / sizeof *last_words; i++)
    lexer_expect(lexer, last_words[i]);
  if (lexer->length)
    lexer_reject(lexer, "expected nothing after the end of the proof");
}
