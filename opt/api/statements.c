// Adding constraints and setting the objective, from 64-bit or decimal numbers.
#include "opt/api/solver.h"
#include "src/base/limits.h"

typedef enum { STATEMENT_HARD, STATEMENT_SOFT, STATEMENT_OBJECTIVE } StatementKind;
typedef enum { TERMS_LITERALS, TERMS_WORDS, TERMS_TEXTS } TermsKind;

// The text counts in a statement whose terms are texts.
typedef struct {
  int64_t word;
  const char *text;
} Number;

typedef struct {
  StatementKind kind;
  TermsKind terms_kind;
  const void *terms;
  size_t count;
  unsigned relation_or_sense;
  Number constant; // the right side, or the objective's
  Number weight;
} Statement;

static const Relation relations[] = {
    [PBOPT_AT_LEAST] = RELATION_AT_LEAST, [PBOPT_AT_MOST] = RELATION_AT_MOST,
    [PBOPT_EQUAL] = RELATION_EQUAL,       [PBOPT_GREATER] = RELATION_GREATER,
    [PBOPT_LESS] = RELATION_LESS,         [PBOPT_NOT_EQUAL] = RELATION_DIFFERENT};

static bool parse_text(PboptSolver *solver, const char *text, Integer *value) {
  const char *digits = text ? text + (*text == '-' || *text == '+') : "";
  const size_t length = strspn(digits, "0123456789");
  if (!length || digits[length]) {
    solver_fail(solver, PBOPT_BAD_INPUT, "'%.40s' is not an integer in decimal",
                text ? text : "(NULL)");
    return false;
  }
  if (length > MAX_NUMBER_DIGITS) {
    solver_fail(solver, PBOPT_BAD_INPUT, "a number may have at most %d digits", MAX_NUMBER_DIGITS);
    return false;
  }
  integer_parse(value, digits);
  if (*text == '-')
    integer_negate(value);
  return true;
}

static bool take_number(PboptSolver *solver, const Statement *statement, Number number,
                        Integer *value) {
  if (statement->terms_kind == TERMS_TEXTS)
    return parse_text(solver, number.text, value);
  integer_set_int128(value, number.word);
  return true;
}

static bool take_term(PboptSolver *solver, const Statement *statement, size_t index) {
  Number coefficient = {.word = 1};
  int32_t given = 0;
  if (statement->terms_kind == TERMS_LITERALS) {
    given = ((const int32_t *)statement->terms)[index];
  } else if (statement->terms_kind == TERMS_WORDS) {
    const PboptTerm *term = (const PboptTerm *)statement->terms + index;
    coefficient.word = term->coefficient;
    given = term->literal;
  } else {
    const PboptBigTerm *term = (const PboptBigTerm *)statement->terms + index;
    coefficient.text = term->coefficient;
    given = term->literal;
  }
  Literal literal = 0;
  if (!solver_literal(solver, given, &literal) ||
      !take_number(solver, statement, coefficient, &solver->scratch))
    return false;
  model_add_term(solver->model, solver->scratch, literal);
  return true;
}

static PboptResult close_row(PboptSolver *solver, const Statement *statement) {
  if (statement->relation_or_sense >= sizeof relations / sizeof *relations)
    return solver_fail(solver, PBOPT_BAD_INPUT, "%u is not a PboptRelation",
                       statement->relation_or_sense);
  const Relation relation = relations[statement->relation_or_sense];
  if (statement->kind == STATEMENT_HARD) {
    model_close_row(solver->model, relation, solver->scratch);
    return PBOPT_OK;
  }
  if (!take_number(solver, statement, statement->weight, &solver->weight))
    return PBOPT_BAD_INPUT;
  if (integer_sign(solver->weight) < 0)
    return solver_fail(solver, PBOPT_BAD_INPUT, "a weight may not be negative");
  model_close_soft_row(solver->model, relation, solver->scratch, solver->weight);
  return PBOPT_OK;
}

static PboptResult close_objective(PboptSolver *solver, const Statement *statement) {
  if (statement->relation_or_sense > PBOPT_MAXIMIZE)
    return solver_fail(solver, PBOPT_BAD_INPUT, "%u is not a PboptSense",
                       statement->relation_or_sense);
  model_close_objective(solver->model, solver->scratch,
                        statement->relation_or_sense == PBOPT_MAXIMIZE);
  return PBOPT_OK;
}

// After a failure, solver_call() discards the terms.
static PboptResult take_statement(PboptSolver *solver, const void *arguments) {
  const Statement *statement = arguments;
  if (!solver_has_array(solver, statement->terms, statement->count))
    return PBOPT_BAD_INPUT;
  for (size_t i = 0; i < statement->count; i++)
    if (!take_term(solver, statement, i))
      return PBOPT_BAD_INPUT;
  if (!take_number(solver, statement, statement->constant, &solver->scratch))
    return PBOPT_BAD_INPUT;
  const PboptResult result = statement->kind == STATEMENT_OBJECTIVE
                                 ? close_objective(solver, statement)
                                 : close_row(solver, statement);
  if (result == PBOPT_OK)
    solver_note_change(solver);
  return result;
}

static PboptResult state(PboptSolver *solver, Statement statement) {
  return solver_call(solver, take_statement, &statement);
}

PboptResult pbopt_add_clause(PboptSolver *solver, const int32_t *literals, size_t count) {
  return state(solver, (Statement){STATEMENT_HARD, TERMS_LITERALS, literals, count, PBOPT_AT_LEAST,
                                   .constant.word = 1});
}

PboptResult pbopt_add_constraint(PboptSolver *solver, const PboptTerm *terms, size_t count,
                                 PboptRelation relation, int64_t right_side) {
  return state(solver, (Statement){STATEMENT_HARD, TERMS_WORDS, terms, count, relation,
                                   .constant.word = right_side});
}

PboptResult pbopt_add_soft_constraint(PboptSolver *solver, const PboptTerm *terms, size_t count,
                                      PboptRelation relation, int64_t right_side, int64_t weight) {
  return state(solver, (Statement){STATEMENT_SOFT, TERMS_WORDS, terms, count, relation,
                                   .constant.word = right_side, .weight.word = weight});
}

PboptResult pbopt_set_objective(PboptSolver *solver, PboptSense sense, const PboptTerm *terms,
                                size_t count, int64_t constant) {
  return state(solver, (Statement){STATEMENT_OBJECTIVE, TERMS_WORDS, terms, count, sense,
                                   .constant.word = constant});
}

PboptResult pbopt_add_big_constraint(PboptSolver *solver, const PboptBigTerm *terms, size_t count,
                                     PboptRelation relation, const char *right_side) {
  return state(solver, (Statement){STATEMENT_HARD, TERMS_TEXTS, terms, count, relation,
                                   .constant.text = right_side});
}

PboptResult pbopt_add_big_soft_constraint(PboptSolver *solver, const PboptBigTerm *terms,
                                          size_t count, PboptRelation relation,
                                          const char *right_side, const char *weight) {
  return state(solver, (Statement){STATEMENT_SOFT, TERMS_TEXTS, terms, count, relation,
                                   .constant.text = right_side, .weight.text = weight});
}

PboptResult pbopt_set_big_objective(PboptSolver *solver, PboptSense sense,
                                    const PboptBigTerm *terms, size_t count, const char *constant) {
  return state(solver, (Statement){STATEMENT_OBJECTIVE, TERMS_TEXTS, terms, count, sense,
                                   .constant.text = constant});
}

static PboptResult clear_objective(PboptSolver *solver, const void *arguments) {
  (void)arguments;
  model_clear_objective(solver->model);
  solver_note_change(solver);
  return PBOPT_OK;
}

PboptResult pbopt_clear_objective(PboptSolver *solver) {
  return solver_call(solver, clear_objective, NULL);
}

size_t pbopt_constraint_count(const PboptSolver *solver) { return model_row_count(solver->model); }
