// Checks a VeriPB 3.0 proof against a model. Nothing here prints, exits or keeps state.
#ifndef PBOPT_CHECK_PROOF_H
#define PBOPT_CHECK_PROOF_H

#include "src/io/read.h"

typedef enum {
  PROOF_ACCEPTED,
  PROOF_REJECTED,    // a step is wrong or malformed, or the file is cut off
  PROOF_UNSUPPORTED, // the proof or the model is beyond this checker
  PROOF_UNCHECKED    // the file is unreadable, or memory ran out
} ProofVerdict;

typedef enum {
  CONCLUSION_NONE,
  CONCLUSION_SATISFIABLE,
  CONCLUSION_UNSATISFIABLE, // also for BOUNDS INF INF
  CONCLUSION_BOUNDS
} ConclusionKind;

// The numbers are values of the objective as written, so under 'max:' the bound is the larger.
typedef struct {
  ConclusionKind kind;
  Integer bound; // no solution is better
  bool has_reached;
  Integer reached; // some solution is at least as good
} Conclusion;

enum { PROOF_MESSAGE_SIZE = 2048 };

typedef struct {
  ProofVerdict verdict;
  char message[PROOF_MESSAGE_SIZE]; // "FILE:LINE: cause" or "FILE: cause"; empty if accepted
  Conclusion conclusion;            // of an accepted proof
} ProofOutcome;

// The label of a row, without its '@'. An equality's second half has `half` 1.
typedef struct {
  size_t row;
  unsigned half;
  char *name;
} RowLabel;

typedef struct {
  bool is_strict;         // also reject what is sound, if VeriPB 3.0.2 would
  const RowLabel *labels; // by ascending row
  size_t label_count;
  // Called for every piece of the proof that is read, if not NULL.
  void (*progress)(void *state, uint64_t bytes, uint64_t line);
  void *state;
} ProofExtras;

// The extras may be NULL. The caller ends with proof_outcome_release().
ProofOutcome proof_check(const Model *model, Format format, const char *path,
                         const ProofExtras *extras);
void proof_outcome_release(ProofOutcome *outcome);

#endif
