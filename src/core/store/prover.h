// Ties the core's constraints to those of a proof.
//
// Each has a proof id, which names it as it is without the literals that are fixed at the root, and
// saturated. Analysis loads it in just that form, so the proof can follow step for step. An id is
// brought up to date only when it is needed, and a fixed literal is proved only when something
// rests on it.
#ifndef PBOPT_CORE_STORE_PROVER_H
#define PBOPT_CORE_STORE_PROVER_H

#include "src/core/state.h"
#include "src/proof/claim.h"
#include "src/proof/pairs.h"

typedef struct {
  uint64_t id : PROOF_ID_BITS;
  uint64_t fixed_seen : 64 - PROOF_ID_BITS; // how much of the root trail it reflects
} ProofEntry;

static inline ProofEntry proof_entry_of(ProofId id, size_t fixed_seen) {
  return (ProofEntry){id & ((UINT64_C(1) << PROOF_ID_BITS) - 1), fixed_seen & (MAX_VARIABLES - 1)};
}

// No constraint takes fewer words of the arena than this.
enum { WORDS_PER_ENTRY = 4 };

struct Prover {
  Proof *proof;
  VECTOR(ProofEntry) entries; // by reference
  Pairs pairs;
  ProofIds units;                 // by position on the root trail
  ProofIds forgotten;             // still to be deleted
  VECTOR(Inequality) bound_terms; // by handle, as the caller gave them
  ProofId failure;                // of cdcl_failed()

  Derivation cut, reason; // of the rows of those names; cdcl->row continues the cut's
  Derivation upkeep;      // brings a proof id up to date
  Inequality exact;

  // The reasons behind the clause being learnt, each named by the literal that it implied.
  LiteralVector resolved; // latest first
  LiteralVector removed;  // by minimising and shrinking; earliest first
  LiteralVector opened;   // on the level being shrunk; latest first
  ProofIds premises;      // go before all those; the last first
  ProofIds hints;
  VECTOR(uint32_t) hint_places; // of the binary clauses from the front, of the rest from the back
};

// One statement deletes a whole batch, between the steps of the search.
enum { DELETION_BATCH = 64 };

static inline bool proof_deletion_due(const Cdcl *cdcl) {
  return cdcl->prover && cdcl->prover->forgotten.size >= DELETION_BATCH;
}

// For a binary clause that propagates before the other hints of the clause being learnt.
void hint_pair_first(Cdcl *cdcl, Literal first, Literal second);

// All that follows needs a prover.

ProofId proof_id_refresh(Cdcl *cdcl, const Constraint *constraint);

static inline ProofEntry *proof_entry_at(const Cdcl *cdcl, Ref ref) {
  assert(ref / WORDS_PER_ENTRY < cdcl->prover->entries.size);
  return &cdcl->prover->entries.data[ref / WORDS_PER_ENTRY];
}

void prover_settle_pairs(Cdcl *cdcl);

static inline Pairs *settled_pairs(Cdcl *cdcl) {
  if (cdcl->prover->pairs.pending.size)
    prover_settle_pairs(cdcl);
  return &cdcl->prover->pairs;
}

static inline ProofId proof_id_of_pair(Cdcl *cdcl, Literal one, Literal other) {
  return pairs_find(settled_pairs(cdcl), pair_key(one, other));
}

// For a walk over all binary clauses, in the order of their lesser literals, that has reached this.
void prover_prefetch_pairs(Cdcl *cdcl, Literal reached);

static inline ProofId proof_id_of_reason(Cdcl *cdcl, Reason reason, Literal implied) {
  assert(is_implied(reason));
  if (is_binary(reason))
    return proof_id_of_pair(cdcl, implied, binary_other(reason));
  const ProofEntry entry = *proof_entry_at(cdcl, reason >> 1);
  if (entry.fixed_seen == fixed_count(cdcl))
    return entry.id;
  return proof_id_refresh(cdcl, reason_constraint(cdcl, reason));
}

// For a constraint that has no fixed literal, before it is attached.
void proof_id_set(Cdcl *cdcl, const Constraint *constraint, ProofId id);
void proof_id_set_pair(Cdcl *cdcl, Literal first, Literal second, ProofId id);

// Starts `steps` from the inequality's id, and takes out its fixed literals.
void prover_derive_unfixed(Cdcl *cdcl, Derivation *steps, const Inequality *inequality);
// Finishes a derivation that owns its source: that is forgotten, unless it is the result.
ProofId prover_finish(Cdcl *cdcl, Derivation *steps);

// A bound keeps its terms, so that the proof id of a tighter one can be derived.
void prover_keep_bound(Cdcl *cdcl, Handle handle, const Inequality *inequality);
void prover_tighten(Cdcl *cdcl, Handle handle, ProofId id);

#endif
