// Workers take random turns in one thread, so that a seed repeats all that they share. Each must
// stay right by brute force, whatever the others have simplified.
#include "opt/engines/symmetry/detect.h"
#include "opt/parallel/profile.h"
#include "opt/parallel/shared_constraints.h"
#include "opt/parallel/worker.h"
#include "tests/support/sharing.h"

#include <assert.h>

enum { MOST_WORKERS = 9, RUNS_PER_ROUND = 6 };

static Totals totals;

static void judge(const Puzzle *puzzle, const Optimizer *worker, Outcome outcome) {
  assert_int_not_equal(outcome, OUTCOME_REJECTED);
  assert_true(outcome != OUTCOME_UNSATISFIABLE || !puzzle->is_satisfiable);
  Integer bound = {0};
  if (puzzle->is_satisfiable && optimizer_bound(worker, &bound)) {
    mpz_t claimed;
    mpz_t optimum;
    mpz_inits(claimed, optimum, NULL);
    integer_to_mpz(claimed, bound);
    sum_evaluate(&puzzle->problem.objective, puzzle->best, optimum);
    assert_false(problem_prefers(&puzzle->problem, optimum, claimed));
    if (outcome == OUTCOME_OPTIMUM) {
      sum_evaluate(&puzzle->problem.objective, optimizer_solution(worker), claimed);
      assert_true(mpz_cmp(claimed, optimum) == 0);
    }
    mpz_clears(claimed, optimum, NULL);
  }
  integer_release(&bound);
  assert_true(!optimizer_solution(worker) ||
              problem_holds(&puzzle->problem, optimizer_solution(worker)));
}

// The best solution is no solution under assumptions that have failed.
static void judge_refutation(const Puzzle *puzzle, const Optimizer *worker) {
  const Literals failed = optimizer_failed_assumptions(worker);
  bool excludes_best = !puzzle->is_satisfiable;
  FOR_EACH (literal, failed)
    excludes_best |= !holds_in(puzzle->best, *literal);
  assert_true(excludes_best);
}

static void run_together(Random *random, const Puzzle *puzzle, Literals assumptions) {
  const Settings common = random_sharing_settings(random);
  const uint32_t count = random_between(random, 2, one_in(random, 2) ? 3 : MOST_WORKERS);
  assert(count > 0);
  Worker *workers[MOST_WORKERS];
  Exchange *exchange = exchange_new();
  Stop stop = {0};
  for (uint32_t i = 0; i < count; i++) {
    const Settings settings = i ? helper_settings(&common, i) : common;
    workers[i] = worker_new(puzzle->model, &settings, &stop, (Listener){0});
    worker_join(workers[i], exchange, i, count);
  }
  for (uint32_t turn = 0; !workers[0]->optimizer.context.bounds.finished; turn++) {
    Worker *worker = workers[random_below(random, count)];
    worker->optimizer.context.settings.tick_limit = random_between(random, 1, 100 + 10 * turn);
    const Outcome outcome = optimizer_run(&worker->optimizer, assumptions);
    if (!assumptions.size)
      judge(puzzle, &worker->optimizer, outcome);
    else if (outcome == OUTCOME_UNSATISFIABLE)
      judge_refutation(puzzle, &worker->optimizer);
    sharer_give(&worker->sharer);
  }
  for (uint32_t i = 0; i < count; i++) {
    const Totals own = optimizer_totals(&workers[i]->optimizer);
    totals_add(&totals, &own);
    optimizer_delete(&workers[i]->optimizer);
  }
  exchange_delete(exchange);
}

static void play(Random *random) {
  Puzzle puzzle = random_puzzle(random);
  for (int i = 0; i < RUNS_PER_ROUND; i++)
    run_together(random, &puzzle, (Literals){0});
  puzzle_release(&puzzle);
}

static void interleaved_workers_match_brute_force(void **state) {
  (void)state;
  play_rounds(700, play);
  const LoopStatistics *loop = &totals.loop;
  assert_true(loop->imported_solutions && loop->imported_bounds && loop->imported_verdicts);
  assert_true(loop->exported_constraints && loop->imported_constraints && loop->imported_units);
  assert_int_equal(loop->imported_leaders > 0, can_detect_symmetries());
  assert_true(totals.cdcl.dual_fixed && totals.cdcl.dominated_variables);
  assert_true(totals.cdcl.eliminated && totals.cdcl.blocked);
}

static void play_under_assumptions(Random *random) {
  Puzzle puzzle = random_puzzle(random);
  for (int i = 0; i < RUNS_PER_ROUND; i++) {
    Literal assumed[3];
    for (size_t j = 0; j < LENGTH(assumed); j++)
      assumed[j] =
          literal_of(random_below(random, model_variable_count(puzzle.model)), one_in(random, 2));
    run_together(random, &puzzle, (Literals){assumed, random_between(random, 1, LENGTH(assumed))});
  }
  puzzle_release(&puzzle);
}

static void another_workers_refutation_blames_the_assumptions(void **state) {
  (void)state;
  totals = (Totals){0};
  play_rounds(100, play_under_assumptions);
  assert_true(totals.loop.imported_verdicts);
}

// Hands over the author's constraints, and nothing else.
static uint64_t pass_constraints(Worker *author, Worker *reader) {
  const LoopStatistics *taken = &reader->optimizer.context.statistics;
  take_constraints(&reader->sharer, wire_of(&author->sharer.outgoing.topics[TOPIC_CONSTRAINTS]));
  return taken->imported_units + taken->imported_constraints;
}

// Of `min: x1 + 2 x2` under `x1 + x2 >= 1`, a cost below 2 makes x2 false, and so x1 true.
static void a_constraint_is_only_taken_under_its_bound(void **state) {
  (void)state;
  Model *model = model_new();
  const Literal literals[] = {literal_of(model_indexed_variable(model, 1), false),
                              literal_of(model_indexed_variable(model, 2), false)};
  model_add_term(model, integer_of(1), literals[0]);
  model_add_term(model, integer_of(1), literals[1]);
  model_close_row(model, RELATION_AT_LEAST, integer_of(1));
  model_add_term(model, integer_of(1), literals[0]);
  model_add_term(model, integer_of(2), literals[1]);
  model_close_objective(model, integer_of(0), false);
  Settings settings = default_settings();
  settings.conflict_limit = 0;
  Stop stop = {0};
  Worker *author = worker_new(model, &settings, &stop, (Listener){0});
  Worker *reader = worker_new(model, &settings, &stop, (Listener){0});
  optimizer_run(&author->optimizer, (Literals){0});
  optimizer_run(&reader->optimizer, (Literals){0});
  assert_true(offer_values(&author->optimizer.context, (bool[]){false, true}));
  give_constraints(&author->sharer);

  assert_int_equal(pass_constraints(author, reader), 0);
  assert_true(offer_values(&reader->optimizer.context, (bool[]){true, true}));
  assert_int_equal(pass_constraints(author, reader), 0);
  assert_true(offer_values(&reader->optimizer.context, (bool[]){false, true}));
  assert_true(pass_constraints(author, reader) > 0);
  optimizer_delete(&author->optimizer);
  optimizer_delete(&reader->optimizer);
  model_delete(model);
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(interleaved_workers_match_brute_force),
                                     seeded_test(another_workers_refutation_blames_the_assumptions),
                                     cmocka_unit_test(a_constraint_is_only_taken_under_its_bound)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
