#include "opt/schedule/history.h"

// The solutions may take this part of the memory that is left.
enum { ROOM_SHARE = 8 };

static void drop_solution(History *history, size_t index) {
  EarlierSolution *solution = &history->solutions[index];
  memory_free(solution->values);
  integer_release(&solution->value);
  memmove(solution, solution + 1, (--history->solution_count - index) * sizeof *solution);
}

static void drop_bound(History *history, size_t index) {
  EarlierBound *bound = &history->bounds[index];
  VECTOR_RELEASE(bound->assumptions);
  integer_release(&bound->value);
  memmove(bound, bound + 1, (--history->bound_count - index) * sizeof *bound);
}

void history_release(History *history) {
  while (history->solution_count)
    drop_solution(history, 0);
  while (history->bound_count)
    drop_bound(history, 0);
  integer_release(&history->recalled_bound);
  memory_free(history->lost);
  *history = (History){0};
}

static void move_solution_up(History *history, size_t index) {
  const EarlierSolution solution = history->solutions[index];
  memmove(history->solutions + 1, history->solutions, index * sizeof solution);
  history->solutions[0] = solution;
}

static void move_bound_up(History *history, size_t index) {
  const EarlierBound bound = history->bounds[index];
  memmove(history->bounds + 1, history->bounds, index * sizeof bound);
  history->bounds[0] = bound;
}

void history_keep_solution(History *history, Context *context, const Question *question) {
  Bounds *bounds = &context->bounds;
  if (!bounds->solution || context->statistics.solutions == history->recalled_solution)
    return;
  while (history->solution_count == REMEMBERED ||
         history->solution_count * question->variables > memory_room() / ROOM_SHARE)
    drop_solution(history, history->solution_count - 1);
  history->solutions[history->solution_count] =
      (EarlierSolution){.values = bounds->solution, .question = *question};
  bounds->solution = NULL;
  move_solution_up(history, history->solution_count++);
}

// It is filled in behind the others, and counts only once it is whole.
void history_keep_bound(History *history, const Context *context, const Question *question) {
  const Bounds *bounds = &context->bounds;
  const bool is_refutation = bounds->finished && !bounds->solution;
  if (bounds->rejected || history->has_recalled_refutation)
    return;
  if (history->bound_count == REMEMBERED)
    drop_bound(history, REMEMBERED - 1);
  EarlierBound *bound = &history->bounds[history->bound_count++];
  *bound = (EarlierBound){.objective_version = NO_OBJECTIVE_VERSION};
  if (!is_refutation &&
      (!bound_value(context, &bound->value) ||
       (history->has_recalled_bound && integer_equal(bound->value, history->recalled_bound)))) {
    drop_bound(history, history->bound_count - 1);
    return;
  }
  FOR_EACH (literal, *(is_refutation ? &context->failed_assumptions : &context->assumptions))
    VECTOR_PUSH(bound->assumptions, *literal);
  bound->is_refutation = is_refutation;
  bound->objective_version = question->objective_version;
  move_bound_up(history, history->bound_count - 1);
}

static bool is_assumed(const Assumptions *assumed, const ModelLiterals *literals) {
  FOR_EACH (literal, *literals)
    if (!assumptions_contain(assumed, *literal))
      return false;
  return true;
}

static void recall_refutation(History *history, Context *context, const EarlierBound *bound) {
  FOR_EACH (literal, bound->assumptions)
    VECTOR_PUSH(context->failed_assumptions, *literal);
  context->bounds.finished = history->has_recalled_refutation = true;
  context->statistics.recalled_refutations++;
}

// All that apply count as useful, so the bound under no assumptions stays.
static void recall_bound(History *history, Context *context, const Question *question) {
  Assumptions *assumed = &context->trial;
  assumptions_clear(assumed);
  FOR_EACH (literal, context->assumptions)
    assumptions_add(assumed, *literal);
  for (size_t index = 0; index < history->bound_count; index++) {
    const EarlierBound *bound = &history->bounds[index];
    if (!(bound->is_refutation || bound->objective_version == question->objective_version) ||
        !is_assumed(assumed, &bound->assumptions))
      continue;
    move_bound_up(history, index);
    bound = &history->bounds[0];
    if (bound->is_refutation) {
      recall_refutation(history, context, bound);
      return;
    }
    if (!history->has_recalled_bound ||
        is_better_value(context->model, history->recalled_bound, bound->value))
      integer_set(&history->recalled_bound, bound->value);
    history->has_recalled_bound = true;
  }
  context->statistics.recalled_bounds += history->has_recalled_bound;
  if (history->has_recalled_bound)
    offer_bound(context, history->recalled_bound);
}

// New variables are false. Returns whether it is still a solution.
static bool update_solution(EarlierSolution *solution, const Model *model,
                            const Question *question) {
  Question *known = &solution->question;
  if (known->variables < question->variables) {
    solution->values = memory_resize(solution->values, question->variables, sizeof(bool));
    memset(solution->values + known->variables, 0, question->variables - known->variables);
    known->variables = question->variables;
  }
  for (; known->rows < model_row_count(model); known->rows++)
    if (!model_row(model, known->rows).is_soft &&
        !model_row_holds(model, known->rows, solution->values))
      return false;
  if (!solution->has_value || known->objective_version != question->objective_version) {
    solution->has_value = false;
    model_objective_value(model, solution->values, &solution->value);
  }
  solution->has_value = true;
  known->objective_version = question->objective_version;
  return true;
}

static void lose_solution(History *history, size_t index) {
  if (!history->lost) {
    history->lost = history->solutions[index].values;
    history->solutions[index].values = NULL;
  }
  drop_solution(history, index);
}

// The best of all counts as useful, as many questions are about small changes to it.
static void recall_solution(History *history, Context *context, const Question *question) {
  const Model *model = context->model;
  const EarlierSolution *all = history->solutions;
  size_t best = 0;
  for (size_t index = 0; index < history->solution_count;) {
    if (!update_solution(&history->solutions[index], model, question))
      lose_solution(history, index);
    else if (is_better_value(model, all[index++].value, all[best].value))
      best = index - 1;
  }
  if (history->solution_count)
    move_solution_up(history, best);
  if (history->solution_count && !assumptions_hold(context, all->values))
    context->guide = all->values;
  if (history->lost)
    context->guide = history->lost;
  size_t fitting = REMEMBERED;
  for (size_t index = 0; index < history->solution_count; index++)
    if ((fitting == REMEMBERED || is_better_value(model, all[index].value, all[fitting].value)) &&
        assumptions_hold(context, all[index].values))
      fitting = index;
  if (fitting == REMEMBERED)
    return;
  move_solution_up(history, fitting);
  const uint64_t solutions = context->statistics.solutions;
  offer_checked(context, all->values, ORIGIN_OTHER);
  if (context->statistics.solutions == solutions)
    return;
  history->recalled_solution = solutions + 1;
  context->statistics.recalled_solutions++;
}

void history_end_question(History *history) {
  memory_free(history->lost);
  history->lost = NULL;
  history->recalled_solution = 0;
  history->has_recalled_bound = history->has_recalled_refutation = false;
}

void history_recall(History *history, Context *context, const Question *question) {
  if (!context->certificate.proof)
    recall_bound(history, context, question);
  if (!context->bounds.finished)
    recall_solution(history, context, question);
}
