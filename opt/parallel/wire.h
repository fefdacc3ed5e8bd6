// Numbers as bytes, the form in which workers tell each other things.
#ifndef PBOPT_OPT_PARALLEL_WIRE_H
#define PBOPT_OPT_PARALLEL_WIRE_H

#include "src/base/integer.h"
#include "src/base/vector.h"

typedef VECTOR(uint8_t) Bytes;

// What is left to read. Past its end, numbers are 0 and parts are empty.
typedef struct {
  const uint8_t *next;
  size_t left;
} Wire;

static inline Wire wire_of(const Bytes *bytes) { return (Wire){bytes->data, bytes->size}; }

// A small number takes few bytes.
void wire_put(Bytes *bytes, uint64_t number);
uint64_t wire_get(Wire *wire);

void wire_put_integer(Bytes *bytes, Integer number);
void wire_get_integer(Wire *wire, Integer *number);

// A bit for each. They take the rest of a wire.
void wire_put_values(Bytes *bytes, const bool *values, uint32_t count);
void wire_get_values(Wire wire, bool *values, uint32_t count);

// Appends the bytes as they are.
void wire_append(Bytes *bytes, Wire part);
// The same after their count, so that they can be read or passed over as a whole.
void wire_put_part(Bytes *bytes, Wire part);
Wire wire_get_part(Wire *wire);

// Empties it, and gives the memory back if there is much.
void wire_clear(Bytes *bytes);

#endif
