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
    put_each(writer, PICK(writer, "\n", "\r\n", "\r", "\n * +1 \"x1 \u00e9;\n"), "");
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

static void write_integer(Writer *writer) {
  if (below(writer, 2))
    write_minus(writer, "-");
  else
    put_each(writer, "+", "");
  if (!below(writer, 8))
    write_gap(writer);
  write_digits(writer, 42);
}

static void write_literal(Writer *writer, const char *prefix) {
  put_both(writer, below(writer, 4) ? "" : "~");
  const bool needs_quotes = strchr(prefix, ' ');
  const char *quote = needs_quotes || !below(writer, 20) ? "\"" : "";
  put_each(writer, quote, needs_quotes ? quote : "");
  put_both(writer, prefix);
  write_digits(writer, 22);
  put_each(writer, quote, needs_quotes ? quote : "");
  put_each(writer, "", " ");
}

// A product's second name starts with z, so that it comes last in the plain spelling too.
static void write_sum(Writer *writer) {
  for (size_t count = below(writer, below(writer, 50) ? 6 : 600); count; count--) {
    write_integer(writer);
    const char *joint = PICK(writer, " ", " ", " ", " ", "*", " * ", "", "\n");
    put_each(writer, joint, " ");
    write_literal(writer,
                  PICK(writer, "x", "x", "x", "x", "x0", "y", "item_", "a[-1]", "a; \u2013"));
    if (*joint && !below(writer, 6)) {
      write_gap(writer);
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
  write_sum(writer);
  const char *const *relation = relations[below(writer, LENGTH(relations))];
  put_each(writer, relation[below(writer, writer->is_pasted ? 3 : 2)], relation[0]);
  write_gap(writer);
  write_integer(writer);
  write_gap(writer);
  put_both(writer, ";");
}

static void write_opb(Writer *writer, Format format, size_t rows) {
  if (format == FORMAT_WBO) {
    put_each(writer, PICK(writer, "soft: 9;", "SOFT :+9\n;"), "min: 0;");
  } else {
    const bool maximise = below(writer, 2);
    put_each(writer, maximise ? "Max :" : "min: ", maximise ? "max: " : "min: ");
    write_sum(writer);
    put_each(writer, ";", "0;");
  }
  while (rows--) {
    write_gap(writer);
    if (format == FORMAT_WBO && below(writer, 2)) {
      put_each(writer, PICK(writer, "[", "[ ", "[+"), "[");
      write_digits(writer, 42);
      put_each(writer, PICK(writer, "]", " ] "), "] ");
    }
    write_constraint(writer);
  }
  put_each(writer, "", format == FORMAT_WBO ? "top 9;" : "");
}

static void write_dimacs(Writer *writer, Format format, size_t rows) {
  char header[64];
  (void)snprintf(header, sizeof header, "c \u00e9\np cnf 999999999 %zu\n", rows + 1);
  if (format == FORMAT_CNF)
    put_each(writer, header, "");
  else
    put_each(writer, "h ", "min: 0;");
  put_each(writer, "999999999 0", "1 999999999 >=1;");
  while (rows--) {
    put_each(writer, PICK(writer, "\n", "\n", "\r\n", "\r", " ", " c 1 0\n", "\n\nC \"\n"), "");
    if (format == FORMAT_WCNF && below(writer, 2)) {
      put_each(writer, PICK(writer, "h ", "H\t"), "");
    } else if (format == FORMAT_WCNF) {
      put_each(writer, "", "[");
      write_digits(writer, 42);
      put_each(writer, " ", "] ");
    }
    for (size_t count = below(writer, below(writer, 50) ? 6 : 600); count; count--) {
      if (below(writer, 2))
        write_minus(writer, "1 ~");
      else
        put_each(writer, below(writer, 20) ? "" : "+", "1 ");
      write_digits(writer, 9);
      write_blank(writer);
      put_each(writer, format == FORMAT_CNF && !below(writer, 20) ? "\n" : "", " ");
    }
    put_each(writer, "0", ">=1;");
  }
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
  const char damage[] = "\n *+-~;:=<>[]@.0ex\"chp%\xe2\xff";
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
