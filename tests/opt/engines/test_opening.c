// What is known by the time that the CDCL core is loaded, against the plain greedy rules.
#include "tests/support/client.h"
#include "tests/support/rounds.h"
#include "tests/support/text.h"

#include <stdio.h>

enum { ITEMS = 60, ELEMENTS = 2 * ITEMS, MOST_HOLDERS = 20, MOST_SOLUTIONS = 16 };

// The first PBOPT_EVENT_PROGRESS comes right after loading.
typedef struct {
  PboptSolver *solver;
  size_t stopping_solution; // counted from 1; 0 to stop at that event
  size_t events, solutions;
  int64_t values[MOST_SOLUTIONS];
} Witness;

static void on_event(void *state, PboptEvent event) {
  Witness *witness = state;
  assert_int_equal(event == PBOPT_EVENT_LOADED, !witness->events++);
  if (event == PBOPT_EVENT_SOLUTION) {
    assert_true(witness->solutions < MOST_SOLUTIONS);
    assert_true(pbopt_objective_value(witness->solver, &witness->values[witness->solutions++]));
  }
  if (witness->stopping_solution ? witness->solutions == witness->stopping_solution
                                 : event == PBOPT_EVENT_PROGRESS)
    pbopt_interrupt(witness->solver);
}

static Witness watch(PboptSolver *solver, size_t stopping_solution) {
  Witness witness = {.solver = solver, .stopping_solution = stopping_solution};
  pbopt_set_event_callback(solver, on_event, &witness);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  pbopt_set_event_callback(solver, NULL, NULL);
  return witness;
}

static int64_t opening_value(PboptSolver *solver) {
  const Witness witness = watch(solver, 0);
  assert_true(witness.solutions);
  assert_int_equal(client_statistic(solver, "decisions"), 0);
  return witness.values[witness.solutions - 1];
}

static PboptSolver *solver_with_costs(Random *random, PboptSense sense, PboptTerm *costs) {
  PboptSolver *solver = pbopt_new();
  assert_int_equal(pbopt_add_variables(solver, ITEMS), PBOPT_OK);
  for (int32_t item = 0; item < ITEMS; item++)
    costs[item] = (PboptTerm){random_between(random, 1, 100), item + 1};
  assert_int_equal(pbopt_set_objective(solver, sense, costs, ITEMS, 0), PBOPT_OK);
  return solver;
}

// The first item of the best positive ratio, or ITEMS.
static size_t best_ratio(const int64_t *gains, const PboptTerm *prices) {
  size_t best = ITEMS;
  for (size_t item = 0; item < ITEMS; item++)
    if (gains[item] && (best == ITEMS || gains[item] * prices[best].coefficient >
                                             gains[best] * prices[item].coefficient))
      best = item;
  return best;
}

typedef struct {
  PboptTerm costs[ITEMS];
  bool covers[ITEMS][ELEMENTS];
} SetCover;

static PboptSolver *random_cover(Random *random, SetCover *cover) {
  *cover = (SetCover){0};
  PboptSolver *solver = solver_with_costs(random, PBOPT_MINIMIZE, cover->costs);
  const uint32_t count = one_in(random, 2) ? 4 : MOST_HOLDERS;
  for (size_t element = 0; element < ELEMENTS; element++) {
    int32_t holders[MOST_HOLDERS];
    for (uint32_t i = 0; i < count; i++) {
      holders[i] = (int32_t)(1 + i + count * random_below(random, ITEMS / count));
      cover->covers[holders[i] - 1][element] = true;
    }
    assert_int_equal(pbopt_add_clause(solver, holders, count), PBOPT_OK);
  }
  return solver;
}

static int64_t plain_cover(const SetCover *cover) {
  bool is_covered[ELEMENTS] = {0};
  for (int64_t total = 0;;) {
    int64_t gains[ITEMS] = {0};
    for (size_t item = 0; item < ITEMS; item++)
      for (size_t element = 0; element < ELEMENTS; element++)
        gains[item] += cover->covers[item][element] && !is_covered[element];
    const size_t best = best_ratio(gains, cover->costs);
    if (best == ITEMS)
      return total;
    total += cover->costs[best].coefficient;
    for (size_t element = 0; element < ELEMENTS; element++)
      is_covered[element] |= cover->covers[best][element];
  }
}

static void play_cover(Random *random) {
  SetCover cover;
  PboptSolver *solver = random_cover(random, &cover);
  assert_int_equal(pbopt_set_option(solver, "polish", one_in(random, 2) ? "on" : "off"), PBOPT_OK);
  assert_in_range(opening_value(solver), 1, plain_cover(&cover));
  assert_int_equal(client_statistic(solver, "greedy-covers"), 1);
  pbopt_delete(solver);
}

static void a_cover_is_as_cheap_as_by_chvatals_rule(void **state) {
  (void)state;
  play_rounds(50, play_cover);
}

static int64_t plain_knapsack(const PboptTerm *profits, const PboptTerm *weights, int64_t room) {
  int64_t gains[ITEMS], total = 0;
  for (size_t item = 0; item < ITEMS; item++)
    gains[item] = profits[item].coefficient;
  for (size_t left = ITEMS; left; left--) {
    const size_t best = best_ratio(gains, weights);
    if (weights[best].coefficient <= room) {
      room -= weights[best].coefficient;
      total += gains[best];
    }
    gains[best] = 0;
  }
  return total;
}

// Half of the time the row is stated on the items that stay out.
static void play_knapsack(Random *random) {
  PboptTerm profits[ITEMS], weights[ITEMS];
  PboptSolver *solver = solver_with_costs(random, PBOPT_MAXIMIZE, profits);
  const bool is_mirrored = one_in(random, 2);
  int64_t whole = 0;
  for (int32_t item = 0; item < ITEMS; item++) {
    weights[item] = (PboptTerm){random_between(random, 1, 100), is_mirrored ? -item - 1 : item + 1};
    whole += weights[item].coefficient;
  }
  const int64_t room = whole / random_between(random, 2, 5);
  assert_int_equal(pbopt_add_constraint(solver, weights, ITEMS,
                                        is_mirrored ? PBOPT_AT_LEAST : PBOPT_AT_MOST,
                                        is_mirrored ? whole - room : room),
                   PBOPT_OK);
  assert_int_equal(opening_value(solver), plain_knapsack(profits, weights, room));
  assert_int_equal(client_statistic(solver, "greedy-knapsacks"), 1);
  pbopt_delete(solver);
}

static void a_knapsack_is_filled_by_ratio(void **state) {
  (void)state;
  play_rounds(50, play_knapsack);
}

static void play_quadratic(Random *random) {
  int pairs[ITEMS][ITEMS] = {0};
  Text text = {0};
  text_start(&text, "min:");
  for (int first = 0; first < ITEMS; first++) {
    for (int second = 0; second < first; second++) {
      char term[32];
      pairs[first][second] = pairs[second][first] = (int)random_below(random, 201) - 100;
      snprintf(term, sizeof term, " %+d x%d x%d", pairs[first][second], second + 1, first + 1);
      text_put(&text, term);
    }
  }
  text_put(&text, " ;\n");
  PboptSolver *solver = pbopt_new();
  assert_int_equal(client_read(solver, text.data), PBOPT_OK);
  assert_true(opening_value(solver) < 0);
  assert_true(client_statistic(solver, "annealing-moves"));
  for (int flipped = 0; flipped < ITEMS; flipped++) {
    int cost = 0;
    for (int other = 0; other < ITEMS; other++)
      cost += pbopt_variable_value(solver, other + 1) ? pairs[flipped][other] : 0;
    assert_true(pbopt_variable_value(solver, flipped + 1) ? cost <= 0 : cost >= 0);
  }
  pbopt_delete(solver);
  VECTOR_RELEASE(text);
}

static void no_single_flip_improves_a_quadratic_objective(void **state) {
  (void)state;
  play_rounds(10, play_quadratic);
}

static int64_t optimum(PboptSolver *solver) {
  int64_t value = 0;
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), PBOPT_OPTIMUM);
  assert_true(pbopt_objective_value(solver, &value));
  return value;
}

static void play_stop(Random *random) {
  Random same = *random;
  SetCover cover;
  PboptSolver *solver = random_cover(random, &cover), *plain = random_cover(&same, &cover);
  assert_int_equal(pbopt_set_option(plain, "greedy", "off"), PBOPT_OK);
  const size_t solutions = random_between(random, 1, 2);
  const Witness witness = watch(solver, solutions);
  int64_t value = 0;
  assert_int_equal(pbopt_status(solver), PBOPT_SATISFIABLE);
  assert_true(pbopt_objective_value(solver, &value));
  assert_int_equal(value, witness.values[solutions - 1]);
  assert_string_equal(pbopt_bound_text(solver), "0");
  assert_int_equal(optimum(solver), optimum(plain));
  pbopt_delete(solver);
  pbopt_delete(plain);
}

static void a_stop_before_loading_keeps_the_answer_and_can_be_resumed(void **state) {
  (void)state;
  play_rounds(6, play_stop);
}

static void given_values_come_first(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  assert_int_equal(client_read(solver, "min: 9 a 1 b 7 c 1 d ;\na + b >= 1 ;\nc + d >= 1 ;\n"),
                   PBOPT_OK);
  assert_int_equal(pbopt_set_initial(solver, (int32_t[]){1, -2, 3, -4}, 4), PBOPT_OK);
  assert_int_equal(watch(solver, 1).values[0], 16);
  assert_int_equal(client_statistic(solver, "stored-binaries"), 0);
  pbopt_delete(solver);
}

static void a_first_solution_at_the_bound_is_optimal_under_a_gap(void **state) {
  (void)state;
  PboptSolver *solver = pbopt_new();
  assert_int_equal(client_read(solver, "max: 2 a -3 b 4 ;\na + b >= 1 ;\n"), PBOPT_OK);
  assert_int_equal(pbopt_set_option(solver, "gap", "0.1"), PBOPT_OK);
  assert_int_equal(optimum(solver), 6);
  pbopt_delete(solver);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(a_cover_is_as_cheap_as_by_chvatals_rule),
      seeded_test(a_knapsack_is_filled_by_ratio),
      seeded_test(no_single_flip_improves_a_quadratic_objective),
      seeded_test(a_stop_before_loading_keeps_the_answer_and_can_be_resumed),
      cmocka_unit_test(given_values_come_first),
      cmocka_unit_test(a_first_solution_at_the_bound_is_optimal_under_a_gap),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
