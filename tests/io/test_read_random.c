// Writes random models in random spellings, encodings and archives, and reads them back.
#include "src/base/random.h"
#include "src/io/scanner.h"
#include "tests/support/reading.h"

#include <stdio.h>

// The input gets any spelling, and `expected` the plain one.
typedef struct {
  Text *input, *expected;
  Random random;
  bool is_pasted;
} Writer;

static size_t below(Writer *writer, size_t bound) {
  return random_below(&writer->random, (uint32_t)bound);
}

#define PICK(writer, ...)                                                                          \
  ((const char *[]){__VA_ARGS__}[below(writer, LENGTH(((const char *[]){__VA_ARGS__})))])

static void put_each(Writer *writer, const char *written, const char *expected) {
  text_put(writer->input, written);
  text_put(writer->expected, expected);
}

static void put_both(Writer *writer, const char *string) { put_each(writer, string, string); }

// Mostly the single blank that generators write.
static void write_blank(Writer *writer) {
  if (below(writer, 4))
    put_each(writer, " ", "");
  else if (writer->is_pasted)
    put_each(writer, PICK(writer, " \u00a0", " \u2009", "\u200b ", " \u3000"), "");
  else
    put_each(writer, PICK(writer, "\t", "  "), "");
}

static void write_gap(Writer *writer) {
  if (below(writer, 4))
    write_blank(writer);
  else
    put_each(writer,
             PICK(writer, "\n", "\r\n", "\r", "\n * +1 \"x1 \u00e9;\n", " /* >= 1;\n * x1 */ ",
                  " // x1 >= 1;\n"),
             "");
}

static void write_minus(Writer *writer, const char *expected) {
  put_each(writer, writer->is_pasted ? PICK(writer, "-", "\u2212", "\u2013", "\uff0d") : "-",
           expected);
}

static void write_digits(Writer *writer, size_t most) {
  put_both(writer, (const char[]){(char)('1' + below(writer, 9)), '\0'});
  for (size_t count = below(writer, below(writer, 4) ? 2 : most); count; count--)
    put_both(writer, (const char[]){(char)('0' + below(writer, 10)), '\0'});
}

// At times as a float.
static void write_number(Writer *writer) {
  write_digits(writer, 42);
  static const char *const endings[][2] = {
      {".0", ""}, {".000000", ""}, {".50e1", "5"}, {".0E+02", "00"}, {"00e-02", ""}};
  if (!below(writer, 8)) {
    const char *const *ending = endings[below(writer, LENGTH(endings))];
    put_each(writer, ending[0], ending[1]);
  }
}

// With `is_moved`, for a term that is expected on the other side.
static void write_integer(Writer *writer, bool is_moved) {
  if (below(writer, 2))
    write_minus(writer, is_moved ? "" : "-");
  else
    put_each(writer, "+", is_moved ? "-" : "");
  if (!below(writer, 8))
    write_gap(writer);
  write_number(writer);
}

static void write_literal(Writer *writer, const char *prefix) {
  put_both(writer, below(writer, 4) ? "" : "~");
  const bool needs_quotes = strchr(prefix, ' ');
  const bool is_plain = !strpbrk(prefix, "(:");
  const char *quote = needs_quotes || (is_plain && !below(writer, 20)) ? "\"" : "";
  put_each(writer, quote, needs_quotes ? quote : "");
  put_both(writer, prefix);
  write_digits(writer, 22);
  put_each(writer, quote, needs_quotes ? quote : "");
  put_each(writer, "", " ");
}

// A product's second name starts with z, so that it comes last in the plain spelling too.
static void write_sum(Writer *writer, size_t least, bool is_moved) {
  for (size_t count = least + below(writer, below(writer, 50) ? 6 : 600); count; count--) {
    put_each(writer, below(writer, 10) ? "" : PICK(writer, "+", "+ "), "");
    write_integer(writer, is_moved);
    const Text *input = writer->input;
    const bool may_touch = !strpbrk(input->data + input->size - (input->size > 4 ? 4 : 0), "eE");
    const char *joint =
        PICK(writer, " ", " ", " ", " ", "*", " * ", may_touch ? "" : " ", is_moved ? " " : "\n");
    put_each(writer, joint, " ");
    write_literal(writer, PICK(writer, "x", "x", "x", "x", "x0", "y", "item_", "a[-1]", "a; \u2013",
                               "b(1,2)", "lib.so:", "c[a,08:00]"));
    if (*joint && !below(writer, 6)) {
      (is_moved ? write_blank : write_gap)(writer);
      write_literal(writer, "z");
    }
    if (below(writer, 10))
      write_gap(writer);
  }
}

static void write_constraint(Writer *writer) {
  static const char *const relations[][3] = {{">=", ">=", "\u2265"}, {"<=", "<=", "\u2264"},
                                             {"=", "==", "\uff1d"},  {"!=", "<>", "\u2260"},
                                             {">", ">", "\uff1e"},   {"<", "<", "\uff1c"}};
  const char *const *relation = relations[below(writer, LENGTH(relations))];
  const char *spelling = relation[below(writer, writer->is_pasted ? 3 : 2)];
  const bool has_label = !below(writer, 8);
  const bool has_two_sides = !below(writer, 8);
  put_each(writer, has_label ? PICK(writer, "row: ", "c(1) :\n", "\"a b\":") : "", "");
  write_sum(writer, has_label || has_two_sides, false);
  put_each(writer, spelling, "");
  write_gap(writer);
  if (has_two_sides)
    write_sum(writer, 1, true);
  put_each(writer, has_two_sides ? " " : "", relation[0]);
  write_integer(writer, false);
  put_each(writer, PICK(writer, "", " ", " ", "\n"), "");
  put_both(writer, ";");
}

static void write_opb(Writer *writer, Format format, size_t rows) {
  if (format == FORMAT_WBO) {
    put_each(writer, PICK(writer, "soft: 9;", "SOFT :+9\n;"), "min: 0;");
  } else {
    const bool maximise = below(writer, 2);
    put_each(writer, maximise ? "Max :" : "min: ", maximise ? "max: " : "min: ");
    write_sum(writer, 0, false);
    put_each(writer, ";", "0;");
  }
  while (rows--) {
    write_gap(writer);
    if (format == FORMAT_WBO && below(writer, 2)) {
      put_each(writer, PICK(writer, "[", "[ ", "[+"), "[");
      write_number(writer);
      put_each(writer, PICK(writer, "]", " ] "), "] ");
    }
    write_constraint(writer);
  }
  put_each(writer, "", format == FORMAT_WBO ? "top 9;" : "");
}

static void write_literals(Writer *writer, size_t count, bool may_wrap) {
  for (; count; count--) {
    if (below(writer, 2))
      write_minus(writer, "1 ~");
    else
      put_each(writer, below(writer, 20) ? "" : "+", "1 ");
    write_digits(writer, 9);
    write_blank(writer);
    put_each(writer, may_wrap && !below(writer, 20) ? "\n" : "", " ");
  }
}

// Returns whether another clause may share its line, as only two that have literals may.
static bool write_clause(Writer *writer, Format format, bool may_share) {
  const size_t count = below(writer, below(writer, 50) ? 6 : 600);
  const char *kind = below(writer, 6) ? "" : PICK(writer, "k", "<=", ">=");
  const bool has_relation = strchr(kind, '=');
  may_share &= count && !*kind;
  put_each(writer,
           PICK(writer, "\n", "\n", "\r\n", "\r", may_share ? " " : "\n", " c 1 0\n", "\n\nC \"\n"),
           "");
  if (format == FORMAT_WCNF && below(writer, 2)) {
    put_each(writer, PICK(writer, "h ", "H\t"), "");
  } else if (format == FORMAT_WCNF) {
    put_each(writer, may_share ? "" : PICK(writer, "", "", "0"), "[");
    write_number(writer);
    put_each(writer, " ", "] ");
  }
  put_each(writer, *kind == 'k' ? "k 3 " : "", "");
  write_literals(writer, count, format == FORMAT_CNF && !has_relation);
  if (has_relation) {
    put_both(writer, kind);
    put_each(writer, PICK(writer, " 2 ", "2 ", " 2 0"), "2;");
  } else {
    put_each(writer, "0", *kind ? ">=3;" : ">=1;");
  }
  return count && !has_relation;
}

static void write_dimacs(Writer *writer, Format format, size_t rows) {
  char header[64];
  (void)snprintf(header, sizeof header, "c \u00e9\np %s 999999999 %zu\n",
                 PICK(writer, "cnf", "cnf+", "knf"), rows + 1);
  if (format == FORMAT_CNF)
    put_each(writer, header, "");
  else
    put_each(writer, "h ", "min: 0;");
  put_each(writer, "999999999 0", "1 999999999 >=1;");
  for (bool may_share = true; rows--;)
    may_share = write_clause(writer, format, may_share);
}

static Format format_of(uint64_t seed) { return (Format)(FORMAT_OPB + seed % 4); }

// With `padding`, the first window ends somewhere in the model.
static Writer write_model(Reading *reading, uint64_t seed, size_t rows, bool padding) {
  Writer writer = {&reading->input, &reading->expected, {seed}, seed % 3 == 0};
  text_start(writer.input, below(&writer, 4) ? "" : "\ufeff");
  text_start(writer.expected, "");
  if (padding)
    text_repeat(writer.input, "\n", SCANNER_CHUNK_SIZE - below(&writer, 200));
  (format_of(seed) <= FORMAT_WBO ? write_opb : write_dimacs)(&writer, format_of(seed), rows);
  return writer;
}

static void save_at_random(Writer *writer) {
  Text *input = writer->input;
  if (below(writer, 2))
    text_encode(input, PICK(writer, "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"));
  const Compressor *compressor = &compressors[below(writer, COMPRESSOR_COUNT)];
  if (!compressor->put_member || below(writer, 2))
    return;
  Text archive = {0};
  for (size_t done = 0; done < input->size;) {
    const size_t left = input->size - done;
    const size_t size = below(writer, 2) ? left : below(writer, left);
    compressor->put_member(&archive, input->data + done, size);
    done += size;
  }
  input->size = 0;
  text_put_bytes(input, archive.data, archive.size);
  VECTOR_RELEASE(archive);
}

static void what_is_written_is_read_back(void **state) {
  Reading *reading = *state;
  for (uint64_t seed = 0; seed < 240; seed++) {
    Writer writer = write_model(reading, seed, seed % 33 ? 10 : 3000, seed % 5 == 0);
    save_at_random(&writer);
    check_read(reading, &reading->input, reading->expected.data);
    assert_int_equal(reading->format, format_of(seed));
  }
}

// Whatever the outcome, read_bytes() checks that an error comes with exactly one message.
static void damage_gives_an_error_or_a_model(void **state) {
  Reading *reading = *state;
  Text *input = &reading->input;
  const char damage[] = "\n *+-~;:=<>[]()/@.0ekx\"chp%\xe2\xff";
  size_t refused = 0;
  const size_t rounds = 1500;
  for (uint64_t seed = 0; seed < rounds; seed++) {
    Writer writer = write_model(reading, seed, 2, false);
    if (seed % 5 == 0)
      save_at_random(&writer);
    const size_t place = below(&writer, input->size);
    if (below(&writer, 3))
      input->data[place] = damage[below(&writer, sizeof damage)];
    else
      input->size = place;
    const ReadResult result = read_bytes(reading, input->data, input->size);
    assert_int_not_equal(result, READ_STOPPED);
    refused += result != READ_OK;
  }
  assert_in_range(refused, rounds / 2, rounds - 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {READING_TEST(what_is_written_is_read_back),
                                     READING_TEST(damage_gives_an_error_or_a_model)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
