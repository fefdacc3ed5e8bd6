// A round: the table of passes, and the loop that runs them.
#include "src/core/propagate/propagate.h"
#include "src/core/search/check.h"
#include "src/simplify/check.h"
#include "src/simplify/passes.h"
#include "src/simplify/transfer.h"

// In percent of the round's ticks. They add up to more than all, as most passes end early.
enum { SMALL_SHARE = 10, MEDIUM_SHARE = 20, LARGE_SHARE = 50 };

typedef struct {
  const char *name;
  size_t option; // where Techniques says whether it is wanted
  bool loses_solutions;
  // One of the two. Neighbours that work on a formula share one.
  void (*on_formula)(Formula *formula);
  void (*on_cdcl)(Cdcl *cdcl, const Round *round, uint64_t ticks);
  uint64_t share;
} Pass;

#define OPTION(field) offsetof(Techniques, field)
enum { KEEPS, LOSES };

// Cardinality constraints are recovered before elimination, which would hide them for good.
static const Pass passes[] = {
    {"probe", OPTION(probing), KEEPS, NULL, probe_variables, MEDIUM_SHARE},
    {"dominance", OPTION(dominance), LOSES, fix_dominated_variables, NULL, MEDIUM_SHARE},
    {"equivalences", OPTION(probing), KEEPS, substitute_equivalents, NULL, MEDIUM_SHARE},
    {"parity", OPTION(parity), KEEPS, derive_parity_clauses, NULL, SMALL_SHARE},
    {"probe-rows", OPTION(tightening), KEEPS, tighten_by_probing, NULL, MEDIUM_SHARE},
    {"lift", OPTION(tightening), KEEPS, lift_costs, NULL, MEDIUM_SHARE},
    {"tighten", OPTION(tightening), KEEPS, tighten_rows, NULL, SMALL_SHARE},
    {"dominated-rows", OPTION(subsumption), KEEPS, remove_dominated_rows, NULL, SMALL_SHARE},
    {"subsume", OPTION(subsumption), KEEPS, subsume, NULL, MEDIUM_SHARE},
    {"unhide", OPTION(probing), KEEPS, unhide, NULL, SMALL_SHARE},
    {"cliques", OPTION(cardinality_recovery), KEEPS, merge_cliques, NULL, LARGE_SHARE},
    {"encoded-cliques", OPTION(cardinality_recovery), KEEPS, recover_encoded_cliques, NULL,
     MEDIUM_SHARE},
    {"cardinality", OPTION(cardinality_recovery), KEEPS, recover_cardinalities, NULL, SMALL_SHARE},
    {"eliminate", OPTION(elimination), LOSES, eliminate_variables, NULL, LARGE_SHARE},
    {"blocked", OPTION(blocked_clauses), LOSES, eliminate_blocked_clauses, NULL, SMALL_SHARE},
    {"vivify", OPTION(vivification), KEEPS, NULL, vivify_given, MEDIUM_SHARE}};

static bool is_wanted(const Round *round, const Pass *pass) {
  return *(const bool *)((const char *)&round->techniques + pass->option) &&
         (round->may_lose_solutions || !pass->loses_solutions);
}

static void store_formula(Cdcl *cdcl) {
  if (simplifier_of(cdcl)->formula)
    formula_store(simplifier_of(cdcl)->formula);
}

// Both return whether the pass ran.

static bool run_on_cdcl(Cdcl *cdcl, const Round *round, const Pass *pass, uint64_t ticks) {
  store_formula(cdcl);
  if (!is_wanted(round, pass) || !settle_root(cdcl))
    return false;
  pass->on_cdcl(cdcl, round, ticks);
  return true;
}

// The formula is loaded even for a pass that is not wanted: that drops the satisfied constraints.
static bool run_on_formula(Cdcl *cdcl, const Round *round, const Pass *pass, uint64_t ticks) {
  Formula *formula = simplifier_of(cdcl)->formula;
  if (!formula && (!settle_root(cdcl) || stop_requested(cdcl->stop)))
    return false;
  if (!formula)
    formula = formula_load(cdcl, round);
  formula_grant(formula, ticks);
  if (!is_wanted(round, pass) || !has_time(formula))
    return false;
  assert(!cdcl->level);
  pass->on_formula(formula);
  formula_clean(formula);
  return true;
}

#ifndef NDEBUG
static const char *fault_after_pass(Cdcl *cdcl) {
  const Simplifier *simplifier = simplifier_of(cdcl);
  const Formula *formula = simplifier->formula;
  const size_t items = simplifier->removed.size + (formula ? formula->rows.size : 0);
  if (cdcl->unsatisfiable || !check_is_paid(cdcl, AFTER_PASS, items))
    return NULL;
  const char *fault = cdcl_fault(cdcl);
  if (!fault && formula && !stop_requested(cdcl->stop))
    fault = formula_fault(formula);
  return fault ? fault : rebuilding_fault(cdcl);
}
#endif

static void run(Cdcl *cdcl, const Round *round, const Pass *pass) {
  assert(!pass->on_formula != !pass->on_cdcl);
  // NOLINTNEXTLINE(clang-analyzer-deadcode.DeadStores): only the trace reads it
  const uint64_t start = cdcl->statistics.ticks;
  const uint64_t ticks = round->ticks * pass->share / 100;
  if (!(pass->on_formula ? run_on_formula : run_on_cdcl)(cdcl, round, pass, ticks))
    return;
  TRACE("simplify",
        "round %u, %s: %" PRIu64 " ticks of %" PRIu64 ", %zu fixed, %" PRIu64 " eliminated",
        simplifier_of(cdcl)->rounds + 1, pass->name, cdcl->statistics.ticks - start, ticks,
        fixed_count(cdcl), cdcl->statistics.eliminated);
  assert(is_sound(fault_after_pass(cdcl)));
}

void cdcl_simplify(Cdcl *cdcl, const Round *round) {
  assert(round->variables <= cdcl_variable_count(cdcl) && round->costs);
  const uint64_t start = cdcl->statistics.ticks;
  Simplifier *simplifier = simplifier_attach(cdcl);
  assert(!simplifier->formula);
  for (size_t i = 0; i < sizeof passes / sizeof *passes; i++)
    run(cdcl, round, &passes[i]);
  store_formula(cdcl);
  simplifier->rounds++;
  cdcl->statistics.presolve_rounds++;
  cdcl->statistics.presolve_ticks += cdcl->statistics.ticks - start;
}
