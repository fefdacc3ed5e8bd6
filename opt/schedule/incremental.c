#include "opt/schedule/incremental.h"

#include "opt/problem/load.h"
#include "opt/schedule/turn.h"
#include "opt/schedule/wins.h"

enum {
  // A turn is long enough for this many usual questions, and is at least this part of a slice and
  // of what the question has taken.
  TURN_QUESTIONS = 2,
  TURNS_PER_SLICE = 16,
  TURN_GROWTH = 2,
  // What a retired guard and its step leave behind, in terms.
  GUARD_TERMS = 4,
  // Times the setting's patience, in terms: less clutter than this is never felt.
  HARMLESS_CLUTTER = 10,
  // Beginning again costs about the hardest question, and may take this part of all ticks.
  RENEWAL_SHARE = 8
};

struct Incremental {
  Context context;
  Engines engines;
  Context *outer;
  Seats seats;
  Wins wins;
  Question question; // the last that it has loaded
  bool has_answered; // that one
  uint64_t question_ticks, hardest_ticks;
  Integer value;
};

static void relay_solution(Incremental *incremental) {
  offer_checked(incremental->outer, incremental->context.bounds.solution, ORIGIN_RELAY);
}

static void hear(void *state, Event event) {
  Incremental *incremental = state;
  if (incremental->outer->bounds.finished && event != EVENT_PROGRESS)
    return;
  if (event == EVENT_SOLUTION)
    relay_solution(incremental);
  else if (event == EVENT_BOUND && bound_value(&incremental->context, &incremental->value))
    offer_bound(incremental->outer, incremental->value);
  else if (event == EVENT_PROGRESS)
    notify(incremental->outer, event);
}

static bool judge(void *state, const bool *values) {
  const Context *outer = ((const Incremental *)state)->outer;
  return outer->judge(outer->listener.state, values);
}

Incremental *incremental_new(Context *outer) {
  Incremental *incremental = memory_zeroed(1, sizeof *incremental);
  Context *context = &incremental->context;
  incremental->outer = outer;
  context->model = outer->model;
  context->stop = outer->stop;
  context->subsolver = outer->subsolver;
  context->is_incremental = context->clausal = true;
  engines_initialise(&incremental->engines, context);
  incremental->seats = seats_of_table();
  incremental->wins.seats = incremental->seats.count;
  return incremental;
}

void incremental_delete(Incremental *incremental) {
  if (!incremental)
    return;
  engines_release(&incremental->engines);
  context_release_search(&incremental->context);
  context_release_question(&incremental->context);
  integer_release(&incremental->value);
  memory_free(incremental);
}

static void create_search(Incremental *incremental) {
  Context *context = &incremental->context;
  context->cdcl = cdcl_new(&context->settings.cdcl, context->stop);
  engines_create(&incremental->engines);
  context->statistics.incremental_loads++;
}

// False if a stop came first.
static bool load_question(Incremental *incremental, const Question *question) {
  Context *context = &incremental->context;
  const ModelLiterals *assumptions = &incremental->outer->assumptions;
  context->loaded = false;
  premises_retire(context);
  if (!load_rows(context))
    return false;
  const QuestionChange change = {
      .is_new_question = true,
      .has_new_objective = !incremental->question.number ||
                           incremental->question.objective_version != question->objective_version,
      .is_wider = !assumptions_are_kept(context, (Literals){assumptions->data, assumptions->size})};
  if (change.has_new_objective) {
    load_objective(context);
    cdcl_forget_phases(context->cdcl);
    prefer_no_costs(context);
  }
  bounds_forget(&context->bounds);
  context->failed_assumptions.size = context->assumptions.size = 0;
  FOR_EACH (literal, *assumptions)
    VECTOR_PUSH(context->assumptions, *literal);
  premises_take(context);
  if (incremental->outer->guide && (change.is_wider || !incremental->question.number))
    encode_solution(&context->encoding, context->model, context->cdcl, incremental->outer->guide);
  engines_change(&incremental->engines, change);
  incremental->question = *question;
  incremental->question_ticks = 0;
  incremental->has_answered = false;
  context->loaded = true;
  return true;
}

// The bound goes first, so that a solution which meets it costs no guard.
static void take_outer_bounds(Incremental *incremental) {
  Context *context = &incremental->context;
  const Context *outer = incremental->outer;
  if (bound_value(outer, &incremental->value))
    offer_bound(context, incremental->value);
  if (outer->bounds.solution)
    offer_checked(context, outer->bounds.solution, ORIGIN_RELAY);
}

static uint64_t left_of(uint64_t limit, uint64_t now) { return limit > now ? limit - now : 0; }

static uint64_t later_by(uint64_t now, uint64_t more) { return now + least_of(more, ~now); }

static uint64_t turn_ticks(const Incremental *incremental) {
  const Context *context = &incremental->context;
  const uint64_t wanted = most_of(TURN_QUESTIONS * incremental_usual_ticks(incremental),
                                  most_of(context->settings.slice_ticks / TURNS_PER_SLICE,
                                          incremental->question_ticks / TURN_GROWTH));
  return wanted + turn_overhead(context) + 1;
}

static void take_next_turn(Incremental *incremental, uint64_t end) {
  Context *context = &incremental->context;
  Engines *engines = &incremental->engines;
  Entrant entrants[MOST_SEATS] = {0};
  for (size_t i = 0; i < incremental->seats.count; i++) {
    const Seat seat = incremental->seats.all[i];
    if (seat_is_ready(engines, seat))
      entrants[i] = (Entrant){seat_suitability(engines, seat), seat_price(engines, seat)};
  }
  const Grant grant = wins_grant(&incremental->wins, entrants, turn_ticks(incremental));
  const Seat seat = incremental->seats.all[grant.seat];
  uint64_t ticks = turn_begin(engines, seat);
  Gain gain = {0};
  end = ticks_now(context) + least_of(grant.ticks, left_of(end, ticks_now(context)));
  ticks += turn_run(engines, seat, end, &gain);
  wins_charge(&incremental->wins, grant.seat, ticks,
              may_continue(context, end) ? end - ticks_now(context) : 0);
  incremental->question_ticks += ticks;
  TRACE("incremental", "%s%s took %" PRIu64 " of %" PRIu64 " ticks%s",
        engine_table[seat.row].engine->name, seat.style == STYLE_CLAUSES ? "/clauses" : "", ticks,
        grant.ticks, context->bounds.finished ? ", and has the answer" : "");
  if (context->bounds.finished)
    wins_award(&incremental->wins, grant.seat, incremental->question_ticks);
}

static void relay_answer(Incremental *incremental) {
  const Context *context = &incremental->context;
  Context *outer = incremental->outer;
  hear(incremental, EVENT_BOUND);
  VECTOR_RESERVE(outer->failed_assumptions, context->failed_assumptions.size);
  incremental->has_answered = true;
  incremental->hardest_ticks = most_of(incremental->hardest_ticks, incremental->question_ticks);
  outer->bounds.rejected |=
      context->bounds.rejected || !outer->bounds.solution != !context->bounds.solution;
  outer->bounds.finished = true;
  outer->failed_assumptions.size = 0;
  FOR_EACH (literal, context->failed_assumptions)
    VECTOR_PUSH(outer->failed_assumptions, *literal);
  outer->statistics.incremental_answers++;
}

static void take_settings(Incremental *incremental) {
  Context *context = &incremental->context;
  const Context *outer = incremental->outer;
  context->settings = outer->settings;
  // It gives variables new meanings, and these may have come to count as the encoding's.
  context->settings.cdcl.extended_resolution = false;
  context->listener = (Listener){hear, incremental};
  context->judge = outer->judge ? judge : NULL;
}

uint64_t incremental_run(Incremental *incremental, const Question *question, uint64_t ticks) {
  Context *context = &incremental->context;
  Context *outer = incremental->outer;
  take_settings(incremental);
  if (!context->cdcl)
    create_search(incremental);
  const Budget start = {ticks_now(context), conflicts_now(context)};
  context->limit =
      (Budget){later_by(start.ticks, left_of(outer->limit.ticks, ticks_now(outer))),
               later_by(start.conflicts, left_of(outer->limit.conflicts, conflicts_now(outer)))};
  if (incremental->question.number != question->number && !load_question(incremental, question))
    return 0;
  engines_take_new_rows(&incremental->engines);
  take_outer_bounds(incremental);
  const uint64_t end = later_by(ticks_now(context), ticks);
  while (may_continue(context, end))
    take_next_turn(incremental, end);
  if (context->bounds.finished)
    relay_answer(incremental);
  outer->limit.ticks = left_of(outer->limit.ticks, ticks_now(context) - start.ticks);
  outer->limit.conflicts =
      left_of(outer->limit.conflicts, conflicts_now(context) - start.conflicts);
  return ticks_now(context) - start.ticks;
}

bool incremental_has_answered(const Incremental *incremental, const Question *question) {
  return incremental->question.number == question->number && incremental->has_answered;
}

void incremental_hear_winner(Incremental *incremental, size_t seat, uint64_t ticks) {
  if (engine_table[incremental->seats.all[seat].row].engine->hear_change)
    wins_seed(&incremental->wins, seat, ticks);
}

uint64_t incremental_usual_ticks(const Incremental *incremental) {
  return (uint64_t)incremental->wins.usual_ticks;
}

static bool is_cluttered(const Incremental *incremental) {
  const Context *context = &incremental->context;
  const uint64_t clutter =
      context->reformulation.idle_terms + GUARD_TERMS * context->statistics.guards;
  return context->cdcl &&
         clutter >
             model_term_count(context->model) / 2 + HARMLESS_CLUTTER * context->settings.patience &&
         ticks_now(context) > RENEWAL_SHARE * incremental->hardest_ticks;
}

bool incremental_is_outdated(const Incremental *incremental) {
  return incremental->context.settings.cdcl_version != incremental->outer->settings.cdcl_version ||
         is_cluttered(incremental);
}

// The outer context counts the solutions that matter.
void incremental_add_totals(const Incremental *incremental, Totals *totals) {
  const Context *context = &incremental->context;
  Totals own = {.loop = context->statistics, .engines = incremental->engines.counters};
  own.loop.solutions = 0;
  if (context->cdcl)
    own.cdcl = *cdcl_statistics(context->cdcl);
  totals_add(totals, &own);
}
