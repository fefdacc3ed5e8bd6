// Brings a loaded relaxation up to a question that has changed. It keeps its cuts, its basis and
// its pseudo-costs.
#ifndef PBOPT_OPT_ENGINES_LP_CHANGE_H
#define PBOPT_OPT_ENGINES_LP_CHANGE_H

#include "opt/engines/lp/tree/state.h"

// Drops what rests on the last question's incumbent. It takes no time.
void lp_end_question(Lp *lp);
// False if it must be loaded anew.
bool lp_can_follow(const Lp *lp, QuestionChange change);
// At a settled root.
void lp_follow(TreeSearch *tree_search, QuestionChange change);

#endif
