#include "src/core/strategy/bandit.h"

#include <assert.h>

// A cycle tries each arm once, and gives the rest of its plays to the cheapest. Costs drift as the
// search goes on, so trying never stops and old costs fade quickly.
enum { CYCLE = 4 * BANDIT_ARMS };

void bandit_play(Bandit *bandit, double cost) {
  assert(bandit->arm < BANDIT_ARMS && cost >= 0);
  double *remembered = &bandit->costs[bandit->arm];
  *remembered = bandit->plays < BANDIT_ARMS ? cost : (*remembered + cost) / 2;
  const unsigned place = (unsigned)(++bandit->plays % CYCLE);
  if (place < BANDIT_ARMS) {
    bandit->arm = place;
    return;
  }
  for (unsigned arm = 0; arm < BANDIT_ARMS; arm++)
    if (bandit->costs[arm] < bandit->costs[bandit->arm])
      bandit->arm = arm;
}
