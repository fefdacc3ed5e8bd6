#include "src/core/strategy/quality.h"

#include "src/core/strategy/measure.h"

// Both as for MiniSat's clause activities. The limit keeps their sums within a float.
static const float ACTIVITY_DECAY = 0.999F;
static const float MAX_ACTIVITY_STEP = 1e20F;

static void decay_activities(Cdcl *cdcl) {
  float *step = &cdcl->reducer.activity_step;
  *step /= ACTIVITY_DECAY;
  if (*step < MAX_ACTIVITY_STEP)
    return;
  FOR_EACH (ref, cdcl->learnts)
    constraint_at(cdcl, *ref)->activity /= MAX_ACTIVITY_STEP;
  *step /= MAX_ACTIVITY_STEP;
}

static void note_birth(Cdcl *cdcl, Constraint *constraint) {
  assert(constraint->learnt);
  if (cdcl->reducer.by_activity) {
    decay_activities(cdcl);
    constraint->activity = cdcl->reducer.activity_step;
  } else {
    constraint->last_used = (uint32_t)cdcl->statistics.conflicts;
  }
}

void quality_inherit(Cdcl *cdcl, Constraint *constraint, uint16_t quality) {
  note_birth(cdcl, constraint);
  constraint->quality = quality;
}

void quality_initialise(Cdcl *cdcl, Constraint *constraint, Literal implied) {
  const Reducer *reducer = &cdcl->reducer;
  note_birth(cdcl, constraint);
  if (!counts_levels(reducer->measure))
    return;
  const uint64_t quality = measure_learnt(cdcl, reducer->measure, constraint, implied);
  constraint->quality = quality < UINT16_MAX ? (uint16_t)quality : UINT16_MAX;
}

// It only ever improves. A conflict often has no effective literal at all, which says nothing.
void quality_update(Cdcl *cdcl, Constraint *constraint, Literal implied) {
  assert(constraint->learnt);
  const Measure measure = cdcl->reducer.measure;
  if (measure != MEASURE_LBD_E || implied != NO_LITERAL)
    constraint->quality =
        (uint16_t)measure_reason(cdcl, measure, constraint, implied, constraint->quality);
}

void quality_note_ranked_use(Cdcl *cdcl, Constraint *constraint, Literal implied) {
  assert(constraint->learnt && cdcl->reducer.by_activity);
  constraint->activity += cdcl->reducer.activity_step;
  if (constraint->quality > 1 && implied != NO_LITERAL)
    quality_update(cdcl, constraint, implied);
}
