#include "src/core/analyze/trace.h"

#include <stdio.h>

// A term takes at most 33 characters, and so many fit a line of the trace.
enum { SHOWN_TERMS = 25, TERM_ROOM = 34 };

static void write_line(const char *what, const Term *terms, size_t size, int64_t degree) {
  char text[SHOWN_TERMS * TERM_ROOM] = "";
  size_t length = 0;
  for (size_t i = 0; i < size && i < SHOWN_TERMS; i++)
    length += (size_t)snprintf(text + length, TERM_ROOM, " %" PRId64 "*%d", terms[i].coefficient,
                               traced_literal(terms[i].literal));
  trace_line("learn", "%s of %zu terms:%s%s >= %" PRId64, what, size, text,
             size > SHOWN_TERMS ? " ..." : "", degree);
}

void trace_row(const char *what, const Row *row) {
  write_line(what, row->terms.data, row->terms.size, row->degree);
}

void trace_clause(const char *what, const LiteralVector *clause) {
  Term terms[SHOWN_TERMS] = {0};
  for (size_t i = 0; i < clause->size && i < SHOWN_TERMS; i++)
    terms[i] = (Term){1, clause->data[i], NOT_FALSE};
  write_line(what, terms, clause->size, 1);
}
