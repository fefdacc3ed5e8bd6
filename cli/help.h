// The help and the usage.
#ifndef PBOPT_CLI_HELP_H
#define PBOPT_CLI_HELP_H

#include <stdbool.h>

void help_print(bool with_strategies);
// A few lines on standard error.
void help_print_usage(void);

#endif
