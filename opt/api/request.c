#include "opt/api/request.h"

#define DIGITS "0123456789"

enum { MINUTE = 60, HOUR = 3600 };

void request_release(Request *request) {
  rational_release(&request->target);
  VECTOR_RELEASE(request->patterns);
  VECTOR_RELEASE(request->projected);
}

static bool is_none(const char *value) { return strcmp(value, "none") == 0; }

// By hand, because strtod() would follow the program's locale.
static bool parse_seconds(const char *text, double *seconds) {
  const size_t whole = strspn(text, DIGITS);
  const bool has_point = text[whole] == '.';
  const char *decimals = text + whole + has_point;
  const size_t places = has_point ? strspn(decimals, DIGITS) : 0;
  const char *unit = decimals + places;
  if (whole + places == 0 || (*unit && (!strchr("smh", *unit) || unit[1])))
    return false;
  double number = 0, fraction = 0;
  for (size_t i = 0; i < whole; i++)
    number = 10 * number + (text[i] - '0');
  for (size_t i = places; i--;)
    fraction = (fraction + (decimals[i] - '0')) / 10;
  *seconds = (number + fraction) * (*unit == 'h' ? HOUR : *unit == 'm' ? MINUTE : 1);
  return true;
}

static bool set_timeout(Request *request, const char *value) {
  if (!is_none(value) && !parse_seconds(value, &request->timeout))
    return false;
  request->has_timeout = !is_none(value);
  return true;
}

static bool set_target(Request *request, const char *value) {
  if (!is_none(value) && !rational_parse(&request->target, value, strlen(value)))
    return false;
  request->has_target = !is_none(value);
  return true;
}

static bool set_solutions(Request *request, const char *value) {
  if (is_none(value) || strcmp(value, "all") == 0) {
    request->solutions = is_none(value) ? 0 : UINT64_MAX;
    return true;
  }
  uint64_t count = 0;
  for (const char *digit = value; *digit; digit++)
    if (!strchr(DIGITS, *digit) || __builtin_mul_overflow(count, 10, &count) ||
        __builtin_add_overflow(count, *digit - '0', &count))
      return false;
  if (count)
    request->solutions = count;
  return count;
}

static bool set_patterns(Request *request, const char *value) {
  if (!value[strspn(value, " \t\r\n")])
    return false;
  const size_t size = strcmp(value, "*") == 0 ? 0 : strlen(value) + 1;
  VECTOR_RESERVE(request->patterns, size);
  request->patterns.size = size;
  if (size)
    memcpy(request->patterns.data, value, size);
  request->has_projected = false;
  return true;
}

static bool set_objectives(Request *request, const char *value) {
  static const char *const words[] = {"single", "lexicographic", "pareto"};
  for (ObjectivesRule rule = OBJECTIVES_SINGLE; rule <= OBJECTIVES_PARETO; rule++)
    if (strcmp(value, words[rule]) == 0) {
      request->objectives = rule;
      return true;
    }
  return false;
}

static const struct {
  PboptOption about;
  bool (*set)(Request *request, const char *value);
  const char *expected;
} options[] = {
    {{"timeout", "SECONDS", "none",
      "stop each solve or explanation after this much wall-clock time: 10, 0.5, 90s, 5m, 1h", false,
      NULL},
     set_timeout,
     "a time such as 10, 0.5, 90s, 5m or 1h, or none"},
    {{"target", "COST", "none", "stop at the first solution that is this good", false, NULL},
     set_target,
     "a number such as -7, 12.5 or 1/3, or none"},
    {{"solutions", "N", "none", "list N different optimal solutions, or all", false, NULL},
     set_solutions,
     "a whole number from 1 up, all or none"},
    {{"project", "GLOB", "*", "the variables in which listed solutions must differ, as in 'x[*]'",
      false, NULL},
     set_patterns,
     "names or patterns such as x[*], with blanks between them"},
    {{"objectives", "single|lexicographic|pareto", "single",
      "allow several objectives: optimise them in order, or list their Pareto front", false, NULL},
     set_objectives,
     "one of single|lexicographic|pareto"}};

const PboptOption *request_option(size_t index) {
  return index < sizeof options / sizeof *options ? &options[index].about : NULL;
}

const char *request_set(Request *request, size_t index, const char *value) {
  return options[index].set(request, value) ? NULL : options[index].expected;
}
