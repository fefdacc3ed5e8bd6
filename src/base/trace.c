#include "src/base/trace.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LINE = 1000 };

// Read each time, as the library keeps no global state.
bool trace_is_wanted(const char *part) {
  for (const char *name = getenv("PBOPT_TRACE"); name && *name; name += *name == ',') {
    const size_t length = strcspn(name, ",");
    if ((length == strlen(part) && strncmp(name, part, length) == 0) ||
        (length == strlen("all") && strncmp(name, "all", length) == 0))
      return true;
    name += length;
  }
  return false;
}

// In one write, so that the lines of several threads do not mix.
void trace_line(const char *part, const char *format, ...) {
  char line[LONGEST_LINE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(line, sizeof line, format, arguments);
  va_end(arguments);
  (void)fprintf(stderr, "trace %s: %s\n", part, line);
}
