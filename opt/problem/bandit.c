#include "opt/problem/bandit.h"

#include <assert.h>
#include <math.h>

// The fastest arm gets up to this many times the ticks of one that never improves, and a slow one
// that improves as often gets this part of that.
#define FULL_WEIGHT 30
#define SLOW_PART 0.15

// One that joins late is owed nothing.
size_t bandit_choose(BanditArm *arms, size_t count, uint32_t playable) {
  size_t best = count;
  for (size_t i = 0; i < count; i++)
    if (playable >> i & 1 && (best == count || arms[i].clock < arms[best].clock))
      best = i;
  assert(best < count);
  for (size_t i = 0; i < count; i++)
    if (!(playable >> i & 1))
      arms[i].clock = fmax(arms[i].clock, arms[best].clock);
  return best;
}

static double pace_of(const BanditArm *arm) { return arm->gain / (arm->ticks + 1); }

void bandit_record(BanditArm *arms, size_t count, size_t played, BanditPlay play) {
  BanditArm *arm = &arms[played];
  assert(played < count && play.gain >= 0);
  // The untried line up behind the first play, each a part of it later than the last.
  double place = arm->clock;
  for (size_t i = played + 1; arm->ticks == 0 && i < count; i++)
    if (arms[i].ticks == 0)
      arms[i].clock = fmax(arms[i].clock, place += (double)play.ticks / (double)count);
  arm->luck = play.memory * arm->luck + (play.gain > 0);
  arm->gain = play.memory * arm->gain + play.gain;
  arm->ticks = play.memory * arm->ticks + (double)play.ticks + 1;
  double fastest = 0;
  for (size_t i = 0; i < count; i++)
    fastest = fmax(fastest, pace_of(&arms[i]));
  const double speed = fastest > 0 ? pace_of(arm) / fastest : 0;
  const double reward = arm->luck / (1 + arm->luck) * (SLOW_PART + (1 - SLOW_PART) * speed);
  arm->clock += (double)(play.ticks + 1) / (1 + FULL_WEIGHT * reward);
}
