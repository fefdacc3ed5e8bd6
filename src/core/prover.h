// Ties the core's constraints to those of a proof.
//
// Each has a twin in the proof: itself without the literals that are fixed at the root, saturated.
// Analysis loads it in just that form, so the proof can follow step for step. A twin is brought up
// to date only when it is needed, and a fixed literal is proved only when something rests on it.
#ifndef PBOPT_CORE_PROVER_H
#define PBOPT_CORE_PROVER_H

#include "src/core/state.h"
#include "src/proof/pairs.h"

typedef struct {
  uint64_t id : PROOF_ID_BITS;
  uint64_t fixed_seen : 64 - PROOF_ID_BITS; // how much of the root trail it reflects
} Twin;

static inline Twin twin_of(ProofId id, size_t fixed_seen) {
  return (Twin){id & ((UINT64_C(1) << PROOF_ID_BITS) - 1), fixed_seen & (MAX_VARIABLES - 1)};
}

// No constraint takes fewer words of the arena than this.
enum { WORDS_PER_TWIN = 4 };

// A step that keeps an optimum but not all solutions: where `dominated` is true, it may turn false
// if the heir turns true.
typedef struct {
  Literal dominated;
  Literal heir; // or NO_LITERAL
} Witness;

struct Prover {
  Proof *proof;
  VECTOR(Twin) twins; // by reference
  Pairs pairs;
  ProofIds units;                 // by position on the root trail
  ProofIds forgotten;             // still to be deleted
  VECTOR(Inequality) bound_terms; // by handle, as the caller gave them
  ProofId failure;                // of core_failed()
  VECTOR(Witness) witnesses;      // in the order of their steps

  Derivation cut, reason; // of the rows of those names; core->row continues the cut's
  Derivation upkeep;      // of a twin
  Inequality exact;

  // The reasons behind the clause being learnt, each named by the literal that it implied.
  LiteralVector resolved; // latest first
  LiteralVector removed;  // by minimising and shrinking; earliest first
  LiteralVector opened;   // on the level being shrunk; latest first
  ProofIds premises;      // go before all those; the last first
  ProofIds hints;
};

// In batches, between the steps of the search.
static inline bool proof_deletion_due(const Core *core) {
  return core->prover && core->prover->forgotten.size >= 64;
}

// All that follows needs a prover.

ProofId twin_refresh(Core *core, const Constraint *constraint);

static inline Twin *twin_at(const Core *core, Ref ref) {
  return &core->prover->twins.data[ref / WORDS_PER_TWIN];
}

static inline ProofId twin_of_reason(Core *core, Reason reason, Literal implied) {
  if (is_binary(reason))
    return pairs_find(&core->prover->pairs, implied, binary_other(reason));
  const Twin twin = *twin_at(core, reason >> 1);
  if (twin.fixed_seen == fixed_count(core))
    return twin.id;
  return twin_refresh(core, reason_constraint(core, reason));
}

// For a constraint that has no fixed literal, before it is attached.
void twin_set(Core *core, const Constraint *constraint, ProofId id);
void twin_set_pair(Core *core, Literal first, Literal second, ProofId id);

// Starts `steps` from the inequality's id, and takes out its fixed literals.
void twin_derive_unfixed(Core *core, Derivation *steps, const Inequality *inequality);
// Finishes a derivation that owns its source: that is forgotten, unless it is the result.
ProofId twin_finish(Core *core, Derivation *steps);

void prover_note_witness(Core *core, Witness witness);
// Turns a solution of the input into one that is no worse, and that no such step has lost.
void prover_apply_witnesses(const Core *core, bool *values);

// A bound keeps its terms, so that the twin of a tighter one can be derived.
void twin_keep_bound(Core *core, Handle handle, const Inequality *inequality);
void twin_tighten(Core *core, Handle handle, ProofId id);

#endif
