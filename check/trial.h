// What the two halves of the judge share: judge.c, and evaluation.c for the solution.
#ifndef PBOPT_CHECK_TRIAL_H
#define PBOPT_CHECK_TRIAL_H

#include "check/answer.h"
#include "check/instance.h"
#include "check/judge.h"

typedef struct {
  Request request;
  Instance instance;
  Answer answer;
  bool *truths, *is_used; // by variable
  Point point;            // in place of the truths, if the answer is in numbers
  Rational cost;          // of the values
  Translation *translation;
  ProofOutcome proof;
  Rational bound, reached; // of the proof, in the instance's units
  Rational scratch;
  VECTOR(char *) numbers; // that were spelt for messages
  Judgement judgement;
} Trial;

// Reports "FILE:LINE: cause", and returns ANSWER_FAILS. Line 0 stands for the whole file.
__attribute__((format(printf, 3, 4))) Judgement trial_fail(const char *path, uint64_t line,
                                                           const char *format, ...);
// A listener for the readers.
void trial_report(void *state, bool is_error, const char *message);
// The text lasts as long as the trial.
const char *trial_spell(Trial *trial, Rational number);
void trial_release(Trial *trial);

// Evaluates the answer's solution against the instance as written, and sets the cost. What
// holds is printed only for the last of a listing.
Judgement judge_solution(Trial *trial);

#endif
