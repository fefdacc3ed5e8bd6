// The events of --json, each an object on one line.
#ifndef PBOPT_CLI_JSON_H
#define PBOPT_CLI_JSON_H

#include "cli/arguments.h"
#include "cli/statistics.h"

// What the command knows of a run, beside the solver's answer.
typedef struct {
  uint64_t listed; // solutions that it has printed
  bool is_listing_complete;
  bool knows_violated;
} Findings;

void json_print_solution(Sink *sink, const PboptSolver *solver, const Arguments *arguments);
void json_print_bound(Sink *sink, const PboptSolver *solver, const Arguments *arguments);
void json_print_listed(Sink *sink, const PboptSolver *solver, const Arguments *arguments,
                       uint64_t number);
// The result of --write, and that of a search.
void json_print_written(Sink *sink, const PboptSolver *solver, const Arguments *arguments,
                        const Phases *phases);
void json_print_answer(Sink *sink, PboptSolver *solver, const Arguments *arguments,
                       const Phases *phases, const Findings *findings);

#endif
