#include "opt/engines/lns/mend.h"

#include "opt/engines/lns/size.h"

// Most changes are small.
#define FIRST_SHARE 0.05
// It ends after this many budgets without a better solution.
enum { IDLE_BUDGETS = 6 };

static void load_guide(Context *context) {
  Primal *primal = context->primal;
  memcpy(primal->values.data, context->guide, primal->matrix.model_variables * sizeof(bool));
  FOR_EACH (literal, context->assumptions)
    primal->values.data[variable_of(*literal)] = !is_negative(*literal);
  matrix_complete(&primal->matrix, context->model, primal->values.data);
}

uint64_t mend_guide(Neighbourhood *neighbourhood, Subproblem *subproblem, uint64_t budget) {
  static const Keep keeps[] = {KEEP_TRUE, KEEP_ALL};
  Context *context = neighbourhood->context;
  Size sizes[] = {{.share = FIRST_SHARE}, {.share = FIRST_SHARE}};
  uint64_t tries = 0;
  load_guide(context);
  offer_values(context, context->primal->values.data);
  for (uint64_t end = ticks_now(context) + IDLE_BUDGETS * budget; may_continue(context, end);
       tries++) {
    const uint64_t solutions = context->statistics.solutions;
    Size *size = &sizes[tries % 2];
    load_guide(context);
    neighbourhood_fix(neighbourhood, SHAPE_MENDED, keeps[tries % 2], size->share);
    const SubproblemPlan plan = {.ticks = budget, .with_presolve = true};
    const bool is_exhausted = subproblem_solve(context, subproblem, plan);
    if (is_exhausted && size->share == LARGEST_SHARE)
      return tries + 1;
    resize(size, is_exhausted);
    if (context->statistics.solutions != solutions)
      end = ticks_now(context) + IDLE_BUDGETS * budget;
  }
  return tries;
}
