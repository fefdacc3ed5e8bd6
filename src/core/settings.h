// What a caller may tune in the decision core. Tests shrink the intervals and limits, so that
// rare events happen on small instances.
#ifndef PBOPT_CORE_SETTINGS_H
#define PBOPT_CORE_SETTINGS_H

#include "src/core/choices.h"
#include "src/core/row.h"

// Sees every constraint that analysis derives, and each definition `variable <=> first | second`.
// A variable may be defined anew once nothing mentions it any more. Either function may be NULL.
typedef struct {
  void (*derived)(void *state, const Row *row);
  void *state;
  void (*defined)(void *state, Variable variable, Literal first, Literal second);
} Observer;

typedef enum { PROPAGATION_AUTO, PROPAGATION_COUNTER, PROPAGATION_WATCHED } Propagation;

typedef struct {
  uint64_t seed;
  Propagation propagation;
  Strategy strategy;
  InitialScores initial_scores;
  bool extended_resolution;
  uint32_t restart_interval; // conflicts: the unit of a schedule, or the window of a measure
  uint32_t reduce_interval;  // conflicts
  uint32_t freeze_interval;  // conflicts
  uint32_t longest_jump;     // levels; a longer backjump goes back one level instead
  uint32_t degree_bits;      // analysis divides a constraint whose degree outgrows this; 4 to 60
  // With at most this much memory left (0 for never), learnt constraints are shed each time that
  // many words have come in.
  size_t scarce_bytes, shed_words;
  Observer observer;
} CdclSettings;

CdclSettings cdcl_default_settings(void);

#endif
