// What the engine knows of a method of local search.
#ifndef PBOPT_OPT_ENGINES_LOCAL_METHODS_METHOD_H
#define PBOPT_OPT_ENGINES_LOCAL_METHODS_METHOD_H

#include "opt/engines/local/methods/episode.h"

enum { MOST_KNOBS = 6, MOST_PROVEN = 4 };

// The position of each of a method's knobs.
typedef struct {
  uint8_t knobs[MOST_KNOBS];
} Tactic;

typedef struct {
  const char *name;
  size_t size;        // of its state, which starts zeroed
  bool cools;         // an episode has a schedule, and so lasts just as long as planned
  bool is_specialist; // it suits few problems
  Tactic range;       // the number of positions; 0 past the last knob
  // Each is the best of many on some kind of problem.
  size_t proven_count;
  Tactic proven[MOST_PROVEN];

  bool (*suits)(const Matrix *matrix); // NULL for any
  // The episode has its values. The matrix stays the same until the state is released.
  void (*begin)(void *state, Episode *episode, Tactic tactic);
  // Moves until the episode has spent that many ticks.
  void (*advance)(void *state, Episode *episode, uint64_t ticks);
  void (*release)(void *state);
} Method;

extern const Method weighting_method, rising_method, annealing_method, covering_method,
    chains_method, focused_method, meeting_method;

#endif
