#include "src/core/analyze/linear_reason.h"

#include "src/core/analyze/reason.h"

#define WIDTH 32
#include "src/core/analyze/linear_reason.inc"
#define WIDTH 64
#include "src/core/analyze/linear_reason.inc"
#define WIDTH ANY_WIDTH
#include "src/core/analyze/linear_reason.inc"

void linear_explain(Cdcl *cdcl, const Constraint *constraint, Literal implied, uint8_t known) {
  assert(is_linear(constraint));
  BY_WIDTH(constraint, explain, cdcl, (const void *)constraint, implied, known);
}

bool linear_to_row(const Cdcl *cdcl, const Constraint *constraint, int64_t limit, Row *row) {
  assert(is_linear(constraint) && limit > 0);
  return BY_WIDTH(constraint, to_row, cdcl, (const void *)constraint, integer_of(limit), row);
}
