#include "opt/engines/lp/relaxation/pseudo_costs.h"

#include "opt/engines/lp/relaxation/access.h"

#include <float.h>

// More observations choose better branches, but each is a trial of strong branching.
#define RELIABLE_COUNT 2
// A gain counts as at least this share of the mean, so that one side at 0 does not hide the other.
#define LEAST_GAIN 1e-3
#define CONFLICT_BONUS 0.2
#define INFERENCE_BONUS 0.1
enum { INFERENCE_WINDOW = 50 };

void observe_rate(PseudoCost *own, PseudoCost *overall, double distance, double gain) {
  if (distance < 1e-4 || !isfinite(gain))
    return;
  const double rate = fmax(gain, 0) / distance;
  own->sum += rate;
  own->count++;
  overall->sum += rate;
  overall->count++;
}

void branch_observe(Lp *lp, Literal literal, double distance, double gain) {
  PseudoCosts *costs = &lp->pseudo_costs;
  Teamwork *teamwork = &lp->context->teamwork;
  if (literal >= costs->by_literal.size)
    return;
  const double count = costs->overall.count;
  observe_rate(&costs->by_literal.data[literal], &costs->overall, distance, gain);
  if (is_in_team(teamwork) && costs->overall.count > count && gain / distance < FLT_MAX)
    VECTOR_PUSH(teamwork->found_rates, (BranchRate){literal, (float)(fmax(gain, 0) / distance)});
}

// An integer may have another number in another worker's LP, which only misleads a choice.
void branch_observe_others(Lp *lp) {
  PseudoCosts *costs = &lp->pseudo_costs;
  BranchRates *taken = &lp->context->teamwork.taken_rates;
  FOR_EACH (seen, *taken)
    if (seen->literal < costs->by_literal.size)
      observe_rate(&costs->by_literal.data[seen->literal], &costs->overall, 1, seen->rate);
  lp->context->statistics.imported_rates += taken->size;
  cdcl_charge(lp->context->cdcl, 2 * taken->size);
  taken->size = 0;
}

void branch_observe_inferences(PseudoCosts *costs, Literal literal, double inferences) {
  if (literal >= costs->by_literal.size)
    return;
  double *own = &costs->by_literal.data[literal].inferences;
  *own += (inferences - *own) / 2;
  costs->overall.inferences += (inferences - costs->overall.inferences) / INFERENCE_WINDOW;
}

double branch_bonus(const Lp *lp, Literal literal) {
  const PseudoCosts *costs = &lp->pseudo_costs;
  if (is_integer(&lp->integers, literal))
    return 1;
  const double activity = cdcl_activity(lp->context->cdcl, variable_of(literal));
  const double inferences = sqrt(costs->by_literal.data[literal].inferences *
                                 costs->by_literal.data[negation(literal)].inferences);
  return 1 + CONFLICT_BONUS * activity / (activity + 1) +
         INFERENCE_BONUS * inferences / (inferences + costs->overall.inferences + 1);
}

double mean_rate(const PseudoCost *cost) { return cost->count > 0 ? cost->sum / cost->count : 1; }

double branch_estimate(const Lp *lp, Literal literal) {
  const PseudoCosts *costs = &lp->pseudo_costs;
  const PseudoCost *cost = &costs->by_literal.data[literal];
  return mean_rate(cost->count > 0 ? cost : &costs->overall) * distance_up(lp, literal);
}

double branch_score(const PseudoCosts *costs, double down, double up) {
  const double least = LEAST_GAIN * mean_rate(&costs->overall) + 1e-9;
  return (down + least) * (up + least);
}

bool is_reliable(const PseudoCosts *costs, Literal literal) {
  return fmin(costs->by_literal.data[literal].count,
              costs->by_literal.data[negation(literal)].count) >= RELIABLE_COUNT;
}
