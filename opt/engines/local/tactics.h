// Chooses how local search behaves in each episode. No setting suits all problems, so episodes
// alternate between trying a new tactic and using the one that has lately gained fastest.
#ifndef PBOPT_OPT_ENGINES_LOCAL_TACTICS_H
#define PBOPT_OPT_ENGINES_LOCAL_TACTICS_H

#include "opt/engines/local/moves.h"

// A zeroed one has tried nothing.
typedef struct {
  Tactic current, favourite;
  double favourite_rate;
  uint32_t trials;
  bool is_trial;
} Tactics;

// Takes what the episode that just ended gained for each tick, and sets the next tactic.
void tactics_advance(Tactics *tactics, double rate, Random *random);

#endif
