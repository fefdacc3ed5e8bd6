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
    // Under fewer assumptions, the last basis is a step further away than the first.
    tree_search->solved_node = 0;
    tree_search->solved_at = change.is_wider ? UINT64_MAX : lp->counters->solves;
  }
  lp->context->statistics.reused_relaxations++;
  lp->is_stale = false;
}
