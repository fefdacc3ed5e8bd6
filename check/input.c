// Turns the model into the constraints and the objective that a proof starts from.
#include "check/rules.h"

#include <stdio.h>

_Noreturn static void refuse_input(Checker *checker, const char *what) {
  REFUSE(checker, "the instance has %s, which proofs cannot express", what);
}

static void load_terms(Checker *checker, Tally *tally, ModelSum terms) {
  tally_clear(tally);
  for (size_t i = 0; i < terms.size; i++) {
    if (is_product(terms.literals[i]))
      refuse_input(checker, "products");
    tally_add_term(tally, terms.coefficients[i], terms.literals[i]);
  }
}

static void add_input(Checker *checker, const Tally *tally) {
  VECTOR_PUSH(checker->input, tally_to_constraint(tally));
  VECTOR_LAST(checker->input)->is_core = true;
  checker_add(checker, VECTOR_LAST(checker->input));
}

static void load_hard_row(Checker *checker, ModelRow row) {
  if (row.relation == RELATION_DIFFERENT)
    refuse_input(checker, "'!='");
  Tally *tally = &checker->tallies[0];
  load_terms(checker, tally, row.sum);
  integer_add(&tally->degree, row.right_side);
  if (row.relation == RELATION_EQUAL)
    add_input(checker, tally);
  if (row.relation != RELATION_AT_LEAST && row.relation != RELATION_GREATER)
    tally_reverse(tally);
  if (row.relation == RELATION_GREATER || row.relation == RELATION_LESS)
    integer_add(&tally->degree, integer_of(1));
  add_input(checker, tally);
}

static bool is_written_as_clause(ModelRow row) {
  for (size_t i = 0; i < row.sum.size; i++)
    if (!integer_equal(row.sum.coefficients[i], integer_of(1)) || is_product(row.sum.literals[i]))
      return false;
  return row.relation == RELATION_AT_LEAST && integer_equal(row.right_side, integer_of(1));
}

static void load_soft_clause(Checker *checker, ModelRow row, ModelSoft soft) {
  if (!is_written_as_clause(row))
    refuse_input(checker, "soft constraints that are not clauses");
  if (row.sum.size == 1) {
    tally_add_term(&checker->objective, soft.weight, negation(row.sum.literals[0]));
    return;
  }
  char name[32];
  const int length = snprintf(name, sizeof name, "_b%zu", soft.row + 1);
  const Variable blocker = parse_name(checker, name, (size_t)length);
  if (blocker < model_variable_count(checker->variables.model))
    refuse_input(checker, "a variable with the name of a blocking variable");
  Tally *tally = &checker->tallies[0];
  load_terms(checker, tally, row.sum);
  tally_add_term(tally, integer_of(1), literal_of(blocker, true));
  integer_add(&tally->degree, integer_of(1));
  add_input(checker, tally);
  tally_add_term(&checker->objective, soft.weight, literal_of(blocker, true));
}

static void load_objective(Checker *checker, const Model *model) {
  const ModelObjective objective = model_objective(model);
  checker->has_objective = model_has_objective(model);
  checker->maximises = objective.maximise;
  load_terms(checker, &checker->objective, objective.sum);
  integer_subtract(&checker->objective.degree, objective.constant);
  if (objective.maximise)
    tally_reverse(&checker->objective);
}

void load_input(Checker *checker) {
  const Model *model = checker->variables.model;
  if (checker->format == FORMAT_WBO || model_cost_limit(model) ||
      (model_soft_count(model) && checker->format != FORMAT_WCNF))
    refuse_input(checker, "the soft constraints of WBO");
  checker_fit_variables(checker);
  load_objective(checker, model);
  const ProofExtras *extras = &checker->lexer.extras;
  size_t softs = 0;
  size_t labels = 0;
  for (size_t index = 0; index < model_row_count(model); index++) {
    const ModelRow row = model_row(model, index);
    const Id first = checker->database.newest + 1;
    if (row.is_soft)
      load_soft_clause(checker, row, model_soft(model, softs++));
    else
      load_hard_row(checker, row);
    for (; labels < extras->label_count && extras->labels[labels].row == index; labels++) {
      const RowLabel *given = &extras->labels[labels];
      const uint32_t label = checker_label(checker, given->name, strlen(given->name));
      if (first + given->half <= checker->database.newest)
        checker->labelled.data[label] = first + given->half;
    }
  }
  checker->occurrences.first_variable = checker->variable_room;
  checker->occurrences.newest = checker->database.newest;
}

Id rule_f(Checker *checker) {
  if (lexer_accept_integer(&checker->lexer, &checker->number) &&
      !integer_equal(checker->number, integer_of((int64_t)checker->input.size)))
    REJECT(checker, "the proof is for an instance of %s constraints, but this one has %zu",
           describe_integer(checker->number).text, checker->input.size);
  return 0;
}
