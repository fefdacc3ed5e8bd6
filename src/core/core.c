// The life of a core, and what callers may read of it.
#include "src/core/linear.h"
#include "src/core/prover.h"

CoreSettings core_default_settings(void) {
  return (CoreSettings){.restart_interval = 100,
                        .reduce_interval = 2000,
                        .freeze_interval = 500,
                        .longest_jump = 1000,
                        .degree_bits = 60};
}

static void initialise(void *state) {
  Core *core = state;
  core->first_garbage = NO_REF;
  VECTOR_EXTEND(core->levels, 1);
  VECTOR_PUSH(core->handles, NO_REF);
  decider_initialise(&core->decider, core->settings.seed);
  restarter_initialise(&core->restarter);
  adapt_to_focus(core);
  reducer_initialise(core);
}

Core *core_new(const CoreSettings *settings, Stop *stop) {
  Core *core = memory_zeroed(1, sizeof *core);
  core->settings = *settings;
  core->stop = stop;
  if (!memory_guarded(initialise, core)) {
    core_delete(core);
    memory_exhausted();
  }
  return core;
}

static void release_constraints(Core *core) {
  FOR_EACH (slot, core->slots)
    linear_release(constraint_at(core, slot->ref));
  FOR_EACH (watches, core->watches) {
    memory_free(watches->clausal.data);
    memory_free(watches->linear.data);
  }
  VECTOR_RELEASE(core->watches);
  VECTOR_RELEASE(core->arena);
  VECTOR_RELEASE(core->slots);
  VECTOR_RELEASE(core->handles);
  VECTOR_RELEASE(core->learnts);
  VECTOR_RELEASE(core->learnt_pairs);
}

static void release_analysis(Core *core) {
  cut_release(&core->cut);
  inequality_release(&core->exact);
  VECTOR_RELEASE(core->reason.terms);
  VECTOR_RELEASE(core->row.terms);
  VECTOR_RELEASE(core->marks);
  VECTOR_RELEASE(core->marked);
  VECTOR_RELEASE(core->clause);
  VECTOR_RELEASE(core->explanation);
  VECTOR_RELEASE(core->keys);
  VECTOR_RELEASE(core->sorted_clause);
}

void core_delete(Core *core) {
  if (!core)
    return;
  core_end_proof(core);
  release_constraints(core);
  release_analysis(core);
  decider_release(&core->decider);
  bumper_release(&core->bumper);
  restarter_release(&core->restarter);
  reducer_release(&core->reducer);
  extender_release(&core->extender);
  simplifier_release(&core->simplifier);
  VECTOR_RELEASE(core->values);
  VECTOR_RELEASE(core->assignments);
  VECTOR_RELEASE(core->trail);
  VECTOR_RELEASE(core->levels);
  memory_free(core);
}

Variable core_add_variables(Core *core, uint32_t count) {
  const Variable first = core_variable_count(core);
  const size_t total = (size_t)first + count;
  if (total > MAX_VARIABLES)
    memory_exhausted();
  VECTOR_EXTEND(core->values, 2 * total);
  VECTOR_EXTEND(core->watches, 2 * total);
  VECTOR_EXTEND(core->marks, total);
  VECTOR_EXTEND(core->cut.places, total);
  VECTOR_RESERVE(core->trail, total);
  decider_extend(&core->decider, (uint32_t)total);
  VECTOR_EXTEND(core->assignments, total);
  if (core->prover)
    for (size_t next = core->prover->proof->spellings.variables.size; next < total; next++)
      proof_name_afresh(core->prover->proof, (Variable)next);
  return first;
}

Literal core_add_switch(Core *core) {
  const Variable variable = core_add_variables(core, 1);
  VECTOR_EXTEND(core->extender.barred, (size_t)variable + 1);
  core->extender.barred.data[variable] = true;
  return literal_of(variable, false);
}

uint32_t core_variable_count(const Core *core) { return (uint32_t)core->assignments.size; }

bool core_is_true(const Core *core, Literal literal) { return is_true(core, literal); }

const Row *core_failed(const Core *core) { return &core->row; }

Literals core_fixed(const Core *core) { return (Literals){core->trail.data, fixed_count(core)}; }

void core_shrink(Core *core) {
  VECTOR_SHRINK(core->arena);
  FOR_EACH (watches, core->watches)
    watches_shrink(watches);
  core->statistics.ticks += core->watches.size / 2;
}

const CoreStatistics *core_statistics(const Core *core) { return &core->statistics; }

void core_charge(Core *core, uint64_t ticks) { core->statistics.ticks += ticks; }
