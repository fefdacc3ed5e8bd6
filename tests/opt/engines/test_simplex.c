// The floating-point solvers on random LPs that change between solves. Each answer is checked by
// its own certificate: a point and duals of one value, or a ray.
#include "opt/engines/lp/simplex/dual/dual.h"
#include "opt/engines/lp/simplex/gradient.h"
#include "tests/support/rounds.h"

#include <math.h>
#include <string.h>

enum { MOST_COLUMNS = 90, MOST_ROWS = 60, CHANGES = 12 };
#define TOLERANCE 1e-5

typedef struct {
  int columns, rows;
  double costs[MOST_COLUMNS], lower[MOST_COLUMNS], upper[MOST_COLUMNS];
  double anchor[MOST_COLUMNS]; // satisfies every row
  double matrix[MOST_ROWS][MOST_COLUMNS], least[MOST_ROWS], most[MOST_ROWS];
  uint32_t sparseness;
} Program;

static uint64_t statuses[SIMPLEX_BROKEN + 1], sifted_iterations, trials;

static Program random_program(Random *random) {
  Program program = {.columns = (int)random_between(random, 1, MOST_COLUMNS),
                     .sparseness = random_between(random, 1, 12)};
  for (int column = 0; column < program.columns; column++) {
    program.costs[column] = random_below(random, 2000) / 100.0 - 5;
    program.upper[column] = 1;
    program.anchor[column] = random_below(random, 3) / 2.0;
  }
  return program;
}

static void add_row(Random *random, Program *program, Simplex simplex) {
  int starts[2] = {0}, columns[MOST_COLUMNS];
  double values[MOST_COLUMNS], sum = 0;
  const int row = program->rows++;
  for (int column = 0; column < program->columns; column++) {
    const double value =
        one_in(random, program->sparseness) ? random_below(random, 7) / 4.0 - 0.5 : 0;
    program->matrix[row][column] = value;
    sum += value * program->anchor[column];
    if (value != 0) {
      columns[starts[1]] = column;
      values[starts[1]++] = value;
    }
  }
  program->least[row] = sum - random_below(random, 2) / 2.0;
  program->most[row] = one_in(random, 4) ? sum : 2 * MOST_COLUMNS;
  SIMPLEX_CALL(
      simplex, add_rows,
      &(SimplexRows){1, starts, columns, values, &program->least[row], &program->most[row]});
}

static void remove_row(Random *random, Program *program, Simplex simplex) {
  const int removed = (int)random_below(random, (uint32_t)program->rows--);
  SIMPLEX_CALL(simplex, remove_rows, 1, &removed);
  for (int row = removed; row < program->rows; row++) {
    memcpy(program->matrix[row], program->matrix[row + 1], sizeof program->matrix[row]);
    program->least[row] = program->least[row + 1];
    program->most[row] = program->most[row + 1];
  }
}

// The least of the costs, times `weight`, less the rows times their multipliers.
static double lagrangian(const Program *program, double weight, const double *multipliers,
                         double sign) {
  double value = 0;
  for (int row = 0; row < program->rows; row++)
    value += sign * multipliers[row] *
             (sign * multipliers[row] > 0 ? program->least : program->most)[row];
  for (int column = 0; column < program->columns; column++) {
    double cost = weight * program->costs[column];
    for (int row = 0; row < program->rows; row++)
      cost -= sign * multipliers[row] * program->matrix[row][column];
    value += cost * (cost > 0 ? program->lower : program->upper)[column];
  }
  return value;
}

static void assert_point(const Program *program, const SimplexState *state) {
  double cost = 0;
  for (int column = 0; column < program->columns; column++) {
    assert_true(state->columns[column] > program->lower[column] - TOLERANCE &&
                state->columns[column] < program->upper[column] + TOLERANCE);
    cost += program->costs[column] * state->columns[column];
  }
  assert_true(fabs(cost - state->value) < TOLERANCE);
  for (int row = 0; row < program->rows; row++) {
    double sum = 0;
    for (int column = 0; column < program->columns; column++)
      sum += program->matrix[row][column] * state->columns[column];
    assert_true(sum > program->least[row] - TOLERANCE && sum < program->most[row] + TOLERANCE);
  }
}

// Returns the optimum, or infinity.
static double solve_and_check(const Program *program, Simplex simplex, uint64_t ticks,
                              double cutoff) {
  SimplexStatus status = SIMPLEX_PAUSED;
  while (status == SIMPLEX_PAUSED) {
    status = SIMPLEX_CALL(simplex, solve, ticks, cutoff);
    statuses[status]++;
    sifted_iterations += simplex_state(simplex).sifted_iterations;
  }
  const SimplexState state = simplex_state(simplex);
  if (status == SIMPLEX_INFEASIBLE) {
    double ray[MOST_ROWS] = {0};
    assert_true(SIMPLEX_CALL(simplex, ray, ray));
    assert_true(lagrangian(program, 0, ray, 1) > 0 || lagrangian(program, 0, ray, -1) > 0);
    return INFINITY;
  }
  assert_true(fabs(lagrangian(program, 1, state.duals, 1) - state.value) < TOLERANCE);
  if (status == SIMPLEX_CUT_OFF) {
    assert_true(state.value > cutoff);
    return INFINITY;
  }
  assert_int_equal(status, SIMPLEX_OPTIMAL);
  assert_point(program, &state);
  return state.value;
}

static void set_bounds(Program *program, Simplex simplex, int column, double lower, double upper) {
  program->lower[column] = lower;
  program->upper[column] = upper;
  SIMPLEX_CALL(simplex, bound, column, lower, upper);
}

// A trial that runs to its end has the rise of a real solve, and leaves the optimum as it was.
static void check_trial(Program *program, Simplex simplex, double value) {
  const double *point = simplex_state(simplex).columns;
  int column = 0;
  while (column < program->columns && fabs(point[column] - 0.5) > 0.49)
    column++;
  if (column == program->columns)
    return;
  double down = 0, up = 1;
  assert_true(
      SIMPLEX_CALL(simplex, try_branches, &(SimplexTrials){1, &column, &down, &up, 250, INFINITY}));
  assert_true(fabs(solve_and_check(program, simplex, UINT64_MAX, INFINITY) - value) < TOLERANCE);
  assert_int_equal(simplex_state(simplex).iterations, 0);
  set_bounds(program, simplex, column, 0, 0);
  const double rise = solve_and_check(program, simplex, UINT64_MAX, INFINITY) - value;
  assert_true(rise == down || fabs(rise - down) < TOLERANCE);
  set_bounds(program, simplex, column, 0, 1);
  trials++;
}

static void change(Random *random, Program *program, Simplex simplex) {
  for (uint32_t count = random_below(random, 12); count && program->rows < MOST_ROWS; count--)
    add_row(random, program, simplex);
  if (program->rows && one_in(random, 2))
    remove_row(random, program, simplex);
  for (uint32_t count = random_below(random, 6); count; count--) {
    const uint32_t kind = random_below(random, 4);
    set_bounds(program, simplex, (int)random_below(random, (uint32_t)program->columns), kind == 1,
               kind != 0);
  }
  // Seldom a basis, so it has to be repaired.
  for (int index = one_in(random, 4) ? program->columns + program->rows : 0; index--;)
    SIMPLEX_CALL(simplex, set_basis_status, index,
                 one_in(random, 2) ? BASIS_BASIC : BASIS_AT_LOWER);
}

static void play_changes(Random *random) {
  Program program = random_program(random);
  const bool sifts = one_in(random, 2);
  Stop stop = {0};
  Simplex simplex = dual_simplex_new(program.columns, program.costs,
                                     sifts ? random_between(random, 1, 8) : MOST_COLUMNS, &stop);
  double last = INFINITY;
  for (int i = 0; i < CHANGES; i++) {
    change(random, &program, simplex);
    last = solve_and_check(&program, simplex, one_in(random, 3) ? 1 : UINT64_MAX,
                           one_in(random, 4) ? last : INFINITY);
    if (!sifts && isfinite(last))
      check_trial(&program, simplex, last);
  }
  simplex_release(&simplex);
}

static void play_first_order(Random *random) {
  Program program = random_program(random), twin = program;
  Stop stop = {0};
  Simplex exact = dual_simplex_new(program.columns, program.costs, MOST_COLUMNS, &stop);
  Simplex rough = gradient_solver_new(program.columns, program.costs, &stop);
  for (uint32_t count = random_between(random, 1, MOST_ROWS); count; count--) {
    Random same = *random;
    add_row(random, &program, exact);
    add_row(&same, &twin, rough);
  }
  const double optimum = solve_and_check(&program, exact, UINT64_MAX, INFINITY);
  for (int i = 0; i < 5; i++)
    assert_int_equal(SIMPLEX_CALL(rough, solve, 1000000000, INFINITY), SIMPLEX_OPTIMAL);
  const SimplexState state = simplex_state(rough);
  assert_true(fabs(lagrangian(&program, 1, state.duals, 1) - state.value) < TOLERANCE);
  assert_true(optimum - 0.1 < state.value && state.value < optimum + TOLERANCE);
  simplex_release(&exact);
  simplex_release(&rough);
}

static void each_solve_has_a_certificate(void **state) {
  (void)state;
  play_rounds(400, play_changes);
}

static void the_first_order_value_is_just_below_the_optimum(void **state) {
  (void)state;
  play_rounds(60, play_first_order);
}

static void every_way_occurred(void **state) {
  (void)state;
  for (SimplexStatus status = SIMPLEX_OPTIMAL; status <= SIMPLEX_PAUSED; status++)
    assert_true(statuses[status] > 0);
  assert_true(sifted_iterations && trials);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(each_solve_has_a_certificate),
                                     seeded_test(the_first_order_value_is_just_below_the_optimum),
                                     cmocka_unit_test(every_way_occurred)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
