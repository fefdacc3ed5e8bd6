// Adding constraints and products and setting the objective, from 64-bit numbers or from texts.
#include "src/model/statements.h"
#include "opt/api/solver.h"
#include "src/model/fractions.h"

typedef enum {
  STATEMENT_HARD,
  STATEMENT_SOFT,
  STATEMENT_RANGE,
  STATEMENT_INDICATOR,
  STATEMENT_OBJECTIVE,
  STATEMENT_NEXT_OBJECTIVE
} StatementKind;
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
  Number constant; // the right side, a range's lower one, or the objective's
  Number second;   // the weight, or a range's upper side
  int32_t condition;
} Statement;

static const Relation relations[] = {
    [PBOPT_AT_LEAST] = RELATION_AT_LEAST, [PBOPT_AT_MOST] = RELATION_AT_MOST,
    [PBOPT_EQUAL] = RELATION_EQUAL,       [PBOPT_GREATER] = RELATION_GREATER,
    [PBOPT_LESS] = RELATION_LESS,         [PBOPT_NOT_EQUAL] = RELATION_DIFFERENT};

static bool take_number(PboptSolver *solver, const Statement *statement, Number number,
                        Rational *value) {
  if (statement->terms_kind == TERMS_TEXTS)
    return solver_number(solver, number.text, value);
  integer_set_int128(&value->numerator, number.word);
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
  if (!(statement->terms_kind == TERMS_LITERALS ? solver_truth : solver_term)(solver, given,
                                                                              &literal) ||
      !take_number(solver, statement, coefficient, &solver->numbers[0]))
    return false;
  const Domain *domain =
      is_product(literal) ? NULL : model_domain(solver->model, variable_of(literal));
  if (solver->lazy.is_judging && domain && domain->is_continuous) {
    solver_fail(solver, PBOPT_BAD_INPUT,
                "the variable '%s' is continuous, so it may not be in a lazy constraint",
                model_variable_name(solver->model, variable_of(literal)));
    return false;
  }
  model_add_fraction_term(solver->model, solver->numbers[0], literal);
  return true;
}

// From here on, the statement's constant is in the solver's first number.

static PboptResult close_soft_row(PboptSolver *solver, const Statement *statement,
                                  Relation relation) {
  Rational *weight = &solver->numbers[1];
  if (!take_number(solver, statement, statement->second, weight))
    return PBOPT_BAD_INPUT;
  if (rational_sign(*weight) < 0)
    return solver_fail(solver, PBOPT_BAD_INPUT, "a weight may not be negative");
  model_close_fraction_soft_row(solver->model, relation, solver->numbers[0], *weight);
  return PBOPT_OK;
}

static PboptResult close_range(PboptSolver *solver, const Statement *statement) {
  Rational *upper = &solver->numbers[1];
  if (!take_number(solver, statement, statement->second, upper))
    return PBOPT_BAD_INPUT;
  model_close_fraction_row(solver->model, RELATION_AT_LEAST, solver->numbers[0]);
  model_repeat_terms(solver->model);
  model_close_fraction_row(solver->model, RELATION_AT_MOST, *upper);
  model_join_row(solver->model, model_row_count(solver->model) - 1);
  return PBOPT_OK;
}

static bool take_condition(PboptSolver *solver, int32_t given) {
  Condition condition = {.row = model_row_count(solver->model)};
  if (!solver_literal(solver, given, &condition.literal))
    return false;
  Typing *typing = model_edit_typing(solver->model);
  VECTOR_PUSH(typing->conditions, condition);
  return true;
}

static PboptResult close_row(PboptSolver *solver, const Statement *statement) {
  if (statement->kind == STATEMENT_RANGE)
    return close_range(solver, statement);
  if (statement->relation_or_sense >= sizeof relations / sizeof *relations)
    return solver_fail(solver, PBOPT_BAD_INPUT, "%u is not a PboptRelation",
                       statement->relation_or_sense);
  const Relation relation = relations[statement->relation_or_sense];
  if (statement->kind == STATEMENT_SOFT)
    return close_soft_row(solver, statement, relation);
  if (statement->kind == STATEMENT_INDICATOR && !take_condition(solver, statement->condition))
    return PBOPT_BAD_INPUT;
  model_close_fraction_row(solver->model, relation, solver->numbers[0]);
  return PBOPT_OK;
}

static PboptResult close_objective(PboptSolver *solver, const Statement *statement) {
  if (statement->relation_or_sense > PBOPT_MAXIMIZE)
    return solver_fail(solver, PBOPT_BAD_INPUT, "%u is not a PboptSense",
                       statement->relation_or_sense);
  (statement->kind == STATEMENT_OBJECTIVE ? model_close_fraction_objective
                                          : model_append_objective)(
      solver->model, solver->numbers[0], statement->relation_or_sense == PBOPT_MAXIMIZE);
  return PBOPT_OK;
}

static bool adds_plain_rows(const Statement *statement) {
  return statement->kind == STATEMENT_HARD || statement->kind == STATEMENT_RANGE;
}

static PboptResult take_statement(PboptSolver *solver, const void *arguments) {
  const Statement *statement = arguments;
  if (!solver_has_array(solver, statement->terms, statement->count))
    return PBOPT_BAD_INPUT;
  solver_begin_change(solver);
  for (size_t i = 0; i < statement->count; i++)
    if (!take_term(solver, statement, i))
      return PBOPT_BAD_INPUT;
  if (!take_number(solver, statement, statement->constant, &solver->numbers[0]))
    return PBOPT_BAD_INPUT;
  const PboptResult result =
      statement->kind == STATEMENT_OBJECTIVE || statement->kind == STATEMENT_NEXT_OBJECTIVE
          ? close_objective(solver, statement)
          : close_row(solver, statement);
  if (result == PBOPT_OK)
    (adds_plain_rows(statement) ? solver_note_rows : solver_note_change)(solver);
  return result;
}

static PboptResult state(PboptSolver *solver, Statement statement) {
  if (solver->lazy.is_judging && adds_plain_rows(&statement))
    return solver_call_lazily(solver, take_statement, &statement);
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
                                   .constant.word = right_side, .second.word = weight});
}

PboptResult pbopt_add_range(PboptSolver *solver, const PboptTerm *terms, size_t count,
                            int64_t lower, int64_t upper) {
  return state(solver, (Statement){STATEMENT_RANGE, TERMS_WORDS, terms, count,
                                   .constant.word = lower, .second.word = upper});
}

PboptResult pbopt_add_indicator_constraint(PboptSolver *solver, int32_t condition,
                                           const PboptTerm *terms, size_t count,
                                           PboptRelation relation, int64_t right_side) {
  return state(solver, (Statement){STATEMENT_INDICATOR, TERMS_WORDS, terms, count, relation,
                                   .constant.word = right_side, .condition = condition});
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
                                   .constant.text = right_side, .second.text = weight});
}

PboptResult pbopt_add_big_range(PboptSolver *solver, const PboptBigTerm *terms, size_t count,
                                const char *lower, const char *upper) {
  return state(solver, (Statement){STATEMENT_RANGE, TERMS_TEXTS, terms, count,
                                   .constant.text = lower, .second.text = upper});
}

PboptResult pbopt_add_big_indicator_constraint(PboptSolver *solver, int32_t condition,
                                               const PboptBigTerm *terms, size_t count,
                                               PboptRelation relation, const char *right_side) {
  return state(solver, (Statement){STATEMENT_INDICATOR, TERMS_TEXTS, terms, count, relation,
                                   .constant.text = right_side, .condition = condition});
}

PboptResult pbopt_set_big_objective(PboptSolver *solver, PboptSense sense,
                                    const PboptBigTerm *terms, size_t count, const char *constant) {
  return state(solver, (Statement){STATEMENT_OBJECTIVE, TERMS_TEXTS, terms, count, sense,
                                   .constant.text = constant});
}

PboptResult pbopt_add_objective(PboptSolver *solver, PboptSense sense, const PboptTerm *terms,
                                size_t count, int64_t constant) {
  return state(solver, (Statement){STATEMENT_NEXT_OBJECTIVE, TERMS_WORDS, terms, count, sense,
                                   .constant.word = constant});
}

PboptResult pbopt_add_big_objective(PboptSolver *solver, PboptSense sense,
                                    const PboptBigTerm *terms, size_t count, const char *constant) {
  return state(solver, (Statement){STATEMENT_NEXT_OBJECTIVE, TERMS_TEXTS, terms, count, sense,
                                   .constant.text = constant});
}

size_t pbopt_objective_count(const PboptSolver *solver) {
  return model_objective_count(solver->model);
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

typedef struct {
  GivenLiterals factors;
  int32_t *product;
} NewProduct;

static PboptResult add_product(PboptSolver *solver, const void *arguments) {
  const NewProduct *given = arguments;
  if (!solver_has_array(solver, given->factors.data, given->factors.count))
    return PBOPT_BAD_INPUT;
  if (!given->factors.count || !given->product)
    return solver_fail(solver, PBOPT_BAD_INPUT,
                       "a product needs a factor, and a place to store it");
  VECTOR_EXTEND(solver->factors, given->factors.count);
  for (size_t i = 0; i < given->factors.count; i++)
    if (!solver_literal(solver, given->factors.data[i], &solver->factors.data[i]))
      return PBOPT_BAD_INPUT;
  solver_begin_change(solver);
  *given->product =
      public_literal(model_product(solver->model, solver->factors.data, solver->factors.size));
  solver_note_change(solver);
  return PBOPT_OK;
}

// NOLINTNEXTLINE(readability-non-const-parameter)
PboptResult pbopt_add_product(PboptSolver *solver, const int32_t *literals, size_t count,
                              int32_t *product) {
  return solver_call(solver, add_product, &(NewProduct){{literals, count}, product});
}

size_t pbopt_constraint_count(const PboptSolver *solver) { return model_row_count(solver->model); }

size_t pbopt_constraint_statement(const PboptSolver *solver, size_t constraint) {
  if (!constraint || constraint > model_row_count(solver->model))
    return 0;
  return model_statement_begin(solver->model, constraint - 1) + 1;
}
