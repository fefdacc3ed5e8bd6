#include "opt/engines/symmetry/symmetry.h"

#include "opt/engines/symmetry/detect.h"
#include "opt/engines/symmetry/leaders.h"
#include "opt/engines/symmetry/twins.h"

enum {
  // For each term, row and variable of the model.
  BUILDING_TICKS = 15,
  BYTES = 120,
  WAITING_SLICES = 2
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

static bool is_worth_trying(const Symmetry *symmetry) {
  const Context *context = symmetry->context;
  const Model *model = context->model;
  return symmetry_is_on(&context->settings) && reductions_allowed(context, REDUCTION_SYMMETRY) &&
         model_variable_count(model) &&
         2 * size_of(model) * BUILDING_TICKS < context->settings.symmetry_ticks &&
         size_of(model) * BYTES < memory_room() / 2;
}

static void add_swaps(Group *group, Keys *pairs) {
  FOR_EACH (pair, *pairs) {
    VECTOR_PUSH(group->moves, (Move){key_rank(*pair), key_item(*pair)});
    VECTOR_PUSH(group->moves, (Move){key_item(*pair), key_rank(*pair)});
    VECTOR_PUSH(group->generators, (Generator){group->moves.size - 2, group->moves.size});
  }
  pairs->size = 0;
}

static void detect_and_break(Symmetry *symmetry) {
  Context *context = symmetry->context;
  const ModelLiterals *assumed = &context->assumptions;
  const uint64_t start = ticks_now(context);
  const uint64_t building = size_of(context->model) * BUILDING_TICKS;
  if (!graph_build(&symmetry->graph, context->model, (Literals){assumed->data, assumed->size},
                   context->stop))
    return;
  separate_twins(&symmetry->graph, &symmetry->keys);
  cdcl_charge(context->cdcl,
              building + detect_symmetries(&symmetry->graph, &symmetry->group,
                                           context->settings.symmetry_ticks - building,
                                           context->stop));
  graph_release(&symmetry->graph);
  add_swaps(&symmetry->group, &symmetry->keys);
  if (stop_requested(context->stop))
    return;
  symmetry->is_settled = true;
  if (symmetry->group.generators.size >= context->settings.least_symmetries &&
      reductions_begin(context, REDUCTION_SYMMETRY)) {
    require_leaders(symmetry);
    reductions_end(context, REDUCTION_SYMMETRY);
  }
  symmetry->counters->symmetries += symmetry->group.generators.size;
  symmetry->counters->symmetry_ticks += ticks_now(context) - start;
}

static void symmetry_settle(Symmetry *symmetry) {
  if (!symmetry->is_settled && is_worth_trying(symmetry))
    detect_and_break(symmetry);
  // A search that is resumed after a stop tries again.
  const bool is_settled = symmetry->is_settled || !stop_requested(symmetry->context->stop);
  release_scratch(symmetry);
  symmetry->is_settled = is_settled;
}

// Committing would turn the assumptions into facts, and a refutation could no longer name them.
static void symmetry_break_if_due(Symmetry *symmetry) {
  Context *context = symmetry->context;
  const Settings *settings = &context->settings;
  if (!symmetry->is_settled && !is_assuming(context) && may_continue(context, UINT64_MAX) &&
      ticks_elapsed(context) >=
          WAITING_SLICES *
              (settings->slice_ticks + settings->waiting_ticks * size_of(context->model)))
    symmetry_settle(symmetry);
}

static Gain run(void *state, Turn turn) {
  (void)turn;
  Symmetry *symmetry = state;
  symmetry_break_if_due(symmetry);
  return take_gain(symmetry->context);
}

static void hear_reduction(void *state, const ReductionEvent *event) {
  if (event->stage == STAGE_PLANNED && event->kinds != REDUCTION_SYMMETRY)
    symmetry_settle(state);
}

static bool is_ready(const void *state) { return state; }

const Engine symmetry_engine = {.name = "symmetry",
                                .counters = COUNTER_NAMES(SYMMETRY_COUNTERS),
                                .create = create,
                                .release = release,
                                .is_ready = is_ready,
                                .run = run,
                                .hear_reduction = hear_reduction};
