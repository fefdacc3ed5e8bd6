// All that an engine sees: the question, the CDCL core that has it, and what is known of the
// answer.
#ifndef PBOPT_OPT_PROBLEM_CONTEXT_H
#define PBOPT_OPT_PROBLEM_CONTEXT_H

#include "opt/problem/balance.h"
#include "opt/problem/bounds.h"
#include "opt/problem/certificate.h"
#include "opt/problem/encoding.h"
#include "opt/problem/integers.h"
#include "opt/problem/listener.h"
#include "opt/problem/premises.h"
#include "opt/problem/reductions.h"
#include "opt/problem/reformulation.h"
#include "opt/problem/search.h"
#include "opt/problem/settings.h"
#include "opt/problem/statistics.h"
#include "opt/problem/subsolver.h"
#include "opt/problem/teamwork.h"
#include "src/base/trace.h"

#include <assert.h>

typedef VECTOR(Literal) ModelLiterals;

struct Context {
  const Model *model;
  Settings settings;
  Listener listener;
  Judge *judge; // or NULL
  LoopStatistics statistics;

  // These last from one question to the next.
  Cdcl *cdcl;
  Encoding encoding;
  bool is_incremental; // it is never committed, and its engines last too
  bool clausal;        // every constraint of the input is a clause
  Reductions reductions;
  Subsolver subsolver;

  // The present question.
  bool loaded;       // the CDCL core has it
  bool has_new_rows; // the judge has added some that it lacks
  ModelLiterals assumptions, failed_assumptions;
  const bool *guide; // NULL, or a good solution of an earlier question that is none of this one
  Premises premises;
  Integers integers;
  Objective objective;
  Reformulation reformulation;
  Bounds bounds;
  Certificate certificate;
  Teamwork teamwork;
  Balance balance;     // of the searches for a better solution
  bool has_lp_optimum; // a simplex method has solved the root
  VECTOR(Propagator) propagators;
  struct Primal *primal;

  // The budget. Both limits are on the CDCL core's counters.
  Stop *stop;
  Budget limit;
  uint64_t first_tick, next_progress;

  // Scratch.
  Inequality inequality; // empty between uses
  Assumptions trial;
  Integer scratch;
};

// The CDCL core and all that rests on it.
void context_release_search(Context *context);
// The rest, with the answer.
void context_release_question(Context *context);

// Whether the next question's assumptions include the present one's.
bool assumptions_are_kept(Context *context, Literals next);

static inline uint64_t least_of(uint64_t a, uint64_t b) { return a < b ? a : b; }
static inline uint64_t most_of(uint64_t a, uint64_t b) { return a > b ? a : b; }

static inline uint64_t ticks_now(const Context *context) {
  return cdcl_statistics(context->cdcl)->ticks;
}

// Since the present question was posed.
static inline uint64_t ticks_elapsed(const Context *context) {
  assert(context->first_tick <= ticks_now(context));
  return ticks_now(context) - context->first_tick;
}

static inline uint64_t conflicts_now(const Context *context) {
  return cdcl_statistics(context->cdcl)->conflicts;
}

static inline void notify(const Context *context, Event event) {
  if (context->listener.notify)
    context->listener.notify(context->listener.state, event);
}

// Whether the searches may go on, in a turn that ends at that tick.
static inline bool may_continue(const Context *context, uint64_t turn_end) {
  return !context->bounds.finished && !context->has_new_rows && !stop_requested(context->stop) &&
         conflicts_now(context) < context->limit.conflicts &&
         ticks_now(context) < least_of(turn_end, context->limit.ticks);
}

static inline bool is_plain_sat(const Context *context) {
  return context->clausal && !context->objective.input.terms.size;
}

// Whether rows may yet come that leave only solutions which are of no use now.
static inline bool expects_rows(const Context *context) {
  return context->is_incremental || context->judge;
}

#endif
