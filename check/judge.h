// Judges an answer against its instance and its proof. What holds goes to standard output, and
// what does not to standard error.
#ifndef PBOPT_CHECK_JUDGE_H
#define PBOPT_CHECK_JUDGE_H

#include <stdbool.h>

// The exit status of the command.
typedef enum { ANSWER_HOLDS, ANSWER_FAILS, ANSWER_UNCHECKED } Judgement;

typedef struct {
  const char *instance, *answer;
  const char *proof; // or NULL
} Paths;

// If strict, the proof must also keep to the letter of VeriPB's rules.
Judgement judge_answer(Paths paths, bool is_strict);

#endif
