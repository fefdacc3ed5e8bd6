#include "opt/parallel/wire.h"

enum { DIGIT_BITS = 7, GOES_ON = 1 << DIGIT_BITS, LONGEST_NUMBER = 10 };
// Ordinary messages reuse their buffer, while a job or a large solution gives it back.
enum { KEPT_CAPACITY = 1 << 20 };

void wire_put(Bytes *bytes, uint64_t number) {
  VECTOR_RESERVE(*bytes, bytes->size + LONGEST_NUMBER);
  for (; number >= GOES_ON; number >>= DIGIT_BITS)
    bytes->data[bytes->size++] = (uint8_t)(number | GOES_ON);
  bytes->data[bytes->size++] = (uint8_t)number;
}

uint64_t wire_get(Wire *wire) {
  uint64_t number = 0;
  for (unsigned shift = 0; wire->left && shift < 64; shift += DIGIT_BITS) {
    const uint8_t digit = *wire->next++;
    wire->left--;
    number |= (uint64_t)(digit % GOES_ON) << shift;
    if (digit < GOES_ON)
      break;
  }
  return number;
}

// The lowest bit says that decimal digits follow, and the next is the sign.
void wire_put_integer(Bytes *bytes, Integer number) {
  if (integer_is_small(number)) {
    const int64_t value = integer_small(number);
    wire_put(bytes, value < 0 ? (uint64_t)~value << 2 | 2 : (uint64_t)value << 2);
    return;
  }
  const bool negative = integer_sign(number) < 0;
  wire_put(bytes, negative ? 3 : 1);
  // Ahead, or running out of memory would leak the text.
  VECTOR_RESERVE(*bytes, bytes->size + LONGEST_NUMBER + integer_bits(number) / 3 + 2);
  char *text = integer_format(number);
  wire_put_part(bytes, (Wire){(const uint8_t *)text + negative, strlen(text + negative) + 1});
  memory_free(text);
}

void wire_get_integer(Wire *wire, Integer *number) {
  const uint64_t head = wire_get(wire);
  if (!(head & 1)) {
    const int64_t magnitude = (int64_t)(head >> 2);
    integer_set(number, integer_of(head & 2 ? ~magnitude : magnitude));
    return;
  }
  const Wire digits = wire_get_part(wire);
  integer_parse(number, digits.left ? (const char *)digits.next : "");
  if (head & 2)
    integer_negate(number);
}

void wire_put_values(Bytes *bytes, const bool *values, uint32_t count) {
  const size_t start = bytes->size;
  VECTOR_EXTEND(*bytes, start + count / 8 + 1);
  for (uint32_t variable = 0; variable < count; variable++)
    bytes->data[start + variable / 8] |= (uint8_t)(values[variable] << variable % 8);
}

void wire_get_values(Wire wire, bool *values, uint32_t count) {
  for (uint32_t variable = 0; variable < count && variable / 8 < wire.left; variable++)
    values[variable] = wire.next[variable / 8] >> variable % 8 & 1;
}

void wire_append(Bytes *bytes, Wire part) {
  if (!part.left)
    return;
  VECTOR_RESERVE(*bytes, bytes->size + part.left);
  memcpy(bytes->data + bytes->size, part.next, part.left);
  bytes->size += part.left;
}

void wire_put_part(Bytes *bytes, Wire part) {
  wire_put(bytes, part.left);
  wire_append(bytes, part);
}

Wire wire_get_part(Wire *wire) {
  const uint64_t size = wire_get(wire);
  if (!size || size > wire->left)
    return (Wire){0};
  const Wire part = {wire->next, size};
  wire->next += size;
  wire->left -= size;
  return part;
}

void wire_clear(Bytes *bytes) {
  bytes->size = 0;
  if (bytes->capacity > KEPT_CAPACITY)
    VECTOR_RELEASE(*bytes);
}
