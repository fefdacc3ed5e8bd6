// Tells standard error how far the check of a long proof has come.
#ifndef PBOPT_CHECK_PROGRESS_H
#define PBOPT_CHECK_PROGRESS_H

#include <stdint.h>

typedef struct {
  double start;
  double due; // in seconds from the start
} Progress;

Progress progress_start(void);
// For ProofExtras.
void progress_show(void *progress, uint64_t bytes, uint64_t line);

#endif
