// Has a run of the optimizer write a proof, and has the checker confirm all that the run claims.
#ifndef PBOPT_TESTS_SUPPORT_PROVED_H
#define PBOPT_TESTS_SUPPORT_PROVED_H

#include "opt/schedule/optimizer.h"

// A proof that is not accepted stays on the disk, and the failure names it.
Outcome run_with_proof(Optimizer *optimizer, const Model *model, Format format, Stop *stop);

typedef struct {
  Outcome (*drive)(Optimizer *optimizer, void *state);
  void *state;
} Driver;

// The same for a search that the test runs in its own way.
Outcome drive_with_proof(Optimizer *optimizer, const Model *model, Format format, Stop *stop,
                         Driver driver);

#endif
