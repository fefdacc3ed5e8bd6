// The incumbent and the lower bound, and the one gate that every solution passes.
#ifndef PBOPT_OPT_PROBLEM_BOUNDS_H
#define PBOPT_OPT_PROBLEM_BOUNDS_H

#include "opt/problem/interim.h"
#include "opt/problem/witnesses.h"
#include "src/base/vector.h"
#include "src/proof/proof.h"

typedef enum {
  ORIGIN_CDCL,
  ORIGIN_PEER,  // another worker
  ORIGIN_RELAY, // this optimizer's other search, where the judge has accepted it
  ORIGIN_OTHER,
  ORIGIN_GUESS // too poor for the search to follow
} Origin;

// The shares of the gap between the bounds that were closed from above and from below. Without a
// solution, the gap reaches up to the sum of all costs.
typedef struct {
  double primal, dual;
} Gain;

// Hears of each incumbent that a loaded CDCL core is to beat. It may offer another.
typedef struct {
  void (*hear)(void *state, Origin origin);
  void *state;
} BoundsSubscriber;

enum { MOST_SUBSCRIBERS = 4 };

typedef struct {
  // In costs. The CDCL core only knows of solutions that beat the incumbent, so lower may pass
  // upper.
  Integer lower, upper;
  Integer resumed; // a lower bound from an earlier run, which the engines do not see
  Interim interim; // in their place, while no CDCL core is loaded
  bool *solution;  // the incumbent, or NULL
  bool is_guess;   // it is too poor for the search to follow
  bool finished;   // the answer is final
  bool rejected;   // a solution failed the gate that must have passed
  Gain gain;       // since it was last taken

  BoundsSubscriber subscribers[MOST_SUBSCRIBERS];
  size_t subscriber_count;

  Witnesses witnesses; // in the incremental search

  // Scratch.
  bool *candidate;
  VECTOR(bool) encoded_values;
  Integer gap, change, offered;
} Bounds;

void bounds_release(Bounds *bounds);
// Drops the answer, for another question.
void bounds_forget(Bounds *bounds);
// For good. Subscribers hear in the order in which they came.
void bounds_subscribe(Bounds *bounds, BoundsSubscriber subscriber);

bool assumptions_hold(const Context *context, const bool *values);

// To offer values, fill these in, by model variable. Returns whether they are a solution that the
// judge has not refused.
bool *candidate_values(Context *context);
bool offer_candidate(Context *context, Origin origin);
// After that has failed for values that are a solution unless the judge has objected.
void reject_solution(Context *context);
// candidate_values() and offer_candidate() in one, for ORIGIN_OTHER.
bool offer_values(Context *context, const bool *values);
// For values that have passed the gate before, and are known to satisfy all rows and assumptions.
void offer_checked(Context *context, const bool *values, Origin origin);
// Has the loaded CDCL core seek only what beats the incumbent.
void enforce_incumbent(Context *context, Origin origin);

// For a cost that no solution better than the incumbent can be below. Takes over the constraint
// that proves it. That is 0 without a proof, and for a bound that the conclusion derives by itself:
// the reformulation's constant, and the incumbent's cost after a refutation.
void raise_lower(Context *context, Integer cost, ProofId proof);
// The same for another worker's bound, on which nothing in this CDCL core rests.
void adopt_lower(Context *context, Integer cost, ProofId proof);
// For a proved bound in the model's sense and units, with or without a loaded CDCL core.
void offer_bound(Context *context, Integer value);
// The lower bound still counts for the answer, but the engines start from 0 again. Else none would
// gain until it had caught up, and each would take the bound for a rival's.
void set_lower_aside(Context *context);
// The cost that no solution at all is below.
Integer proved_bound(const Context *context);

// The incumbent's objective value and the proved bound, in the model's sense and units. Each
// returns false while there is none.
bool incumbent_value(const Context *context, Integer *value);
bool bound_value(const Context *context, Integer *value);

// The incumbent's cost as a part of the most that it could be, which fits a double however wide the
// costs are. 1 without an incumbent.
double relative_cost(const Context *context);

// What has been gained since the last call.
Gain take_gain(Context *context);

#endif
