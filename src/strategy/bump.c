#include "src/strategy/bump.h"

static const double DECAY = 0.92;
static const double MAX_INCREMENT = 1e150;

static inline void bump(Core *core, Variable variable) {
  Decider *decider = &core->decider;
  heap_raise(&decider->heap, variable, decider->increment);
  core->statistics.ticks += 2;
  Preference *preference = &decider->preferences.data[variable];
  if (!preference->bumped) {
    preference->bumped = true;
    heap_insert(&decider->heap, variable);
  }
}

void bump_marked(Core *core) {
  FOR_EACH (variable, core->marked)
    bump(core, *variable);
}

void bump_cut(Core *core) {
  FOR_EACH (term, core->cut.row.terms)
    if (term->false_at != NOT_FALSE)
      bump(core, variable_of(term->literal));
}

void bump_decay(Core *core) {
  Decider *decider = &core->decider;
  decider->increment /= DECAY;
  if (decider->increment < MAX_INCREMENT)
    return;
  FOR_EACH (score, decider->heap.scores)
    *score = *score < 1 / MAX_INCREMENT ? 0 : *score / MAX_INCREMENT;
  decider->increment /= MAX_INCREMENT;
}
