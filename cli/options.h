// The options that belong to the command. The others come from the library's table.
#ifndef PBOPT_CLI_OPTIONS_H
#define PBOPT_CLI_OPTIONS_H

#include <stdbool.h>

// In the order of the help.
typedef enum {
  OPTION_TIMEOUT,
  OPTION_INITIAL,
  OPTION_ASSUME,
  OPTION_OUTPUT,
  OPTION_SOL,
  OPTION_CHECKPOINT,
  OPTION_PROOF,
  OPTION_WRITE,
  OPTION_EXPLAIN,
  OPTION_JSON,
  OPTION_PRINT_EACH,
  OPTION_LITERALS,
  OPTION_EXIT_ZERO,
  OPTION_STATS,
  OPTION_QUIET,
  OPTION_VERBOSE,
  OPTION_HELP,
  OPTION_VERSION,
  OPTION_COUNT
} OptionKey;

typedef struct {
  char letter;
  const char *name;
  const char *value; // NULL unless one is required
  const char *help;
} CommandOption;

extern const CommandOption command_options[OPTION_COUNT];

// Whether the command has an option of that name, which then hides the library's.
bool options_has_own(const char *name);

// If the word is another solver's option that has no bearing on the answer: that solver. Else NULL.
const char *options_foreign_owner(const char *word);

#endif
