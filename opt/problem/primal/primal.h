// What the engines that only look for solutions share: the matrix, and a solution in the making.
#ifndef PBOPT_OPT_PROBLEM_PRIMAL_PRIMAL_H
#define PBOPT_OPT_PROBLEM_PRIMAL_PRIMAL_H

#include "opt/problem/context.h"
#include "opt/problem/primal/elite.h"
#include "opt/problem/primal/fixing.h"
#include "src/base/random.h"

// A zeroed one has no matrix yet.
typedef struct Primal {
  Matrix matrix;
  bool is_built;
  bool is_unfit; // the model has no such form
  Random random;
  Fixing fixing;
  VECTOR(bool) values, scratch; // by the matrix's variable
  VECTOR(Literal) facts; // of the model's variables: they hold in any solution that is still wanted
  size_t fixed_seen;     // of the CDCL core's literals
  Elite elite;
  // While there is no solution: the values that violate the fewest rows so far. Empty before any.
  VECTOR(bool) miss;
  size_t miss_violated;
  // By the matrix's variable, what the LP expects its being true to cost. Empty before it has a
  // root.
  VECTOR(float) reduced_costs;
} Primal;

void primal_release(Primal *primal);

size_t primal_copy_bytes(const Model *model);
// Whether the memory limit easily allows one more copy of the model, in any engine's form.
bool primal_has_room(const Model *model);

// Whether there is a matrix, or could be one now.
bool primal_is_ready(const Context *context);
// For Engine.price.
uint64_t primal_price(const Context *context);
// Builds the matrix if need be, and brings the facts up to date. False if the engines cannot run.
bool primal_prepare(Context *context);
// Starts the fixing afresh, with the facts.
void primal_fix_facts(Primal *primal);
// Copies the incumbent into the values.
void primal_load_incumbent(Context *context);
// The same for the miss, if there is one.
void primal_load_miss(Primal *primal);
void primal_keep_miss(Primal *primal, const bool *values, size_t violated);

#endif
