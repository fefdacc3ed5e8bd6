// Shares ticks among the arms of a heuristic: by how often each has improved lately, and how fast.
// None is starved.
#ifndef PBOPT_OPT_PROBLEM_BANDIT_H
#define PBOPT_OPT_PROBLEM_BANDIT_H

#include <stddef.h>
#include <stdint.h>

// A zeroed one has not played.
typedef struct {
  double clock;             // its ticks, each divided by its weight at the time
  double luck, gain, ticks; // fading sums of its improvements, their sizes, and its ticks
} BanditArm;

typedef struct {
  uint64_t ticks;
  double gain;   // in any unit; 0 if it did not improve
  double memory; // the part of the arm's past that it keeps
} BanditPlay;

// Among the arms whose bits are set; there must be one. The first plays go in the arms' order, and
// an arm that improves plays again before all have had their turn.
size_t bandit_choose(BanditArm *arms, size_t count, uint32_t playable);
void bandit_record(BanditArm *arms, size_t count, size_t played, BanditPlay play);

#endif
