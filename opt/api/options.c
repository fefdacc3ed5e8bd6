// The option table. One row gives an option its parser, its range and its help.
#include "opt/api/options.h"

#include "config.h"
#include "include/pbopt.h"
#include "opt/api/request.h"
#include "opt/parallel/thread.h"
#include "opt/schedule/table.h"

#include <float.h>
#include <inttypes.h>
#include <mpfr.h>
#include <stdio.h>
#include <string.h>

enum {
  LONGEST_FRACTION = 100,
  MOST_EFFORT = 10000,
  SHORTEST_ROUND = 1000,
  // Learnt constraints are shed when this share of a thread's memory is left, each time that they
  // have grown by the second share.
  SCARCE_SHARE = 6,
  SHED_SHARE = 128,
  // What the thriftiest search needs beyond loading. The limit also counts room that is reserved
  // and never touched, so resident memory stays within a tenth of it.
  OVERDRAFT_SHARE = 16,
  LEAST_OVERDRAFT = 2 << 20
};

// Hours, and far from overflowing in a product.
#define LONGEST_ROUND UINT64_C(1000000000000)

typedef struct {
  PboptOption about;
  size_t offset, size; // of the field in Settings
  bool is_choice, is_fraction;
  const Strategy *presets; // by choice: what goes into the field in place of its number
  uint64_t minimum, maximum;
  const char *word; // that may stand in place of a number
  uint64_t word_value;
} Option;

#define FIELD(field) .offset = offsetof(Settings, field), .size = sizeof(((Settings *)0)->field)
// The words in `values` are in the order of the field's enumeration.
#define CHOICE(field) FIELD(field), .is_choice = true
#define NUMBER(field, low, high) FIELD(field), .minimum = (low), .maximum = (high)
#define LIMIT(field, low) NUMBER(field, low, UINT64_MAX), .word = "none", .word_value = UINT64_MAX
#define FRACTION(field) FIELD(field), .is_fraction = true

// The last two fields of PboptOption.
#define EVERYDAY false, NULL
#define STRATEGY true, NULL
#define STRATEGY_FLAG true, "on"

#ifdef HAVE_CLP
#define LP_SOLVERS "own|clp"
#else
#define LP_SOLVERS "own"
#endif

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

#define EFFORT_OPTION(engine, role, name, effort, purpose)                                         \
  {{name "-effort", "N", #effort, "the weight of " purpose, STRATEGY},                             \
   NUMBER(efforts[engine##_index], 1, MOST_EFFORT)},

static const Option options[] = {
    {{"mode", "linear|core|hybrid", "hybrid",
      "improve solutions, raise the bound with cores, or do both in turn", EVERYDAY},
     CHOICE(mode)},
    {{"threads", "N", "1", "search with N threads, or with auto as many as may run at once",
      EVERYDAY},
     NUMBER(threads, 1, MOST_THREADS),
     .word = "auto",
     .word_value = THREADS_AUTO},
    {{"seed", "N", "0", "vary the search; with one thread, the same seed repeats it", EVERYDAY},
     NUMBER(cdcl.seed, 0, UINT64_MAX)},
    {{"conflict-limit", "N", "none", "stop after N conflicts, for runs that repeat exactly",
      EVERYDAY},
     LIMIT(conflict_limit, 0)},
    {{"gap", "FRACTION", "0", "stop once the relative gap is this small, as in 0.05 or 5%",
      EVERYDAY},
     FRACTION(gap)},
    {{"memory", "MIB", "none", "shed what the search can spare to stay near this limit", EVERYDAY},
     LIMIT(memory_mib, 1)},
    {{"format", "auto|opb|wbo|wcnf|cnf|mps|lp", "auto",
      "the input's format; auto tells it from the content", EVERYDAY},
     CHOICE(format)},
    {{"incremental", "auto|off|on", "auto",
      "keep a search that serves the next solve too; auto begins it with assumptions or a second "
      "solve",
      STRATEGY},
     CHOICE(incremental)},
    {{"integer-encoding", "auto|binary|order", "auto",
      "how integers are spelt in 0/1 variables; auto chooses for each one", STRATEGY},
     CHOICE(integer_encoding)},
    {{"integers", "off|on", "on", "let the engines treat the bits of an integer as one variable",
      STRATEGY_FLAG},
     CHOICE(integers)},
    {{"lazy-clauses", "off|on", "on",
      "search on the bounds of integers, and learn clauses over them", STRATEGY_FLAG},
     CHOICE(lazy_clauses)},
    {{"greedy", "off|on", "on", "try trivial and greedy solutions first", STRATEGY_FLAG},
     CHOICE(greedy)},
    {{"local-search", "off|on", "on", "look for solutions by local search", STRATEGY_FLAG},
     CHOICE(local_search)},
    {{"lns", "off|on", "on", "solve large neighbourhoods of the best solution", STRATEGY_FLAG},
     CHOICE(neighbourhoods)},
    {{"mutation", "off|on", "on", "search near the best solution with the CDCL core",
      STRATEGY_FLAG},
     CHOICE(mutation)},
    {{"pump", "off|on", "on", "seek a first solution with the feasibility pump", STRATEGY_FLAG},
     CHOICE(pump)},
    {{"polish", "off|on", "on", "try single flips on each new solution", STRATEGY_FLAG},
     CHOICE(polish)},
    {{"presolve", "off|on", "on", "simplify the constraints between turns of the search",
      STRATEGY_FLAG},
     CHOICE(presolve)},
    {{"probing", "off|on", "on", "presolve: find failed, equivalent and hidden literals",
      STRATEGY_FLAG},
     CHOICE(techniques.probing)},
    {{"parity", "off|on", "on", "presolve: add equalities modulo 2", STRATEGY_FLAG},
     CHOICE(techniques.parity)},
    {{"row-tightening", "off|on", "on", "presolve: tighten coefficients and divide rows",
      STRATEGY_FLAG},
     CHOICE(techniques.tightening)},
    {{"subsumption", "off|on", "on", "presolve: remove and shorten rows that others imply",
      STRATEGY_FLAG},
     CHOICE(techniques.subsumption)},
    {{"cardinality-recovery", "off|on", "on",
      "presolve: merge clauses and cliques into cardinality constraints", STRATEGY_FLAG},
     CHOICE(techniques.cardinality_recovery)},
    {{"vivification", "off|on", "on", "presolve: shorten clauses by propagation", STRATEGY_FLAG},
     CHOICE(techniques.vivification)},
    {{"dominance", "off|on", "on", "presolve: fix variables that no best solution needs",
      STRATEGY_FLAG},
     CHOICE(techniques.dominance)},
    {{"elimination", "off|on", "on", "presolve: eliminate variables by resolution", STRATEGY_FLAG},
     CHOICE(techniques.elimination)},
    {{"blocked-clauses", "off|on", "on", "presolve: remove blocked clauses", STRATEGY_FLAG},
     CHOICE(techniques.blocked_clauses)},
    {{"symmetry", "off|on", "on", "keep few of the solutions that are symmetric to each other",
      STRATEGY_FLAG},
     CHOICE(symmetry)},
    {{"components", "off|on", "on", "solve independent parts one at a time, and add their bounds",
      STRATEGY_FLAG},
     CHOICE(components)},
    {{"core-minimization", "off|on", "on",
      "try each unsatisfiable core without each of its literals", STRATEGY_FLAG},
     CHOICE(core_minimization)},
    {{"totalizers", "off|on", "on", "also encode the counters of hard cores in clauses",
      STRATEGY_FLAG},
     CHOICE(totalizers)},
    {{"lp", "off|on", "on", "bound and branch by the linear relaxation", STRATEGY_FLAG},
     CHOICE(lp)},
    {{"simplex", LP_SOLVERS, "own", "the solver that tries the relaxation first", STRATEGY},
     CHOICE(simplex)},
    {{"cuts", "off|on", "on", "tighten the linear relaxation with cutting planes", STRATEGY_FLAG},
     CHOICE(cuts)},
    {{"first-order", "off|on", "on",
      "solve the relaxation roughly, and search the faces near its optimum", STRATEGY_FLAG},
     CHOICE(first_order)},
    {{"preset", PRESETS, "default",
      "set the analysis, bumping, deletion and restarts at once; later options override it",
      STRATEGY},
     CHOICE(cdcl.strategy),
     .presets = presets},
    {{"analysis", "auto|saturation|division|partial|resolution", "auto",
      "how a reason is weakened so that the conflict stays one", STRATEGY},
     CHOICE(cdcl.strategy.analysis)},
    {{"propagation", "auto|counter|watched", "auto",
      "how constraints with coefficients propagate; auto chooses for each one", STRATEGY},
     CHOICE(cdcl.propagation)},
    {{"bump", "auto|all|assigned|falsified|effective|ratio", "auto",
      "which variables of the constraints met in a conflict gain score", STRATEGY},
     CHOICE(cdcl.strategy.bump)},
    {{"bump-count", "auto|once|each", "auto",
      "bump a variable once a conflict, or each time it is met", STRATEGY},
     CHOICE(cdcl.strategy.bump_count)},
    {{"initial-scores", "zero|degree", "zero",
      "start scores at zero, or at the degrees of a variable's cardinality constraints", STRATEGY},
     CHOICE(cdcl.initial_scores)},
    {{"reduce", "auto|" MEASURES "|activity|psm|freeze|never", "auto",
      "which learnt constraints are deleted", STRATEGY},
     CHOICE(cdcl.strategy.reduce)},
    {{"restart", "auto|" MEASURES "|luby|geometric|picosat|never", "auto",
      "restart when this measure worsens, or on this schedule", STRATEGY},
     CHOICE(cdcl.strategy.restart)},
    {{"extended-resolution", "off|on", "off",
      "define new variables for pairs of literals that learnt clauses suggest", STRATEGY_FLAG},
     CHOICE(cdcl.extended_resolution)},
    {{"gain-bonus", "N", "300",
      "the effort that an engine can earn by improving solutions, and twice as much by raising the "
      "bound",
      STRATEGY},
     NUMBER(gain_bonus, 0, MOST_EFFORT)},
    {{"longest-round", "TICKS", "200000000", "the most time that the engines share out at once",
      STRATEGY},
     NUMBER(longest_round, SHORTEST_ROUND, LONGEST_ROUND)},
    ENGINE_TABLE(EFFORT_OPTION)};

#define OPTION_COUNT (sizeof options / sizeof *options)

const PboptOption *pbopt_option(size_t index) {
  return index < OPTION_COUNT ? &options[index].about : request_option(index - OPTION_COUNT);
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
  if (option->word && strcmp(text, option->word) == 0) {
    *value = option->word_value;
    return true;
  }
  *value = 0;
  for (const char *digit = text; *digit; digit++)
    if (*digit < '0' || *digit > '9' || __builtin_mul_overflow(*value, 10, value) ||
        __builtin_add_overflow(*value, *digit - '0', value))
      return false;
  return *text && option->minimum <= *value && *value <= option->maximum;
}

// By MPFR, because strtod() would follow the program's locale. The result is a double's bits.
static bool parse_fraction(const char *text, uint64_t *bits) {
  MPFR_DECL_INIT(number, DBL_MANT_DIG);
  const size_t length = strspn(text, "0123456789.eE+-");
  if (length > LONGEST_FRACTION)
    return false;
  char *end = NULL;
  mpfr_strtofr(number, text, &end, 10, MPFR_RNDN);
  const bool percent = strcmp(end, "%") == 0;
  const double fraction = mpfr_get_d(number, MPFR_RNDN) / (percent ? 100 : 1);
  memcpy(bits, &fraction, sizeof fraction);
  return length && end == text + length && (percent || !*end) && 0 <= fraction && fraction <= 1;
}

static bool parse(const Option *option, const char *text, uint64_t *value) {
  if (option->is_fraction)
    return parse_fraction(text, value);
  return option->is_choice ? parse_choice(option, text, value) : parse_number(option, text, value);
}

static void follow_change(Settings *settings, const Option *option) {
  const size_t bytes = settings_memory_bytes(settings) / thread_count(settings);
  settings->cdcl.scarce_bytes = bytes / SCARCE_SHARE;
  settings->overdraft_bytes =
      bytes ? settings_memory_bytes(settings) / OVERDRAFT_SHARE + LEAST_OVERDRAFT : 0;
  settings->cdcl.shed_words = bytes / SHED_SHARE / sizeof(uint64_t);
  settings->cdcl_version += option->offset == offsetof(Settings, memory_mib) ||
                            option->offset == offsetof(Settings, threads) ||
                            option->offset - offsetof(Settings, cdcl) < sizeof settings->cdcl;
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
  if (parse(option, value, &parsed)) {
    const Settings before = *settings;
    store(settings, option, parsed);
    if (memcmp((const char *)&before + option->offset, (char *)settings + option->offset,
               option->size) != 0)
      follow_change(settings, option);
    return true;
  }
  if (option->is_choice)
    snprintf(message, message_size, "invalid %s '%s': expected one of %s", name, value,
             option->about.values);
  else if (option->is_fraction)
    snprintf(message, message_size,
             "invalid %s '%s': expected a fraction from 0 to 1, such as 0.05 or 5%%", name, value);
  else if (option->word && option->maximum == UINT64_MAX)
    snprintf(message, message_size,
             "invalid %s '%s': expected a whole number from %" PRIu64 " up, or %s", name, value,
             option->minimum, option->word);
  else
    snprintf(message, message_size,
             "invalid %s '%s': expected a whole number from %" PRIu64 " to %" PRIu64 "%s%s", name,
             value, option->minimum, option->maximum, option->word ? ", or " : "",
             option->word ? option->word : "");
  return false;
}
