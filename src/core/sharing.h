// What a core has learnt, in a form that outlives it, so that another core can go on from there.
#ifndef PBOPT_CORE_SHARING_H
#define PBOPT_CORE_SHARING_H

#include "src/base/sort.h"
#include "src/core/cdcl.h"

typedef struct {
  Literal literal;
  int32_t coefficient;
} SharedTerm;

typedef struct {
  size_t begin; // among the terms
  int64_t degree;
  uint32_t size;
  uint16_t quality;
  ConstraintGroups group;
} SharedConstraint;

// A zeroed set is empty.
typedef struct {
  VECTOR(SharedConstraint) list;
  VECTOR(SharedTerm) terms;
  Keys fingerprints;
} SharedConstraints;

void shared_release(SharedConstraints *constraints);

// Appends the learnt constraints and fixed literals that mention only the first `variables`.
void cdcl_export(const Cdcl *cdcl, uint32_t variables, SharedConstraints *constraints);
// Hands the counters, and the scores and phases of the heir's variables, to a new core.
void cdcl_bequeath(const Cdcl *cdcl, Cdcl *heir);

// Takes in the `sure` constraints, which must follow from the core's constraints. Of the
// `doubtful` ones it takes the clauses that propagation confirms within those ticks. Empties both.
void cdcl_import(Cdcl *cdcl, SharedConstraints *sure, SharedConstraints *doubtful, uint64_t ticks);

// Which learnt constraints are worth sharing with a core that runs beside this one.
typedef struct {
  uint32_t variables; // as above
  uint32_t units;     // at most so many at a time; the rest wait
  uint32_t short_size, longest;
  uint16_t good_quality; // what those between the two sizes need
} SharingFilter;

// How far the fixed literals and the learnt pairs have been passed on. It starts zeroed.
typedef struct {
  size_t fixed, pairs;
} SharingCursor;

// Appends those that have come since the last call.
void cdcl_export_recent(Cdcl *cdcl, const SharingFilter *filter, SharingCursor *cursor,
                        SharedConstraints *constraints);
// Takes in what another core shared, and will not pass it on. It must follow the call above.
void cdcl_import_foreign(Cdcl *cdcl, const SharedConstraints *constraints, SharingCursor *cursor);

#endif
