#include "opt/symmetry/symmetry.h"

#include "opt/question.h"
#include "opt/symmetry/detect.h"
#include "opt/symmetry/leaders.h"
#include "opt/symmetry/twins.h"

enum {
  // For each term, row and variable of the model.
  BUILDING_TICKS = 15,
  BYTES = 120,
  WAITING_SLICES = 2
};

void symmetry_release(Symmetry *symmetry) {
  graph_release(&symmetry->graph);
  group_release(&symmetry->group);
  VECTOR_RELEASE(symmetry->orbits);
  VECTOR_RELEASE(symmetry->ranks);
  VECTOR_RELEASE(symmetry->keys);
  VECTOR_RELEASE(symmetry->images);
  VECTOR_RELEASE(symmetry->is_led);
  *symmetry = (Symmetry){0};
}

bool symmetry_is_on(const Settings *settings) {
  return settings->symmetry && can_detect_symmetries();
}

static size_t size_of(const Model *model) {
  return model_term_count(model) + model_row_count(model) + 2 * (size_t)model_variable_count(model);
}

static bool is_worth_trying(const Optimizer *optimizer) {
  const Model *model = optimizer->model;
  return symmetry_is_on(&optimizer->settings) && !optimizer->certificate.proof &&
         model_variable_count(model) &&
         2 * size_of(model) * BUILDING_TICKS < optimizer->settings.symmetry_ticks &&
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

static void detect_and_break(Optimizer *optimizer) {
  Symmetry *symmetry = &optimizer->symmetry;
  const ModelLiterals *assumed = &optimizer->question.assumptions;
  const uint64_t start = ticks_now(optimizer);
  const uint64_t building = size_of(optimizer->model) * BUILDING_TICKS;
  if (!graph_build(&symmetry->graph, optimizer->model, (Literals){assumed->data, assumed->size},
                   optimizer->stop))
    return;
  separate_twins(&symmetry->graph, &symmetry->keys);
  cdcl_charge(optimizer->cdcl,
              building + detect_symmetries(&symmetry->graph, &symmetry->group,
                                           optimizer->settings.symmetry_ticks - building,
                                           optimizer->stop));
  graph_release(&symmetry->graph);
  add_swaps(&symmetry->group, &symmetry->keys);
  if (stop_requested(optimizer->stop))
    return;
  symmetry->is_settled = true;
  if (symmetry->group.generators.size >= optimizer->settings.least_symmetries) {
    question_commit(optimizer);
    require_leaders(optimizer);
    sharer_give(optimizer);
  }
  optimizer->statistics.symmetries += symmetry->group.generators.size;
  optimizer->statistics.symmetry_ticks += ticks_now(optimizer) - start;
}

void symmetry_settle(Optimizer *optimizer) {
  if (!optimizer->symmetry.is_settled && is_worth_trying(optimizer))
    detect_and_break(optimizer);
  // A search that is resumed after a stop tries again.
  const bool is_settled = optimizer->symmetry.is_settled || !stop_requested(optimizer->stop);
  symmetry_release(&optimizer->symmetry);
  optimizer->symmetry.is_settled = is_settled;
}

// Committing would turn the assumptions into facts, and a refutation could no longer name them.
void symmetry_break_if_due(Optimizer *optimizer) {
  const Settings *settings = &optimizer->settings;
  if (!optimizer->symmetry.is_settled && !question_assumes(optimizer) &&
      may_continue(optimizer, UINT64_MAX) &&
      ticks_elapsed(optimizer) >=
          WAITING_SLICES *
              (settings->slice_ticks + settings->waiting_ticks * size_of(optimizer->model)))
    symmetry_settle(optimizer);
}
