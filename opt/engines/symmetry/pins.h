// What a symmetry must respect beyond the model: the assumptions, and the units that dominance has
// added, both in the model's terms.
#ifndef PBOPT_OPT_ENGINES_SYMMETRY_PINS_H
#define PBOPT_OPT_ENGINES_SYMMETRY_PINS_H

#include "opt/problem/context.h"

// A zeroed Pins asks for nothing.
typedef struct {
  ModelLiterals units;              // plain literals, which may only be mapped to each other
  VECTOR(bool) variables, products; // by number: it must stay in place
  VECTOR(Literal) pending;          // scratch, by variable of the encoding
} Pins;

// Takes a zeroed Pins.
void pins_gather(Pins *pins, const Context *context);
void pins_release(Pins *pins);

static inline bool pins_variable(const Pins *pins, Variable variable) {
  return variable < pins->variables.size && pins->variables.data[variable];
}

// Then its factors are pinned too.
static inline bool pins_product(const Pins *pins, uint32_t index) {
  return index < pins->products.size && pins->products.data[index];
}

#endif
