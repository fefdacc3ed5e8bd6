// The fixture of the readers' tests: puts bytes in a file, reads it, and spells out the outcome.
#ifndef PBOPT_TESTS_READING_H
#define PBOPT_TESTS_READING_H

#include "src/io/read.h"
#include "tests/support/text.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define READING_TEST(function)                                                                     \
  cmocka_unit_test_setup_teardown(function, reading_set_up, reading_tear_down)

typedef struct {
  char folder[256], path[320];
  Stop stop;
  Format forced;
  Text input, expected; // for the test's own use

  // Of the last read.
  Model *model;
  Format format;
  Text spelling; // as "min: 1 a b 0;[2] 1 ~a >=1;top 5;", with each product's names in order
  Text messages; // each without the file's name
  size_t errors;
} Reading;

int reading_set_up(void **state);
int reading_tear_down(void **state);

void reading_rename(Reading *reading, const char *name);
void reading_write(Reading *reading, const char *bytes, size_t size);

// Forgets the messages so far.
ReadListener reading_listener(Reading *reading);
// These two check that an error comes with exactly one message.
ReadResult read_path(Reading *reading, const char *path);
ReadResult read_bytes(Reading *reading, const char *bytes, size_t size);

// A row of a test's table. The input is read as `model`, or refused if that is NULL. The messages
// start with `place` and contain `cause`; there are none if those are NULL.
typedef struct {
  const char *bytes;
  size_t size;
  const char *model, *place, *cause;
} ReadCase;

#define READS(bytes, model)                                                                        \
  { BYTES(bytes), model, NULL, NULL }
#define WARNS(bytes, model, place, cause)                                                          \
  { BYTES(bytes), model, place, cause }
#define FAILS(bytes, place, cause)                                                                 \
  { BYTES(bytes), NULL, place, cause }

bool messages_match(const Reading *reading, const char *place, const char *cause);
void check_cases(Reading *reading, const ReadCase *cases, size_t count);
void check_read(Reading *reading, const Text *input, const char *model);
void check_refused(Reading *reading, const Text *input, const char *place, const char *cause);

#define CHECK_CASES(reading, ...)                                                                  \
  check_cases(reading, (const ReadCase[]){__VA_ARGS__}, LENGTH(((const ReadCase[]){__VA_ARGS__})))

#endif
