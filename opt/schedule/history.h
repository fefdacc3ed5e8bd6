// The answers to the last few questions, as far as they still hold. A solution does while it meets
// the new rows and the assumptions. A bound or a refutation does under at least its own
// assumptions, as rows are never removed.
#ifndef PBOPT_OPT_SCHEDULE_HISTORY_H
#define PBOPT_OPT_SCHEDULE_HISTORY_H

#include "opt/schedule/question.h"

enum { REMEMBERED = 16 };

typedef struct {
  bool *values;
  Question
      question; // whose variables it has, whose rows it meets, and whose objective the value is of
  Integer value;
  bool has_value;
} EarlierSolution;

typedef struct {
  ModelLiterals assumptions;
  bool is_refutation;
  uint64_t objective_version;
  Integer value;
} EarlierBound;

// A zeroed one is empty. Both lists have the most recently useful first.
typedef struct {
  EarlierSolution solutions[REMEMBERED];
  EarlierBound bounds[REMEMBERED];
  bool *lost; // the latest solution that the present question's new rows have ruled out, or NULL
  size_t solution_count, bound_count;
  // What it gave the present question, which need not be kept twice.
  uint64_t recalled_solution; // the count of solutions with it, or 0
  Integer recalled_bound;
  bool has_recalled_bound, has_recalled_refutation;
} History;

void history_release(History *history);

// Takes over the context's incumbent, if it has one. It does not allocate.
void history_keep_solution(History *history, Context *context, const Question *question);
// Before that.
void history_keep_bound(History *history, const Context *context, const Question *question);

// After both.
void history_end_question(History *history);

// Offers the context what holds for its question, and gives it a guide.
void history_recall(History *history, Context *context, const Question *question);

static inline bool history_is_empty(const History *history) {
  return !history->solution_count && !history->bound_count;
}

#endif
