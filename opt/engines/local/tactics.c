#include "opt/engines/local/tactics.h"

#include <math.h>

// Each is the best of many on some kind of problem: covering, weighted choices among conflicts,
// encoded circuits, and assignments.
static const Tactic proven[] = {
    {.manner = MANNER_BUDGETED, .tenure = 1, .pairs = true},
    {.manner = MANNER_PRICED, .price = 0.5, .growth = 0.001, .bump = 0.01, .tenure = 2},
    {.manner = MANNER_PRICED, .price = 2, .growth = 0.001, .bump = 0.3, .tenure = 2},
    {.manner = MANNER_PRICED,
     .price = 0.5,
     .growth = 0.01,
     .bump = 0.03,
     .tenure = 3,
     .pairs = true},
};

// Each magnitude is as likely as another. Whole powers of two are the same on every system.
static double between(Random *random, int low, int high) {
  return ldexp(1, low + (int)random_below(random, (uint32_t)(high - low + 1)));
}

static Tactic invent(Random *random) {
  Tactic tactic = {.manner = random_below(random, 4) ? MANNER_PRICED : MANNER_BUDGETED};
  tactic.pairs = random_below(random, 2);
  tactic.price = between(random, -3, 2);
  tactic.growth = between(random, -13, -5);
  tactic.bump = between(random, -9, 0);
  tactic.tenure = (uint32_t)between(random, 0, 3);
  return tactic;
}

void tactics_advance(Tactics *tactics, double rate, Random *random) {
  if (!tactics->is_trial) {
    tactics->favourite_rate = rate;
  } else if (rate > tactics->favourite_rate || tactics->trials == 1) {
    tactics->favourite = tactics->current;
    tactics->favourite_rate = rate;
  }
  // Until all proven tactics have had a trial, the favourite means little.
  const bool has_proven_left = tactics->trials < sizeof proven / sizeof *proven;
  tactics->is_trial = !tactics->is_trial || has_proven_left;
  if (!tactics->is_trial)
    tactics->current = tactics->favourite;
  else
    tactics->current = has_proven_left ? proven[tactics->trials] : invent(random);
  tactics->trials += tactics->is_trial;
}
