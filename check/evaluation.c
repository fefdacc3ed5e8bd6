// Judges a solution by the instance as it is written. No translation has a part in this.
#include "check/trial.h"

#include "src/io/violation.h"
#include "src/model/fractions.h"
#include "src/model/partial.h"

#include <inttypes.h>
#include <stdio.h>

// A file may declare variables that it does not use, and those need no value.
static Judgement require_values(Trial *trial) {
  const Model *model = trial->instance.model;
  const Answer *answer = &trial->answer;
  if (!trial->is_used) {
    trial->is_used = memory_zeroed(model_variable_count(model), sizeof *trial->is_used);
    partial_mark_needed(model, trial->is_used);
  }
  const char *first_missing = NULL;
  size_t missing = 0;
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    if (!valuation_has(&answer->values, variable) && trial->is_used[variable] && !missing++)
      first_missing = model_variable_name(model, variable);
  if (!first_missing)
    return ANSWER_HOLDS;
  return trial_fail(trial->request.answer, answer->solution_line,
                    "this solution gives no value to the variable %s; variables without one: %zu",
                    excerpt_of(first_missing, strlen(first_missing)).text, missing);
}

// For a number that the model keeps times that divisor.
static const char *spell_quotient(Trial *trial, Rational scaled, Integer divisor) {
  rational_set(&trial->scratch, scaled);
  rational_divide(&trial->scratch, rational_of(divisor));
  return trial_spell(trial, trial->scratch);
}

static Judgement fail_cost_limit(Trial *trial) {
  const Model *model = trial->instance.model;
  return trial_fail(
      trial->request.instance, 0, "the solution costs %s, but must cost less than %s",
      trial_spell(trial, trial->cost),
      spell_quotient(trial, rational_of(model_cost_limit(model)->top), model_cost_divisor(model)));
}

// Truth values take a sixteenth of the memory of a point.
static Judgement evaluate_truths(Trial *trial) {
  const Model *model = trial->instance.model;
  if (!trial->truths)
    trial->truths = memory_zeroed(model_variable_count(model), sizeof *trial->truths);
  for (Variable variable = 0; variable < model_variable_count(model); variable++)
    trial->truths[variable] = trial->answer.values.kinds.data[variable] == VALUE_ONE;
  const size_t violated = model_first_violated(model, trial->truths);
  if (violated < model_row_count(model))
    return trial_fail(trial->request.instance, trial->instance.lines.data[violated],
                      "the solution violates this constraint");
  rational_release(&trial->cost);
  model_objective_value(model, trial->truths, &trial->cost.numerator);
  rational_divide(&trial->cost, rational_of(model_cost_divisor(model)));
  return model_accepts(model, trial->truths) ? ANSWER_HOLDS : fail_cost_limit(trial);
}

static Judgement fail_row(Trial *trial, size_t index) {
  static const char *const demands[] = {[RELATION_AT_LEAST] = "at least ",
                                        [RELATION_AT_MOST] = "at most ",
                                        [RELATION_EQUAL] = "",
                                        [RELATION_GREATER] = "above ",
                                        [RELATION_LESS] = "below ",
                                        [RELATION_DIFFERENT] = "other than "};
  const Model *model = trial->instance.model;
  const ModelRow row = model_row(model, index);
  const Integer divisor = model_row_divisor(model, index);
  const char *label = model_row_label(model, index);
  point_sum(model, row.sum, trial->point.data, &trial->scratch);
  const char *left = spell_quotient(trial, trial->scratch, divisor);
  return trial_fail(trial->request.instance, model_row_line(model, index),
                    "the solution violates %s%s: its sum is %s, but must be %s%s",
                    label ? "the constraint " : "this constraint",
                    label ? excerpt_of(label, strlen(label)).text : "", left, demands[row.relation],
                    spell_quotient(trial, rational_of(row.right_side), divisor));
}

static Judgement fail_domain(const Trial *trial, Variable variable) {
  const Model *model = trial->instance.model;
  const Domain *domain = model_domain(model, variable);
  return trial_fail(trial->request.instance, domain ? domain->line : 0, "the solution violates %s",
                    violation_name_domain(model, variable, trial->point.data[variable]).text);
}

static Judgement fail_set(const Trial *trial, size_t index) {
  const OrderedSet *set = &model_typing(trial->instance.model)->sets.data[index];
  return trial_fail(trial->request.instance, set->line,
                    "the solution violates this special ordered set: only %s may differ from 0",
                    set->width == 1 ? "one member" : "two neighbours");
}

static Judgement evaluate_point(Trial *trial) {
  const Model *model = trial->instance.model;
  valuation_to_point(&trial->answer.values, &trial->point);
  const Flaw flaw = point_first_flaw(model, trial->point.data);
  if (flaw.kind == FLAW_DOMAIN)
    return fail_domain(trial, (Variable)flaw.index);
  if (flaw.kind == FLAW_ROW)
    return fail_row(trial, flaw.index);
  if (flaw.kind == FLAW_ORDERED_SET)
    return fail_set(trial, flaw.index);
  point_objective_value(model, trial->point.data, &trial->cost);
  return flaw.kind == FLAW_COST_LIMIT ? fail_cost_limit(trial) : ANSWER_HOLDS;
}

// The cost is worked out from the values, so the rounding of a stated one harms nothing.
static Judgement judge_stated_cost(Trial *trial) {
  const Answer *answer = &trial->answer;
  const char *path = trial->request.answer;
  if (!answer->cost_line && !answer->is_table && trial->instance.format == FORMAT_WCNF)
    return trial_fail(path, 0, "a MaxSAT solution needs an 'o' line; its cost is %s",
                      trial_spell(trial, trial->cost));
  if (!answer->cost_line || rational_compare(answer->cost, trial->cost) == 0)
    return ANSWER_HOLDS;
  if (!answer->is_table || !is_rounded_cost(answer->cost, trial->cost))
    return trial_fail(path, answer->cost_line, "%s says %s, but the value of the solution is %s",
                      answer->is_table ? "this line" : "the last 'o' line",
                      trial_spell(trial, answer->cost), trial_spell(trial, trial->cost));
  (void)printf("the stated value %s is rounded\n", trial_spell(trial, answer->cost));
  return ANSWER_HOLDS;
}

static Judgement fail_solution(const Trial *trial) {
  const Answer *answer = &trial->answer;
  if (answer->has_more || answer->earlier_count)
    trial_fail(trial->request.answer, answer->solution_line,
               "this is the solution of the listing that fails");
  return ANSWER_FAILS;
}

Judgement judge_solution(Trial *trial) {
  const Instance *instance = &trial->instance;
  const bool has_numbers =
      answers_in_pairs(instance->model, instance->format) || trial->answer.values.others.size;
  if (require_values(trial) != ANSWER_HOLDS ||
      (has_numbers ? evaluate_point : evaluate_truths)(trial) != ANSWER_HOLDS ||
      judge_stated_cost(trial) != ANSWER_HOLDS)
    return fail_solution(trial);
  if (trial->answer.has_more)
    return ANSWER_HOLDS;
  const uint64_t earlier = trial->answer.earlier_count;
  if (earlier)
    (void)printf("each of the %" PRIu64 " solutions satisfies every constraint\n", earlier + 1);
  else
    (void)puts("the solution satisfies every constraint");
  if (model_has_objective(instance->model))
    (void)printf("its value is %s\n", trial_spell(trial, trial->cost));
  return ANSWER_HOLDS;
}
