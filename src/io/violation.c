#include "src/io/violation.h"

#include "src/model/partial.h"

#include <inttypes.h>
#include <stdio.h>

// A row that came through the API has no line.
static Violation name_row(const Model *model, size_t row) {
  Violation violation;
  const uint64_t line = model_row_line(model, row);
  const char *label = model_row_label(model, row);
  if (line)
    (void)snprintf(violation.text, sizeof violation.text, "the constraint %s%son line %" PRIu64,
                   label ? excerpt_of(label, strlen(label)).text : "", label ? " " : "", line);
  else
    (void)snprintf(violation.text, sizeof violation.text, "constraint number %zu", row + 1);
  return violation;
}

static Violation name_cost_limit(const Model *model) {
  Violation violation;
  char *top = integer_format(model_cost_limit(model)->top);
  (void)snprintf(violation.text, sizeof violation.text, "the cost limit 'soft: %.*s%s'",
                 EXCERPT_BYTES, top, strlen(top) > EXCERPT_BYTES ? "..." : "");
  memory_free(top);
  return violation;
}

Violation violation_of(const Model *model, const int8_t *values) {
  const size_t row = partial_first_violated(model, values);
  if (row < model_row_count(model))
    return name_row(model, row);
  return partial_reaches_cost_limit(model, values) ? name_cost_limit(model) : (Violation){""};
}
