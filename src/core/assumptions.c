#include "src/core/assumptions.h"

#include <assert.h>

// Cores pack better when each round starts from the first assumption, so only a very long set
// resumes further on.
enum { LOOK_BACK = 2000 };

enum { IN_RING = 1, ASSUMED = 2, NEGATIVE = 4 };

static uint8_t state_for(Literal literal) {
  return (uint8_t)(IN_RING | ASSUMED | (is_negative(literal) ? NEGATIVE : 0));
}

void assumptions_add(Assumptions *assumptions, Literal literal) {
  assert(variable_of(literal) < MAX_VARIABLES);
  const Variable variable = variable_of(literal);
  VECTOR_EXTEND(assumptions->states, (size_t)variable + 1);
  const uint8_t state = assumptions->states.data[variable];
  if (!(state & IN_RING))
    VECTOR_PUSH(assumptions->ring, variable);
  assumptions->grown |= !(state & ASSUMED);
  assumptions->count += !(state & ASSUMED);
  assumptions->changed |= state != state_for(literal);
  assumptions->states.data[variable] = state_for(literal);
  assert(assumptions->count <= assumptions->ring.size);
}

void assumptions_retract(Assumptions *assumptions, Variable variable) {
  if (variable >= assumptions->states.size || !(assumptions->states.data[variable] & ASSUMED))
    return;
  assumptions->states.data[variable] = IN_RING;
  assert(assumptions->count);
  assumptions->count--;
  assumptions->changed = true;
}

void assumptions_clear(Assumptions *assumptions) {
  FOR_EACH (variable, assumptions->ring)
    assumptions->states.data[*variable] = 0;
  assumptions->changed |= assumptions->count > 0;
  assumptions->ring.size = assumptions->count = assumptions->cursor = 0;
}

void assumptions_release(Assumptions *assumptions) {
  VECTOR_RELEASE(assumptions->ring);
  VECTOR_RELEASE(assumptions->states);
}

bool assumptions_contain(const Assumptions *assumptions, Literal literal) {
  const Variable variable = variable_of(literal);
  return variable < assumptions->states.size &&
         assumptions->states.data[variable] == state_for(literal);
}

static void drop_retracted(Assumptions *assumptions) {
  size_t kept = 0;
  size_t cursor = 0;
  for (size_t i = 0; i < assumptions->ring.size; i++) {
    const Variable variable = assumptions->ring.data[i];
    if (assumptions->states.data[variable] & ASSUMED) {
      assumptions->ring.data[kept++] = variable;
      cursor += i < assumptions->cursor;
    } else {
      assumptions->states.data[variable] = 0;
    }
  }
  assert(kept == assumptions->count);
  assumptions->ring.size = kept;
  assumptions->cursor = cursor;
}

size_t assumptions_begin(Assumptions *assumptions) {
  if (assumptions->ring.size > 2 * assumptions->count)
    drop_retracted(assumptions);
  assumptions->cursor =
      assumptions->cursor > LOOK_BACK && !assumptions->grown ? assumptions->cursor - LOOK_BACK : 0;
  assumptions->grown = false;
  return assumptions->ring.size;
}

Literal assumptions_next(Assumptions *assumptions) {
  assert(assumptions->ring.size);
  if (assumptions->cursor >= assumptions->ring.size)
    assumptions->cursor = 0;
  const Variable variable = assumptions->ring.data[assumptions->cursor++];
  const uint8_t state = assumptions->states.data[variable];
  assert(state & IN_RING);
  return state & ASSUMED ? literal_of(variable, state & NEGATIVE) : NO_LITERAL;
}
