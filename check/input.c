// Turns the model into the constraints and the objective that a proof starts from.
#include "check/rules.h"

#include <assert.h>

static void load_terms(Tally *tally, ModelSum terms) {
  tally_clear(tally);
  for (size_t i = 0; i < terms.size; i++)
    tally_add_term(tally, terms.coefficients[i], terms.literals[i]);
}

// Counts a repeated literal once. Two more tallies hold the literals seen, by their sign.
static void load_clause(Checker *checker, Tally *tally, ModelSum terms) {
  Tally *seen = &checker->tallies[1];
  tally_clear(tally);
  tally_clear(&seen[0]);
  tally_clear(&seen[1]);
  for (size_t i = 0; i < terms.size; i++) {
    const Literal literal = terms.literals[i];
    if (!integer_is_zero(tally_coefficient(&seen[is_negative(literal)], literal)))
      continue;
    tally_add_term(&seen[is_negative(literal)], integer_of(1), literal);
    tally_add_term(tally, integer_of(1), literal);
  }
}

// Leaves the row in the first tally; of an equality, the half with '>='.
static Tally *load_row(Checker *checker, const ModelRow *row) {
  Tally *tally = &checker->tallies[0];
  if (checker->is_strict && is_dimacs(checker->format) && is_written_as_clause(row))
    load_clause(checker, tally, row->sum);
  else
    load_terms(tally, row->sum);
  integer_add(&tally->degree, row->right_side);
  if (relation_is_upper_limit(row->relation))
    tally_reverse(tally);
  integer_add(&tally->degree, integer_of(relation_is_strict(row->relation)));
  return tally;
}

static void add_input(Checker *checker, const Tally *tally) {
  VECTOR_PUSH(checker->input, tally_to_constraint(tally));
  VECTOR_LAST(checker->input)->is_core = true;
  checker_add(checker, VECTOR_LAST(checker->input));
}

static void load_hard_row(Checker *checker, const ModelRow *row) {
  Tally *tally = load_row(checker, row);
  add_input(checker, tally);
  if (row->relation != RELATION_EQUAL)
    return;
  tally_reverse(tally);
  add_input(checker, tally);
}

static void load_blocked_row(Checker *checker, const ModelRow *row, ModelSoft soft) {
  assert(row->relation != RELATION_EQUAL);
  NameRoom room;
  const char *name = plain_blocker_name(soft.row, &room);
  const Literal given_up = literal_of(parse_name(checker, name, strlen(name)), true);
  Tally *tally = load_row(checker, row);
  if (is_written_as_clause(row))
    tally_add_term(tally, integer_of(1), given_up);
  else if (integer_sign(tally->degree) > 0)
    tally_add_term(tally, tally->degree, given_up);
  add_input(checker, tally);
  tally_add_term(&checker->objective, soft.weight, given_up);
}

static void load_soft_row(Checker *checker, const ModelRow *row, ModelSoft soft,
                          bool blocks_empty) {
  if (plain_has_blocker(row) || (blocks_empty && !row->sum.size))
    load_blocked_row(checker, row, soft);
  else if (row->sum.size)
    tally_add_term(&checker->objective, soft.weight, negation(plain_soft_literal(row)));
  else if (is_constant_cost(checker->variables.model, soft))
    integer_subtract(&checker->objective.degree, soft.weight);
}

static void load_objective(Checker *checker, const Model *model) {
  const ModelObjective objective = model_objective(model);
  checker->has_objective = model_has_objective(model);
  checker->maximises = objective.maximise;
  load_terms(&checker->objective, objective.sum);
  integer_subtract(&checker->objective.degree, objective.constant);
  if (objective.maximise)
    tally_reverse(&checker->objective);
}

// CakePB, and the first release of pbopt, give an empty soft clause an id and a blocking variable.
static bool counts_empty_soft_clauses(const Model *model, Integer count) {
  int64_t total = 0;
  for (size_t index = 0; index < model_row_count(model); index++) {
    const ModelRow row = model_row(model, index);
    total += row.is_soft && !row.sum.size ? 1 : plain_constraint_count(&row);
  }
  return integer_equal(count, integer_of(total));
}

static void load_input(Checker *checker, bool blocks_empty) {
  const Model *model = checker->variables.model;
  variables_load(&checker->variables);
  checker_fit_variables(checker);
  load_objective(checker, model);
  const ProofExtras *extras = &checker->lexer.extras;
  size_t softs = 0;
  size_t labels = 0;
  for (size_t index = 0; index < model_row_count(model); index++) {
    const ModelRow row = model_row(model, index);
    const Id first = checker->database.newest + 1;
    if (row.is_soft)
      load_soft_row(checker, &row, model_soft(model, softs++), blocks_empty);
    else
      load_hard_row(checker, &row);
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

static bool parse_count(Checker *checker) {
  const bool has_count = lexer_accept_integer(&checker->lexer, &checker->number);
  if (!has_count && checker->is_strict)
    lexer_reject(&checker->lexer, "expected the number of constraints");
  return has_count;
}

static void check_count(Checker *checker) {
  if (!integer_equal(checker->number, integer_of((int64_t)checker->input.size)))
    REJECT(checker, "the proof is for an instance of %s constraints, but this one has %zu",
           describe_integer(checker->number).text, checker->input.size);
}

Id rule_f(Checker *checker) {
  if (parse_count(checker))
    check_count(checker);
  return 0;
}

// The plain instance has no labels.
void linearise_input(Checker *checker) {
  Variables *variables = &checker->variables;
  if (!plain_is_linearised(variables->model, checker->format))
    return;
  Stop never = {0};
  Lineariser *lineariser = &checker->lineariser;
  *lineariser = (Lineariser){
      .model = variables->model, .format = checker->format, .form = FORMAT_OPB, .stop = &never};
  if (!linearise(lineariser))
    REFUSE(checker, "%s", lineariser->obstacle);
  variables->model = checker->linear = model_new();
  linearise_into(lineariser, checker->linear);
  lineariser_release(lineariser);
  *lineariser = (Lineariser){0};
  variables->format = checker->format = FORMAT_OPB;
  checker->lexer.extras.label_count = 0;
}

void check_opening(Checker *checker) {
  Lexer *lexer = &checker->lexer;
  lexer->rule_line = lexer->line;
  const bool has_rule = lexer_accept(lexer, "f");
  const bool has_count = has_rule && parse_count(checker);
  load_input(checker, has_count && !checker->is_strict &&
                          counts_empty_soft_clauses(checker->variables.model, checker->number));
  if (has_count)
    check_count(checker);
  if (has_rule)
    lexer_expect(lexer, ";");
}
