// Checks the reader: spellings, errors and their places, windows, archives, pipes and stops.
#ifdef HAVE_CONFIG_H
#include "config.h"
#endif

#include "src/io/read.h"
#include "src/io/scanner.h"

#include <fcntl.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
#include <zlib.h>
#ifdef HAVE_LZMA
#include <lzma.h>
#endif

#include <cmocka.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define BYTES(literal) literal, sizeof(literal) - 1

// Followed by a NUL once anything has been put.
typedef VECTOR(char) Text;

typedef struct {
  char folder[256], path[300];
  Stop stop;
  uint64_t random;
  Text input, expected;
  Text model;    // what was last read, in one spelling
  Text messages; // each without the file's name
  size_t errors;
} Fixture;

static void put_bytes(Text *text, const void *bytes, size_t size) {
  VECTOR_RESERVE(*text, text->size + size + 1);
  memcpy(text->data + text->size, bytes, size);
  text->size += size;
  text->data[text->size] = '\0';
}

static void put(Text *text, const char *string) { put_bytes(text, string, strlen(string)); }

static void put_repeated(Text *text, const char *string, size_t count) {
  while (count--)
    put(text, string);
}

static void start(Text *text, const char *string) {
  text->size = 0;
  put(text, string);
}

static void put_integer(Text *text, Integer value) {
  char *digits = integer_format(value);
  put(text, digits);
  free(digits);
}

static void put_sum(Text *text, const Model *model, ModelSum sum) {
  for (size_t i = 0; i < sum.size; i++) {
    put_integer(text, sum.coefficients[i]);
    put(text, is_negative(sum.literals[i]) ? " ~" : " ");
    put(text, model_variable_name(model, variable_of(sum.literals[i])));
    put(text, " ");
  }
}

static const char *const relations[] = {[RELATION_AT_LEAST] = ">=",
                                        [RELATION_AT_MOST] = "<=",
                                        [RELATION_EQUAL] = "=",
                                        [RELATION_GREATER] = ">",
                                        [RELATION_LESS] = "<"};

static void put_model(Text *text, const Model *model) {
  if (model_has_objective(model)) {
    const ModelObjective objective = model_objective(model);
    put(text, objective.maximise ? "max: " : "min: ");
    put_sum(text, model, objective.sum);
    put_integer(text, objective.constant);
    put(text, ";");
  }
  for (size_t i = 0; i < model_row_count(model); i++) {
    const ModelRow row = model_row(model, i);
    put_sum(text, model, row.sum);
    put(text, relations[row.relation]);
    put_integer(text, row.right_side);
    put(text, ";");
  }
}

static int set_up(void **state) {
  Fixture *fixture = memory_zeroed(1, sizeof *fixture);
  *state = fixture;
  const char *scratch = getenv("TMPDIR");
  (void)snprintf(fixture->folder, sizeof fixture->folder, "%s/pbopt-XXXXXX",
                 scratch ? scratch : "/tmp");
  if (!mkdtemp(fixture->folder))
    return -1;
  (void)snprintf(fixture->path, sizeof fixture->path, "%s/input", fixture->folder);
  return 0;
}

static int tear_down(void **state) {
  Fixture *fixture = *state;
  unlink(fixture->path);
  rmdir(fixture->folder);
  VECTOR_RELEASE(fixture->input);
  VECTOR_RELEASE(fixture->expected);
  VECTOR_RELEASE(fixture->model);
  VECTOR_RELEASE(fixture->messages);
  free(fixture);
  return 0;
}

static void note_message(void *state, bool is_error, const char *message) {
  Fixture *fixture = state;
  const size_t length = strlen(fixture->path);
  put(&fixture->messages, message + (strncmp(message, fixture->path, length) == 0 ? length : 0));
  fixture->errors += is_error;
}

static ReadResult read_path(Fixture *fixture, const char *path) {
  start(&fixture->model, "");
  start(&fixture->messages, "");
  fixture->errors = 0;
  Model *model = model_new();
  const ReadResult result =
      read_instance(model, path, &fixture->stop, (ReadListener){note_message, fixture});
  if (result == READ_OK)
    put_model(&fixture->model, model);
  model_delete(model);
  assert_int_equal(fixture->errors, result != READ_OK && result != READ_STOPPED);
  return result;
}

static ReadResult read_bytes(Fixture *fixture, const char *bytes, size_t size) {
  // Some file systems flush a file that is overwritten, which is slow.
  unlink(fixture->path);
  FILE *file = fopen(fixture->path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
  return read_path(fixture, fixture->path);
}

static void check_read(Fixture *fixture, const char *bytes, size_t size, const char *expected) {
  const ReadResult result = read_bytes(fixture, bytes, size);
  assert_string_equal(fixture->messages.data, "");
  assert_int_equal(result, READ_OK);
  assert_string_equal(fixture->model.data, expected);
}

static void check_refused(Fixture *fixture, const char *bytes, size_t size, const char *place,
                          const char *cause) {
  const ReadResult result = read_bytes(fixture, bytes, size);
  const char *message = fixture->messages.data;
  if (result != READ_BAD_INPUT || strncmp(message, place, strlen(place)) != 0 ||
      !strstr(message, cause))
    fail_msg("wanted \"%s\" and \"%s\", got \"%s\"", place, cause, message);
}

static void spellings_are_read(void **state) {
  static const struct {
    const char *bytes;
    size_t size;
    const char *expected;
  } cases[] = {
      {BYTES("min: +3 x1 -4 ~x2 ;\n+1 x2 >= -1 ;\n"), "min: 3 x1 -4 ~x2 0;1 x2 >=-1;"},
      {BYTES("+1*v12 -2 * v3 = +1;"), "1 v12 -2 v3 =1;"},
      {BYTES("MAX :3 a+4b-5*c-6 d;a - b==0;-a<1;~a>0;"),
       "max: 3 a 4 b -5 c -6 d 0;1 a -1 b =0;-1 a <1;1 ~a >0;"},
      {BYTES("- x1 + 5 ~ x2 <= - 3 ;"), "-1 x1 5 ~x2 <=-3;"},
      {BYTES("a \xe2\x89\xa5 1; a \xe2\x89\xa4 1;"), "1 a >=1;1 a <=1;"},
      {BYTES("min: ;\n>= 0 ;"), "min: 0;>=0;"},
      {BYTES("min: 7 + 2 a - 10 - b 5;"), "min: 2 a -1 b 2;"},
      {BYTES("a >= 1;\nmin: a;"), "min: 1 a 0;1 a >=1;"},
      {BYTES("min + max >= 1;"), "1 min 1 max >=1;"},
      {BYTES("c + d >= 1;"), "1 c 1 d >=1;"},
      {BYTES("preserved: i[a] ;\n@c[1] @d 1 i[a][-1,2] 2 _p{q}^2 >= 2 ;"),
       "1 i[a][-1,2] 2 _p{q}^2 >=2;"},
      {BYTES("\xef\xbb\xbf* \xe8\0;\r+1 x1\r\n  * +1 x2\n\t+1 x3 >= 1 ; * >= 2 ;"),
       "1 x1 1 x3 >=1;"},
      {BYTES("0 x01 +007 x1 -0 x0 +1 x12345678 +1 x123456789 >= 0 ;"),
       "0 x01 7 x1 0 x0 1 x12345678 1 x123456789 >=0;"},
      {BYTES("+999999999999999999 x1 -9223372036854775808 x1 >= 18446744073709551616 ;"),
       "999999999999999999 x1 -9223372036854775808 x1 >=18446744073709551616;"},
      {BYTES("* #variable= 0 #constraint= 0\n"), ""},
  };
  for (size_t i = 0; i < COUNT(cases); i++)
    check_read(*state, cases[i].bytes, cases[i].size, cases[i].expected);
}

static void errors_give_place_and_cause(void **state) {
  static const struct {
    const char *bytes;
    size_t size;
    const char *place, *cause;
  } cases[] = {
      {BYTES(""), ":1:1: ", "no objective and no constraint"},
      {BYTES("* #constraint= 2\n"), ":2:1: ", "no objective and no constraint"},
      {BYTES("a >= 1;\n  +1 x1 >= 1\n\n"), ":2:3: ", "cut off"},
      {BYTES("a >= 1\nb >= 1;"), ":1:7: ", "expected ';' after the right side, found 'b'"},
      {BYTES("min: a\n+1 b >= 1;"), ":2:6: ", "ends the objective, found '>='"},
      {BYTES("+1 x1 x2 >= 1;"), ":1:7: ", "products"},
      {BYTES("x1 ~x2 >= 1;"), ":1:4: ", "found '~x2'"},
      {BYTES("+1 x1 * x2 >= 1;"), ":1:7: ", "products"},
      {BYTES("min: +3\n* x1\n;"), ":2:1: ", "may multiply or start a comment"},
      {BYTES("min: +1.5 x1;"), ":1:7: ", "integers, found '1.5'"},
      {BYTES("min: 1e3;"), ":1:6: ", "integers, found '1e3;'"},
      {BYTES("a >= 1,000;"), ":1:6: ", "integers"},
      {BYTES("min: 1 000 x1;"), ":1:8: ", "expected a variable after the coefficient"},
      {BYTES("+1 x1 +3 >= 1;"), ":1:10: ", "expected a variable after the coefficient"},
      {BYTES("min: +3 -x2;"), ":1:9: ", "'~' negates"},
      {BYTES("+1 a-b >= 1;"), ":1:5: ", "part of a name or a subtraction"},
      {BYTES("min: 2 x-3 ;"), ":1:9: ", "part of a name or a subtraction"},
      {BYTES("+ -1 x1 >= 1;"), ":1:3: ", "after the sign"},
      {BYTES("+1 ~~x1 >= 1;"), ":1:5: ", "expected a variable"},
      {BYTES("+1 x[1 >= 1;"), ":1:4: ", "brackets"},
      {BYTES("+1 x1 ;"), ":1:7: ", "relation"},
      {BYTES("a >= 1;;"), ":1:8: ", "relation"},
      {BYTES("a >= b;"), ":1:6: ", "expected an integer after the relation"},
      {BYTES("a => 1;"), ":1:3: ", "expected '>=' or '<='"},
      {BYTES("a != 1;"), ":1:3: ", "not equal"},
      {BYTES("a \xe2\x89\xa0 1;"), ":1:3: ", "not equal"},
      {BYTES("z ==> a >= 1;"), ":1:3: ", "implications"},
      {BYTES("@c+1 a >= 1;"), ":1:1: ", "label"},
      {BYTES("preserved: 1;"), ":1:12: ", "expected a variable or ';'"},
      {BYTES("min: a;\r\nmax: a;"), ":2:1: ", "second objective"},
      {BYTES("\r\r\n\n\rexplain: a;"), ":5:1: ", "unknown keyword 'explain:'"},
      {BYTES("\xef\xbb\xbf?"), ":1:1: ", "found '?'"},
      {BYTES("a >= 1;\n\0b >= 1;"), ":2:1: ", "'\\x00b'"},
      {BYTES("+1\xc2\xa0x1 >= 1;"), ":1:3: ", "not ASCII"},
      {BYTES("soft: 4;"), ":1:1: ", "WBO"},
      {BYTES("a >= 1;\n[2] a >= 1;"), ":2:1: ", "WBO"},
      {BYTES("c note\n\np cnf 1 1\n1 0\n"), ":1:1: ", "CNF"},
      {BYTES("h 1 -2 0\n"), ":1:1: ", "WCNF"},
      {BYTES("\xff\xfem\0i\0"), ":1:1: ", "UTF-16"},
      {BYTES("m\0i\0n\0"), ":1:1: ", "UTF-16"},
      {BYTES("BZh91AY&SY"), ":1:1: ", "bzip2"},
      {BYTES("\x28\xb5\x2f\xfd"), ":1:1: ", "zstd"},
  };
  for (size_t i = 0; i < COUNT(cases); i++)
    check_refused(*state, cases[i].bytes, cases[i].size, cases[i].place, cases[i].cause);
}

static void no_cut_inside_a_statement_is_accepted(void **state) {
  const char text[] = "min: +3 x1 -40*~x22 7;@c +1 x1 + x[2] >= -12;a == 10;";
  for (size_t size = 1; size <= strlen(text); size++)
    assert_int_equal(read_bytes(*state, text, size),
                     text[size - 1] == ';' ? READ_OK : READ_BAD_INPUT);
}

static void a_wrong_header_only_warns(void **state) {
  Fixture *fixture = *state;
  check_read(fixture, BYTES("* #variable= 1 #constraint= 1 #equal= 0\na >= 1;"), "1 a >=1;");
  assert_int_equal(read_bytes(fixture, BYTES("* #variable= 1 #constraint= 4000000000000\na >= 1;")),
                   READ_OK);
  assert_string_equal(
      fixture->messages.data,
      ":1:16: the header gives the number of constraints as 4000000000000, but the file has 1");
}

static void a_path_that_cannot_be_read_is_named(void **state) {
  Fixture *fixture = *state;
  assert_int_equal(read_path(fixture, fixture->path), READ_BAD_INPUT);
  assert_string_equal(fixture->messages.data, ": No such file or directory");
  assert_int_equal(read_path(fixture, fixture->folder), READ_BAD_INPUT);
}

static void a_window_may_end_anywhere(void **state) {
  Fixture *fixture = *state;
  Text *input = &fixture->input;
  const char text[] = "min :+12 x345 -6*~y;\r\n* a note\r\n@c 98765432109876543210 z[-1]-2 w\r\n"
                      "* +1 x1\r\n\xe2\x89\xa5 -10 ;\r\n";
  for (size_t before = 0; before < sizeof text; before++) {
    start(input, "");
    put_repeated(input, " ", SCANNER_CHUNK_SIZE - before);
    put(input, text);
    check_read(fixture, input->data, input->size,
               "min: 12 x345 -6 ~y 0;98765432109876543210 z[-1] -2 w >=-10;");
    put(input, "+1 x1 x2");
    check_refused(fixture, input->data, input->size, ":6:7: ", "products");
  }
}

static void tokens_and_lines_may_be_longer_than_a_window(void **state) {
  Fixture *fixture = *state;
  Text *input = &fixture->input;
  Text *expected = &fixture->expected;
  start(expected, "");
  put_repeated(expected, "7", 3 * SCANNER_CHUNK_SIZE);
  put(expected, " ");
  put_repeated(expected, "n", 3 * SCANNER_CHUNK_SIZE);
  put_repeated(expected, " 1 x1", SCANNER_CHUNK_SIZE);
  put(expected, " >=1;");
  start(input, "");
  put_repeated(input, "*", 3 * SCANNER_CHUNK_SIZE);
  put(input, "\n");
  put(input, expected->data);
  check_read(fixture, input->data, input->size, expected->data);
  put(input, "?");
  char place[32];
  (void)snprintf(place, sizeof place, ":2:%zu: ", expected->size + 1);
  check_refused(fixture, input->data, input->size, place, "found '?'");
}

static size_t below(Fixture *fixture, size_t bound) {
  fixture->random = fixture->random * UINT64_C(6364136223846793005) + 1442695040888963407U;
  return (fixture->random >> 33) % bound;
}

static void put_both(Fixture *fixture, const char *string) {
  put(&fixture->input, string);
  put(&fixture->expected, string);
}

// Mostly the single blank that generators write.
static void write_gap(Fixture *fixture) {
  static const char *const gaps[] = {"", "\t", "  ", "\n", "\r\n", "\r", "\n * +1 x1 ;\n"};
  put(&fixture->input, below(fixture, 4) ? " " : gaps[below(fixture, COUNT(gaps))]);
}

static void write_digits(Fixture *fixture, size_t most) {
  put_both(fixture, (const char[]){(char)('1' + below(fixture, 9)), '\0'});
  for (size_t count = below(fixture, most); count; count--)
    put_both(fixture, (const char[]){(char)('0' + below(fixture, 10)), '\0'});
}

static void write_integer(Fixture *fixture) {
  if (below(fixture, 2))
    put_both(fixture, "-");
  else
    put(&fixture->input, "+");
  if (!below(fixture, 8))
    write_gap(fixture);
  write_digits(fixture, below(fixture, 4) ? 2 : 42);
}

static void write_sum(Fixture *fixture) {
  static const char *const products[] = {" ", " ", " ", "*", " * ", "", "\n"};
  static const char *const prefixes[] = {"x", "x", "x", "x0", "y", "item_", "a[-1]"};
  for (size_t count = below(fixture, below(fixture, 50) ? 6 : 600); count; count--) {
    write_integer(fixture);
    put(&fixture->input, products[below(fixture, COUNT(products))]);
    put(&fixture->expected, " ");
    put_both(fixture, below(fixture, 4) ? "" : "~");
    put_both(fixture, prefixes[below(fixture, COUNT(prefixes))]);
    write_digits(fixture, below(fixture, 4) ? 2 : 22);
    put(&fixture->expected, " ");
    write_gap(fixture);
  }
}

// Writes the input in random spellings, and the same model in the plain one.
static void write_random_model(Fixture *fixture, uint64_t seed, size_t rows) {
  fixture->random = seed;
  start(&fixture->input, "");
  start(&fixture->expected, "");
  put_both(fixture, below(fixture, 2) ? "min: " : "max: ");
  write_sum(fixture);
  put(&fixture->expected, "0");
  put_both(fixture, ";");
  while (rows--) {
    write_gap(fixture);
    write_sum(fixture);
    put_both(fixture, relations[below(fixture, COUNT(relations))]);
    write_gap(fixture);
    write_integer(fixture);
    write_gap(fixture);
    put_both(fixture, ";");
  }
}

static void what_is_written_is_read_back(void **state) {
  Fixture *fixture = *state;
  for (uint64_t seed = 0; seed < 200; seed++) {
    write_random_model(fixture, seed, seed % 20 ? 10 : 3000);
    check_read(fixture, fixture->input.data, fixture->input.size, fixture->expected.data);
  }
}

// Whatever the outcome, read_path() checks that an error comes with exactly one message.
static void damaged_text_is_survived(void **state) {
  Fixture *fixture = *state;
  const char damage[] = "\n *+-~;:=<>[]@.0ex\xe2";
  for (uint64_t seed = 0; seed < 2000; seed++) {
    write_random_model(fixture, seed, 2);
    Text *input = &fixture->input;
    input->data[below(fixture, input->size)] = damage[below(fixture, sizeof damage)];
    read_bytes(fixture, input->data, input->size);
  }
}

typedef void Compressor(Text *archive, char *bytes, size_t size);

static void put_gzip_member(Text *archive, char *bytes, size_t size) {
  z_stream gzip = {0};
  assert_int_equal(deflateInit2(&gzip, 1, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY), Z_OK);
  gzip.avail_out = (uInt)deflateBound(&gzip, size);
  VECTOR_RESERVE(*archive, archive->size + gzip.avail_out);
  gzip.next_out = (Bytef *)archive->data + archive->size;
  gzip.next_in = (Bytef *)bytes;
  gzip.avail_in = (uInt)size;
  assert_int_equal(deflate(&gzip, Z_FINISH), Z_STREAM_END);
  archive->size += gzip.total_out;
  deflateEnd(&gzip);
}

static void check_archives(Fixture *fixture, Compressor *put_member) {
  Text archive = {0};
  Text *input = &fixture->input;
  write_random_model(fixture, 1, 3000);
  put_member(&archive, input->data, input->size / 3);
  put_member(&archive, input->data, 0);
  put_member(&archive, input->data + input->size / 3, input->size - input->size / 3);
  check_read(fixture, archive.data, archive.size, fixture->expected.data);
  check_refused(fixture, archive.data, archive.size / 2, ":", "archive is cut off");

  archive.size = 0;
  start(input, "a >= 1;\nb >= 1;");
  put_member(&archive, input->data, input->size);
  for (size_t size = 1; size < archive.size; size++)
    assert_int_equal(read_bytes(fixture, archive.data, size), READ_BAD_INPUT);
  check_refused(fixture, archive.data, archive.size - 1, ":2:8: ", "archive is cut off");
  archive.data[archive.size - 1] ^= 1;
  check_refused(fixture, archive.data, archive.size, ":2:8: ", "archive is corrupt");
  archive.data[archive.size - 1] ^= 1;
  put(&archive, "\nc >= 1; d >= 1;\n");
  check_refused(fixture, archive.data, archive.size, ":2:8: ", "archive is corrupt");

  start(input, "");
  put_member(input, archive.data, archive.size);
  check_refused(fixture, input->data, input->size, ":1:1: ", "compressed twice");
  VECTOR_RELEASE(archive);
}

static void gzip_is_read(void **state) { check_archives(*state, put_gzip_member); }

#ifdef HAVE_LZMA
static void put_xz_member(Text *archive, char *bytes, size_t size) {
  VECTOR_RESERVE(*archive, archive->size + lzma_stream_buffer_bound(size));
  assert_int_equal(lzma_easy_buffer_encode(0, LZMA_CHECK_CRC32, NULL, (uint8_t *)bytes, size,
                                           (uint8_t *)archive->data, &archive->size,
                                           archive->capacity),
                   LZMA_OK);
}

static void xz_is_read_or_refused(void **state) { check_archives(*state, put_xz_member); }
#else
static void xz_is_read_or_refused(void **state) {
  check_refused(*state, BYTES("\xfd\x37zXZ\0"), ": ", "no xz support");
}
#endif

static void a_slow_pipe_is_read_from_standard_input(void **state) {
  Fixture *fixture = *state;
  start(&fixture->expected, "1 a >=1;");
  put_gzip_member(&fixture->input, fixture->expected.data, fixture->expected.size);
  int ends[2];
  assert_int_equal(pipe(ends), 0);
  const pid_t writer = fork();
  assert_true(writer >= 0);
  if (!writer) {
    FOR_EACH (byte, fixture->input)
      if (nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL) || write(ends[1], byte, 1) != 1)
        break;
    _exit(0);
  }
  const int standard_input = dup(STDIN_FILENO);
  dup2(ends[0], STDIN_FILENO);
  close(ends[0]);
  close(ends[1]);
  const ReadResult result = read_path(fixture, "-");
  dup2(standard_input, STDIN_FILENO);
  close(standard_input);
  waitpid(writer, NULL, 0);
  assert_int_equal(result, READ_OK);
  assert_string_equal(fixture->model.data, fixture->expected.data);
}

static Stop *stop_on_alarm;

static void on_alarm(int number) {
  (void)number;
  stop_request(stop_on_alarm);
}

static void check_stopped_by_alarm(Fixture *fixture) {
  atomic_store(&fixture->stop.requested, false);
  stop_on_alarm = &fixture->stop;
  assert_int_equal(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL), 0);
  assert_int_equal(setitimer(ITIMER_REAL, &(struct itimerval){.it_value.tv_usec = 30000}, NULL), 0);
  assert_int_equal(read_path(fixture, fixture->path), READ_STOPPED);
  assert_string_equal(fixture->messages.data, "");
}

static void a_stop_ends_a_stalled_fifo(void **state) {
  Fixture *fixture = *state;
  assert_int_equal(mkfifo(fixture->path, 0600), 0);
  // First with no writer, then with one that stalls inside a statement.
  check_stopped_by_alarm(fixture);
  const int writer = open(fixture->path, O_RDWR);
  assert_int_equal(write(writer, "+1 x1 >= 1", 10), 10);
  check_stopped_by_alarm(fixture);
  close(writer);
}

#define TEST(function) cmocka_unit_test_setup_teardown(function, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {TEST(spellings_are_read),
                                     TEST(errors_give_place_and_cause),
                                     TEST(no_cut_inside_a_statement_is_accepted),
                                     TEST(a_wrong_header_only_warns),
                                     TEST(a_path_that_cannot_be_read_is_named),
                                     TEST(a_window_may_end_anywhere),
                                     TEST(tokens_and_lines_may_be_longer_than_a_window),
                                     TEST(what_is_written_is_read_back),
                                     TEST(damaged_text_is_survived),
                                     TEST(gzip_is_read),
                                     TEST(xz_is_read_or_refused),
                                     TEST(a_slow_pipe_is_read_from_standard_input),
                                     TEST(a_stop_ends_a_stalled_fifo)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
