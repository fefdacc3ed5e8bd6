// What the scheduler knows of an engine. The functions below `run` may be NULL.
//
// An engine is created for each question, before that is loaded. It sees only the context, and
// sends what it finds through opt/problem/bounds.h.
#ifndef PBOPT_OPT_PROBLEM_ENGINE_H
#define PBOPT_OPT_PROBLEM_ENGINE_H

#include "opt/problem/context.h"

// The objective constraints would only blur cores, and the long constraints that one search learns
// would only slow the other down.
enum { GROUP_BOUNDS = 1, GROUP_LINEAR = 2, GROUP_GUIDED = 4, GROUP_LP = 8, GROUP_COMPONENT = 16 };

typedef struct {
  uint64_t end; // the tick at which it should return
  Style style;
  uint64_t ring_ticks, slice;
} Turn;

// Every engine's counters begin with these, which the scheduler books. NULL hides one.
#define BOOKED_COUNTERS(COUNTER, turns_name, ticks_name, improvements_name)                        \
  COUNTER(turns, turns_name) COUNTER(ticks, ticks_name) COUNTER(improvements, improvements_name)
#define COUNTER_NAME(field, name) name,
#define COUNTER_NAMES(LIST)                                                                        \
  {                                                                                                \
    (const char *const[]){LIST(COUNTER_NAME)},                                                     \
        sizeof((const char *[]){LIST(COUNTER_NAME)}) / sizeof(char *)                              \
  }

typedef struct {
  const char *const *names;
  size_t count;
} CounterNames;

typedef struct {
  const char *name;
  CounterNames counters;
  bool works_unloaded; // it needs no CDCL core, and goes on when memory allows none

  // The counters are an uint64_t for each name, and outlast the state.
  void *(*create)(Context *context, void *counters);
  // Must not touch the CDCL core, which may be gone.
  void (*release)(void *state);
  bool (*is_ready)(const void *state);
  Gain (*run)(void *state, Turn turn);

  // The ticks that its next turn needs at least. It waits until it has earned them.
  uint64_t (*price)(const void *state);
  // How well its method suits the instance, as far as it can tell: above 0, and at most 1.
  double (*suitability)(const void *state, Style style);
  // If it searches the CDCL core. The scheduler fills in the kind.
  Focus (*focus)(const void *state, Style style);
  // These two need no loaded CDCL core. Before each question, it offers solutions that cost nothing
  // to find. Before the first, it offers those that cost about as much as reading.
  void (*guess)(void *state);
  void (*open)(void *state);
  void (*hear_incumbent)(void *state, Origin origin);
  void (*hear_reduction)(void *state, const ReductionEvent *event);
} Engine;

#endif
