// Makes random typed problems. Most rows are fitted to a hidden point, so that most are feasible.
#include "tests/support/typed.h"

#include "src/model/fractions.h"
#include "tests/support/rounds.h"

#include <stdio.h>

// How the loose variables, which are continuous or lack a bound, meet in a row.
typedef enum { SHAPE_ANY, SHAPE_ALONE, SHAPE_DIFFERENCES, SHAPE_SIGNS, SHAPE_COUNT } Shape;

typedef struct {
  Random *random;
  TypedProblem *problem;
  unsigned features;
  Shape shape;
  bool is_free;   // no loose variable has a bound
  uint32_t loose; // the first so many variables
  int64_t hidden[TYPED_VARIABLES];
  int64_t units[TYPED_VARIABLES]; // a factor of the whole column
} Generator;

static bool chooses(const Generator *generator, unsigned feature, uint32_t odds) {
  return (generator->features & feature) && one_in(generator->random, odds);
}

static int64_t between(const Generator *generator, int64_t low, int64_t high) {
  return low + random_below(generator->random, (uint32_t)(high - low + 1));
}

static int64_t random_sign(const Generator *generator) {
  return one_in(generator->random, 2) ? 1 : -1;
}

// From 0 to below 1.
static int64_t random_fraction(const Generator *generator) {
  static const int64_t parts[] = {2, 2, 4, 10};
  if (chooses(generator, TYPED_THIRDS, 8))
    return TYPED_UNIT / 3 * between(generator, 1, 2);
  const int64_t count = RANDOM_ITEM(generator->random, parts);
  return chooses(generator, TYPED_DECIMALS, 4)
             ? TYPED_UNIT / count * between(generator, 1, count - 1)
             : 0;
}

static int64_t random_size(const Generator *generator, int64_t most) {
  return TYPED_UNIT * between(generator, 1, most) - random_fraction(generator);
}

static void make_variable(Generator *generator, Variable index) {
  TypedVariable *variable = &generator->problem->variables[index];
  const bool is_loose = index < generator->loose;
  generator->units[index] = is_loose && one_in(generator->random, 6) ? between(generator, 2, 3) : 1;
  if (!is_loose && one_in(generator->random, 2)) {
    *variable = (TypedVariable){0, TYPED_UNIT, true, true, .is_zero_one = true};
    generator->hidden[index] = between(generator, 0, 1);
    return;
  }
  const bool is_wide = !generator->loose && index < 2 && one_in(generator->random, 2);
  const int64_t lower = one_in(generator->random, 3) ? 0 : between(generator, -4, 3);
  const int64_t upper = lower + between(generator, 0, is_wide ? 12 : is_loose ? 7 : 3);
  generator->hidden[index] = between(generator, lower, upper);
  *variable = (TypedVariable){TYPED_UNIT * lower - random_fraction(generator),
                              TYPED_UNIT * upper + random_fraction(generator), true, true,
                              .is_semi = chooses(generator, TYPED_SEMI, 6)};
  if (!is_loose)
    return;
  const bool may_be_open = generator->features & TYPED_OPEN_BOUNDS;
  variable->is_continuous =
      (generator->features & TYPED_CONTINUOUS) && (!may_be_open || !one_in(generator->random, 4));
  variable->has_upper = !may_be_open || one_in(generator->random, variable->is_continuous ? 2 : 6);
  variable->has_lower = !chooses(generator, TYPED_OPEN_BOUNDS, variable->has_upper ? 2 : 6);
  if (generator->is_free)
    variable->has_lower = variable->has_upper = false;
}

// NO_LITERAL if the variable that it comes upon is not 0/1.
static Literal random_literal(const Generator *generator) {
  const Variable variable = random_below(generator->random, generator->problem->variable_count);
  return generator->problem->variables[variable].is_zero_one
             ? literal_of(variable, one_in(generator->random, 2))
             : NO_LITERAL;
}

static void add_term(const Generator *generator, TypedSum *sum, int64_t coefficient,
                     Variable variable) {
  TypedTerm term = {coefficient, literal_of(variable, false), NO_LITERAL};
  if (generator->problem->variables[variable].is_zero_one) {
    term.literal = literal_of(variable, chooses(generator, TYPED_NEGATIONS, 3));
    term.factor = chooses(generator, TYPED_PRODUCTS, 2) ? random_literal(generator) : NO_LITERAL;
    if (term.factor != NO_LITERAL && !(generator->features & TYPED_NEGATIONS))
      term.factor = literal_of(variable_of(term.factor), false);
  }
  if (sum->size < TYPED_TERMS)
    sum->terms[sum->size++] = term;
}

static void add_loose_terms(const Generator *generator, TypedSum *sum) {
  const Shape shape = generator->shape;
  const uint32_t first = random_below(generator->random, generator->loose);
  const uint32_t most = shape == SHAPE_ALONE ? 1 : shape == SHAPE_DIFFERENCES ? 2 : 3;
  const int64_t size = random_size(generator, 3) * random_sign(generator);
  for (uint32_t i = 0; i < most && i < generator->loose; i++) {
    const Variable variable = (first + i) % generator->loose;
    const int64_t sign = shape == SHAPE_DIFFERENCES ? 1 - 2 * (int64_t)i : random_sign(generator);
    if (!one_in(generator->random, 5))
      add_term(generator, sum,
               sign * (shape == SHAPE_ANY ? random_size(generator, 3)
                                          : size * generator->units[variable]),
               variable);
  }
}

static void add_bounded_terms(const Generator *generator, TypedSum *sum) {
  for (Variable variable = generator->loose; variable < generator->problem->variable_count;
       variable++)
    for (uint32_t odds = 2; one_in(generator->random, odds); odds *= 5)
      add_term(generator, sum,
               random_sign(generator) *
                   random_size(generator, one_in(generator->random, 8) ? 40 : 4),
               variable);
}

static int64_t hidden_value(const Generator *generator, Literal literal) {
  const int64_t value = literal == NO_LITERAL ? 1 : generator->hidden[variable_of(literal)];
  return literal != NO_LITERAL && is_negative(literal) ? 1 - value : value;
}

static Relation random_relation(const Generator *generator) {
  static const Relation plain[] = {RELATION_AT_LEAST, RELATION_AT_MOST, RELATION_AT_LEAST,
                                   RELATION_AT_MOST, RELATION_EQUAL};
  static const Relation rare[] = {RELATION_GREATER, RELATION_LESS, RELATION_DIFFERENT};
  const uint32_t odds = generator->features & TYPED_CONTINUOUS ? 20 : 4;
  return chooses(generator, TYPED_COMPARISONS, odds) ? RANDOM_ITEM(generator->random, rare)
                                                     : RANDOM_ITEM(generator->random, plain);
}

static void add_row(const Generator *generator) {
  TypedProblem *problem = generator->problem;
  TypedRow *row = &problem->rows[problem->row_count++];
  *row = (TypedRow){.relation = random_relation(generator),
                    .condition = chooses(generator, TYPED_CONDITIONS, 2) ? random_literal(generator)
                                                                         : NO_LITERAL,
                    .is_soft = chooses(generator, TYPED_SOFT_ROWS, 3)};
  row->weight = row->is_soft && !one_in(generator->random, 10) ? random_size(generator, 9) : 0;
  if (generator->loose)
    add_loose_terms(generator, &row->sum);
  add_bounded_terms(generator, &row->sum);
  for (const TypedTerm *term = row->sum.terms; term != row->sum.terms + row->sum.size; term++)
    row->right_side += term->coefficient * hidden_value(generator, term->literal) *
                       hidden_value(generator, term->factor);
  const bool is_fitted = row->condition == NO_LITERAL && !row->is_soft;
  const bool has_slack = row->relation != RELATION_EQUAL && row->relation != RELATION_DIFFERENT;
  const int64_t outwards = relation_is_upper_limit(row->relation) ? 1 : -1;
  if (one_in(generator->random, is_fitted ? 15 : 2))
    row->right_side += random_sign(generator) * random_size(generator, 4);
  else if (has_slack && !one_in(generator->random, 4))
    row->right_side += outwards * random_size(generator, 4);
  if (is_fitted && row->relation == RELATION_AT_LEAST && one_in(generator->random, 4)) {
    TypedRow *other = &problem->rows[problem->row_count++];
    *other = *row;
    other->relation = RELATION_AT_MOST;
    other->right_side += random_size(generator, 9);
  }
}

static void add_set(const Generator *generator) {
  TypedProblem *problem = generator->problem;
  const uint32_t count = problem->variable_count, first = random_below(generator->random, count);
  problem->width = random_between(generator->random, 1, 2);
  problem->member_count = random_between(generator->random, 1, count);
  for (uint32_t i = 0; i < problem->member_count; i++)
    problem->members[i] = first + i < count ? first + i : first + i - count;
}

// Most loose variables cost more in a direction in which they are open.
static void add_objective(const Generator *generator) {
  TypedProblem *problem = generator->problem;
  problem->has_objective = true;
  problem->maximise = one_in(generator->random, 2);
  problem->constant =
      one_in(generator->random, 2) ? random_sign(generator) * random_size(generator, 9) : 0;
  for (Variable index = 0; index < generator->loose; index++) {
    const TypedVariable *variable = &problem->variables[index];
    const bool is_any = variable->has_lower == variable->has_upper || one_in(generator->random, 6);
    const int64_t sign = is_any                                     ? random_sign(generator)
                         : variable->has_lower != problem->maximise ? 1
                                                                    : -1;
    if (one_in(generator->random, 4) == (!variable->has_lower && !variable->has_upper))
      add_term(generator, &problem->objective, sign * random_size(generator, 5), index);
  }
  add_bounded_terms(generator, &problem->objective);
}

void typed_generate(Random *random, unsigned features, TypedProblem *problem) {
  Generator generator = {random, problem, features,
                         .shape = (Shape)random_below(random, SHAPE_COUNT)};
  generator.is_free = chooses(&generator, TYPED_OPEN_BOUNDS, 8);
  if (features & (TYPED_OPEN_BOUNDS | TYPED_CONTINUOUS))
    generator.loose = random_between(random, 1, TYPED_CONTINUOUS_VARIABLES);
  *problem = (TypedProblem){.variable_count = generator.loose
                                                  ? generator.loose + random_between(random, 0, 2)
                                                  : random_between(random, 2, TYPED_VARIABLES)};
  for (Variable variable = 0; variable < problem->variable_count; variable++)
    make_variable(&generator, variable);
  for (uint32_t left = random_between(random, 1, TYPED_ROWS / 2); left; left--)
    add_row(&generator);
  if (chooses(&generator, TYPED_SETS, 4))
    add_set(&generator);
  if (!one_in(random, 10))
    add_objective(&generator);
  problem->has_top = (features & TYPED_SOFT_ROWS) && chooses(&generator, TYPED_COST_LIMIT, 3);
  problem->top = random_size(&generator, 12);
  problem->limited_rows = random_between(random, problem->row_count / 2, problem->row_count);
}

// It is small, and so needs no release.
static Rational number_of(int64_t count) {
  Rational number = {0};
  rational_set_fraction(&number, integer_of(count), integer_of(TYPED_UNIT));
  return number;
}

static void add_sum(Model *model, const TypedSum *sum) {
  for (const TypedTerm *term = sum->terms; term != sum->terms + sum->size; term++) {
    Literal factors[] = {term->literal, term->factor};
    model_add_fraction_term(model, number_of(term->coefficient),
                            model_product(model, factors, term->factor == NO_LITERAL ? 1 : 2));
  }
}

void typed_add_row(Model *model, const TypedRow *row) {
  if (row->condition != NO_LITERAL)
    VECTOR_PUSH(model_edit_typing(model)->conditions,
                (Condition){model_row_count(model), row->condition});
  add_sum(model, &row->sum);
  if (row->is_soft)
    model_close_fraction_soft_row(model, row->relation, number_of(row->right_side),
                                  number_of(row->weight));
  else
    model_close_fraction_row(model, row->relation, number_of(row->right_side));
}

Model *typed_to_model(const TypedProblem *problem) {
  Model *model = model_new();
  Typing *typing = model_edit_typing(model);
  for (uint32_t i = 0; i < problem->variable_count; i++) {
    char name[16];
    const TypedVariable *variable = &problem->variables[i];
    model_variable(model, name, (size_t)snprintf(name, sizeof name, "x%u", i + 1));
    typing_set_domain(typing, i,
                      &(Domain){number_of(variable->lower), number_of(variable->upper), i + 1,
                                variable->has_lower, variable->has_upper, variable->is_continuous,
                                variable->is_semi});
  }
  for (uint32_t i = 0; i <= problem->row_count; i++) {
    if (problem->has_top && i == problem->limited_rows)
      model_limit_fraction_cost(model, number_of(problem->top));
    if (i < problem->row_count)
      typed_add_row(model, &problem->rows[i]);
  }
  for (uint32_t i = 0; i < problem->member_count; i++)
    VECTOR_PUSH(typing->members, problem->members[i]);
  if (problem->member_count)
    VECTOR_PUSH(typing->sets, (OrderedSet){0, problem->member_count, problem->width, 0});
  if (problem->has_objective) {
    add_sum(model, &problem->objective);
    model_close_fraction_objective(model, number_of(problem->constant), problem->maximise);
  }
  return model;
}
