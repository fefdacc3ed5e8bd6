// The rule 'pol'. An operand is only copied into a tally when an operation has to change it.
#include "check/rules.h"

static void push(Checker *checker, const Constraint *constraint, Literal literal) {
  VECTOR_PUSH(checker->operands, (Operand){NULL, constraint, literal, integer_of(1)});
}

// The top of a stack that must have `count` operands.
static Operand *top(Checker *checker, size_t count) {
  if (checker->operands.size < count)
    REJECT(checker, "an operation of 'pol' lacks a constraint to work on");
  return &VECTOR_LAST(checker->operands);
}

// Which operand each of the checker's tallies serves: its place on the stack plus one, or 0.
typedef struct {
  size_t users[TALLY_COUNT];
} Pool;

// Takes a free tally, or else that of the deepest operand.
static Tally *take_tally(Checker *checker, Pool *pool, const Operand *user) {
  size_t chosen = 0;
  for (size_t i = 1; i < TALLY_COUNT; i++)
    if (pool->users[i] < pool->users[chosen])
      chosen = i;
  Tally *tally = &checker->tallies[chosen];
  if (pool->users[chosen])
    checker->operands.data[pool->users[chosen] - 1] =
        (Operand){.constraint = hold_tally(checker, tally), .factor = integer_of(1)};
  pool->users[chosen] = (size_t)(user - checker->operands.data) + 1;
  return tally;
}

static void add_operand(Tally *tally, const Operand *operand) {
  if (operand->tally)
    tally_add_tally(tally, operand->tally);
  else if (operand->constraint)
    tally_add_constraint(tally, operand->constraint, operand->factor);
  else
    tally_add_term(tally, operand->factor, operand->literal);
}

static Tally *as_tally(Checker *checker, Pool *pool, Operand *operand) {
  if (operand->tally)
    return operand->tally;
  Tally *tally = take_tally(checker, pool, operand);
  if (operand->constraint) {
    tally_load(tally, operand->constraint, operand->factor);
  } else {
    tally_clear(tally);
    add_operand(tally, operand);
  }
  return operand->tally = tally;
}

static size_t size_of(const Operand *operand) {
  if (operand->tally)
    return operand->tally->terms.size;
  return operand->constraint ? operand->constraint->size : 1;
}

static void add(Checker *checker, Pool *pool) {
  Operand *right = top(checker, 2);
  Operand *left = right - 1;
  // The shorter is added to the longer.
  if (right->tally && (!left->tally || size_of(left) < size_of(right))) {
    const Operand longer = *right;
    *right = *left;
    *left = longer;
    pool->users[longer.tally - checker->tallies]--;
  }
  add_operand(as_tally(checker, pool, left), right);
  if (right->tally)
    pool->users[right->tally - checker->tallies] = 0;
  checker->operands.size--;
}

static void multiply(Checker *checker, Pool *pool, Integer factor) {
  Operand *operand = top(checker, 1);
  if (integer_sign(factor) < 0)
    REJECT(checker, "a factor may not be negative");
  if (!operand->tally && integer_equal(operand->factor, integer_of(1)) && integer_is_small(factor))
    operand->factor = factor;
  else
    tally_multiply(as_tally(checker, pool, operand), factor);
}

// What follows a number tells whether it is an id.
static void apply_number(Checker *checker, Pool *pool, Integer number) {
  Lexer *lexer = &checker->lexer;
  if (lexer_accept(lexer, "*")) {
    multiply(checker, pool, number);
  } else if (lexer_accept(lexer, "d")) {
    if (integer_sign(number) <= 0)
      REJECT(checker, "a divisor must be positive");
    tally_divide(as_tally(checker, pool, top(checker, 1)), number);
  } else if (lexer->length == 1 && *lexer->text != '+' && is_one_of(*lexer->text, "cmn-")) {
    REFUSE(checker, "the operation '%c' of 'pol' is not supported", *lexer->text);
  } else {
    push(checker, database_find(&checker->database, resolve_id(checker, number)), 0);
  }
}

static void apply_literal(Checker *checker, Pool *pool, Literal literal) {
  if (!lexer_accept(&checker->lexer, "w"))
    push(checker, NULL, literal);
  else if (is_negative(literal))
    REJECT(checker, "weakening takes a variable, not a negated one");
  else
    tally_weaken(as_tally(checker, pool, top(checker, 1)), variable_of(literal));
}

Id rule_pol(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  Pool pool = {0};
  checker->operands.size = 0;
  while (*lexer->text != ';') {
    if (lexer_accept(lexer, "+"))
      add(checker, &pool);
    else if (lexer_accept(lexer, "s"))
      tally_saturate(as_tally(checker, &pool, top(checker, 1)));
    else if (*lexer->text == '@')
      push(checker, database_find(&checker->database, parse_id(checker)), 0);
    else if (*lexer->text <= '9' && lexer_accept_integer(lexer, &checker->number))
      apply_number(checker, &pool, checker->number);
    else
      apply_literal(checker, &pool, parse_literal(checker));
  }
  if (checker->operands.size != 1)
    REJECT(checker, "'pol' must leave one constraint, but leaves %zu", checker->operands.size);
  Operand *result = checker->operands.data;
  if (!result->tally && result->constraint && integer_equal(result->factor, integer_of(1)))
    return checker_add(checker, hold_copy(checker, result->constraint));
  return checker_add(checker, hold_tally(checker, as_tally(checker, &pool, result)));
}
