// Proofs for integers that meet products, soft rows and !=, against brute force. The LP and lazy
// clause generation take such rows from the model, and must find their ids.
#include "check/proof.h"
#include "opt/api/solver.h"
#include "src/model/fractions.h"
#include "tests/support/counters.h"
#include "tests/support/reading.h"
#include "tests/support/rounds.h"
#include "tests/support/settings.h"
#include "tests/support/typed_client.h"

static Reading *fixture;
static uint64_t lp_integers, lazy_conflicts;

// The searches leave most of the work to the engines for integers.
static Settings settings_for_integers(Random *random) {
  Settings settings = random_settings(random, MODE_HYBRID);
  settings.integer_encoding = (IntegerEncoding)random_below(random, ENCODING_ORDER + 1);
  settings.slice_ticks = 1;
  settings.longest_round = 20000;
  settings.efforts[linear_index] = settings.efforts[core_guided_index] = 1;
  settings.presolve &= one_in(random, 2);
  settings.lp = settings.integers = true;
  settings.lp_head_start = one_in(random, 2) ? 0 : 1000;
  return settings;
}

static void assert_concludes(const TypedProblem *problem, const Model *plain,
                             const Conclusion *conclusion) {
  Rational best = {0}, bound = {0};
  const bool is_feasible = typed_brute_force(problem, NO_LITERAL, &best);
  assert_int_equal(conclusion->kind, !is_feasible                 ? CONCLUSION_UNSATISFIABLE
                                     : model_has_objective(plain) ? CONCLUSION_BOUNDS
                                                                  : CONCLUSION_SATISFIABLE);
  if (conclusion->kind == CONCLUSION_BOUNDS) {
    assert_true(conclusion->has_reached && integer_equal(conclusion->bound, conclusion->reached));
    rational_set_fraction(&bound, conclusion->bound, model_cost_divisor(plain));
    assert_int_equal(rational_compare(bound, best), 0);
  }
  rational_release(&best);
  rational_release(&bound);
}

static void play(Random *random) {
  TypedProblem problem;
  unsigned features = (unsigned)random_next(random);
  features |= (unsigned)random_next(random);
  typed_generate(random, features & TYPED_ALL_BOUNDED, &problem);
  PboptSolver *solver = typed_load(&problem);
  solver->settings = settings_for_integers(random);
  assert_int_equal(pbopt_open_proof(solver, fixture->path), PBOPT_OK);
  assert_int_equal(pbopt_solve(solver), PBOPT_OK);
  assert_int_equal(pbopt_close_proof(solver), PBOPT_OK);
  const Model *plain = solver_plain_model(solver);
  ProofOutcome outcome =
      proof_check(plain, solver->format, fixture->path, &(ProofExtras){.is_strict = true});
  if (outcome.verdict != PROOF_ACCEPTED)
    fail_msg("%s", outcome.message);
  assert_concludes(&problem, plain, &outcome.conclusion);
  if (plain_is_linearised(plain, solver->format)) {
    lp_integers += counter_named(&solver->totals, "lp-integers");
    lazy_conflicts += counter_named(&solver->totals, "lazy-conflicts");
  }
  proof_outcome_release(&outcome);
  pbopt_delete(solver);
}

static void proofs_match_brute_force(void **state) {
  fixture = *state;
  play_rounds(3000, play);
  assert_true(lazy_conflicts);
#ifdef HAVE_CLP
  assert_true(lp_integers);
#endif
}

int main(void) {
  const struct CMUnitTest tests[] = {seeded_test(proofs_match_brute_force)};
  return cmocka_run_group_tests(tests, reading_set_up, reading_tear_down);
}
