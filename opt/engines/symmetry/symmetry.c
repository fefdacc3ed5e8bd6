#include "opt/engines/symmetry/symmetry.h"

#include "opt/engines/symmetry/detect.h"
#include "opt/engines/symmetry/leaders.h"
#include "opt/engines/symmetry/twins.h"

enum {
  // For each term, row and variable of the model.
  BUILDING_TICKS = 15,
  BYTES = 120,
  // A try starts from nothing, so the next must get much further to be worth its ticks.
  BACK_OFF = 4,
  RETRY_DISCOUNT = 8
};

static void *create(Context *context, void *counters) {
  Symmetry *symmetry = memory_zeroed(1, sizeof *symmetry);
  symmetry->context = context;
  symmetry->counters = counters;
  if (!can_detect_symmetries())
    proof_stop_holding(context->certificate.proof);
  return symmetry;
}

static void release_scratch(Symmetry *symmetry) {
  pins_release(&symmetry->pins);
  graph_release(&symmetry->graph);
  group_release(&symmetry->group);
  verifier_release(&symmetry->verifier);
  VECTOR_RELEASE(symmetry->orbits);
  VECTOR_RELEASE(symmetry->ranks);
  VECTOR_RELEASE(symmetry->keys);
  positions_release(&symmetry->positions);
  VECTOR_RELEASE(symmetry->breakers);
  justifier_release(&symmetry->justifier);
  VECTOR_RELEASE(symmetry->is_led);
  symmetry->graph = (Graph){0};
  symmetry->finding = (Finding){0};
}

static void release(void *state) {
  release_scratch(state);
  memory_free(state);
}

static size_t size_of(const Model *model) {
  return model_term_count(model) + model_row_count(model) + 2 * (size_t)model_variable_count(model);
}

static void add_swaps(SymmetryGroup *group, Keys *pairs) {
  FOR_EACH (pair, *pairs) {
    VECTOR_PUSH(group->moves, (Move){key_rank(*pair), key_item(*pair)});
    VECTOR_PUSH(group->moves, (Move){key_item(*pair), key_rank(*pair)});
    VECTOR_PUSH(group->generators, (Generator){group->moves.size - 2, group->moves.size});
  }
  pairs->size = 0;
}

static uint64_t building_ticks(const Context *context) {
  return size_of(context->model) * BUILDING_TICKS;
}

// At least half of it is for the search.
static uint64_t budget_of(const Symmetry *symmetry) {
  const Context *context = symmetry->context;
  return most_of(most_of(context->settings.symmetry_ticks, 2 * building_ticks(context)),
                 BACK_OFF * symmetry->failed_budget);
}

static bool has_enough_generators(const Symmetry *symmetry) {
  const size_t count = symmetry->group.generators.size;
  return count && count >= symmetry->context->settings.least_symmetries;
}

// Changes nothing in the CDCL core but its ticks, so the search can go on if memory runs out here.
static void find_generators(void *state) {
  Symmetry *symmetry = state;
  Context *context = symmetry->context;
  const uint64_t building = building_ticks(context);
  cdcl_charge(context->cdcl, building);
  pins_gather(&symmetry->pins, context);
  if (!graph_build(&symmetry->graph, context->model, &symmetry->pins, context->stop))
    return;
  separate_twins(&symmetry->graph, &symmetry->keys);
  const Detected detected = detect_symmetries(&symmetry->graph, &symmetry->group,
                                              budget_of(symmetry) - building, context->stop);
  cdcl_charge(context->cdcl, detected.ticks);
  graph_release(&symmetry->graph);
  add_swaps(&symmetry->group, &symmetry->keys);
  Finding finding = {.is_complete = detected.is_complete};
  if (has_enough_generators(symmetry)) {
    symmetry->verifier.form.keeps_sources = context->certificate.proof;
    const Verdict verdict = verify_generators(&symmetry->verifier, context->model, &symmetry->pins,
                                              &symmetry->group, context->stop);
    cdcl_charge(context->cdcl, symmetry->verifier.ticks);
    TRACE("symmetry", "%zu generators took %" PRIu64 " ticks to find, and %" PRIu64 " to verify",
          symmetry->group.generators.size, building + detected.ticks, symmetry->verifier.ticks);
    finding.is_verified = verdict == VERDICT_SYMMETRIC;
    if (finding.is_verified && context->certificate.proof)
      extension_begin(&symmetry->justifier.extension, &context->certificate.inputs,
                      &symmetry->verifier, &symmetry->group);
    else
      verifier_release(&symmetry->verifier);
    finding.is_refused = verdict == VERDICT_REFUSED;
  }
  symmetry->finding = finding;
}

// Returns whether it added a clause.
static bool break_symmetries(Symmetry *symmetry) {
  Context *context = symmetry->context;
  const Proof *proof = context->certificate.proof;
  plan_breakers(symmetry);
  if (proof && symmetry->breakers.size && !proof_is_holding(proof)) {
    context->reductions.needs_clean_slate = true;
    symmetry->counters->restarts++;
    return false;
  }
  const uint64_t clauses = symmetry->counters->symmetry_clauses;
  justify_begin(&symmetry->justifier, context, &symmetry->group, &symmetry->breakers,
                symmetry->ranks.data);
  reductions_begin(context, REDUCTION_SYMMETRY);
  require_leaders(symmetry);
  justify_end(&symmetry->justifier);
  reductions_end(context, REDUCTION_SYMMETRY);
  return symmetry->counters->symmetry_clauses != clauses;
}

static void take_try(Symmetry *symmetry) {
  Stop *stop = symmetry->context->stop;
  const Finding *finding = &symmetry->finding;
  // After a clean slate, the generators are still there.
  if (!finding->is_verified) {
    symmetry->counters->retries += symmetry->failed_budget != 0;
    memory_guarded(find_generators, symmetry);
  }
  assert(!finding->is_refused);
  // The clauses on orbits rest on all generators together, so one that is wrong spoils them all.
  const bool has_broken =
      finding->is_verified && !stop_requested(stop) && break_symmetries(symmetry);
  // A search that is resumed after a stop tries again, with the same budget.
  if (!has_broken && (stop_requested(stop) || symmetry->context->reductions.needs_clean_slate))
    return;
  // A second set of clauses would have another order, and a fault would only come again.
  symmetry->is_settled = has_broken || finding->is_complete || finding->is_refused;
  if (!symmetry->is_settled)
    symmetry->failed_budget = budget_of(symmetry);
  else if (!finding->is_refused)
    symmetry->counters->symmetries += symmetry->group.generators.size;
}

static Gain run(void *state, Turn turn) {
  (void)turn;
  Symmetry *symmetry = state;
  assert(!symmetry->is_settled);
  take_try(symmetry);
  if (symmetry->is_settled)
    proof_stop_holding(symmetry->context->certificate.proof);
  if (!symmetry->context->reductions.needs_clean_slate)
    release_scratch(symmetry);
  return take_gain(symmetry->context);
}

static bool is_ready(const void *state) {
  const Symmetry *symmetry = state;
  const Context *context = symmetry->context;
  return !symmetry->is_settled && context->settings.symmetry && can_detect_symmetries() &&
         reductions_allowed(context, REDUCTION_SYMMETRY) && model_variable_count(context->model) &&
         size_of(context->model) * BYTES < memory_room() / 2;
}

// A try that fails ends after a small part of its budget, and one that succeeds is worth the debt.
static uint64_t price(const void *state) {
  return budget_of(state) / (((const Symmetry *)state)->failed_budget ? RETRY_DISCOUNT : 1);
}

// Pays for the first try on all but the largest models, which then comes before presolve.
static uint64_t advance(const void *state) {
  return ((const Symmetry *)state)->context->settings.symmetry_ticks;
}

static double suitability(const void *state, Style style) {
  (void)style;
  return preparing_suitability(((const Symmetry *)state)->context);
}

const Engine symmetry_engine = {.name = "symmetry",
                                .counters = COUNTER_NAMES(SYMMETRY_COUNTERS),
                                .create = create,
                                .release = release,
                                .is_ready = is_ready,
                                .run = run,
                                .price = price,
                                .advance = advance,
                                .suitability = suitability};
