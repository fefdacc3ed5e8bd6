// A round: the order of the techniques, and their shares of the ticks.
#include "src/core/collect.h"
#include "src/core/propagate.h"
#include "src/core/store.h"
#include "src/simplify/passes.h"
#include "src/simplify/transfer.h"

// In percent of the round's ticks. They add up to more than all, as most techniques end early.
enum { SMALL_SHARE = 10, MEDIUM_SHARE = 20, LARGE_SHARE = 50 };

void simplifier_release(Simplifier *simplifier) {
  formula_delete(simplifier->formula);
  VECTOR_RELEASE(simplifier->removed);
  VECTOR_RELEASE(simplifier->eliminated);
  VECTOR_RELEASE(simplifier->candidates);
  VECTOR_RELEASE(simplifier->order);
  VECTOR_RELEASE(simplifier->implied);
  VECTOR_RELEASE(simplifier->counts);
}

void core_keep_solutions(Core *core) { core->simplifier.keeps_solutions = true; }

static uint64_t end_of_share(const Core *core, const Round *round, uint64_t percent) {
  return core->statistics.ticks + round->ticks * percent / 100;
}

static void run(Formula *formula, bool is_wanted, void (*technique)(Formula *), uint64_t percent) {
  formula->last_tick = end_of_share(formula->core, formula->round, percent);
  if (!is_wanted || !has_time(formula))
    return;
  technique(formula);
  formula_clean(formula);
}

// Learnt constraints need not survive the witnesses, so they go, but only if something is gained.
static Formula *use_dominance(Formula *formula) {
  Core *core = formula->core;
  formula->last_tick = end_of_share(core, formula->round, MEDIUM_SHARE);
  if (!has_dominated_variable(formula))
    return formula;
  FOR_EACH (ref, core->learnts)
    if (!constraint_at(core, *ref)->garbage)
      discard(core, constraint_at(core, *ref));
  collect(core, core->first_garbage);
  formula = formula_load(core, formula->round);
  run(formula, true, fix_dominated_variables, MEDIUM_SHARE);
  return formula;
}

// Cardinality constraints are recovered before elimination, which would hide them for good.
static void rewrite(Core *core, const Round *round) {
  const Techniques *wanted = &round->techniques;
  const bool may_lose = round->may_lose_solutions && !core->simplifier.keeps_solutions;
  Formula *formula = formula_load(core, round);
  // The proof keeps the input rows that a round removes, and the pairs of a dropped extension
  // variable. A witness would have to respect them.
  if (may_lose && wanted->dominance && !core->simplifier.rounds && !core->extender.chains.size)
    formula = use_dominance(formula);
  run(formula, wanted->probing, substitute_equivalents, MEDIUM_SHARE);
  run(formula, wanted->parity, derive_parity_clauses, SMALL_SHARE);
  run(formula, wanted->tightening, tighten_by_probing, MEDIUM_SHARE);
  run(formula, wanted->tightening, tighten_rows, SMALL_SHARE);
  run(formula, wanted->subsumption, remove_dominated_rows, SMALL_SHARE);
  run(formula, wanted->subsumption, subsume, MEDIUM_SHARE);
  run(formula, wanted->probing, unhide, SMALL_SHARE);
  run(formula, wanted->cardinality_recovery, merge_cliques, LARGE_SHARE);
  run(formula, wanted->cardinality_recovery, recover_cardinalities, SMALL_SHARE);
  run(formula, may_lose && wanted->elimination, eliminate_variables, LARGE_SHARE);
  run(formula, may_lose && wanted->blocked_clauses, eliminate_blocked_clauses, SMALL_SHARE);
  formula_store(formula);
}

void core_simplify(Core *core, const Round *round) {
  const uint64_t start = core->statistics.ticks;
  if (round->techniques.probing && settle_root(core))
    probe_variables(core, round->variables, end_of_share(core, round, MEDIUM_SHARE));
  if (settle_root(core) && !stop_requested(core->stop))
    rewrite(core, round);
  if (round->techniques.vivification && core->simplifier.rounds && settle_root(core))
    vivify_given(core, round->variables, round->ticks * MEDIUM_SHARE / 100);
  core->simplifier.rounds++;
  core->statistics.presolve_rounds++;
  core->statistics.presolve_ticks += core->statistics.ticks - start;
}
