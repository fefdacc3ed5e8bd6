// Workers take random turns in one thread, so that a seed repeats all that they share. Each must
// stay right by brute force, whatever the others have simplified.
#include "opt/engines/symmetry/detect.h"
#include "opt/parallel/profile.h"
#include "opt/parallel/shared_formula.h"
#include "opt/parallel/worker.h"
#include "src/core/steer.h"
#include "src/proof/joint.h"
#include "tests/support/proved.h"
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

typedef struct {
  Random *random;
  const Puzzle *puzzle;
  Settings common;
  Literals assumptions;
  Stop stop;
  Exchange *exchange;
  uint32_t count;
  Worker *workers[MOST_WORKERS];
  Proof proofs[MOST_WORKERS];
} Crew;

// The first worker's formula lacks the rows that its units satisfy.
static void assert_units_are_posted(const Crew *crew) {
  const Context *context = &crew->workers[0]->optimizer.context;
  Message message = {0};
  exchange_collect(crew->exchange, &(Reader){0}, ONLY_TOPIC(TOPIC_UNITS), &message);
  const Literals fixed = cdcl_fixed(context->cdcl);
  FOR_EACH (literal, fixed) {
    bool is_posted = variable_of(*literal) >= context->encoding.count;
    for (Wire wire = wire_of(&message.topics[TOPIC_UNITS]); wire.left; wire_get(&wire))
      is_posted |= wire_get(&wire) == *literal;
    assert_true(is_posted);
  }
  message_release(&message);
}

static void take_turn(Crew *crew, Worker *worker, uint32_t turn) {
  worker->optimizer.context.settings.tick_limit = random_between(crew->random, 1, 100 + 10 * turn);
  const Outcome outcome = optimizer_run(&worker->optimizer, crew->assumptions);
  if (!crew->assumptions.size)
    judge(crew->puzzle, &worker->optimizer, outcome);
  else if (outcome == OUTCOME_UNSATISFIABLE)
    judge_refutation(crew->puzzle, &worker->optimizer);
  sharer_give(&worker->sharer);
  const Context *context = &worker->optimizer.context;
  if (worker == crew->workers[0] && context->loaded && !context->bounds.finished &&
      !context->certificate.proof)
    assert_units_are_posted(crew);
}

static void retire(Worker *worker) {
  const Totals own = optimizer_totals(&worker->optimizer);
  totals_add(&totals, &own);
  optimizer_delete(&worker->optimizer);
}

// As lead_proceed(), but symmetries that come later would need a new team.
static void presolve_alone(Crew *crew, Context *context) {
  exchange_expect_borrowers(crew->exchange, crew->count);
  uint32_t turn = 0;
  do {
    // A search that starts afresh leaves its team.
    if (!crew->workers[0]->sharer.exchange)
      worker_join(crew->workers[0], crew->exchange, 0, crew->count);
    crew->workers[0]->sharer.is_silent = true;
    take_turn(crew, crew->workers[0], turn++);
  } while (!context->bounds.finished &&
           !(is_presolve_settled(context) && crew->workers[0]->sharer.exchange));
  reductions_freeze(context, REDUCTION_SYMMETRY | REDUCTION_DOMINANCE | REDUCTION_COST_DOMINANCE);
  proof_share(context->certificate.proof);
  crew->workers[0]->sharer.is_silent = false;
}

static Outcome take_turns(Optimizer *first, void *state) {
  Crew *crew = state;
  Proof *proof = first->context.certificate.proof;
  worker_join(crew->workers[0], crew->exchange, 0, crew->count);
  if (proof)
    presolve_alone(crew, &first->context);
  for (uint32_t i = 1; i < crew->count; i++) {
    const Settings settings = helper_settings(&crew->common, i);
    crew->workers[i] = worker_new(crew->puzzle->model, &settings, &crew->stop, (Listener){0});
    if (proof) {
      proof_join(&crew->proofs[i], proof);
      optimizer_begin_proof(&crew->workers[i]->optimizer, &crew->proofs[i], FORMAT_OPB);
    }
    worker_join(crew->workers[i], crew->exchange, i, crew->count);
  }
  for (uint32_t turn = 0; !first->context.bounds.finished; turn++)
    take_turn(crew, crew->workers[random_below(crew->random, crew->count)], turn);
  for (uint32_t i = 1; i < crew->count; i++) {
    retire(crew->workers[i]);
    proof_release(&crew->proofs[i]);
  }
  if (proof)
    proof_unshare(proof);
  return optimizer_outcome(first);
}

static void run_together(Random *random, const Puzzle *puzzle, Settings common,
                         Literals assumptions, bool with_proof) {
  Crew crew = {random,
               puzzle,
               common,
               assumptions,
               .exchange = exchange_new(),
               .count = random_between(random, 2, one_in(random, 2) ? 3 : MOST_WORKERS)};
  crew.workers[0] = worker_new(puzzle->model, &crew.common, &crew.stop, (Listener){0});
  Optimizer *first = &crew.workers[0]->optimizer;
  if (with_proof)
    drive_with_proof(first, puzzle->model, FORMAT_OPB, &crew.stop, (Driver){take_turns, &crew});
  else
    take_turns(first, &crew);
  retire(crew.workers[0]);
  exchange_delete(crew.exchange);
}

static bool proves;

static void play(Random *random) {
  Puzzle puzzle = random_puzzle(random);
  for (int i = 0; i < RUNS_PER_ROUND; i++)
    run_together(random, &puzzle, random_sharing_settings(random), (Literals){0}, proves);
  puzzle_release(&puzzle);
}

static void play_hard(Random *random) {
  Puzzle puzzle = random_hard_puzzle(random, random_between(random, 14, 17));
  for (int i = 0; i < RUNS_PER_ROUND; i++)
    run_together(random, &puzzle, random_splitting_settings(random), (Literals){0}, proves);
  puzzle_release(&puzzle);
}

#define ASSERT_FIRED(field, name)                                                                  \
  if (!totals.loop.field && !is_excused(name))                                                     \
    fail_msg("%s stayed at 0", name);

static bool is_excused(const char *name) {
  return strcmp(name, "helper-threads") == 0 || strcmp(name, "relayed-bytes") == 0 ||
         (strcmp(name, "subproblem-bounds") == 0 && proves) ||
         (strstr(name, "symmetry") && !can_detect_symmetries());
}

static void compare_with_brute_force(bool with_proof) {
  proves = with_proof;
  totals = (Totals){0};
  play_rounds(500, play);
  play_rounds(40, play_hard);
  PARALLEL_COUNTERS(ASSERT_FIRED)
  assert_true(totals.cdcl.dual_fixed && totals.cdcl.dominated_variables);
  assert_true(totals.cdcl.eliminated && totals.cdcl.blocked);
}

static void interleaved_workers_match_brute_force(void **state) {
  (void)state;
  compare_with_brute_force(false);
}

static void interleaved_workers_write_one_proof(void **state) {
  (void)state;
  compare_with_brute_force(true);
}

static void play_under_assumptions(Random *random) {
  Puzzle puzzle = random_puzzle(random);
  for (int i = 0; i < RUNS_PER_ROUND; i++) {
    Literal assumed[3];
    for (size_t j = 0; j < LENGTH(assumed); j++)
      assumed[j] =
          literal_of(random_below(random, model_variable_count(puzzle.model)), one_in(random, 2));
    const Literals assumptions = {assumed, random_between(random, 1, LENGTH(assumed))};
    run_together(random, &puzzle, random_sharing_settings(random), assumptions, false);
  }
  puzzle_release(&puzzle);
}

static void another_workers_refutation_blames_the_assumptions(void **state) {
  (void)state;
  totals = (Totals){0};
  play_rounds(100, play_under_assumptions);
  assert_true(totals.loop.imported_verdicts);
}

// Of `min: x1 + 2 x2` under `x1 + x2 >= 1`, the first of two workers finds the solution x2. It then
// tells the second something that holds only below that cost, which must bring the solution along.
static void tell_what_rests_on_a_solution(void (*tell)(Worker *author, Worker *reader)) {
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
  settings.polish = false;
  Stop stop = {0};
  Exchange *exchange = exchange_new();
  Worker *workers[2];
  for (uint32_t i = 0; i < 2; i++) {
    workers[i] = worker_new(model, &settings, &stop, (Listener){0});
    worker_join(workers[i], exchange, i, 2);
    optimizer_run(&workers[i]->optimizer, (Literals){0});
  }
  assert_true(offer_values(&workers[0]->optimizer.context, (bool[]){false, true}));
  tell(workers[0], workers[1]);
  const Context *reader = &workers[1]->optimizer.context;
  assert_true(reader->statistics.imported_solutions);
  assert_true(integer_equal(reader->bounds.upper, integer_of(2)));
  for (uint32_t i = 0; i < 2; i++)
    optimizer_delete(&workers[i]->optimizer);
  exchange_delete(exchange);
  model_delete(model);
}

static void tell_units(Worker *author, Worker *reader) {
  sharer_give(&author->sharer);
  share(&reader->sharer, true);
  assert_true(cdcl_is_fixed(reader->optimizer.context.cdcl, literal_of(1, false)));
}

static void a_constraint_comes_with_the_solution_that_it_rests_on(void **state) {
  (void)state;
  tell_what_rests_on_a_solution(tell_units);
}

// Within a turn, long before the author next shares.
static void close_the_cube_with_x2(Worker *author, Worker *reader) {
  Context *context = &author->optimizer.context;
  Cube root;
  CubeId children[2];
  take_cube(context, BRANCHING_BY_LP, &root);
  assert_true(cube_split(context->teamwork.trees[BRANCHING_BY_LP], root.ids[0],
                         literal_of(1, false), children));
  close_cube(context, BRANCHING_BY_LP, children[0], 0);
  share(&reader->sharer, true);
}

static void so_does_a_closed_cube(void **state) {
  (void)state;
  tell_what_rests_on_a_solution(close_the_cube_with_x2);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      seeded_test(interleaved_workers_match_brute_force),
      seeded_test(interleaved_workers_write_one_proof),
      seeded_test(another_workers_refutation_blames_the_assumptions),
      cmocka_unit_test(a_constraint_comes_with_the_solution_that_it_rests_on),
      cmocka_unit_test(so_does_a_closed_cube)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
