#include "opt/queries/oracle.h"

#include "opt/parallel/worker.h"
#include "src/model/retract.h"

#include <assert.h>

Totals query_totals(const Query *query) {
  Totals totals = query->closed;
  for (const Oracle *oracle = query->oracles; oracle; oracle = oracle->next) {
    if (!oracle->optimizer)
      continue;
    const Totals own = optimizer_totals(oracle->optimizer);
    totals_add(&totals, &own);
  }
  return totals;
}

static uint64_t conflicts_left(const Query *query) {
  const uint64_t limit = query->settings.conflict_limit;
  if (limit == UINT64_MAX)
    return limit;
  const uint64_t spent = query_totals(query).cdcl.conflicts;
  return spent < limit ? limit - spent : 0;
}

bool query_must_stop(const Query *query) {
  return atomic_load(&query->interrupt->requested) || !conflicts_left(query);
}

void oracle_open(Oracle *oracle, Query *query) {
  assert(!oracle->query);
  oracle->query = query;
  oracle->next = query->oracles;
  query->oracles = oracle;
  copy_begin(&oracle->copy, query->model);
}

void oracle_close(Oracle *oracle) {
  Query *query = oracle->query;
  if (!query)
    return;
  Oracle **link = &query->oracles;
  while (*link != oracle)
    link = &(*link)->next;
  *link = oracle->next;
  if (oracle->optimizer) {
    const Totals own = optimizer_totals(oracle->optimizer);
    totals_add(&query->closed, &own);
  }
  optimizer_delete(oracle->optimizer);
  translation_delete(oracle->translation);
  copy_release(&oracle->copy);
  VECTOR_RELEASE(oracle->bits);
  VECTOR_RELEASE(oracle->is_known);
  point_release(&oracle->point);
  point_release(&oracle->candidate);
  integer_release(&oracle->figure);
  *oracle = (Oracle){0};
}

// REPLY_OPEN while there is no limit, or the bounds lie on both sides of it.
static Reply reply_by_limit(Oracle *oracle) {
  const Integer *limit = oracle->ask.limit;
  if (!limit)
    return REPLY_OPEN;
  if (optimizer_objective(oracle->optimizer, &oracle->figure) &&
      !integer_less(*limit, oracle->figure))
    return REPLY_SOLUTION;
  return optimizer_bound(oracle->optimizer, &oracle->figure) && integer_less(*limit, oracle->figure)
             ? REPLY_NONE
             : REPLY_OPEN;
}

// An interrupt may have come just as the stop was cleared, so it is raised again here.
static void hear_search(void *state, Event event) {
  Oracle *oracle = state;
  const Query *query = oracle->query;
  if (event == EVENT_IMPROVING)
    return;
  if (event == EVENT_SOLUTION && oracle->ask.hear_solution)
    oracle->ask.hear_solution(oracle->ask.state);
  else if (event == EVENT_PROGRESS || event == EVENT_FEWER_THREADS)
    query_notify(query, event == EVENT_PROGRESS ? QUERY_PROGRESS : QUERY_FEWER_THREADS);
  if (stop_requested(query->interrupt) || reply_by_limit(oracle) != REPLY_OPEN)
    stop_request(query->stop);
}

static void decode(Oracle *oracle, const bool *bits, Rational *values) {
  if (oracle->translation) {
    point_release(&oracle->point);
    translation_decode(oracle->translation, bits, &oracle->point);
  }
  for (Variable variable = 0; variable < oracle->copy.originals.size; variable++) {
    const Variable original = oracle->copy.originals.data[variable];
    if (original != NO_ORIGINAL)
      rational_set(&values[original], oracle->translation
                                          ? oracle->point.data[variable]
                                          : rational_of(integer_of(bits[variable])));
  }
}

static bool violates_rows_from(const Model *plain, size_t first, const bool *bits) {
  for (size_t row = first; bits && row < model_row_count(plain); row++)
    if (!model_row_holds(plain, row, bits))
      return true;
  return false;
}

// Returns whether the solution meets them.
static bool take_judged_rows(Oracle *oracle, const bool *bits) {
  Query *query = oracle->query;
  const size_t first = model_row_count(oracle->plain);
  for (; oracle->rows < model_row_count(query->model); oracle->rows++) {
    model_retract(oracle->copy.model, model_mark(oracle->copy.model));
    copy_row(&oracle->copy, oracle->rows, NO_LITERAL);
  }
  if (oracle->translation)
    translation_catch_up(oracle->translation);
  query->is_judge_fickle |=
      violates_rows_from(oracle->plain, first, optimizer_solution(oracle->optimizer));
  if (query->is_judge_fickle) {
    stop_request(query->interrupt);
    stop_request(query->stop);
  }
  return !query->is_judge_fickle && !violates_rows_from(oracle->plain, first, bits);
}

// Rows may be left over from a call that ran out of memory.
static bool judge(void *state, const bool *bits) {
  Oracle *oracle = state;
  const Query *query = oracle->query;
  if (!take_judged_rows(oracle, bits))
    return false;
  VECTOR_EXTEND(oracle->candidate, model_variable_count(query->model));
  decode(oracle, bits, oracle->candidate.data);
  const bool accepts = query->judge(query->state, &oracle->candidate);
  return take_judged_rows(oracle, bits) && accepts;
}

QueryResult oracle_prepare(Oracle *oracle, const uint8_t *kept) {
  const Query *query = oracle->query;
  if (stop_requested(query->interrupt))
    return QUERY_STOPPED;
  oracle->plain = oracle->copy.model;
  if (model_is_typed(oracle->copy.model)) {
    oracle->translation = translation_new();
    translation_keep(oracle->translation, kept);
    const TranslationResult result = translate(oracle->translation, oracle->copy.model,
                                               query->settings.integer_encoding, query->interrupt);
    if (result != TRANSLATION_DONE)
      return result == TRANSLATION_REFUSED ? QUERY_REFUSED : QUERY_STOPPED;
    oracle->plain = translation_edit_model(oracle->translation);
  }
  oracle->optimizer =
      &worker_new(oracle->plain, &query->settings, query->stop, (Listener){hear_search, oracle})
           ->optimizer;
  oracle->rows = model_row_count(query->model);
  optimizer_set_judge(oracle->optimizer, query->judge ? judge : NULL);
  return QUERY_DONE;
}

BitWord oracle_word(const Oracle *oracle, Variable variable) {
  return oracle->translation ? translation_word(oracle->translation, variable)
                             : (BitWord){variable, 1, false};
}

Literal oracle_literal(const Oracle *oracle, Literal literal) {
  return oracle->translation ? translation_literal(oracle->translation, literal) : literal;
}

void oracle_encode(Oracle *oracle, const Rational *values) {
  const Copy *copy = &oracle->copy;
  oracle->bits.size = oracle->is_known.size = 0;
  VECTOR_EXTEND(oracle->bits, model_variable_count(oracle->plain));
  if (!oracle->translation) {
    for (Variable variable = 0; variable < copy->originals.size; variable++)
      if (copy->originals.data[variable] != NO_ORIGINAL)
        oracle->bits.data[variable] =
            rational_is_zero(values[copy->originals.data[variable]]) ? -1 : 1;
    return;
  }
  VECTOR_EXTEND(oracle->point, copy->originals.size);
  for (Variable variable = 0; variable < copy->originals.size; variable++) {
    const Variable original = copy->originals.data[variable];
    VECTOR_PUSH(oracle->is_known, original != NO_ORIGINAL);
    if (original != NO_ORIGINAL)
      rational_set(&oracle->point.data[variable], values[original]);
  }
  translation_encode(oracle->translation, oracle->point.data, oracle->is_known.data,
                     oracle->bits.data);
}

Reply oracle_solve(Oracle *oracle, Ask ask) {
  const Query *query = oracle->query;
  stop_clear(query->stop);
  if (query_must_stop(query))
    return REPLY_OPEN;
  Settings settings = query->settings;
  settings.conflict_limit = conflicts_left(query);
  settings.tick_limit = ask.ticks ? ask.ticks : UINT64_MAX;
  oracle->ask = ask;
  optimizer_configure(oracle->optimizer, &settings);
  const Outcome outcome = optimizer_run(oracle->optimizer, ask.assumptions);
  if (outcome == OUTCOME_REJECTED || outcome == OUTCOME_UNSATISFIABLE)
    return outcome == OUTCOME_REJECTED ? REPLY_REJECTED : REPLY_NONE;
  if (ask.limit)
    return reply_by_limit(oracle);
  const Outcome wanted = model_has_objective(oracle->plain) ? OUTCOME_OPTIMUM : OUTCOME_SATISFIABLE;
  return outcome == wanted ? REPLY_SOLUTION : REPLY_OPEN;
}

void oracle_decode(Oracle *oracle, Rational *values) {
  decode(oracle, optimizer_solution(oracle->optimizer), values);
}
