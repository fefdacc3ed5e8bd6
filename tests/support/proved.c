#include "tests/support/proved.h"

#include "check/proof.h"
#include "tests/support/rounds.h"

#include <limits.h>
#include <stdio.h>
#include <unistd.h>

static void assert_claims(const Optimizer *optimizer, bool (*ask)(const Optimizer *, Integer *),
                          bool is_claimed, Integer claimed) {
  Integer value = {0};
  assert_int_equal(ask(optimizer, &value), is_claimed);
  assert_true(!is_claimed || integer_equal(value, claimed));
  integer_release(&value);
}

static void assert_concludes(const Optimizer *optimizer, const Model *model, Outcome outcome,
                             const Conclusion *conclusion) {
  if (outcome == OUTCOME_UNSATISFIABLE) {
    assert_int_equal(conclusion->kind, CONCLUSION_UNSATISFIABLE);
  } else if (model_has_objective(model)) {
    assert_int_equal(conclusion->kind, CONCLUSION_BOUNDS);
    assert_claims(optimizer, optimizer_bound, true, conclusion->bound);
    assert_claims(optimizer, optimizer_objective, conclusion->has_reached, conclusion->reached);
  } else {
    assert_int_equal(conclusion->kind,
                     outcome == OUTCOME_SATISFIABLE ? CONCLUSION_SATISFIABLE : CONCLUSION_NONE);
  }
}

Outcome drive_with_proof(Optimizer *optimizer, const Model *model, Format format, Stop *stop,
                         Driver driver) {
  const char *folder = getenv("TMPDIR");
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s/pbopt-proof-XXXXXX", folder && *folder ? folder : "/tmp");
  assert_int_equal(close(mkstemp(path)), 0);
  Proof proof = {0};
  proof_open(&proof, path, stop);
  optimizer_begin_proof(optimizer, &proof, format);
  const Outcome outcome = driver.drive(optimizer, driver.state);
  optimizer_end_proof(optimizer, true);
  proof_finish(&proof);
  assert_null(proof_file_failure(proof.file));
  proof_release(&proof);

  // Only in DIMACS does a check that is not strict read the input differently.
  for (int is_strict = !is_dimacs(format); is_strict <= 1; is_strict++) {
    ProofOutcome checked = proof_check(model, format, path, &(ProofExtras){.is_strict = is_strict});
    if (checked.verdict != PROOF_ACCEPTED)
      fail_msg("%s", checked.message);
    assert_concludes(optimizer, model, outcome, &checked.conclusion);
    proof_outcome_release(&checked);
  }
  unlink(path);
  return outcome;
}

static Outcome run_once(Optimizer *optimizer, void *state) {
  (void)state;
  return optimizer_run(optimizer, (Literals){0});
}

Outcome run_with_proof(Optimizer *optimizer, const Model *model, Format format, Stop *stop) {
  return drive_with_proof(optimizer, model, format, stop, (Driver){run_once, NULL});
}
