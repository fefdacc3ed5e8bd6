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
  ProofId proof; // 0 but for a core that runs beside this one, under the same proof
} SharedConstraint;

// A zeroed set is empty.
typedef struct {
  VECTOR(SharedConstraint) list;
  VECTOR(SharedTerm) terms;
  Keys fingerprints;
} SharedConstraints;

void shared_release(SharedConstraints *constraints);
static inline void shared_clear(SharedConstraints *constraints) {
  constraints->list.size = constraints->terms.size = 0;
}
// Lists the terms from shared.begin on as a constraint, unless one lies beyond the variables.
bool shared_close(SharedConstraints *constraints, SharedConstraint shared, uint32_t variables);
// The same in any order of the terms.
uint64_t shared_fingerprint(const SharedConstraints *constraints, const SharedConstraint *shared);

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
  uint32_t short_size, longest;
  uint16_t good_quality; // what those between the two sizes need
} SharingFilter;

// How far the fixed literals and the learnt pairs have been passed on. It starts zeroed.
typedef struct {
  size_t fixed, pairs;
} SharingCursor;

// Appends those that have come since the last call, without their fixed literals. Their ids stay
// the core's.
void cdcl_export_recent(Cdcl *cdcl, const SharingFilter *filter, SharingCursor *cursor,
                        SharedConstraints *constraints);
// Takes in what another core shared, and will pass on only units. It must follow the call above,
// and takes over the ids.
void cdcl_import_foreign(Cdcl *cdcl, const SharedConstraints *constraints, SharingCursor *cursor);

#endif
