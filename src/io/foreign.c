// Tells other archives and encodings by their magic bytes, and DIMACS by its first lines.
#include "src/io/foreign.h"

#include "src/io/scanner.h"

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

static const char utf16[] = "UTF-16 text is not supported; save the file as UTF-8";
static const char utf32[] = "UTF-32 text is not supported; save the file as UTF-8";
static const char nested[] = "the file is compressed twice; decompress it once";

static const struct {
  const char *magic;
  size_t size;
  const char *refusal;
} signatures[] = {
    {MAGIC("\x28\xb5\x2f\xfd"), "zstd is not supported; pipe the file through zstd -dc"},
    {MAGIC("PK\x03\x04"), "zip is not supported; pipe the file through unzip -p"},
    {MAGIC("\x1f\x8b"), nested},
    {MAGIC("\xfd\x37zXZ"), nested},
    {MAGIC("\xff\xfe\0\0"), utf32},
    {MAGIC("\0\0\xfe\xff"), utf32},
    {MAGIC("\xff\xfe"), utf16},
    {MAGIC("\xfe\xff"), utf16},
};

static bool starts_with(const char *start, size_t size, const char *magic, size_t magic_size) {
  return size >= magic_size && memcmp(start, magic, magic_size) == 0;
}

// "BZh9" alone could be a variable, so the magic of the first block counts too.
static bool is_bzip2(const char *start, size_t size) {
  return size > 4 && starts_with(start, size, MAGIC("BZh")) &&
         starts_with(start + 4, size - 4, MAGIC("1AY&SY"));
}

static bool is_unmarked_utf16(const char *start, size_t size) {
  return size >= 4 && ((start[0] && !start[1] && start[2] && !start[3]) ||
                       (!start[0] && start[1] && !start[2] && start[3]));
}

// Two or more integers of which the last is 0, or an "h" and such integers.
static bool is_clause(const char *line, size_t size) {
  for (size_t i = *line == 'h'; i < size; i++)
    if (!is_digit(line[i]) && !is_blank(line[i]) && line[i] != '-')
      return false;
  return size > 2 && line[size - 1] == '0' && is_blank(line[size - 2]);
}

static bool is_dimacs_comment(const char *line, size_t size) {
  return *line == 'c' && (size == 1 || is_blank(line[1]));
}

// Looks past the comments, since a constraint too may start with a variable named c.
static bool is_dimacs(const char *start, size_t size) {
  const char *const end = start + size;
  for (const char *line = start; line != end;) {
    size_t length = 0;
    while (line + length != end && !is_line_end(line[length]))
      length++;
    while (length && is_blank(line[length - 1]))
      length--;
    if (length && !is_dimacs_comment(line, length))
      return starts_with(line, length, MAGIC("p cnf")) ||
             starts_with(line, length, MAGIC("p wcnf")) || is_clause(line, length);
    line += length;
    while (line != end && is_blank(*line))
      line++;
  }
  return false;
}

const char *foreign_refusal(const char *start, size_t size) {
  for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++)
    if (starts_with(start, size, signatures[i].magic, signatures[i].size))
      return signatures[i].refusal;
  if (is_bzip2(start, size))
    return "bzip2 is not supported; pipe the file through bzip2 -dc";
  if (is_unmarked_utf16(start, size))
    return utf16;
  if (is_dimacs(start, size))
    return "this looks like DIMACS CNF or WCNF, which is not supported; only linear OPB is";
  return NULL;
}
