// Lists the library's counters, then the command's own times and memory.
#include "cli/statistics.h"

#include "cli/resources.h"

#include <inttypes.h>
#include <stdio.h>

enum { VALUE_SIZE = 32 };

void statistics_print(Sink *sink, const PboptSolver *solver, const Phases *phases,
                      StatisticPrinter *print) {
  char text[VALUE_SIZE];
  const char *name = NULL;
  uint64_t value = 0;
  size_t printed = 0;
  for (; pbopt_statistic(solver, printed, &name, &value); printed++) {
    snprintf(text, sizeof text, "%" PRIu64, value);
    print(sink, !printed, name, text);
  }
  const struct {
    const char *name;
    int decimals;
    double value;
  } measures[] = {{"read-seconds", 3, phases->read_at},
                  {"load-seconds", 3, phases->loaded_at - phases->read_at},
                  {"seconds", 3, resources_seconds()},
                  {"peak-memory-mib", 1, resources_peak_mebibytes()}};
  for (size_t i = 0; i < sizeof measures / sizeof *measures; i++, printed++) {
    snprintf(text, sizeof text, "%.*f", measures[i].decimals, measures[i].value);
    print(sink, !printed, measures[i].name, text);
  }
}

static void print_comment(Sink *sink, bool first, const char *name, const char *value) {
  (void)first;
  sink_format(sink, "c %s %s\n", name, value);
}

static void print_after_listing(Sink *sink, bool first, const char *name, const char *value) {
  print_comment(sink, first, strcmp(name, "solutions") == 0 ? "improvements" : name, value);
}

void statistics_print_comments(Sink *sink, const PboptSolver *solver, const Phases *phases,
                               bool follows_listing) {
  statistics_print(sink, solver, phases, follows_listing ? print_after_listing : print_comment);
}
