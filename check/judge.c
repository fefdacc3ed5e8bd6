#include "check/judge.h"

#include "check/progress.h"
#include "check/trial.h"

#include <stdio.h>

static Judgement judge_lines(Trial *trial) {
  const Answer *answer = &trial->answer;
  const char *path = trial->request.answer;
  if (!answer->status_line && !answer->solution_line) {
    trial_fail(path, 0, "there is no answer here: no 's' line and no 'v' line");
    return ANSWER_UNCHECKED;
  }
  if (answer->claim == CLAIM_UNSATISFIABLE && (answer->solution_line || answer->cost_line))
    return trial_fail(path, answer->status_line,
                      "the answer is UNSATISFIABLE, yet reports a solution");
  if (answer->solution_line)
    return judge_solution(trial);
  if (answer->claim == CLAIM_SATISFIABLE || answer->claim == CLAIM_OPTIMUM)
    return trial_fail(path, answer->status_line,
                      "this status needs a solution, but there is no 'v' line");
  if (answer->claim == CLAIM_UNKNOWN)
    (void)puts("the answer claims nothing");
  return ANSWER_HOLDS;
}

static bool is_better(const Trial *trial, Rational first, Rational second) {
  const int order = rational_compare(first, second);
  return model_objective(trial->instance.model).maximise ? order > 0 : order < 0;
}

// Without an objective, every solution is optimal.
static bool claims_optimum(const Trial *trial) {
  return trial->answer.claim == CLAIM_OPTIMUM && model_has_objective(trial->instance.model);
}

static Judgement judge_bounds(Trial *trial, const Conclusion *conclusion) {
  const char *path = trial->request.proof;
  const bool has_solution = trial->answer.solution_line;
  const char *bound = trial_spell(trial, trial->bound);
  const char *reached = trial_spell(trial, trial->reached);
  const char *cost = trial_spell(trial, trial->cost);
  if (has_solution && conclusion->has_reached && is_better(trial, trial->reached, trial->cost))
    return trial_fail(path, 0, "the proof reaches %s, but the answer's solution only %s", reached,
                      cost);
  if (has_solution && is_better(trial, trial->cost, trial->bound))
    return trial_fail(path, 0, "the proof has the bound %s, but the answer reaches %s", bound,
                      cost);
  const bool is_tight =
      conclusion->has_reached && rational_compare(trial->bound, trial->reached) == 0;
  if (claims_optimum(trial) && !is_tight)
    return trial_fail(path, 0,
                      "the answer calls %s optimal, but the proof has the bounds %s and %s", cost,
                      bound, conclusion->has_reached ? reached : "INF");
  const bool maximises = model_objective(trial->instance.model).maximise;
  if (is_tight)
    (void)printf("the proof shows that the optimum is %s\n", bound);
  else if (conclusion->has_reached)
    (void)printf("the proof shows that the optimum is between %s and %s\n",
                 maximises ? reached : bound, maximises ? bound : reached);
  else
    (void)printf("the proof shows that no solution is %s %s\n", maximises ? "above" : "below",
                 bound);
  return ANSWER_HOLDS;
}

static Judgement judge_conclusion(Trial *trial, const Conclusion *conclusion) {
  const char *path = trial->request.proof;
  const bool refutes = conclusion->kind == CONCLUSION_UNSATISFIABLE;
  if (trial->answer.claim == CLAIM_UNSATISFIABLE && !refutes)
    return trial_fail(path, 0, "the answer is UNSATISFIABLE, but the proof does not conclude that");
  if (refutes && trial->answer.solution_line)
    return trial_fail(path, 0,
                      "the proof concludes that there is no solution, but the answer has one");
  if (conclusion->kind == CONCLUSION_BOUNDS)
    return judge_bounds(trial, conclusion);
  if (claims_optimum(trial))
    return trial_fail(path, 0, "the answer is OPTIMUM FOUND, but the proof concludes no bounds");
  if (conclusion->kind == CONCLUSION_NONE)
    (void)puts("the proof is valid, and concludes nothing");
  else
    (void)printf("the proof shows that there is %s solution\n", refutes ? "no" : "a");
  return ANSWER_HOLDS;
}

// The same that pbopt made for the proof. NULL if there is none, which is reported.
static const Model *translate_instance(Trial *trial) {
  trial->translation = translation_new();
  if (translate(trial->translation, trial->instance.model, trial->request.encoding, &(Stop){0}) ==
      TRANSLATION_DONE)
    return translation_model(trial->translation);
  const Refusal refusal = translation_refusal(trial->translation);
  trial_fail(trial->request.instance, refusal.line, "%s", refusal.text);
  return NULL;
}

static Judgement accept_proof(Trial *trial, const Model *plain) {
  const Conclusion *conclusion = &trial->proof.conclusion;
  rational_set_fraction(&trial->bound, conclusion->bound, model_cost_divisor(plain));
  rational_set_fraction(&trial->reached, conclusion->reached, model_cost_divisor(plain));
  const Judgement judgement = judge_conclusion(trial, conclusion);
  if (judgement == ANSWER_HOLDS && trial->translation)
    (void)puts("the translation into 0/1 variables was NOT checked: the proof starts from it");
  return judgement;
}

static Judgement judge_proof(Trial *trial) {
  const Instance *instance = &trial->instance;
  const bool is_typed = model_is_typed(instance->model);
  const Model *plain = is_typed ? translate_instance(trial) : instance->model;
  if (!plain)
    return ANSWER_UNCHECKED;
  Progress progress = progress_start();
  const ProofExtras extras = {trial->request.is_strict, instance->labels.data,
                              is_typed ? 0 : instance->labels.size, progress_show, &progress};
  (void)fflush(stdout);
  trial->proof = proof_check(plain, instance->format, trial->request.proof, &extras);
  if (trial->proof.verdict == PROOF_ACCEPTED)
    return accept_proof(trial, plain);
  trial_report(NULL, true, trial->proof.message);
  return trial->proof.verdict == PROOF_REJECTED ? ANSWER_FAILS : ANSWER_UNCHECKED;
}

static Judgement hold_trial(Trial *trial) {
  Instance *instance = &trial->instance;
  const ReadListener listener = {.report = trial_report};
  if (instance_read(instance, trial->request.instance, listener) != READ_OK)
    return ANSWER_UNCHECKED;
  if (!trial->request.answer)
    return judge_proof(trial);
  ReadResult result = answer_read(&trial->answer, instance->model, instance->format,
                                  trial->request.answer, listener);
  for (; result == READ_OK && trial->answer.has_more; result = answer_read_more(&trial->answer))
    if (judge_solution(trial) != ANSWER_HOLDS)
      return ANSWER_FAILS;
  if (result != READ_OK)
    return trial->answer.is_unreadable ? ANSWER_UNCHECKED : ANSWER_FAILS;
  const Judgement judgement = judge_lines(trial);
  if (judgement != ANSWER_HOLDS)
    return judgement;
  if (trial->request.proof)
    return judge_proof(trial);
  if (claims_optimum(trial) || trial->answer.claim == CLAIM_UNSATISFIABLE)
    (void)printf("%s was NOT checked: that needs --proof\n",
                 claims_optimum(trial) ? "optimality" : "unsatisfiability");
  return ANSWER_HOLDS;
}

static void judge_guarded(void *state) {
  Trial *trial = state;
  trial->judgement = hold_trial(trial);
}

Judgement judge_answer(Request request) {
  Trial trial = {.request = request, .judgement = ANSWER_UNCHECKED};
  if (!memory_guarded(judge_guarded, &trial))
    trial_report(NULL, true, "out of memory");
  trial_release(&trial);
  return trial.judgement;
}
