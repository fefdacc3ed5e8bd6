// The gate's check for a model that is asked again and again. A row that any one of its terms
// satisfies keeps the literal that did so last, and costs one look while that holds. So the check
// stays quick as long clauses pile up.
#ifndef PBOPT_OPT_PROBLEM_WITNESSES_H
#define PBOPT_OPT_PROBLEM_WITNESSES_H

#include "src/model/model.h"

typedef struct {
  Literal literal; // NO_LITERAL for any other row
  uint32_t term;
} RowWitness;

// By row. A zeroed one is empty.
typedef VECTOR(RowWitness) Witnesses;

// As model_accepts(). Adds the terms and rows that it looked at to the ticks.
bool witnesses_accept(Witnesses *witnesses, const Model *model, const bool *values,
                      uint64_t *ticks);

#endif
