#include "tests/support/breaking.h"

#include "opt/engines/symmetry/state.h"
#include "opt/engines/symmetry/symmetry.h"
#include "tests/support/rounds.h"

Model *model_with_variables(uint32_t count) {
  Model *model = model_new();
  for (uint32_t i = 1; i <= count; i++)
    model_indexed_variable(model, i);
  return model;
}

void break_at_once(void *state, Event event) {
  Context *context = &(*(Optimizer **)state)->context;
  if (event == EVENT_PROGRESS && !context->bounds.finished) {
    reductions_commit(context);
    void *symmetry = (*(Optimizer **)state)->engines.states[symmetry_index];
    if (symmetry_engine.is_ready(symmetry))
      symmetry_engine.run(symmetry, (Turn){0});
  }
}
