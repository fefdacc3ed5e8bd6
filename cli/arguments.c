// Parses the command line, from the command's table and the library's.
#include "cli/arguments.h"

#include "cli/options.h"
#include "cli/output.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define DIGITS "0123456789"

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

static bool set_path(const char **path, OptionKey key, const char *value) {
  *path = value;
  if (value && *value)
    return true;
  complain("option '--%s' needs a file name", command_options[key].name);
  return false;
}

// Repeated options add up.
static bool append(char **list, const char *separator, const char *value) {
  const size_t used = *list ? strlen(*list) : 0;
  const size_t room = strlen(separator) + strlen(value) + 1;
  char *longer = realloc(*list, used + room);
  if (!longer) {
    complain("out of memory");
    return false;
  }
  snprintf(longer + used, room, "%s%s", used ? separator : "", value);
  *list = longer;
  return true;
}

static bool apply(Arguments *arguments, OptionKey key, const char *value) {
  switch (key) {
  case OPTION_TIMEOUT:
    return set_timeout(arguments, value);
  case OPTION_HELP:
    return set_help(arguments, value);
  case OPTION_INITIAL:
    return set_path(&arguments->initial, key, value);
  case OPTION_OUTPUT:
    return set_path(&arguments->output, key, value);
  case OPTION_SOL:
    return set_path(&arguments->sol, key, value);
  case OPTION_CHECKPOINT:
    return set_path(&arguments->checkpoint, key, value);
  case OPTION_PROOF:
    return set_path(&arguments->proof, key, value);
  case OPTION_WRITE:
    return set_path(&arguments->write, key, value);
  case OPTION_ASSUME:
    // A quote that is left open then ends with its option.
    return value && append(&arguments->assume, "\n", value);
  case OPTION_EXPLAIN:
    arguments->explain = true;
    break;
  case OPTION_JSON:
    arguments->json = true;
    break;
  case OPTION_PRINT_EACH:
    arguments->print_each = true;
    break;
  case OPTION_LITERALS:
    arguments->literals = true;
    break;
  case OPTION_EXIT_ZERO:
    arguments->exit_zero = true;
    break;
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
    complain("option '--%s' takes no value", command_options[key].name);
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

// The library cannot be asked for its settings, so those that shape the output are noted here.
static void note_setting(Arguments *arguments, const PboptOption *option, const char *value) {
  const bool is_set = strcmp(value, option->default_value) != 0;
  if (strcmp(option->name, "memory") == 0) {
    arguments->limits_memory = is_set;
  } else if (strcmp(option->name, "target") == 0) {
    arguments->target = is_set ? value : NULL;
  } else if (strcmp(option->name, "solutions") == 0) {
    arguments->lists_solutions = is_set;
  } else if (strcmp(option->name, "objectives") == 0) {
    arguments->has_objectives = is_set;
    arguments->is_pareto = strcmp(value, "pareto") == 0;
  }
}

static bool set_library_option(Arguments *arguments, PboptSolver *solver, const PboptOption *option,
                               const char *value) {
  if (strcmp(option->name, "project") == 0) {
    if (!append(&arguments->project, " ", value))
      return false;
    value = arguments->project;
  }
  note_setting(arguments, option, value);
  if (pbopt_set_option(solver, option->name, value) == PBOPT_OK)
    return true;
  complain("%s", pbopt_error_message(solver));
  return false;
}

static bool parse_option(Arguments *arguments, PboptSolver *solver, Typed typed, char ***next) {
  for (OptionKey key = 0; key < OPTION_COUNT; key++) {
    if (!matches(typed, command_options[key].letter, command_options[key].name))
      continue;
    const bool value_follows = key == OPTION_HELP && **next && strcmp(**next, "all") == 0;
    if ((command_options[key].value || value_follows) && !require_value(&typed, next))
      return false;
    return apply(arguments, key, typed.value);
  }
  for (size_t i = 0; pbopt_option(i); i++) {
    if (!matches(typed, 0, pbopt_option(i)->name))
      continue;
    if (!typed.value)
      typed.value = pbopt_option(i)->bare_value;
    return require_value(&typed, next) &&
           set_library_option(arguments, solver, pbopt_option(i), typed.value);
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
    } else if (options_foreign_owner(word)) {
      complain("ignoring '%s', an option of %s that pbopt does not need", word,
               options_foreign_owner(word));
    } else if (!parse_option(arguments, solver, split(word), &words)) {
      return false;
    }
  }
  if (!arguments->path && arguments->action == ACTION_SOLVE && isatty(STDIN_FILENO))
    arguments->action = ACTION_USAGE;
  if (!arguments->path)
    arguments->path = "-";
  return true;
}

void arguments_release(Arguments *arguments) {
  free(arguments->assume);
  free(arguments->project);
}
