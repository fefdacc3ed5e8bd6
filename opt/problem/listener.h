// How the caller hears of a search.
#ifndef PBOPT_OPT_PROBLEM_LISTENER_H
#define PBOPT_OPT_PROBLEM_LISTENER_H

#include <stdbool.h>

typedef enum {
  EVENT_LOADED,    // the search is about to start
  EVENT_IMPROVING, // EVENT_SOLUTION comes next, unless the listener unwinds to keep the incumbent
  EVENT_SOLUTION,  // a better solution passed the exact check
  EVENT_BOUND,     // the proved bound moved
  EVENT_PROGRESS,  // the search goes on; many times a second
  EVENT_DECIDED,   // the outcome is final, but other workers have yet to stop
  EVENT_FEWER_THREADS,  // run than were asked for
  EVENT_INITIAL_REFUTED // no solution has the initial values
} Event;

typedef struct {
  void (*notify)(void *state, Event event);
  void *state;
} Listener;

// Whether a better solution may count; it gets the listener's state. It may add hard rows to the
// model. If it refuses the values, it must add one that they violate, or request a stop. It must
// also request a stop if the incumbent violates one.
typedef bool Judge(void *state, const bool *values);

#endif
