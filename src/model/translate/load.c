#include "src/model/translate/load.h"

static Rational whole(int64_t value) { return rational_of(integer_of(value)); }

static uint32_t add_zero_one(Program *program, Variable owner, bool is_kept) {
  VECTOR_PUSH(program->columns, (Column){.bounds = {whole(0), whole(1)},
                                         .has = {true, true},
                                         .owner = owner,
                                         .is_kept = is_kept});
  return (uint32_t)program->columns.size - 1;
}

static void load_bound(Program *program, Variable variable, End end, Rational bound) {
  const bool leaves_out_zero = rational_sign(bound) * end_sign(end) < 0;
  const bool is_semi = model_domain(program->written, variable)->is_semi;
  program_tighten(program, variable, end, is_semi && leaves_out_zero ? whole(0) : bound);
}

static void load_variable(Program *program, Variable variable) {
  const Domain *domain = model_domain(program->written, variable);
  if (!domain) {
    add_zero_one(program, variable, true);
    return;
  }
  const unsigned kept = program->kept && !domain->is_continuous ? program->kept[variable] : 0;
  VECTOR_PUSH(program->columns, (Column){.owner = variable,
                                         .keeps = {kept & KEEP_LOW, kept & KEEP_HIGH},
                                         .is_continuous = domain->is_continuous,
                                         .may_shrink = domain->is_continuous ||
                                                       !domain->has_lower || !domain->has_upper});
  if (domain->has_lower)
    load_bound(program, variable, END_LOWER, domain->lower);
  if (domain->has_upper)
    load_bound(program, variable, END_UPPER, domain->upper);
}

// Under its condition, a row knows the value of the condition's own variable.
static void add_written_term(Program *program, Integer coefficient, Literal literal,
                             Literal condition) {
  if (literal == condition || is_negative(literal)) {
    if (literal != negation(condition))
      program_add_constant(program, rational_of(coefficient), whole(1));
  }
  if (variable_of(literal) == variable_of(condition))
    return;
  Integer weight = integer_copy(coefficient);
  if (is_negative(literal))
    integer_negate(&weight);
  program_add_term(program, rational_of(weight), program_column_of(program, literal));
  integer_release(&weight);
}

static void load_rows(Program *program) {
  const Model *written = program->written;
  VECTOR_RESERVE(program->rows, model_row_count(written));
  VECTOR_RESERVE(program->entries, model_term_count(written));
  uint32_t softs = 0;
  for (size_t index = 0; index < model_row_count(written) && program_goes_on(program); index++) {
    const ModelRow row = model_row(written, index);
    const ProgramRow kind = {.soft = row.is_soft ? softs++ : NO_INDEX,
                             .condition = typing_condition(model_typing(written), index),
                             .relation = row.relation};
    for (size_t i = 0; i < row.sum.size; i++)
      add_written_term(program, row.sum.coefficients[i], row.sum.literals[i], kind.condition);
    program_add_constant(program, rational_of(row.right_side), whole(-1));
    program_push_row(program, kind);
  }
}

static void load_objective(Program *program) {
  const ModelObjective objective = model_objective(program->written);
  const int sense = objective.maximise ? -1 : 1;
  rational_add_product(&program->constant, rational_of(objective.constant), whole(sense));
  for (size_t i = 0; i < objective.sum.size; i++) {
    const Literal literal = objective.sum.literals[i];
    const Rational coefficient = rational_of(objective.sum.coefficients[i]);
    if (is_negative(literal))
      rational_add_product(&program->constant, coefficient, whole(sense));
    rational_add_product(&column_at(program, program_column_of(program, literal))->cost,
                         coefficient, whole(is_negative(literal) ? -sense : sense));
  }
}

// A 0/1 column that is 1 if the variable is not 0.
static uint32_t add_switch(Program *program, Variable variable) {
  if (!model_domain(program->written, variable))
    return variable;
  const uint32_t column = add_zero_one(program, variable, false);
  program_push_bound(program, variable, RELATION_EQUAL, whole(0), literal_of(column, true));
  return column;
}

static void load_semi(Program *program, Variable variable, const Domain *domain) {
  const bool is_above = domain->has_lower && rational_sign(domain->lower) > 0;
  const bool is_below = domain->has_upper && rational_sign(domain->upper) < 0;
  if (!is_above && !is_below)
    return;
  const Literal is_on = literal_of(add_switch(program, variable), false);
  if (is_above)
    program_push_bound(program, variable, RELATION_AT_LEAST, domain->lower, is_on);
  if (is_below)
    program_push_bound(program, variable, RELATION_AT_MOST, domain->upper, is_on);
}

// A window is `width` neighbours. At most one is chosen, and a member that is not 0 is in it.
static void load_set(Program *program, const OrderedSet *set) {
  const Variable *members = model_typing(program->written)->members.data;
  const size_t size = set->end - set->begin;
  if (size <= set->width)
    return;
  const size_t windows = size - set->width + 1;
  const uint32_t first = (uint32_t)program->columns.size;
  for (size_t i = 0; i < windows && set->width > 1; i++)
    add_zero_one(program, members[set->begin + i], false);
  for (uint32_t i = 0; i < size; i++) {
    const uint32_t is_on = add_switch(program, members[set->begin + i]);
    if (set->width == 1)
      continue;
    program_add_term(program, whole(-1), is_on);
    if (i)
      program_add_term(program, whole(1), first + i - 1);
    if (i < windows)
      program_add_term(program, whole(1), first + i);
    program_push_row(program, binding_row(RELATION_AT_LEAST));
  }
  uint32_t next = first;
  for (size_t i = 0; i < windows; i++) {
    const Variable member = members[set->begin + i];
    const bool is_own_switch = set->width == 1 && !model_domain(program->written, member);
    program_add_term(program, whole(1), is_own_switch ? member : next++);
  }
  program_add_constant(program, whole(-1), whole(1));
  program_push_row(program, binding_row(RELATION_AT_MOST));
}

void program_load(Program *program) {
  const Model *written = program->written;
  const uint32_t count = model_variable_count(written);
  VECTOR_RESERVE(program->columns, count);
  for (Variable variable = 0; variable < count; variable++)
    load_variable(program, variable);
  for (size_t i = 0; i < model_products(written)->ends.size; i++)
    add_zero_one(program, 0, true);
  load_objective(program);
  load_rows(program);
  for (Variable variable = 0; variable < count && program_goes_on(program); variable++) {
    const Domain *domain = model_domain(written, variable);
    if (domain && domain->is_semi)
      load_semi(program, variable, domain);
  }
  FOR_EACH (set, model_typing(written)->sets)
    if (program_goes_on(program))
      load_set(program, set);
}
