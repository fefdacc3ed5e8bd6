// Lays out the help, from the command's options and the library's.
#include "cli/help.h"

#include "cli/delivery.h"
#include "cli/options.h"
#include "cli/output.h"
#include "include/pbopt.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define VALUES_COLUMN 10
#define HELP_COLUMN 26
#define HELP_WIDTH 80

#define USAGE                                                                                      \
  "Usage: pbopt [OPTIONS] [FILE]\n\n"                                                              \
  "Solves a pseudo-Boolean, integer, MaxSAT or SAT problem: OPB, WBO, MPS, LP, WCNF\n"             \
  "or CNF, plain or compressed. With no FILE, or -, reads standard input.\n\n"

static Sink *const out = &standard_output;

// Continues the description of an option, starting a line where the text would not fit.
static void describe(size_t *column, const char *text, size_t length) {
  if (*column + 1 + length > HELP_WIDTH) {
    sink_text(out, "\n");
    *column = 0;
  }
  const size_t blanks = *column < HELP_COLUMN ? HELP_COLUMN - *column : 1;
  *column += sink_format(out, "%*s%.*s", (int)blanks, "", (int)length, text);
}

// A long list of choices goes on in the next line, after a bar.
static void print_values(size_t *column, const char *values) {
  while (*values) {
    const size_t word = strcspn(values, "|");
    const size_t length = word + (values[word] == '|');
    if (*column + length > HELP_WIDTH)
      *column = sink_format(out, "\n%*s", VALUES_COLUMN, "") - 1;
    *column += sink_format(out, "%.*s", (int)length, values);
    values += length;
  }
}

static void print_option(char letter, const PboptOption *option) {
  size_t column = letter ? sink_format(out, "  -%c, ", letter) : sink_format(out, "%6s", "");
  column += sink_format(out, "--%s", option->name);
  if (option->values) {
    column += sink_format(out, "%s", option->bare_value ? "[=" : "=");
    print_values(&column, option->values);
    column += sink_format(out, "%s", option->bare_value ? "]" : "");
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
  sink_text(out, "\n");
}

static void print_library_options(bool strategies) {
  for (size_t i = 0; pbopt_option(i); i++) {
    const PboptOption *option = pbopt_option(i);
    if (option->is_strategy == strategies && !options_has_own(option->name))
      print_option(0, option);
  }
}

void help_print(bool with_strategies) {
  sink_text(out, USAGE "Input and search:\n");
  for (OptionKey key = 0; key < OPTION_COUNT; key++) {
    const CommandOption *option = &command_options[key];
    if (key == OPTION_OUTPUT) {
      print_library_options(false);
      sink_text(out, "\nOutput:\n");
    }
    print_option(
        option->letter,
        &(PboptOption){.name = option->name, .values = option->value, .help = option->help});
  }
  if (with_strategies) {
    sink_text(out, "\nStrategies:\n");
    print_library_options(true);
  }
  sink_text(out, "\nExit status: 30 optimum, 20 unsatisfiable, 10 satisfiable, 0 unknown,\n"
                 "1 bad input or usage, 2 internal or system failure.\n");
}

void help_print_usage(void) {
  static const char text[] = USAGE "Name a file or pipe one in. pbopt --help lists the options.\n";
  write_all(STDERR_FILENO, text, strlen(text));
}
