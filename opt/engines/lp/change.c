#include "opt/engines/lp/change.h"

#include "opt/engines/lp/relaxation/access.h"
#include "opt/engines/lp/relaxation/model_rows.h"

void lp_end_question(Lp *lp) {
  duals_withdraw_root(lp);
  lp->goal.has_limit &= !lp->goal.is_objective;
}

// Its integers are numbered after the encoding's variables, and were chosen to suit the objective.
// A goal in disguise has left the pool.
bool lp_can_follow(const Lp *lp, QuestionChange change) {
  const Context *context = lp->context;
  return lp->integers.first == context->encoding.count &&
         (!change.has_new_objective ||
          (!lp->integers.all.size && lp->goal.is_objective && context->objective.input.terms.size));
}

static void replace_goal(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  goal_release(&lp->goal);
  lp->goal = (LpGoal){0};
  goal_choose(lp);
  lp->root.goal_multiplier = 0;
  lp->stage = STAGE_ROOT;
  tree_search->rounds = 0;
}

// Once an assumption is dropped, the last basis is a step further away than the first. The cuts of
// other questions go back to the pool, or the solver would slow down with each.
static void return_to_first_basis(TreeSearch *tree_search) {
  Lp *lp = tree_search->lp;
  warm_start_apply(lp, tree_node(&tree_search->tree, 0)->start);
  for (size_t i = 0; i < lp->relaxation.rows.size; i++)
    solver_row(lp, i)->idle = lp->relaxation.rows.data[i] >= lp->pool.given;
  relaxation_remove_idle(lp, 0);
}

void lp_follow(TreeSearch *tree_search, QuestionChange change) {
  Lp *lp = tree_search->lp;
  assert(lp_can_follow(lp, change));
  const bool lacks_columns = load_late_rows(lp);
  if (change.has_new_objective)
    replace_goal(tree_search);
  if ((lacks_columns || change.has_new_objective) && !relaxation_build(lp))
    lp->stage = STAGE_UNFIT;
  if (change.is_new_question && lp->stage == STAGE_TREE) {
    tree_reset(&tree_search->tree, lp->root_value);
    tree_search->levels.published = 0;
    tree_search->pauses = 0;
    if (change.is_wider)
      return_to_first_basis(tree_search);
    tree_search->solved_node = ROOT;
    tree_search->solved_at = lp->counters->solves;
  }
  lp->context->statistics.reused_relaxations++;
  lp->is_stale = false;
}
