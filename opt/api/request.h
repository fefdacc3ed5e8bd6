// The options that say what a call is to find, and when it may stop. No search sees them.
#ifndef PBOPT_OPT_API_REQUEST_H
#define PBOPT_OPT_API_REQUEST_H

#include "include/pbopt.h"
#include "src/base/literal.h"
#include "src/base/rational.h"
#include "src/base/vector.h"

// In the order of the option's words.
typedef enum { OBJECTIVES_SINGLE, OBJECTIVES_LEXICOGRAPHIC, OBJECTIVES_PARETO } ObjectivesRule;

// A zeroed one has the defaults.
typedef struct {
  bool has_timeout, has_target;
  double timeout; // in seconds
  Rational target;
  uint64_t solutions; // 0 for no listing, and UINT64_MAX for all
  ObjectivesRule objectives;
  // The projection is by these patterns, by these variables, or by neither.
  VECTOR(char) patterns;
  VECTOR(Variable) projected;
  bool has_projected;
} Request;

void request_release(Request *request);

// Its options in turn; NULL past the last.
const PboptOption *request_option(size_t index);
// For the option of that index. On failure, it leaves the request alone and returns what was
// expected; otherwise NULL.
const char *request_set(Request *request, size_t index, const char *value);

#endif
