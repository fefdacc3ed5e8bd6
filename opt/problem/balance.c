#include "opt/problem/balance.h"

#include "opt/problem/context.h"

#include <math.h>

// Enough to keep watching the other style, and too little to matter.
#define UNFAVOURED 0.1
// Where cutting planes are far ahead they mostly finish soon. So within this many longest rounds
// the clauses get level, however strong what the others learn looks.
#define LEVELLING_ROUNDS 4

enum {
  // The share of what cutting planes learn that is stronger than a clause. Below the first they are
  // mostly a slow way to learn clauses, and from the second on, clauses would lose most of it.
  WEAK_PERCENT = 25,
  STRONG_PERCENT = 50,
  // Fewer could not tell those two apart.
  VERDICT_CONFLICTS = 20
};

void balance_observe(Balance *balance, const Context *context, const CdclStatistics *before) {
  const CdclStatistics *now = cdcl_statistics(context->cdcl);
  assert(now->conflicts >= before->conflicts);
  balance->conflicts += now->conflicts - before->conflicts;
  balance->stronger += now->learnt_stronger - before->learnt_stronger;
  if (balance->conflicts < VERDICT_CONFLICTS)
    return;
  const uint64_t percent = 100 * balance->stronger / balance->conflicts;
  TRACE("schedule", "%" PRIu64 "%% of what cutting planes learn is stronger than a clause",
        percent);
  balance->conflicts = balance->stronger = 0;
  if (percent < WEAK_PERCENT)
    balance->favour = FAVOURS_CLAUSES;
  else
    balance->favour = percent < STRONG_PERCENT ? FAVOURS_NEITHER : FAVOURS_CUTTING_PLANES;
}

// Clauses over variables that mostly cost nothing are an encoding, such as a circuit. Cutting
// planes then only have the objective to work with, and what they learn from it seldom helps.
static bool is_encoding(const Context *context) {
  return context->clausal && 2 * context->objective.input.terms.size < context->encoding.count;
}

Favour balance_favour(const Balance *balance, const Context *context) {
  if (is_encoding(context))
    return FAVOURS_CLAUSES;
  return context->settings.cdcl.strategy.analysis == ANALYSIS_AUTO ? balance->favour
                                                                   : FAVOURS_NEITHER;
}

double balance_suitability(const Balance *balance, const Context *context, Style style) {
  const Favour other = style == STYLE_CLAUSES ? FAVOURS_CUTTING_PLANES : FAVOURS_CLAUSES;
  if (context->settings.cdcl.strategy.analysis != ANALYSIS_AUTO ||
      balance_favour(balance, context) != other)
    return 1;
  const double rounds = (double)ticks_elapsed(context) / (double)context->settings.longest_round;
  return style == STYLE_CLAUSES ? fmin(fmax(rounds / LEVELLING_ROUNDS, UNFAVOURED), 1) : UNFAVOURED;
}
