// Gives the LP most of the time on problems with integers in each spelling, and compares with brute
// force over their values, or with a search that knows only bits. The audit checks the proofs.
#include "opt/engines/lp/relaxation/counters.h"
#include "tests/support/audit.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

enum { MOST_COLUMNS = 24, MOST_ROWS = 24, MOST_BITS = 10, MOST_POINTS = 20000 };

#define NAME_OF(field, name) name,
static const char *const names[] = {LP_INTEGER_COUNTERS(NAME_OF)};
static uint64_t totals[LENGTH(names)];

typedef struct {
  int64_t coefficients[MOST_COLUMNS], right_side;
  Relation relation;
} IntegerRow;

// Each column lies from 0 to its range.
typedef struct {
  size_t columns, rows;
  int64_t ranges[MOST_COLUMNS], costs[MOST_COLUMNS];
  IntegerRow all[MOST_ROWS];
  Goal goal;

  Bit bits[MOST_COLUMNS][MOST_BITS];
  Group groups[MOST_COLUMNS]; // of one bit for a 0/1 column
} Program;

static int64_t between(Random *random, int64_t least, int64_t most) {
  return least + random_below(random, (uint32_t)(most - least + 1));
}

static size_t add_column(Program *program, int64_t range, int64_t cost) {
  assert_true(program->columns < MOST_COLUMNS);
  program->ranges[program->columns] = range;
  program->costs[program->columns] = cost;
  return program->columns++;
}

static IntegerRow *add_row(Program *program, Relation relation, int64_t right_side) {
  assert_true(program->rows < MOST_ROWS);
  program->all[program->rows] = (IntegerRow){.right_side = right_side, .relation = relation};
  return &program->all[program->rows++];
}

static int64_t evaluate(const Program *program, const int64_t *coefficients,
                        const int64_t *values) {
  int64_t sum = 0;
  for (size_t i = 0; i < program->columns; i++)
    sum += coefficients[i] * values[i];
  return sum;
}

// Most hold at the anchor.
static void add_random_row(Random *random, Program *program, const int64_t *anchor) {
  static const Relation relations[] = {RELATION_AT_LEAST, RELATION_AT_MOST, RELATION_AT_LEAST,
                                       RELATION_AT_MOST,  RELATION_EQUAL,   RELATION_LESS};
  static const int64_t widths[] = {2, 9, 9, 9, 60, 100000};
  IntegerRow *row = add_row(program, RANDOM_ITEM(random, relations), 0);
  const int64_t width = RANDOM_ITEM(random, widths);
  const int64_t scale = one_in(random, 40) ? INT64_C(1) << between(random, 20, 34) : 1;
  for (size_t i = 0; i < program->columns; i++)
    if (!one_in(random, 3))
      row->coefficients[i] = scale * between(random, -width, width) + between(random, 0, 1);
  const int64_t room = one_in(random, 12) ? -width : between(random, 0, width);
  row->right_side = evaluate(program, row->coefficients, anchor);
  if (row->relation != RELATION_EQUAL)
    row->right_side += relation_is_upper_limit(row->relation) ? room + 1 : -room;
}

static void draw_general(Random *random, Program *program, size_t columns, double points) {
  static const int64_t ranges[] = {1, 1, 2, 3, 5, 7, 12, 31, 50};
  int64_t anchor[MOST_COLUMNS] = {0};
  for (size_t i = 0; i < columns; i++) {
    const int64_t range = RANDOM_ITEM(random, ranges);
    if ((double)range + 1 > points)
      continue;
    points /= (double)range + 1;
    anchor[add_column(program, range, between(random, -30, 30))] = between(random, 0, range);
  }
  for (int64_t rows = between(random, 2, 5); rows; rows--)
    add_random_row(random, program, anchor);
  program->goal = one_in(random, 8)   ? GOAL_DECIDE
                  : one_in(random, 4) ? GOAL_MAXIMISE
                                      : GOAL_MINIMISE;
}

static void draw_lot_sizing(Random *random, Program *program) {
  const int64_t range = between(random, 20, 63);
  size_t stock = 0;
  for (int64_t period = 0, periods = between(random, 3, 6); period < periods; period++) {
    const size_t made = add_column(program, range, between(random, 0, 2));
    const size_t setup = add_column(program, 1, between(random, 10, 60));
    const int64_t yield = one_in(random, 6) ? 2 : 1;
    IntegerRow *balance = add_row(program, RELATION_EQUAL, between(random, 0, 12));
    balance->coefficients[made] = yield;
    if (period)
      balance->coefficients[stock] = 1;
    stock = add_column(program, range, between(random, 1, 3));
    balance->coefficients[stock] = -1;
    IntegerRow *capacity = add_row(program, RELATION_AT_MOST, 0);
    capacity->coefficients[made] = 1;
    capacity->coefficients[setup] = -between(random, 12, range + 5);
  }
  program->goal = GOAL_MINIMISE;
}

static bool holds(const Program *program, const int64_t *values) {
  for (const IntegerRow *row = program->all; row != program->all + program->rows; row++) {
    const int64_t sum = evaluate(program, row->coefficients, values);
    if (!relation_holds(row->relation, (sum > row->right_side) - (sum < row->right_side)))
      return false;
  }
  return true;
}

// Returns whether there is a solution, and spells a best one.
static bool enumerate(const Program *program, bool *best) {
  int64_t values[MOST_COLUMNS] = {0}, least = INT64_MAX;
  for (size_t carry = 0; carry < program->columns;) {
    const int64_t cost =
        evaluate(program, program->costs, values) * (program->goal == GOAL_MAXIMISE ? -1 : 1);
    if (cost < least && holds(program, values)) {
      least = cost;
      for (size_t i = 0; i < program->columns; i++)
        group_spell(program->groups[i], values[i], best);
    }
    for (carry = 0; carry < program->columns && ++values[carry] > program->ranges[carry]; carry++)
      values[carry] = 0;
  }
  return least != INT64_MAX;
}

static Sum *add_condition(Problem *problem, Relation relation, int64_t right_side) {
  VECTOR_PUSH(problem->conditions, (PlainRow){.relation = relation});
  Sum *sum = &VECTOR_LAST(problem->conditions).sum;
  sum_initialise(sum);
  mpz_set_si(sum->constant, -right_side);
  return sum;
}

static void add_multiple(Sum *sum, Group group, int64_t multiple) {
  for (size_t i = 0; multiple && i < group.size; i++)
    mpz_set_si(sum_append(sum, literal_of(group.bits[i].variable, false)),
               multiple * group.bits[i].weight);
}

// In order with a chain, in powers of 2 with a row for the range, with a lighter top bit, or with
// top bits to spare.
static void spell_column(Random *random, Program *program, size_t column, Problem *problem) {
  const int64_t range = program->ranges[column];
  const bool is_ordered = range <= MOST_BITS && one_in(random, 3);
  Bit *bits = program->bits[column];
  size_t size = 0;
  int64_t total = 0;
  for (; total < range; total += bits[size++].weight) {
    bits[size] = (Bit){is_ordered ? 1 : total + 1, problem->variables++};
    if (size && range - total < bits[size].weight && range - total >= bits[size - 1].weight &&
        one_in(random, 2))
      bits[size].weight = range - total;
  }
  for (bool adds = !is_ordered && size > 1 && one_in(random, 4); adds && size < MOST_BITS;
       adds = one_in(random, 2)) {
    bits[size] = (Bit){total + 1, problem->variables++};
    total += bits[size++].weight;
  }
  program->groups[column] = (Group){bits, size, range};
  if (total > range)
    add_multiple(add_condition(problem, RELATION_AT_MOST, range), program->groups[column], 1);
  for (size_t i = 1; is_ordered && i < size; i++) {
    Sum *link = add_condition(problem, RELATION_AT_LEAST, 1);
    sum_append(link, literal_of(bits[i].variable, true));
    sum_append(link, literal_of(bits[i - 1].variable, false));
  }
}

static Problem spell_program(Random *random, Program *program) {
  Problem problem = {.goal = program->goal};
  sum_initialise(&problem.objective);
  for (size_t i = 0; i < program->columns; i++) {
    spell_column(random, program, i, &problem);
    add_multiple(&problem.objective, program->groups[i],
                 program->goal == GOAL_DECIDE ? 0 : program->costs[i]);
  }
  for (const IntegerRow *row = program->all; row != program->all + program->rows; row++) {
    Sum *sum = add_condition(&problem, row->relation, row->right_side);
    for (size_t i = 0; i < program->columns; i++)
      add_multiple(sum, program->groups[i], row->coefficients[i]);
  }
  return problem;
}

// A third of the models leave their groups to be recognised.
static Model *make_model(Random *random, const Program *program, const Problem *problem) {
  Model *model = problem_to_model(problem);
  Groups *groups = model_edit_groups(model);
  for (size_t i = one_in(random, 3) ? program->columns : 0; i < program->columns; i++) {
    const Group group = program->groups[i];
    if (group.size < 2)
      continue;
    for (size_t k = 0; k < group.size; k++)
      VECTOR_PUSH(groups->bits, group.bits[k]);
    groups_close(groups, group.range);
  }
  return model;
}

static Settings lp_settings(Random *random) {
  Settings settings = random_settings(random, MODE_HYBRID);
  settings.lp = settings.integers = true;
  settings.cuts = !one_in(random, 3);
  settings.slice_ticks = random_between(random, 1, 300);
  settings.head_start = 0;
  settings.lp_head_start = UINT64_C(1) << random_between(random, 16, 24);
  return settings;
}

// The audit accepts no final answer that is worse than `best`. Releases the problem.
static void compare(Random *random, const Program *program, Problem *problem, const bool *best) {
  Model *model = make_model(random, program, problem);
  Report report = audit_run((Run){.problem = problem,
                                  .model = model,
                                  .settings = lp_settings(random),
                                  .witnesses = {best},
                                  .without_proof = one_in(random, 4)});
  assert_true(report_is_final(&report, problem));
  assert_int_equal(report.solution != NULL, best != NULL);
  for (size_t i = 0; i < LENGTH(names); i++)
    totals[i] += report_statistic(&report, names[i]);
  report_release(&report);
  model_delete(model);
  problem_release(problem);
}

static void play_small(Random *random) {
  Program program = {0};
  bool best[MOST_COLUMNS * MOST_BITS];
  draw_general(random, &program, 8, MOST_POINTS);
  Problem problem = spell_program(random, &program);
  compare(random, &program, &problem, enumerate(&program, best) ? best : NULL);
}

static void play_larger(Random *random) {
  Program program = {0};
  if (one_in(random, 2))
    draw_lot_sizing(random, &program);
  else
    draw_general(random, &program, 12, 3e6);
  Problem problem = spell_program(random, &program);
  Model *model = problem_to_model(&problem);
  Run run = {
      .problem = &problem, .model = model, .settings = default_settings(), .without_proof = true};
  run.settings.lp = run.settings.integers = false;
  Report reference = audit_run(run);
  assert_true(report_is_final(&reference, &problem));
  model_delete(model);
  compare(random, &program, &problem, reference.solution);
  report_release(&reference);
}

// A soft row, a `!=`, or a hard row with a product of two new variables.
static void add_unusual_row(Random *random, const Program *program, Model *model) {
  int64_t middle = 0;
  for (const Group *group = program->groups; group != program->groups + program->columns; group++) {
    const int64_t multiple = one_in(random, 3) ? 0 : between(random, -5, 5);
    middle += multiple * group->range / 2;
    for (size_t i = 0; multiple && i < group->size; i++)
      model_add_term(model, integer_of(multiple * group->bits[i].weight),
                     literal_of(group->bits[i].variable, false));
  }
  const Relation relation = (Relation)random_below(random, RELATION_DIFFERENT + 1);
  if (!one_in(random, 4)) {
    model_close_soft_row(model, relation, integer_of(middle), integer_of(between(random, 0, 90)));
    return;
  }
  Literal factors[2];
  for (size_t i = 0; i < LENGTH(factors); i++)
    factors[i] = literal_of(model_indexed_variable(model, model_variable_count(model) + 1), false);
  model_add_term(model, integer_of(between(random, 1, 9)), model_product(model, factors, 2));
  model_close_row(model, relation, integer_of(middle));
}

// INT64_MAX without a solution.
static int64_t optimum(const Model *model, const Settings *settings) {
  Stop stop = {0};
  Integer value = {0};
  Optimizer *optimizer = optimizer_new(model, settings, &stop, (Listener){0});
  const Outcome outcome = optimizer_run(optimizer, (Literals){0});
  assert_true(outcome == OUTCOME_OPTIMUM || outcome == OUTCOME_UNSATISFIABLE);
  const int64_t found = optimizer_objective(optimizer, &value) ? integer_small(value) : INT64_MAX;
  optimizer_delete(optimizer);
  return found;
}

static void play_unusual(Random *random) {
  Program program = {0};
  draw_general(random, &program, 8, MOST_POINTS);
  program.goal = GOAL_MINIMISE;
  program.rows = 1;
  Problem problem = spell_program(random, &program);
  Model *model = make_model(random, &program, &problem);
  for (int64_t rows = between(random, 1, 4); rows; rows--)
    add_unusual_row(random, &program, model);
  Settings plain = default_settings();
  plain.lp = plain.integers = false;
  const Settings settings = lp_settings(random);
  assert_int_equal(optimum(model, &settings), optimum(model, &plain));
  model_delete(model);
  problem_release(&problem);
}

static void small_programs_match_brute_force(void **state) {
  (void)state;
  play_rounds(400, play_small);
}

static void larger_programs_match_the_search_on_bits(void **state) {
  (void)state;
  play_rounds(60, play_larger);
}

static void soft_rows_and_products_match_the_search_on_bits(void **state) {
  (void)state;
  play_rounds(100, play_unusual);
}

static void every_counter_fired(void **state) {
  (void)state;
  for (size_t i = 0; i < LENGTH(names); i++)
    if (!totals[i])
      fail_msg("%s is 0", names[i]);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(small_programs_match_brute_force),
      seeded_test(larger_programs_match_the_search_on_bits),
      seeded_test(soft_rows_and_products_match_the_search_on_bits),
      cmocka_unit_test(every_counter_fired),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
