// Everything that steers one optimisation. Options set the first few fields; tests shrink the rest.
#ifndef PBOPT_OPT_SETTINGS_H
#define PBOPT_OPT_SETTINGS_H

#include "src/core/settings.h"

typedef enum { MODE_LINEAR, MODE_CORE, MODE_HYBRID } Mode;

typedef struct {
  Mode mode;
  uint64_t conflict_limit; // UINT64_MAX for none
  CoreSettings core;
  uint64_t slice_ticks; // the first turn of each search
  uint64_t patience;    // conflicts that a search spends before it tries something easier
} Settings;

Settings default_settings(void);

#endif
