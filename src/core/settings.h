// What a caller may tune in the decision core. Tests shrink the intervals and limits, so that
// rare events happen on small instances.
#ifndef PBOPT_CORE_SETTINGS_H
#define PBOPT_CORE_SETTINGS_H

#include "src/core/row.h"

// Sees every constraint that analysis derives.
typedef struct {
  void (*derived)(void *state, const Row *row);
  void *state;
} Observer;

typedef enum { PROPAGATION_AUTO, PROPAGATION_COUNTER, PROPAGATION_WATCHED } Propagation;

typedef struct {
  uint64_t seed;
  Propagation propagation;
  uint32_t restart_interval; // conflicts
  uint32_t reduce_interval;  // conflicts
  uint32_t longest_jump;     // levels; a longer backjump goes back one level instead
  uint32_t degree_bits;      // analysis divides a constraint whose degree outgrows this; 4 to 60
  Observer observer;
} CoreSettings;

CoreSettings core_default_settings(void);

#endif
