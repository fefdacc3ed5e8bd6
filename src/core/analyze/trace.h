// Writes what analysis derives to the trace.
#ifndef PBOPT_CORE_ANALYZE_TRACE_H
#define PBOPT_CORE_ANALYZE_TRACE_H

#include "src/core/state.h"

// For a caller that has asked TRACING("learn"). A long constraint is cut short.
void trace_row(const char *what, const Row *row);
void trace_clause(const char *what, const LiteralVector *clause);

#endif
