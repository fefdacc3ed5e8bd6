#include "tests/support/sharing.h"

#include "opt/parallel/cluster.h"
#include "tests/support/encodings.h"
#include "tests/support/generate.h"
#include "tests/support/settings.h"

enum { RUNS_PER_ROUND = 3, MOST_EXTRA_ROUNDS = 1000, FIRST_EXTRA_SEED = 1000000 };
enum { HARD_VARIABLES = 16 };
enum { LONGEST_PAUSE = 50000 }; // microseconds
enum { ENDLESS_VARIABLES = 1000, ENDLESS_CLAUSES = 5000, MOST_CONFLICTS = 1 << 20 };

static const char *const crossings[] = {"imported-solutions", "imported-bounds",
                                        "imported-refutations"};
static uint64_t crossed[LENGTH(crossings)];
static Workers present;
static uint32_t pause_limit;

// Returns their sum.
static uint32_t append_weights(Random *random, Sum *sum, uint32_t variables) {
  uint32_t total = 0;
  for (Variable variable = 0; variable < variables; variable++) {
    const uint32_t weight = random_between(random, 1, 40);
    mpz_set_ui(sum_append(sum, literal_of(variable, false)), weight);
    total += weight;
  }
  return total;
}

Puzzle random_puzzle(Random *random) {
  bool planted[MAX_BRUTE_FORCE_VARIABLES];
  const bool plants = !one_in(random, 3);
  const bool is_dense = one_in(random, 8);
  const uint32_t variables = random_between(random, is_dense ? 10 : 6, 13);
  const Structure structure =
      is_dense ? STRUCTURE_DENSE : (Structure)random_below(random, STRUCTURE_COUNT);
  Puzzle puzzle = {.problem = random_problem(random, structure, variables, plants, planted)};
  if (!is_dense && variables >= LEAST_ENCODED_VARIABLES && one_in(random, 3))
    add_encodings(random, &puzzle.problem, plants ? planted : NULL);
  puzzle.is_satisfiable = brute_force(&puzzle.problem, puzzle.best);
  puzzle.model = problem_to_model(&puzzle.problem);
  return puzzle;
}

// Its proof is checked.
static bool solve_alone(Puzzle *puzzle) {
  Report report = audit_run(
      (Run){.problem = &puzzle->problem, .model = puzzle->model, .settings = default_settings()});
  assert_int_equal(report.outcome, OUTCOME_OPTIMUM);
  memcpy(puzzle->best, report.solution, puzzle->problem.variables * sizeof *puzzle->best);
  report_release(&report);
  return true;
}

// Rows over all variables, which half of the weights fill. Those with slack make a knapsack, and
// those with little a market split.
Puzzle random_hard_puzzle(Random *random, uint32_t variables) {
  assert_true(variables <= MOST_PUZZLE_VARIABLES);
  Puzzle puzzle = {.problem = {.variables = variables, .goal = GOAL_MAXIMISE}};
  Problem *problem = &puzzle.problem;
  const bool is_small = variables <= MAX_BRUTE_FORCE_VARIABLES;
  const bool is_split = is_small && one_in(random, 3);
  sum_initialise(&problem->objective);
  append_weights(random, &problem->objective, problem->variables);
  for (uint32_t rows = random_between(random, 2, 4) + (is_small ? 0 : variables / 8); rows;
       rows--) {
    PlainRow row = {.relation = is_split && rows < 3 ? RELATION_EQUAL : RELATION_AT_MOST};
    sum_initialise(&row.sum);
    mpz_set_si(row.sum.constant, -(long)(append_weights(random, &row.sum, problem->variables) / 2));
    VECTOR_PUSH(problem->conditions, row);
  }
  puzzle.model = problem_to_model(problem);
  puzzle.is_satisfiable = is_small ? brute_force(problem, puzzle.best) : solve_alone(&puzzle);
  return puzzle;
}

void puzzle_release(Puzzle *puzzle) {
  model_delete(puzzle->model);
  problem_release(&puzzle->problem);
}

Settings random_sharing_settings(Random *random) {
  Settings settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  if (!one_in(random, 5))
    settings.slice_ticks = random_between(random, 1, one_in(random, 2) ? 4 : 200);
  return settings;
}

Settings random_splitting_settings(Random *random) {
  Settings settings = random_settings(random, MODE_HYBRID);
  settings.slice_ticks = random_between(random, 1, 2000);
  settings.patience = random_between(random, 1, 20);
  settings.lp = !one_in(random, 3);
  settings.lp_head_start = UINT64_C(1) << random_between(random, 14, 24);
  settings.first_order = false;
  return settings;
}

static Report audit_with_workers(Run run) {
  run.without_proof |= present.transport != NULL;
  run.transport = present.transport;
  run.settings.threads = present.threads;
  if (present.before_run)
    present.before_run();
  return audit_run(run);
}

static void play(Random *random) {
  Puzzle puzzle = random_puzzle(random);
  for (int i = 0; i < RUNS_PER_ROUND; i++) {
    Run run = {.problem = &puzzle.problem,
               .model = puzzle.model,
               .settings = random_sharing_settings(random),
               .without_proof = one_in(random, 2),
               .witnesses = {puzzle.is_satisfiable ? puzzle.best : NULL},
               .stop_at_event = one_in(random, 8) ? random_between(random, 1, 8) : 0,
               .pause_microseconds = random_below(random, pause_limit)};
    Report report = audit_with_workers(run);
    assert_true(run.stop_at_event || report_is_final(&report, &puzzle.problem));
    for (size_t k = 0; k < LENGTH(crossings); k++)
      crossed[k] += report_statistic(&report, crossings[k]);
    report_release(&report);
  }
  puzzle_release(&puzzle);
}

static const char *missing_crossing(void) {
  for (size_t k = 0; k < LENGTH(crossings); k++)
    if (!crossed[k])
      return crossings[k];
  return NULL;
}

// The first worker pauses ever longer, so that the others answer before it on any machine.
static void play_while_missing(Random *random) {
  if (!missing_crossing())
    return;
  pause_limit += pause_limit < LONGEST_PAUSE ? pause_limit / 8 : 0;
  play(&(Random){FIRST_EXTRA_SEED + random_next(random)});
}

static uint64_t moved_subproblems;
static uint32_t hard_variables;

// Other ranks hear of a cube only after some milliseconds, so the puzzles grow until one moves.
static void play_hard(Random *random) {
  Puzzle puzzle = random_hard_puzzle(random, hard_variables);
  Run run = {.problem = &puzzle.problem,
             .model = puzzle.model,
             .settings = random_splitting_settings(random),
             .witnesses = {puzzle.is_satisfiable ? puzzle.best : NULL},
             .without_proof = one_in(random, 2)};
  if (hard_variables > MAX_BRUTE_FORCE_VARIABLES) {
    run.settings = default_settings();
    run.settings.slice_ticks = 10000;
    run.settings.first_order = false;
  }
  Report report = audit_with_workers(run);
  assert_true(report_is_final(&report, &puzzle.problem));
  moved_subproblems += report_statistic(&report, "moved-subproblems");
  report_release(&report);
  puzzle_release(&puzzle);
}

static void await_subproblems(uint64_t rounds) {
  moved_subproblems = 0;
  hard_variables = HARD_VARIABLES;
  play_rounds(rounds, play_hard);
  for (Random random = {0}; !moved_subproblems && hard_variables < MOST_PUZZLE_VARIABLES;) {
    hard_variables++;
    play_hard(&random);
  }
  assert_true(moved_subproblems);
}

// Random clauses that are too dense to satisfy and too many to refute.
static Problem endless_problem(Random *random) {
  Problem problem = {.variables = ENDLESS_VARIABLES};
  sum_initialise(&problem.objective);
  for (int i = 0; i < ENDLESS_CLAUSES; i++) {
    Sum *clause = problem_add_clause(&problem);
    for (int size = 3; size; size--)
      sum_append(clause, random_below(random, 2 * ENDLESS_VARIABLES));
  }
  return problem;
}

// On a puzzle, a worker's answer may always overtake its shared constraints. Here there is no
// answer.
static void await_constraints(void) {
  Problem problem = endless_problem(&(Random){0});
  Model *model = problem_to_model(&problem);
  Run run = {
      .problem = &problem, .model = model, .settings = default_settings(), .without_proof = true};
  run.settings.slice_ticks = 10000;
  bool have_crossed = false;
  for (uint64_t limit = 500; !have_crossed && limit <= MOST_CONFLICTS; limit *= 2) {
    run.settings.conflict_limit = limit;
    Report report = audit_with_workers(run);
    have_crossed = report_statistic(&report, "imported-constraints");
    report_release(&report);
  }
  model_delete(model);
  problem_release(&problem);
  assert_true(have_crossed);
}

void compare_workers_with_brute_force(Workers workers, uint64_t rounds) {
  present = workers;
  pause_limit = workers.transport ? 2000 : 100;
  memset(crossed, 0, sizeof crossed);
  play_rounds(rounds, play);
  play_rounds(MOST_EXTRA_ROUNDS, play_while_missing);
  if (missing_crossing())
    fail_msg("%s stayed at 0", missing_crossing());
  await_subproblems(rounds / 4);
  await_constraints();
}

bool serve_one_run(Transport transport) {
  Stop stop = {0};
  Cluster *cluster = cluster_open(transport, &stop);
  if (!cluster)
    return false;
  const char *failure = cluster_serve(cluster);
  return cluster_close(cluster) && !failure;
}
