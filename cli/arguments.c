// Parses the command line and prints its help, from the command's table and the library's.
#include "cli/arguments.h"

#include "cli/output.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"
#define VALUES_COLUMN 10
#define HELP_COLUMN 26
#define HELP_WIDTH 80

static bool set_timeout(Arguments *arguments, const char *value) {
  // By hand, because strtod alone also takes signs, "nan" and hexadecimal.
  const size_t whole = strspn(value, DIGITS);
  const char *unit = value + whole;
  size_t fraction = 0;
  if (*unit == '.') {
    fraction = strspn(unit + 1, DIGITS);
    unit += 1 + fraction;
  }
  if (whole + fraction == 0 || (*unit && (!strchr("smh", *unit) || unit[1]))) {
    complain("invalid timeout '%s': expected a time such as 10, 0.5, 90s, 5m or 1h", value);
    return false;
  }
  arguments->timeout = strtod(value, NULL) * (*unit == 'h' ? 3600 : *unit == 'm' ? 60 : 1);
  return true;
}

static bool set_help(Arguments *arguments, const char *value) {
  if (value && strcmp(value, "all") != 0) {
    complain("invalid help topic '%s': expected --help or --help=all", value);
    return false;
  }
  arguments->action = value ? ACTION_HELP_ALL : ACTION_HELP;
  return true;
}

typedef enum {
  OPTION_TIMEOUT,
  OPTION_STATS,
  OPTION_QUIET,
  OPTION_VERBOSE,
  OPTION_HELP,
  OPTION_VERSION,
  OPTION_COUNT
} OptionKey;

static const struct {
  char letter;
  const char *name;
  const char *value; // NULL unless one is required
  const char *help;
} options[OPTION_COUNT] = {
    [OPTION_TIMEOUT] = {'t', "timeout", "SECONDS",
                        "stop with the best solution after this much wall-clock time, reading "
                        "included: 10, 0.5, 90s, 5m, 1h"},
    [OPTION_STATS] = {0, "stats", NULL, "print counters, times and peak memory at the end"},
    [OPTION_QUIET] = {'q', "quiet", NULL, "print no progress lines"},
    [OPTION_VERBOSE] = {'v', "verbose", NULL, "print progress lines more often"},
    [OPTION_HELP] = {'h', "help", NULL, "print this help; --help=all adds the strategy options"},
    [OPTION_VERSION] = {0, "version", NULL, "print the version"},
};

static bool apply(Arguments *arguments, OptionKey key, const char *value) {
  switch (key) {
  case OPTION_TIMEOUT:
    return set_timeout(arguments, value);
  case OPTION_HELP:
    return set_help(arguments, value);
  case OPTION_STATS:
    arguments->statistics = true;
    break;
  case OPTION_QUIET:
    arguments->verbosity = VERBOSITY_QUIET;
    break;
  case OPTION_VERBOSE:
    arguments->verbosity = VERBOSITY_VERBOSE;
    break;
  default:
    arguments->action = ACTION_VERSION;
  }
  if (value)
    complain("option '--%s' takes no value", options[key].name);
  return !value;
}

// An option as typed: "--name", "--name=value", "-t", "-t10" or "-t=10".
typedef struct {
  const char *word;
  size_t length;     // of the part before the value
  const char *value; // NULL if the word holds none
} Typed;

static Typed split(const char *word) {
  const size_t length = word[1] == '-' ? strcspn(word, "=") : 2;
  const char *rest = word + length;
  return (Typed){word, length, *rest ? rest + (*rest == '=') : NULL};
}

static bool matches(Typed typed, char letter, const char *name) {
  if (typed.word[1] != '-')
    return typed.word[1] == letter;
  return typed.length - 2 == strlen(name) && strncmp(typed.word + 2, name, typed.length - 2) == 0;
}

// A value that is not in the option's own word is the next word.
static bool require_value(Typed *typed, char ***next) {
  if (!typed->value && **next)
    typed->value = *(*next)++;
  if (!typed->value)
    complain("option '%s' needs a value", typed->word);
  return typed->value != NULL;
}

static bool parse_option(Arguments *arguments, PboptSolver *solver, Typed typed, char ***next) {
  for (OptionKey key = 0; key < OPTION_COUNT; key++) {
    if (!matches(typed, options[key].letter, options[key].name))
      continue;
    const bool value_follows = key == OPTION_HELP && **next && strcmp(**next, "all") == 0;
    if ((options[key].value || value_follows) && !require_value(&typed, next))
      return false;
    return apply(arguments, key, typed.value);
  }
  for (size_t i = 0; pbopt_option(i); i++) {
    const char *name = pbopt_option(i)->name;
    if (!matches(typed, 0, name))
      continue;
    if (!typed.value)
      typed.value = pbopt_option(i)->bare_value;
    if (!require_value(&typed, next))
      return false;
    if (pbopt_set_option(solver, name, typed.value) == PBOPT_OK)
      return true;
    complain("%s", pbopt_error_message(solver));
    return false;
  }
  complain("unknown option '%s'; see pbopt --help", typed.word);
  return false;
}

bool arguments_parse(Arguments *arguments, PboptSolver *solver, char **words) {
  *arguments = (Arguments){.timeout = INFINITY, .verbosity = VERBOSITY_NORMAL};
  bool options_ended = false;
  while (*words) {
    const char *word = *words++;
    if (options_ended || word[0] != '-' || !word[1]) {
      if (arguments->path) {
        complain("more than one file: '%s' and '%s'", arguments->path, word);
        return false;
      }
      arguments->path = word;
    } else if (strcmp(word, "--") == 0) {
      options_ended = true;
    } else if (!parse_option(arguments, solver, split(word), &words)) {
      return false;
    }
  }
  if (!arguments->path)
    arguments->path = "-";
  return true;
}

// Continues the description of an option, starting a line where the text would not fit.
static void describe(size_t *column, const char *text, size_t length) {
  if (*column + 1 + length > HELP_WIDTH) {
    output_text("\n");
    *column = 0;
  }
  const size_t blanks = *column < HELP_COLUMN ? HELP_COLUMN - *column : 1;
  *column += output_format("%*s%.*s", (int)blanks, "", (int)length, text);
}

// A long list of choices goes on in the next line, after a bar.
static void print_values(size_t *column, const char *values) {
  while (*values) {
    const size_t word = strcspn(values, "|");
    const size_t length = word + (values[word] == '|');
    if (*column + length > HELP_WIDTH)
      *column = output_format("\n%*s", VALUES_COLUMN, "") - 1;
    *column += output_format("%.*s", (int)length, values);
    values += length;
  }
}

static void print_option(char letter, const PboptOption *option) {
  size_t column = letter ? output_format("  -%c, ", letter) : output_format("%6s", "");
  column += output_format("--%s", option->name);
  if (option->values) {
    column += output_format("%s", option->bare_value ? "[=" : "=");
    print_values(&column, option->values);
    column += output_format("%s", option->bare_value ? "]" : "");
  }
  if (column + 2 > HELP_COLUMN)
    column = HELP_WIDTH;
  for (const char *word = option->help; *word; word += strspn(word, " ")) {
    const size_t length = strcspn(word, " ");
    describe(&column, word, length);
    word += length;
  }
  if (option->default_value) {
    char note[HELP_WIDTH];
    snprintf(note, sizeof note, "(default: %s)", option->default_value);
    describe(&column, note, strlen(note));
  }
  output_text("\n");
}

static void print_library_options(bool strategies) {
  for (size_t i = 0; pbopt_option(i); i++) {
    const PboptOption *option = pbopt_option(i);
    if (option->is_strategy == strategies)
      print_option(0, option);
  }
}

void arguments_print_help(bool with_strategies) {
  output_text("Usage: pbopt [OPTIONS] [FILE]\n\n"
              "Solves a pseudo-Boolean problem in OPB format, plain or compressed.\n"
              "With no FILE, or -, reads standard input.\n\n"
              "Search:\n");
  for (OptionKey key = 0; key < OPTION_COUNT; key++) {
    if (key == OPTION_STATS) {
      print_library_options(false);
      output_text("\nOutput:\n");
    }
    print_option(options[key].letter, &(PboptOption){.name = options[key].name,
                                                     .values = options[key].value,
                                                     .help = options[key].help});
  }
  if (with_strategies) {
    output_text("\nStrategies:\n");
    print_library_options(true);
  }
  output_text("\nExit status: 30 optimum, 20 unsatisfiable, 10 satisfiable, 0 unknown,\n"
              "1 bad input or usage, 2 internal or system failure.\n");
}
