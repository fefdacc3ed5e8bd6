// A round: the order of the techniques, and their shares of the ticks.
#include "src/core/propagate/propagate.h"
#include "src/core/store/collect.h"
#include "src/core/store/store.h"
#include "src/simplify/passes.h"
#include "src/simplify/transfer.h"

// In percent of the round's ticks. They add up to more than all, as most techniques end early.
enum { SMALL_SHARE = 10, MEDIUM_SHARE = 20, LARGE_SHARE = 50 };

void cdcl_keep_solutions(Cdcl *cdcl) { simplifier_attach(cdcl)->keeps_solutions = true; }

static uint64_t end_of_share(const Cdcl *cdcl, const Round *round, uint64_t percent) {
  return cdcl->statistics.ticks + round->ticks * percent / 100;
}

static void run(Formula *formula, bool is_wanted, void (*technique)(Formula *), uint64_t percent) {
  formula->last_tick = end_of_share(formula->cdcl, formula->round, percent);
  if (!is_wanted || !has_time(formula))
    return;
  technique(formula);
  formula_clean(formula);
}

// Learnt constraints need not survive the witnesses, so they go, but only if something is gained.
static Formula *use_dominance(Formula *formula) {
  Cdcl *cdcl = formula->cdcl;
  formula->last_tick = end_of_share(cdcl, formula->round, MEDIUM_SHARE);
  if (!has_dominated_variable(formula))
    return formula;
  FOR_EACH (ref, cdcl->learnts)
    if (!constraint_at(cdcl, *ref)->garbage)
      discard(cdcl, constraint_at(cdcl, *ref));
  collect(cdcl, cdcl->first_garbage);
  formula = formula_load(cdcl, formula->round);
  run(formula, true, fix_dominated_variables, MEDIUM_SHARE);
  return formula;
}

// Cardinality constraints are recovered before elimination, which would hide them for good.
static void rewrite(Cdcl *cdcl, const Round *round) {
  const Techniques *wanted = &round->techniques;
  const bool may_lose = round->may_lose_solutions && !simplifier_of(cdcl)->keeps_solutions;
  Formula *formula = formula_load(cdcl, round);
  // The proof keeps the input rows that a round removes, and the pairs of a dropped extension
  // variable. A witness would have to respect them.
  if (may_lose && wanted->dominance && !simplifier_of(cdcl)->rounds && !cdcl->extender.chains.size)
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

void cdcl_simplify(Cdcl *cdcl, const Round *round) {
  const uint64_t start = cdcl->statistics.ticks;
  simplifier_attach(cdcl);
  if (round->techniques.probing && settle_root(cdcl))
    probe_variables(cdcl, round->variables, end_of_share(cdcl, round, MEDIUM_SHARE));
  if (settle_root(cdcl) && !stop_requested(cdcl->stop))
    rewrite(cdcl, round);
  if (round->techniques.vivification && simplifier_of(cdcl)->rounds && settle_root(cdcl))
    vivify_given(cdcl, round->variables, round->ticks * MEDIUM_SHARE / 100);
  simplifier_of(cdcl)->rounds++;
  cdcl->statistics.presolve_rounds++;
  cdcl->statistics.presolve_ticks += cdcl->statistics.ticks - start;
}
