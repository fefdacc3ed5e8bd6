#include "opt/schedule/engines.h"

#include "opt/problem/load.h"

#define PLACE_OF(field, name) field##_place,
enum { BOOKED_COUNTERS(PLACE_OF, , , ) BOOKED_COUNT };

static void hear_incumbent(void *state, Origin origin) {
  const Engines *engines = state;
  for (size_t row = 0; row < ENGINE_COUNT; row++)
    if (engines->states[row] && engine_table[row].engine->hear_incumbent)
      engine_table[row].engine->hear_incumbent(engines->states[row], origin);
}

static void hear_reduction(void *state, const ReductionEvent *event) {
  const Engines *engines = state;
  for (size_t row = 0; row < ENGINE_COUNT; row++)
    if (engines->states[row] && engine_table[row].engine->hear_reduction)
      engine_table[row].engine->hear_reduction(engines->states[row], event);
}

void engines_initialise(Engines *engines, Context *context) {
  engines->context = context;
  context->primal = &engines->primal;
  bounds_subscribe(&context->bounds, (BoundsSubscriber){hear_incumbent, engines});
  reductions_subscribe(&context->reductions, (ReductionSubscriber){hear_reduction, engines});
}

void engines_create(Engines *engines) {
  for (size_t row = 0; row < ENGINE_COUNT; row++) {
    const Engine *engine = engine_table[row].engine;
    if (engines->states[row] || (engines->context->is_incremental && !engine->hear_change))
      continue;
    assert(BOOKED_COUNT <= engine->counters.count &&
           engine->counters.count <= MOST_ENGINE_COUNTERS);
    engines->states[row] = engine->create(engines->context, engines->counters.values[row]);
  }
}

void engines_release(Engines *engines) {
  for (size_t row = 0; row < ENGINE_COUNT; row++) {
    if (engines->states[row])
      engine_table[row].engine->release(engines->states[row]);
    engines->states[row] = NULL;
  }
  primal_release(&engines->primal);
  VECTOR_RELEASE(engines->context->propagators);
}

void engines_change(Engines *engines, QuestionChange change) {
  for (size_t row = 0; row < ENGINE_COUNT; row++) {
    const Engine *engine = engine_table[row].engine;
    if (engine->hear_change) {
      engine->hear_change(engines->states[row], change);
    } else if (engines->states[row]) {
      engine->release(engines->states[row]);
      engines->states[row] = NULL;
    }
  }
  primal_release(&engines->primal);
  integers_release(&engines->context->integers);
}

void engines_take_new_rows(Engines *engines) {
  Context *context = engines->context;
  assert(context->loaded);
  context->has_new_rows = context->encoding.rows < model_row_count(context->model);
  if (!context->has_new_rows || context->bounds.finished || !load_rows(context))
    return;
  engines_change(engines, (QuestionChange){0});
  context->has_new_rows = false;
}

Mark engines_mark(const Engines *engines) {
  return (Mark){ticks_now(engines->context), engines->context->statistics.solutions};
}

void engines_book(Engines *engines, size_t row, Mark mark) {
  assert(mark.ticks <= ticks_now(engines->context));
  const Mark now = engines_mark(engines);
  uint64_t *counters = engines->counters.values[row];
  counters[ticks_place] += now.ticks - mark.ticks;
  counters[improvements_place] += now.solutions - mark.solutions;
}

void engines_book_turn(Engines *engines, size_t row) {
  engines->counters.values[row][turns_place]++;
}

void engines_guess(Engines *engines) {
  for (size_t row = 0; row < ENGINE_COUNT; row++)
    if (engines->states[row] && engine_table[row].engine->guess)
      engine_table[row].engine->guess(engines->states[row]);
}

void engines_open(Engines *engines) {
  for (size_t row = 0; row < ENGINE_COUNT; row++) {
    if (!engines->states[row] || !engine_table[row].engine->open)
      continue;
    const Mark mark = engines_mark(engines);
    engine_table[row].engine->open(engines->states[row]);
    engines_book(engines, row, mark);
  }
}
