// The rules 'red' and 'pbc', and their subproofs.
//
// A solution that violates the claim must turn, under the witness, into one that satisfies the
// claim and the database and is no worse. Each of these demands is a goal.
#include "check/rules.h"

#include <inttypes.h>

enum { MAX_DEPTH = 1000 };

// What the witness makes of a literal. Negating the literal flips the last bit of a value.
enum { IMAGE_SAME, IMAGE_FALSE = 2, IMAGE_TRUE, IMAGE_LITERALS };

typedef struct {
  const Constraint *claim;
  Constraint *negated;
  Id end; // the constraints before it are goals
  bool claim_is_proved, objective_is_proved;
} Redundance;

static uint32_t image_of(const Checker *checker, Literal literal) {
  const uint32_t image = checker->images.data[variable_of(literal)];
  return image == IMAGE_SAME ? IMAGE_LITERALS + literal : image ^ (uint32_t)is_negative(literal);
}

static void parse_witness(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  while (!at_list_end(checker)) {
    const Literal literal = parse_literal(checker);
    const Variable variable = variable_of(literal);
    if (is_negative(literal) || checker->images.data[variable] != IMAGE_SAME)
      REJECT(checker, "a witness maps variables, each once, but here it maps %s",
             describe_literal(checker, literal).text);
    lexer_accept(lexer, "->");
    uint32_t image = IMAGE_FALSE;
    if (lexer_accept(lexer, "1"))
      image = IMAGE_TRUE;
    else if (!lexer_accept(lexer, "0"))
      image = IMAGE_LITERALS + parse_literal(checker);
    VECTOR_PUSH(checker->witnessed, variable);
    checker->images.data[variable] = image;
  }
}

static void add_image(const Checker *checker, Tally *tally, Integer coefficient, Literal literal) {
  const uint32_t image = image_of(checker, literal);
  if (image == IMAGE_TRUE)
    integer_subtract(&tally->degree, coefficient);
  else if (image != IMAGE_FALSE)
    tally_add_term(tally, coefficient, image - IMAGE_LITERALS);
}

static Constraint *hold_image(Checker *checker, const Constraint *constraint) {
  Tally *tally = &checker->tallies[0];
  tally_clear(tally);
  integer_set(&tally->degree, constraint->degree);
  for (size_t i = 0; i < constraint->size; i++)
    add_image(checker, tally, coefficient_at(constraint, i), constraint->literals[i]);
  return hold_tally(checker, tally);
}

// "The objective under the witness - the objective <= 0", in which the other variables cancel.
static Constraint *hold_objective_goal(Checker *checker) {
  Tally *tally = &checker->tallies[0];
  tally_clear(tally);
  FOR_EACH (variable, checker->witnessed) {
    const uint32_t place = checker->objective.places.data[*variable];
    if (!place)
      continue;
    const TallyTerm term = checker->objective.terms.data[place - 1];
    add_image(checker, tally, term.coefficient, term.literal);
    tally_subtract_term(tally, term.coefficient, term.literal);
  }
  tally_reverse(tally);
  return hold_tally(checker, tally);
}

static void mark_proved(Checker *checker, Id id) {
  VECTOR_PUSH(checker->proved, id);
  database_find(&checker->database, id)->is_proved = true;
}

static void prove_image(Checker *checker, const Redundance *step, Id id) {
  const size_t held = checker->held.size;
  const Constraint *constraint = database_find(&checker->database, id);
  const Constraint *goal = hold_image(checker, constraint);
  if (!is_implied(checker, goal, id) && !is_evident(checker, goal, step->negated))
    REJECT(checker, "the witness turns constraint %" PRIu64 " into %s, which does not follow", id,
           describe_constraint(checker, goal).text);
  mark_proved(checker, id);
  checker_let_go(checker, held);
}

static void prove_open_goals(Checker *checker, const Redundance *step) {
  const Constraint *goal = hold_image(checker, step->claim);
  if (!step->claim_is_proved && !is_evident(checker, goal, step->negated))
    REJECT(checker, "the witness turns the new constraint into %s, which does not follow",
           describe_constraint(checker, goal).text);
  goal = hold_objective_goal(checker);
  if (!step->objective_is_proved && !is_evident(checker, goal, step->negated))
    REJECT(checker, "the witness may worsen the objective, since %s does not follow",
           describe_constraint(checker, goal).text);
  FOR_EACH (variable, checker->witnessed) {
    List *list = occurrences_of(&checker->occurrences, &checker->database, *variable);
    list_purge(list, &checker->database);
    // A constraint cannot suffer from a literal that turns true.
    FOR_EACH (entry, *list)
      if (entry->id < step->end && image_of(checker, entry->detail) != IMAGE_TRUE &&
          !database_find(&checker->database, entry->id)->is_proved)
        prove_image(checker, step, entry->id);
  }
}

// Reads "qed [name] [: id]". True if it names a contradiction; any other id is a fault.
static bool parse_qed(Checker *checker) {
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

static void enter_subproof(Checker *checker) {
  if (++checker->depth > MAX_DEPTH)
    REFUSE(checker, "subproofs may be nested at most %d deep", MAX_DEPTH);
}

// What a subproof derives rests on its assumption, and goes with it.
static void leave_subproof(Checker *checker, Id assumption) {
  checker_remove_range(checker, assumption, checker->database.newest + 1);
  checker->depth--;
}

// Checks the steps up to 'qed', which must refute the negation of the goal.
static void check_refutation(Checker *checker, const Constraint *goal, bool may_propagate) {
  enter_subproof(checker);
  const Id assumption = checker_add(checker, hold_negation(checker, goal));
  while (!lexer_is(&checker->lexer, "qed"))
    check_rule(checker);
  if (!parse_qed(checker) &&
      !(may_propagate ? is_evident(checker, hold_contradiction(checker), NULL)
                      : is_implied(checker, hold_contradiction(checker), 0)))
    REJECT(checker, "the subproof ends without a contradiction");
  leave_subproof(checker, assumption);
}

// VeriPB takes each numbered goal once.
static void prove_numbered_goal(Checker *checker, const Constraint *goal, bool *is_proved) {
  if (checker->is_strict && *is_proved)
    REJECT(checker, "this goal has been proved already");
  check_refutation(checker, goal, !checker->is_strict);
  *is_proved = true;
}

static void check_goal(Checker *checker, Redundance *step) {
  Lexer *lexer = &checker->lexer;
  const size_t held = checker->held.size;
  if (lexer_accept(lexer, "#1")) {
    prove_numbered_goal(checker, hold_image(checker, step->claim), &step->claim_is_proved);
  } else if (checker->has_objective && lexer_accept(lexer, "#2")) {
    prove_numbered_goal(checker, hold_objective_goal(checker), &step->objective_is_proved);
  } else {
    const Id id = parse_id(checker);
    if (id >= step->end)
      REJECT(checker, "constraint %" PRIu64 " belongs to the subproof, and is no goal", id);
    mark_proved(checker, id);
    check_refutation(checker, hold_image(checker, database_find(&checker->database, id)),
                     !checker->is_strict);
  }
  lexer_expect(lexer, ";");
  checker_let_go(checker, held);
}

static void check_subproof(Checker *checker, Redundance *step) {
  Lexer *lexer = &checker->lexer;
  lexer_expect(lexer, "subproof");
  enter_subproof(checker);
  const Id assumption = checker_add(checker, step->negated);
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

static void forget_witness(Checker *checker) {
  FOR_EACH (variable, checker->witnessed)
    checker->images.data[*variable] = IMAGE_SAME;
  FOR_EACH (id, checker->proved) {
    Constraint *constraint = database_find(&checker->database, *id);
    if (constraint)
      constraint->is_proved = false;
  }
  checker->witnessed.size = checker->proved.size = 0;
}

Id rule_red(Checker *checker) {
  Constraint *claim = parse_constraint(checker);
  Redundance step = {.claim = claim,
                     .negated = hold_negation(checker, claim),
                     .end = checker->database.newest + 1};
  if (lexer_accept(&checker->lexer, ":"))
    parse_witness(checker);
  if (lexer_accept(&checker->lexer, ":"))
    check_subproof(checker, &step);
  else
    prove_open_goals(checker, &step);
  forget_witness(checker);
  return checker_add(checker, claim);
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
    check_refutation(checker, claim, true);
  } else if (!needs_no_subproof(checker, claim)) {
    REJECT(checker, "%s does not follow without a subproof",
           describe_constraint(checker, claim).text);
  }
  return checker_add(checker, claim);
}
