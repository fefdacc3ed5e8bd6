// The inside of the optimizer, shared by its searches.
#ifndef PBOPT_OPT_STATE_H
#define PBOPT_OPT_STATE_H

#include "opt/certificate.h"
#include "opt/components/components.h"
#include "opt/counter.h"
#include "opt/encoding.h"
#include "opt/guided.h"
#include "opt/interim.h"
#include "opt/linear_search.h"
#include "opt/local/local.h"
#include "opt/lp/lp.h"
#include "opt/objective.h"
#include "opt/optimizer.h"
#include "opt/parallel/lead.h"
#include "opt/parallel/profile.h"
#include "opt/parallel/sharer.h"
#include "opt/presolve.h"
#include "opt/retreat.h"
#include "opt/schedule.h"
#include "opt/statistics.h"
#include "opt/symmetry/symmetry.h"
#include "src/core/sharing.h"

// The objective constraints would only blur cores, and the long constraints that one search learns
// would only slow the other down.
enum { GROUP_BOUNDS = 1, GROUP_LINEAR = 2, GROUP_GUIDED = 4, GROUP_LP = 8, GROUP_COMPONENT = 16 };

typedef VECTOR(Literal) ModelLiterals;
typedef VECTOR(int8_t) PartialValues; // by model variable: 1, -1, or 0 for neither

// What a run was asked.
typedef struct {
  uint32_t variables;
  size_t rows;
  uint64_t objective_version;
  ModelLiterals assumptions;
} Question;

struct Optimizer {
  const Model *model;
  Settings settings;
  Stop *stop;
  Listener listener;

  // These last from one question to the next.
  Cdcl *cdcl;
  Cdcl *retiring; // while its heir is made
  Encoding encoding;
  bool committed; // the core has constraints that hold for the present question only
  bool cdcl_settings_changed;
  bool has_opened;
  SharedConstraints sure, doubtful; // for the next core, or waiting until the present one is loaded
  bool clausal;                     // every constraint of the input is a clause
  PartialValues initial, previous_solution;
  CdclStatistics lost_statistics; // of a core that ran out of memory
  LoopStatistics statistics;
  Inequality inequality; // being built; empty between uses
  Assumptions trial;
  Lead lead;
  Retreats retreats;

  // The rest is for the present question.
  Question question;
  bool has_begun; // the listener has heard of the present run
  bool loaded;
  Interim interim; // until then
  Objective objective;
  // In costs. The core only knows of solutions that beat the incumbent, so lower may pass upper.
  Integer lower, upper;
  Integer scratch;
  bool *solution; // the incumbent, or NULL
  bool is_guess;  // it is too poor for the search to follow
  bool *candidate;
  VECTOR(bool) cdcl_values; // by variable of the encoding, while a solution is rebuilt
  ModelLiterals failed_assumptions;
  bool finished;
  bool rejected;
  bool checks_lp; // the present search solves the LP under its decisions

  LinearSearch linear;
  Guided guided;
  Counters counters;
  Local local;
  Presolve presolve;
  Symmetry symmetry;
  Components components;
  Lp lp;
  Schedule schedule;
  WorkerProfile profile;
  Sharer sharer;
  Certificate certificate;
  uint64_t first_tick;
  uint64_t confirming_ticks; // for the doubtful shared constraints
  uint64_t conflict_limit;   // the user's, on the core's counter
  uint64_t tick_limit;
  uint64_t next_progress; // ticks
};

static inline uint64_t least_of(uint64_t a, uint64_t b) { return a < b ? a : b; }

static inline uint64_t ticks_now(const Optimizer *optimizer) {
  return cdcl_statistics(optimizer->cdcl)->ticks;
}

// Since the present question was posed.
static inline uint64_t ticks_elapsed(const Optimizer *optimizer) {
  return ticks_now(optimizer) - optimizer->first_tick;
}

static inline uint64_t conflicts_now(const Optimizer *optimizer) {
  return cdcl_statistics(optimizer->cdcl)->conflicts;
}

// The cost that no solution at all is below.
static inline Integer proved_bound(const Optimizer *optimizer) {
  const bool closed = optimizer->solution && integer_less(optimizer->upper, optimizer->lower);
  return closed ? optimizer->upper : optimizer->lower;
}

static inline void notify(const Optimizer *optimizer, Event event) {
  if (optimizer->listener.notify)
    optimizer->listener.notify(optimizer->listener.state, event);
}

// Whether the searches may go on, in a turn that ends at that tick.
static inline bool may_continue(const Optimizer *optimizer, uint64_t turn_end) {
  return !optimizer->finished && !stop_requested(optimizer->stop) &&
         conflicts_now(optimizer) < optimizer->conflict_limit &&
         ticks_now(optimizer) < least_of(turn_end, optimizer->tick_limit);
}

#endif
