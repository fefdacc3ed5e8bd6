// A line on standard error for each step of a part, in a build configured with --enable-trace.
// PBOPT_TRACE names the parts, as in PBOPT_TRACE=schedule,bounds, or is `all`. Other builds only
// check the arguments.
#ifndef PBOPT_BASE_TRACE_H
#define PBOPT_BASE_TRACE_H

#include <inttypes.h>
#include <stdbool.h>

#ifdef PBOPT_WITH_TRACE
#define TRACING(part) trace_is_wanted(part)
#else
#define TRACING(part) false
#endif

#define TRACE(part, ...)                                                                           \
  do {                                                                                             \
    if (TRACING(part))                                                                             \
      trace_line(part, __VA_ARGS__);                                                               \
  } while (0)

bool trace_is_wanted(const char *part);
// A line that is too long is cut short.
__attribute__((format(printf, 2, 3))) void trace_line(const char *part, const char *format, ...);

#endif
