// The literals of --assume, from words to the solver's numbers and back.
#ifndef PBOPT_CLI_ASSUMPTIONS_H
#define PBOPT_CLI_ASSUMPTIONS_H

#include "cli/output.h"
#include "include/pbopt.h"

typedef struct {
  int32_t *literals; // for the caller to free, after a failure too
  size_t count;
} Assumptions;

// Once the instance is read. Reports a failure.
Exit assumptions_parse(Assumptions *assumptions, const PboptSolver *solver, const char *text);

// A word that reads back as the literal, in three parts.
typedef struct {
  const char *sign, *name, *value;
} Spelling;

Spelling assumptions_spell(const PboptSolver *solver, int32_t literal);
// The line "c core ...".
void assumptions_print_core(Sink *sink, const PboptSolver *solver);

#endif
