#include "src/core/prover.h"

#include "src/core/add.h"

void core_begin_proof(Core *core, Proof *proof) {
  Prover *prover = core->prover = memory_zeroed(1, sizeof *prover);
  prover->proof = prover->cut.proof = prover->reason.proof = prover->upkeep.proof = proof;
  core->cut.row.steps = core->row.steps = &prover->cut;
  core->reason.steps = &prover->reason;
}

void core_end_proof(Core *core) {
  Prover *prover = core->prover;
  if (!prover)
    return;
  core->prover = NULL;
  core->cut.row.steps = core->row.steps = core->reason.steps = NULL;
  VECTOR_RELEASE(prover->twins);
  memory_free(prover->pairs.entries);
  VECTOR_RELEASE(prover->units);
  VECTOR_RELEASE(prover->forgotten);
  VECTOR_RELEASE(prover->witnesses);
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
  memory_free(prover);
}

Proof *core_proof(const Core *core) { return core->prover ? core->prover->proof : NULL; }

// Whatever fixed a literal is still in the proof, so propagation finds it again.
static void prove_units(Core *core, size_t count) {
  Prover *prover = core->prover;
  while (prover->units.size < count) {
    proof_begin_clause(prover->proof, "rup ", &core->trail.data[prover->units.size], 1);
    VECTOR_PUSH(prover->units, proof_end_constraint(prover->proof));
  }
}

ProofId core_prove_fixed(Core *core, Literal literal) {
  const size_t position = assignment_of(core, literal)->position;
  prove_units(core, position + 1);
  return core->prover->units.data[position];
}

void core_prove_all_fixed(Core *core) { prove_units(core, fixed_count(core)); }

ProofId core_prove_failure(const Core *core) { return core->prover->failure; }

ProofId core_prove_unsatisfiable(Core *core) {
  if (!core->unsatisfiable)
    return 0;
  core_prove_all_fixed(core);
  proof_begin_clause(core->prover->proof, "rup ", NULL, 0);
  return proof_end_constraint(core->prover->proof);
}

// Once the core is refuted, what refutes it must stay.
bool core_delete_forgotten(Core *core) {
  if (core->unsatisfiable)
    return false;
  core_prove_all_fixed(core);
  proof_delete_constraints(core->prover->proof, &core->prover->forgotten);
  return true;
}

void core_forget(Core *core, ProofId id) {
  Prover *prover = core->prover;
  if (prover && id > prover->proof->inputs)
    VECTOR_PUSH(prover->forgotten, id);
}

void prover_note_witness(Core *core, Witness witness) {
  VECTOR_PUSH(core->prover->witnesses, witness);
}

void prover_apply_witnesses(const Core *core, bool *values) {
  FOR_EACH (witness, core->prover->witnesses) {
    if (!holds_in(values, witness->dominated))
      continue;
    values[variable_of(witness->dominated)] = is_negative(witness->dominated);
    if (witness->heir != NO_LITERAL)
      values[variable_of(witness->heir)] = !is_negative(witness->heir);
  }
}

void twin_set(Core *core, const Constraint *constraint, ProofId id) {
  const Ref ref = ref_of(core, constraint);
  VECTOR_EXTEND(core->prover->twins, (size_t)ref / WORDS_PER_TWIN + 1);
  *twin_at(core, ref) = twin_of(id, fixed_count(core));
}

void twin_set_pair(Core *core, Literal first, Literal second, ProofId id) {
  core_forget(core, pairs_insert(&core->prover->pairs, first, second, id));
}

ProofId twin_finish(Core *core, Derivation *steps) {
  if (derivation_is_source(steps))
    return steps->source;
  core_forget(core, steps->source);
  return derive_finish(steps);
}

static bool is_newly_fixed(const Core *core, Literal literal, size_t seen) {
  return is_fixed(core, literal) && assignment_of(core, literal)->position >= seen;
}

// A saturated source may have less than the term's coefficient. The unit then overshoots, and
// leaves the opposite literal to be weakened.
static void take_out_fixed(Core *core, Derivation *steps, const Inequality *terms, size_t seen,
                           Integer surely_unsaturated) {
  FOR_EACH (term, terms->terms) {
    if (integer_is_zero(term->coefficient) || !is_newly_fixed(core, term->literal, seen))
      continue;
    if (is_false(core, term->literal))
      derive_add(steps, core_prove_fixed(core, negation(term->literal)), term->coefficient);
    if (is_true(core, term->literal) || integer_less(surely_unsaturated, term->coefficient))
      derive_weaken(steps, variable_of(term->literal));
  }
}

// A literal that a clause of the input repeats counts once for VeriPB, and twice for the encoding.
void twin_derive_unfixed(Core *core, Derivation *steps, const Inequality *inequality) {
  derive_from(steps, inequality->proof);
  if (!fixed_count(core))
    return;
  const bool is_input_clause = inequality->proof <= core->prover->proof->inputs &&
                               integer_equal(inequality->degree, integer_of(1));
  take_out_fixed(core, steps, inequality, 0,
                 is_input_clause ? integer_of(1) : inequality_largest(inequality));
}

static bool has_newly_fixed(const Core *core, const Constraint *constraint, size_t seen) {
  const Layout layout = layout_of(constraint);
  for (uint32_t i = 0; i < constraint->size; i++)
    if (is_newly_fixed(core, literal_at(constraint, layout, i), seen))
      return true;
  return false;
}

// One that the root satisfies is never a reason, so its twin stays as it is.
ProofId twin_refresh(Core *core, const Constraint *constraint) {
  Prover *prover = core->prover;
  Twin *twin = twin_at(core, ref_of(core, constraint));
  const size_t seen = twin->fixed_seen;
  ProofId id = twin->id;
  if (seen < fixed_count(core) && has_newly_fixed(core, constraint, seen)) {
    Inequality *exact = &prover->exact;
    constraint_to_inequality(constraint, exact);
    FOR_EACH (term, exact->terms)
      if (is_fixed(core, term->literal) && is_true(core, term->literal))
        integer_subtract(&exact->degree, term->coefficient);
    if (integer_sign(exact->degree) > 0) {
      derive_from(&prover->upkeep, id);
      take_out_fixed(core, &prover->upkeep, exact, seen, exact->degree);
      if (is_linear(constraint))
        derive_saturate(&prover->upkeep);
      id = twin_finish(core, &prover->upkeep);
    }
    inequality_clear(exact);
  }
  *twin = twin_of(id, fixed_count(core));
  return id;
}

void twin_keep_bound(Core *core, Handle handle, const Inequality *inequality) {
  VECTOR_EXTEND(core->prover->bound_terms, (size_t)handle + 1);
  Inequality *kept = &core->prover->bound_terms.data[handle];
  inequality_clear(kept);
  VECTOR_RESERVE(kept->terms, inequality->terms.size);
  FOR_EACH (term, inequality->terms)
    VECTOR_PUSH(kept->terms, (ExactTerm){integer_copy(term->coefficient), term->literal});
}

void twin_tighten(Core *core, Handle handle, ProofId id) {
  Prover *prover = core->prover;
  const Ref ref = core->handles.data[handle];
  prover->bound_terms.data[handle].proof = id;
  twin_derive_unfixed(core, &prover->upkeep, &prover->bound_terms.data[handle]);
  derive_saturate(&prover->upkeep);
  core_forget(core, twin_at(core, ref)->id);
  twin_set(core, constraint_at(core, ref), twin_finish(core, &prover->upkeep));
}
