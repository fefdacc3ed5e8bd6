// The rule 'def_order'. An order must be shown to be transitive and reflexive, from nothing but its
// definition, so the database is set aside meanwhile.
#include "check/rules.h"
#include "check/subproof.h"

// The lists of variables that the definition is applied to. The third is that of 'fresh_right'.
enum { LIST_U, LIST_V, LIST_W };

typedef struct {
  size_t left, right;
} Lineup;

static Order *defined_order(const Checker *checker) { return &VECTOR_LAST(checker->orders.all); }

// "end [name] ;"
static void parse_end(Checker *checker, const char *name) {
  lexer_expect(&checker->lexer, "end");
  lexer_accept(&checker->lexer, name);
  lexer_expect(&checker->lexer, ";");
}

// Returns how many the list has.
static size_t parse_variables(Checker *checker, const char *keyword) {
  Orders *orders = &checker->orders;
  const size_t before = orders->variables.size;
  checker->lexer.rule_line = checker->lexer.line;
  lexer_expect(&checker->lexer, keyword);
  while (!at_list_end(checker)) {
    const Literal literal = parse_literal(checker);
    const Variable variable = variable_of(literal);
    VECTOR_EXTEND(orders->places, (size_t)variable + 1);
    if (is_negative(literal) || orders->places.data[variable])
      REJECT(checker, "an order lists variables, each once, but here it lists %s",
             describe_literal(checker, literal).text);
    VECTOR_PUSH(orders->variables, variable);
    orders->places.data[variable] = (uint32_t)orders->variables.size;
  }
  lexer_expect(&checker->lexer, ";");
  return orders->variables.size - before;
}

static void parse_matching_variables(Checker *checker, const char *keyword) {
  const size_t size = parse_variables(checker, keyword);
  if (size != defined_order(checker)->size)
    REJECT(checker, "'%s' has %zu variables, but 'left' has %zu", keyword, size,
           defined_order(checker)->size);
}

static void parse_no_auxiliaries(Checker *checker, const char *keyword) {
  if (!lexer_accept(&checker->lexer, keyword))
    return;
  if (!at_list_end(checker))
    REFUSE(checker, "an order with auxiliary variables is not supported");
  lexer_expect(&checker->lexer, ";");
}

static void parse_defining_constraint(Checker *checker) {
  const Orders *orders = &checker->orders;
  checker->lexer.rule_line = checker->lexer.line;
  Constraint *constraint = parse_constraint(checker);
  for (size_t i = 0; i < constraint->size; i++) {
    const Literal literal = constraint->literals[i];
    const Variable variable = variable_of(literal);
    if (variable >= orders->places.size || !orders->places.data[variable])
      REJECT(checker, "%s is no variable of the order", describe_literal(checker, literal).text);
    constraint->literals[i] = literal_of(orders->places.data[variable] - 1, is_negative(literal));
  }
  VECTOR_PUSH(defined_order(checker)->definition, constraint_copy(constraint));
  lexer_expect(&checker->lexer, ";");
}

static void parse_definition(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  lexer_expect(lexer, "vars");
  defined_order(checker)->size = parse_variables(checker, "left");
  parse_matching_variables(checker, "right");
  parse_no_auxiliaries(checker, "aux");
  parse_end(checker, "vars");
  if (lexer_accept(lexer, "spec")) {
    if (!lexer_is(lexer, "end"))
      REFUSE(checker, "an order with a specification is not supported");
    parse_end(checker, "spec");
  }
  lexer_expect(lexer, "def");
  while (!lexer_is(lexer, "end"))
    parse_defining_constraint(checker);
  parse_end(checker, "def");
}

// That constraint of the definition, on those lists.
static Constraint *hold_instance(Checker *checker, size_t index, Lineup lineup) {
  const Order *order = defined_order(checker);
  const Constraint *constraint = order->definition.data[index];
  Tally *tally = &checker->tallies[0];
  tally_clear(tally);
  integer_set(&tally->degree, constraint->degree);
  for (size_t i = 0; i < constraint->size; i++) {
    const size_t place = variable_of(constraint->literals[i]);
    const size_t list = place < order->size ? lineup.left : lineup.right;
    const Variable variable =
        checker->orders.variables.data[list * order->size + place % order->size];
    tally_add_term(tally, coefficient_at(constraint, i),
                   literal_of(variable, is_negative(constraint->literals[i])));
  }
  return hold_tally(checker, tally);
}

static void assume_instance(Checker *checker, Lineup lineup) {
  for (size_t index = 0; index < defined_order(checker)->definition.size; index++)
    checker_add(checker, hold_instance(checker, index, lineup));
}

// Reads "proof ... qed ;". Returns whether it has ended in a contradiction.
static bool check_written_proof(Checker *checker, Lineup goals) {
  Lexer *lexer = &checker->lexer;
  lexer_expect(lexer, "proof");
  while (!lexer_is(lexer, "qed")) {
    lexer->rule_line = lexer->line;
    if (!lexer_accept(lexer, "proofgoal")) {
      check_rule(checker);
      continue;
    }
    size_t index = 0;
    if (!parse_numbered_goal(checker, &index))
      lexer_reject(lexer, "expected a goal such as #1");
    hold_negation(checker, hold_instance(checker, index, goals));
    check_refutation(checker, checker->held.size - 1, !checker->is_strict);
    lexer_expect(lexer, ";");
  }
  const bool is_refuted = parse_qed(checker);
  lexer_expect(lexer, ";");
  return is_refuted;
}

static void check_property(Checker *checker, const char *property, Lineup goals, bool has_proof) {
  const size_t count = defined_order(checker)->definition.size;
  open_numbered_goals(checker, count);
  if (has_proof && check_written_proof(checker, goals))
    return;
  for (size_t index = 0; index < count; index++) {
    const Constraint *goal = hold_instance(checker, index, goals);
    if (!checker->is_goal_proved.data[index] && !is_evident(checker, goal, NULL))
      REJECT(checker, "the order is not shown to be %s, since %s does not follow", property,
             describe_constraint(checker, goal).text);
  }
}

static void check_transitivity(Checker *checker) {
  lexer_expect(&checker->lexer, "transitivity");
  lexer_expect(&checker->lexer, "vars");
  parse_matching_variables(checker, "fresh_right");
  parse_no_auxiliaries(checker, "fresh_aux_1");
  parse_no_auxiliaries(checker, "fresh_aux_2");
  parse_end(checker, "vars");
  const Id first = enter_subproof(checker);
  assume_instance(checker, (Lineup){LIST_U, LIST_V});
  assume_instance(checker, (Lineup){LIST_V, LIST_W});
  check_property(checker, "transitive", (Lineup){LIST_U, LIST_W}, true);
  leave_subproof(checker, first);
  parse_end(checker, "transitivity");
}

static void check_reflexivity(Checker *checker) {
  const bool has_proof = lexer_accept(&checker->lexer, "reflexivity");
  const Id first = enter_subproof(checker);
  check_property(checker, "reflexive", (Lineup){LIST_U, LIST_U}, has_proof);
  leave_subproof(checker, first);
  if (has_proof)
    parse_end(checker, "reflexivity");
}

Id rule_def_order(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  Orders *orders = &checker->orders;
  if (!lexer->length || at_list_end(checker))
    lexer_reject(lexer, "expected the name of the order");
  const uint32_t name = names_intern(&orders->names, lexer->text, lexer->length);
  lexer_next(lexer);
  VECTOR_EXTEND(orders->named, (size_t)name + 1);
  orders->named.data[name] = orders->all.size;
  VECTOR_PUSH(orders->all, (Order){0});
  parse_definition(checker);
  checker_set_aside(checker);
  check_transitivity(checker);
  check_reflexivity(checker);
  checker_take_back(checker);
  while (orders->variables.size)
    orders->places.data[VECTOR_POP(orders->variables)] = 0;
  lexer_expect(lexer, "end");
  lexer_accept(lexer, "def_order");
  return 0;
}
