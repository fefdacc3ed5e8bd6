// The frame of a turn in which a relaxation steers the CDCL core.
#ifndef PBOPT_OPT_ENGINES_LP_TURN_H
#define PBOPT_OPT_ENGINES_LP_TURN_H

#include "opt/engines/lp/relaxation/state.h"

// For Engine.focus.
Focus lp_focus(const void *state, Style style);
// Loads it, if it is not loaded.
void lp_begin_turn(Lp *lp);
// Lifts the step's limit on conflicts.
void lp_end_step(Lp *lp);
void lp_end_turn(Lp *lp);
// What a rise of its own bound counts for, even while another is higher: it may yet overtake that.
double trailing_gain(const Lp *lp, double before, double after);

#endif
