#include "opt/schedule/turn.h"

enum { TICKS_PER_TERM = 4 };

uint64_t turn_overhead(const Context *context) {
  return TICKS_PER_TERM * model_term_count(context->model);
}

uint64_t turn_begin(Engines *engines, Seat seat) {
  const Engine *engine = engine_table[seat.row].engine;
  const uint64_t start = ticks_now(engines->context);
  engines_book_turn(engines, seat.row);
  if (engine->focus) {
    Focus focus = engine->focus(engines->states[seat.row], seat.style);
    focus.kind = seat.focus_kind;
    cdcl_focus(engines->context->cdcl, focus);
  }
  return ticks_now(engines->context) - start;
}

// The judge's rows halt the engine, and it goes on once the CDCL core has them.
uint64_t turn_run(Engines *engines, Seat seat, uint64_t end, Gain *gain) {
  Context *context = engines->context;
  const Mark mark = engines_mark(engines);
  bool was_halted = false;
  do {
    take_gain(context);
    const Gain more =
        engine_table[seat.row].engine->run(engines->states[seat.row], (Turn){end, seat.style});
    assert(!context->inequality.terms.size);
    gain->primal += (1 - gain->primal) * more.primal;
    gain->dual += (1 - gain->dual) * more.dual;
    was_halted = context->has_new_rows;
    engines_take_new_rows(engines);
  } while (was_halted && may_continue(context, end) && seat_is_ready(engines, seat));
  engines_book(engines, seat.row, mark);
  return ticks_now(context) - mark.ticks;
}
