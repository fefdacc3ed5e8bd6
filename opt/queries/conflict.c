#include "opt/queries/conflict.h"

void conflict_release(ConflictSearch *search) {
  bench_release(&search->bench);
  rotation_release(&search->rotation);
  VECTOR_RELEASE(search->suspects.rows);
  VECTOR_RELEASE(search->suspects.verdicts);
}

bool row_may_conflict(const Model *model, size_t row) {
  if (!model_row(model, row).is_soft)
    return true;
  const ModelCostLimit *limit = model_cost_limit(model);
  if (!limit)
    return false;
  const size_t soft = model_soft_of_row(model, row);
  return soft < limit->count && !integer_is_zero(model_soft(model, soft).weight);
}

static bool is_empty(const Domain *domain) {
  if (domain->is_semi || !domain->has_lower || !domain->has_upper)
    return false;
  Rational least = rational_copy(domain->lower);
  if (!domain->is_continuous)
    rational_ceiling(&least);
  const bool crosses = rational_compare(least, domain->upper) > 0;
  rational_release(&least);
  return crosses;
}

// A copy has only the variables of its rows, so it might not see this.
static bool has_empty_domain(const Model *model) {
  FOR_EACH (domain, model_typing(model)->domains)
    if (is_empty(domain))
      return true;
  return false;
}

// Of the last so many that have that verdict. Returns how many there were.
static size_t revise(Suspects *suspects, Verdict before, Verdict after, size_t most) {
  size_t count = 0;
  for (size_t i = suspects->rows.size; i-- && count < most;) {
    uint8_t *verdict = &suspects->verdicts.data[suspects->rows.data[i]];
    if (*verdict == before) {
      *verdict = (uint8_t)after;
      count++;
    }
  }
  return count;
}

// Returns whether there were any.
static bool forget_dropped(ConflictSearch *search) {
  Suspects *suspects = &search->suspects;
  size_t kept = 0;
  FOR_EACH (row, suspects->rows)
    if (suspects->verdicts.data[*row] != ROW_DROPPED)
      suspects->rows.data[kept++] = *row;
  if (kept == suspects->rows.size)
    return false;
  suspects->rows.size = kept;
  query_notify(search->bench.query, QUERY_SHRUNK);
  return true;
}

static bool has_soft_suspect(const Suspects *suspects, const Model *model) {
  if (!model_cost_limit(model))
    return false;
  FOR_EACH (row, suspects->rows)
    if (model_row(model, *row).is_soft)
      return true;
  return false;
}

// The bench's point must violate a row on trial. If it is only one, that is needed. Under a top
// cost a soft row may be violated at no harm, so nothing is learnt there from the point.
static TrialResult judge_by_solution(ConflictSearch *search, size_t tried) {
  Suspects *suspects = &search->suspects;
  const Query *query = search->bench.query;
  if (has_soft_suspect(suspects, query->model)) {
    revise(suspects, ROW_TRIED, tried == 1 ? ROW_NEEDED : ROW_OPEN, tried);
    return tried ? TRIAL_SOLUTION : TRIAL_REJECTED;
  }
  size_t violated = 0, culprit = 0;
  FOR_EACH (row, suspects->rows) {
    if (suspect_holds(query->model, *row, search->bench.point.data))
      continue;
    if (suspects->verdicts.data[*row] != ROW_TRIED)
      return TRIAL_REJECTED;
    violated++;
    culprit = *row;
  }
  revise(suspects, ROW_TRIED, ROW_OPEN, tried);
  if (violated == 1) {
    suspects->verdicts.data[culprit] = ROW_NEEDED;
    rotate(&search->rotation, query, suspects, culprit, search->bench.point.data);
  }
  return violated ? TRIAL_SOLUTION : TRIAL_REJECTED;
}

static TrialResult try_without(ConflictSearch *search, size_t tried) {
  TrialResult result = bench_try(&search->bench, tried);
  if (result == TRIAL_SOLUTION)
    result = judge_by_solution(search, tried);
  else if (result == TRIAL_REFUSED || result == TRIAL_SLOW)
    revise(&search->suspects, ROW_TRIED, tried == 1 ? ROW_UNSURE : ROW_OPEN, tried);
  search->is_worth_a_pass |= forget_dropped(search) || result == TRIAL_SLOW;
  return result;
}

static bool has_open_row(const Suspects *suspects) {
  FOR_EACH (row, suspects->rows)
    if (suspects->verdicts.data[*row] == ROW_OPEN)
      return true;
  return false;
}

// It leaves out twice as many rows after a success, and half as many after a failure. So without
// cores, too, the trials grow only with the logarithm of the rows that are not needed.
static QueryResult judge_open_rows(ConflictSearch *search) {
  Suspects *suspects = &search->suspects;
  for (size_t step = 1; has_open_row(suspects);) {
    size_t tried = 0;
    if (!bench_is_stale(&search->bench)) {
      tried = revise(suspects, ROW_OPEN, ROW_TRIED, step);
    } else {
      rotation_release(&search->rotation);
      if (!bench_load(&search->bench))
        return QUERY_STOPPED;
    }
    const TrialResult result = try_without(search, tried);
    if (result == TRIAL_STOPPED || result == TRIAL_REJECTED)
      return result == TRIAL_STOPPED ? QUERY_STOPPED : QUERY_REJECTED;
    if (tried)
      step = result == TRIAL_CONFLICT ? 2 * tried : (tried + 1) / 2;
    query_notify(search->bench.query, QUERY_PROGRESS);
  }
  return QUERY_DONE;
}

QueryResult conflict_shrink(ConflictSearch *search, Query *query, uint64_t refuting_ticks) {
  Suspects *suspects = &search->suspects;
  search->bench = (Bench){.query = query,
                          .suspects = suspects,
                          .ticks = refuting_ticks + 2 * query->settings.slice_ticks};
  VECTOR_EXTEND(suspects->verdicts, model_row_count(query->model));
  if (!has_empty_domain(query->model))
    revise(suspects, ROW_DROPPED, ROW_OPEN, SIZE_MAX);
  forget_dropped(search);
  do {
    search->is_worth_a_pass = false;
    const QueryResult result = judge_open_rows(search);
    if (result != QUERY_DONE)
      return result;
    search->is_minimal = !revise(suspects, ROW_UNSURE, ROW_OPEN, SIZE_MAX);
  } while (!search->is_minimal && search->is_worth_a_pass);
  return QUERY_DONE;
}
