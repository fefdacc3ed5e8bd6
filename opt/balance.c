#include "opt/balance.h"

#include "opt/state.h"

enum {
  DISCOUNT = 10,
  // The share of what cutting planes learn that is stronger than a clause.
  WEAK_PERCENT = 25,
  STRONG_PERCENT = 50,
  VERDICT_CONFLICTS = 20
};

// Clauses over variables that mostly cost nothing are an encoding, such as a circuit. Cutting
// planes then only have the objective to work with, and what they learn from it seldom helps.
Balance balance_from_structure(const Optimizer *optimizer) {
  const bool is_encoding =
      optimizer->clausal && 2 * optimizer->objective.input.terms.size < optimizer->encoding.count;
  return (Balance){.favour = is_encoding ? FAVOURS_CLAUSES : FAVOURS_NEITHER,
                   .settled = is_encoding};
}

void balance_observe(Balance *balance, const Optimizer *optimizer, const CdclStatistics *before) {
  const CdclStatistics *now = cdcl_statistics(optimizer->cdcl);
  balance->conflicts += now->conflicts - before->conflicts;
  balance->stronger += now->learnt_stronger - before->learnt_stronger;
  if (balance->settled || balance->conflicts < VERDICT_CONFLICTS)
    return;
  const uint64_t percent = 100 * balance->stronger / balance->conflicts;
  balance->conflicts = balance->stronger = 0;
  if (percent < WEAK_PERCENT)
    balance->favour = FAVOURS_CLAUSES;
  else
    balance->favour = percent < STRONG_PERCENT ? FAVOURS_NEITHER : FAVOURS_CUTTING_PLANES;
}

uint64_t balance_turn(const Balance *balance, bool clauses_only, uint64_t ticks) {
  const Favour other = clauses_only ? FAVOURS_CUTTING_PLANES : FAVOURS_CLAUSES;
  return balance->favour == other ? ticks / DISCOUNT + 1 : ticks;
}
