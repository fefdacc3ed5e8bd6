#include "src/strategy/quality.h"

#include "src/strategy/measure.h"

static const float ACTIVITY_DECAY = 0.999F;
static const float MAX_ACTIVITY_STEP = 1e20F;

static void decay_activities(Core *core) {
  float *step = &core->reducer.activity_step;
  *step /= ACTIVITY_DECAY;
  if (*step < MAX_ACTIVITY_STEP)
    return;
  FOR_EACH (ref, core->learnts)
    constraint_at(core, *ref)->activity /= MAX_ACTIVITY_STEP;
  *step /= MAX_ACTIVITY_STEP;
}

static void note_birth(Core *core, Constraint *constraint) {
  if (core->reducer.by_activity) {
    decay_activities(core);
    constraint->activity = core->reducer.activity_step;
  } else {
    constraint->last_used = (uint32_t)core->statistics.conflicts;
  }
}

void quality_inherit(Core *core, Constraint *constraint, uint16_t quality) {
  note_birth(core, constraint);
  constraint->quality = quality;
}

void quality_initialise(Core *core, Constraint *constraint, Literal implied) {
  const Reducer *reducer = &core->reducer;
  note_birth(core, constraint);
  if (!counts_levels(reducer->measure))
    return;
  const uint64_t quality = measure_learnt(core, reducer->measure, constraint, implied);
  constraint->quality = quality < UINT16_MAX ? (uint16_t)quality : UINT16_MAX;
}

// It only ever improves. A conflict often has no effective literal at all, which says nothing.
void quality_update(Core *core, Constraint *constraint, Literal implied) {
  const Measure measure = core->reducer.measure;
  if (measure != MEASURE_LBD_E || implied != NO_LITERAL)
    constraint->quality =
        (uint16_t)measure_reason(core, measure, constraint, implied, constraint->quality);
}

void quality_note_ranked_use(Core *core, Constraint *constraint, Literal implied) {
  constraint->activity += core->reducer.activity_step;
  if (constraint->quality > 1 && implied != NO_LITERAL)
    quality_update(core, constraint, implied);
}
