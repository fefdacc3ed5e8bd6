#include "opt/queries/trial.h"

#include <assert.h>

// Loading anew loses what was learnt, so it waits until this part of the rows is left.
enum { STALE_SHARE = 4 };

void bench_release(Bench *bench) {
  oracle_close(&bench->selecting);
  oracle_close(&bench->direct);
  point_release(&bench->point);
  VECTOR_RELEASE(bench->selectors);
  VECTOR_RELEASE(bench->assumptions);
  VECTOR_RELEASE(bench->is_blamed);
}

static Verdict verdict_on(const Bench *bench, size_t row) {
  return bench->suspects->verdicts.data[row];
}

static QueryResult finish_copy(Oracle *oracle) {
  copy_background(&oracle->copy, oracle->query->assumptions);
  copy_cost_limit(&oracle->copy);
  return oracle_prepare(oracle, NULL);
}

static void copy_statement(Copy *copy, size_t first, Literal selector) {
  for (size_t row = first, end = model_statement_end(copy->source, first); row < end; row++)
    copy_row(copy, row, selector);
}

static void mention_statement(Copy *copy, size_t first) {
  const Model *model = copy->source;
  for (size_t row = first, end = model_statement_end(model, first); row < end; row++) {
    copy_mention(copy, model_row(model, row).sum);
    const Literal condition = typing_condition(model_typing(model), row);
    if (condition != NO_LITERAL)
      copy_literal(copy, condition);
  }
}

// Fewer rows may have the translation that more had not.
bool bench_is_stale(const Bench *bench) {
  const size_t size = bench->suspects->rows.size;
  return !bench->loaded ||
         size < bench->loaded / (bench->selecting.optimizer ? STALE_SHARE : STALE_SHARE / 2);
}

bool bench_load(Bench *bench) {
  Oracle *oracle = &bench->selecting;
  VECTOR_EXTEND(bench->point, model_variable_count(bench->query->model));
  bench->loaded = bench->suspects->rows.size;
  bench->selectors.size = bench->pause = bench->rest = 0;
  oracle_close(oracle);
  oracle_open(oracle, bench->query);
  FOR_EACH (row, bench->suspects->rows) {
    if (stop_requested(bench->query->interrupt))
      return false;
    Literal literal = NO_LITERAL;
    if (verdict_on(bench, *row) != ROW_NEEDED) {
      literal = copy_fresh_literal(&oracle->copy, oracle->copy.model);
      VECTOR_PUSH(bench->selectors, (Selector){*row, literal});
    }
    copy_statement(&oracle->copy, *row, literal);
  }
  const QueryResult result = finish_copy(oracle);
  if (result != QUERY_DONE) {
    oracle_close(oracle);
    return result == QUERY_REFUSED;
  }
  FOR_EACH (selector, bench->selectors)
    selector->literal = oracle_literal(oracle, selector->literal);
  return true;
}

// A verdict that is final becomes a unit row, which keeps the learnt constraints short.
static void choose_assumptions(Bench *bench) {
  size_t kept = 0;
  bench->assumptions.size = 0;
  FOR_EACH (selector, bench->selectors) {
    const Verdict verdict = verdict_on(bench, selector->row);
    if (verdict == ROW_NEEDED || verdict == ROW_DROPPED) {
      const Literal unit = verdict == ROW_NEEDED ? selector->literal : negation(selector->literal);
      add_clause(bench->selecting.plain, &unit, 1);
      continue;
    }
    if (verdict != ROW_TRIED)
      VECTOR_PUSH(bench->assumptions, selector->literal);
    bench->selectors.data[kept++] = *selector;
  }
  bench->selectors.size = kept;
}

static void drop_unblamed(Bench *bench) {
  const Literals core = optimizer_failed_assumptions(bench->selecting.optimizer);
  bench->is_blamed.size = 0;
  VECTOR_EXTEND(bench->is_blamed, model_variable_count(bench->selecting.plain));
  for (size_t i = 0; i < core.size; i++)
    bench->is_blamed.data[variable_of(core.data[i])] = true;
  FOR_EACH (selector, bench->selectors)
    if (!bench->is_blamed.data[variable_of(selector->literal)])
      bench->suspects->verdicts.data[selector->row] = ROW_DROPPED;
}

static TrialResult conclude(Bench *bench, Oracle *oracle, Reply reply) {
  if (reply == REPLY_SOLUTION)
    oracle_decode(oracle, bench->point.data);
  static const TrialResult results[] = {[REPLY_SOLUTION] = TRIAL_SOLUTION,
                                        [REPLY_NONE] = TRIAL_CONFLICT,
                                        [REPLY_OPEN] = TRIAL_SLOW,
                                        [REPLY_REJECTED] = TRIAL_REJECTED};
  return reply == REPLY_OPEN && query_must_stop(bench->query) ? TRIAL_STOPPED : results[reply];
}

static TrialResult try_with_selectors(Bench *bench) {
  choose_assumptions(bench);
  const Reply reply = oracle_solve(
      &bench->selecting, (Ask){.assumptions = {bench->assumptions.data, bench->assumptions.size},
                               .ticks = bench->ticks});
  if (reply == REPLY_NONE)
    drop_unblamed(bench);
  return conclude(bench, &bench->selecting, reply);
}

// The rows on trial lend their variables, so that the point has a value for each.
static void copy_suspects(const Bench *bench, Copy *copy) {
  FOR_EACH (row, bench->suspects->rows) {
    if (stop_requested(bench->query->interrupt))
      return;
    if (verdict_on(bench, *row) == ROW_TRIED)
      mention_statement(copy, *row);
    else
      copy_statement(copy, *row, NO_LITERAL);
  }
}

static TrialResult try_directly(Bench *bench) {
  Oracle *oracle = &bench->direct;
  oracle_open(oracle, bench->query);
  copy_suspects(bench, &oracle->copy);
  const QueryResult prepared = finish_copy(oracle);
  TrialResult result = prepared == QUERY_REFUSED ? TRIAL_REFUSED : TRIAL_STOPPED;
  if (prepared == QUERY_DONE)
    result = conclude(bench, oracle, oracle_solve(oracle, (Ask){.ticks = bench->ticks}));
  oracle_close(oracle);
  FOR_EACH (row, bench->suspects->rows)
    if (result == TRIAL_CONFLICT && verdict_on(bench, *row) == ROW_TRIED)
      bench->suspects->verdicts.data[*row] = ROW_DROPPED;
  return result;
}

// Each time in a row that the selectors are too slow, they rest twice as long.
TrialResult bench_try(Bench *bench, size_t tried) {
  assert(bench->loaded);
  const bool has_selectors = bench->selecting.optimizer, is_resting = bench->rest;
  if (has_selectors && !is_resting) {
    const TrialResult result = try_with_selectors(bench);
    bench->pause = result == TRIAL_SLOW ? 2 * bench->pause + 1 : 0;
    bench->rest = bench->pause;
    if (result != TRIAL_SLOW)
      return result;
  }
  if (!tried)
    return TRIAL_CONFLICT;
  bench->rest -= is_resting;
  TrialResult result = try_directly(bench);
  if (result == TRIAL_REFUSED && has_selectors)
    result = is_resting ? try_with_selectors(bench) : TRIAL_SLOW;
  if (result == TRIAL_SLOW && bench->ticks <= UINT64_MAX / 2)
    bench->ticks *= 2;
  return result;
}
