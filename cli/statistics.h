// The figures of --stats, in either form of output.
#ifndef PBOPT_CLI_STATISTICS_H
#define PBOPT_CLI_STATISTICS_H

#include "cli/sink.h"
#include "include/pbopt.h"

// Moments on the process's clock.
typedef struct {
  double read_at, loaded_at;
} Phases;

typedef void StatisticPrinter(Sink *sink, bool first, const char *name, const char *value);

void statistics_print(Sink *sink, const PboptSolver *solver, const Phases *phases,
                      StatisticPrinter *print);
// As c lines. After a listing, which has the line "c solutions", that counter is "improvements".
void statistics_print_comments(Sink *sink, const PboptSolver *solver, const Phases *phases,
                               bool follows_listing);

#endif
