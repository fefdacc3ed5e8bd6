// The life of a core, and what callers may read of it.
#include "src/core/analyze/cut.h"
#include "src/core/store/prover.h"
#include "src/core/store/terms.h"
#include "src/core/strategy/adapt.h"
#include "src/core/strategy/bump.h"
#include "src/core/strategy/extend.h"
#include "src/core/strategy/reduce.h"
#include "src/core/strategy/restart.h"

// The intervals of restarts and of freezing are those of the papers in docs/strategies.md. A degree
// of 60 bits leaves room in a word for the sums of one step of analysis.
CdclSettings cdcl_default_settings(void) {
  return (CdclSettings){.restart_interval = 100,
                        .reduce_interval = 2000,
                        .freeze_interval = 500,
                        .longest_jump = 1000,
                        .degree_bits = 60};
}

static void initialise(void *state) {
  Cdcl *cdcl = state;
  cdcl->first_garbage = NO_REF;
  VECTOR_EXTEND(cdcl->levels, 1);
  VECTOR_PUSH(cdcl->handles, NO_REF);
  decider_initialise(&cdcl->decider, cdcl->settings.seed);
  restarter_initialise(&cdcl->restarter);
  adapt_to_focus(cdcl);
  reducer_initialise(cdcl);
}

Cdcl *cdcl_new(const CdclSettings *settings, Stop *stop) {
  assert(stop);
  assert(4 <= settings->degree_bits && settings->degree_bits <= 60);
  Cdcl *cdcl = memory_zeroed(1, sizeof *cdcl);
  cdcl->settings = *settings;
  cdcl->stop = stop;
  if (!memory_guarded(initialise, cdcl)) {
    cdcl_delete(cdcl);
    memory_exhausted();
  }
  return cdcl;
}

static void release_constraints(Cdcl *cdcl) {
  FOR_EACH (slot, cdcl->slots)
    linear_release(constraint_at(cdcl, slot->ref));
  FOR_EACH (watches, cdcl->watches) {
    memory_free(watches->clausal.data);
    memory_free(watches->linear.data);
  }
  VECTOR_RELEASE(cdcl->watches);
  VECTOR_RELEASE(cdcl->arena);
  VECTOR_RELEASE(cdcl->slots);
  VECTOR_RELEASE(cdcl->handles);
  VECTOR_RELEASE(cdcl->learnts);
  VECTOR_RELEASE(cdcl->learnt_pairs);
}

static void release_analysis(Cdcl *cdcl) {
  cut_release(&cdcl->cut);
  inequality_release(&cdcl->exact);
  VECTOR_RELEASE(cdcl->reason.terms);
  VECTOR_RELEASE(cdcl->row.terms);
  VECTOR_RELEASE(cdcl->marks);
  VECTOR_RELEASE(cdcl->marked);
  VECTOR_RELEASE(cdcl->clause);
  VECTOR_RELEASE(cdcl->explanation);
  VECTOR_RELEASE(cdcl->keys);
  VECTOR_RELEASE(cdcl->sorted_clause);
}

void cdcl_delete(Cdcl *cdcl) {
  if (!cdcl)
    return;
  cdcl_end_proof(cdcl);
  release_constraints(cdcl);
  release_analysis(cdcl);
  decider_release(&cdcl->decider);
  bumper_release(&cdcl->bumper);
  restarter_release(&cdcl->restarter);
  reducer_release(&cdcl->reducer);
  extender_release(&cdcl->extender);
  if (cdcl->simplifier.release)
    cdcl->simplifier.release(cdcl->simplifier.state);
  VECTOR_RELEASE(cdcl->values);
  VECTOR_RELEASE(cdcl->assignments);
  VECTOR_RELEASE(cdcl->trail);
  VECTOR_RELEASE(cdcl->levels);
  memory_free(cdcl);
}

bool cdcl_is_true(const Cdcl *cdcl, Literal literal) {
  assert(is_in_range(cdcl, literal));
  return is_true(cdcl, literal);
}

const Row *cdcl_failed(const Cdcl *cdcl) { return &cdcl->row; }

Literals cdcl_fixed(const Cdcl *cdcl) { return (Literals){cdcl->trail.data, fixed_count(cdcl)}; }

const CdclStatistics *cdcl_statistics(const Cdcl *cdcl) { return &cdcl->statistics; }

void cdcl_charge(Cdcl *cdcl, uint64_t ticks) { cdcl->statistics.ticks += ticks; }
