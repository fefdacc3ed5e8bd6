// The model's rows. A soft row and each side of != hold under a guard: a literal of a new column.
#include "src/io/export/linearise.h"
#include "src/io/message.h"
#include "src/io/plain.h"
#include "src/model/fractions.h"

#include <stdio.h>

// The row of the model that is being written.
typedef struct {
  Lineariser *lineariser;
  Sheet *sheet;
  ModelRow row;
  Integer divisor;
  Literal condition;
  const char *name;
  bool has_label;
} Statement;

static void close_row(const Statement *statement, Relation relation, Literal condition) {
  Namer *namer = &statement->sheet->row_namer;
  const uint32_t name = statement->has_label ? namer_claim(namer, statement->name)
                                             : namer_invent(namer, "", statement->name);
  sheet_close_row(statement->sheet, name, relation, condition);
}

static Literal add_column(const Statement *statement, const char *prefix) {
  const uint32_t name = namer_invent(&statement->sheet->column_namer, prefix, statement->name);
  return literal_of(sheet_add_column(statement->sheet, name), false);
}

// The sum is a multiple of its coefficients' divisor, so the next such multiple is the limit.
static void step_past_right_side(Draft *draft, bool is_upper) {
  Integer step = {0};
  FOR_EACH (column, draft->columns)
    integer_gcd(&step, draft->entries.data[*column].slope);
  if (integer_is_zero(step))
    step = integer_of(1);
  (is_upper ? integer_divide_ceiling : integer_divide_floor)(&draft->right_side, step);
  integer_add(&draft->right_side, integer_of(is_upper ? -1 : 1));
  integer_multiply(&draft->right_side, step);
  integer_release(&step);
}

// Returns the relation, no longer strict.
static Relation open_row(const Statement *statement, Relation relation) {
  sheet_open_row(statement->sheet, statement->row.right_side, statement->divisor);
  linearise_sum(statement->lineariser, statement->row.sum);
  if (!relation_is_strict(relation))
    return relation;
  step_past_right_side(&statement->sheet->draft, relation == RELATION_LESS);
  return relation == RELATION_LESS ? RELATION_AT_MOST : RELATION_AT_LEAST;
}

// False if the column has no such bound.
static bool extreme_of(const Domain *domain, bool is_upper, Rational *extreme) {
  if (!domain) {
    *extreme = rational_of(integer_of(is_upper));
    return true;
  }
  *extreme = is_upper ? domain->upper : domain->lower;
  if (domain->is_semi && rational_sign(*extreme) * (is_upper ? 1 : -1) < 0)
    *extreme = (Rational){0};
  return is_upper ? domain->has_upper : domain->has_lower;
}

// The right side minus the sum's worst value, rounded outwards. False if there is no worst.
static bool find_excuse(const Sheet *sheet, bool is_upper, Rational *excuse) {
  FOR_EACH (column, sheet->draft.columns) {
    const Integer slope = sheet->draft.entries.data[*column].slope;
    Rational extreme = {0};
    if (!integer_is_zero(slope) && !extreme_of(typing_domain(&sheet->typing, *column),
                                               is_upper == (integer_sign(slope) > 0), &extreme))
      return false;
    rational_add_product(excuse, rational_of(slope), extreme);
  }
  rational_negate(excuse);
  rational_add(excuse, rational_of(sheet->draft.right_side));
  (is_upper ? rational_floor : rational_ceiling)(excuse);
  return true;
}

// With a big-M where the bounds give one, as not all solvers have indicators.
static void add_guarded_limit(const Statement *statement, Relation relation, Literal guard) {
  relation = open_row(statement, relation);
  const bool is_upper = relation == RELATION_AT_MOST;
  Rational excuse = {0};
  const bool is_bounded = find_excuse(statement->sheet, is_upper, &excuse);
  if (is_bounded && rational_sign(excuse) * (is_upper ? -1 : 1) > 0)
    sheet_add_term(statement->sheet, excuse.numerator, negation(guard));
  rational_release(&excuse);
  close_row(statement, relation, is_bounded ? NO_LITERAL : guard);
}

static void add_guarded(const Statement *statement, Relation relation, Literal guard) {
  if (relation == RELATION_EQUAL) {
    add_guarded_limit(statement, RELATION_AT_LEAST, guard);
    relation = RELATION_AT_MOST;
  }
  add_guarded_limit(statement, relation, guard);
}

// A clause says that a guard holds, or the row is missed, or its condition is false.
static void add_choice(const Statement *statement, Literal miss) {
  const bool is_different = statement->row.relation == RELATION_DIFFERENT;
  const Literal first = add_column(statement, is_different ? ABOVE_PREFIX : "kept_");
  const Literal second = is_different ? add_column(statement, BELOW_PREFIX) : NO_LITERAL;
  const Literal clause[] = {first, second, miss,
                            statement->condition == NO_LITERAL ? NO_LITERAL
                                                               : negation(statement->condition)};
  sheet_open_row(statement->sheet, integer_of(1), integer_of(1));
  for (size_t i = 0; i < sizeof clause / sizeof *clause; i++)
    if (clause[i] != NO_LITERAL)
      sheet_add_term(statement->sheet, integer_of(1), clause[i]);
  close_row(statement, RELATION_AT_LEAST, NO_LITERAL);
  add_guarded(statement, is_different ? RELATION_GREATER : statement->row.relation, first);
  if (is_different)
    add_guarded(statement, RELATION_LESS, second);
}

// A soft row that says the same as one literal needs only a cost.
static Literal sole_literal(const Statement *statement) {
  const Lineariser *lineariser = statement->lineariser;
  const Literal literal = plain_soft_literal(&statement->row);
  if (literal == NO_LITERAL || statement->condition != NO_LITERAL)
    return NO_LITERAL;
  if (is_product(literal))
    return lineariser->form == FORMAT_OPB ? linearise_literal(lineariser, literal) : NO_LITERAL;
  return model_domain(lineariser->model, variable_of(literal)) ? NO_LITERAL : literal;
}

// The plain instance has the objective that the search has, so it makes do without a column
// wherever plain.h says so.
static void add_soft(const Statement *statement) {
  if (!statement->row.sum.size && statement->lineariser->form == FORMAT_OPB) {
    VECTOR_PUSH(statement->lineariser->misses, NO_LITERAL);
    return;
  }
  const Literal sole = sole_literal(statement);
  const Literal miss = sole == NO_LITERAL ? add_column(statement, MISSED_PREFIX) : negation(sole);
  VECTOR_PUSH(statement->lineariser->misses, miss);
  if (sole != NO_LITERAL)
    return;
  if (statement->row.relation == RELATION_DIFFERENT || statement->condition != NO_LITERAL)
    add_choice(statement, miss);
  else
    add_guarded(statement, statement->row.relation, negation(miss));
}

// A strict limit on a continuous sum has no last value.
static bool check_is_closed(const Statement *statement) {
  const Model *model = statement->lineariser->model;
  const ModelRow *row = &statement->row;
  if (!relation_is_strict(row->relation) && row->relation != RELATION_DIFFERENT)
    return true;
  for (size_t i = 0; i < row->sum.size; i++) {
    const Variable variable = variable_of(row->sum.literals[i]);
    const Domain *domain = model_domain(model, variable);
    if (!domain || !domain->is_continuous || integer_is_zero(row->sum.coefficients[i]))
      continue;
    const char *name = model_variable_name(model, variable);
    (void)snprintf(statement->lineariser->obstacle, OBSTACLE_SIZE,
                   "LP and MPS have no '<', '>' or '!=', which row %s applies to the continuous "
                   "variable %s",
                   excerpt_of(statement->name, strlen(statement->name)).text,
                   excerpt_of(name, strlen(name)).text);
    return false;
  }
  return true;
}

static void add_statement(const Statement *statement) {
  if (statement->row.is_soft)
    add_soft(statement);
  else if (statement->row.relation == RELATION_DIFFERENT)
    add_choice(statement, NO_LITERAL);
  else
    close_row(statement, open_row(statement, statement->row.relation), statement->condition);
}

static bool is_same_place(RowPlace first, RowPlace second) {
  return first.line && first.line == second.line &&
         strcmp(first.label ? first.label : "", second.label ? second.label : "") == 0;
}

bool linearise_rows(Lineariser *lineariser) {
  const Model *model = lineariser->model;
  OriginWalk walk = model_walk_origins(model);
  RowPlace last = {0};
  for (size_t index = 0; index < model_row_count(model); index++) {
    const RowPlace place = origins_next(&walk);
    const Stem number = numbered_stem(ROW_STEM, index);
    const Statement statement = {.lineariser = lineariser,
                                 .sheet = &lineariser->sheet,
                                 .row = model_row(model, index),
                                 .divisor = model_row_divisor(model, index),
                                 .condition = typing_condition(model_typing(model), index),
                                 .name = place.label ? place.label : number.text,
                                 .has_label = place.label};
    if (stop_requested(lineariser->stop) || !check_is_closed(&statement))
      return false;
    add_statement(&statement);
    // Not all readers of LP have ranges.
    if (lineariser->form == FORMAT_MPS && is_same_place(last, place))
      sheet_join_range(&lineariser->sheet);
    last = place;
  }
  return !stop_requested(lineariser->stop);
}
