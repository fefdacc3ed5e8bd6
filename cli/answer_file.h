// The file of --output or --sol, which holds the best solution so far.
#ifndef PBOPT_CLI_ANSWER_FILE_H
#define PBOPT_CLI_ANSWER_FILE_H

#include "cli/arguments.h"
#include "cli/output.h"
#include "src/base/replacement.h"

typedef enum {
  ANSWER_FILE_NONE,     // none was asked for, or it is standard output
  ANSWER_FILE_REPLACED, // a regular file
  ANSWER_FILE_STREAM    // a pipe or a device, which gets the final answer only
} AnswerFileKind;

typedef enum { ANSWER_FORM_OUTPUT, ANSWER_FORM_SOL, ANSWER_FORMS } AnswerForm;

typedef struct {
  const Arguments *arguments;
  AnswerForm form;
  const char *path; // NULL for none
  AnswerFileKind kind;
  Replacement replacement;
  int stream;
  bool is_initial;  // it is the file of --initial too
  bool behind;      // there is a better solution than it holds
  double rested_at; // when another write is affordable
  int error;        // of the last write
} AnswerFile;

// Checks that the file can be written, without changing it. Reports a failure.
Exit answer_file_open(AnswerFile *file, const Arguments *arguments, AnswerForm form);
// Notes that there is a better solution.
void answer_file_outdate(AnswerFile *file);
// Writes that solution, unless writing has taken too much of the time and may wait.
void answer_file_update(AnswerFile *file, const PboptSolver *solver, bool may_wait);
// Writes the final answer. Reports a failure and returns false.
bool answer_file_finish(AnswerFile *file, const PboptSolver *solver);

#endif
