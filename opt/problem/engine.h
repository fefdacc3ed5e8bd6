// What the scheduler knows of an engine. The functions below `run` may be NULL.
//
// The committed search creates an engine for each question, before that is loaded. It sees only the
// context, and sends what it finds through opt/problem/bounds.h.
#ifndef PBOPT_OPT_PROBLEM_ENGINE_H
#define PBOPT_OPT_PROBLEM_ENGINE_H

#include "opt/problem/context.h"

// The objective constraints would only blur cores, and the long constraints that one search learns
// would only slow the other down.
enum { GROUP_BOUNDS = 1, GROUP_LINEAR = 2, GROUP_GUIDED = 4, GROUP_LP = 8, GROUP_COMPONENT = 16 };

#define NOT_DUE UINT64_MAX

typedef struct {
  uint64_t end; // the tick at which it should return
  Style style;
} Turn;

// What has happened to the question. The CDCL core has the model's new rows already.
typedef struct {
  bool is_new_question; // else only the judge has added rows
  bool has_new_objective;
  bool is_wider; // an assumption was dropped
} QuestionChange;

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
  bool has_styles;     // it takes a turn in each, where the analysis is left to pbopt
  bool works_unloaded; // it needs no CDCL core, and goes on when memory allows none

  // The counters are an uint64_t for each name, and outlast the state.
  void *(*create)(Context *context, void *counters);
  // Must not touch the CDCL core, which may be gone.
  void (*release)(void *state);
  bool (*is_ready)(const void *state);
  Gain (*run)(void *state, Turn turn);

  // The ticks that it must have earned for its next turn: what a step takes that cannot be paused,
  // or the back-off after a failure. NOT_DUE has it go on earning.
  uint64_t (*price)(const void *state);
  // The ticks that it starts with.
  uint64_t (*advance)(const void *state);
  // How well its method suits the instance, as far as it can tell: above 0, and at most 1.
  double (*suitability)(const void *state, Style style);
  // How many times its effort it is worth for what it may yet find, though it has not gained
  // lately: at least 1.
  double (*prospect)(const void *state);
  // The part of the complete searches' effort that goes to it, as its proof is so far ahead of
  // theirs: at least 0, and below 1.
  double (*takeover)(const void *state);
  // If it searches the CDCL core. The scheduler fills in the kind.
  Focus (*focus)(const void *state, Style style);
  // These two need no loaded CDCL core. Before each question, it offers solutions that cost nothing
  // to find, or that lie next to an earlier one. Before the first, it offers those that cost about
  // as much as reading.
  void (*guess)(void *state);
  void (*open)(void *state);
  void (*hear_incumbent)(void *state, Origin origin);
  void (*hear_reduction)(void *state, const ReductionEvent *event);
  // One that has this takes part in the incremental search, and outlasts the judge's rows.
  void (*hear_change)(void *state, QuestionChange change);
} Engine;

// For an engine that works on whatever the CDCL core has.
static inline void ignore_change(void *state, QuestionChange change) { (void)state, (void)change; }

// The suitability of a step that only prepares the search. A user who has no solution yet would
// rather have one, and on a large model such a step takes seconds.
static inline double preparing_suitability(const Context *context) {
  return context->objective.input.terms.size && !context->bounds.solution ? 0.1 : 1;
}

// For a step that finds less each time, and last ended at that elapsed tick: it waits until the
// time has grown by that factor, but at most for some rounds, so that it keeps up in a long run.
static inline bool is_due_again(const Context *context, uint64_t last, uint64_t factor) {
  enum { LONGEST_PAUSE_ROUNDS = 8 };
  return ticks_elapsed(context) - last >=
         least_of((factor - 1) * last, LONGEST_PAUSE_ROUNDS * context->settings.longest_round);
}

#endif
