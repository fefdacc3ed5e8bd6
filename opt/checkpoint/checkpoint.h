// What one run leaves to the next. docs/internals/checkpoints.md says why it is sound.
#ifndef PBOPT_OPT_CHECKPOINT_CHECKPOINT_H
#define PBOPT_OPT_CHECKPOINT_CHECKPOINT_H

#include "opt/problem/reductions.h"

typedef VECTOR(Literal) SavedLiterals;

// At least `degree` of its inputs are true.
typedef struct {
  size_t begin; // among the inputs of all cores
  uint32_t size, degree;
  uint32_t outputs; // that its counter had
} SavedCore;

// What one CDCL core knew. All of it holds together in a best solution, if one beats the saved one.
// Its variables are the encoding's, then the comparisons', and then the outputs, core by core.
typedef struct {
  uint64_t encoding; // its fingerprint; 0 if nothing is known
  uint32_t encoded_variables, comparison_variables;
  ReductionSet frozen;
  SavedLiterals leaders; // the clauses that break symmetries, each followed by NO_LITERAL
  SavedLiterals dominance_units;
  VECTOR(SavedCore) cores;
  SavedLiterals core_inputs;
  SharedConstraints constraints;
} Knowledge;

// A zeroed one is empty.
typedef struct {
  uint64_t question; // its fingerprint
  bool is_refuted, has_solution, is_guess, has_bound;
  VECTOR(bool) solution;
  Integer bound; // in the model's sense and units
  Knowledge knowledge;
} Checkpoint;

// Both leave it empty.
void knowledge_release(Knowledge *knowledge);
void checkpoint_release(Checkpoint *checkpoint);

// As many terms of learnt constraints as are worth keeping, and as the memory limit has room for.
size_t knowledge_most_terms(void);
// Drops the constraints beyond that, but no unit.
void knowledge_trim(Knowledge *knowledge, size_t most_terms);

#endif
