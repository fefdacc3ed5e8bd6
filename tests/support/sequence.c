#include "tests/support/sequence.h"

#include "opt/api/solver.h"
#include "tests/support/client.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"

#include <stdio.h>

enum { PLANTING_ATTEMPTS = 20, LONGEST_VALUE = 40 };

static uint32_t variable_count(const Sequence *sequence) {
  return (uint32_t)pbopt_variable_count(sequence->solver);
}

static void judge(const Sequence *sequence) {
  oracle_judge(&sequence->oracle, sequence->solver,
               (Assumed){sequence->assumed, sequence->assumed_count});
}

static void hear_event(void *state, PboptEvent event) {
  Sequence *sequence = state;
  if (event == PBOPT_EVENT_SOLUTION)
    assert_int_not_equal(pbopt_status(sequence->solver), PBOPT_UNKNOWN);
  if (event != PBOPT_EVENT_PROGRESS)
    judge(sequence);
  if (sequence->events_to_interrupt && !--sequence->events_to_interrupt) {
    pbopt_interrupt(sequence->solver);
    sequence->interrupted = true;
  }
}

static void hear_warning(void *state, const char *message) {
  Sequence *sequence = state;
  if (strstr(message, "out of memory"))
    sequence->starved = true;
  else if (strstr(message, "initial values"))
    sequence->tally->refuted_starts++;
  else if (!strstr(message, "fewer threads"))
    fail_msg("unexpected warning: %s", message);
}

// Only lack of memory under a limit may make a call fail.
static bool succeeded(Sequence *sequence, PboptResult result) {
  if (result == PBOPT_OK)
    return true;
  assert_string_equal(pbopt_error_message(sequence->solver),
                      "out of memory under the memory limit");
  assert_int_equal(result, PBOPT_SYSTEM_ERROR);
  sequence->tally->starved_calls++;
  return false;
}

static bool changed(Sequence *sequence, PboptResult result) {
  if (!succeeded(sequence, result))
    return false;
  assert_int_equal(pbopt_status(sequence->solver), PBOPT_UNKNOWN);
  assert_null(pbopt_bound_text(sequence->solver));
  return true;
}

static void add_variable(Sequence *sequence) {
  char name[LONGEST_VALUE];
  if (variable_count(sequence) == sequence->oracle.variables)
    return;
  snprintf(name, sizeof name, "late%u", variable_count(sequence) + 1);
  changed(sequence, one_in(sequence->random, 2) ? pbopt_add_variable(sequence->solver, name, NULL)
                                                : pbopt_add_variables(sequence->solver, 1));
}

static PlainRow draw_condition(Sequence *sequence, Structure structure) {
  Random *random = sequence->random;
  const Width width = one_in(random, 8) ? random_width(random) : sequence->width;
  PlainRow condition =
      random_condition(random, structure, width, variable_count(sequence), sequence->anchor);
  if (one_in(random, condition.relation == RELATION_EQUAL ? 3 : 20))
    condition.relation = RELATION_DIFFERENT;
  return condition;
}

void sequence_add_hard(Sequence *sequence) {
  PlainRow condition = draw_condition(sequence, sequence->structure);
  const int attempts = one_in(sequence->random, 15) ? 0 : PLANTING_ATTEMPTS;
  for (int i = 0; i < attempts && !condition_holds(&condition, sequence->anchor); i++) {
    sum_release(&condition.sum);
    condition = draw_condition(sequence, sequence->structure);
  }
  if (changed(sequence, client_add(sequence->solver, &condition, NULL)))
    oracle_add_hard(&sequence->oracle, &condition);
  sum_release(&condition.sum);
}

static void add_soft(Sequence *sequence) {
  Random *random = sequence->random;
  PlainRow condition = draw_condition(sequence, STRUCTURE_MIXED);
  // A row of one term may need no variable of its own.
  if (one_in(random, 3))
    while (condition.sum.terms.size > 1)
      mpz_clear(VECTOR_POP(condition.sum.terms).coefficient);
  mpz_t weight;
  mpz_init(weight);
  if (!one_in(random, 10))
    random_coefficient(random, sequence->width, weight);
  if (changed(sequence, client_add(sequence->solver, &condition, weight)))
    oracle_add_soft(&sequence->oracle, &condition, weight);
  mpz_clear(weight);
  sum_release(&condition.sum);
}

static void replace_objective(Sequence *sequence) {
  Random *random = sequence->random;
  const Goal goal = one_in(random, 6) ? GOAL_DECIDE : GOAL_MINIMISE + one_in(random, 2);
  const Width width = one_in(random, 3) ? random_width(random) : sequence->width;
  const uint32_t variables = variable_count(sequence);
  Sum sum;
  sum_initialise(&sum);
  for (uint32_t i = goal == GOAL_DECIDE ? 0 : random_below(random, 3 * variables); i; i--) {
    mpz_ptr weight = sum_append(&sum, random_below(random, 2 * variables));
    random_coefficient(random, width, weight);
    if (one_in(random, 2))
      mpz_neg(weight, weight);
  }
  if (goal != GOAL_DECIDE && one_in(random, 2))
    random_coefficient(random, width, sum.constant);
  if (changed(sequence, client_set_objective(sequence->solver, goal, &sum)))
    oracle_set_objective(&sequence->oracle, goal, &sum);
  sum_release(&sum);
}

static int32_t literal_near_anchor(Sequence *sequence, Variable variable, uint32_t odds) {
  const bool value = sequence->anchor[variable] != one_in(sequence->random, odds);
  return value ? (int32_t)variable + 1 : -(int32_t)variable - 1;
}

// Some go and some come, which may repeat or contradict the others.
static void change_assumptions(Sequence *sequence) {
  Random *random = sequence->random;
  if (one_in(random, 2))
    sequence->assumed_count = random_below(random, (uint32_t)sequence->assumed_count + 1) / 2;
  for (uint32_t i = random_below(random, 3); i && sequence->assumed_count < MAX_ASSUMED; i--)
    sequence->assumed[sequence->assumed_count++] =
        literal_near_anchor(sequence, random_below(random, variable_count(sequence)), 3);
}

static void set_initial(Sequence *sequence) {
  int32_t literals[MAX_ORACLE_VARIABLES];
  size_t count = 0;
  const bool whole = one_in(sequence->random, 2);
  for (Variable variable = 0; variable < variable_count(sequence); variable++)
    if (whole || one_in(sequence->random, 2))
      literals[count++] = literal_near_anchor(sequence, variable, 15);
  succeeded(sequence, pbopt_set_initial(sequence->solver, literals, count));
}

static void set_option(Sequence *sequence, const char *name, const char *value) {
  // The test sets a limit that no option can, and any option would lift it.
  const size_t limit = sequence->solver->memory.limit;
  assert_int_equal(pbopt_set_option(sequence->solver, name, value), PBOPT_OK);
  sequence->solver->memory.limit = limit;
  if (strcmp(name, "gap") == 0)
    sequence->gap = strtod(value, NULL);
  if (strcmp(name, "conflict-limit") == 0)
    sequence->has_conflict_limit = strcmp(value, "none") != 0;
}

static void set_any_strategy(Sequence *sequence) {
  uint32_t count = 0;
  while (pbopt_option(count))
    count++;
  const PboptOption *option = NULL;
  do
    option = pbopt_option(random_below(sequence->random, count));
  while (!option->is_strategy || !strchr(option->values, '|'));
  char value[LONGEST_VALUE];
  uint32_t seen = 0;
  for (const char *word = option->values; word; word = strchr(word, '|')) {
    word += *word == '|';
    if (one_in(sequence->random, ++seen))
      snprintf(value, sizeof value, "%.*s", (int)strcspn(word, "|"), word);
  }
  set_option(sequence, option->name, value);
}

static void set_everyday_option(Sequence *sequence) {
  static const char *const choices[][2] = {{"mode", "linear"},
                                           {"mode", "core"},
                                           {"mode", "hybrid"},
                                           {"conflict-limit", "0"},
                                           {"conflict-limit", "1"},
                                           {"conflict-limit", "5"},
                                           {"conflict-limit", "none"},
                                           {"gap", "0.1"},
                                           {"gap", "0.9"},
                                           {"gap", "0"},
                                           {"seed", "7"}};
  const char *const *choice = RANDOM_ITEM(sequence->random, choices);
  set_option(sequence, choice[0], choice[1]);
}

void sequence_change(Sequence *sequence) {
  static void (*const changes[])(Sequence *) = {
      add_variable,       sequence_add_hard, sequence_add_hard,  add_soft,
      replace_objective,  replace_objective, change_assumptions, change_assumptions,
      change_assumptions, set_initial,       set_any_strategy,   set_everyday_option};
  RANDOM_ITEM(sequence->random, changes)(sequence);
}

static void explain_early_end(const Sequence *sequence, uint64_t conflicts) {
  SequenceTally *tally = sequence->tally;
  const PboptSolver *solver = sequence->solver;
  if (sequence->starved) {
    tally->starved_solves++;
    tally->starved_solutions += pbopt_status(solver) == PBOPT_SATISFIABLE;
  } else if (sequence->interrupted) {
    tally->interrupts++;
  } else if (sequence->gap > 0 && pbopt_gap(solver) <= sequence->gap) {
    tally->gap_stops++;
  } else {
    assert_true(sequence->has_conflict_limit && conflicts >= solver->settings.conflict_limit);
    tally->conflict_stops++;
  }
}

static void solve(Sequence *sequence) {
  PboptSolver *solver = sequence->solver;
  const uint64_t conflicts = client_statistic(solver, "conflicts");
  sequence->starved = false;
  if (!succeeded(sequence,
                 pbopt_solve_assuming(solver, sequence->assumed, sequence->assumed_count)))
    return;
  judge(sequence);
  assert_true(client_statistic(solver, "conflicts") >= conflicts);
  if (!oracle_is_answered(&sequence->oracle, solver))
    explain_early_end(sequence, client_statistic(solver, "conflicts") - conflicts);
  size_t cdcl_size = 0;
  pbopt_core(solver, &cdcl_size);
  sequence->tally->cores += cdcl_size > 0;
  sequence->tally->statuses[pbopt_status(solver)]++;
}

void sequence_solve(Sequence *sequence) {
  Random *random = sequence->random;
  sequence->events_to_interrupt = one_in(random, 3) ? random_between(random, 1, 6) : 0;
  // One that waits for a solve that never starts would stop a later one.
  sequence->interrupted = !sequence->solver->memory.limit && one_in(random, 20);
  if (sequence->interrupted)
    pbopt_interrupt(sequence->solver);
  solve(sequence);
}

void sequence_solve_fully(Sequence *sequence) {
  sequence->events_to_interrupt = 0;
  sequence->interrupted = false;
  set_option(sequence, "gap", "0");
  set_option(sequence, "conflict-limit", "none");
  solve(sequence);
}

void sequence_begin(Sequence *sequence, Random *random, SequenceTally *tally, Structure structure,
                    uint32_t variables) {
  *sequence = (Sequence){.random = random,
                         .tally = tally,
                         .solver = pbopt_new(),
                         .oracle = oracle_new(variables),
                         .structure = structure,
                         .width = random_width(random)};
  for (Variable variable = 0; variable < variables; variable++)
    sequence->anchor[variable] = one_in(random, 2);
  PboptSolver *solver = sequence->solver;
  // No option makes the intervals short enough for problems this small.
  solver->settings = random_settings(random, (Mode)random_below(random, MODE_HYBRID + 1));
  pbopt_set_event_callback(solver, hear_event, sequence);
  pbopt_set_warning_callback(solver, hear_warning, sequence);
  const uint32_t first = variables - random_below(random, (variables + 2) / 3);
  assert_int_equal(pbopt_add_variables(solver, (int32_t)first), PBOPT_OK);
  replace_objective(sequence);
}

void sequence_end(Sequence *sequence) {
  pbopt_delete(sequence->solver);
  oracle_release(&sequence->oracle);
}

void compare_with_new_solver(PboptSolver *solver, const Problem *problem, Assumed assumed) {
  PboptSolver *fresh = client_load(problem);
  assert_int_equal(pbopt_set_option(fresh, "incremental", "off"), PBOPT_OK);
  assert_int_equal(pbopt_solve_assuming(solver, assumed.data, assumed.count), PBOPT_OK);
  assert_int_equal(pbopt_solve_assuming(fresh, assumed.data, assumed.count), PBOPT_OK);
  assert_int_equal(pbopt_status(solver), pbopt_status(fresh));
  if (pbopt_status(solver) == PBOPT_OPTIMUM)
    assert_string_equal(pbopt_objective_text(solver), pbopt_objective_text(fresh));
  if (pbopt_status(solver) == PBOPT_UNSATISFIABLE) {
    assumed.data = pbopt_core(solver, &assumed.count);
    assert_int_equal(pbopt_solve_assuming(fresh, assumed.data, assumed.count), PBOPT_OK);
    assert_int_equal(pbopt_status(fresh), PBOPT_UNSATISFIABLE);
  }
  pbopt_delete(fresh);
}
