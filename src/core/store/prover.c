#include "src/core/store/prover.h"

#include "src/core/store/terms.h"

// A table of up to so many pairs is likely to be in the cache.
enum { CACHED_PAIRS = 1 << 14, PREFETCHED_LITERALS = 4 };

void cdcl_begin_proof(Cdcl *cdcl, Proof *proof) {
  assert(proof && !cdcl->prover);
  assert(!cdcl->arena.size);
  Prover *prover = cdcl->prover = memory_zeroed(1, sizeof *prover);
  prover->proof = prover->cut.proof = prover->reason.proof = prover->upkeep.proof = proof;
  cdcl->cut.row.steps = cdcl->row.steps = &prover->cut;
  cdcl->reason.steps = &prover->reason;
}

void cdcl_end_proof(Cdcl *cdcl) {
  Prover *prover = cdcl->prover;
  if (!prover)
    return;
  cdcl->prover = NULL;
  cdcl->cut.row.steps = cdcl->row.steps = cdcl->reason.steps = NULL;
  VECTOR_RELEASE(prover->entries);
  pair_table_release(&prover->pairs);
  VECTOR_RELEASE(prover->units);
  VECTOR_RELEASE(prover->forgotten);
  FOR_EACH (terms, prover->bound_terms)
    inequality_release(terms);
  VECTOR_RELEASE(prover->bound_terms);
  VECTOR_RELEASE(prover->cut.steps);
  VECTOR_RELEASE(prover->reason.steps);
  VECTOR_RELEASE(prover->upkeep.steps);
  inequality_release(&prover->exact);
  VECTOR_RELEASE(prover->resolved);
  VECTOR_RELEASE(prover->removed);
  VECTOR_RELEASE(prover->opened);
  VECTOR_RELEASE(prover->premises);
  VECTOR_RELEASE(prover->hints);
  VECTOR_RELEASE(prover->hint_places);
  memory_free(prover);
}

Proof *cdcl_proof(const Cdcl *cdcl) { return cdcl->prover ? cdcl->prover->proof : NULL; }

// Whatever fixed a literal is still in the proof, so propagation finds it again.
static void prove_units(Cdcl *cdcl, size_t count) {
  assert(cdcl->prover && count <= fixed_count(cdcl));
  Prover *prover = cdcl->prover;
  while (prover->units.size < count) {
    claim_clause(prover->proof, CLAIM_PROPAGATED, &cdcl->trail.data[prover->units.size], 1);
    VECTOR_PUSH(prover->units, claim_end(prover->proof));
  }
}

ProofId cdcl_prove_fixed(Cdcl *cdcl, Literal literal) {
  assert(is_fixed(cdcl, literal) && is_true(cdcl, literal));
  const size_t position = assignment_of(cdcl, literal)->position;
  prove_units(cdcl, position + 1);
  return cdcl->prover->units.data[position];
}

void cdcl_prove_all_fixed(Cdcl *cdcl) { prove_units(cdcl, fixed_count(cdcl)); }

ProofId cdcl_prove_failure(const Cdcl *cdcl) { return cdcl->prover->failure; }

ProofId cdcl_prove_unsatisfiable(Cdcl *cdcl) {
  if (!cdcl->unsatisfiable)
    return 0;
  cdcl_prove_all_fixed(cdcl);
  claim_clause(cdcl->prover->proof, CLAIM_PROPAGATED, NULL, 0);
  return claim_end(cdcl->prover->proof);
}

// Once the core is refuted, what refutes it must stay.
bool cdcl_delete_forgotten(Cdcl *cdcl) {
  if (cdcl->unsatisfiable)
    return false;
  cdcl_prove_all_fixed(cdcl);
  settled_pairs(cdcl);
  proof_delete_constraints(cdcl->prover->proof, &cdcl->prover->forgotten);
  return true;
}

void cdcl_forget(Cdcl *cdcl, ProofId id) {
  Prover *prover = cdcl->prover;
  if (prover && !proof_is_input(prover->proof, id))
    VECTOR_PUSH(prover->forgotten, id);
}

void hint_pair_first(Cdcl *cdcl, Literal first, Literal second) {
  if (cdcl->prover)
    VECTOR_PUSH(cdcl->prover->premises, proof_id_of_pair(cdcl, first, second));
}

void proof_id_set(Cdcl *cdcl, const Constraint *constraint, ProofId id) {
  assert(is_in_arena(cdcl, constraint));
  const Ref ref = ref_of(cdcl, constraint);
  VECTOR_EXTEND(cdcl->prover->entries, (size_t)ref / WORDS_PER_ENTRY + 1);
  *proof_entry_at(cdcl, ref) = proof_entry_of(id, fixed_count(cdcl));
}

void proof_id_set_pair(Cdcl *cdcl, Literal first, Literal second, ProofId id) {
  assert(variable_of(first) != variable_of(second));
  pairs_set(&cdcl->prover->pairs, pair_key(first, second), id);
}

void prover_settle_pairs(Cdcl *cdcl) {
  Prover *prover = cdcl->prover;
  ProofIds *forgotten = &prover->forgotten;
  size_t kept = forgotten->size;
  pairs_settle(&prover->pairs, forgotten);
  for (size_t i = kept; i < forgotten->size; i++)
    if (!proof_is_input(prover->proof, forgotten->data[i]))
      forgotten->data[kept++] = forgotten->data[i];
  forgotten->size = kept;
}

void prover_prefetch_pairs(Cdcl *cdcl, Literal reached) {
  const Pairs *pairs = settled_pairs(cdcl);
  const Literal first = reached + PREFETCHED_LITERALS;
  if (pairs->capacity <= CACHED_PAIRS || variable_of(first) >= cdcl_variable_count(cdcl))
    return;
  const WatchList *list = &cdcl->watches.data[first].clausal;
  for (uint32_t i = 0; i < list->size; i++)
    if (watch_kind(list->data[i]) == WATCH_BINARY && first < list->data[i].blocker)
      pairs_prefetch(pairs, pair_key(first, list->data[i].blocker));
}

ProofId prover_finish(Cdcl *cdcl, Derivation *steps) {
  if (derivation_is_source(steps))
    return steps->source;
  cdcl_forget(cdcl, steps->source);
  return derive_finish(steps);
}

static bool is_newly_fixed(const Cdcl *cdcl, Literal literal, size_t seen) {
  return is_fixed(cdcl, literal) && assignment_of(cdcl, literal)->position >= seen;
}

// A saturated source may have less than the term's coefficient. The unit then overshoots, and
// leaves the opposite literal to be weakened.
static void take_out_fixed(Cdcl *cdcl, Derivation *steps, const Inequality *terms, size_t seen,
                           Integer surely_unsaturated) {
  FOR_EACH (term, terms->terms) {
    if (integer_is_zero(term->coefficient) || !is_newly_fixed(cdcl, term->literal, seen))
      continue;
    if (is_false(cdcl, term->literal))
      derive_add(steps, cdcl_prove_fixed(cdcl, negation(term->literal)), term->coefficient);
    if (is_true(cdcl, term->literal) || integer_less(surely_unsaturated, term->coefficient))
      derive_weaken(steps, variable_of(term->literal));
  }
}

static bool has_fixed_term(const Cdcl *cdcl, const Inequality *inequality) {
  FOR_EACH (term, inequality->terms)
    if (is_fixed(cdcl, term->literal))
      return true;
  return false;
}

// A literal that a clause of the input repeats counts once for VeriPB, and twice for the encoding.
void prover_derive_unfixed(Cdcl *cdcl, Derivation *steps, const Inequality *inequality) {
  derive_from(steps, inequality->proof);
  if (!fixed_count(cdcl) || !has_fixed_term(cdcl, inequality))
    return;
  const bool is_input_clause = proof_is_input(cdcl->prover->proof, inequality->proof) &&
                               integer_equal(inequality->degree, integer_of(1));
  take_out_fixed(cdcl, steps, inequality, 0,
                 is_input_clause ? integer_of(1) : inequality_largest(inequality));
}

static bool has_newly_fixed(const Cdcl *cdcl, const Constraint *constraint, size_t seen) {
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    if (is_newly_fixed(cdcl, literal_at(constraint, layout, i), seen))
      return true;
  return false;
}

// One that the root satisfies is never a reason, so its proof id stays as it is.
ProofId proof_id_refresh(Cdcl *cdcl, const Constraint *constraint) {
  Prover *prover = cdcl->prover;
  ProofEntry *entry = proof_entry_at(cdcl, ref_of(cdcl, constraint));
  const size_t seen = entry->fixed_seen;
  assert(seen <= fixed_count(cdcl));
  ProofId id = entry->id;
  if (seen < fixed_count(cdcl) && has_newly_fixed(cdcl, constraint, seen)) {
    Inequality *exact = &prover->exact;
    constraint_to_inequality(constraint, exact);
    FOR_EACH (term, exact->terms)
      if (is_fixed(cdcl, term->literal) && is_true(cdcl, term->literal))
        integer_subtract(&exact->degree, term->coefficient);
    if (integer_sign(exact->degree) > 0) {
      derive_from(&prover->upkeep, id);
      take_out_fixed(cdcl, &prover->upkeep, exact, seen, exact->degree);
      if (is_linear(constraint))
        derive_saturate(&prover->upkeep);
      id = prover_finish(cdcl, &prover->upkeep);
    }
    inequality_clear(exact);
  }
  *entry = proof_entry_of(id, fixed_count(cdcl));
  return id;
}

void prover_keep_bound(Cdcl *cdcl, Handle handle, const Inequality *inequality) {
  assert(handle && handle < cdcl->handles.size);
  VECTOR_EXTEND(cdcl->prover->bound_terms, (size_t)handle + 1);
  Inequality *kept = &cdcl->prover->bound_terms.data[handle];
  inequality_clear(kept);
  VECTOR_RESERVE(kept->terms, inequality->terms.size);
  FOR_EACH (term, inequality->terms)
    VECTOR_PUSH(kept->terms, (ExactTerm){integer_copy(term->coefficient), term->literal});
}

void prover_tighten(Cdcl *cdcl, Handle handle, ProofId id) {
  assert(handle < cdcl->prover->bound_terms.size);
  Prover *prover = cdcl->prover;
  const Ref ref = cdcl->handles.data[handle];
  prover->bound_terms.data[handle].proof = id;
  prover_derive_unfixed(cdcl, &prover->upkeep, &prover->bound_terms.data[handle]);
  derive_saturate(&prover->upkeep);
  cdcl_forget(cdcl, proof_entry_at(cdcl, ref)->id);
  proof_id_set(cdcl, constraint_at(cdcl, ref), prover_finish(cdcl, &prover->upkeep));
}
