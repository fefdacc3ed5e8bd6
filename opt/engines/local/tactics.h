// Chooses the tactic of each episode. None suits all problems, so every third episode tries
// a new one, and the others use the one that has lately done best.
#ifndef PBOPT_OPT_ENGINES_LOCAL_TACTICS_H
#define PBOPT_OPT_ENGINES_LOCAL_TACTICS_H

#include "opt/engines/local/methods/method.h"

// A zeroed one has tried nothing.
typedef struct {
  Tactic current, favourite;
  double favourite_score;
  uint32_t trials, episodes; // the second since the proven ones
  bool is_trial;
} Tactics;

void tactics_choose(Tactics *tactics, const Method *method, Random *random);
// For the current one. Higher is better.
void tactics_judge(Tactics *tactics, double score);

#endif
