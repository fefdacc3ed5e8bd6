#include "check/judge.h"

#include "check/answer.h"
#include "check/instance.h"
#include "check/progress.h"
#include "src/io/message.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

typedef struct {
  Paths paths;
  bool is_strict;
  Instance instance;
  Answer answer;
  bool *values, *is_used; // by variable
  Integer cost;           // of the values
  ProofOutcome proof;
  VECTOR(char *) numbers; // that were spelt for messages
  Judgement judgement;
} Trial;

static void report(void *state, bool is_error, const char *message) {
  (void)state;
  (void)fflush(stdout);
  (void)fprintf(stderr, "pbopt-check: %s%s\n", is_error ? "" : "warning: ", message);
}

// Line 0 stands for the whole file.
__attribute__((format(printf, 3, 4))) static Judgement fail(const char *path, uint64_t line,
                                                            const char *format, ...) {
  (void)fflush(stdout);
  (void)fprintf(stderr, "pbopt-check: %s:", shown_path(path));
  if (line)
    (void)fprintf(stderr, "%" PRIu64 ":", line);
  (void)fputc(' ', stderr);
  va_list arguments;
  va_start(arguments, format);
  (void)vfprintf(stderr, format, arguments);
  va_end(arguments);
  (void)fputc('\n', stderr);
  return ANSWER_FAILS;
}

static const char *spelt(Trial *trial, Integer number) {
  VECTOR_PUSH(trial->numbers, integer_format(number));
  return VECTOR_LAST(trial->numbers);
}

static void mark_used(Trial *trial, Literals literals) {
  for (size_t i = 0; i < literals.size; i++)
    if (!is_product(literals.data[i]))
      trial->is_used[variable_of(literals.data[i])] = true;
}

// A file may declare variables that it does not use, and those need no value.
static void find_used_variables(Trial *trial) {
  const Model *model = trial->instance.model;
  trial->is_used = memory_zeroed(model_variable_count(model), sizeof *trial->is_used);
  const ModelSum objective = model_objective(model).sum;
  mark_used(trial, (Literals){objective.literals, objective.size});
  for (size_t row = 0; row < model_row_count(model); row++) {
    const ModelSum sum = model_row(model, row).sum;
    mark_used(trial, (Literals){sum.literals, sum.size});
  }
  const Products *products = model_products(model);
  mark_used(trial, (Literals){products->factors.data, products->factors.size});
}

static Judgement take_values(Trial *trial) {
  const Answer *answer = &trial->answer;
  trial->values = memory_zeroed(answer->values.size, sizeof *trial->values);
  find_used_variables(trial);
  const char *first_missing = NULL;
  size_t missing = 0;
  for (Variable variable = 0; variable < answer->values.size; variable++) {
    trial->values[variable] = answer->values.data[variable] > 0;
    if (!answer->values.data[variable] && trial->is_used[variable] && !missing++)
      first_missing = model_variable_name(trial->instance.model, variable);
  }
  if (!first_missing)
    return ANSWER_HOLDS;
  return fail(trial->paths.answer, answer->solution_line,
              "this solution gives no value to the variable %s; variables without one: %zu",
              excerpt_of(first_missing, strlen(first_missing)).text, missing);
}

static Judgement judge_solution(Trial *trial) {
  const Model *model = trial->instance.model;
  const Answer *answer = &trial->answer;
  if (take_values(trial) != ANSWER_HOLDS)
    return ANSWER_FAILS;
  const size_t violated = model_first_violated(model, trial->values);
  if (violated < model_row_count(model))
    return fail(trial->paths.instance, trial->instance.lines.data[violated],
                "the solution violates this constraint");
  model_objective_value(model, trial->values, &trial->cost);
  if (!model_accepts(model, trial->values))
    return fail(trial->paths.instance, 0, "the solution costs %s, but must cost less than %s",
                spelt(trial, trial->cost), spelt(trial, model_cost_limit(model)->top));
  if (answer->cost_line && !integer_equal(answer->cost, trial->cost))
    return fail(trial->paths.answer, answer->cost_line,
                "the last 'o' line says %s, but the value of the solution is %s",
                spelt(trial, answer->cost), spelt(trial, trial->cost));
  if (!answer->cost_line && trial->instance.format == FORMAT_WCNF)
    return fail(trial->paths.answer, 0, "a MaxSAT solution needs an 'o' line; its cost is %s",
                spelt(trial, trial->cost));
  (void)puts("the solution satisfies every constraint");
  if (model_has_objective(model))
    (void)printf("its value is %s\n", spelt(trial, trial->cost));
  return ANSWER_HOLDS;
}

static Judgement judge_lines(Trial *trial) {
  const Answer *answer = &trial->answer;
  const char *path = trial->paths.answer;
  if (!answer->status_line && !answer->solution_line) {
    fail(path, 0, "there is no answer here: no 's' line and no 'v' line");
    return ANSWER_UNCHECKED;
  }
  if (answer->claim == CLAIM_UNSATISFIABLE && (answer->solution_line || answer->cost_line))
    return fail(path, answer->status_line, "the answer is UNSATISFIABLE, yet reports a solution");
  if (answer->solution_line)
    return judge_solution(trial);
  if (answer->claim == CLAIM_SATISFIABLE || answer->claim == CLAIM_OPTIMUM)
    return fail(path, answer->status_line,
                "this status needs a solution, but there is no 'v' line");
  if (answer->claim == CLAIM_UNKNOWN)
    (void)puts("the answer claims nothing");
  return ANSWER_HOLDS;
}

static bool is_better(const Trial *trial, Integer first, Integer second) {
  return model_objective(trial->instance.model).maximise ? integer_less(second, first)
                                                         : integer_less(first, second);
}

// Without an objective, every solution is optimal.
static bool claims_optimum(const Trial *trial) {
  return trial->answer.claim == CLAIM_OPTIMUM && model_has_objective(trial->instance.model);
}

static Judgement judge_bounds(Trial *trial, const Conclusion *conclusion) {
  const char *path = trial->paths.proof;
  const bool has_solution = trial->answer.solution_line;
  const char *bound = spelt(trial, conclusion->bound);
  const char *reached = spelt(trial, conclusion->reached);
  const char *cost = spelt(trial, trial->cost);
  if (has_solution && conclusion->has_reached && is_better(trial, conclusion->reached, trial->cost))
    return fail(path, 0, "the proof reaches %s, but the answer's solution only %s", reached, cost);
  if (has_solution && is_better(trial, trial->cost, conclusion->bound))
    return fail(path, 0, "the proof has the bound %s, but the answer reaches %s", bound, cost);
  const bool is_tight =
      conclusion->has_reached && integer_equal(conclusion->bound, conclusion->reached);
  if (claims_optimum(trial) && !is_tight)
    return fail(path, 0, "the answer calls %s optimal, but the proof has the bounds %s and %s",
                cost, bound, conclusion->has_reached ? reached : "INF");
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
  const char *path = trial->paths.proof;
  const bool refutes = conclusion->kind == CONCLUSION_UNSATISFIABLE;
  if (trial->answer.claim == CLAIM_UNSATISFIABLE && !refutes)
    return fail(path, 0, "the answer is UNSATISFIABLE, but the proof does not conclude that");
  if (refutes && trial->answer.solution_line)
    return fail(path, 0, "the proof concludes that there is no solution, but the answer has one");
  if (conclusion->kind == CONCLUSION_BOUNDS)
    return judge_bounds(trial, conclusion);
  if (claims_optimum(trial))
    return fail(path, 0, "the answer is OPTIMUM FOUND, but the proof concludes no bounds");
  if (conclusion->kind == CONCLUSION_NONE)
    (void)puts("the proof is valid, and concludes nothing");
  else
    (void)printf("the proof shows that there is %s solution\n", refutes ? "no" : "a");
  return ANSWER_HOLDS;
}

static Judgement judge_proof(Trial *trial) {
  const Instance *instance = &trial->instance;
  Progress progress = progress_start();
  const ProofExtras extras = {trial->is_strict, instance->labels.data, instance->labels.size,
                              progress_show, &progress};
  (void)fflush(stdout);
  trial->proof = proof_check(instance->model, instance->format, trial->paths.proof, &extras);
  if (trial->proof.verdict == PROOF_ACCEPTED)
    return judge_conclusion(trial, &trial->proof.conclusion);
  report(NULL, true, trial->proof.message);
  return trial->proof.verdict == PROOF_REJECTED ? ANSWER_FAILS : ANSWER_UNCHECKED;
}

static Judgement hold_trial(Trial *trial) {
  Instance *instance = &trial->instance;
  const ReadListener listener = {.report = report};
  if (instance_read(instance, trial->paths.instance, listener) != READ_OK)
    return ANSWER_UNCHECKED;
  if (answer_read(&trial->answer, instance->model, instance->format, trial->paths.answer,
                  listener) != READ_OK)
    return trial->answer.is_unreadable ? ANSWER_UNCHECKED : ANSWER_FAILS;
  const Judgement judgement = judge_lines(trial);
  if (judgement != ANSWER_HOLDS)
    return judgement;
  if (trial->paths.proof)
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

Judgement judge_answer(Paths paths, bool is_strict) {
  Trial trial = {.paths = paths, .is_strict = is_strict, .judgement = ANSWER_UNCHECKED};
  if (!memory_guarded(judge_guarded, &trial))
    report(NULL, true, "out of memory");
  instance_release(&trial.instance);
  answer_release(&trial.answer);
  memory_free(trial.values);
  memory_free(trial.is_used);
  integer_release(&trial.cost);
  proof_outcome_release(&trial.proof);
  FOR_EACH (number, trial.numbers)
    memory_free(*number);
  VECTOR_RELEASE(trial.numbers);
  return trial.judgement;
}
