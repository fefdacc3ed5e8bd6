// A count that a header claims. Nothing is sized from it alone.
#ifndef PBOPT_IO_HEADER_FIELD_H
#define PBOPT_IO_HEADER_FIELD_H

#include "src/io/message.h"

#include <inttypes.h>

// How many variables a header may count past those in use, and still get them an answer.
enum { PLAUSIBLE_SURPLUS = 1 << 20 };

typedef struct {
  Position position; // line 0 if the header has no such field
  uint64_t count;
} HeaderField;

static inline void header_field_check(HeaderField field, Scanner *scanner, const char *things,
                                      uint64_t found) {
  if (field.position.line && field.count != found)
    scanner_warn(scanner, field.position,
                 "the header gives the number of %s as %" PRIu64 ", but the file has %" PRIu64,
                 things, field.count, found);
}

#endif
