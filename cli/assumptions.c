#include "cli/assumptions.h"

#include "cli/answer.h"

#include <stdlib.h>

#define BLANKS " \t\r\n"
#define SIGNS "-~+"

typedef struct {
  const PboptSolver *solver;
  char *scratch; // holds any word, with two quotes
} Finder;

// A variable, or 0, and what the word says of it.
typedef struct {
  int32_t variable;
  const char *value;
  size_t value_length;
} Reading;

static bool is_sign(char character) { return character && strchr(SIGNS, character); }

static int32_t find_exactly(const Finder *finder, const char *name, size_t length) {
  memcpy(finder->scratch, name, length);
  finder->scratch[length] = '\0';
  return pbopt_find_variable(finder->solver, finder->scratch);
}

static int32_t find_in_quotes(const Finder *finder, const char *name, size_t length) {
  finder->scratch[0] = finder->scratch[length + 1] = '"';
  memcpy(finder->scratch + 1, name, length);
  finder->scratch[length + 2] = '\0';
  return pbopt_find_variable(finder->solver, finder->scratch);
}

// In OPB a name is the same with quotes and without, and a .sol file calls DIMACS' 7 "x7".
static int32_t find(const Finder *finder, const char *name, size_t length) {
  const int32_t variable = find_exactly(finder, name, length);
  if (variable || has_numbers(finder->solver) || !length)
    return variable;
  if (is_numbered(finder->solver))
    return *name == 'x' ? find_exactly(finder, name + 1, length - 1) : 0;
  return length > 2 && *name == '"' && name[length - 1] == '"'
             ? find_exactly(finder, name + 1, length - 2)
             : find_in_quotes(finder, name, length);
}

// Names in MPS and LP may hold signs and '=', so the form of their answers comes first.
static Reading read_word(const Finder *finder, const char *word, size_t length) {
  size_t value = length;
  while (value && word[value - 1] != '=')
    value--;
  Reading reading = {value ? find(finder, word, value - 1) : 0, word + value, length - value};
  if (!reading.variable && is_sign(*word))
    reading = (Reading){find(finder, word + 1, length - 1), *word == '+' ? "1" : "0", 1};
  return reading.variable ? reading : (Reading){find(finder, word, length), "1", 1};
}

// NULL if it is a literal.
static const char *fault_of(const PboptSolver *solver, Reading reading, bool has_comma) {
  if (!reading.variable)
    return has_comma ? "the instance has no such variable; put blanks between literals"
                     : "the instance has no such variable";
  if (pbopt_variable_kind(solver, reading.variable) != PBOPT_KIND_BINARY)
    return "it is not a 0/1 variable; fix it by its bounds in the file";
  if (reading.value_length != 1 || (*reading.value != '0' && *reading.value != '1'))
    return "the value must be 0 or 1";
  return NULL;
}

// Only OPB has blanks in a name, between quotes.
static size_t word_length(const PboptSolver *solver, const char *word) {
  const char *name = word + is_sign(*word);
  const char *end = word;
  if (*name == '"' && !has_numbers(solver))
    end = name + 1 + strcspn(name + 1, "\"\n");
  return (size_t)(end - word) + strcspn(end, BLANKS);
}

static bool read_words(Assumptions *assumptions, const Finder *finder, const char *word) {
  for (size_t length = 0; *(word += strspn(word, BLANKS)); word += length) {
    length = word_length(finder->solver, word);
    // DIMACS closes a list so.
    if (is_numbered(finder->solver) && length == 1 && *word == '0')
      continue;
    const Reading reading = read_word(finder, word, length);
    const bool has_comma = memchr(word, ',', length) && strcspn(word, "[{(\"") >= length;
    const char *fault = fault_of(finder->solver, reading, has_comma);
    if (fault) {
      complain("cannot assume '%.*s': %s", (int)length, word, fault);
      return false;
    }
    assumptions->literals[assumptions->count++] =
        *reading.value == '1' ? reading.variable : -reading.variable;
  }
  return true;
}

Exit assumptions_parse(Assumptions *assumptions, const PboptSolver *solver, const char *text) {
  const size_t length = strlen(text);
  *assumptions = (Assumptions){.literals = calloc(length / 2 + 1, sizeof(int32_t))};
  const Finder finder = {solver, malloc(length + sizeof "\"\"")};
  Exit status = EXIT_BROKEN;
  if (assumptions->literals && finder.scratch)
    status = read_words(assumptions, &finder, text) ? EXIT_DONE : EXIT_BAD_INPUT;
  else
    complain("out of memory");
  free(finder.scratch);
  return status;
}

Spelling assumptions_spell(const PboptSolver *solver, int32_t literal) {
  const char *name = pbopt_variable_name(solver, abs(literal));
  if (has_numbers(solver) && (is_sign(*name) || strchr(name, '=')))
    return (Spelling){"", name, literal < 0 ? "=0" : "=1"};
  return (Spelling){literal < 0 ? "-" : "", name, ""};
}

void assumptions_print_core(Sink *sink, const PboptSolver *solver) {
  size_t count = 0;
  const int32_t *core = pbopt_core(solver, &count);
  sink_text(sink, "c core");
  for (size_t i = 0; i < count; i++) {
    const Spelling spelling = assumptions_spell(solver, core[i]);
    sink_format(sink, " %s", spelling.sign);
    sink_text(sink, spelling.name);
    sink_text(sink, spelling.value);
  }
  sink_text(sink, "\n");
}
