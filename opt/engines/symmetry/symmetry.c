#include "opt/engines/symmetry/symmetry.h"

#include "opt/engines/symmetry/detect.h"
#include "opt/engines/symmetry/leaders.h"
#include "opt/engines/symmetry/twins.h"

enum {
  // For each term, row and variable of the model.
  BUILDING_TICKS = 15,
  BYTES = 120,
  // A try starts from nothing, so the next must get much further to be worth its ticks.
  BACK_OFF = 4
};

static void *create(Context *context, void *counters) {
  Symmetry *symmetry = memory_zeroed(1, sizeof *symmetry);
  symmetry->context = context;
  symmetry->counters = counters;
  return symmetry;
}

static void release_scratch(Symmetry *symmetry) {
  graph_release(&symmetry->graph);
  group_release(&symmetry->group);
  VECTOR_RELEASE(symmetry->orbits);
  VECTOR_RELEASE(symmetry->ranks);
  VECTOR_RELEASE(symmetry->keys);
  VECTOR_RELEASE(symmetry->images);
  VECTOR_RELEASE(symmetry->is_led);
  symmetry->graph = (Graph){0};
}

static void release(void *state) {
  release_scratch(state);
  memory_free(state);
}

bool symmetry_is_on(const Settings *settings) {
  return settings->symmetry && can_detect_symmetries();
}

static size_t size_of(const Model *model) {
  return model_term_count(model) + model_row_count(model) + 2 * (size_t)model_variable_count(model);
}

static void add_swaps(Group *group, Keys *pairs) {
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

static void detect_and_break(Symmetry *symmetry) {
  Context *context = symmetry->context;
  const Literals assumed = {context->assumptions.data, context->assumptions.size};
  const uint64_t budget = budget_of(symmetry);
  const uint64_t building = building_ticks(context);
  if (!graph_build(&symmetry->graph, context->model, assumed, context->stop))
    return;
  separate_twins(&symmetry->graph, &symmetry->keys);
  cdcl_charge(context->cdcl, building + detect_symmetries(&symmetry->graph, &symmetry->group,
                                                          budget - building, context->stop));
  graph_release(&symmetry->graph);
  add_swaps(&symmetry->group, &symmetry->keys);
  // A search that is resumed after a stop tries again.
  if (stop_requested(context->stop))
    return;
  symmetry->is_settled = true;
  if (symmetry->group.generators.size >= context->settings.least_symmetries) {
    reductions_begin(context, REDUCTION_SYMMETRY);
    require_leaders(symmetry);
    reductions_end(context, REDUCTION_SYMMETRY);
  }
  symmetry->counters->symmetries += symmetry->group.generators.size;
}

static Gain run(void *state, Turn turn) {
  (void)turn;
  Symmetry *symmetry = state;
  detect_and_break(symmetry);
  release_scratch(symmetry);
  return take_gain(symmetry->context);
}

static bool is_ready(const void *state) {
  const Symmetry *symmetry = state;
  const Context *context = symmetry->context;
  return !symmetry->is_settled && symmetry_is_on(&context->settings) &&
         reductions_allowed(context, REDUCTION_SYMMETRY) && model_variable_count(context->model) &&
         size_of(context->model) * BYTES < memory_room() / 2;
}

static uint64_t price(const void *state) { return budget_of(state); }

// Pays for the first try on all but the largest models, which then comes before presolve.
static uint64_t advance(const void *state) {
  return ((const Symmetry *)state)->context->settings.symmetry_ticks;
}

const Engine symmetry_engine = {.name = "symmetry",
                                .counters = COUNTER_NAMES(SYMMETRY_COUNTERS),
                                .create = create,
                                .release = release,
                                .is_ready = is_ready,
                                .run = run,
                                .price = price,
                                .advance = advance};
