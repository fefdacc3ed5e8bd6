// The answer while no CDCL core is loaded. Costs are counted from the encoded objective, so until
// then the incumbent's value and the bound are kept in the model's own sense and units.
#ifndef PBOPT_OPT_PROBLEM_INTERIM_H
#define PBOPT_OPT_PROBLEM_INTERIM_H

#include "src/base/integer.h"

typedef struct Context Context;

// A zeroed one says nothing.
typedef struct {
  bool is_known;
  Integer value, bound;
} Interim;

void interim_release(Interim *interim);

// Starts it with the bound that the objective's terms give, each taken alone.
void interim_begin(Context *context);
// Takes the answer over from the loaded CDCL core, which is about to go.
void interim_resume(Context *context);
// Hands it over to the CDCL core that has just been loaded.
void interim_end(Context *context);

#endif
