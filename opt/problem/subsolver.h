// Lets an engine solve a problem of its own with another optimizer, which it cannot see.
#ifndef PBOPT_OPT_PROBLEM_SUBSOLVER_H
#define PBOPT_OPT_PROBLEM_SUBSOLVER_H

#include "opt/problem/settings.h"
#include "src/model/model.h"

typedef struct {
  const bool *solution; // or NULL
  bool is_final;
  bool had_memory;
  uint64_t ticks; // in all runs
} Subresult;

typedef struct {
  // The model and the stop must outlast it.
  void *(*create)(const Model *model, const Settings *settings, Stop *stop);
  // By model variable: 1 or -1.
  void (*start_from)(void *solver, const int8_t *values, size_t count);
  // Goes on for that many ticks. No run may follow one that lacked memory.
  Subresult (*run)(void *solver, uint64_t ticks);
  void (*release)(void *solver);
} Subsolver;

#endif
