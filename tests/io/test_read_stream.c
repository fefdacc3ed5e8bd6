// Checks what lies under the readers: archives, encodings, pasted text, limits, pipes and stops.
#include "src/base/limits.h"
#include "src/io/scanner.h"
#include "tests/support/reading.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static void a_path_that_cannot_be_read_is_named(void **state) {
  Reading *reading = *state;
  assert_int_equal(read_path(reading, reading->path), READ_BAD_INPUT);
  assert_string_equal(reading->messages.data, ": No such file or directory");
  assert_int_equal(read_path(reading, reading->folder), READ_BAD_INPUT);
}

static void other_kinds_of_file_are_named(void **state) {
  Reading *reading = *state;
  CHECK_CASES(reading, FAILS("PK\x03\x04", ": ", "zip"), FAILS("{\\rtf1 a >= 1;}", ": ", "RTF"),
              READS("BZh9 >= 1;", "1 BZh9 >=1;"));
  VECTOR_EXTEND(reading->input, 257);
  text_put_bytes(&reading->input, BYTES("ustar\0"));
  check_refused(reading, &reading->input, ": ", "tar");
}

static void invisible_bytes_are_explained(void **state) {
  CHECK_CASES(*state, FAILS("a >= 1;\0\n", ":1:8: ", "NUL byte"),
              FAILS("h 1 0\n\0\0\0", ":2:1: ", "NUL byte"),
              FAILS("\x1b[32ma >= 1;\x1b[0m\n", ":1:1: ", "colour code"),
              FAILS("p cnf 1 1\n\x1b[1m1 0\n", ":2:1: ", "colour code"));
}

static void pasted_blanks_and_signs_are_ascii(void **state) {
  CHECK_CASES(*state,
              READS("\u22122\u00a0a\u2009\u2013\u3000b\u202f\u2a7e\u200b 1\u200b0;\ufeff",
                    "-2 a -1 b >=10;"),
              READS("\uff4d\uff49\uff4e\uff1a\uff0b\uff12 \uff58\uff11\uff1b", "min: 2 x1 0;"),
              READS("2\u00d7\u00aca \u2260 1;\r\n\x1a", "2 ~a !=1;"),
              READS("\x96"
                    "2\xa0"
                    "a >= 1;",
                    "-2 a >=1;"),
              READS("* note\u2028a >= 1;", "1 a >=1;"),
              READS("* note\u2028a >= 1;\nb >= 1;", "1 b >=1;"),
              READS("h\u00a012\u00a0345\u00a00\n", "min: 0;1 12 1 345 >=1;"),
              FAILS("a >= 1\u202f000;",
                    ":1:6: ", "group digits or part two numbers; retype it, found '1<U+202F>000;'"),
              FAILS("1\u00a0234\u00a0567 1 0\nh 1 0", ":1:3: ", "group digits"),
              FAILS("a \u00ad b >= 1;", ":1:3: ", "<U+00AD>"));
}

static void wide_encodings_are_read(void **state) {
  static const char *const encodings[] = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"};
  static const char *const starts[] = {"", "\ufeff", "*\u65e5\u672c\n"};
  Reading *reading = *state;
  Text *input = &reading->input;
  for (size_t i = 0; i < LENGTH(encodings) * LENGTH(starts); i++) {
    text_start(input, starts[i % LENGTH(starts)]);
    text_put(input, "+\"\U0001f600\" \u2265 1;\r\n");
    text_encode(input, encodings[i / LENGTH(starts)]);
    check_read(reading, input, "1 \"\U0001f600\" >=1;");
    input->size--;
    check_refused(reading, input, ":", "ends inside a character");
  }
  // Half a surrogate pair, in a comment and at the end.
  CHECK_CASES(reading,
              READS("\xff\xfe*\0\0\xd8\n\0=\0"
                    "0\0;\0",
                    "=0;"),
              FAILS("\xff\xfe=\0"
                    "0\0;\0\0\xd8",
                    ":1:4: ", "ends inside a character"));
}

static void check_at_every_boundary(Reading *reading, const char *text, const char *model,
                                    const char *place_after) {
  Text *input = &reading->input;
  for (size_t before = 0; before <= strlen(text); before++) {
    text_start(input, "");
    text_repeat(input, " ", SCANNER_CHUNK_SIZE - before);
    text_put(input, text);
    text_repeat(input, " ", SCANNER_CHUNK_SIZE);
    check_read(reading, input, model);
    text_put(input, "\n  ?");
    check_refused(reading, input, place_after, "found '?'");
  }
}

static void a_window_may_end_anywhere(void **state) {
  check_at_every_boundary(
      *state,
      "* #variable= 5\nmin :+12 x345 ~y\n -6*~y;\r\n* a note\r\n"
      "@c 98765432109876543210 z[-1]-2 w \"a \u2013+b\"\r\n* +1 x1\r\n\u2265 \u221210 ;\r\n",
      "min: 12 x345 ~y -6 ~y 0;98765432109876543210 z[-1] -2 \"a \u2013+b\" w >=-10;", ":9:3: ");
  check_at_every_boundary(*state, "c a note\r\np  wcnf 345 2 77\r\n+77 +12 -345 0\nc\n8  1 0\n",
                          "min: 0;1 12 1 ~345 >=1;[8] 1 1 >=1;", ":7:3: ");
}

static void start_with_run(Text *text, const char *before, const char *run, size_t count,
                           const char *after) {
  text_start(text, before);
  text_repeat(text, run, count);
  text_put(text, after);
}

static void tokens_are_read_up_to_their_limits(void **state) {
  Reading *reading = *state;
  Text *input = &reading->input;
  start_with_run(input, "1 a >=", "7", MAX_NUMBER_DIGITS, ";");
  check_read(reading, input, input->data);
  start_with_run(input, "1 a >=", "7", MAX_NUMBER_DIGITS + 1, ";");
  check_refused(reading, input, ":1:7: ", "at most 1000000 digits, found '7777");
  start_with_run(input, "h 1 0\n", "7", 2 * SCANNER_MAX_TOKEN, " 1 0");
  check_refused(reading, input, ":2:1: ", "at most 1000000 digits");
  start_with_run(input, "1 ", "n", MAX_NAME_BYTES, " >=1;");
  check_read(reading, input, input->data);
  start_with_run(input, "1 ", "n", MAX_NAME_BYTES + 1, " >=1;");
  check_refused(reading, input, ":1:3: ", "at most 65535 bytes, found 'nnnn");
  start_with_run(input, "1 \"", " ", MAX_NAME_BYTES, "\" >=1;");
  check_refused(reading, input, ":1:3: ", "at most 65535 bytes");
  start_with_run(input, "", "-1234567*x1", SCANNER_MAX_TOKEN / 8, ">=1;");
  check_refused(reading, input, ":1:", "without a blank");
  start_with_run(input, "", "*", 2 * SCANNER_MAX_TOKEN, "\na >= 1;");
  check_read(reading, input, "1 a >=1;");
  start_with_run(input, "1 x1", " 1 x1", SCANNER_CHUNK_SIZE, " >=1;");
  check_read(reading, input, input->data);
}

static void check_damaged_archives(Reading *reading, const Compressor *compressor) {
  Text *archive = &reading->input;
  archive->size = 0;
  compressor->put_member(archive, BYTES("a >= 1;\nb >= 1;"));
  const size_t whole = archive->size;
  for (archive->size = 1; archive->size < whole; archive->size++)
    check_refused(reading, archive, ":",
                  archive->size < compressor->magic_size ? "" : "archive is cut off");
  archive->data[whole - 2] ^= 1;
  check_refused(reading, archive, ":", "archive is corrupt");
  archive->data[whole - 2] ^= 1;
  text_put(archive, "\nc >= 1; d >= 1;\n");
  check_refused(reading, archive, ":2:8: ", "archive is corrupt");
  reading->expected.size = 0;
  compressor->put_member(&reading->expected, archive->data, archive->size);
  check_refused(reading, &reading->expected, ": ", "compressed twice");
}

static void archives_are_read_or_refused(void **state) {
  Reading *reading = *state;
  Text *archive = &reading->input;
  for (const Compressor *each = compressors; each != compressors + COMPRESSOR_COUNT; each++) {
    archive->size = 0;
    if (!each->put_member) {
      text_put_bytes(archive, each->magic, each->magic_size);
      check_refused(reading, archive, ": this build has no ", each->name);
      continue;
    }
    each->put_member(archive, BYTES(""));
    each->put_member(archive, BYTES("a >= 1"));
    text_put_bytes(archive, BYTES("\0\0\0\0"));
    compressors[0].put_member(archive, BYTES("2"));
    each->put_member(archive, BYTES("3;"));
    text_put_bytes(archive, BYTES("\0\0\0\0"));
    check_read(reading, archive, "1 a >=123;");
    check_damaged_archives(reading, each);
  }
}

static void skippable_zstd_frames_are_skipped(void **state) {
  Reading *reading = *state;
  const Compressor *zstd = &compressors[COMPRESSOR_COUNT - 1];
  if (!zstd->put_member)
    skip();
  text_put_bytes(&reading->input, BYTES("\x5e\x2a\x4d\x18\2\0\0\0??"));
  zstd->put_member(&reading->input, BYTES("a >= 1;"));
  text_put_bytes(&reading->input, BYTES("\x50\x2a\x4d\x18\0\0\0\0"));
  check_read(reading, &reading->input, "1 a >=1;");
}

typedef struct {
  Reading *reading;
  ReadResult result;
} LimitedRead;

static void read_under_limit(void *state) {
  LimitedRead *read = state;
  Reading *reading = read->reading;
  read->result = read_instance(reading->model, reading->path, &(Format){FORMAT_AUTO},
                               &reading->stop, (ReadListener){0});
  model_delete(reading->model);
}

static ReadResult result_under_limit(Reading *reading, size_t limit) {
  LimitedRead read = {reading, READ_STOPPED};
  reading->model = model_new();
  assert_true(memory_accounted(&(MemoryAccount){.limit = limit}, read_under_limit, &read));
  reading->model = NULL;
  return read.result;
}

static void memory_follows_the_content_and_may_run_out(void **state) {
  Reading *reading = *state;
  for (const Compressor *each = compressors; each != compressors + COMPRESSOR_COUNT; each++) {
    if (!each->put_member)
      continue;
    reading->input.size = 0;
    each->put_member(&reading->input, BYTES("p wcnf 2147483647 999999999999\n9 2147483647 1 0"));
    reading_write(reading, reading->input.data, reading->input.size);
    size_t limit = 1;
    for (ReadResult result; (result = result_under_limit(reading, limit)) != READ_OK;) {
      assert_int_equal(result, READ_SYSTEM_ERROR);
      limit += 1 << 12;
      assert_true(limit < 1 << 21);
    }
    assert_true(limit > SCANNER_CHUNK_SIZE);
  }
}

static void a_slow_pipe_is_read_from_standard_input(void **state) {
  Reading *reading = *state;
  text_start(&reading->expected, "1 a >=1;");
  compressors[0].put_member(&reading->input, reading->expected.data, reading->expected.size);
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  const pid_t writer = fork();
  assert_true(writer >= 0);
  if (!writer) {
    FOR_EACH (byte, reading->input)
      if (nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL) || write(ends[1], byte, 1) != 1)
        break;
    _exit(0);
  }
  const int standard_input = dup(STDIN_FILENO);
  dup2(ends[0], STDIN_FILENO);
  close(ends[0]);
  close(ends[1]);
  const ReadResult result = read_path(reading, "-");
  dup2(standard_input, STDIN_FILENO);
  close(standard_input);
  waitpid(writer, NULL, 0);
  assert_int_equal(result, READ_OK);
  assert_string_equal(reading->spelling.data, reading->expected.data);
}

static Stop *stop_on_alarm;

static void on_alarm(int number) {
  (void)number;
  stop_request(stop_on_alarm);
}

static void check_stopped_by_alarm(Reading *reading) {
  atomic_store(&reading->stop.requested, false);
  stop_on_alarm = &reading->stop;
  assert_int_equal(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL), 0);
  assert_int_equal(setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 30000}, NULL), 0);
  assert_int_equal(read_path(reading, reading->path), READ_STOPPED);
  assert_string_equal(reading->messages.data, "");
}

static void a_stop_ends_a_stalled_fifo(void **state) {
  Reading *reading = *state;
  assert_int_equal(mkfifo(reading->path, 0600), 0);
  // First with no writer, then with one that stalls inside a statement.
  check_stopped_by_alarm(reading);
  const int writer = open(reading->path, O_RDWR);
  assert_int_equal(write(writer, "+1 x1 >= 1", 10), 10);
  check_stopped_by_alarm(reading);
  close(writer);
}

// The archive holds 4 GiB, as one comment and then as blanks.
static void a_stop_ends_a_decompression_bomb(void **state) {
  Reading *reading = *state;
  Text *member = &reading->expected;
  for (const char *filler = "* "; *filler; filler++) {
    start_with_run(&reading->input, "", (const char[]){*filler, '\0'}, 1 << 23, "");
    member->size = 0;
    compressors[0].put_member(member, reading->input.data, reading->input.size);
    reading->input.size = 0;
    for (size_t i = 0; i < 1 << 9; i++)
      text_put_bytes(&reading->input, member->data, member->size);
    reading_write(reading, reading->input.data, reading->input.size);
    check_stopped_by_alarm(reading);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {READING_TEST(a_path_that_cannot_be_read_is_named),
                                     READING_TEST(other_kinds_of_file_are_named),
                                     READING_TEST(invisible_bytes_are_explained),
                                     READING_TEST(pasted_blanks_and_signs_are_ascii),
                                     READING_TEST(wide_encodings_are_read),
                                     READING_TEST(a_window_may_end_anywhere),
                                     READING_TEST(tokens_are_read_up_to_their_limits),
                                     READING_TEST(archives_are_read_or_refused),
                                     READING_TEST(skippable_zstd_frames_are_skipped),
                                     READING_TEST(memory_follows_the_content_and_may_run_out),
                                     READING_TEST(a_slow_pipe_is_read_from_standard_input),
                                     READING_TEST(a_stop_ends_a_stalled_fifo),
                                     READING_TEST(a_stop_ends_a_decompression_bomb)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
