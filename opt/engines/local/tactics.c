#include "opt/engines/local/tactics.h"

enum { EPISODES_PER_TRIAL = 3 };

// About half of the knobs are drawn anew.
static Tactic vary(Tactic favourite, Tactic range, Random *random) {
  Tactic tactic = favourite;
  while (range.knobs[0] && !memcmp(&tactic, &favourite, sizeof tactic))
    for (size_t i = 0; i < MOST_KNOBS && range.knobs[i]; i++)
      if (random_below(random, 2))
        tactic.knobs[i] = (uint8_t)random_below(random, range.knobs[i]);
  return tactic;
}

void tactics_choose(Tactics *tactics, const Method *method, Random *random) {
  // Until all proven tactics have had a trial, the favourite means little.
  const bool has_proven_left = tactics->trials < method->proven_count;
  tactics->is_trial = has_proven_left || ++tactics->episodes % EPISODES_PER_TRIAL == 0;
  if (!tactics->is_trial)
    tactics->current = tactics->favourite;
  else if (has_proven_left)
    tactics->current = method->proven[tactics->trials];
  else
    tactics->current = vary(tactics->favourite, method->range, random);
  tactics->trials += tactics->is_trial;
}

void tactics_judge(Tactics *tactics, double score) {
  if (tactics->is_trial && tactics->trials > 1 && score <= tactics->favourite_score)
    return;
  tactics->favourite = tactics->current;
  tactics->favourite_score = score;
}
