// The option table. One row gives an option its parser, its range and its help.
#include "opt/options.h"

#include "include/pbopt.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  PboptOption about;
  size_t offset, size; // of the field in Settings
  bool is_choice;
  const Strategy *presets; // by choice: what goes into the field in place of its number
  uint64_t minimum, maximum;
  const char *word_for_maximum;
} Option;

#define FIELD(field) .offset = offsetof(Settings, field), .size = sizeof(((Settings *)0)->field)
// The words in `values` are in the order of the field's enumeration.
#define CHOICE(field) FIELD(field), .is_choice = true
#define NUMBER(field, low, high) FIELD(field), .minimum = (low), .maximum = (high)
#define LIMIT(field) NUMBER(field, 0, UINT64_MAX), .word_for_maximum = "none"

// The last two fields of PboptOption.
#define EVERYDAY false, NULL
#define STRATEGY true, NULL
#define STRATEGY_FLAG true, "on"

#define MEASURES "degree|degree-bits|lbd-a|lbd-s|lbd-d|lbd-f|lbd-e"
#define PRESETS                                                                                    \
  "default|sat4j|sat4j-best|sat4j-division|sat4j-division-best|sat4j-partial|sat4j-partial-best|"  \
  "roundingsat|roundingsat-best"

static const Strategy presets[] = {
    {ANALYSIS_AUTO, BUMP_AUTO, BUMP_COUNT_AUTO, REDUCE_AUTO, RESTART_AUTO},
    {ANALYSIS_SATURATION, BUMP_ALL, BUMP_EACH, REDUCE_ACTIVITY, RESTART_PICOSAT},
    {ANALYSIS_SATURATION, BUMP_EFFECTIVE, BUMP_EACH, REDUCE_LBD_S, RESTART_DEGREE},
    {ANALYSIS_DIVISION, BUMP_ALL, BUMP_EACH, REDUCE_ACTIVITY, RESTART_PICOSAT},
    {ANALYSIS_DIVISION, BUMP_ASSIGNED, BUMP_EACH, REDUCE_DEGREE_BITS, RESTART_PICOSAT},
    {ANALYSIS_PARTIAL, BUMP_ALL, BUMP_EACH, REDUCE_ACTIVITY, RESTART_PICOSAT},
    {ANALYSIS_PARTIAL, BUMP_ASSIGNED, BUMP_EACH, REDUCE_DEGREE_BITS, RESTART_PICOSAT},
    {ANALYSIS_DIVISION, BUMP_ALL, BUMP_ONCE, REDUCE_LBD_F, RESTART_LUBY},
    {ANALYSIS_DIVISION, BUMP_ASSIGNED, BUMP_EACH, REDUCE_LBD_E, RESTART_LBD_E},
};

static const Option options[] = {
    {{"mode", "linear|core|hybrid", "hybrid",
      "improve solutions, raise the bound with cores, or do both in turn", EVERYDAY},
     CHOICE(mode)},
    {{"seed", "N", "0", "vary the search; the same seed repeats it", EVERYDAY},
     NUMBER(core.seed, 0, UINT64_MAX)},
    {{"conflict-limit", "N", "none", "stop after N conflicts, for runs that repeat exactly",
      EVERYDAY},
     LIMIT(conflict_limit)},
    {{"preset", PRESETS, "default",
      "set the analysis, bumping, deletion and restarts at once; later options override it",
      STRATEGY},
     CHOICE(core.strategy),
     .presets = presets},
    {{"analysis", "auto|saturation|division|partial|resolution", "auto",
      "how a reason is weakened so that the conflict stays one", STRATEGY},
     CHOICE(core.strategy.analysis)},
    {{"propagation", "auto|counter|watched", "auto",
      "how constraints with coefficients propagate; auto chooses for each one", STRATEGY},
     CHOICE(core.propagation)},
    {{"bump", "auto|all|assigned|falsified|effective|ratio", "auto",
      "which variables of the constraints met in a conflict gain score", STRATEGY},
     CHOICE(core.strategy.bump)},
    {{"bump-count", "auto|once|each", "auto",
      "bump a variable once a conflict, or each time it is met", STRATEGY},
     CHOICE(core.strategy.bump_count)},
    {{"initial-scores", "zero|degree", "zero",
      "start scores at zero, or at the degrees of a variable's cardinality constraints", STRATEGY},
     CHOICE(core.initial_scores)},
    {{"reduce", "auto|" MEASURES "|activity|psm|freeze|never", "auto",
      "which learnt constraints are deleted", STRATEGY},
     CHOICE(core.strategy.reduce)},
    {{"restart", "auto|" MEASURES "|luby|geometric|picosat|never", "auto",
      "restart when this measure worsens, or on this schedule", STRATEGY},
     CHOICE(core.strategy.restart)},
    {{"extended-resolution", "off|on", "off",
      "define new variables for pairs of literals that learnt clauses suggest", STRATEGY_FLAG},
     CHOICE(core.extended_resolution)},
};

#define OPTION_COUNT (sizeof options / sizeof *options)

const PboptOption *pbopt_option(size_t index) {
  return index < OPTION_COUNT ? &options[index].about : NULL;
}

static const Option *find_option(const char *name) {
  for (size_t i = 0; i < OPTION_COUNT; i++)
    if (strcmp(options[i].about.name, name) == 0)
      return &options[i];
  return NULL;
}

static bool parse_choice(const Option *option, const char *text, uint64_t *value) {
  const char *word = option->about.values;
  for (*value = 0;; ++*value) {
    const size_t length = strcspn(word, "|");
    if (strlen(text) == length && memcmp(text, word, length) == 0)
      return true;
    if (!word[length])
      return false;
    word += length + 1;
  }
}

static bool parse_number(const Option *option, const char *text, uint64_t *value) {
  if (option->word_for_maximum && strcmp(text, option->word_for_maximum) == 0) {
    *value = option->maximum;
    return true;
  }
  *value = 0;
  for (const char *digit = text; *digit; digit++)
    if (*digit < '0' || *digit > '9' || __builtin_mul_overflow(*value, 10, value) ||
        __builtin_add_overflow(*value, *digit - '0', value))
      return false;
  return *text && option->minimum <= *value && *value <= option->maximum;
}

static void store(Settings *settings, const Option *option, uint64_t value) {
  char *field = (char *)settings + option->offset;
  const uint32_t narrow = (uint32_t)value;
  const bool flag = value;
  if (option->presets)
    memcpy(field, &option->presets[value], sizeof *option->presets);
  else if (option->size == sizeof flag)
    memcpy(field, &flag, sizeof flag);
  else if (option->size == sizeof narrow)
    memcpy(field, &narrow, sizeof narrow);
  else
    memcpy(field, &value, sizeof value);
}

bool options_set(Settings *settings, const char *name, const char *value, char *message,
                 size_t message_size) {
  const Option *option = find_option(name);
  if (!option) {
    snprintf(message, message_size, "unknown option '%s'", name);
    return false;
  }
  uint64_t parsed = 0;
  if (option->is_choice ? parse_choice(option, value, &parsed)
                        : parse_number(option, value, &parsed)) {
    store(settings, option, parsed);
    return true;
  }
  if (option->is_choice)
    snprintf(message, message_size, "invalid %s '%s': expected one of %s", name, value,
             option->about.values);
  else
    snprintf(message, message_size,
             "invalid %s '%s': expected a whole number from %" PRIu64 " to %" PRIu64, name, value,
             option->minimum, option->maximum);
  return false;
}
